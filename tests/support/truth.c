#include "tests/support/truth.h"

#include <math.h>

#include "reference/ball/convert.h"
#include "src/eval/locus.h"
#include "src/formula/problem.h"

enum { BITS = 80, PRECISION = 256 };

sew_status true_derivative(acb_t derivative, const sew_problem *problem, long order) {
    /* Only so that a long run gets past a series whose precision climbs without end. */
    sew_limits limits = {.memory = 1 << 24, .deadline = sew_now() + 30};
    sew_status status =
        sew_series_coefficient(derivative, problem, order, NULL, &limits, NULL, BITS);
    arb_t factorial;
    arb_init(factorial);
    arb_fac_ui(factorial, (ulong)order, PRECISION);
    acb_mul_arb(derivative, derivative, factorial, PRECISION);
    arb_clear(factorial);
    return status;
}

void true_constant(acb_t value, const char *formula) {
    sew_problem *problem = NULL;
    if (sew_problem_from_formula(&problem, formula, NULL, NULL, 0, NULL) != SEW_OK ||
        true_derivative(value, problem, 0) != SEW_OK) {
        acb_indeterminate(value);
    }
    sew_problem_free(problem);
}

/* The value of one node at the point, if the reference can give it. */
static bool node_value(acb_t value, const sew_problem *problem, int node) {
    sew_problem part = *problem;
    part.formula.root = node;
    return true_derivative(value, &part, 0) == SEW_OK;
}

static bool is_nearly_singular(const acb_t value, sew_point_set set) {
    double complex u = arf_get_d(arb_midref(acb_realref(value)), ARF_RND_NEAR) +
                       I * arf_get_d(arb_midref(acb_imagref(value)), ARF_RND_NEAR);
    bool lattice = set.kind >= SEW_SET_NONPOSITIVE_INTEGERS;
    sew_locus locus = sew_locus_rough(set, sew_rough_from_complex(u));
    return (lattice && cabs(u) > 1e13) ||
           (set.kind != SEW_SET_ZERO && !sew_locus_is_resolved(locus, 1e-3));
}

bool is_past_limits(const sew_problem *problem) {
    const sew_formula *formula = &problem->formula;
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    bool past = false;
    for (int k = 0; k < formula->count && !past; k++) {
        if (!node_value(value, problem, k)) {
            continue;
        }
        acb_get_mag(size, value);
        past = !mag_is_zero(size) && fmpz_bits(MAG_EXPREF(size)) > 44;
        for (int j = 0; j < formula->guard_count; j++) {
            past |= formula->guards[j].node == k && !acb_is_exact(value) &&
                    is_nearly_singular(value, formula->guards[j].set);
        }
    }
    acb_clear(value);
    mag_clear(size);
    return past;
}

static double log10_of(const mag_t x) {
    return sew_mag_log(x) / M_LN10;
}

accuracy accuracy_of(const sew_result *result, const acb_t truth) {
    acb_t ball;
    mag_t error, estimate, size;
    acb_init(ball);
    mag_init(error);
    mag_init(estimate);
    mag_init(size);
    sew_ball_from_scaled(ball, result->error_estimate);
    acb_get_mag(estimate, ball);
    sew_ball_from_scaled(ball, result->derivative);
    acb_sub(ball, ball, truth, PRECISION);
    acb_get_mag_lower(error, ball);
    acb_get_mag(size, truth);
    accuracy found = {!acb_is_finite(truth) || mag_cmp(error, estimate) > 0,
                      log10_of(size) - log10_of(error),
                      log10_of(estimate) - fmax(log10_of(error), log10_of(size) - 15.65)};
    acb_clear(ball);
    mag_clear(error);
    mag_clear(estimate);
    mag_clear(size);
    return found;
}
