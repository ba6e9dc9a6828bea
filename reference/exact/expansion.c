#include "reference/exact/expansion.h"

#include <stdlib.h>

#include "reference/ball/place.h"
#include "src/base/status.h"

enum { MAX_EXPONENT_BITS = 60 };

bool sew_expansion_fail(sew_expansion *expansion, sew_trouble trouble) {
    if (expansion->trouble == SEW_NO_TROUBLE) {
        expansion->trouble = trouble;
    }
    return false;
}

bool sew_require_lead(sew_expansion *expansion, sew_local a) {
    if (sew_local_is_zero(a)) {
        return sew_expansion_fail(expansion, SEW_UNDEFINED);
    }
    return sew_local_has_lead(a) ||
           sew_expansion_fail(expansion, a.length ? SEW_NEEDS_PRECISION : SEW_NEEDS_TERMS);
}

bool sew_require_place(bool *hit, sew_expansion *expansion, sew_point_set set,
                       const sew_exact *value) {
    sew_field *field = expansion->ring.field;
    sew_place place;
    *hit = false;
    if (set.kind == SEW_SET_EMPTY || sew_ball_place(&place, set, &value->ball)) {
        return true;
    }
    *hit = sew_exact_equal(field, value, sew_nearest_point(field, set, value));
    return *hit || sew_expansion_fail(expansion, SEW_NEEDS_PRECISION);
}

static bool has_series(const sew_shape_at *shape) {
    return shape->nature <= SEW_RAMIFIED;
}

/* The function that a node calls, or SEW_FUNCTION_COUNT. */
static sew_function called(const sew_node *node) {
    return node->op == SEW_OP_CALL ? node->function : SEW_FUNCTION_COUNT;
}

/* tan, cot, tanh or coth. */
static bool is_tangent(const sew_formula *formula, const sew_node *node) {
    const sew_node *a = &formula->nodes[node->a], *b = &formula->nodes[node->b];
    sew_function low = FLINT_MIN(called(a), called(b)), high = FLINT_MAX(called(a), called(b));
    return node->op == SEW_OP_DIV && a->a == b->a &&
           ((low == SEW_SIN && high == SEW_COS) || (low == SEW_SINH && high == SEW_COSH));
}

/* Whether an operation with `other` leaves a pole of the first or the second operand a pole. */
static bool keeps_pole(const sew_node *node, bool first, const sew_shape_at *other) {
    if (other->nature != SEW_MEROMORPHIC) {
        return false;
    }
    if (node->op == SEW_OP_ADD || node->op == SEW_OP_SUB) {
        return other->series.valuation >= 0;
    }
    return (first || node->op == SEW_OP_MUL) && other->series.valuation == 0 &&
           sew_local_has_lead(other->series);
}

