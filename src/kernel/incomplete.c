/* The error functions and the exponential, sine and cosine integrals: all are incomplete gamma
 * functions, with a power series inside a parabola and Legendre's continued fraction outside. */
#include "src/kernel/special.h"
#include "src/number/tables.h"

/* The series loses exp(|w| + Re w) to cancellation. Far out along the negative axis the fraction
 * serves as an asymptotic expansion, good to exp(-|w|). */
static bool suits_series(const sew_query *query, sew_fine w) {
    double complex at = sew_fine_value(w);
    double size = sew_modulus(at);
    return size < (query->fine ? 72 : 40) && size + creal(at) < (query->fine ? 16 : 8);
}

/* The sum of a (-w)^k / ((k + a) (b)_k), for (a, b) = (1/2, 1) or (1, 2). Both are means of
 * exp(-t w) over t in [0, 1], which bounds the slope. */
static sew_fine series(const sew_query *query, double a, double b, sew_fine w) {
    w = sew_fine_with_exponent(w, 0);
    double size = sew_cdd_abs(w.mantissa);
    sew_cdd term = sew_cdd_from(1);
    sew_cdd sum = sew_cdd_from(0);
    double rounding = 0;
    double last = 1;
    double tolerance = sew_query_tolerance(query) * 0x1p-12 * fmin(size, 1);
    for (int k = 0; k < 2 * size || last > tolerance * (1 + sew_taxicab(sew_cdd_value(sum))); k++) {
        sew_dd ratio = sew_dd_div_d(sew_dd_from(-(k + a)), (k + a + 1) * (k + b));
        term = sew_cdd_mul(term, sew_cdd_mul_dd(w.mantissa, ratio));
        sum = sew_cdd_add(sum, term);
        last = sew_taxicab(sew_cdd_value(term));
        rounding += (k + 2) * last;
    }
    double fall = w.error - w.mantissa.re.hi;
    double slope = fall > 0 ? exp(fall) / (2 + fall) : 0.5;
    double error = last + SEW_DD_EPSILON / 2 * rounding + slope * w.error;
    return sew_fine_add_d(sew_fine_normalise((sew_fine){sum, error, 0}), 1);
}

static sew_cdd next_continuant(sew_cdd whole, double part, sew_cdd pair[2]) {
    sew_cdd next = sew_cdd_sub(sew_cdd_mul(whole, pair[1]), sew_cdd_mul_d(pair[0], part));
    pair[0] = pair[1];
    pair[1] = next;
    return next;
}

/* exp(w) w^-a Gamma(a, w), which is near 1 / w. */
static sew_fine fraction(const sew_query *query, double a, sew_fine w) {
    double size = sew_cdd_abs(w.mantissa);
    if (!(w.error < size / 8)) {
        return sew_fine_invalid();
    }
    if (w.exponent > 0) {
        return sew_fine_widen(sew_fine_inverse(w), 0x1p-120, sew_fine_inverse(w));
    }
    sew_cdd above[2] = {sew_cdd_from(0), sew_cdd_from(1)};
    sew_cdd below[2] = {sew_cdd_from(1), sew_cdd_add_d(w.mantissa, 1 - a)};
    double determinant = 1;
    double step = 1;
    for (int k = 1; k < 64 && step > sew_query_tolerance(query); k++) {
        sew_cdd whole = sew_cdd_add_d(w.mantissa, 2 * k + 1 - a);
        determinant *= k * (k - a);
        step = determinant * size / sew_cdd_abs(below[1]);
        next_continuant(whole, k * (k - a), above);
        step /= sew_cdd_abs(next_continuant(whole, k * (k - a), below));
    }
    sew_cdd value = sew_cdd_div(above[1], below[1]);
    double relative = 8 * step + 0x1p-92 + 1.5 * w.error / size;
    return sew_fine_normalise((sew_fine){value, relative * sew_cdd_abs(value), 0});
}

