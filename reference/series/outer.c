#include "reference/series/outer.h"

#include "reference/exact/equation.h"
#include "reference/exact/taylor.h"

/* Lengthens a series by zeros, to be filled in. */
static void extend(acb_poly_t y, slong length) {
    if (length > y->length) {
        acb_poly_fit_length(y, length);
        _acb_vec_zero(y->coeffs + y->length, length - y->length);
        _acb_poly_set_length(y, length);
    }
}

/* q_d(n) of equation.h. */
static void equation_factor(acb_t q, const sew_equation *equation, int d, slong n,
                            slong precision) {
    acb_zero(q);
    slong falling = 1;
    for (int j = 0; j <= SEW_EQUATION_ORDER && j - d <= SEW_EQUATION_DEGREE; j++) {
        if (j >= d && !sew_exact_is_zero(equation->p[j][j - d])) {
            acb_addmul_si(q, &equation->p[j][j - d]->ball, falling, precision);
        }
        falling *= j < SEW_EQUATION_ORDER ? n - j : 1;
    }
}

static void solve_equation(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                           slong length) {
    sew_equation equation;
    if (!sew_equation_init(&equation, field, call, length)) {
        return;
    }
    extend(y, equation.end);
    acb_ptr c = y->coeffs;
    acb_t q;
    acb_init(q);
    for (slong n = equation.first; n < equation.end && sew_field_spend(field, 1); n++) {
        if (n < equation.first + equation.seed_count) {
            acb_set(c + n, &equation.seeds[n - equation.first]->ball);
            continue;
        }
        for (int d = -SEW_EQUATION_DEGREE; d < equation.top; d++) {
            slong m = n - equation.top + d;
            if (m >= 0 && !acb_is_zero(c + m)) {
                equation_factor(q, &equation, d, m, field->precision);
                acb_submul(c + n, q, c + m, field->precision);
            }
        }
        equation_factor(q, &equation, equation.top, n, field->precision);
        acb_div(c + n, c + n, q, field->precision);
    }
    acb_clear(q);
}

static void set_line(acb_poly_t line, const acb_t at, slong slope) {
    acb_poly_zero(line);
    acb_poly_set_coeff_acb(line, 0, at);
    acb_poly_set_coeff_si(line, 1, slope);
}

/* t digamma(at + t) = t digamma(1 - at - t) - pi t cot(pi t), at a pole. */
static void digamma_at_pole(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                            slong length) {
    slong precision = field->precision;
    set_line(y, &sew_exact_sub(field, field->one, call->at)->ball, -1);
    acb_poly_digamma_series(y, y, length, precision);
    acb_poly_shift_left(y, y, 1);
    extend(y, length);
    arb_ptr zeta = _arb_vec_init(length / 2 + 1);
    arb_zeta_ui_vec_even(zeta, 0, length / 2 + 1, precision);
    for (slong k = 0; k < length; k += 2) {
        arb_addmul_ui(acb_realref(y->coeffs + k), zeta + k / 2, 2, precision);
    }
    _arb_vec_clear(zeta, length / 2 + 1);
}

static void gamma_family(acb_poly_t y, sew_field *field, const sew_exact_call *call, slong length) {
    slong precision = field->precision;
    set_line(y, &call->at->ball, 1);
    if (call->function == SEW_RGAMMA) {
        acb_poly_rgamma_series(y, y, length, precision);
    } else if (call->function == SEW_GAMMA && call->singular) {
        acb_poly_rgamma_series(y, y, length + 1, precision);
        acb_poly_shift_right(y, y, 1);
        acb_poly_inv_series(y, y, length, precision);
    } else if (call->function == SEW_GAMMA) {
        acb_poly_gamma_series(y, y, length, precision);
    } else if (call->singular) {
        digamma_at_pole(y, field, call, length);
    } else {
        acb_poly_digamma_series(y, y, length, precision);
    }
    if (call->function == SEW_LGAMMA) {
        acb_poly_integral(y, y, precision);
        acb_poly_set_coeff_acb(y, 0, &sew_call_value(field, call)->ball);
    }
}

