/* Calls whose argument goes to infinity, or to a singular point that is not a pole. */
#ifndef SEW_EXACT_SINGULAR_H
#define SEW_EXACT_SINGULAR_H

#include "reference/exact/expansion.h"

/* Each sets the series and the nature of a node whose call is filled in, and whose nature is at
 * first that of the argument. They return false after any trouble. */

/* `u` has a lead, at a negative power. */
bool sew_expand_at_infinity(sew_expansion *expansion, int node, sew_local u);
/* The argument is the call's point plus `step`, which has a lead. */
bool sew_expand_at_branch_point(sew_expansion *expansion, int node, sew_local step);

/* One of the square roots of a series that is not zero. */
bool sew_expand_either_root(sew_local *root, sew_expansion *expansion, sew_local u);

/* The principal F(at + step), away from its cut; and the principal F(u / lead term of u). */
bool sew_expand_principal(sew_local *result, sew_expansion *expansion, sew_function function,
                          const sew_exact *at, sew_local step);
bool sew_expand_on_unit(sew_local *result, sew_expansion *expansion, sew_function function,
                        sew_local u);

/* F(at + step), at an ordinary point or a pole. */
bool sew_expand_regular(sew_local *result, sew_expansion *expansion, const sew_exact_call *call,
                        sew_local step);

#endif
