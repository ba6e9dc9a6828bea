/* Chooses between the two certified methods. The choice rests on estimates, never on a clock, so
 * that it is the same each time. */
#include <math.h>

#include "reference/cauchy/failure.h"
#include "reference/cauchy/planned.h"
#include "reference/series/cost.h"
#include "sew/proof.h"
#include "src/base/status.h"
#include "src/formula/problem.h"

static const double PLANNING_SECONDS = 3e-3;

/* Roughly, for one value at 150 bits. */
static double node_microseconds(const sew_node *node) {
    if (node->op != SEW_OP_CALL) {
        return 0.5;
    }
    switch (node->function) {
    case SEW_ZETA:
    case SEW_BESSEL_Y:
    case SEW_BESSEL_K:
        return 150;
    case SEW_POLYLOG:
    case SEW_HYP2F1:
        return 500;
    default:
        return node->function <= SEW_ACOTH ? 3 : node->function <= SEW_DIGAMMA ? 15 : 40;
    }
}

static double cauchy_seconds(const sew_problem *problem, bool planned, long order, slong bits) {
    double each = 6;
    for (int k = 0; k < problem->formula.count; k++) {
        each +=
            problem->formula.nodes[k].variable ? node_microseconds(&problem->formula.nodes[k]) : 0;
    }
    double length = (double)bits + 50;
    double values = 8 * length + 4 * sqrt((double)order);
    return (planned ? 0 : PLANNING_SECONDS) +
           1e-6 * each * values * (0.6 + 0.4 * pow(length / 150, 1.5));
}

static sew_status along_own_contour(acb_t coefficient, const sew_problem *problem, sew_shape shape,
                                    long order, const sew_limits *limits, sew_error *error,
                                    slong bits) {
    sew_proof *proof;
    sew_status status = sew_prove_planned(&proof, problem, shape, order, limits, error);
    if (status == SEW_OK) {
        status = sew_cauchy_coefficient(coefficient, proof, order, limits, error, bits);
    }
    sew_proof_free(proof);
    return status;
}

static sew_status by_cauchy(acb_t coefficient, const sew_problem *problem, const sew_proof *proof,
                            long order, const sew_limits *limits, sew_error *error, slong bits) {
    if (proof) {
        return sew_cauchy_coefficient(coefficient, proof, order, limits, error, bits);
    }
    sew_status status =
        along_own_contour(coefficient, problem, SEW_SHAPE_WALK, order, limits, error, bits);
    if (sew_may_go_on(status, error)) {
        status = along_own_contour(coefficient, problem, SEW_SHAPE_BEST_CIRCLE, order, limits,
                                   error, bits);
    }
    return status;
}

/* A ball round zero may come from a poor contour, and the series may know better. */
static void second_opinion(acb_t coefficient, sew_method *method, const sew_problem *problem,
                           long order, double seconds, const sew_limits *limits, slong bits) {
    acb_t other;
    mag_t before, after;
    acb_init(other);
    mag_init(before);
    mag_init(after);
    acb_get_mag(before, coefficient);
    if (sew_series_coefficient_within(other, problem, order, before, seconds, limits, NULL, bits) ==
        SEW_OK) {
        acb_get_mag(after, other);
        if (mag_cmp(after, before) < 0 || !acb_contains_zero(other)) {
            acb_swap(coefficient, other);
            *method = SEW_METHOD_SERIES;
        }
    }
    acb_clear(other);
    mag_clear(before);
    mag_clear(after);
}

static sew_status by_cheaper(acb_t coefficient, sew_method *method, const sew_problem *problem,
                             const sew_proof *proof, long order, const sew_limits *limits,
                             sew_error *error, slong bits) {
    double budget = cauchy_seconds(problem, proof != NULL, order, bits);
    *method = SEW_METHOD_SERIES;
    sew_status status = sew_series_coefficient_within(coefficient, problem, order, NULL, budget,
                                                      limits, error, bits);
    if (!sew_may_go_on(status, error)) {
        return status;
    }
    bool put_off = sew_error_is(error, "budget");
    sew_error later = {0};
    sew_status second = by_cauchy(coefficient, problem, proof, order, limits, &later, bits);
    if (second == SEW_OK) {
        *method = SEW_METHOD_CAUCHY;
        if (put_off && acb_contains_zero(coefficient) && !acb_is_zero(coefficient)) {
            second_opinion(coefficient, method, problem, order, 1 + 100 * budget, limits, bits);
        }
        return SEW_OK;
    }
    if (!sew_may_go_on(second, &later)) {
        *error = later;
        return second;
    }
    return put_off ? sew_series_coefficient(coefficient, problem, order, NULL, limits, error, bits)
                   : status;
}

sew_status sew_certify(acb_t coefficient, sew_method *method, const sew_problem *problem,
                       const sew_proof *proof, long order, const sew_limits *limits,
                       sew_error *error, slong bits) {
    sew_error own = {0};
    error = error ? error : &own;
    sew_status status = sew_check_order(order, error);
    if (status != SEW_OK) {
        return status;
    }
    if (*method == SEW_METHOD_SERIES) {
        return sew_series_coefficient(coefficient, problem, order, NULL, limits, error, bits);
    }
    if (*method == SEW_METHOD_AUTO && sew_problem_has_formula(problem)) {
        return by_cheaper(coefficient, method, problem, proof, order, limits, error, bits);
    }
    *method = SEW_METHOD_CAUCHY;
    return by_cauchy(coefficient, problem, proof, order, limits, error, bits);
}
