#include "reference/exact/ramified.h"

#include <complex.h>
#include <math.h>

#include "reference/ball/path.h"
#include "reference/exact/elementary.h"
#include "reference/exact/singular.h"

/* How far, in log v, a bearing may lie from the first term of v. */
static const double BEARING_TOLERANCE = 0.6;

/* The power of t at which a part starts. */
static const sew_exact *power_of_part(const sew_expansion *e, const sew_exact *exponent,
                                      slong valuation) {
    return sew_exact_scale(e->ring.field, exponent, valuation, (ulong)e->effort.ramification);
}

/* Only a single part can carry a twist. */
bool sew_can_ramify(sew_expansion *e, const sew_exact_call *call, sew_local offset) {
    slong top, bottom;
    return sew_has_frobenius(e->ring.field, call) && !offset.terms[0]->logarithmic &&
           (!call->parameters[0] || call->function == SEW_BESSEL_J ||
            call->function == SEW_BESSEL_I ||
            sew_is_tame_power(&top, &bottom, e,
                              power_of_part(e, call->parameters[0], offset.valuation)));
}

const sew_exact *sew_ramified_variable(sew_field *field, const sew_shape_at *shape,
                                       const sew_exact *u) {
    const sew_exact *scale = shape->ramified.form.scale;
    return shape->call.at ? sew_exact_mul(field, scale, sew_exact_sub(field, u, shape->call.at))
                          : sew_exact_div(field, scale, u);
}

/* The logarithm of the middle of x, continued from the direction of `quarters` right angles. */
static double complex rough_log(const acb_t x, slong quarters) {
    acb_t y;
    acb_init(y);
    acb_get_mid(y, x);
    for (slong k = 0; k < (quarters % 4 + 4) % 4; k++) {
        acb_div_onei(y, y);
    }
    acb_log(y, y, 53);
    sew_complex value = sew_nearest_complex(y);
    acb_clear(y);
    return value.re + I * (value.im + M_PI_2 * (double)quarters);
}

/* The logarithm of c whose imaginary part is within pi of that many right angles. */
static const sew_exact *log_towards(sew_field *field, const sew_exact *c, slong quarters) {
    const sew_exact *turn = sew_exact_power(field, field->i, (4 - quarters % 4) % 4);
    const sew_exact *angle =
        sew_exact_scale(field, sew_exact_mul(field, field->pi, field->i), quarters, 2);
    acb_t value;
    acb_init(value);
    acb_log_analytic(value, &sew_exact_mul(field, c, turn)->ball, 1, field->precision);
    acb_add(value, value, &angle->ball, field->precision);
    const sew_exact *log = sew_exact_log(field, c, value);
    acb_clear(value);
    return log;
}

/* In the sector, v comes to the real axis clockwise where it has a zero. */
static bool take_principal_side(sew_shape_at *shape, sew_expansion *e, double *phase) {
    const sew_ramified *r = &shape->ramified;
    arb_srcptr re = acb_realref(&r->lead->ball), im = acb_imagref(&r->lead->ball);
    if (arb_contains_zero(im) && !arb_is_zero(im) && (r->form.two_sided || !arb_is_positive(re))) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    int side = arf_sgn(arb_midref(im));
    if (arb_contains_zero(im)) {
        side = arb_is_positive(re) == (r->valuation > 0) ? -1 : 1;
    }
    shape->call.branch = (sew_branch){0, false, r->form.reversed ? -side : side};
    *phase = cimag(rough_log(&r->lead->ball, side));
    return true;
}

