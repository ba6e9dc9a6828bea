#include "reference/exact/equation.h"

#include "reference/exact/elementary.h"

enum { MAX_SEEDS = 4096 };

/* The coefficients of 1, u, u^2 beside y, y', y'', y''', but for the parameters. */
static const signed char EQUATIONS[SEW_FUNCTION_COUNT][4][3] = {
    [SEW_EXP] = {{0}, {-1}, {1}},
    [SEW_EXPM1] = {{0}, {-1}, {1}},
    [SEW_LOG] = {{0}, {1}, {0, 1}},
    [SEW_LOG1P] = {{0}, {1}, {1, 1}},
    [SEW_SQRT] = {{0}, {1}, {0, 2}},
    [SEW_SINC] = {{0, 1}, {2}, {0, 1}},
    [SEW_SIN] = {{1}, {0}, {1}},
    [SEW_COS] = {{1}, {0}, {1}},
    [SEW_SINH] = {{-1}, {0}, {1}},
    [SEW_COSH] = {{-1}, {0}, {1}},
    [SEW_ASIN] = {{0}, {0, -1}, {1, 0, -1}},
    [SEW_ACOS] = {{0}, {0, -1}, {1, 0, -1}},
    [SEW_ATAN] = {{0}, {0, 2}, {1, 0, 1}},
    [SEW_ACOT] = {{0}, {0, 2}, {1, 0, 1}},
    [SEW_ASINH] = {{0}, {0, 1}, {1, 0, 1}},
    [SEW_ACOSH] = {{0}, {0, -1}, {1, 0, -1}},
    [SEW_ATANH] = {{0}, {0, -2}, {1, 0, -1}},
    [SEW_ACOTH] = {{0}, {0, -2}, {1, 0, -1}},
    [SEW_ERF] = {{0}, {0, 2}, {1}},
    [SEW_ERFC] = {{0}, {0, 2}, {1}},
    [SEW_ERFI] = {{0}, {0, -2}, {1}},
    [SEW_EI] = {{0}, {1, -1}, {0, 1}},
    [SEW_SI] = {{0}, {0, 1}, {2}, {0, 1}},
    [SEW_CI] = {{0}, {0, 1}, {2}, {0, 1}},
    [SEW_AIRY_AI] = {{0, -1}, {0}, {1}},
    [SEW_AIRY_BI] = {{0, -1}, {0}, {1}},
    [SEW_BESSEL_J] = {{0, 0, 1}, {0, 1}, {0, 0, 1}},
    [SEW_BESSEL_Y] = {{0, 0, 1}, {0, 1}, {0, 0, 1}},
    [SEW_BESSEL_I] = {{0, 0, -1}, {0, 1}, {0, 0, 1}},
    [SEW_BESSEL_K] = {{0, 0, -1}, {0, 1}, {0, 0, 1}},
    [SEW_ELLIPK] = {{-1}, {4, -8}, {0, 4, -4}},
    [SEW_ELLIPE] = {{1}, {4, -4}, {0, 4, -4}},
    [SEW_HYP1F1] = {{0}, {0, -1}, {0, 1}},
    [SEW_HYP2F1] = {{0}, {0, -1}, {0, 1, -1}},
};

bool sew_has_equation(sew_function function) {
    const signed char *second = EQUATIONS[function][2];
    return second[0] || second[1] || second[2];
}

static bool is_bessel(sew_function function) {
    return function >= SEW_BESSEL_J && function <= SEW_BESSEL_K;
}

