/* Where f is a large polynomial plus a tiny part, as erf is at 10, every contour has a large kappa.
 * The polynomial adds nothing to a high derivative, so the integrand can do without it. */
#ifndef SEW_PLAN_REDUCE_H
#define SEW_PLAN_REDUCE_H

#include "src/domain/domain.h"

/* Replaces a result of few digits, found in `domain`, if a reduced integrand gives a far better
 * one that is not zero. Fails only when it is interrupted, and then clears the result. */
sew_status sew_result_improve(sew_result *result, sew_domain *domain, const sew_options *options,
                              sew_error *error);

#endif
