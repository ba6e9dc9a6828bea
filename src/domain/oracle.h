/* The one question that rounded arithmetic cannot settle: what happens exactly at a point where a
 * guard is hit or a cut is touched. sin(z)/(z - pi) is regular at pi, and with 40 digits of pi in
 * its place it has a pole. The answer is a yes or no and some integers, never a value of f.
 * It is declared here and given in reference/exact. */
#ifndef SEW_DOMAIN_ORACLE_H
#define SEW_DOMAIN_ORACLE_H

#include "src/formula/branch.h"
#include "src/formula/problem.h"

/* Where the argument of a multivalued call stands, and on which branch. */
typedef struct {
    sew_complex argument;
    sew_branch branch;
    /* Its offset from the nearest singular point, which has more digits; 0 if that is not known. */
    sew_complex offset;
    /* Not 0 if, at the problem's own point, the call is at a branch point or at infinity. Just
     * below the positive axis of w, its argument then tends to `argument` + `offset` exp(log_size)
     * w^winding. */
    double winding, log_size;
} sew_bearing;

/* `hits` has an entry for each guard: the sum of direction * interval (see sew_point_set) along a
 * vanishingly small circle round the point. A circle of any size with the same sums has no other
 * point inside where a guard is hit. `bearings` has an entry for each node; only those of variable
 * multivalued calls that are not sign-free mean anything.
 *
 * `*laps` is 0 unless a branch point cancels there. Then f comes back after one way round, though
 * its calls need not; the guards' nodes do after that many, and `hits` are for all of them. */

/* Is the formula holomorphic at the problem's own point, once a removable singularity is filled
 * in? SEW_NOT_HOLOMORPHIC names the subexpression and the kind of singularity; SEW_UNDECIDED says
 * what to try. `*cut_node` is a call whose argument lies on its cut there, or -1. */
sew_status sew_oracle_germ(int64_t *hits, int *laps, sew_bearing *bearings, int *cut_node,
                           const sew_problem *problem, const sew_limits *limits, sew_error *error);

/* Is there a point in the disc (relative to the problem's point) at which `guard` is hit and the
 * formula is proved to have a removable singularity? The bearings hold at `base`, close to the
 * disc: each argument gets from there to its value at that point along a straight line, or like a
 * power. */
bool sew_oracle_removable(int64_t *hits, int *laps, const sew_problem *problem, int guard,
                          sew_disc disc, sew_complex base, const sew_bearing *bearings,
                          const sew_limits *limits);

#endif
