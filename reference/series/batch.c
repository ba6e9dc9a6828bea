#include "reference/series/batch.h"

#include <math.h>

#include "reference/cauchy/failure.h"
#include "reference/cauchy/planned.h"
#include "reference/exact/analysis.h"
#include "reference/series/climb.h"
#include "reference/series/loss.h"
#include "src/base/status.h"

/* A contour that is best for one order serves those within this ratio almost as well. */
static const double SHARED_RATIO = 1.25;
enum { SHARED_ORDERS = 8, GUARD_BITS = 8, MAX_INTEGRATED_POWER = 1 << 16 };

static sew_status prove_for(sew_proof **proof, const sew_problem *problem, long order,
                            const sew_limits *limits, sew_error *error) {
    sew_status status = sew_prove_planned(proof, problem, SEW_SHAPE_WALK, order, limits, error);
    if (sew_may_go_on(status, error)) {
        status = sew_prove_planned(proof, problem, SEW_SHAPE_BEST_CIRCLE, order, limits, error);
    }
    return status;
}

/* Integrates for one order, a second time if its size shows that an integer needs more bits. */
static sew_status integrate(sew_queue *queue, sew_queued *item, const sew_proof *proof, slong bits,
                            bool last, const sew_limits *limits, sew_error *error) {
    acb_t value;
    acb_init(value);
    sew_status status = sew_cauchy_coefficient(value, proof, item->order, limits, error, bits);
    double whole = acb_contains_zero(value) ? 0 : sew_whole_bits(queue->batch, value, item->order);
    if (status == SEW_OK && whole > 0) {
        status = sew_limits_reserve(limits, "the integral", 64 * whole, error);
    }
    if (status == SEW_OK && whole > 0) {
        bits += (slong)whole;
        status = sew_cauchy_coefficient(value, proof, item->order, limits, error, bits);
    }
    if (status == SEW_OK) {
        sew_queue_offer(queue, item, value, last, bits + 32);
        item->stuck = true;
    }
    acb_clear(value);
    return status;
}

static sew_status integrate_all(sew_queue *queue, slong bits, bool last, const sew_limits *limits,
                                sew_error *error) {
    sew_status status = SEW_OK;
    for (size_t first = 0, end = 0; status == SEW_OK && first < queue->count; first = end) {
        double reach =
            SHARED_RATIO * SHARED_RATIO * (double)queue->items[first].order + SHARED_ORDERS;
        while (end < queue->count && (double)queue->items[end].order <= reach) {
            end++;
        }
        sew_proof *proof = NULL;
        long middle = (queue->items[first].order + queue->items[end - 1].order) / 2;
        status = prove_for(&proof, queue->batch->problem, middle, limits, error);
        for (size_t k = first; status == SEW_OK && k < end; k++) {
            status = integrate(queue, &queue->items[k], proof, bits, last, limits, error);
        }
        sew_proof_free(proof);
    }
    sew_queue_sweep(queue);
    return status;
}

static sew_status by_cauchy(sew_queue *queue, const sew_limits *limits, sew_error *error) {
    slong bits = queue->batch->bits + GUARD_BITS;
    sew_status status = integrate_all(queue, bits, false, limits, error);
    if (status == SEW_OK) {
        status = sew_queue_offer_exact(queue, limits, error);
        sew_queue_sweep(queue);
    }
    if (status == SEW_OK) {
        status = integrate_all(queue, bits + sew_queue_margin(queue) / 2, true, limits, error);
    }
    if (status == SEW_OK && queue->count > 0) {
        return SEW_FAIL(error, SEW_UNDECIDED, "precision",
                        "the integral for order %ld has no finite enclosure",
                        queue->items[0].order);
    }
    return status;
}

/* A quotient by a zero of order k varies k times round a contour, so no integral follows it. */
static bool divides_by_huge_power(const sew_queue *queue, const sew_limits *limits) {
    const sew_formula *formula = &queue->batch->problem->formula;
    sew_expansion local;
    sew_effort effort = queue->effort;
    effort.precision = FLINT_MAX(effort.precision, 64);
    if (sew_analyse(&local, NULL, formula, NULL, effort, limits, NULL) != SEW_OK) {
        return false;
    }
    bool huge = false;
    for (int k = 0; k <= formula->root && !huge; k++) {
        const sew_node *node = &formula->nodes[k];
        slong order = node->op == SEW_OP_DIV ? local.nodes[node->b].series.valuation
                                             : -local.nodes[k].series.valuation;
        huge = order > MAX_INTEGRATED_POWER;
    }
    sew_expansion_clear(&local);
    return huge;
}

/* The series gives all orders at once, so it wins unless they are few and high. */
static sew_status by_cheaper(sew_queue *queue, const sew_limits *limits, sew_error *error) {
    const sew_batch *batch = queue->batch;
    double each = 0.05 * (1 + pow((double)batch->bits / 150, 2.5));
    double seconds = batch->integers ? INFINITY : 0.2 + each * (double)queue->count;
    sew_status status = sew_series_climb(queue, NULL, seconds, limits, error);
    if (!sew_may_go_on(status, error)) {
        return status;
    }
    bool put_off = sew_error_is(error, "budget");
    if (!put_off && each * (double)queue->count > 3600) {
        return status;
    }
    if (divides_by_huge_power(queue, limits)) {
        return put_off ? sew_series_climb(queue, NULL, INFINITY, limits, error) : status;
    }
    sew_error later = {.kind = ""};
    sew_status second = by_cauchy(queue, limits, &later);
    if (!sew_may_go_on(second, &later)) {
        *error = later;
        return second;
    }
    return put_off ? sew_series_climb(queue, NULL, INFINITY, limits, error) : status;
}

sew_status sew_batch_run(const sew_batch *batch, const sew_limits *limits, sew_error *error) {
    sew_error own = {.kind = ""};
    error = error ? error : &own;
    sew_queue queue;
    sew_status status = sew_queue_init(&queue, batch, error);
    if (status == SEW_OK && batch->method == SEW_METHOD_SERIES) {
        status = sew_series_climb(&queue, NULL, INFINITY, limits, error);
    } else if (status == SEW_OK) {
        bool choice = batch->method == SEW_METHOD_AUTO && sew_problem_has_formula(batch->problem);
        status = (choice ? by_cheaper : by_cauchy)(&queue, limits, error);
    }
    sew_queue_clear(&queue);
    return status;
}