static void add_parameters(sew_equation *equation, sew_field *field, const sew_exact_call *call) {
    const sew_exact *const *a = call->parameters;
    if (is_bessel(call->function)) {
        equation->p[0][0] = sew_exact_scale(field, sew_exact_mul(field, a[0], a[0]), -1, 1);
    } else if (call->function == SEW_HYP1F1) {
        equation->p[0][0] = sew_exact_scale(field, a[0], -1, 1);
        equation->p[1][0] = a[1];
    } else if (call->function == SEW_HYP2F1) {
        equation->p[0][0] = sew_exact_scale(field, sew_exact_mul(field, a[0], a[1]), -1, 1);
        equation->p[1][0] = a[2];
        equation->p[1][1] =
            sew_exact_sub(field, equation->p[1][1], sew_exact_add(field, a[0], a[1]));
    }
}

static void set_polynomials(sew_equation *equation, sew_field *field, const sew_exact_call *call) {
    for (int j = 0; j <= SEW_EQUATION_ORDER; j++) {
        for (int i = 0; i <= SEW_EQUATION_DEGREE; i++) {
            slong entry = (slong)EQUATIONS[call->function][j][i];
            equation->p[j][i] = sew_exact_shift(field, field->zero, entry);
        }
    }
    add_parameters(equation, field, call);
    equation->top = 0;
    for (int j = 0; j <= SEW_EQUATION_ORDER; j++) {
        const sew_exact **p = equation->p[j];
        const sew_exact *step = sew_exact_mul(field, p[2], call->at);
        p[1] = sew_exact_add(field, p[1], step);
        p[0] = sew_exact_add(field, p[0], sew_exact_mul(field, p[1], call->at));
        p[1] = sew_exact_add(field, p[1], step);
        for (int i = 0; i <= SEW_EQUATION_DEGREE; i++) {
            equation->top =
                sew_exact_is_zero(p[i]) ? equation->top : FLINT_MAX(equation->top, j - i);
        }
    }
}

/* The same call with another function, and with `step` added to each parameter. */
static const sew_exact *relative(sew_field *field, const sew_exact_call *call,
                                 sew_function function, slong step) {
    sew_exact_call other = *call;
    other.function = function;
    for (int k = 0; k < sew_function_lookup(function)->parameter_count; k++) {
        other.parameters[k] = sew_exact_shift(field, call->parameters[k], step);
    }
    return sew_call_value(field, &other);
}

static const sew_exact *hypergeometric_coefficient(sew_field *field, const sew_exact_call *call,
                                                   slong n) {
    int lower = sew_function_lookup(call->function)->parameter_count - 1;
    const sew_exact *c = relative(field, call, call->function, n);
    size_t mark = field->count;
    for (slong k = 0; k < n; k++) {
        c = sew_exact_scale(field, c, 1, (ulong)k + 1);
        for (int j = 0; j <= lower; j++) {
            const sew_exact *factor = sew_exact_shift(field, call->parameters[j], k);
            c = (j < lower ? sew_exact_mul : sew_exact_div)(field, c, factor);
        }
    }
    sew_field_collect(field, mark, &c, 1);
    return c;
}

static const sew_exact *erf_slope(sew_field *field, const sew_exact_call *call) {
    const sew_exact *square = sew_exact_mul(field, call->at, call->at);
    square = sew_exact_scale(field, square, call->function == SEW_ERFI ? 1 : -1, 1);
    const sew_exact *slope =
        sew_exact_div(field, sew_exact_exp(field, square), sew_exact_root(field, field->pi, NULL));
    return sew_exact_scale(field, slope, call->function == SEW_ERFC ? -2 : 2, 1);
}

static const sew_exact *airy_slope(sew_field *field, const sew_exact_call *call) {
    acb_t ball;
    acb_init(ball);
    bool ai = call->function == SEW_AIRY_AI;
    acb_hypgeom_airy(NULL, ai ? ball : NULL, NULL, ai ? NULL : ball, &call->at->ball,
                     field->precision);
    const sew_exact *slope = sew_call_opaque(field, call, 1, ball);
    acb_clear(ball);
    return slope;
}

