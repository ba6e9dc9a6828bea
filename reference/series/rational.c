#include "reference/series/rational.h"

#include <math.h>
#include <stdlib.h>

#include "reference/exact/taylor.h"
#include "src/base/status.h"

enum {
    PRECISION = 128,
    PROBE = 6,
    MAX_COMPOSED = 320,
    MAX_SYMBOLIC = 128,
    SYMBOLIC_BUDGET = 400000
};

/* Past this size of one series, an exact answer is not worth the wait. */
static const double MAX_BITS = 0x1p31;
static const char STEP[] = "the exact series";

/* A node's series from its valuation on. If `loose`, the constant term is irrational and left
 * out: a call and a sum need only the rest. */
typedef struct {
    sew_gaussian terms;
    bool loose;
} node_series;

typedef struct {
    sew_series_plan *plan;
    sew_field *field;
    node_series *nodes;
} run;

static void window(sew_gaussian *result, const run *r, int node, slong start, slong end) {
    slong shift = FLINT_MIN(sew_plan_valuation(r->plan, node), end) - start;
    sew_gaussian_shift(result, &r->nodes[node].terms, shift, end - start);
}

static void clear_term(sew_gaussian *a, slong power) {
    fmpq_poly_set_coeff_si(&a->re, power, 0);
    fmpq_poly_set_coeff_si(&a->im, power, 0);
}

/* c a + d, if c and d are rational. */
static bool affine(sew_gaussian *result, const run *r, const sew_exact *c, const sew_gaussian *a,
                   const sew_exact *d) {
    sew_gaussian factor, term;
    sew_gaussian_init(&factor);
    sew_gaussian_init(&term);
    bool rational = sew_gaussian_from_terms(&factor, r->field, &c, 1, 1) &&
                    sew_gaussian_from_terms(&term, r->field, &d, 1, 1);
    sew_gaussian_mul(result, &factor, a, sew_gaussian_length(a));
    sew_gaussian_add(result, result, &term, 1);
    sew_gaussian_clear(&factor);
    sew_gaussian_clear(&term);
    return rational;
}

static void power_of(sew_gaussian *result, const sew_gaussian *a, int64_t power, slong length) {
    sew_gaussian_shift(result, a, 0, length);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)power) - 2; bit >= 0; bit--) {
        sew_gaussian_mul(result, result, result, length);
        if (power >> bit & 1) {
            sew_gaussian_mul(result, result, a, length);
        }
    }
}

/* A wave with the value y[0] and the slope y[1] is a sum of two exponentials. */
static bool wave_of(sew_gaussian *result, const run *r, const sew_exact *rate,
                    const sew_exact *const *y, const sew_gaussian *step, slong length) {
    sew_field *field = r->field;
    sew_gaussian part;
    sew_gaussian_init(&part);
    bool rational = true;
    for (slong sign = -1; rational && sign <= 1; sign += 2) {
        const sew_exact *c = sew_exact_scale(field, rate, sign, 1);
        const sew_exact *weight = sew_exact_add(field, y[0], sew_exact_div(field, y[1], c));
        if (!sew_exact_is_zero(weight) && (rational = affine(&part, r, c, step, field->zero))) {
            sew_gaussian_exp(&part, &part, length);
            rational = affine(&part, r, sew_exact_scale(field, weight, 1, 2), &part, field->zero);
            sew_gaussian_add(result, result, &part, 1);
        }
    }
    sew_gaussian_clear(&part);
    return rational;
}

/* For exp, log, sqrt and their like, but for the constant term. */
static bool elementary_of(sew_gaussian *result, const run *r, const sew_exact_call *call,
                          const sew_exact *const *y, const sew_gaussian *step, slong length) {
    sew_field *field = r->field;
    sew_function f = call->function;
    if (f == SEW_LOG || f == SEW_LOG1P || f == SEW_SQRT) {
        const sew_exact *rate = f == SEW_SQRT ? sew_exact_power(field, call->at, -1) : y[1];
        if (!affine(result, r, rate, step, field->one)) {
            return false;
        }
        (f == SEW_SQRT ? sew_gaussian_sqrt : sew_gaussian_log)(result, result, length);
        return f != SEW_SQRT || affine(result, r, y[0], result, field->zero);
    }
    const sew_exact *seeds[] = {f == SEW_EXPM1 ? y[1] : y[0], y[1]};
    return wave_of(result, r, f == SEW_SIN || f == SEW_COS ? field->i : field->one, seeds, step,
                   length);
}

