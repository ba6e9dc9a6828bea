#include "reference/series/run.h"

#include <math.h>
#include <stdlib.h>

#include "reference/exact/taylor.h"
#include "reference/series/binomial.h"
#include "reference/series/outer.h"
#include "reference/series/ramified.h"
#include "sew/series.h"
#include "src/base/status.h"

static const char STEP[] = "the series";

/* Each node's series is held from its valuation on. */
typedef struct {
    sew_series_plan *plan;
    acb_poly_struct *series;
    sew_binomial *shapes;
    slong precision;
} run;

/* The terms of a node from the power `start` up to `end`; those below its valuation are zero. */
static void window(acb_poly_t result, const run *r, int node, slong start, slong end) {
    slong shift = sew_plan_valuation(r->plan, node) - start;
    if (shift >= end - start) {
        acb_poly_zero(result);
        return;
    }
    acb_poly_set_trunc(result, &r->series[node], end - start - shift);
    acb_poly_shift_left(result, result, shift);
}

static void sign_free_root(acb_poly_t result, const run *r, int index, slong length) {
    const acb_poly_struct *square = &r->series[r->plan->local.formula->nodes[index].a];
    acb_poly_scalar_div(result, square, square->coeffs, r->precision);
    acb_poly_set_coeff_si(result, 0, 1);
    if (result->length > 1) {
        acb_poly_sqrt_series(result, result, length, r->precision);
    }
    acb_poly_scalar_mul(result, result, &r->plan->local.nodes[index].series.terms[0]->ball,
                        r->precision);
}

static void call_of(acb_poly_t result, const run *r, int index, slong length) {
    sew_field *field = r->plan->local.ring.field;
    const sew_exact_call *call = &r->plan->local.nodes[index].call;
    slong pole = sew_call_pole(field, call);
    slong lead = pole ? sew_plan_step_valuation(r->plan, index) : 0;
    acb_poly_t step, short_step;
    acb_poly_init(step);
    acb_poly_init(short_step);
    window(step, r, r->plan->local.formula->nodes[index].a, 0, length + lead);
    acb_poly_set_coeff_si(step, 0, 0);
    acb_poly_set_trunc(short_step, step, length);
    sew_series_of_call(result, field, call, short_step, length);
    if (pole) {
        acb_poly_shift_right(step, step, lead);
        acb_poly_pow_ui_trunc_binexp(step, step, (ulong)pole, length, r->precision);
        acb_poly_div_series(result, result, step, length, r->precision);
    }
    acb_poly_clear(step);
    acb_poly_clear(short_step);
}

static void ramified_call_of(acb_poly_t result, const run *r, int index, slong length) {
    const sew_expansion *local = &r->plan->local;
    const sew_shape_at *shape = &local->nodes[index];
    int argument = local->formula->nodes[index].a;
    acb_poly_t offset;
    acb_poly_init(offset);
    if (shape->call.at) {
        window(offset, r, argument, 0, shape->ramified.valuation + length);
        acb_poly_shift_right(offset, offset, shape->ramified.valuation);
    } else {
        acb_poly_set_trunc(offset, &r->series[argument], length);
    }
    sew_series_of_ramified(result, local, shape, offset, length);
    acb_poly_clear(offset);
}

static void sum_of(acb_poly_t result, const run *r, const sew_node *node, const sew_step *step) {
    acb_poly_t other;
    acb_poly_init(other);
    window(result, r, node->a, step->start, step->end);
    window(other, r, node->b, step->start, step->end);
    (node->op == SEW_OP_ADD ? acb_poly_add : acb_poly_sub)(result, result, other, r->precision);
    acb_poly_clear(other);
}