/* Arb's series takes the principal value on the cut, as the call does. */
static void lambertw_of(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                        const acb_poly_t step, slong length) {
    fmpz_t sheet;
    fmpz_init(sheet);
    acb_poly_set(y, step);
    acb_poly_set_coeff_acb(y, 0, &call->at->ball);
    acb_poly_lambertw_series(y, y, sheet, 0, length, field->precision);
    fmpz_clear(sheet);
}

static void from_exact_terms(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                             slong length) {
    size_t mark = field->count;
    const sew_exact **terms = sew_taylor(field, call, length);
    for (slong k = length - 1; terms && k >= 0; k--) {
        acb_poly_set_coeff_acb(y, k, &terms[k]->ball);
    }
    sew_field_collect(field, mark, NULL, 0);
}

/* The same call without forms, which would only slow a long series down. */
static sew_exact_call without_forms(sew_field *field, const sew_exact_call *call) {
    sew_exact_call plain = *call;
    plain.at = sew_exact_make(field, &call->at->ball, NULL);
    if (call->parameters[0]) {
        plain.parameters[0] = sew_exact_make(field, &call->parameters[0]->ball, NULL);
    }
    return plain;
}

/* t^pole F(at + t) */
static void taylor_series(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                          slong length) {
    acb_poly_zero(y);
    if (sew_has_equation(call->function)) {
        solve_equation(y, field, call, length);
    } else if (call->function == SEW_ZETA) {
        set_line(y, &call->at->ball, 1);
        acb_poly_zeta_series(y, y, &field->one->ball, call->singular, length, field->precision);
        if (call->singular) {
            acb_poly_shift_left(y, y, 1);
            acb_poly_set_coeff_si(y, 0, 1);
        }
    } else if (call->function == SEW_POLYLOG || call->function == SEW_LAMBERTW) {
        field->symbolic = false;
        sew_exact_call plain = without_forms(field, call);
        from_exact_terms(y, field, &plain, length);
        field->symbolic = true;
    } else {
        gamma_family(y, field, call, length);
    }
    acb_poly_truncate(y, length);
    _acb_poly_normalise(y);
}

void sew_substitute_monomial(acb_poly_t y, const acb_t c, slong power, slong precision) {
    acb_t scale;
    acb_init(scale);
    acb_one(scale);
    for (slong k = 1; k < y->length && !acb_is_one(c); k++) {
        /* A fresh power now and then keeps the rectangles of a complex c from growing. */
        if (k % 32 == 0 && !acb_is_real(c)) {
            acb_pow_ui(scale, c, (ulong)k, precision);
        } else {
            acb_mul(scale, scale, c, precision);
        }
        acb_mul(y->coeffs + k, y->coeffs + k, scale, precision);
    }
    acb_clear(scale);
    slong count = y->length;
    if (power > 1 && count > 1) {
        extend(y, (count - 1) * power + 1);
        for (slong k = count - 1; k > 0; k--) {
            acb_swap(y->coeffs + k, y->coeffs + k * power);
        }
    }
}

void sew_substitute(acb_poly_t y, const acb_poly_t step, slong length, slong precision) {
    slong power = acb_poly_valuation(step);
    acb_poly_truncate(y, power < 0 ? 1 : (length - 1) / power + 1);
    if (power < 0 || y->length <= 1) {
        return;
    }
    if (power == step->length - 1) {
        sew_substitute_monomial(y, step->coeffs + power, power, precision);
    } else {
        acb_poly_compose_series(y, y, step, length, precision);
    }
}

/* p(step), for the quadratic p of an equation. */
static void quadratic_of(acb_poly_t result, const sew_exact *const *p, const acb_poly_t step,
                         slong length, slong precision) {
    acb_poly_scalar_mul(result, step, &p[2]->ball, precision);
    acb_poly_set_coeff_acb(result, 0, &p[1]->ball);
    acb_poly_mullow(result, result, step, length, precision);
    acb_poly_set_coeff_acb(result, 0, &p[0]->ball);
}

