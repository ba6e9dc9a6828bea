/* The fine exponential, and the circular and hyperbolic functions. */
#include "src/kernel/elementary.h"

/* Within this of 0, exp and cosh are 1 plus a small part with an error of its own size. */
#define NEAR_ZERO 0x1p-8

static double own_error(sew_dd angle) {
    return fabs(angle.hi) <= SEW_DD_MAX_ANGLE ? SEW_DD_EPSILON : 0x1p-50;
}

/* The absolute error of the reduced angle, which matters next to a zero. */
static double reduction_error(sew_dd angle) {
    return fabs(angle.hi) <= SEW_DD_MAX_ANGLE ? 0x1p-152 * fabs(angle.hi) : 0x1p-50;
}

/* exp(r) - 1 or a little more, for r in [0, 1]. */
static double growth(double r) {
    return r * (1 + 0.72 * r);
}

/* A function that is z + O(z^2), at a z with a negative exponent. */
static sew_fine nearly_itself(sew_fine z) {
    return sew_fine_widen(z, 0x1p-124, z);
}

/* The disc round 0 of radius exp(top). */
static sew_fine exp_bound(double top) {
    if (!(top < 0x1p50)) {
        return sew_fine_invalid();
    }
    sew_fine bound = {0};
    bound.error = sew_dd_exp_scaled(&bound.exponent, sew_dd_from(fmax(top, -0x1p50))).hi * 1.001;
    return sew_fine_normalise(bound);
}

sew_fine sew_fine_exp(sew_fine z) {
    if (sew_fine_reach(z) < NEAR_ZERO) {
        return sew_fine_add_d(sew_fine_expm1(z), 1);
    }
    sew_fine plain = sew_fine_with_exponent(z, 0);
    sew_cdd m = plain.mantissa;
    if (!(plain.error <= 1 && fabs(m.re.hi) < 0x1p50 && isfinite(m.im.hi))) {
        double top = z.mantissa.re.hi + z.error + 0x1p-51 * (fabs(z.mantissa.re.hi) + z.error);
        return exp_bound(sew_ldexp(top, z.exponent));
    }
    sew_fine value = {0};
    sew_dd size = sew_dd_exp_scaled(&value.exponent, m.re);
    sew_cdd direction = {{1, 0}, {0, 0}};
    if (m.im.hi != 0) {
        sew_dd_sincos(&direction.im, &direction.re, m.im);
    }
    value.mantissa = sew_cdd_mul_dd(direction, size);
    value.error = size.hi * (growth(plain.error) + own_error(m.im));
    return sew_fine_normalise(value);
}

sew_fine sew_fine_expm1(sew_fine z) {
    if (z.exponent < 0) {
        return nearly_itself(z);
    }
    if (z.exponent > 0 || !(z.error <= 1 && fabs(z.mantissa.re.hi) < 0.5)) {
        return sew_fine_add_d(sew_fine_exp(z), -1);
    }
    /* exp(x + i y) - 1 = expm1(x) + 2 i exp(x) sin(y / 2) exp(i y / 2) */
    sew_dd real = sew_dd_expm1(z.mantissa.re);
    sew_cdd half;
    sew_dd_sincos(&half.im, &half.re, sew_dd_scale(z.mantissa.im, 0.5));
    sew_dd chord = sew_dd_mul(sew_dd_add_d(real, 1), sew_dd_scale(half.im, 2));
    sew_cdd value = sew_cdd_add_dd(sew_cdd_mul_dd(sew_cdd_mul_i(half), chord), real);
    double error = SEW_DD_EPSILON * (fabs(real.hi) + fabs(chord.hi)) +
                   (1 + real.hi) * (growth(z.error) + 2 * reduction_error(z.mantissa.im));
    return sew_fine_normalise((sew_fine){value, error, 0});
}

