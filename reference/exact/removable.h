/* The rigorous form of sew_oracle_removable. */
#ifndef SEW_EXACT_REMOVABLE_H
#define SEW_EXACT_REMOVABLE_H

#include "sew/arb.h"
#include "src/domain/oracle.h"

/* `argument` holds no singular point of the call, and meets the closed half-plane of `branch`. */
typedef struct {
    acb_struct argument;
    sew_branch branch;
} sew_ball_bearing;

/* Looks for a point strictly inside the disc at which `guard` is hit and the formula has a
 * removable singularity. If it returns true, that is proved; `position` encloses the point,
 * relative to the problem's own, and `hits` (one for each guard) and `laps` are as in oracle.h.
 *
 * `bearings` has an entry for each node, and only those of variable multivalued calls that are not
 * sign-free are read. Each such call is taken on the branch that is reached from its bearing along
 * a straight line to the argument's value at the point. A call that is at one of its branch points
 * there, or at infinity, has its bearing at `base`. The caller has to show that on the way in, the
 * angle between its argument's offset and the first term of that changes by less than pi / 2. */
bool sew_removable_point(acb_t position, int64_t *hits, int *laps, const sew_problem *problem,
                         int guard, sew_disc disc, const acb_t base,
                         const sew_ball_bearing *bearings, const sew_limits *limits);

#endif