/* Horner's rule; each term needs fewer powers than the one before. */
static bool compose(sew_gaussian *result, const run *r, const sew_exact *const *outer, slong count,
                    const sew_gaussian *step, slong length) {
    bool rational = count <= MAX_COMPOSED;
    for (slong k = count - 1; rational && k >= 0; k--) {
        sew_gaussian_mul(result, result, step, length - k);
        rational = affine(result, r, r->field->one, result, outer[k]) &&
                   sew_field_spend(r->field, (double)(length * length));
    }
    return rational;
}

static bool monomial_of(sew_gaussian *result, const run *r, const sew_exact **outer, slong count,
                        const sew_gaussian *step, slong power) {
    sew_field *field = r->field;
    fmpq_t c;
    fmpq_init(c);
    fmpq_poly_get_coeff_fmpq(c, &step->im, power);
    const sew_exact *slope = sew_exact_mul(field, field->i, sew_exact_rational(field, c));
    fmpq_poly_get_coeff_fmpq(c, &step->re, power);
    slope = sew_exact_add(field, slope, sew_exact_rational(field, c));
    fmpq_clear(c);
    const sew_exact *scale = slope;
    for (slong k = 1; k < count && !acb_is_one(&slope->ball); k++) {
        outer[k] = sew_exact_mul(field, outer[k], scale);
        scale = sew_exact_mul(field, scale, slope);
    }
    return sew_gaussian_from_terms(result, field, outer, count, power);
}

/* Of a series without a constant term; at least 1, and `length` for zero. */
static slong valuation_of(const sew_gaussian *a, slong length) {
    for (slong k = 1; k < length; k++) {
        if ((k < a->re.length && !fmpz_is_zero(a->re.coeffs + k)) ||
            (k < a->im.length && !fmpz_is_zero(a->im.coeffs + k))) {
            return k;
        }
    }
    return FLINT_MAX(length, 1);
}

/* step^pole F(at + step); without a pole, the constant term may be left out. */
static bool outer_of(sew_gaussian *result, const run *r, const sew_exact_call *call,
                     const sew_gaussian *step, slong length) {
    slong power = valuation_of(step, length), count = (length - 1) / power + 1;
    bool monomial = power >= FLINT_MIN(length, sew_gaussian_length(step)) - 1;
    const sew_exact **outer = sew_taylor(r->field, call, PROBE);
    if (!outer || !sew_gaussian_from_terms(result, r->field, outer + 1, PROBE - 1, 1)) {
        return false;
    }
    sew_gaussian_shift(result, result, 0, 0);
    if (!monomial && call->function <= SEW_COSH && call->function != SEW_SINC) {
        return elementary_of(result, r, call, outer, step, length);
    }
    outer = monomial || count <= MAX_COMPOSED ? sew_taylor(r->field, call, count) : NULL;
    if (outer && !call->singular) {
        outer[0] = r->field->zero;
    }
    return outer && (monomial ? monomial_of(result, r, outer, count, step, power)
                              : compose(result, r, outer, count, step, length));
}

static bool call_of(node_series *result, const run *r, int index, slong length) {
    const sew_exact_call *call = &r->plan->local.nodes[index].call;
    slong pole = sew_call_pole(r->field, call);
    slong lead = pole ? sew_plan_step_valuation(r->plan, index) : 0;
    size_t mark = r->field->count;
    sew_gaussian step, divisor;
    sew_gaussian_init(&step);
    sew_gaussian_init(&divisor);
    window(&step, r, r->plan->local.formula->nodes[index].a, 0, length + lead);
    clear_term(&step, 0);
    bool rational = outer_of(&result->terms, r, call, &step, length);
    result->loose = !pole;
    if (rational && pole) {
        sew_gaussian_shift(&step, &step, -lead, length);
        power_of(&divisor, &step, pole, length);
        sew_gaussian_div(&result->terms, &result->terms, &divisor, length);
    }
    sew_gaussian_clear(&step);
    sew_gaussian_clear(&divisor);
    sew_field_collect(r->field, mark, NULL, 0);
    return rational;
}

static bool sign_free_root(sew_gaussian *result, const run *r, int index, slong length) {
    int square = r->plan->local.formula->nodes[index].a;
    const sew_exact *lead = r->plan->local.nodes[index].series.terms[0];
    if (r->nodes[square].loose || !affine(result, r, sew_exact_power(r->field, lead, -2),
                                          &r->nodes[square].terms, r->field->zero)) {
        return false;
    }
    sew_gaussian_sqrt(result, result, length);
    return affine(result, r, lead, result, r->field->zero);
}

