/* The gamma family, by Stirling's series after a shift or a reflection. */
#include "src/kernel/special.h"
#include "src/number/tables.h"

/* The series are used this far from the negative axis. On the left they then lack only the
 * reflection formula's log(1 - exp(2 pi i z)), which is below their own error. */
#define FINE_RADIUS 12
#define ROUGH_RADIUS 7

static bool needs_reflection(sew_fine z) {
    return z.mantissa.re.hi < 0 &&
           sew_ldexp(fabs(z.mantissa.im.hi) - z.error, z.exponent) < FINE_RADIUS;
}

static bool needs_shift(sew_fine z) {
    return sew_ldexp(sew_cdd_abs(z.mantissa), z.exponent) < FINE_RADIUS;
}

/* The sum of table[k] w^k, for w = 1 / z^2 and a table of the Bernoulli kind. The first three
 * terms are double-doubles; the error is that of the rest, and of stopping. */
static sew_fine asymptotic_sum(const sew_dd *table, sew_fine w) {
    w = sew_fine_with_exponent(w, 0);
    double size = sew_fine_reach(w);
    if (!(size < 2.0 / (FINE_RADIUS * FINE_RADIUS))) {
        return sew_fine_invalid();
    }
    double complex tail = 0;
    for (int k = size > 1e-3 ? 19 : size > 1e-5 ? 11 : 6; k >= 3; k--) {
        tail = sew_times(tail, sew_cdd_value(w.mantissa)) + table[k].hi;
    }
    sew_cdd sum = sew_cdd_from(tail);
    for (int k = 2; k >= 0; k--) {
        sum = sew_cdd_add_dd(sew_cdd_mul(sum, w.mantissa), table[k]);
    }
    double rounding = 8 * SEW_EPSILON * fabs(table[3].hi) * size * size * size;
    return (sew_fine){sum, rounding + SEW_DD_EPSILON / 8 + w.error / 64, 0};
}

static sew_fine stirling(sew_fine z) {
    sew_fine inverse = sew_fine_inverse(z);
    sew_fine series = asymptotic_sum(sew_stirling_table, sew_fine_mul(inverse, inverse));
    series =
        sew_fine_add(sew_fine_mul(series, inverse), sew_fine_from_constant(sew_log_root_two_pi));
    sew_fine leading = sew_fine_sub(sew_fine_mul(sew_fine_add_d(z, -0.5), sew_fine_log(z)), z);
    return sew_fine_add(leading, series);
}

/* gamma(z) = exp(logarithm) / product. In the upper half-plane the arguments of the factors add up
 * to the principal argument of the product, and `windings` times 2 pi. */
typedef struct {
    sew_fine logarithm, product;
    int windings;
} shifted;

/* For z that needs no reflection. */
static shifted shift(sew_fine z) {
    shifted parts = {.product = sew_fine_from_complex(1)};
    for (; needs_shift(z) && sew_fine_is_valid(z); z = sew_fine_add_d(z, 1)) {
        bool above = parts.product.mantissa.im.hi >= 0;
        parts.product = sew_fine_mul(parts.product, z);
        parts.windings += above && parts.product.mantissa.im.hi < 0;
    }
    parts.logarithm = stirling(z);
    return parts;
}

/* Whether z is exactly one of 1, 2, ..., 30, whose factorials are exact. */
static bool is_small_natural(sew_fine z) {
    double x = z.mantissa.re.hi;
    return z.error == 0 && z.exponent == 0 && z.mantissa.im.hi == 0 && z.mantissa.re.lo == 0 &&
           x >= 1 && x <= 30 && x == rint(x);
}

sew_fine sew_fine_gamma(sew_fine z) {
    if (is_small_natural(z)) {
        return sew_fine_factorial((long)z.mantissa.re.hi - 1);
    }
    if (needs_reflection(z)) {
        sew_fine mirrored = sew_fine_mul(sew_fine_pi(), sew_fine_rgamma(sew_fine_complement(z)));
        return sew_fine_div(mirrored, sew_fine_sin_pi(z));
    }
    shifted parts = shift(z);
    return sew_fine_div(sew_fine_exp(parts.logarithm), parts.product);
}

