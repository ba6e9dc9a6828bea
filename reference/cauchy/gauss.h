/* Gauss-Legendre rules in ball arithmetic, each computed when it is first asked for. */
#ifndef SEW_CAUCHY_GAUSS_H
#define SEW_CAUCHY_GAUSS_H

#include "sew/arb.h"

enum { SEW_GAUSS_RULES = 24, SEW_GAUSS_MAX_DEGREE = 6 << (SEW_GAUSS_RULES / 2 - 1) };

/* An even number of nodes on [-1, 1], of which the positive half is kept. */
typedef struct {
    slong degree, precision;
    arb_ptr nodes, weights;
} sew_gauss_rule;

/* Starts as all zero. */
typedef struct {
    sew_gauss_rule rules[SEW_GAUSS_RULES];
} sew_gauss_cache;

/* The smallest of the rules with 4, 6, 8, 12, 16, 24, ... nodes that has `degree` or more, which is
 * at most SEW_GAUSS_MAX_DEGREE. */
const sew_gauss_rule *sew_gauss_rule_get(sew_gauss_cache *cache, slong degree, slong precision);
void sew_gauss_cache_clear(sew_gauss_cache *cache);

/* Bounds the error of the rule for a function that is holomorphic, and at most `modulus`, on the
 * ellipse with the foci -1 and 1 whose semi-axes add up to `rho`. */
void sew_gauss_error(mag_t error, slong degree, double rho, const mag_t modulus);

#endif
