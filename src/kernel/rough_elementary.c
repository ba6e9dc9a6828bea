/* Rough elementary functions from libm. Wide discs and extreme sizes go to the fine ones. */
#include "src/kernel/elementary.h"

/* Covers a few calls of libm, and their product. */
#define OWN_ERROR (8 * SEW_EPSILON)
/* Over a disc this narrow, beside the function's own scale, the slope grows by less than SLACK. */
#define NARROW 0x1p-7
#define SLACK 1.02

static sew_rough by_fine(sew_fine (*function)(sew_fine), sew_rough z) {
    return sew_rough_from_fine(function(sew_fine_from_rough(z)));
}

static bool is_plain(sew_rough z) {
    return z.exponent == 0 && z.error <= NARROW;
}

static double complex from_above(double complex z) {
    return sew_complex_of(creal(z), cimag(z) + 0.0);
}

/* A value from libm, and how far it moves to first order over the argument's disc. */
static sew_rough disc(double complex value, double spread) {
    return sew_rough_normalise(
        (sew_rough){value, OWN_ERROR * sew_taxicab(value) + SLACK * spread, 0});
}

sew_rough sew_rough_exp(sew_rough z) {
    double x = creal(z.mantissa);
    double y = cimag(z.mantissa);
    if (!is_plain(z) || fabs(x) > 0x1p40) {
        return by_fine(sew_fine_exp, z);
    }
    double twos = 0;
    if (fabs(x) > 80) {
        twos = rint(x * M_LOG2E);
        x = fma(-twos, sew_dd_ln2().lo, fma(-twos, sew_dd_ln2().hi, x));
    }
    double size = exp(x);
    return sew_rough_normalise((sew_rough){sew_complex_of(size * cos(y), size * sin(y)),
                                           size * (OWN_ERROR + SLACK * z.error), (int64_t)twos});
}

sew_rough sew_rough_expm1(sew_rough z) {
    if (!is_plain(z)) {
        return by_fine(sew_fine_expm1, z);
    }
    if (sew_taxicab(z.mantissa) > 0.5) {
        return sew_rough_sub(sew_rough_exp(z), (sew_rough){1, 0, 0});
    }
    double real = expm1(creal(z.mantissa));
    double half = cimag(z.mantissa) / 2;
    double chord = 2 * (1 + real) * sin(half);
    return disc(sew_complex_of(real - chord * sin(half), chord * cos(half)), (1 + real) * z.error);
}

void sew_rough_sinh_cosh(sew_rough *sine, sew_rough *cosine, sew_rough z) {
    double x = creal(z.mantissa);
    double y = cimag(z.mantissa);
    if (!is_plain(z)) {
        sew_fine fine_sine, fine_cosine;
        sew_fine_sinh_cosh(&fine_sine, &fine_cosine, sew_fine_from_rough(z));
        *sine = sew_rough_from_fine(fine_sine);
        *cosine = sew_rough_from_fine(fine_cosine);
    } else if (fabs(x) > 22) {
        *cosine = sew_rough_ldexp(sew_rough_exp(x > 0 ? z : sew_rough_neg(z)), -1);
        *sine = x > 0 ? *cosine : sew_rough_neg(*cosine);
    } else {
        double grown = fabs(x) < 1 ? expm1(fabs(x)) : exp(fabs(x)) - 1;
        double shrunk = grown / (1 + grown);
        double odd = copysign(grown + shrunk, x) / 2;
        double even = 1 + grown * shrunk / 2;
        double complex s = sew_complex_of(odd * cos(y), even * sin(y));
        double complex c = sew_complex_of(even * cos(y), odd * sin(y));
        *sine = disc(s, z.error * (sew_modulus(c) + z.error * sew_modulus(s)));
        *cosine = disc(c, z.error * (sew_modulus(s) + z.error * sew_modulus(c)));
    }
}