sew_fine sew_error_function(const sew_query *query) {
    sew_fine z = query->z;
    sew_fine square = sew_fine_mul(z, z);
    sew_fine factor = sew_fine_mul(z, sew_fine_from_constant(sew_inverse_root_pi));
    bool complementary = query->function == SEW_ERFC;
    if (suits_series(query, square)) {
        /* The slope 2 exp(-z^2) / sqrt(pi) is far below that of the two factors. */
        sew_fine centre = sew_fine_midpoint(z);
        sew_fine value = series(query, 0.5, 1, sew_fine_mul(centre, centre));
        value = sew_fine_mul(sew_fine_mul(value, centre),
                             sew_fine_from_constant(sew_dd_scale(sew_inverse_root_pi, 2)));
        double slope = 1.13 * exp(sew_fine_radius(square) - creal(sew_fine_value(square)));
        value = sew_fine_widen(value, slope, (sew_fine){.error = z.error, .exponent = z.exponent});
        return complementary ? sew_fine_complement(value) : value;
    }
    /* erfc(z) on the right, and -erfc(-z) on the left. */
    sew_fine tail = sew_fine_mul(sew_fine_mul(factor, fraction(query, 0.5, square)),
                                 sew_fine_exp(sew_fine_neg(square)));
    double sign = z.mantissa.re.hi < 0 ? -1 : 1;
    return complementary ? sew_fine_add_d(tail, 1 - sign)
                         : sew_fine_add_d(sew_fine_neg(tail), sign);
}

/* Ein(w), the entire part of E1(w) = Ein(w) - log w - gamma. */
static sew_fine entire_part(const sew_query *query, sew_fine w) {
    return sew_fine_mul(w, series(query, 1, 2, w));
}

static sew_fine add_gamma(sew_fine logarithm) {
    return sew_fine_add(logarithm, sew_fine_from_constant(sew_euler_gamma));
}

/* E1(w), from below on its cut. */
static sew_fine e1(const sew_query *query, sew_fine w) {
    if (!suits_series(query, w)) {
        return sew_fine_mul(sew_fine_exp(sew_fine_neg(w)), fraction(query, 0, w));
    }
    if (sew_fine_holds_zero(w)) {
        return sew_fine_invalid();
    }
    /* The slope exp(-w) / w is far below those of the two terms. */
    sew_fine centre = sew_fine_midpoint(w);
    sew_fine value =
        sew_fine_sub(entire_part(query, centre), add_gamma(sew_fine_log_below(centre)));
    double spread = w.error / (sew_cdd_abs(w.mantissa) - w.error);
    return sew_fine_widen(value, spread * exp(sew_fine_radius(w) - creal(sew_fine_value(w))),
                          sew_fine_from_complex(1));
}

sew_fine sew_exponential_integral(const sew_query *query) {
    return sew_fine_sub(sew_fine_pi_i((double)query->turns + 1), e1(query, sew_fine_neg(query->z)));
}

sew_fine sew_circular_integral(const sew_query *query) {
    /* In the first quadrant: si(-z) = -si(z), and ci(-z) = ci(z) - pi i. */
    bool left = query->z.mantissa.re.hi < 0;
    sew_fine z = left ? sew_fine_neg(sew_fine_conj(query->z)) : query->z;
    bool small = sew_fine_reach(z) < 4;
    sew_fine (*part)(const sew_query *, sew_fine) = small ? entire_part : e1;
    sew_fine up = sew_fine_conj(part(query, sew_fine_conj(sew_fine_mul_i(z))));
    sew_fine down = z.mantissa.im.hi == 0 ? sew_fine_conj(up) : part(query, sew_fine_div_i(z));
    if (query->function == SEW_SI) {
        sew_fine value = sew_fine_ldexp(sew_fine_div_i(sew_fine_sub(up, down)), -1);
        value = small ? value : sew_fine_add(value, sew_fine_ldexp(sew_fine_pi(), -1));
        return left ? sew_fine_neg(sew_fine_conj(value)) : value;
    }
    sew_fine value = sew_fine_neg(sew_fine_ldexp(sew_fine_add(up, down), -1));
    value = small ? sew_fine_add(value, add_gamma(sew_fine_log(z))) : value;
    return sew_fine_add(left ? sew_fine_conj(value) : value,
                        sew_fine_pi_i((double)query->turns + left));
}