static const sew_exact *bessel_slope(sew_field *field, const sew_exact_call *call,
                                     const sew_exact *y) {
    const sew_exact *part =
        sew_exact_div(field, sew_exact_mul(field, call->parameters[0], y), call->at);
    const sew_exact *next = relative(field, call, call->function, 1);
    return (call->function == SEW_BESSEL_I ? sew_exact_add : sew_exact_sub)(field, part, next);
}

static const sew_exact *elliptic_slope(sew_field *field, const sew_exact_call *call,
                                       const sew_exact *y) {
    bool first = call->function == SEW_ELLIPK;
    const sew_exact *k = first ? y : relative(field, call, SEW_ELLIPK, 0);
    const sew_exact *e = first ? relative(field, call, SEW_ELLIPE, 0) : y;
    e = first ? sew_exact_div(field, e, sew_exact_sub(field, field->one, call->at)) : e;
    return sew_exact_div(field, sew_exact_scale(field, sew_exact_sub(field, e, k), 1, 2), call->at);
}

/* F'(at) on the sheet where F(at) = y, at a point where the equation does not give it. */
static const sew_exact *slope_of(sew_field *field, const sew_exact_call *call, const sew_exact *y) {
    const sew_exact *u = call->at, *one = field->one;
    switch (call->function) {
    case SEW_EXP:
        return y;
    case SEW_EXPM1:
        return sew_exact_exp(field, u);
    case SEW_LOG:
        return sew_exact_div(field, one, u);
    case SEW_LOG1P:
        return sew_exact_div(field, one, sew_exact_shift(field, u, 1));
    case SEW_SQRT:
        return sew_exact_div(field, sew_exact_fraction(field, 1, 2), y);
    case SEW_SINC:
        return sew_exact_div(field, sew_exact_sub(field, sew_exact_apply(field, SEW_COS, u), y), u);
    case SEW_SIN:
        return sew_exact_apply(field, SEW_COS, u);
    case SEW_COS:
        return sew_exact_scale(field, sew_exact_apply(field, SEW_SIN, u), -1, 1);
    case SEW_SINH:
        return sew_exact_apply(field, SEW_COSH, u);
    case SEW_COSH:
        return sew_exact_apply(field, SEW_SINH, u);
    case SEW_ASIN:
    case SEW_ACOS:
    case SEW_ASINH:
    case SEW_ACOSH:
        return sew_exact_div(field, one, sew_call_cofactor(field, call, &y->ball));
    case SEW_ATAN:
    case SEW_ACOT:
        return sew_exact_div(field,
                             sew_exact_fraction(field, call->function == SEW_ATAN ? 1 : -1, 1),
                             sew_exact_shift(field, sew_exact_mul(field, u, u), 1));
    case SEW_ATANH:
    case SEW_ACOTH:
        return sew_exact_div(field, one, sew_exact_sub(field, one, sew_exact_mul(field, u, u)));
    case SEW_ERF:
    case SEW_ERFC:
    case SEW_ERFI:
        return erf_slope(field, call);
    case SEW_EI:
        return sew_exact_div(field, sew_exact_exp(field, u), u);
    case SEW_SI:
        return sew_exact_apply(field, SEW_SINC, u);
    case SEW_CI:
        return sew_exact_div(field, sew_exact_apply(field, SEW_COS, u), u);
    case SEW_AIRY_AI:
    case SEW_AIRY_BI:
        return airy_slope(field, call);
    case SEW_ELLIPK:
    case SEW_ELLIPE:
        return elliptic_slope(field, call, y);
    default:
        return bessel_slope(field, call, y);
    }
}

/* u F' is sin u or cos u for the two integrals, so u F'' is its derivative less F'. */
static const sew_exact *integral_second(sew_field *field, const sew_exact_call *call,
                                        const sew_exact *slope) {
    sew_exact_call wave = {.function = call->function == SEW_SI ? SEW_SIN : SEW_COS,
                           .at = call->at};
    const sew_exact *rest = sew_exact_sub(field, slope_of(field, &wave, &field->unknown), slope);
    return sew_exact_div(field, sew_exact_scale(field, rest, 1, 2), call->at);
}

