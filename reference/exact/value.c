#include "reference/exact/value.h"

#include "reference/ball/function.h"
#include "reference/ball/place.h"
#include "reference/exact/elementary.h"

#if __FLINT_RELEASE >= 30000
#include <flint/bernoulli.h>
#else
#include <bernoulli.h>
#endif

enum { MAX_SHIFT = 64, MAX_FACTORIAL = 20000, MAX_BERNOULLI = 256 };

static bool differ_by_integer(sew_field *field, const sew_exact *a, const sew_exact *b) {
    slong difference;
    return sew_exact_is_integer(&difference, field, sew_exact_sub(field, a, b));
}

static int integer_differences(sew_field *field, const sew_exact *const *p) {
    const sew_exact *sum = sew_exact_add(field, p[0], p[1]);
    return (differ_by_integer(field, p[0], p[1]) ? ACB_HYPGEOM_2F1_AB : 0) |
           (differ_by_integer(field, p[0], p[2]) ? ACB_HYPGEOM_2F1_AC : 0) |
           (differ_by_integer(field, p[1], p[2]) ? ACB_HYPGEOM_2F1_BC : 0) |
           (differ_by_integer(field, sum, p[2]) ? ACB_HYPGEOM_2F1_ABC : 0);
}

static void enclose(acb_t value, sew_field *field, const sew_exact_call *call) {
    sew_ball_call ball = {
        .function = call->function, .multivalued = call->multivalued, .branch = call->branch};
    for (int k = 0; k < sew_function_lookup(call->function)->parameter_count; k++) {
        ball.parameters[k] = &call->parameters[k]->ball;
    }
    if (call->function == SEW_HYP2F1) {
        ball.integer_differences = integer_differences(field, call->parameters);
    }
    if (!sew_field_spend(field, 16)) {
        acb_indeterminate(value);
    } else if (call->singular) {
        sew_ball_principal(value, &ball, &call->at->ball, field->precision);
    } else {
        sew_ball_function(value, &ball, &call->at->ball, field->precision);
    }
}

const sew_exact *sew_exact_apply(sew_field *field, sew_function function, const sew_exact *at) {
    return sew_call_value(field, &(sew_exact_call){.function = function, .at = at});
}

bool sew_call_is_on_axis(int64_t *interval, const sew_exact_call *call) {
    sew_place place;
    if (!call->at ||
        !sew_ball_place(&place, sew_function_lookup(call->function)->singular, &call->at->ball)) {
        return false;
    }
    *interval = place.interval;
    return place.side == 0;
}

const sew_exact *sew_call_opaque(sew_field *field, const sew_exact_call *call, slong order,
                                 const acb_t ball) {
    sew_branch branch = call->multivalued ? call->branch : (sew_branch){0};
    /* On the axis, one sheet can be written from either side. */
    int64_t interval;
    if (branch.side < 0 && sew_call_is_on_axis(&interval, call)) {
        sew_branch_cross(&branch, call->function, interval);
    }
    sew_atom atom = {SEW_ATOM_OPAQUE,
                     {call->function, order, branch.turns, branch.flipped, branch.side},
                     {call->at, call->parameters[0], call->parameters[1], call->parameters[2]},
                     NULL};
    return sew_exact_atom(field, &atom, ball);
}

/* sin, cos, sinh or cosh from the exponential. */
static const sew_exact *wave(sew_field *field, sew_function function, const sew_exact *at) {
    bool circular = function == SEW_SIN || function == SEW_COS;
    const sew_exact *up = sew_exact_exp(field, circular ? sew_exact_mul(field, field->i, at) : at);
    const sew_exact *down = sew_exact_div(field, field->one, up);
    if (function == SEW_COS || function == SEW_COSH) {
        return sew_exact_scale(field, sew_exact_add(field, up, down), 1, 2);
    }
    const sew_exact *half = sew_exact_scale(field, sew_exact_sub(field, up, down), 1, 2);
    return circular ? sew_exact_div(field, half, field->i) : half;
}

