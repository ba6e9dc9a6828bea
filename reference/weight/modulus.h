/* The integral of the modulus of a polynomial. */
#ifndef SEW_WEIGHT_MODULUS_H
#define SEW_WEIGHT_MODULUS_H

#include "sew/arb.h"

/* Encloses the integral of |p(x)| over [-1, 1], wherever the zeros of p lie. The radius aims at
 * `tolerance`. */
void sew_modulus_integral(arb_t integral, const acb_poly_t p, const mag_t tolerance,
                          slong precision);

#endif
