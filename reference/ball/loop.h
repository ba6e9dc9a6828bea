/* Walks round a closed loop, and what they prove of the points inside. */
#ifndef SEW_BALL_LOOP_H
#define SEW_BALL_LOOP_H

#include "reference/ball/walker.h"

/* Walks round the closed loop of `count` paths, on which no guard may be hit. `tracks`, if not
 * NULL, has an entry for each path. */
sew_status sew_walker_loop(sew_track *tracks, sew_walker *walker, const sew_path *paths,
                           size_t count, sew_error *error);

/* The loop round a square, from its corner centre + radius (1 - i). */
sew_status sew_walker_square(sew_walker *walker, const acb_t centre, double radius,
                             sew_error *error);

/* After a loop: does `hits` account for all that it encloses? Where a branch point `cancels`, the
 * guards' nodes are known to be back even if the calls in them are not. */
bool sew_walker_matches(const sew_walker *walker, const int64_t *hits, bool cancels);

/* After a loop: does one rectangle without singular points, at `place`, hold all of a multivalued
 * call's arguments? */
bool sew_walker_is_clear(sew_place *place, const sew_walker *walker, size_t sheet);

#endif
