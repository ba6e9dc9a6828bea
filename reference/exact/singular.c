/* Expansions at a branch point hold in a thin sector just below the positive axis of t. */
#include "reference/exact/singular.h"

#include "reference/exact/elementary.h"
#include "reference/exact/taylor.h"

enum { MAX_RAMIFICATION = 60 };

bool sew_expand_regular(sew_local *result, sew_expansion *e, const sew_exact_call *call,
                        sew_local step) {
    slong pole = sew_call_pole(e->ring.field, call), count = sew_local_reach(&e->ring, step);
    const sew_exact **outer = sew_taylor(e->ring.field, call, count);
    if (!outer || (pole > 0 && !sew_require_lead(e, step))) {
        return false;
    }
    *result = sew_local_compose(&e->ring, outer, count, step);
    if (pole > 0) {
        *result = sew_local_div(&e->ring, *result, sew_local_power(&e->ring, step, pole));
    }
    return sew_expansion_ok(e);
}

/* The principal F(at + step), away from its cut. */
static bool apply(sew_local *result, sew_expansion *e, sew_function function, const sew_exact *at,
                  sew_local step) {
    bool multivalued = sew_function_lookup(function)->sheets != SEW_SINGLE_VALUED;
    sew_exact_call call = {
        .function = function, .at = at, .multivalued = multivalued, .branch = {0, false, 1}};
    return sew_expand_regular(result, e, &call, step);
}

/* F(u / lead term of u). */
static bool apply_to_unit(sew_local *result, sew_expansion *e, sew_function function, sew_local u) {
    sew_local unit =
        sew_local_div(&e->ring, u, sew_local_monomial(&e->ring, u.terms[0], u.valuation));
    return apply(result, e, function, e->ring.field->one, sew_local_above(unit, 0));
}

static bool need_root(sew_expansion *e, slong degree) {
    e->root_needed = degree;
    bool small = degree * e->effort.ramification <= MAX_RAMIFICATION;
    return sew_expansion_fail(e, small ? SEW_NEEDS_ROOT : SEW_OUT_OF_REACH);
}

/* The limit of log u - valuation log s. In the sector, a zero comes to the negative axis from
 * above and a pole from below. NULL after any trouble. */
static const sew_exact *log_of_lead(sew_expansion *e, sew_local u) {
    acb_srcptr c = &u.terms[0]->ball;
    bool on_cut = arb_contains_zero(acb_imagref(c)) && !arb_is_positive(acb_realref(c));
    if (u.terms[0]->logarithmic || (on_cut && !acb_is_real(c))) {
        sew_expansion_fail(e, u.terms[0]->logarithmic ? SEW_OUT_OF_REACH : SEW_NEEDS_PRECISION);
        return NULL;
    }
    acb_t value;
    acb_init(value);
    acb_log(value, c, e->effort.precision);
    if (on_cut && u.valuation < 0) {
        acb_conj(value, value);
    }
    const sew_exact *log = sew_exact_log(e->ring.field, u.terms[0], value);
    acb_clear(value);
    return log;
}

bool sew_expand_root(sew_local *root, sew_expansion *e, sew_local u, bool principal) {
    sew_field *field = e->ring.field;
    if (!sew_require_lead(e, u)) {
        return false;
    }
    if (u.terms[0]->logarithmic) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (u.valuation % 2) {
        return need_root(e, 2);
    }
    const sew_exact *hint = principal ? log_of_lead(e, u) : field->zero;
    if (!hint || !apply_to_unit(root, e, SEW_SQRT, u)) {
        return false;
    }
    hint = sew_exact_exp(field, sew_exact_scale(field, hint, 1, 2));
    const sew_exact *lead = sew_exact_root(field, u.terms[0], principal ? &hint->ball : NULL);
    *root = sew_local_mul(&e->ring, sew_local_monomial(&e->ring, lead, u.valuation / 2), *root);
    return sew_expansion_ok(e);
}