static void sum_of(node_series *result, const run *r, const sew_node *node, const sew_step *step) {
    sew_gaussian other;
    sew_gaussian_init(&other);
    window(&other, r, node->b >= 0 ? node->b : node->a, step->start, step->end);
    if (node->b >= 0) {
        window(&result->terms, r, node->a, step->start, step->end);
    }
    sew_gaussian_add(&result->terms, &result->terms, &other, node->op == SEW_OP_ADD ? 1 : -1);
    sew_gaussian_clear(&other);
}

static bool operate(node_series *result, const run *r, int index) {
    const sew_node *nodes = r->plan->local.formula->nodes, *node = &nodes[index];
    const sew_step *step = &r->plan->steps[index];
    slong length = step->end - step->start;
    if (node->op == SEW_OP_VARIABLE) {
        fmpq_poly_set_coeff_si(&result->terms.re, r->plan->local.effort.ramification, 1);
        return result->loose = true;
    }
    if (r->plan->local.nodes[index].ramified.lead || r->plan->local.nodes[index].wave.lead) {
        return false;
    }
    if (node->op == SEW_OP_CALL) {
        return node->sign_free ? sign_free_root(&result->terms, r, index, length)
                               : call_of(result, r, index, length);
    }
    const node_series *a = &r->nodes[node->a], *b = node->b >= 0 ? &r->nodes[node->b] : a;
    result->loose = a->loose || b->loose;
    if (node->op == SEW_OP_MUL) {
        sew_gaussian_mul(&result->terms, &a->terms, &b->terms, length);
        return (!a->loose || (!b->loose && !nodes[node->b].variable)) &&
               (!b->loose || !nodes[node->a].variable);
    }
    if (node->op == SEW_OP_DIV) {
        if (b->loose || (a->loose && nodes[node->b].variable)) {
            return false;
        }
        sew_gaussian_div(&result->terms, &a->terms, &b->terms, length);
    } else if (node->op == SEW_OP_POWER) {
        if (a->loose || sew_gaussian_bits(&a->terms) * (double)node->power > MAX_BITS) {
            return false;
        }
        power_of(&result->terms, &a->terms, node->power, length);
    } else {
        sum_of(result, r, node, step);
    }
    return true;
}

/* Puts in the constant term that the analysis found, if that is rational. */
static void tighten(node_series *series, const run *r, int index) {
    slong place = -sew_plan_valuation(r->plan, index);
    const sew_exact *value = sew_expansion_value(&r->plan->local, index);
    if (place < 0 || r->plan->steps[index].end <= 0) {
        series->loose = false;
        return;
    }
    sew_gaussian constant;
    sew_gaussian_init(&constant);
    clear_term(&series->terms, place);
    if (r->plan->local.nodes[index].series.order > 0 &&
        sew_gaussian_from_terms(&constant, r->field, &value, 1, 1)) {
        sew_gaussian_shift(&constant, &constant, place, place + 1);
        sew_gaussian_add(&series->terms, &series->terms, &constant, 1);
        series->loose = false;
    }
    sew_gaussian_clear(&constant);
}

static bool take_short(node_series *series, const run *r, int index) {
    sew_local known = r->plan->local.nodes[index].series;
    slong count =
        FLINT_MAX(0, FLINT_MIN(known.length, r->plan->steps[index].end - known.valuation));
    series->loose = known.valuation == 0 && count > 0;
    if (!sew_gaussian_from_terms(&series->terms, r->field, known.terms + series->loose,
                                 count - series->loose, 1)) {
        return false;
    }
    sew_gaussian_shift(&series->terms, &series->terms, series->loose, count);
    return true;
}

/* A quotient or a call can raise the height of its operands with each term. */
static bool is_affordable(const run *r, int index) {
    const sew_node *node = &r->plan->local.formula->nodes[index];
    double length = (double)(r->plan->steps[index].end - r->plan->steps[index].start);
    double bits = 0, terms = 0;
    for (int k = 0, operand = node->a; k < 2 && operand >= 0; k++, operand = node->b) {
        const sew_gaussian *a = &r->nodes[operand].terms;
        bits += sew_gaussian_bits(a);
        terms = fmax(terms, (double)sew_gaussian_length(a));
    }
    bool grows = node->op == SEW_OP_CALL || node->op == SEW_OP_POWER ||
                 (node->op == SEW_OP_DIV && sew_gaussian_length(&r->nodes[node->b].terms) > 1);
    double size = grows ? length * length *
                              (bits / fmax(terms - 1, 1) + (node->op == SEW_OP_CALL) * log2(length))
                        : 2 * terms * bits;
    return size <= MAX_BITS && sew_limits_reserve(r->field->limits, STEP, size, NULL) == SEW_OK;
}

