/* Powers of t beside a series. */
#include "reference/exact/expansion.h"

bool sew_need_root(sew_expansion *e, slong degree) {
    e->root_needed = degree;
    bool small = degree * e->effort.ramification <= SEW_MAX_RAMIFICATION;
    return sew_expansion_fail(e, small ? SEW_NEEDS_ROOT : SEW_OUT_OF_REACH);
}

bool sew_is_tame_power(slong *top, slong *bottom, const sew_expansion *e, const sew_exact *power) {
    sew_field *field = e->ring.field;
    slong ramification = e->effort.ramification;
    if (sew_exact_is_fraction(top, bottom, field, sew_exact_scale(field, power, ramification, 1)) &&
        *bottom * ramification <= SEW_MAX_RAMIFICATION) {
        return true;
    }
    *top = 0;
    *bottom = 1;
    return false;
}

bool sew_expand_twist(sew_shape_at *shape, sew_expansion *e, const sew_exact *twist) {
    sew_locals *ring = &e->ring;
    slong bottom;
    if (sew_is_tame_power(&shape->shift, &bottom, e, twist)) {
        shape->nature = SEW_RAMIFIED;
        shape->series = sew_local_mul(ring, shape->series,
                                      sew_local_monomial(ring, ring->field->one, shape->shift));
        return bottom == 1 || sew_need_root(e, bottom);
    }
    if (!sew_exact_is_fractional(sew_exact_scale(ring->field, twist, e->effort.ramification, 1))) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    if (sew_local_is_zero(shape->series)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    shape->twist = twist;
    return sew_require_lead(e, shape->series) && sew_not_meromorphic(shape, SEW_BRANCHED, false);
}
