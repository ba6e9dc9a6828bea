#include "reference/exact/taylor.h"

#include "reference/exact/elementary.h"
#include "reference/exact/equation.h"

enum { MAX_POLYLOG_STEPS = 256 };

static bool is_small_polylog(slong *s, const sew_field *field, const sew_exact_call *call) {
    return call->function == SEW_POLYLOG && sew_exact_is_integer(s, field, call->parameters[0]) &&
           FLINT_ABS(*s) <= MAX_POLYLOG_STEPS;
}

slong sew_call_pole(const sew_field *field, const sew_exact_call *call) {
    slong s;
    if (!call->singular) {
        return 0;
    }
    if (is_small_polylog(&s, field, call)) {
        return s <= 0 ? 1 - s : -1;
    }
    sew_function f = call->function;
    return f == SEW_GAMMA || f == SEW_DIGAMMA || f == SEW_ZETA ? 1 : -1;
}

static const sew_exact *zeta_at(sew_field *field, slong n) {
    return sew_exact_apply(field, SEW_ZETA, sew_exact_fraction(field, n, 1));
}

/* Names the coefficients `from` and on of the series of digamma or zeta, without a pole at 1. */
static void opaque_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                          slong from, slong length) {
    if (from >= length || !sew_field_spend(field, 16 * (double)(length * length))) {
        return;
    }
    acb_poly_t series;
    acb_t ball;
    acb_poly_init(series);
    acb_init(ball);
    acb_poly_set_coeff_acb(series, 0, &call->at->ball);
    acb_poly_set_coeff_si(series, 1, 1);
    if (call->function == SEW_ZETA) {
        acb_poly_zeta_series(series, series, &field->one->ball, call->singular, length,
                             field->precision);
    } else {
        acb_poly_digamma_series(series, series, length, field->precision);
    }
    for (slong k = from; k < length; k++) {
        acb_poly_get_coeff_acb(ball, series, k);
        c[k] = sew_call_opaque(field, call, k, ball);
    }
    acb_poly_clear(series);
    acb_clear(ball);
}

/* digamma(u + 1) = digamma(u) + 1/u brings related points to the same atoms. */
static void digamma_series(const sew_exact **c, sew_field *field, const sew_exact *at,
                           slong length) {
    slong shift = sew_gamma_shift(field, at);
    sew_exact_call base = {.function = SEW_DIGAMMA, .at = sew_exact_shift(field, at, -shift)};
    bool at_one = acb_is_one(&base.at->ball);
    opaque_series(c, field, &base, 0, at_one ? FLINT_MIN(length, 1) : length);
    for (slong k = 1; at_one && k < length; k++) {
        c[k] = sew_exact_scale(field, zeta_at(field, k + 1), k % 2 ? 1 : -1, 1);
    }
    for (slong j = FLINT_MIN(shift, 0); j < FLINT_MAX(shift, 0); j++) {
        const sew_exact *ratio = sew_exact_div(field, sew_exact_fraction(field, -1, 1),
                                               sew_exact_shift(field, base.at, j));
        const sew_exact *term = sew_exact_fraction(field, shift > 0 ? -1 : 1, 1);
        for (slong k = 0; k < length; k++) {
            term = sew_exact_mul(field, term, ratio);
            c[k] = sew_exact_add(field, c[k], term);
        }
    }
}

/* digamma(at + t) + 1/t at a pole is digamma(1 - at - t) + 1/t - pi cot(pi t). */
static void digamma_without_pole(const sew_exact **c, sew_field *field, const sew_exact *at,
                                 slong length) {
    digamma_series(c, field, sew_exact_sub(field, field->one, at), length);
    for (slong k = 1; k < length; k += 2) {
        c[k] = sew_exact_sub(field, sew_exact_scale(field, zeta_at(field, k + 1), 2, 1), c[k]);
    }
}

static bool is_gamma_pole(const sew_exact *at) {
    return acb_is_int(&at->ball) && arb_is_nonpositive(acb_realref(&at->ball));
}