/* What is not meromorphic stays so in a sum with, or a product by, something that is. */
static bool combine_without_series(sew_expansion *e, int index) {
    const sew_node *node = &e->formula->nodes[index];
    const sew_shape_at *a = &e->nodes[node->a], *b = node->b >= 0 ? &e->nodes[node->b] : NULL;
    const sew_shape_at *wild = has_series(a) && b ? b : a, *other = wild == a ? b : a;
    sew_shape_at *result = &e->nodes[index];
    *result = (sew_shape_at){.nature = wild->nature, .transcendental = wild->transcendental};
    if (!other) {
        return node->op == SEW_OP_NEG || wild->transcendental ||
               sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (wild->nature == SEW_SINGULAR) {
        return keeps_pole(node, wild == a, other) || sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    bool isolated = wild->nature == SEW_ESSENTIAL && wild->transcendental;
    if (!has_series(other)) {
        return (isolated && is_tangent(e->formula, node)) ||
               sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (other->nature == SEW_RAMIFIED && !isolated) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    result->transcendental = wild->transcendental && other->nature == SEW_MEROMORPHIC;
    if (node->op == SEW_OP_ADD || node->op == SEW_OP_SUB) {
        return true;
    }
    if (sew_local_is_zero(other->series) && (node->op == SEW_OP_MUL || other == a)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    return sew_require_lead(e, other->series);
}

static bool combine_series(sew_expansion *e, int index) {
    const sew_node *node = &e->formula->nodes[index];
    const sew_shape_at *a = &e->nodes[node->a], *b = node->b >= 0 ? &e->nodes[node->b] : a;
    sew_locals *ring = &e->ring;
    sew_shape_at *result = &e->nodes[index];
    result->nature = FLINT_MAX(a->nature, b->nature);
    switch (node->op) {
    case SEW_OP_NEG:
        result->series =
            sew_local_sub(ring, sew_local_monomial(ring, ring->field->zero, 0), a->series);
        return true;
    case SEW_OP_ADD:
        result->series = sew_local_add(ring, a->series, b->series);
        return true;
    case SEW_OP_SUB:
        result->series = sew_local_sub(ring, a->series, b->series);
        return true;
    case SEW_OP_MUL:
        result->series = sew_local_mul(ring, a->series, b->series);
        return true;
    case SEW_OP_POWER:
        result->series = sew_local_power(ring, a->series, node->power);
        return true;
    default:
        if (!sew_require_lead(e, b->series)) {
            return false;
        }
        result->series = sew_local_div(ring, a->series, b->series);
        return true;
    }
}

/* NULL unless the result is a power of t times a series. */
static const sew_exact *combine_twists(sew_field *field, const sew_node *node,
                                       const sew_shape_at *a, const sew_shape_at *b) {
    if (!(a->twist || has_series(a)) || !(b->twist || has_series(b))) {
        return NULL;
    }
    const sew_exact *x = a->twist ? a->twist : field->zero, *y = b->twist ? b->twist : field->zero;
    switch (node->op) {
    case SEW_OP_MUL:
        return sew_exact_add(field, x, y);
    case SEW_OP_DIV:
        return sew_exact_sub(field, x, y);
    case SEW_OP_POWER:
        return sew_exact_scale(field, x, node->power, 1);
    default:
        return sew_exact_equal(field, x, y) ? x : NULL;
    }
}

static bool expand_arithmetic(sew_expansion *e, int index) {
    const sew_node *node = &e->formula->nodes[index];
    const sew_shape_at *a = &e->nodes[node->a], *b = node->b >= 0 ? &e->nodes[node->b] : a;
    if (has_series(a) && has_series(b)) {
        return combine_series(e, index);
    }
    const sew_exact *twist = combine_twists(e->ring.field, node, a, b);
    return twist ? combine_series(e, index) && sew_expand_twist(&e->nodes[index], e, twist)
                 : combine_without_series(e, index);
}

static const sew_exact *literal(sew_field *field, const sew_node *node) {
    if (node->op != SEW_OP_RATIONAL) {
        return node->op == SEW_OP_I ? field->i : field->pi;
    }
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_mpq(value, node->rational);
    const sew_exact *number = sew_exact_rational(field, value);
    fmpq_clear(value);
    return number;
}

static int severity(const sew_shape_at *shape) {
    return shape->nature == SEW_MEROMORPHIC ? shape->series.valuation < 0 : 1 + (int)shape->nature;
}

static void find_culprit(sew_expansion *e, int index) {
    const sew_node *node = &e->formula->nodes[index];
    sew_shape_at *result = &e->nodes[index];
    result->culprit = index;
    const int operands[] = {node->b, node->a};
    for (int k = 0; k < 2; k++) {
        bool raises = node->op == SEW_OP_POWER && severity(result) == 1;
        if (operands[k] >= 0 && !raises && severity(&e->nodes[operands[k]]) >= severity(result)) {
            result->culprit = e->nodes[operands[k]].culprit;
        }
    }
}

static bool is_out_of_range(const arb_t x) {
    return arb_rel_accuracy_bits(x) > 0 && !arb_is_zero(x) &&
           fmpz_bits(ARF_EXPREF(arb_midref(x))) > MAX_EXPONENT_BITS;
}

static bool check_terms(sew_expansion *e, sew_local series) {
    if (series.length > 0) {
        acb_srcptr lead = &series.terms[0]->ball;
        if (!acb_is_finite(lead)) {
            return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
        }
        if (is_out_of_range(acb_realref(lead)) || is_out_of_range(acb_imagref(lead))) {
            return sew_expansion_fail(e, SEW_TOO_LARGE);
        }
    }
    return true;
}

static bool pin_value(sew_expansion *e, sew_shape_at *shape) {
    sew_field *field = e->ring.field;
    const sew_exact *value = sew_local_term(&e->ring, shape->series, 0);
    if (shape->nature != SEW_MEROMORPHIC || shape->series.valuation < 0 ||
        shape->series.order <= 0 || !acb_overlaps(&value->ball, &e->pinned->ball)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    shape->series =
        sew_local_affine(&e->ring, field->one, sew_local_above(shape->series, 0), e->pinned);
    return true;
}

static bool expand_node(sew_expansion *e, int index, const sew_exact *point) {
    const sew_node *node = &e->formula->nodes[index];
    sew_locals *ring = &e->ring;
    sew_shape_at *shape = &e->nodes[index];
    *shape = (sew_shape_at){.nature = SEW_MEROMORPHIC};
    e->troubled_node = index;
    if (node->op == SEW_OP_VARIABLE) {
        const sew_exact *slope = e->direction ? e->direction : ring->field->one;
        shape->series = sew_local_add(ring, sew_local_monomial(ring, point, 0),
                                      sew_local_monomial(ring, slope, e->effort.ramification));
    } else if (node->a < 0) {
        shape->series = sew_local_monomial(ring, literal(ring->field, node), 0);
    } else if (!(node->op == SEW_OP_CALL ? sew_expand_call : expand_arithmetic)(e, index)) {
        return false;
    }
    find_culprit(e, index);
    return (!has_series(shape) || check_terms(e, shape->series)) &&
           (index != e->pinned_node || pin_value(e, shape)) && sew_expansion_ok(e);
}

bool sew_expand_to(sew_expansion *e, int target, const sew_exact *point) {
    const sew_node *nodes = e->formula->nodes;
    for (int k = 0; k <= target; k++) {
        e->wanted[k] = k == target;
    }
    for (int k = target; k >= 0; k--) {
        if (e->wanted[k] && nodes[k].a >= 0) {
            e->wanted[nodes[k].a] = e->wanted[nodes[k].b >= 0 ? nodes[k].b : nodes[k].a] = true;
        }
    }
    for (int k = 0; k <= target && sew_expansion_ok(e); k++) {
        if (e->wanted[k] && nodes[k].variable) {
            expand_node(e, k, point);
        }
    }
    return sew_expansion_ok(e);
}

sew_status sew_expansion_init(sew_expansion *e, const sew_formula *formula, sew_effort effort,
                              double budget, const sew_limits *limits, sew_error *error) {
    *e = (sew_expansion){.formula = formula, .effort = effort, .pinned_node = -1, .cut_node = -1};
    e->ring = (sew_locals){sew_field_new(effort.symbolic, budget, limits, effort.precision),
                           effort.terms};
    e->nodes = calloc((size_t)formula->count, sizeof *e->nodes);
    e->wanted = calloc((size_t)formula->count, sizeof *e->wanted);
    if (!e->ring.field || !e->nodes || !e->wanted) {
        return sew_out_of_memory(error);
    }
    for (int k = 0; k < formula->count && sew_expansion_ok(e); k++) {
        if (!formula->nodes[k].variable) {
            expand_node(e, k, NULL);
        }
    }
    return SEW_OK;
}

void sew_expansion_clear(sew_expansion *e) {
    sew_field_free(e->ring.field);
    free(e->nodes);
    free(e->wanted);
    *e = (sew_expansion){0};
}