const sew_exact *sew_call_cofactor(sew_field *field, const sew_exact_call *call,
                                   const acb_t value) {
    const sew_exact *square = sew_exact_mul(field, call->at, call->at);
    acb_t hint;
    acb_init(hint);
    if (call->function == SEW_ASINH) {
        acb_cosh(hint, value, field->precision);
        square = sew_exact_shift(field, square, 1);
    } else if (call->function == SEW_ACOSH) {
        acb_sinh(hint, value, field->precision);
        square = sew_exact_shift(field, square, -1);
    } else {
        (call->function == SEW_ASIN ? acb_cos : acb_sin)(hint, value, field->precision);
        acb_mul_si(hint, hint, call->function == SEW_ASIN ? 1 : -1, field->precision);
        square = sew_exact_sub(field, field->one, square);
    }
    const sew_exact *root = sew_exact_root(field, square, hint);
    acb_clear(hint);
    return root;
}

/* The y in the ball `value` for which exp(rate y) = power. */
static const sew_exact *solve_exp(sew_field *field, const sew_exact *rate, const sew_exact *power,
                                  const acb_t value) {
    if (!power->form) {
        return &field->unknown;
    }
    acb_t exponent;
    acb_init(exponent);
    acb_mul(exponent, value, &rate->ball, field->precision);
    const sew_exact *y = sew_exact_div(field, sew_exact_log(field, power, exponent), rate);
    acb_clear(exponent);
    return y;
}

static const sew_exact *inverse_wave(sew_field *field, const sew_exact_call *call,
                                     const acb_t value) {
    const sew_exact *root = sew_call_cofactor(field, call, value), *u = call->at, *i = field->i;
    if (call->function == SEW_ASIN) {
        return solve_exp(field, i, sew_exact_add(field, root, sew_exact_mul(field, i, u)), value);
    }
    if (call->function == SEW_ACOS) {
        return solve_exp(field, i, sew_exact_sub(field, u, sew_exact_mul(field, i, root)), value);
    }
    return solve_exp(field, field->one, sew_exact_add(field, u, root), value);
}

static const sew_exact *inverse_ratio(sew_field *field, const sew_exact_call *call,
                                      const acb_t value) {
    bool circular = call->function == SEW_ATAN || call->function == SEW_ACOT;
    const sew_exact *unit = circular ? field->i : field->one;
    const sew_exact *v = sew_exact_mul(field, unit, call->at);
    const sew_exact *power =
        sew_exact_div(field, sew_exact_shift(field, v, 1), sew_exact_sub(field, field->one, v));
    if (call->function == SEW_ACOT) {
        power = sew_exact_div(field, field->one, power);
    }
    if (call->function == SEW_ACOT || call->function == SEW_ACOTH) {
        power = sew_exact_scale(field, power, -1, 1);
    }
    return solve_exp(field, sew_exact_scale(field, unit, 2, 1), power, value);
}

slong sew_gamma_shift(const sew_field *field, const sew_exact *at) {
    const arf_struct *re = arb_midref(acb_realref(&at->ball));
    bool gains = field->symbolic && at->form && arf_is_finite(re);
    return gains && arf_cmpabs_ui(re, MAX_SHIFT) <= 0 ? arf_get_si(re, ARF_RND_CEIL) - 1 : 0;
}

static const sew_exact *gamma_form(sew_field *field, const sew_exact *at) {
    slong top, bottom;
    if (sew_exact_is_integer(&top, field, at) && top > 0 && top <= MAX_FACTORIAL) {
        fmpz_t factorial;
        fmpz_init(factorial);
        fmpz_fac_ui(factorial, (ulong)top - 1);
        const sew_exact *result = sew_exact_integer(field, factorial);
        fmpz_clear(factorial);
        return result;
    }
    slong shift = sew_gamma_shift(field, at);
    sew_exact_call base = {.function = SEW_GAMMA, .at = sew_exact_shift(field, at, -shift)};
    const sew_exact *result;
    bool fraction = sew_exact_is_fraction(&top, &bottom, field, base.at);
    if (fraction && top == 1 && bottom == 2) {
        result = sew_exact_root(field, field->pi, NULL);
    } else if (fraction && 2 * top > bottom && top < bottom) { /* by reflection */
        const sew_exact *sine = wave(field, SEW_SIN, sew_exact_mul(field, field->pi, base.at));
        result = gamma_form(field, sew_exact_sub(field, field->one, base.at));
        result = sew_exact_div(field, field->pi, sew_exact_mul(field, sine, result));
    } else {
        acb_t ball;
        acb_init(ball);
        enclose(ball, field, &base);
        result = sew_call_opaque(field, &base, 0, ball);
        acb_clear(ball);
    }
    for (slong k = FLINT_MIN(shift, 0); k < FLINT_MAX(shift, 0); k++) {
        const sew_exact *factor = sew_exact_shift(field, base.at, k);
        result = (shift > 0 ? sew_exact_mul : sew_exact_div)(field, result, factor);
    }
    return result;
}

