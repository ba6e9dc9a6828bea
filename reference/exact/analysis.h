/* Decides whether a formula is holomorphic at a point, with as much effort as that takes. */
#ifndef SEW_EXACT_ANALYSIS_H
#define SEW_EXACT_ANALYSIS_H

#include "reference/exact/expansion.h"

/* Another point than the formula's own. `locate` makes it anew for each attempt, once the
 * constants are known; it returns NULL after any trouble. */
typedef struct {
    const sew_exact *(*locate)(sew_expansion *expansion, const void *data);
    const void *data;
    const sew_ball_bearing *bearings;
    acb_srcptr base; /* where they hold, relative to the problem's point; or NULL */
} sew_site;

/* Starts with `effort`, and fails as sew_oracle_germ does. With SEW_OK the expansion holds the
 * proof, and has to be cleared; each node has a series, and `hits`, unless NULL, is filled in.
 * `site` may be NULL. */
sew_status sew_analyse(sew_expansion *expansion, int64_t *hits, const sew_formula *formula,
                       const sew_site *site, sew_effort effort, const sew_limits *limits,
                       sew_error *error);

#endif
