/* The fine logarithm and square root, and the inverse functions made of them. */
#include "src/kernel/elementary.h"

static sew_cdd from_above(sew_cdd m) {
    return m.im.hi == 0 ? sew_cdd_from_dd(m.re) : m;
}

/* How far the logarithm moves over a disc; infinite if that holds 0. */
static double log_spread(double size, double radius) {
    double least = size * (1 - 4 * SEW_EPSILON) - radius;
    return least > 0 ? radius / least : INFINITY;
}

/* For |z| < 1/4 and an exponent of 0. */
static sew_fine small_log1p(sew_fine z) {
    sew_cdd m = z.mantissa;
    sew_dd excess = sew_dd_add(sew_dd_scale(m.re, 2), sew_cdd_norm(m));
    sew_cdd value = {sew_dd_scale(sew_dd_log1p(excess), 0.5),
                     sew_dd_atan2(m.im, sew_dd_add_d(m.re, 1))};
    double error = log_spread(sew_modulus(1 + sew_cdd_value(m)), z.error);
    return sew_fine_normalise((sew_fine){value, error + SEW_DD_EPSILON * sew_cdd_abs(m), 0});
}

sew_fine sew_fine_log(sew_fine z) {
    if (z.exponent == 0 && sew_taxicab(sew_cdd_value(z.mantissa) - 1) + z.error < 0.2) {
        return sew_fine_log1p(sew_fine_add_d(z, -1));
    }
    double error = log_spread(sew_cdd_abs(z.mantissa), z.error);
    if (!(error < INFINITY)) {
        return sew_fine_invalid();
    }
    sew_cdd value = sew_cdd_log(from_above(z.mantissa));
    if (z.exponent != 0) {
        value = sew_cdd_add_dd(value, sew_dd_mul_d(sew_dd_ln2(), (double)z.exponent));
    }
    error += SEW_DD_EPSILON * (0.5 + sew_cdd_abs(value));
    return sew_fine_normalise((sew_fine){value, error, 0});
}

sew_fine sew_fine_log_below(sew_fine z) {
    return sew_fine_conj(sew_fine_log(sew_fine_conj(z)));
}

sew_fine sew_fine_log1p(sew_fine z) {
    if (z.exponent < 0) {
        return sew_fine_widen(z, 0x1p-124, z);
    }
    return sew_fine_reach(z) < 0.25 ? small_log1p(z) : sew_fine_log(sew_fine_add_d(z, 1));
}

sew_fine sew_fine_sqrt(sew_fine z) {
    z = sew_fine_with_exponent(z, z.exponent - z.exponent % 2);
    double size = sew_cdd_abs(z.mantissa);
    if (!(z.error < size * (1 - 4 * SEW_EPSILON))) {
        return sew_fine_normalise((sew_fine){.error = sqrt(size + z.error), z.exponent / 2});
    }
    sew_fine root = {sew_cdd_sqrt(from_above(z.mantissa)), 0, 0};
    /* The residual gives the error, which is 0 for a square and tiny next to one. */
    sew_fine miss = sew_fine_sub((sew_fine){z.mantissa, 0, 0}, sew_fine_mul(root, root));
    double radius = z.error + sew_fine_reach(miss) * 1.01;
    if (radius < SEW_LEAST_ERROR && !sew_fine_is_zero(miss)) {
        radius = SEW_LEAST_ERROR;
    }
    root.error = radius / (sqrt(size) + sqrt(fmax(size - radius, 0)));
    root.exponent = z.exponent / 2;
    return sew_fine_normalise(root);
}

/* sqrt(1 - z) for z in the closed upper half-plane. */
static sew_fine root_of_complement(sew_fine z) {
    return sew_fine_conj(sew_fine_sqrt(sew_fine_complement(sew_fine_conj(z))));
}

/* log(1 + z), where rounding may have left z just below the axis that it belongs above. */
static sew_fine upper_log1p(sew_fine z) {
    return sew_fine_log1p(z.mantissa.im.hi < 0 ? sew_fine_conj(z) : z);
}

sew_fine sew_fine_asin(sew_fine z) {
    /* i asinh(w) = i log1p(w + w^2 / (1 + sqrt(1 + w^2))), where Re w >= 0 and nothing cancels. */
    sew_fine w = sew_fine_div_i(z);
    sew_fine root = sew_fine_mul(root_of_complement(z), sew_fine_sqrt(sew_fine_add_d(z, 1)));
    sew_fine excess = sew_fine_reach(z) < 0.5
                          ? sew_fine_div(sew_fine_mul(w, w), sew_fine_add_d(root, 1))
                          : sew_fine_add_d(root, -1);
    return sew_fine_mul_i(sew_fine_log1p(sew_fine_add(w, excess)));
}

sew_fine sew_fine_acosh(sew_fine z) {
    sew_fine less = sew_fine_add_d(z, -1);
    sew_fine root = sew_fine_mul(sew_fine_sqrt(less), sew_fine_sqrt(sew_fine_add_d(z, 1)));
    return upper_log1p(sew_fine_add(less, root));
}

sew_fine sew_fine_acos(sew_fine z) {
    return sew_fine_div_i(sew_fine_acosh(z));
}

sew_fine sew_fine_atanh(sew_fine z) {
    sew_fine below = sew_fine_conj(sew_fine_log1p(sew_fine_neg(sew_fine_conj(z))));
    return sew_fine_ldexp(sew_fine_sub(sew_fine_log1p(z), below), -1);
}

sew_fine sew_fine_acoth(sew_fine z) {
    if (sew_fine_reach(z) > 2) {
        return sew_fine_conj(sew_fine_atanh(sew_fine_conj(sew_fine_inverse(z))));
    }
    return sew_fine_sub(sew_fine_atanh(z), sew_fine_pi_i(0.5));
}