sew_fine sew_fine_rgamma(sew_fine z) {
    if (is_small_natural(z)) {
        return sew_fine_inverse(sew_fine_gamma(z));
    }
    if (needs_reflection(z)) {
        sew_fine sine = sew_fine_div(sew_fine_sin_pi(z), sew_fine_pi());
        return sew_fine_is_zero(sine) ? sine
                                      : sew_fine_mul(sine, sew_fine_gamma(sew_fine_complement(z)));
    }
    shifted parts = shift(z);
    return sew_fine_mul(sew_fine_exp(sew_fine_neg(parts.logarithm)), parts.product);
}

/* exp(2 pi i z) - 1, which is bounded in the upper half-plane. */
static sew_fine periodic_part(sew_fine z) {
    bool odd;
    return sew_fine_expm1(sew_fine_ldexp(sew_fine_mul_pi_i(sew_fine_fraction(&odd, z)), 1));
}

sew_fine sew_fine_lgamma(sew_fine z) {
    if (is_small_natural(z)) {
        return sew_fine_log(sew_fine_gamma(z));
    }
    if (needs_reflection(z)) {
        sew_fine mirrored = sew_fine_conj(sew_fine_lgamma(sew_fine_complement(sew_fine_conj(z))));
        sew_fine linear =
            sew_fine_add(sew_fine_mul_pi_i(sew_fine_add_d(z, -0.5)),
                         sew_fine_from_constant(sew_dd_scale(sew_log_root_two_pi, 2)));
        sew_fine periodic = sew_fine_log(sew_fine_neg(periodic_part(z)));
        return sew_fine_sub(linear, sew_fine_add(periodic, mirrored));
    }
    shifted parts = shift(z);
    sew_fine windings = sew_fine_pi_i(2 * parts.windings);
    return sew_fine_sub(parts.logarithm, sew_fine_add(sew_fine_log(parts.product), windings));
}

/* For z that needs no reflection. */
static sew_fine right_digamma(sew_fine z) {
    sew_fine poles = {0};
    for (; needs_shift(z) && sew_fine_is_valid(z); z = sew_fine_add_d(z, 1)) {
        poles = sew_fine_add(poles, sew_fine_inverse(z));
    }
    sew_fine inverse = sew_fine_inverse(z);
    sew_fine square = sew_fine_mul(inverse, inverse);
    sew_fine series = sew_fine_mul(asymptotic_sum(sew_digamma_table, square), square);
    series = sew_fine_add(series, sew_fine_ldexp(inverse, -1));
    return sew_fine_sub(sew_fine_log(z), sew_fine_add(series, poles));
}

sew_fine sew_fine_digamma(sew_fine z) {
    if (!needs_reflection(z)) {
        return right_digamma(z);
    }
    /* pi cot(pi z) = pi i (1 + 2 / (exp(2 pi i z) - 1)) */
    sew_fine cotangent = sew_fine_add_d(sew_fine_ldexp(sew_fine_inverse(periodic_part(z)), 1), 1);
    return sew_fine_sub(right_digamma(sew_fine_complement(z)), sew_fine_mul_pi_i(cotangent));
}

/* ---- The same in plain doubles, for narrow discs of moderate size ---- */

static bool is_moderate(sew_rough z) {
    return z.exponent == 0 && z.error < 0x1p-12 && sew_taxicab(z.mantissa) < 0x1p22;
}

static bool rough_needs_reflection(sew_rough z) {
    return creal(z.mantissa) < 0 && fabs(cimag(z.mantissa)) < ROUGH_RADIUS;
}

