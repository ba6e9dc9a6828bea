/* Truncated power series over the Gaussian rationals. Results may be operands. */
#ifndef SEW_SERIES_GAUSSIAN_H
#define SEW_SERIES_GAUSSIAN_H

#include "reference/exact/number.h"

#include <flint/fmpq_poly.h>

typedef struct {
    fmpq_poly_struct re, im;
} sew_gaussian;

void sew_gaussian_init(sew_gaussian *a);
void sew_gaussian_clear(sew_gaussian *a);

/* Returns false unless each term is proved to be a Gaussian rational. Term k goes to the power
 * k * stride. */
bool sew_gaussian_from_terms(sew_gaussian *result, const sew_field *field,
                             const sew_exact *const *terms, slong count, slong stride);

slong sew_gaussian_length(const sew_gaussian *a);
/* An upper bound on the bits of one coefficient. */
double sew_gaussian_bits(const sew_gaussian *a);

/* a t^shift, below the power `length`; negative powers are dropped. */
void sew_gaussian_shift(sew_gaussian *result, const sew_gaussian *a, slong shift, slong length);
void sew_gaussian_add(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b, int sign);
void sew_gaussian_mul(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b,
                      slong length);
/* The constant term of `b` is not zero. */
void sew_gaussian_div(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b,
                      slong length);
/* The constant term of `a` is zero for exp, and one for log and sqrt. */
void sew_gaussian_exp(sew_gaussian *result, const sew_gaussian *a, slong length);
void sew_gaussian_log(sew_gaussian *result, const sew_gaussian *a, slong length);
void sew_gaussian_sqrt(sew_gaussian *result, const sew_gaussian *a, slong length);

#endif