/* For |Re z| <= 40 and a radius up to 1. */
static void moderate_sinh_cosh(sew_fine *sine, sew_fine *cosine, sew_fine z) {
    sew_dd grown = sew_dd_expm1(sew_dd_abs(z.mantissa.re));
    sew_dd shrunk = sew_dd_div(grown, sew_dd_add_d(grown, 1));
    sew_dd odd = sew_dd_scale(sew_dd_add(grown, shrunk), copysign(0.5, z.mantissa.re.hi));
    sew_dd even = sew_dd_add_d(sew_dd_scale(sew_dd_mul(grown, shrunk), 0.5), 1);
    sew_dd s, c;
    sew_dd_sincos(&s, &c, z.mantissa.im);
    sew_cdd sinh_z = {sew_dd_mul(odd, c), sew_dd_mul(even, s)};
    sew_cdd cosh_z = {sew_dd_mul(even, c), sew_dd_mul(odd, s)};
    double size_s = sew_cdd_abs(sinh_z);
    double size_c = sew_cdd_abs(cosh_z);
    double across = z.error * (1 + z.error / 5) + 2 * reduction_error(z.mantissa.im);
    double along = 0.55 * z.error * z.error + own_error(z.mantissa.im);
    *sine = sew_fine_normalise((sew_fine){sinh_z, size_c * across + size_s * along, 0});
    *cosine = sew_fine_normalise((sew_fine){cosh_z, size_s * across + size_c * along, 0});
}

void sew_fine_sinh_cosh(sew_fine *sine, sew_fine *cosine, sew_fine z) {
    if (z.exponent < 0) {
        *sine = nearly_itself(z);
    } else if (z.exponent == 0 && z.error <= 1 && fabs(z.mantissa.re.hi) <= 40) {
        moderate_sinh_cosh(sine, cosine, z);
    } else {
        sew_fine up = sew_fine_ldexp(sew_fine_exp(z), -1);
        sew_fine down = sew_fine_radius(z) < 0x1p-20 && up.mantissa.re.hi != 0
                            ? sew_fine_ldexp(sew_fine_inverse(up), -2)
                            : sew_fine_ldexp(sew_fine_exp(sew_fine_neg(z)), -1);
        *sine = sew_fine_sub(up, down);
        *cosine = sew_fine_add(up, down);
    }
    if (sew_fine_reach(z) < NEAR_ZERO) {
        /* cosh z = 1 + sinh(z)^2 / (1 + cosh z) */
        sew_fine sum =
            z.exponent < 0 ? (sew_fine){sew_cdd_from(2), 0x1p-240, 0} : sew_fine_add_d(*cosine, 1);
        *cosine = sew_fine_add_d(sew_fine_div(sew_fine_mul(*sine, *sine), sum), 1);
    }
}

void sew_fine_sin_cos(sew_fine *sine, sew_fine *cosine, sew_fine z) {
    sew_fine_sinh_cosh(sine, cosine, sew_fine_mul_i(z));
    *sine = sew_fine_div_i(*sine);
}

sew_fine sew_fine_sinc(sew_fine z) {
    double reach = sew_fine_reach(z);
    if (reach < 0x1p-28) {
        sew_fine square = sew_fine_mul(z, z);
        sew_fine series = sew_fine_div(sew_fine_add_d(square, -20), sew_fine_from_complex(120));
        series = sew_fine_widen(sew_fine_mul(series, square), 0x1p-120, square);
        return sew_fine_add_d(series, 1);
    }
    /* In the unit disc the slope is below 0.4 |z|, which a quotient of discs would not see. */
    sew_fine at = reach < 1 ? sew_fine_midpoint(z) : z;
    sew_fine value = sew_fine_from_complex(1);
    if (!sew_fine_is_zero(at)) {
        sew_fine sine, cosine;
        sew_fine_sin_cos(&sine, &cosine, at);
        value = sew_fine_div(sine, at);
    }
    return reach < 1 ? sew_fine_widen(value, 0.4 * z.error, z) : value;
}

sew_fine sew_fine_fraction(bool *odd, sew_fine z) {
    *odd = false;
    if (z.exponent < 0) {
        return z;
    }
    z = sew_fine_with_exponent(z, 0);
    for (int part = 0; part < 2; part++) {
        double whole = rint(z.mantissa.re.hi);
        *odd ^= 2 * rint(whole / 2) != whole;
        z.mantissa.re = sew_dd_sum(z.mantissa.re.hi - whole, z.mantissa.re.lo);
    }
    return sew_fine_normalise(z);
}

sew_fine sew_fine_sin_pi(sew_fine z) {
    bool odd;
    sew_fine sine, cosine;
    sew_fine_sin_cos(&sine, &cosine, sew_fine_mul(sew_fine_fraction(&odd, z), sew_fine_pi()));
    return odd ? sew_fine_neg(sine) : sine;
}
