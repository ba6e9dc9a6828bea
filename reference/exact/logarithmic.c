#include "reference/exact/logarithmic.h"

#include "reference/exact/elementary.h"

#include "reference/exact/singular.h"

static bool is_wave(sew_function f) {
    return f == SEW_EXP || f == SEW_EXPM1 || (f >= SEW_SIN && f <= SEW_COSH);
}

static sew_wave wave_of(sew_field *field, sew_function f) {
    sew_wave wave = {NULL, 0, field->one, field->one, field->zero, field->zero};
    if (f == SEW_EXP || f == SEW_EXPM1) {
        wave.constant = sew_exact_fraction(field, f == SEW_EXP ? 0 : -1, 1);
        return wave;
    }
    bool odd = f == SEW_SIN || f == SEW_SINH;
    wave.rate = f == SEW_SIN || f == SEW_COS ? field->i : field->one;
    wave.rising =
        sew_exact_div(field, sew_exact_fraction(field, 1, 2), odd ? wave.rate : field->one);
    wave.falling = sew_exact_scale(field, wave.rising, odd ? -1 : 1, 1);
    return wave;
}

/* exp(a + b log t + rest) = exp(a) t^b exp(rest) */
static bool expand_wave(sew_shape_at *result, sew_expansion *e, const sew_exact *a,
                        const sew_exact *b, sew_local rest) {
    sew_locals *ring = &e->ring;
    sew_field *field = ring->field;
    sew_wave wave = wave_of(field, result->call.function);
    slong bottom;
    b = sew_exact_mul(field, b, wave.rate);
    bool tame = sew_is_tame_power(&wave.valuation, &bottom, e, b);
    if (!tame && result->call.function != SEW_EXP) {
        return sew_exact_is_fractional(b) ? sew_not_meromorphic(result, SEW_BRANCHED, false)
                                          : sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    if (bottom > 1) {
        return sew_need_root(e, bottom);
    }
    wave.lead = sew_exact_exp(field, sew_exact_mul(field, a, wave.rate));
    sew_local power = sew_local_affine(ring, wave.rate, rest, field->zero);
    if (!sew_expand_principal(&power, e, SEW_EXP, field->zero, power)) {
        return false;
    }
    power = sew_local_mul(ring, sew_local_monomial(ring, wave.lead, wave.valuation), power);
    if (!sew_require_lead(e, power)) {
        return false;
    }
    result->wave = wave;
    result->series =
        sew_local_add(ring, sew_local_affine(ring, wave.rising, power, wave.constant),
                      sew_local_div(ring, sew_local_monomial(ring, wave.falling, 0), power));
    return tame || sew_expand_twist(result, e, b);
}

/* Far out in some direction it may be a constant plus an exponential, or it may be constant. */
static bool may_be_like_wave(sew_field *field, const sew_exact_call *call) {
    const sew_exact *const *p = call->parameters;
    if (call->function == SEW_HYP1F1) {
        return !sew_exact_is_nonzero(p[0]) ||
               !sew_exact_is_nonzero(sew_exact_sub(field, p[0], p[1]));
    }
    return call->function == SEW_ZETA || (call->function == SEW_HYP2F1 &&
                                          !sew_exact_is_nonzero(sew_exact_mul(field, p[0], p[1])));
}

/* A meromorphic function nears its limit like a power of t, which only a wave makes of log t. */
bool sew_expand_at_logarithm(sew_shape_at *result, sew_expansion *e, sew_local u) {
    sew_field *field = e->ring.field;
    const sew_exact *b = sew_exact_log_slope(field, result->call.at);
    const sew_exact *a =
        sew_exact_sub(field, result->call.at, sew_exact_mul(field, b, sew_symbolic_log(field)));
    if (!sew_exact_is_nonzero(b) || may_be_like_wave(field, &result->call)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (!is_wave(result->call.function) || sew_exact_is_nonzero(sew_exact_log_slope(field, b))) {
        return sew_not_meromorphic(result, SEW_BRANCHED, false);
    }
    return b->logarithmic || a->logarithmic ? sew_expansion_fail(e, SEW_OUT_OF_REACH)
                                            : expand_wave(result, e, a, b, sew_local_above(u, 0));
}
