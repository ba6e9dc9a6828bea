#include "reference/series/plan.h"

#include <stdlib.h>

#include "reference/exact/logarithmic.h"
#include "reference/exact/taylor.h"
#include "src/base/status.h"

enum { MAX_WASTE = 1 << 14, MAX_SHORT_TERMS = 1024 };

slong sew_plan_step_valuation(const sew_series_plan *plan, int node) {
    int argument = plan->local.formula->nodes[node].a;
    return sew_local_above(plan->local.nodes[argument].series, 0).valuation;
}

static void require(sew_series_plan *plan, int user, int node, slong end) {
    sew_step *step = &plan->steps[node];
    step->end = step->last_use < 0 ? end : FLINT_MAX(step->end, end);
    step->last_use = FLINT_MAX(step->last_use, user);
}

/* Products, quotients and roots keep the number of terms; sums and calls keep the last power. */
static void plan_operands(sew_series_plan *plan, int index) {
    const sew_node *node = &plan->local.formula->nodes[index];
    sew_step *step = &plan->steps[index];
    slong a = sew_plan_valuation(plan, node->a);
    slong b = node->b >= 0 ? sew_plan_valuation(plan, node->b) : a;
    const sew_shape_at *shape = &plan->local.nodes[index];
    if (shape->ramified.lead) {
        slong lead = shape->call.at ? shape->ramified.valuation : a;
        step->start = FLINT_MIN(shape->ramified.starts[0], shape->ramified.starts[1]);
        require(plan, index, node->a, lead + step->end - step->start);
        return;
    }
    if (shape->wave.lead) {
        step->start = sew_wave_start(&shape->wave);
        require(plan, index, node->a, step->end - step->start);
        return;
    }
    if (node->op == SEW_OP_CALL && !node->sign_free) {
        slong pole = sew_call_pole(plan->local.ring.field, &plan->local.nodes[index].call);
        slong lead = pole ? sew_plan_step_valuation(plan, index) : 0;
        step->start = -pole * lead;
        require(plan, index, node->a, step->end + (pole + 1) * lead);
        return;
    }
    bool sum = node->op == SEW_OP_ADD || node->op == SEW_OP_SUB;
    step->start = sum                      ? FLINT_MIN(a, b)
                  : node->op == SEW_OP_MUL ? a + b
                  : node->op == SEW_OP_DIV ? a - b
                  : node->op == SEW_OP_NEG ? a
                  : node->sign_free        ? a / 2
                                           : a * node->power;
    step->start += shape->shift;
    require(plan, index, node->a, sum ? step->end : a + step->end - step->start);
    if (node->b >= 0) {
        require(plan, index, node->b, sum ? step->end : b + step->end - step->start);
    }
}

static sew_status plan_with(sew_series_plan *plan, sew_effort effort, const sew_formula *formula,
                            slong length, const sew_limits *limits, sew_error *error) {
    sew_status status = sew_analyse(&plan->local, NULL, formula, NULL, effort, limits, error);
    if (status != SEW_OK) {
        return status;
    }
    plan->steps = calloc((size_t)formula->count, sizeof *plan->steps);
    if (!plan->steps) {
        sew_expansion_clear(&plan->local);
        return sew_out_of_memory(error);
    }
    for (int k = 0; k < formula->count; k++) {
        plan->steps[k].last_use = -1;
    }
    require(plan, formula->count, formula->root,
            (length - 1) * plan->local.effort.ramification + 1);
    for (int k = formula->root; k >= 0; k--) {
        sew_step *step = &plan->steps[k];
        step->computed = step->last_use >= 0 && step->end > plan->local.nodes[k].series.order;
        if (step->computed && formula->nodes[k].op != SEW_OP_VARIABLE) {
            plan_operands(plan, k);
        }
    }
    return SEW_OK;
}

slong sew_plan_width(const sew_series_plan *plan, int index) {
    slong width = plan->steps[index].end - plan->steps[index].start;
    bool singular = plan->local.nodes[index].call.singular;
    return width + (singular && width > 0 ? sew_plan_step_valuation(plan, index) : 0);
}

/* A long series holds every zero below its first term, which a short expansion does not: three
 * terms of sin(z^k)/z^k would take k + 3 of the sine. */
static bool needs_longer_expansion(const sew_series_plan *plan) {
    const sew_formula *formula = plan->local.formula;
    slong wanted = plan->steps[formula->root].end;
    bool wasteful = false;
    for (int k = 0; k <= formula->root && !wasteful; k++) {
        wasteful = plan->steps[k].computed && sew_plan_width(plan, k) > 2 * wanted + MAX_WASTE;
    }
    return wasteful && plan->local.effort.terms < MAX_SHORT_TERMS;
}

sew_status sew_series_plan_init(sew_series_plan *plan, sew_effort *effort,
                                const sew_problem *problem, slong length, const sew_limits *limits,
                                sew_error *error, slong precision) {
    const sew_formula *formula = &problem->formula;
    if (!sew_problem_has_formula(problem)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "method",
                        "a series needs a formula; use the Cauchy integral for a callback");
    }
    sew_effort first = *effort;
    first.precision = FLINT_MAX(first.precision, precision);
    sew_status status = plan_with(plan, first, formula, length, limits, error);
    while (status == SEW_OK && needs_longer_expansion(plan)) {
        sew_effort enough = plan->local.effort, more = enough;
        more.terms *= 2;
        sew_series_plan_clear(plan);
        if (plan_with(plan, more, formula, length, limits, NULL) != SEW_OK) {
            status = plan_with(plan, enough, formula, length, limits, error);
            break;
        }
    }
    if (status == SEW_OK) {
        bool raised = plan->local.effort.precision > first.precision;
        slong least = raised ? plan->local.effort.precision : effort->precision;
        *effort = plan->local.effort;
        effort->precision = least;
    }
    return status;
}

void sew_series_plan_clear(sew_series_plan *plan) {
    sew_expansion_clear(&plan->local);
    free(plan->steps);
}

sew_status sew_plan_status(const sew_series_plan *plan, sew_error *error) {
    const sew_field *field = plan->local.ring.field;
    if (field->status != SEW_OK && error) {
        *error = field->error;
    }
    return field->status;
}
