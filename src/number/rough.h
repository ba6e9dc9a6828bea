/* Discs with a double mantissa. Operands are normal (see types.h), and so are results; an invalid
 * operand gives an invalid result. */
#ifndef SEW_NUMBER_ROUGH_H
#define SEW_NUMBER_ROUGH_H

#include "src/number/range.h"

/* The rare paths of the inline functions below. */
sew_rough sew_rough_rescale(sew_rough a);
sew_rough sew_rough_add_unaligned(sew_rough a, sew_rough b);

SEW_INLINE sew_rough sew_rough_invalid(void) {
    return (sew_rough){0, INFINITY, 0};
}

SEW_INLINE bool sew_rough_is_valid(sew_rough a) {
    return a.error < INFINITY;
}

/* Exactly zero, with no error. */
SEW_INLINE bool sew_rough_is_zero(sew_rough a) {
    return a.mantissa == 0 && a.error == 0;
}

/* Takes any fields at all; what is not finite becomes invalid. */
SEW_INLINE sew_rough sew_rough_normalise(sew_rough a) {
    return sew_is_normal(sew_taxicab(a.mantissa) + a.error, a.exponent) ? a : sew_rough_rescale(a);
}

SEW_INLINE sew_rough sew_rough_from_complex(double complex a) {
    return sew_rough_normalise((sew_rough){a, 0, 0});
}

SEW_INLINE sew_rough sew_rough_from_fine(sew_fine a) {
    double tail = fabs(a.mantissa.re.lo) + fabs(a.mantissa.im.lo);
    return (sew_rough){sew_complex_of(a.mantissa.re.hi, a.mantissa.im.hi), a.error + tail,
                       a.exponent};
}

/* The midpoint; out of the range of doubles, infinity or zero. */
SEW_INLINE double complex sew_rough_value(sew_rough a) {
    return a.exponent == 0 ? a.mantissa
                           : sew_complex_of(sew_ldexp(creal(a.mantissa), a.exponent),
                                            sew_ldexp(cimag(a.mantissa), a.exponent));
}

SEW_INLINE sew_rough sew_rough_neg(sew_rough a) {
    return (sew_rough){-a.mantissa, a.error, a.exponent};
}

SEW_INLINE sew_rough sew_rough_conj(sew_rough a) {
    return (sew_rough){conj(a.mantissa), a.error, a.exponent};
}

SEW_INLINE sew_rough sew_rough_mul_i(sew_rough a) {
    return (sew_rough){sew_complex_of(-cimag(a.mantissa), creal(a.mantissa)), a.error, a.exponent};
}

SEW_INLINE sew_rough sew_rough_div_i(sew_rough a) {
    return sew_rough_neg(sew_rough_mul_i(a));
}

SEW_INLINE sew_rough sew_rough_ldexp(sew_rough a, int64_t exponent) {
    a.exponent += sew_clamp_exponent(exponent, 4 * SEW_MAX_EXPONENT);
    return sew_rough_normalise(a);
}

SEW_INLINE sew_rough sew_rough_add(sew_rough a, sew_rough b) {
    if (a.exponent != b.exponent) {
        return sew_rough_add_unaligned(a, b);
    }
    double complex sum = a.mantissa + b.mantissa;
    double error = a.error + b.error + SEW_EPSILON * sew_taxicab(sum);
    return sew_rough_normalise((sew_rough){sum, error, a.exponent});
}

SEW_INLINE sew_rough sew_rough_sub(sew_rough a, sew_rough b) {
    return sew_rough_add(a, sew_rough_neg(b));
}

SEW_INLINE sew_rough sew_rough_mul(sew_rough a, sew_rough b) {
    double size_a = sew_modulus(a.mantissa);
    double size_b = sew_modulus(b.mantissa);
    double error = size_a * (b.error + 2 * SEW_EPSILON * size_b) + a.error * (size_b + b.error);
    return sew_rough_normalise(
        (sew_rough){sew_times(a.mantissa, b.mantissa), error, a.exponent + b.exponent});
}

SEW_INLINE sew_rough sew_rough_div(sew_rough a, sew_rough b) {
    double size_b = sew_modulus(b.mantissa);
    double least = size_b * (1 - 4 * SEW_EPSILON) - b.error;
    if (!(least > 0)) {
        return sew_rough_invalid();
    }
    double complex quotient = cimag(b.mantissa) == 0
                                  ? a.mantissa / creal(b.mantissa)
                                  : sew_times(a.mantissa, sew_inverse(b.mantissa));
    double error = (a.error + sew_modulus(quotient) * (b.error + 6 * SEW_EPSILON * size_b)) / least;
    return sew_rough_normalise((sew_rough){quotient, error, a.exponent - b.exponent});
}

/* a^k for k >= 0. */
sew_rough sew_rough_power(sew_rough a, int64_t k);

#endif
