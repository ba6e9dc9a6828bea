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

/* After a loop: does `hits` account for all that it encloses? */
bool sew_walker_matches(const sew_walker *walker, const int64_t *hits);

/* After a loop round a square, how a multivalued call stands to it. */
typedef enum {
    SEW_CALL_CLEAR,    /* one rectangle without singular points holds all its arguments */
    SEW_CALL_CENTRAL,  /* it has a branch point inside, and which sheet it is on does not matter */
    SEW_CALL_UNSETTLED /* a smaller square may tell */
} sew_call_standing;

/* `place` is set for a clear call. Calls count as central only if they all have one argument, which
 * goes once round the branch point: then each sheet there is reached from any other. */
sew_call_standing sew_walker_standing(sew_place *place, const sew_walker *walker, size_t sheet);

#endif
