#include "reference/exact/analysis.h"

enum { FIRST_PRECISION = 128, LAST_PRECISION = 8192, BEARING_BITS = 53 };

/* A part that cannot be told from zero is given as zero, so that it lies on either side. */
static double rounded(const arb_t x) {
    return arb_contains_zero(x) ? 0 : arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

/* Returns whether the arguments are as good as doubles. */
static bool take_bearings(sew_bearing *bearings, const sew_expansion *e) {
    bool accurate = true;
    for (int k = 0; k < e->formula->count; k++) {
        const sew_exact_call *call = &e->nodes[k].call;
        bearings[k] = (sew_bearing){{0, 0}, {0, false, 1}};
        if (e->formula->nodes[k].multivalued && call->at) {
            acb_srcptr u = &call->at->ball;
            bearings[k] =
                (sew_bearing){{rounded(acb_realref(u)), rounded(acb_imagref(u))}, call->branch};
            accurate =
                accurate && (acb_contains_zero(u) ? acb_rel_one_accuracy_bits(u)
                                                  : acb_rel_accuracy_bits(u)) >= BEARING_BITS;
        }
    }
    return accurate;
}

sew_status sew_oracle_germ(int64_t *hits, sew_bearing *bearings, int *cut_node,
                           const sew_problem *problem, const sew_limits *limits, sew_error *error) {
    sew_effort effort = {false, 1, 1, FIRST_PRECISION};
    for (bool done = false; !done; effort.precision *= 4) {
        sew_expansion e;
        sew_status status = sew_analyse(&e, hits, &problem->formula, NULL, effort, limits, error);
        if (status != SEW_OK) {
            return status;
        }
        effort = e.effort;
        *cut_node = e.cut_node;
        done = take_bearings(bearings, &e) || effort.precision >= LAST_PRECISION;
        sew_expansion_clear(&e);
    }
    return SEW_OK;
}
