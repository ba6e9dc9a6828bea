#include "src/number/rough.h"

/* The same disc, written with another exponent. */
static sew_rough with_exponent(sew_rough a, int64_t exponent) {
    int64_t shift = a.exponent - exponent;
    bool lost = false;
    double re = sew_shift_part(creal(a.mantissa), shift, &lost);
    double im = sew_shift_part(cimag(a.mantissa), shift, &lost);
    double error = sew_shift_part(a.error, shift, &lost);
    return (sew_rough){sew_complex_of(re, im), lost ? error + SEW_LEAST_ERROR : error, exponent};
}

sew_rough sew_rough_rescale(sew_rough a) {
    double size = sew_taxicab(a.mantissa) + a.error;
    if (size == 0) {
        return (sew_rough){a.mantissa, 0, 0};
    }
    if (!(size < INFINITY)) {
        if (!isfinite(creal(a.mantissa)) || !isfinite(cimag(a.mantissa)) || !isfinite(a.error)) {
            return sew_rough_invalid();
        }
        size = 0x1p1023;
    }
    int64_t exponent = sew_normal_exponent(size, a.exponent);
    if (exponent > SEW_MAX_EXPONENT) {
        return sew_rough_invalid();
    }
    return exponent < -SEW_MAX_EXPONENT ? (sew_rough){0, 1, -SEW_MAX_EXPONENT}
                                        : with_exponent(a, exponent);
}

sew_rough sew_rough_add_unaligned(sew_rough a, sew_rough b) {
    if (sew_rough_is_zero(a) || sew_rough_is_zero(b)) {
        return sew_rough_is_zero(a) ? b : a;
    }
    sew_rough high = a.exponent > b.exponent ? a : b;
    sew_rough low = with_exponent(a.exponent > b.exponent ? b : a, high.exponent);
    double complex sum = high.mantissa + low.mantissa;
    double error = high.error + low.error + SEW_EPSILON * sew_taxicab(sum);
    return sew_rough_normalise((sew_rough){sum, error, high.exponent});
}

sew_rough sew_rough_power(sew_rough a, int64_t k) {
    if (k == 0) {
        return sew_rough_is_valid(a) ? (sew_rough){1, 0, 0} : a;
    }
    sew_rough power = a;
    for (int bit = 62 - __builtin_clzll((uint64_t)k); bit >= 0; bit--) {
        power = sew_rough_mul(power, power);
        if (k >> bit & 1) {
            power = sew_rough_mul(power, a);
        }
    }
    return power;
}