void sew_rough_sin_cos(sew_rough *sine, sew_rough *cosine, sew_rough z) {
    sew_rough_sinh_cosh(sine, cosine, sew_rough_mul_i(z));
    *sine = sew_rough_div_i(*sine);
}

/* Whether the disc is narrow beside this distance to a singular point. */
static bool is_clear(sew_rough z, double distance) {
    return z.exponent == 0 && z.error < NARROW * distance;
}

sew_rough sew_rough_sinc(sew_rough z) {
    if (!is_clear(z, 0x1p-30 * sew_modulus(z.mantissa))) {
        return by_fine(sew_fine_sinc, z);
    }
    sew_rough sine, cosine;
    sew_rough_sin_cos(&sine, &cosine, z);
    return sew_rough_div(sine, z);
}

sew_rough sew_rough_log(sew_rough z) {
    double complex m = from_above(z.mantissa);
    double size = sew_modulus(m);
    if (!is_clear(z, size)) {
        return by_fine(sew_fine_log, z);
    }
    if (sew_taxicab(m - 1) < 0.25) {
        return sew_rough_log1p((sew_rough){m - 1, z.error, 0});
    }
    return disc(sew_complex_of(log(size), atan2(cimag(m), creal(m))),
                z.error / size + 2 * SEW_EPSILON);
}

sew_rough sew_rough_log1p(sew_rough z) {
    double x = creal(z.mantissa);
    double y = cimag(z.mantissa);
    double size = sew_modulus(1 + z.mantissa);
    if (!is_clear(z, size)) {
        return by_fine(sew_fine_log1p, z);
    }
    if (fabs(x) + fabs(y) > 0.5) {
        return sew_rough_log(sew_rough_add(z, (sew_rough){1, 0, 0}));
    }
    return disc(sew_complex_of(log1p(fma(x, 2 + x, y * y)) / 2, atan2(y, 1 + x)), z.error / size);
}

sew_rough sew_rough_sqrt(sew_rough z) {
    double x = creal(z.mantissa);
    double y = cimag(z.mantissa);
    double size = sew_modulus(z.mantissa);
    if (!is_clear(z, size)) {
        return by_fine(sew_fine_sqrt, z);
    }
    double large = sqrt((size + fabs(x)) / 2);
    double small = y / (2 * large);
    double complex root =
        x >= 0 ? sew_complex_of(large, small) : sew_complex_of(fabs(small), y < 0 ? -large : large);
    return disc(root, z.error / (2 * sqrt(size)));
}

/* An inverse function whose slope is 1 / |1 - z^2|, or the root of that. */
static sew_rough inverse(double complex (*from_libm)(double complex), sew_fine (*fine)(sew_fine),
                         bool rooted, sew_rough z) {
    double left = sew_modulus(z.mantissa + 1);
    double right = sew_modulus(z.mantissa - 1);
    if (!is_clear(z, fmin(left, right))) {
        return by_fine(fine, z);
    }
    double scale = rooted ? sqrt(left * right) : left * right;
    return disc(from_libm(from_above(z.mantissa)), z.error / scale);
}

sew_rough sew_rough_asin(sew_rough z) {
    return inverse(casin, sew_fine_asin, true, z);
}

sew_rough sew_rough_acos(sew_rough z) {
    return inverse(cacos, sew_fine_acos, true, z);
}

sew_rough sew_rough_acosh(sew_rough z) {
    return inverse(cacosh, sew_fine_acosh, true, z);
}

sew_rough sew_rough_atanh(sew_rough z) {
    return inverse(catanh, sew_fine_atanh, false, z);
}

static double complex upper_acoth(double complex z) {
    return sew_modulus(z) > 2 ? conj(catanh(conj(sew_inverse(z))))
                              : catanh(z) - sew_complex_of(0, M_PI_2);
}

sew_rough sew_rough_acoth(sew_rough z) {
    return inverse(upper_acoth, sew_fine_acoth, false, z);
}
