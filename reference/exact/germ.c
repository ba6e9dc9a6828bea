#include "reference/exact/analysis.h"

enum { FIRST_PRECISION = 128, LAST_PRECISION = 8192, BEARING_BITS = 53 };

/* A part that cannot be told from zero is given as zero, so that it lies on either side. */
static double rounded(const arb_t x) {
    return arb_contains_zero(x) ? 0 : arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

static sew_complex rounded_complex(const acb_t z) {
    return (sew_complex){rounded(acb_realref(z)), rounded(acb_imagref(z))};
}

static sew_bearing central_bearing(const sew_expansion *e, const sew_shape_at *shape) {
    sew_field *field = e->ring.field;
    const sew_ramified *r = &shape->ramified;
    const sew_exact *at = shape->call.at, *lead = sew_exact_div(field, r->lead, r->form.scale);
    sew_bearing bearing = {.argument = rounded_complex(at ? &at->ball : &field->zero->ball),
                           .branch = shape->call.branch,
                           .winding = (at ? 1 : -1) * sew_ramified_winding(e, r)};
    acb_t x;
    acb_init(x);
    acb_pow_si(x, &lead->ball, at ? 1 : -1, field->precision);
    acb_sgn(x, x, field->precision);
    bearing.offset = rounded_complex(x);
    acb_log(x, &lead->ball, field->precision);
    bearing.log_size = (at ? 1 : -1) * rounded(acb_realref(x));
    acb_clear(x);
    return bearing;
}

/* Returns whether the arguments are as good as doubles. */
static bool take_bearings(sew_bearing *bearings, const sew_expansion *e) {
    bool accurate = true;
    for (int k = 0; k < e->formula->count; k++) {
        const sew_exact_call *call = &e->nodes[k].call;
        bearings[k] = (sew_bearing){.branch = {0, false, 1}};
        if (e->nodes[k].ramified.lead) {
            bearings[k] = central_bearing(e, &e->nodes[k]);
            accurate =
                accurate && acb_rel_accuracy_bits(&e->nodes[k].ramified.lead->ball) >= BEARING_BITS;
        } else if (e->formula->nodes[k].multivalued && call->at) {
            acb_srcptr u = &call->at->ball;
            bearings[k] = (sew_bearing){.argument = rounded_complex(u), .branch = call->branch};
            accurate =
                accurate && (acb_contains_zero(u) ? acb_rel_one_accuracy_bits(u)
                                                  : acb_rel_accuracy_bits(u)) >= BEARING_BITS;
        }
    }
    return accurate;
}

sew_status sew_oracle_germ(int64_t *hits, int *laps, sew_bearing *bearings, int *cut_node,
                           const sew_problem *problem, const sew_limits *limits, sew_error *error) {
    sew_effort effort = {false, 1, 1, FIRST_PRECISION, 0};
    for (bool done = false; !done; effort.precision *= 4) {
        sew_expansion e;
        sew_status status = sew_analyse(&e, hits, &problem->formula, NULL, effort, limits, error);
        if (status != SEW_OK) {
            return status;
        }
        effort = e.effort;
        *laps = effort.laps;
        *cut_node = e.cut_node;
        done = take_bearings(bearings, &e) || effort.precision >= LAST_PRECISION;
        sew_expansion_clear(&e);
    }
    return SEW_OK;
}