static bool run_nodes(run *r) {
    for (int k = 0; k <= r->plan->local.formula->root; k++) {
        const sew_step *step = &r->plan->steps[k];
        node_series *series = &r->nodes[k];
        if (step->computed && step->end > step->start) {
            r->field->next_check = 0;
            if (!sew_field_spend(r->field, 1) || !is_affordable(r, k) || !operate(series, r, k)) {
                return false;
            }
            slong valuation = sew_plan_valuation(r->plan, k);
            sew_gaussian_shift(&series->terms, &series->terms, step->start - valuation,
                               step->end - valuation);
        } else if (step->last_use >= 0 && !take_short(series, r, k)) {
            return false;
        }
        if (series->loose) {
            tighten(series, r, k);
        }
    }
    return r->field->status == SEW_OK;
}

static void find_long_series(sew_rational_series *result, sew_series_plan *plan) {
    const sew_formula *formula = plan->local.formula;
    run r = {plan, plan->local.ring.field, calloc((size_t)formula->count, sizeof *r.nodes)};
    for (int k = 0; r.nodes && k < formula->count; k++) {
        sew_gaussian_init(&r.nodes[k].terms);
    }
    if (r.nodes && run_nodes(&r)) {
        result->first = r.nodes[formula->root].loose;
        result->end = plan->steps[formula->root].end;
        window(&result->series, &r, formula->root, 0, result->end);
    }
    for (int k = 0; r.nodes && k < formula->count; k++) {
        sew_gaussian_clear(&r.nodes[k].terms);
    }
    free(r.nodes);
}

/* With irrational constants inside, the first terms may still be rational. */
static void find_short_series(sew_rational_series *result, const sew_formula *formula,
                              sew_effort effort, slong length, const sew_limits *limits) {
    slong lost = effort.terms;
    for (length = FLINT_MIN(length, MAX_SYMBOLIC); length > 0; length /= 3) {
        sew_expansion *e = &result->local;
        effort.terms = length * effort.ramification + lost;
        if (sew_expansion_init(e, formula, effort, SYMBOLIC_BUDGET, limits, NULL) == SEW_OK &&
            sew_expansion_ok(e) &&
            sew_expand_to(e, formula->root, sew_expansion_value(e, formula->point))) {
            return;
        }
        sew_expansion_clear(e);
    }
}

sew_status sew_rational_series_init(sew_rational_series *result, const sew_problem *problem,
                                    sew_effort effort, slong length, const sew_limits *limits,
                                    sew_error *error) {
    *result = (sew_rational_series){0};
    sew_gaussian_init(&result->series);
    sew_series_plan plan;
    if (sew_series_plan_init(&plan, &effort, problem, length, limits, NULL, PRECISION) == SEW_OK) {
        result->stride = effort.ramification;
        effort = plan.local.effort;
        find_long_series(result, &plan);
        sew_series_plan_clear(&plan);
        if (result->end == 0) {
            find_short_series(result, &problem->formula, effort, length, limits);
        }
    }
    return sew_limits_check(limits, STEP, -1, error);
}

void sew_rational_series_clear(sew_rational_series *result) {
    sew_gaussian_clear(&result->series);
    sew_expansion_clear(&result->local);
}

bool sew_rational_coefficient(fmpq_t re, fmpq_t im, const sew_rational_series *series,
                              slong order) {
    slong power = order * series->stride;
    if (power >= series->first && power < series->end) {
        fmpq_poly_get_coeff_fmpq(re, &series->series.re, power);
        fmpq_poly_get_coeff_fmpq(im, &series->series.im, power);
        return true;
    }
    const sew_expansion *e = &series->local;
    if (!e->nodes || power >= e->nodes[e->formula->root].series.order) {
        return false;
    }
    const sew_exact *term = sew_local_term(&e->ring, e->nodes[e->formula->root].series, power);
    return sew_exact_is_gaussian(re, im, e->ring.field, term);
}