static void operate(acb_poly_t result, const run *r, int index) {
    const sew_node *node = &r->plan->local.formula->nodes[index];
    const sew_step *step = &r->plan->steps[index];
    slong length = step->end - step->start;
    const sew_binomial *shape = &r->shapes[index];
    sew_local known = r->plan->local.nodes[index].series;
    if (shape->exponent && !shape->logarithm && known.length > 0 && node->op != SEW_OP_MUL) {
        sew_binomial_expand(result, r->plan->local.ring.field, shape, &known.terms[0]->ball,
                            length);
        return;
    }
    switch (node->op) {
    case SEW_OP_VARIABLE:
        acb_poly_set_coeff_si(result, r->plan->local.effort.ramification, 1);
        break;
    case SEW_OP_NEG:
        acb_poly_neg(result, &r->series[node->a]);
        break;
    case SEW_OP_MUL:
        acb_poly_mullow(result, &r->series[node->a], &r->series[node->b], length, r->precision);
        break;
    case SEW_OP_DIV:
        acb_poly_div_series(result, &r->series[node->a], &r->series[node->b], length, r->precision);
        break;
    case SEW_OP_POWER:
        acb_poly_pow_ui_trunc_binexp(result, &r->series[node->a], (ulong)node->power, length,
                                     r->precision);
        break;
    case SEW_OP_CALL:
        if (r->plan->local.nodes[index].ramified.lead) {
            ramified_call_of(result, r, index, length);
        } else if (r->plan->local.nodes[index].wave.lead) {
            window(result, r, node->a, 0, length);
            sew_series_of_wave(result, &r->plan->local.nodes[index].wave, length, r->precision);
        } else {
            (node->sign_free ? sign_free_root : call_of)(result, r, index, length);
        }
        break;
    default:
        sum_of(result, r, node, step);
    }
}

/* The short expansion knows the first terms better, and its zeros are exact. */
static void take_known_terms(acb_poly_t series, const sew_locals *ring, sew_local known,
                             slong end) {
    slong count = FLINT_MIN(known.order, end) - known.valuation;
    count = FLINT_MIN(count, FLINT_MAX(known.length, series->length));
    for (slong k = count - 1; k >= 0; k--) {
        acb_poly_set_coeff_acb(series, k, &sew_local_term(ring, known, known.valuation + k)->ball);
    }
    acb_poly_truncate(series, FLINT_MAX(end - known.valuation, 0));
}

/* Terms of working space for each term of the result, by FLINT's transforms above all. */
static double space_factor(const run *r, const sew_node *node, double length) {
    bool short_a = node->a < 0 || r->series[node->a].length <= 2;
    bool short_b = node->b >= 0 && r->series[node->b].length <= 2;
    if (node->op == SEW_OP_CALL) {
        bool gamma = node->function >= SEW_GAMMA && node->function <= SEW_LAMBERTW;
        return !short_a && sew_series_composes(node->function) ? 12 + 2 * sqrt(length)
               : short_a && !gamma                             ? 2
                                                               : 12;
    }
    bool product = (node->op == SEW_OP_MUL && !short_a) || node->op == SEW_OP_DIV;
    return (product && !short_b) || node->op == SEW_OP_POWER ? 8 : 2;
}

static sew_status prepare(const run *r, int index, double live, const sew_limits *limits,
                          sew_error *error) {
    const sew_formula *formula = r->plan->local.formula;
    const sew_node *node = &formula->nodes[index];
    double length = (double)sew_plan_width(r->plan, index);
    if (node->op != SEW_OP_CALL && node->op != SEW_OP_DIV && node->op != SEW_OP_POWER) {
        bool shifted = node->op == SEW_OP_ADD || node->op == SEW_OP_SUB;
        double terms = node->a < 0 ? 3 : (double)r->series[node->a].length;
        terms += node->b < 0 ? 0 : (double)r->series[node->b].length;
        terms += shifted ? fabs((double)(sew_plan_valuation(r->plan, node->a) -
                                         sew_plan_valuation(r->plan, node->b)))
                         : 0;
        length = fmin(length, terms);
    }
    double term_bytes = (double)sizeof(acb_struct) + (double)r->precision / 6;
    sew_status status = sew_limits_reserve(
        limits, STEP, (live + length * space_factor(r, node, length)) * term_bytes, error);
    return status != SEW_OK ? status
                            : sew_limits_check(limits, STEP, (double)index / formula->count, error);
}

static double release(run *r, int operand, int user) {
    if (operand < 0 || r->plan->steps[operand].last_use != user) {
        return 0;
    }
    double terms = (double)r->series[operand].length;
    acb_poly_clear(&r->series[operand]);
    acb_poly_init(&r->series[operand]);
    return terms;
}

