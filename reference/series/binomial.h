/* Powers of a sum of two terms, such as (1 - z)^(11/2), take one step a coefficient. A formula has
 * them as chains of roots, powers, quotients, logarithms and exponentials, which are followed
 * here. */
#ifndef SEW_SERIES_BINOMIAL_H
#define SEW_SERIES_BINOMIAL_H

#include "reference/series/plan.h"

/* A node's series is its first term times (1 + ratio s^stride)^exponent or, if `logarithm`, its
 * constant term plus the logarithm of that power. Without an exponent nothing is known. */
typedef struct {
    const sew_exact *ratio, *exponent;
    slong stride;
    bool logarithm;
} sew_binomial;

/* What follows for a node from the shapes of its operands; `shapes` has one for each node. */
sew_binomial sew_binomial_of_node(const sew_series_plan *plan, const sew_binomial *shapes,
                                  int index);

/* The shape of a series that has two terms. */
sew_binomial sew_binomial_of_series(sew_field *field, const acb_poly_t series);

/* For a shape that is no logarithm. `result` starts as zero. */
void sew_binomial_expand(acb_poly_t result, sew_field *field, const sew_binomial *shape,
                         const acb_t first, slong length);

#endif