/* `radius` is that of z's disc. */
SEW_INLINE sew_rough rough_stirling(double complex z, double radius) {
    double complex inverse = sew_inverse(z);
    double complex square = sew_times(inverse, inverse);
    double size = sew_modulus(z);
    double complex series = 0;
    for (int k = size > 32 ? 3 : 6; k >= 0; k--) {
        series = sew_times(series, square) + sew_stirling_table[k].hi;
    }
    double complex log_z = sew_complex_of(log(size), atan2(cimag(z), creal(z)));
    double complex logarithm =
        sew_times(z - 0.5, log_z) - z + sew_times(series, inverse) + sew_log_root_two_pi.hi;
    double error = 2e-14 + (sew_taxicab(log_z) + 1) * (radius + 6 * SEW_EPSILON * size);
    return (sew_rough){logarithm, error, 0};
}

typedef struct {
    sew_rough logarithm, product;
    int windings;
} rough_shifted;

static rough_shifted rough_shift(sew_rough argument) {
    double complex z = argument.mantissa;
    double complex later = 1;
    int windings = 0;
    bool near = sew_modulus(z) < ROUGH_RADIUS;
    for (z += near; sew_modulus(z) < ROUGH_RADIUS; z += 1) {
        bool above = cimag(later) >= 0;
        later = sew_times(later, z);
        windings += above && cimag(later) < 0;
    }
    /* The first factor alone can be near 0, so it alone is multiplied as a disc. */
    sew_rough product = {1, 0, 0};
    if (near) {
        double error = sew_modulus(later) * (48 * SEW_EPSILON + 3 * argument.error);
        product = sew_rough_mul(argument, (sew_rough){later, error, 0});
        windings += cimag(later) >= 0 && cimag(product.mantissa) < 0;
    }
    return (rough_shifted){rough_stirling(z, argument.error), product, windings};
}

/* sin(pi z) / pi */
static sew_rough rough_reflector(sew_rough z) {
    double whole = rint(creal(z.mantissa));
    const sew_rough pi = {M_PI, SEW_EPSILON * M_PI, 0};
    sew_rough fraction = sew_rough_normalise((sew_rough){z.mantissa - whole, z.error, 0});
    sew_rough sine, cosine;
    sew_rough_sin_cos(&sine, &cosine, sew_rough_mul(fraction, pi));
    return sew_rough_mul(sine, (sew_rough){(int64_t)whole % 2 ? -M_1_PI : M_1_PI, SEW_EPSILON, 0});
}

/* gamma(z), or its reciprocal. */
static sew_rough rough_gamma(sew_rough z, bool reciprocal) {
    if (!is_moderate(z)) {
        sew_fine fine = sew_fine_from_rough(z);
        return sew_rough_from_fine(reciprocal ? sew_fine_rgamma(fine) : sew_fine_gamma(fine));
    }
    if (rough_needs_reflection(z)) {
        sew_rough mirrored = rough_gamma(sew_rough_sub((sew_rough){1, 0, 0}, z), !reciprocal);
        return reciprocal ? sew_rough_mul(mirrored, rough_reflector(z))
                          : sew_rough_div(mirrored, rough_reflector(z));
    }
    if (sew_modulus(z.mantissa) >= ROUGH_RADIUS) {
        sew_rough logarithm = rough_stirling(z.mantissa, z.error);
        return sew_rough_exp(reciprocal ? sew_rough_neg(logarithm) : logarithm);
    }
    rough_shifted parts = rough_shift(z);
    return reciprocal ? sew_rough_mul(sew_rough_exp(sew_rough_neg(parts.logarithm)), parts.product)
                      : sew_rough_div(sew_rough_exp(parts.logarithm), parts.product);
}

sew_rough sew_rough_gamma(sew_rough z) {
    return rough_gamma(z, false);
}

sew_rough sew_rough_rgamma(sew_rough z) {
    return rough_gamma(z, true);
}

sew_rough sew_rough_lgamma(sew_rough z) {
    if (!is_moderate(z) || rough_needs_reflection(z)) {
        return sew_rough_from_fine(sew_fine_lgamma(sew_fine_from_rough(z)));
    }
    rough_shifted parts = rough_shift(z);
    parts.logarithm.mantissa -= sew_complex_of(0, 2 * M_PI * parts.windings);
    return sew_rough_sub(parts.logarithm, sew_rough_log(parts.product));
}