/* gamma and rgamma, but for a factor t at a pole, are c[0] exp(+-integral of digamma). */
static void gamma_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                         slong length) {
    const sew_exact **slope = sew_field_array(field, length);
    bool pole = is_gamma_pole(call->at), reciprocal = call->function == SEW_RGAMMA;
    if (pole && reciprocal) {
        c++;
        length--;
    }
    if (!slope || length == 0) {
        return;
    }
    (pole ? digamma_without_pole : digamma_series)(slope, field, call->at, length - 1);
    if (pole) {
        const sew_exact *mirror = sew_exact_sub(field, field->one, call->at);
        bool even = arf_is_int_2exp_si(arb_midref(acb_realref(&call->at->ball)), 1);
        c[0] = sew_exact_apply(field, reciprocal ? SEW_GAMMA : SEW_RGAMMA, mirror);
        c[0] = sew_exact_scale(field, c[0], even ? 1 : -1, 1);
    } else {
        c[0] = sew_call_value(field, call);
    }
    for (slong n = 1; n < length; n++) {
        c[n] = sew_exact_scale(field, sew_exact_convolve(field, slope, c + n - 1, n),
                               reciprocal ? -1 : 1, (ulong)n);
    }
}

static void zeta_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                        slong length) {
    if (!call->singular) {
        c[0] = sew_call_value(field, call);
        opaque_series(c, field, call, 1, length);
        return;
    }
    c[0] = field->one;
    if (length > 1) {
        digamma_series(c + 1, field, field->one, 1);
        c[1] = sew_exact_scale(field, c[1], -1, 1);
        opaque_series(c + 1, field, call, 1, length - 1);
    }
}

/* From u (1 + W) W' = W; at 0 the coefficients are (-n)^(n - 1) / n!. */
static void lambertw_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                            slong length) {
    const sew_exact **q = sew_field_array(field, length), **slope = sew_field_array(field, length);
    if (!q || !slope) {
        return;
    }
    c[0] = sew_call_value(field, call);
    bool origin = sew_exact_is_zero(c[0]);
    const sew_exact *inverse_factorial = field->one, *previous = field->zero;
    for (slong n = 1; n < length; n++) {
        if (origin) {
            inverse_factorial = sew_exact_scale(field, inverse_factorial, 1, (ulong)n);
            c[n] = sew_exact_mul(field, inverse_factorial,
                                 sew_exact_power(field, sew_exact_fraction(field, -n, 1), n - 1));
            continue;
        }
        const sew_exact *current = sew_exact_shift(field, c[n - 1], n == 1);
        q[n - 1] = sew_exact_add(field, sew_exact_mul(field, call->at, current), previous);
        previous = current;
        const sew_exact *rest = sew_exact_convolve(field, slope, q + n - 1, n - 1);
        slope[n - 1] = sew_exact_div(field, sew_exact_sub(field, c[n - 1], rest), q[0]);
        c[n] = sew_exact_scale(field, slope[n - 1], 1, (ulong)n);
    }
}

static const sew_exact *polylog_at(sew_field *field, const sew_exact_call *call,
                                   const sew_exact *s) {
    sew_exact_call other = *call;
    other.parameters[0] = s;
    return sew_call_value(field, &other);
}

static void polylog_at_zero(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                            slong length) {
    slong s;
    bool integer = is_small_polylog(&s, field, call);
    for (slong n = 1; n < length; n++) {
        size_t mark = field->count;
        const sew_exact *base = sew_exact_fraction(field, n, 1);
        if (integer) {
            c[n] = sew_exact_power(field, base, -s);
        } else {
            const sew_exact *log = sew_exact_apply(field, SEW_LOG, base);
            log = sew_exact_scale(field, log, -1, 1);
            c[n] = sew_exact_exp(field, sew_exact_mul(field, log, call->parameters[0]));
        }
        sew_field_collect(field, mark, c + n, 1);
    }
}

/* Li_(s - 1) = u Li_s', up or down from Li_0 = 1 / (1 - u) - 1. Going down uses up a term for each
 * step at an ordinary point, and deepens the pole at 1. */