static bool expand_log(sew_local *result, sew_expansion *e, sew_local u) {
    sew_field *field = e->ring.field;
    if (!field->symbolic) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    const sew_exact *lead = log_of_lead(e, u);
    if (!lead || !apply_to_unit(result, e, SEW_LOG, u)) {
        return false;
    }
    const sew_exact *growth =
        sew_exact_scale(field, sew_symbolic_log(field), u.valuation, (ulong)e->effort.ramification);
    *result = sew_local_affine(&e->ring, field->one, *result, sew_exact_add(field, lead, growth));
    return true;
}

static bool not_meromorphic(sew_shape_at *result, sew_nature nature, bool transcendental) {
    result->nature = nature;
    result->transcendental = transcendental;
    return true;
}

static bool is_fractional(const sew_exact *x) {
    return acb_is_finite(&x->ball) && !acb_contains_int(&x->ball);
}

static bool is_not_gamma_pole(const sew_exact *x) {
    return is_fractional(x) || arb_is_positive(acb_realref(&x->ball));
}

/* A + B step^exponent, or A + B log(step) for an integer, where B is not zero. */
static bool power_or_logarithm(sew_shape_at *result, sew_expansion *e, const sew_exact *exponent,
                               sew_local step, bool has_logarithm) {
    sew_field *field = e->ring.field;
    slong whole;
    if (has_logarithm && sew_exact_is_integer(&whole, field, exponent)) {
        return not_meromorphic(result, SEW_BRANCHED, true);
    }
    if (is_fractional(
            sew_exact_scale(field, exponent, step.valuation, (ulong)e->effort.ramification))) {
        return not_meromorphic(result, SEW_BRANCHED, false);
    }
    return sew_expansion_fail(e, field->symbolic ? SEW_OUT_OF_REACH : SEW_NEEDS_PRECISION);
}

static bool hyp2f1_at_one(sew_shape_at *result, sew_expansion *e, sew_local step) {
    sew_field *field = e->ring.field;
    const sew_exact *const *p = result->call.parameters;
    const sew_exact *first = sew_exact_sub(field, p[2], p[0]);
    const sew_exact *second = sew_exact_sub(field, p[2], p[1]);
    const sew_exact *exponent = sew_exact_sub(field, first, p[1]);
    if (!is_not_gamma_pole(p[0]) || !is_not_gamma_pole(p[1])) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    bool has_logarithm = arb_is_nonnegative(acb_realref(&exponent->ball)) ||
                         (is_not_gamma_pole(first) && is_not_gamma_pole(second));
    return power_or_logarithm(result, e, exponent, step, has_logarithm);
}

/* 2 F(sqrt(c step)), for F = asin or asinh. */
static bool half_angle(sew_local *result, sew_expansion *e, sew_function function,
                       const sew_exact *c, sew_local step) {
    sew_field *field = e->ring.field;
    if (!sew_expand_root(result, e, sew_local_affine(&e->ring, c, step, field->zero), true) ||
        !apply(result, e, function, field->zero, *result)) {
        return false;
    }
    *result = sew_local_affine(&e->ring, sew_exact_fraction(field, 2, 1), *result, field->zero);
    return true;
}

/* Near p, asin(u) and asinh(u) are p (pi/2 - 2 asin sqrt((1 - u/p) / 2)). */
static bool arcsine_at_end(sew_shape_at *result, sew_expansion *e, sew_local step) {
    sew_field *field = e->ring.field;
    const sew_exact *p = result->call.at, *right = sew_exact_scale(field, field->pi, 1, 2);
    const sew_exact *c = sew_exact_div(field, sew_exact_fraction(field, -1, 2), p);
    if (!half_angle(&result->series, e, SEW_ASIN, c, step)) {
        return false;
    }
    const sew_exact *start = sew_exact_mul(field, p, right);
    if (result->call.function == SEW_ACOS) {
        start = sew_exact_sub(field, right, start);
    } else {
        p = sew_exact_scale(field, p, -1, 1);
    }
    result->series = sew_local_affine(&e->ring, p, result->series, start);
    return true;
}

