/* Discs with a double-double mantissa. Operands are normal (see types.h), and so are results; an
 * invalid operand gives an invalid result. A sum or product adds to the error only what it lost. */
#ifndef SEW_NUMBER_FINE_H
#define SEW_NUMBER_FINE_H

#include <stdio.h>

#include <gmp.h>

#include "sew.h"
#include "src/number/dd.h"
#include "src/number/rough.h"

/* The rare path of sew_fine_normalise. */
sew_fine sew_fine_rescale(sew_fine a);

SEW_INLINE sew_fine sew_fine_invalid(void) {
    return (sew_fine){.error = INFINITY};
}

SEW_INLINE bool sew_fine_is_valid(sew_fine a) {
    return a.error < INFINITY;
}

/* Exactly zero, with no error. */
SEW_INLINE bool sew_fine_is_zero(sew_fine a) {
    return a.mantissa.re.hi == 0 && a.mantissa.im.hi == 0 && a.error == 0;
}

/* True of an invalid value too. */
SEW_INLINE bool sew_fine_holds_zero(sew_fine a) {
    return !(a.error < sew_cdd_abs(a.mantissa));
}

/* Takes any fields at all; what is not finite becomes invalid. */
SEW_INLINE sew_fine sew_fine_normalise(sew_fine a) {
    double size = sew_taxicab(sew_cdd_value(a.mantissa)) + a.error;
    return sew_is_normal(size, a.exponent) ? a : sew_fine_rescale(a);
}

SEW_INLINE sew_fine sew_fine_from_cdd(sew_cdd a) {
    return sew_fine_normalise((sew_fine){a, 0, 0});
}

SEW_INLINE sew_fine sew_fine_from_complex(double complex a) {
    return sew_fine_from_cdd(sew_cdd_from(a));
}

SEW_INLINE sew_fine sew_fine_from_rough(sew_rough a) {
    return (sew_fine){sew_cdd_from(a.mantissa), a.error, a.exponent};
}

/* A real constant that was rounded to a double-double. */
SEW_INLINE sew_fine sew_fine_from_constant(sew_dd a) {
    return sew_fine_normalise((sew_fine){sew_cdd_from_dd(a), SEW_EPSILON * fabs(a.lo), 0});
}

sew_fine sew_fine_from_rational(mpq_srcptr a);

SEW_INLINE sew_fine sew_fine_pi(void) {
    return sew_fine_from_constant(sew_dd_pi());
}

/* The midpoint; out of the range of doubles, infinity or zero. */
SEW_INLINE double complex sew_fine_value(sew_fine a) {
    return sew_rough_value(sew_rough_from_fine(a));
}

/* The doubles nearest to the midpoint. */
SEW_INLINE sew_scaled sew_fine_round(sew_fine a) {
    return (sew_scaled){a.mantissa.re.hi, a.mantissa.im.hi, a.exponent};
}

SEW_INLINE sew_fine sew_fine_neg(sew_fine a) {
    return (sew_fine){sew_cdd_neg(a.mantissa), a.error, a.exponent};
}

SEW_INLINE sew_fine sew_fine_conj(sew_fine a) {
    return (sew_fine){sew_cdd_conj(a.mantissa), a.error, a.exponent};
}

SEW_INLINE sew_fine sew_fine_mul_i(sew_fine a) {
    return (sew_fine){sew_cdd_mul_i(a.mantissa), a.error, a.exponent};
}

SEW_INLINE sew_fine sew_fine_ldexp(sew_fine a, int64_t exponent) {
    a.exponent += sew_clamp_exponent(exponent, 4 * SEW_MAX_EXPONENT);
    return sew_fine_normalise(a);
}

/* The same disc, written with another exponent: not normal, and infinite if that is too small. */
sew_fine sew_fine_with_exponent(sew_fine a, int64_t exponent);

sew_fine sew_fine_add(sew_fine a, sew_fine b);
sew_fine sew_fine_mul(sew_fine a, sew_fine b);
sew_fine sew_fine_div(sew_fine a, sew_fine b);

SEW_INLINE sew_fine sew_fine_sub(sew_fine a, sew_fine b) {
    return sew_fine_add(a, sew_fine_neg(b));
}

SEW_INLINE sew_fine sew_fine_add_d(sew_fine a, double b) {
    return sew_fine_add(a, sew_fine_from_complex(b));
}

SEW_INLINE sew_fine sew_fine_mul_d(sew_fine a, double b) {
    return sew_fine_mul(a, sew_fine_from_complex(b));
}

SEW_INLINE sew_fine sew_fine_inverse(sew_fine a) {
    return sew_fine_div(sew_fine_from_complex(1), a);
}

SEW_INLINE sew_fine sew_fine_div_i(sew_fine a) {
    return sew_fine_neg(sew_fine_mul_i(a));
}

SEW_INLINE sew_fine sew_fine_div_d(sew_fine a, double b) {
    return sew_fine_div(a, sew_fine_from_complex(b));
}

SEW_INLINE sew_fine sew_fine_mul_pi_i(sew_fine a) {
    return sew_fine_mul_i(sew_fine_mul(a, sew_fine_pi()));
}

SEW_INLINE sew_fine sew_fine_pi_i(double multiple) {
    return sew_fine_mul_pi_i(sew_fine_from_complex(multiple));
}

/* 1 - a */
SEW_INLINE sew_fine sew_fine_complement(sew_fine a) {
    return sew_fine_add_d(sew_fine_neg(a), 1);
}

/* The midpoint alone, as if it were exact. */
SEW_INLINE sew_fine sew_fine_midpoint(sew_fine a) {
    return sew_fine_normalise((sew_fine){a.mantissa, 0, a.exponent});
}

/* The radius, and the largest modulus in the disc; both saturate. */
SEW_INLINE double sew_fine_radius(sew_fine a) {
    return sew_ldexp(a.error, a.exponent);
}

SEW_INLINE double sew_fine_reach(sew_fine a) {
    return sew_ldexp(sew_cdd_abs(a.mantissa) + a.error, a.exponent);
}

/* Adds to the radius of `a` this multiple of the largest modulus in `size`. */
SEW_INLINE sew_fine sew_fine_widen(sew_fine a, double multiple, sew_fine size) {
    sew_fine noise = {.error = multiple * (sew_cdd_abs(size.mantissa) + size.error),
                      .exponent = size.exponent};
    return sew_fine_add(a, sew_fine_normalise(noise));
}

/* a^k for k >= 0. */
sew_fine sew_fine_power(sew_fine a, int64_t k);
/* n! for n >= 0, in constant time; to 24 digits at n = 10^6, and more below. */
sew_fine sew_fine_factorial(long n);

#endif
