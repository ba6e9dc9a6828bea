/* The points of a sew_point_set as exact numbers. */
#include "reference/exact/elementary.h"
#include "reference/exact/value.h"

/* round(x / step - offset) + offset, times step; the offset is 0 or 1/2. */
static const sew_exact *nearest_multiple(sew_field *field, const sew_exact *v,
                                         const sew_exact *step, bool half) {
    arb_t ratio;
    fmpq_t multiple;
    arb_init(ratio);
    fmpq_init(multiple);
    arb_div(ratio, acb_realref(&v->ball), acb_realref(&step->ball), field->precision);
    const sew_exact *point = &field->unknown;
    if (arb_is_finite(ratio) && arf_cmpabs_2exp_si(arb_midref(ratio), field->precision) < 0) {
        fmpz *top = fmpq_numref(multiple);
        arf_get_fmpz(top, arb_midref(ratio), half ? ARF_RND_FLOOR : ARF_RND_NEAR);
        if (half) {
            fmpz_mul_2exp(top, top, 1);
            fmpz_add_ui(top, top, 1);
            fmpz_set_ui(fmpq_denref(multiple), 2);
        }
        point = sew_exact_mul(field, step, sew_exact_rational(field, multiple));
    }
    arb_clear(ratio);
    fmpq_clear(multiple);
    return point;
}

static const sew_exact *nearest_real_point(sew_field *field, sew_set_kind kind,
                                           const sew_exact *v) {
    bool negative = arf_sgn(arb_midref(acb_realref(&v->ball))) < 0;
    switch (kind) {
    case SEW_SET_ONE:
        return field->one;
    case SEW_SET_MINUS_ONE:
        return sew_exact_fraction(field, -1, 1);
    case SEW_SET_PLUS_MINUS_ONE:
        return sew_exact_fraction(field, negative ? -1 : 1, 1);
    case SEW_SET_MINUS_INVERSE_E:
        return sew_exact_scale(field, sew_exact_exp(field, sew_exact_fraction(field, -1, 1)), -1,
                               1);
    case SEW_SET_NONPOSITIVE_INTEGERS:
        return negative ? nearest_multiple(field, v, field->one, false) : field->zero;
    case SEW_SET_PI_MULTIPLES:
    case SEW_SET_ODD_HALF_PI_MULTIPLES:
        return nearest_multiple(field, v, field->pi, kind != SEW_SET_PI_MULTIPLES);
    default:
        return field->zero;
    }
}

const sew_exact *sew_nearest_point(sew_field *field, sew_point_set set, const sew_exact *at) {
    const sew_exact *unit = set.imaginary ? field->i : field->one;
    return sew_exact_mul(field, unit,
                         nearest_real_point(field, set.kind, sew_exact_div(field, at, unit)));
}