static const sew_exact *zeta_form(sew_field *field, const sew_exact *at) {
    slong n;
    if (!sew_exact_is_integer(&n, field, at) || FLINT_ABS(n) > MAX_BERNOULLI || (n > 0 && n % 2)) {
        return NULL;
    }
    fmpq_t number;
    fmpq_init(number);
    bernoulli_fmpq_ui(number, (ulong)(n > 0 ? n : 1 - n));
    const sew_exact *bernoulli = sew_exact_rational(field, number);
    fmpq_clear(number);
    if (n <= 0) {
        return sew_exact_scale(field, bernoulli, n % 2 ? -1 : 1, (ulong)(1 - n));
    }
    const sew_exact *turn = sew_exact_scale(field, sew_exact_mul(field, field->i, field->pi), 2, 1);
    const sew_exact *product = sew_exact_mul(field, bernoulli, sew_exact_power(field, turn, n));
    return sew_exact_div(field, sew_exact_scale(field, product, -1, 2),
                         gamma_form(field, sew_exact_shift(field, at, 1)));
}

slong sew_call_degree(const sew_field *field, const sew_exact_call *call) {
    int count = call->function == SEW_HYP2F1 ? 2 : call->function == SEW_HYP1F1;
    slong degree = -1, upper;
    for (int k = 0; k < count; k++) {
        if (sew_exact_is_integer(&upper, field, call->parameters[k]) && upper <= 0 &&
            (degree < 0 || -upper < degree)) {
            degree = -upper;
        }
    }
    return degree;
}

static const sew_exact *hypergeometric_polynomial(sew_field *field, const sew_exact_call *call) {
    slong degree = sew_call_degree(field, call);
    if (degree < 0 || degree > MAX_SHIFT) {
        return NULL;
    }
    int lower = sew_function_lookup(call->function)->parameter_count - 1;
    const sew_exact *sum = field->one;
    for (slong k = degree - 1; k >= 0; k--) {
        sum = sew_exact_scale(field, sew_exact_mul(field, sum, call->at), 1, (ulong)k + 1);
        for (int j = 0; j <= lower; j++) {
            const sew_exact *factor = sew_exact_shift(field, call->parameters[j], k);
            sum = (j < lower ? sew_exact_mul : sew_exact_div)(field, sum, factor);
        }
        sum = sew_exact_shift(field, sum, 1);
    }
    return sum;
}

/* W(k e^k) = k. The map is one to one within 1/16 of an integer other than -1. */
static const sew_exact *lambertw_form(sew_field *field, const sew_exact_call *call,
                                      const acb_t value) {
    fmpz_t whole;
    fmpz_init(whole);
    const sew_exact *result = NULL;
    if (mag_cmp_2exp_si(arb_radref(acb_realref(value)), -6) < 0 &&
        mag_cmp_2exp_si(arb_radref(acb_imagref(value)), -6) < 0 &&
        acb_get_unique_fmpz(whole, value)) {
        const sew_exact *k = sew_exact_integer(field, whole);
        const sew_exact *product = sew_exact_mul(field, k, sew_exact_exp(field, k));
        result = sew_exact_equal(field, product, call->at) ? k : NULL;
    }
    fmpz_clear(whole);
    return result;
}

