/* The square round a point at which a branch point cancels. docs/proofs.md has the argument. */
#ifndef SEW_BALL_CANCEL_H
#define SEW_BALL_CANCEL_H

#include "reference/ball/loop.h"

/* After a loop: may the call's argument go round one of its branch points, or round infinity? */
bool sew_walker_is_central(const sew_walker *walker, size_t sheet);

/* Walks `laps` times round the loop of `count` paths. */
sew_status sew_walker_laps(sew_walker *walker, const sew_path *paths, size_t count, int laps,
                           sew_error *error);

/* The same round the point `position`, at which the guards have these hits. It is blocked unless
 * the offset of each central call's argument stays within a right angle of the power that it
 * starts as. */
sew_status sew_walker_laps_like_powers(sew_walker *walker, const sew_path *paths, size_t count,
                                       int laps, const acb_t position, const int64_t *hits,
                                       sew_error *error);

/* Leaves the offset of a central call's argument where the loop started. */
void sew_walker_first_offset(acb_t offset, const sew_walker *walker, size_t sheet,
                             const int64_t *hits);

#endif