static void polylog_by_steps(const sew_exact **result, sew_field *field, const sew_exact_call *call,
                             slong s, slong length) {
    slong count = length + FLINT_MAX(-s, 0) + 1, lowest = call->singular ? -1 : 0;
    const sew_exact **c = sew_field_array(field, count), *u = call->at;
    if (!c) {
        return;
    }
    size_t mark = field->count;
    if (call->singular) {
        c[0] = c[1] = sew_exact_fraction(field, -1, 1);
    } else {
        const sew_exact *ratio = sew_exact_power(field, sew_exact_sub(field, field->one, u), -1);
        for (slong n = 0; n < count; n++) {
            c[n] = n ? sew_exact_mul(field, c[n - 1], ratio) : ratio;
        }
        c[0] = sew_exact_mul(field, ratio, u);
    }
    for (slong level = 1; level <= s; level++) {
        const sew_exact *lower = c[0], *slope = field->zero;
        c[0] = polylog_at(field, call, sew_exact_fraction(field, level, 1));
        for (slong n = 1; n < count; n++) {
            slope = sew_exact_div(field, sew_exact_sub(field, lower, slope), u);
            lower = c[n];
            c[n] = sew_exact_scale(field, slope, 1, (ulong)n);
        }
        sew_field_collect(field, mark, c, count);
    }
    for (slong level = 0; level > s; level--) {
        const sew_exact *below = field->zero;
        for (slong n = 0, skip = !call->singular; n < count; n++) {
            const sew_exact *slope = sew_exact_scale(field, c[n + skip], lowest + n + skip, 1);
            c[n] = sew_exact_add(field, sew_exact_mul(field, slope, u), below);
            below = slope;
        }
        lowest -= call->singular;
        sew_field_collect(field, mark, c, count);
    }
    for (slong n = 0; n < length; n++) {
        result[n] = c[n];
    }
}

/* With D = u d/du, the coefficient n is D (D - 1) ... (D - n + 1) Li_s / (n! u^n). */
static void polylog_by_differences(const sew_exact **c, sew_field *field,
                                   const sew_exact_call *call, slong length) {
    size_t mark = field->count;
    for (slong n = 0; n < length; n++) {
        c[n] = polylog_at(field, call, sew_exact_shift(field, call->parameters[0], -n));
        sew_field_spend(field, 1024);
    }
    for (slong n = 1; n < length && field->status == SEW_OK; n++) {
        const sew_exact *step = sew_exact_power(field, sew_exact_scale(field, call->at, n, 1), -1);
        for (slong j = length - 1; j >= n; j--) {
            const sew_exact *term = sew_exact_scale(field, c[j - 1], n - 1, 1);
            c[j] = sew_exact_mul(field, sew_exact_sub(field, c[j], term), step);
        }
        sew_field_collect(field, mark, c, length);
    }
}

static void polylog_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                           slong length) {
    slong s;
    if (sew_exact_is_zero(call->at) && sew_call_is_principal(call)) {
        polylog_at_zero(c, field, call, length);
    } else if (is_small_polylog(&s, field, call)) {
        polylog_by_steps(c, field, call, s, length);
    } else {
        polylog_by_differences(c, field, call, length);
    }
}

static void equation_series(const sew_exact **c, sew_field *field, const sew_exact_call *call,
                            slong length) {
    sew_equation equation;
    if (length == 1) {
        c[0] = sew_call_value(field, call);
    } else if (sew_equation_init(&equation, field, call, length)) {
        for (slong n = 0; n < length; n++) {
            c[n] = sew_equation_next(field, &equation, c, n);
        }
    }
}

const sew_exact **sew_taylor(sew_field *field, const sew_exact_call *call, slong length) {
    const sew_exact **c = sew_field_array(field, length);
    if (!c) {
        return NULL;
    }
    if (sew_has_equation(call->function)) {
        equation_series(c, field, call, length);
    } else if (call->function == SEW_DIGAMMA && call->singular) {
        c[0] = sew_exact_fraction(field, -1, 1);
        digamma_without_pole(c + 1, field, call->at, length - 1);
    } else if (call->function == SEW_DIGAMMA) {
        digamma_series(c, field, call->at, length);
    } else if (call->function == SEW_LGAMMA) {
        c[0] = sew_call_value(field, call);
        digamma_series(c + 1, field, call->at, length - 1);
        for (slong n = 2; n < length; n++) {
            c[n] = sew_exact_scale(field, c[n], 1, (ulong)n);
        }
    } else if (call->function == SEW_ZETA) {
        zeta_series(c, field, call, length);
    } else if (call->function == SEW_LAMBERTW) {
        lambertw_series(c, field, call, length);
    } else if (call->function == SEW_POLYLOG) {
        polylog_series(c, field, call, length);
    } else {
        gamma_series(c, field, call, length);
    }
    return field->status == SEW_OK ? c : NULL;
}