static const sew_exact *polylog_form(sew_field *field, const sew_exact_call *call,
                                     const acb_t value) {
    slong s;
    if (call->singular) {
        return sew_exact_apply(field, SEW_ZETA, call->parameters[0]);
    }
    if (!sew_exact_is_integer(&s, field, call->parameters[0]) || s != 1) {
        return NULL;
    }
    return solve_exp(field, sew_exact_fraction(field, -1, 1),
                     sew_exact_sub(field, field->one, call->at), value);
}

/* The same value in terms of simpler ones, or NULL. */
static const sew_exact *simpler(sew_field *field, const sew_exact_call *call, const acb_t value) {
    const sew_exact *u = call->at;
    switch (call->function) {
    case SEW_EXP:
        return sew_exact_exp(field, u);
    case SEW_EXPM1:
        return sew_exact_shift(field, sew_exact_exp(field, u), -1);
    case SEW_LOG:
        return sew_exact_log(field, u, value);
    case SEW_LOG1P:
        return sew_exact_log(field, sew_exact_shift(field, u, 1), value);
    case SEW_SQRT:
        return sew_exact_root(field, u, value);
    case SEW_SINC:
        return sew_exact_div(field, wave(field, SEW_SIN, u), u);
    case SEW_SIN:
    case SEW_COS:
    case SEW_SINH:
    case SEW_COSH:
        return wave(field, call->function, u);
    case SEW_ASIN:
    case SEW_ACOS:
    case SEW_ASINH:
    case SEW_ACOSH:
        return inverse_wave(field, call, value);
    case SEW_ATAN:
    case SEW_ACOT:
    case SEW_ATANH:
    case SEW_ACOTH:
        return inverse_ratio(field, call, value);
    case SEW_GAMMA:
        return gamma_form(field, u);
    case SEW_RGAMMA:
        return sew_exact_div(field, field->one, gamma_form(field, u));
    case SEW_LGAMMA:
        return solve_exp(field, field->one, gamma_form(field, u), value);
    case SEW_ZETA:
        return zeta_form(field, u);
    case SEW_POLYLOG:
        return polylog_form(field, call, value);
    case SEW_LAMBERTW:
        return lambertw_form(field, call, value);
    case SEW_ERFC:
        return sew_exact_sub(field, field->one, sew_exact_apply(field, SEW_ERF, u));
    default:
        return hypergeometric_polynomial(field, call);
    }
}

/* The value at 0 where it is a simple one, or NULL. */
static const sew_exact *value_at_zero(sew_field *field, const sew_exact_call *call) {
    switch (call->function) {
    case SEW_SINC:
    case SEW_HYP1F1:
    case SEW_HYP2F1:
        return field->one;
    case SEW_ELLIPK:
    case SEW_ELLIPE:
        return sew_exact_scale(field, field->pi, 1, 2);
    case SEW_BESSEL_J:
    case SEW_BESSEL_I:
        if (call->multivalued) {
            return NULL;
        }
        return sew_exact_is_zero(call->parameters[0]) ? field->one : field->zero;
    case SEW_POLYLOG:
    case SEW_LAMBERTW:
        return field->zero;
    default:
        return sew_function_lookup(call->function)->parity == SEW_ODD ? field->zero : NULL;
    }
}

const sew_exact *sew_call_value(sew_field *field, const sew_exact_call *call) {
    if (call->singular && call->function == SEW_LAMBERTW) {
        return sew_exact_fraction(field, -1, 1);
    }
    acb_t ball;
    acb_init(ball);
    enclose(ball, field, call);
    const sew_exact *result = NULL;
    if (acb_is_finite(ball) && sew_exact_is_zero(call->at) && sew_call_is_principal(call)) {
        result = value_at_zero(field, call);
    }
    if (!result && (!field->symbolic || !acb_is_finite(ball) || acb_is_zero(ball))) {
        result = sew_exact_make(field, ball, NULL);
    }
    if (!result) {
        const sew_exact *equal = simpler(field, call, ball);
        result = equal && equal->form ? sew_exact_as(field, ball, equal)
                                      : sew_call_opaque(field, call, 0, ball);
    }
    acb_clear(ball);
    return result;
}