/* W = -1 + p - p^2/3 + 11 p^3/72 + ..., where p^2 = 2 e step. */
static bool lambertw_at_end(sew_shape_at *result, sew_expansion *e, sew_local step) {
    sew_field *field = e->ring.field;
    const sew_exact *c = sew_exact_div(field, sew_exact_fraction(field, -2, 1), result->call.at);
    const sew_exact *outer[] = {sew_exact_fraction(field, -1, 1), field->one,
                                sew_exact_fraction(field, -1, 3),
                                sew_exact_fraction(field, 11, 72)};
    sew_local p = {0};
    if (!sew_expand_root(&p, e, sew_local_affine(&e->ring, c, step, field->zero), true)) {
        return false;
    }
    result->series = sew_local_compose(&e->ring, outer, 4, p);
    return true;
}

static bool has_logarithms(sew_local u) {
    bool has = false;
    for (slong k = 0; k < u.length; k++) {
        has = has || u.terms[k]->logarithmic;
    }
    return has;
}

bool sew_expand_at_branch_point(sew_shape_at *result, sew_expansion *e, sew_local u,
                                sew_local step) {
    sew_field *field = e->ring.field;
    const sew_exact_call *call = &result->call;
    bool plain = result->nature == SEW_MEROMORPHIC && step.valuation % e->effort.ramification == 0;
    bool rooted = result->nature == SEW_MEROMORPHIC || !has_logarithms(u);
    result->nature = SEW_RAMIFIED;
    switch (call->function) {
    case SEW_LOG:
    case SEW_LOG1P:
        return expand_log(&result->series, e, step);
    case SEW_SQRT:
        return sew_expand_root(&result->series, e, step, true);
    case SEW_ASIN:
    case SEW_ACOS:
    case SEW_ASINH:
        return arcsine_at_end(result, e, step);
    case SEW_LAMBERTW:
        return lambertw_at_end(result, e, step);
    case SEW_ACOSH:
        if (acb_is_one(&call->at->ball)) {
            return half_angle(&result->series, e, SEW_ASINH, sew_exact_fraction(field, 1, 2), step);
        }
        break;
    case SEW_BESSEL_J:
    case SEW_BESSEL_I:
    case SEW_BESSEL_Y:
    case SEW_BESSEL_K:
    case SEW_POLYLOG:
    case SEW_HYP2F1:
        break;
    default: /* a logarithm is unbounded, or grows when it goes round the point */
        return rooted ? not_meromorphic(result, SEW_BRANCHED, plain)
                      : sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (!plain) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (call->function == SEW_HYP2F1) {
        return hyp2f1_at_one(result, e, step);
    }
    if (call->function == SEW_ACOSH) {
        return power_or_logarithm(result, e, sew_exact_fraction(field, 1, 2), step, false);
    }
    bool has_logarithm =
        call->function == SEW_BESSEL_Y || call->function == SEW_BESSEL_K ||
        (call->function == SEW_POLYLOG && arb_is_positive(acb_realref(&call->parameters[0]->ball)));
    return power_or_logarithm(result, e, call->parameters[0], step, has_logarithm);
}

/* atan(u) = +-pi/2 - atan(1/u), with the sign of Re u; and atanh(u) = -i atan(i u). */
static bool arctangent_at_infinity(sew_shape_at *result, sew_expansion *e, sew_local u) {
    sew_field *field = e->ring.field;
    const sew_exact *unit = result->call.function == SEW_ATAN ? field->one : field->i;
    u = sew_local_affine(&e->ring, unit, u, field->zero);
    if (!sew_require_lead(e, u) || u.terms[0]->logarithmic) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    arb_srcptr re = acb_realref(&u.terms[0]->ball), im = acb_imagref(&u.terms[0]->ball);
    if (arb_contains_zero(re) && !arb_is_zero(re)) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    slong sign = arb_is_zero(re) ? -arf_sgn(arb_midref(im)) : arf_sgn(arb_midref(re));
    sew_local inverse = sew_local_div(&e->ring, sew_local_monomial(&e->ring, field->one, 0), u);
    if (!apply(&result->series, e, SEW_ATAN, field->zero, inverse)) {
        return false;
    }
    result->series = sew_local_affine(
        &e->ring, sew_exact_div(field, sew_exact_fraction(field, -1, 1), unit), result->series,
        sew_exact_div(field, sew_exact_scale(field, field->pi, sign, 2), unit));
    return true;
}

bool sew_expand_at_infinity(sew_shape_at *result, sew_expansion *e, sew_local u) {
    const sew_exact_call *call = &result->call;
    bool plain = result->nature == SEW_MEROMORPHIC;
    result->nature = SEW_RAMIFIED;
    switch (call->function) {
    case SEW_LOG1P:
        u = sew_local_affine(&e->ring, e->ring.field->one, u, e->ring.field->one);
        return sew_require_lead(e, u) && expand_log(&result->series, e, u);
    case SEW_LOG:
        return expand_log(&result->series, e, u);
    case SEW_SQRT:
        return sew_expand_root(&result->series, e, u, true);
    case SEW_ATAN:
    case SEW_ATANH:
        return arctangent_at_infinity(result, e, u);
    case SEW_ACOT:
    case SEW_ACOTH:
    case SEW_HYP2F1:
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    case SEW_HYP1F1:
    case SEW_POLYLOG:
        if (!is_not_gamma_pole(call->parameters[0])) {
            return sew_expansion_fail(e, SEW_OUT_OF_REACH);
        }
        break;
    default:
        break;
    }
    if (!plain && call->function != SEW_EXP && has_logarithms(u)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    bool isolated = plain && !call->multivalued;
    return not_meromorphic(result, isolated ? SEW_ESSENTIAL : SEW_BRANCHED, isolated);
}

/* exp(a + b log t + rest) = exp(a) t^b exp(rest). Other functions of a + b log t are not
 * meromorphic if they oscillate, or grow more slowly than any power of t. */
bool sew_expand_at_logarithm(sew_shape_at *result, sew_expansion *e, sew_local u) {
    sew_field *field = e->ring.field;
    sew_function f = result->call.function;
    const sew_exact *b = sew_exact_log_slope(field, result->call.at);
    const sew_exact *a =
        sew_exact_sub(field, result->call.at, sew_exact_mul(field, b, sew_symbolic_log(field)));
    if (!sew_exact_is_nonzero(b) || b->logarithmic || a->logarithmic) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    bool oscillates = (f == SEW_SIN || f == SEW_COS) && !arb_contains_zero(acb_realref(&b->ball));
    if (oscillates || f == SEW_LOG || f == SEW_LOG1P || f == SEW_SQRT) {
        return not_meromorphic(result, SEW_BRANCHED, false);
    }
    if (f != SEW_EXP) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    slong top, bottom, ramification = e->effort.ramification;
    if (!sew_exact_is_fraction(&top, &bottom, field, sew_exact_scale(field, b, ramification, 1)) ||
        bottom * ramification > MAX_RAMIFICATION) {
        return is_fractional(b) ? not_meromorphic(result, SEW_BRANCHED, false)
                                : sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    if (bottom > 1) {
        return need_root(e, bottom);
    }
    if (!apply(&result->series, e, SEW_EXP, a, sew_local_above(u, 0))) {
        return false;
    }
    result->series =
        sew_local_mul(&e->ring, sew_local_monomial(&e->ring, field->one, top), result->series);
    return true;
}