/* (F(at + step) - F(at)) / F'(at), where p2 F'' + p1 F' = 0. Then F' is a power of p2 if p1 is a
 * multiple of p2', and in any case the exponential of the integral of -p1 / p2. */
static void integral_of(acb_poly_t y, sew_field *field, const sew_equation *equation,
                        sew_function function, const acb_poly_t step, slong length) {
    slong precision = field->precision;
    acb_poly_t slope, p;
    acb_poly_init(slope);
    acb_poly_init(p);
    acb_poly_derivative(slope, step, precision);
    quadratic_of(p, equation->p[2], step, length, precision);
    bool inverse = function >= SEW_ASIN && function <= SEW_ACOTH;
    bool rooted = function == SEW_ASIN || function == SEW_ACOS || function == SEW_ASINH ||
                  function == SEW_ACOSH;
    if (inverse || function == SEW_LOG || function == SEW_LOG1P || function == SEW_SQRT) {
        acb_poly_scalar_div(p, p, &equation->p[2][0]->ball, precision);
        acb_poly_set_coeff_si(p, 0, 1);
        if (rooted || function == SEW_SQRT) {
            acb_poly_rsqrt_series(p, p, length, precision);
            acb_poly_mullow(y, slope, p, length - 1, precision);
        } else {
            acb_poly_div_series(y, slope, p, length - 1, precision);
        }
    } else {
        quadratic_of(y, equation->p[1], step, length, precision);
        acb_poly_mullow(y, y, slope, length - 1, precision);
        acb_poly_div_series(y, y, p, length - 1, precision);
        acb_poly_integral(y, y, precision);
        acb_poly_neg(y, y);
        acb_poly_exp_series(y, y, length, precision);
        acb_poly_mullow(y, y, slope, length - 1, precision);
    }
    acb_poly_integral(y, y, precision);
    acb_poly_clear(slope);
    acb_poly_clear(p);
}

/* The addition theorems, and equations of the first order in F'. */
static void elementary_of(acb_poly_t y, sew_field *field, const sew_exact_call *call,
                          const acb_poly_t step, slong length) {
    slong precision = field->precision;
    sew_function f = call->function;
    sew_equation equation;
    if (!sew_equation_init(&equation, field, call, 2)) {
        return;
    }
    acb_poly_t even;
    acb_poly_init(even);
    if (f == SEW_EXP || f == SEW_EXPM1) {
        acb_poly_exp_series(y, step, length, precision);
    } else if (f == SEW_SIN || f == SEW_COS) {
        acb_poly_sin_cos_series(y, even, step, length, precision);
    } else if (f == SEW_SINH || f == SEW_COSH) {
        acb_poly_sinh_cosh_series(y, even, step, length, precision);
    } else {
        integral_of(y, field, &equation, f, step, length);
    }
    acb_poly_scalar_mul(y, y, &equation.seeds[1]->ball, precision);
    acb_poly_scalar_mul(even, even, &equation.seeds[0]->ball, precision);
    acb_poly_add(y, y, even, precision);
    acb_poly_set_coeff_acb(y, 0, &equation.seeds[0]->ball);
    acb_poly_clear(even);
}

bool sew_series_composes(sew_function function) {
    bool elementary = function <= SEW_ACOTH && function != SEW_SINC;
    return !elementary && !(function >= SEW_LAMBERTW && function <= SEW_EI);
}

void sew_series_of_call(acb_poly_t result, sew_field *field, const sew_exact_call *call,
                        const acb_poly_t step, slong length) {
    slong power = acb_poly_valuation(step);
    bool monomial = power < 0 || power == step->length - 1;
    bool at_origin = sew_exact_is_zero(call->at);
    if (power > 0 && call->function == SEW_LAMBERTW && !(monomial && at_origin)) {
        lambertw_of(result, field, call, step, length);
    } else if (!monomial && !sew_series_composes(call->function)) {
        elementary_of(result, field, call, step, length);
    } else {
        taylor_series(result, field, call, power < 0 ? 1 : (length - 1) / power + 1);
        if (field->status == SEW_OK) {
            sew_substitute(result, step, length, field->precision);
        }
    }
}
