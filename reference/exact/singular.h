/* Calls whose argument goes to infinity, or to a singular point that is not a pole. */
#ifndef SEW_EXACT_SINGULAR_H
#define SEW_EXACT_SINGULAR_H

#include "reference/exact/expansion.h"

/* Each sets the series and the nature of `result`, whose call is filled in and whose nature is at
 * first that of the argument. They return false after any trouble. */

/* `u` has a lead, at a negative power. */
bool sew_expand_at_infinity(sew_shape_at *result, sew_expansion *expansion, sew_local u);
/* `u` is the call's point plus `step`, which has a lead. */
bool sew_expand_at_branch_point(sew_shape_at *result, sew_expansion *expansion, sew_local u,
                                sew_local step);
/* The constant term of `u` depends on log t. */
bool sew_expand_at_logarithm(sew_shape_at *result, sew_expansion *expansion, sew_local u);

/* The square root of a series with a lead: the principal one in the sector, or either one. */
bool sew_expand_root(sew_local *root, sew_expansion *expansion, sew_local u, bool principal);

/* F(at + step), at an ordinary point or a pole. */
bool sew_expand_regular(sew_local *result, sew_expansion *expansion, const sew_exact_call *call,
                        sew_local step);

#endif
