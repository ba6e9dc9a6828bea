/* Expansions at a branch point hold in a thin sector just below the positive axis of t. */
#include "reference/exact/singular.h"

#include "reference/exact/elementary.h"
#include "reference/exact/ramified.h"
#include "reference/exact/taylor.h"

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

bool sew_expand_principal(sew_local *result, sew_expansion *e, sew_function function,
                          const sew_exact *at, sew_local step) {
    bool multivalued = sew_function_lookup(function)->sheets != SEW_SINGLE_VALUED;
    sew_exact_call call = {
        .function = function, .at = at, .multivalued = multivalued, .branch = {0, false, 1}};
    return sew_expand_regular(result, e, &call, step);
}

bool sew_expand_on_unit(sew_local *result, sew_expansion *e, sew_function function, sew_local u) {
    sew_local unit =
        sew_local_div(&e->ring, u, sew_local_monomial(&e->ring, u.terms[0], u.valuation));
    return sew_expand_principal(result, e, function, e->ring.field->one, sew_local_above(unit, 0));
}

bool sew_expand_either_root(sew_local *root, sew_expansion *e, sew_local u) {
    if (!sew_require_lead(e, u)) {
        return false;
    }
    if (u.terms[0]->logarithmic) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (u.valuation % 2) {
        return sew_need_root(e, 2);
    }
    if (!sew_expand_on_unit(root, e, SEW_SQRT, u)) {
        return false;
    }
    const sew_exact *lead = sew_exact_root(e->ring.field, u.terms[0], NULL);
    *root = sew_local_mul(&e->ring, sew_local_monomial(&e->ring, lead, u.valuation / 2), *root);
    return sew_expansion_ok(e);
}

static bool is_not_gamma_pole(const sew_exact *x) {
    return sew_exact_is_fractional(x) || arb_is_positive(acb_realref(&x->ball));
}

/* A + B step^exponent, or A + B log(step) for an integer, where B is not zero. */
static bool power_or_logarithm(sew_shape_at *result, sew_expansion *e, const sew_exact *exponent,
                               sew_local step, bool has_logarithm) {
    sew_field *field = e->ring.field;
    slong whole;
    if (has_logarithm && sew_exact_is_integer(&whole, field, exponent)) {
        return sew_not_meromorphic(result, SEW_BRANCHED, true);
    }
    if (sew_exact_is_fractional(
            sew_exact_scale(field, exponent, step.valuation, (ulong)e->effort.ramification))) {
        return sew_not_meromorphic(result, SEW_BRANCHED, false);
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

static bool has_logarithms(sew_local u) {
    bool has = false;
    for (slong k = 0; k < u.length; k++) {
        has = has || u.terms[k]->logarithmic;
    }
    return has;
}

bool sew_expand_at_branch_point(sew_expansion *e, int node, sew_local step) {
    sew_shape_at *result = &e->nodes[node];
    const sew_exact_call *call = &result->call;
    bool plain = result->nature == SEW_MEROMORPHIC && step.valuation % e->effort.ramification == 0;
    bool rooted = result->nature == SEW_MEROMORPHIC || !has_logarithms(step);
    result->nature = SEW_RAMIFIED;
    if (sew_can_ramify(e, call, step)) {
        return sew_expand_ramified(e, node, step);
    }
    if (!e->ring.field->symbolic) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    if (rooted && (call->function == SEW_ELLIPK || call->function == SEW_ELLIPE)) {
        /* Their logarithm grows when it goes round the point. */
        return sew_not_meromorphic(result, SEW_BRANCHED, plain);
    }
    if (!plain || !call->parameters[0]) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (call->function == SEW_HYP2F1) {
        return hyp2f1_at_one(result, e, step);
    }
    bool has_logarithm =
        call->function == SEW_BESSEL_Y || call->function == SEW_BESSEL_K ||
        (call->function == SEW_POLYLOG && arb_is_positive(acb_realref(&call->parameters[0]->ball)));
    return power_or_logarithm(result, e, call->parameters[0], step, has_logarithm);
}

bool sew_expand_at_infinity(sew_expansion *e, int node, sew_local u) {
    sew_shape_at *result = &e->nodes[node];
    const sew_exact_call *call = &result->call;
    bool plain = result->nature == SEW_MEROMORPHIC;
    result->nature = SEW_RAMIFIED;
    if (sew_can_ramify(e, call, u)) {
        return sew_expand_ramified(e, node, u);
    }
    bool may_be_polynomial = (call->function == SEW_HYP1F1 || call->function == SEW_POLYLOG) &&
                             !is_not_gamma_pole(call->parameters[0]);
    if (may_be_polynomial || call->function == SEW_HYP2F1 ||
        (!plain && call->function != SEW_EXP && has_logarithms(u))) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    bool isolated = plain && !call->multivalued;
    return sew_not_meromorphic(result, isolated ? SEW_ESSENTIAL : SEW_BRANCHED, isolated);
}
