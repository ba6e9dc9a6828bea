/* The linear differential equations of the catalogue, as recurrences for Taylor coefficients. */
#ifndef SEW_EXACT_EQUATION_H
#define SEW_EXACT_EQUATION_H

#include "reference/exact/value.h"

enum { SEW_EQUATION_ORDER = 3, SEW_EQUATION_DEGREE = 2 };

/* The sum of p[j][i] t^i y^(j) is zero. Hence, for y = sum c[n] t^n and each k, so is the sum of
 * q_d(k + d) c[k + d] over -SEW_EQUATION_DEGREE <= d <= top, where
 * q_d(n) = sum_j p[j][j - d] n (n - 1) ... (n - j + 1). */
typedef struct {
    const sew_exact *p[SEW_EQUATION_ORDER + 1][SEW_EQUATION_DEGREE + 1];
    int top;
    slong first;             /* c[n] is zero below this */
    const sew_exact **seeds; /* c[first], c[first + 1], ... */
    slong seed_count;
    slong end; /* c[n] is zero from here on */
} sew_equation;

bool sew_has_equation(sew_function function);

/* For the coefficients below `length`, at a point where the call is holomorphic. Returns false if
 * the field fails. */
bool sew_equation_init(sew_equation *equation, sew_field *field, const sew_exact_call *call,
                       slong length);

/* c[n], from c[0], ..., c[n - 1]. */
const sew_exact *sew_equation_next(sew_field *field, const sew_equation *equation,
                                   const sew_exact *const *c, slong n);

#endif