/* The first term of v takes the logarithm that comes nearest to the bearing's at the base point. */
static bool take_bearing(sew_shape_at *shape, sew_expansion *e, const sew_ball_bearing *bearing,
                         double *phase) {
    sew_field *field = e->ring.field;
    const sew_ramified *r = &shape->ramified;
    const sew_exact *u = sew_exact_make(field, &bearing->argument, NULL);
    const sew_exact *v = sew_ramified_variable(field, shape, u);
    if (!e->base || !sew_exact_is_nonzero(e->base) || !sew_exact_is_nonzero(v) ||
        !sew_frobenius_reaches(shape->call.function, shape->call.at ? &shape->call.at->ball : NULL,
                               &u->ball)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    shape->call.branch = bearing->branch;
    slong orientation = r->form.reversed ? -1 : 1;
    double complex wanted = rough_log(&v->ball, orientation * bearing->branch.side) -
                            sew_ramified_winding(e, r) * rough_log(&e->base->ball, 0);
    if (!sew_sheets_are_shifts(sew_function_lookup(shape->call.function)->sheets)) {
        wanted += 2 * M_PI * I * (double)(orientation * bearing->branch.turns);
    }
    *phase = cimag(wanted);
    return cabs(rough_log(&r->lead->ball, lrint(*phase / M_PI_2)) - wanted) < BEARING_TOLERANCE ||
           sew_expansion_fail(e, SEW_OUT_OF_REACH);
}

/* lead^exponent, as a square root where it is one: forms know more of those. */
static const sew_exact *power_of_lead(sew_field *field, const sew_ramified *r,
                                      const sew_exact *exponent) {
    slong top, bottom;
    if (!sew_exact_is_fraction(&top, &bottom, field, exponent) || bottom > 2) {
        return sew_exact_exp(field, sew_exact_mul(field, exponent, r->log_lead));
    }
    acb_t hint;
    acb_init(hint);
    acb_mul_2exp_si(hint, &r->log_lead->ball, -1);
    acb_exp(hint, hint, field->precision);
    const sew_exact *root = bottom == 1 ? r->lead : sew_exact_root(field, r->lead, hint);
    acb_clear(hint);
    return sew_exact_power(field, root, top);
}

static bool add_part(sew_shape_at *shape, sew_expansion *e, int index, sew_local v,
                     sew_local log_unit) {
    sew_locals *ring = &e->ring;
    sew_field *field = ring->field;
    sew_ramified *r = &shape->ramified;
    const sew_frobenius_part *part = &r->form.parts[index];
    slong bottom;
    if (sew_frobenius_part_is_zero(part)) {
        r->starts[index] = SEW_ENDLESS;
        return true;
    }
    const sew_exact *start = power_of_part(e, part->exponent, v.valuation);
    bool tame = sew_is_tame_power(&r->starts[index], &bottom, e, start);
    if (bottom > 1) {
        return sew_need_root(e, bottom);
    }
    sew_local sum = part->stride ? sew_local_compose(ring, part->terms, sew_local_reach(ring, v), v)
                                 : sew_local_monomial(ring, part->terms[0], 0);
    sew_local power = sew_local_affine(ring, part->exponent, log_unit, field->zero);
    if (!sew_expand_principal(&power, e, SEW_EXP, field->zero, power)) {
        return false;
    }
    sew_local first =
        sew_local_monomial(ring, power_of_lead(field, r, part->exponent), r->starts[index]);
    sum = sew_local_mul(ring, sew_local_mul(ring, first, power), sum);
    if (part->logarithmic) {
        sew_local log = sew_local_affine(ring, field->one, log_unit, sew_log_of_first_term(e, r));
        sum = sew_local_mul(ring, sum, log);
    }
    shape->series = sew_local_add(ring, shape->series, sum);
    return tame || sew_expand_twist(shape, e, start);
}

const sew_exact *sew_log_of_first_term(const sew_expansion *e, const sew_ramified *r) {
    sew_field *field = e->ring.field;
    return sew_exact_add(field, r->log_lead,
                         sew_exact_scale(field, sew_symbolic_log(field), r->valuation,
                                         (ulong)e->effort.ramification));
}

bool sew_expand_ramified(sew_expansion *e, int node, sew_local offset) {
    sew_locals *ring = &e->ring;
    sew_field *field = ring->field;
    sew_shape_at *shape = &e->nodes[node];
    sew_ramified *r = &shape->ramified;
    if (!field->symbolic || !sew_frobenius_init(&r->form, field, &shape->call, 1)) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    sew_local v = sew_local_monomial(ring, r->form.scale, 0), log_unit;
    v = (shape->call.at ? sew_local_mul : sew_local_div)(ring, v, offset);
    if (!sew_require_lead(e, v)) {
        return false;
    }
    r->lead = v.terms[0];
    r->valuation = v.valuation;
    double phase = 0;
    if (!(e->bearings ? take_bearing(shape, e, &e->bearings[node], &phase)
                      : take_principal_side(shape, e, &phase)) ||
        !sew_frobenius_init(&r->form, field, &shape->call, sew_local_reach(ring, v)) ||
        !sew_expand_on_unit(&log_unit, e, SEW_LOG, v)) {
        return false;
    }
    r->log_lead = log_towards(field, r->lead, lrint(phase / M_PI_2));
    shape->series = sew_local_monomial(ring, field->zero, 0);
    return add_part(shape, e, 0, v, log_unit) && add_part(shape, e, 1, v, log_unit);
}