static sew_status run_nodes(run *r, const sew_limits *limits, sew_error *error) {
    const sew_expansion *local = &r->plan->local;
    double live = 0;
    for (int k = 0; k <= local->formula->root; k++) {
        const sew_step *step = &r->plan->steps[k];
        acb_poly_struct *series = &r->series[k];
        if (step->computed && step->end > step->start) {
            sew_status status = prepare(r, k, live, limits, error);
            if (status != SEW_OK) {
                return status;
            }
            r->shapes[k] = sew_binomial_of_node(r->plan, r->shapes, k);
            operate(series, r, k);
            slong shift = sew_plan_valuation(r->plan, k) - step->start;
            (shift >= 0 ? acb_poly_shift_right : acb_poly_shift_left)(series, series,
                                                                      FLINT_ABS(shift));
        }
        if (sew_plan_status(r->plan, error) != SEW_OK) {
            return local->ring.field->status;
        }
        if (step->last_use >= 0) {
            take_known_terms(series, &local->ring, local->nodes[k].series, step->end);
        }
        const sew_node *node = &local->formula->nodes[k];
        if (node->variable && !r->shapes[k].exponent) {
            r->shapes[k] = sew_binomial_of_series(local->ring.field, series);
        }
        live += (double)series->length - release(r, node->a, k) - release(r, node->b, k);
    }
    return SEW_OK;
}

/* A series in s becomes one in t = s^stride. */
static void take_result(acb_poly_t result, acb_poly_t series, slong valuation, slong stride) {
    acb_poly_swap(result, series);
    if (result->length == 0) {
        return;
    }
    acb_poly_shift_left(result, result, valuation);
    slong count = (result->length - 1) / stride + 1;
    for (slong k = 1; stride > 1 && k < count; k++) {
        acb_swap(result->coeffs + k, result->coeffs + k * stride);
    }
    acb_poly_truncate(result, count);
}

sew_status sew_series_run(acb_poly_t coefficients, sew_series_plan *plan, const sew_limits *limits,
                          sew_error *error) {
    const sew_formula *formula = plan->local.formula;
    run r = {plan, calloc((size_t)formula->count, sizeof *r.series),
             calloc((size_t)formula->count, sizeof *r.shapes), plan->local.effort.precision};
    if (!r.series || !r.shapes) {
        free(r.series);
        free(r.shapes);
        return sew_out_of_memory(error);
    }
    for (int k = 0; k < formula->count; k++) {
        acb_poly_init(&r.series[k]);
    }
    sew_status status = run_nodes(&r, limits, error);
    if (status == SEW_OK) {
        take_result(coefficients, &r.series[formula->root], sew_plan_valuation(plan, formula->root),
                    plan->local.effort.ramification);
    }
    for (int k = 0; k < formula->count; k++) {
        acb_poly_clear(&r.series[k]);
    }
    free(r.series);
    free(r.shapes);
    return status;
}

sew_status sew_series(acb_ptr coefficients, const sew_problem *problem, long length,
                      const sew_limits *limits, sew_error *error, slong precision) {
    sew_status status = length == 0 ? SEW_OK : sew_check_order(length - 1, error);
    if (status != SEW_OK || length == 0) {
        return status;
    }
    sew_series_plan plan;
    sew_effort effort = SEW_FIRST_EFFORT;
    status = sew_limits_reserve(limits, STEP, 8 * (double)precision, error);
    if (status == SEW_OK) {
        status = sew_series_plan_init(&plan, &effort, problem, length, limits, error,
                                      FLINT_MAX(precision, 32));
    }
    if (status != SEW_OK) {
        return status;
    }
    acb_poly_t series;
    acb_poly_init(series);
    status = sew_series_run(series, &plan, limits, error);
    for (slong k = 0; status == SEW_OK && k < length; k++) {
        acb_poly_get_coeff_acb(coefficients + k, series, k);
    }
    acb_poly_clear(series);
    sew_series_plan_clear(&plan);
    return status;
}
