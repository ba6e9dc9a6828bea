#include "tests/support/truth.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/ball/convert.h"
#include "reference/series/cost.h"
#include "src/domain/oracle.h"
#include "src/eval/locus.h"

enum { BITS = 80, PRECISION = 256 };
/* For one run of the series, by its own estimate: coth(u) takes 3 |u| bits. */
static const double BUDGET_SECONDS = 1;

sew_status true_derivative(acb_t derivative, const sew_problem *problem, long order,
                           sew_error *error) {
    sew_status status = sew_series_coefficient_within(derivative, problem, order, NULL,
                                                      BUDGET_SECONDS, NULL, error, BITS);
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
        true_derivative(value, problem, 0, NULL) != SEW_OK) {
        acb_indeterminate(value);
    }
    sew_problem_free(problem);
}

/* A derivative of one node at the point, if the reference can give it. */
static bool node_derivative(acb_t value, const sew_problem *problem, int node, long order,
                            sew_error *error) {
    sew_problem part = *problem;
    part.formula.root = node;
    return true_derivative(value, &part, order, error) == SEW_OK;
}

/* The logarithm of |g' / g| for a node g; NaN where either may be 0. */
static double log_rate(const sew_problem *problem, int node) {
    double sizes[2];
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    for (int order = 0; order < 2; order++) {
        bool known =
            node_derivative(value, problem, node, order, NULL) && !acb_contains_zero(value);
        acb_get_mag(size, value);
        sizes[order] = known ? sew_mag_log(size) : NAN;
    }
    acb_clear(value);
    mag_clear(size);
    return sizes[1] - sizes[0];
}

/* A call that magnifies the rounding of its argument by 1e23, as sin does at 1e30. */
static bool is_ill_conditioned(const sew_problem *problem, int node) {
    const sew_node *call = &problem->formula.nodes[node];
    return call->op == SEW_OP_CALL &&
           log_rate(problem, node) - log_rate(problem, call->a) > log(1e23);
}

static bool is_beyond_range(const acb_t value) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, value);
    bool beyond = !mag_is_zero(size) && fmpz_bits(MAG_EXPREF(size)) > 49;
    mag_clear(size);
    return beyond;
}

static sew_dd nearest_dd(const arb_t x) {
    arf_t rest;
    arf_init(rest);
    double hi = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arf_set_d(rest, hi);
    arf_sub(rest, arb_midref(x), rest, PRECISION, ARF_RND_NEAR);
    sew_dd nearest = {hi, arf_get_d(rest, ARF_RND_NEAR)};
    arf_clear(rest);
    return nearest;
}

/* Within 1e-23 of a singular value other than 0, or beside poles too far out to be numbered. */
static bool is_nearly_singular(const acb_t value, sew_point_set set) {
    sew_fine u = sew_fine_from_cdd(
        (sew_cdd){nearest_dd(acb_realref(value)), nearest_dd(acb_imagref(value))});
    if (!sew_fine_is_valid(u)) {
        return set.kind >= SEW_SET_NONPOSITIVE_INTEGERS;
    }
    sew_locus locus = sew_locus_fine(set, sew_fine_widen(u, 1e-23, u));
    return set.kind != SEW_SET_ZERO &&
           (sew_locus_is_uncharted(set, locus) || !sew_locus_is_resolved(locus, 1));
}

bool is_past_limits(const sew_problem *problem) {
    const sew_formula *formula = &problem->formula;
    int64_t *hits = calloc((size_t)formula->guard_count + 1, sizeof *hits);
    sew_bearing *bearings = calloc((size_t)formula->count, sizeof *bearings);
    int cut_node = -1;
    /* A guard that is hit exactly, at a removable point, is no excuse. */
    bool hits_known =
        hits && bearings &&
        sew_oracle_germ(hits, &(int){0}, bearings, &cut_node, problem, NULL, NULL) == SEW_OK;
    acb_t value;
    acb_init(value);
    bool past = false;
    for (int k = 0; k < formula->count && !past; k++) {
        sew_error error = {.kind = ""};
        if (!node_derivative(value, problem, k, 0, &error)) {
            past = strcmp(error.kind, "limit") == 0; /* too large to hold */
            continue;
        }
        past = is_beyond_range(value) || is_ill_conditioned(problem, k);
        for (int j = 0; j < formula->guard_count; j++) {
            past |= formula->guards[j].node == k && !(hits_known && hits[j] != 0) &&
                    is_nearly_singular(value, formula->guards[j].set);
        }
    }
    acb_clear(value);
    free(bearings);
    free(hits);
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
