/* Nested Clenshaw-Curtis rules on [-1, 1], of degrees 2, 4, ... SEW_RULE_DEGREE. */
#ifndef SEW_QUADRATURE_RULE_H
#define SEW_QUADRATURE_RULE_H

#include "src/quadrature/integrand.h"

enum { SEW_RULE_LEVELS = 7, SEW_RULE_DEGREE = 1 << SEW_RULE_LEVELS };

typedef struct {
    sew_dd cosines[2 * SEW_RULE_DEGREE];                          /* cos(k pi / SEW_RULE_DEGREE) */
    sew_dd weights[SEW_RULE_LEVELS + 1][SEW_RULE_DEGREE / 2 + 1]; /* each made when first used */
} sew_rules;

void sew_rules_init(sew_rules *rules);

/* Node k of degree + 1, counted from -1. */
sew_dd sew_rule_node(const sew_rules *rules, int degree, int k);

typedef struct {
    sew_cdd value;
    double complex rounding;
    double weight; /* the integral of the modulus */
    double noise;  /* the integral of the terms' errors */
    double tail;   /* the size of the last Chebyshev coefficients */
} sew_rule_sum;

/* `terms` holds the integrand at the degree + 1 nodes. */
sew_rule_sum sew_rule_apply(sew_rules *rules, const sew_term *terms, int degree);

/* The polynomial through the terms at x, which is no node. Its error covers theirs. */
sew_term sew_rule_interpolate(const sew_rules *rules, const sew_term *terms, int degree, double x);

/* The size of the last Chebyshev coefficients up to `index`. */
double sew_rule_coefficients(const sew_rules *rules, const sew_term *terms, int degree, int index);

#endif