/* J_n and I_n start at 0 with (u/2)^|n| / |n|!, and J_-n is (-1)^n J_n. */
static void seed_bessel_at_zero(sew_equation *equation, sew_field *field,
                                const sew_exact_call *call, slong length) {
    slong order;
    if (!sew_exact_is_integer(&order, field, call->parameters[0])) {
        equation->first = length; /* an integer past every length */
        return;
    }
    equation->first = FLINT_ABS(order);
    slong sign = order < 0 && call->function == SEW_BESSEL_J ? -1 : 1;
    if (equation->first < length) {
        const sew_exact *next = sew_exact_fraction(field, equation->first + 1, 1);
        equation->seeds[0] = sew_exact_mul(
            field, sew_exact_power(field, sew_exact_fraction(field, sign, 2), equation->first),
            sew_exact_apply(field, SEW_RGAMMA, next));
    }
}

bool sew_equation_init(sew_equation *equation, sew_field *field, const sew_exact_call *call,
                       slong length) {
    set_polynomials(equation, field, call);
    slong degree = sew_call_degree(field, call), count = FLINT_MAX(equation->top, 1);
    equation->first = 0;
    equation->end = degree >= 0 ? FLINT_MIN(degree + 1, length) : length;
    /* At 1, the recurrence of a hypergeometric polynomial may divide by zero. */
    if (degree >= 0 && degree < MAX_SEEDS && equation->top == 1 && !sew_exact_is_zero(call->at)) {
        count = degree + 1;
    }
    equation->seed_count = FLINT_MIN(count, equation->end);
    const sew_exact **c = equation->seeds = sew_field_array(field, equation->seed_count);
    if (!c) {
        return false;
    }
    if (is_bessel(call->function) && sew_exact_is_zero(call->at)) {
        seed_bessel_at_zero(equation, field, call, length);
        return field->status == SEW_OK;
    }
    c[0] = sew_call_value(field, call);
    for (slong n = 1; n < equation->seed_count; n++) {
        if (call->function == SEW_HYP1F1 || call->function == SEW_HYP2F1) {
            c[n] = hypergeometric_coefficient(field, call, n);
        } else {
            c[n] = n == 1 ? slope_of(field, call, c[0]) : integral_second(field, call, c[1]);
        }
    }
    return field->status == SEW_OK;
}

static const sew_exact *factor(sew_field *field, const sew_equation *equation, int d, slong n) {
    const sew_exact *sum = field->zero;
    slong falling = 1;
    for (int j = 0; j <= SEW_EQUATION_ORDER && j - d <= SEW_EQUATION_DEGREE; j++) {
        if (j >= d) {
            sum = sew_exact_add(field, sum,
                                sew_exact_scale(field, equation->p[j][j - d], falling, 1));
        }
        falling *= j < SEW_EQUATION_ORDER ? n - j : 1;
    }
    return sum;
}

const sew_exact *sew_equation_next(sew_field *field, const sew_equation *equation,
                                   const sew_exact *const *c, slong n) {
    if (n < equation->first || n >= equation->end) {
        return field->zero;
    }
    if (n < equation->first + equation->seed_count) {
        return equation->seeds[n - equation->first];
    }
    size_t mark = field->count;
    const sew_exact *sum = field->zero;
    for (int d = -SEW_EQUATION_DEGREE; d < equation->top; d++) {
        slong m = n - equation->top + d;
        if (m >= 0 && !sew_exact_is_zero(c[m])) {
            sum = sew_exact_sub(field, sum,
                                sew_exact_mul(field, factor(field, equation, d, m), c[m]));
        }
    }
    sum = sew_exact_div(field, sum, factor(field, equation, equation->top, n));
    sew_field_collect(field, mark, &sum, 1);
    return sum;
}
