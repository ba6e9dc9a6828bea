#include "reference/exact/monodromy.h"

#include <math.h>

#include "reference/ball/path.h"
#include "reference/exact/elementary.h"
#include "reference/exact/ramified.h"
#include "reference/exact/symbol.h"

enum { MAX_SECTORS = 256, MAX_EXPANDED_POWER = 4, MAX_STILL_TERMS = 6 };
/* Principal cuts that leave the point within this angle of each other count as one. */
static const double SLIVER = 1e-9;

typedef struct {
    sew_expansion *e;
    sew_field *field;
    sew_symbols symbols;
    const sew_exact **start, **moved; /* by node: the germ in the first sector, and its image */
    const sew_exact **parts;          /* by node, two each: those of a ramified call at the start */

    /* The move: `laps` times round the point, or with none, to the principal values at `angle`. */
    int laps;
    double angle;
    double next_cut; /* the angle at which the first of them jumps again */
} tour;

static bool has_cut(const sew_shape_at *shape) {
    const sew_frobenius_part *second = &shape->ramified.form.parts[1];
    return shape->ramified.lead && (second->logarithmic || !sew_exact_is_zero(second->exponent));
}

static bool is_constant(const sew_frobenius_part *part) {
    return sew_frobenius_part_is_zero(part) ||
           (part->stride == 0 && !part->logarithmic && sew_exact_is_zero(part->exponent));
}

/* exp(2 pi i x) */
static const sew_exact *rotation(sew_field *field, const sew_exact *x) {
    const sew_exact *pi_i = sew_exact_mul(field, field->pi, field->i);
    return sew_exact_exp(field, sew_exact_mul(field, pi_i, sew_exact_scale(field, x, 2, 1)));
}

/* The germ that stands beside log v in a call. */
static const sew_exact *factor_of_logarithm(tour *t, int node) {
    sew_field *field = t->field;
    const sew_shape_at *shape = &t->e->nodes[node];
    const sew_frobenius_part *part = &shape->ramified.form.parts[1];
    sew_symbol other = {shape->call, 0, field->zero, t->start[t->e->formula->nodes[node].a], NULL};
    slong order;
    if (part->stride == 0) {
        return part->terms[0];
    }
    sew_exact_is_integer(&order, field, shape->call.parameters[0]);
    if (shape->call.function == SEW_POLYLOG) {
        other.call = (sew_exact_call){.function = SEW_LOG, .at = field->one, .multivalued = true};
        const sew_exact *log = sew_symbol_value(&t->symbols, other);
        const sew_exact *share = sew_exact_apply(field, SEW_RGAMMA, shape->call.parameters[0]);
        return sew_exact_mul(field, sew_exact_scale(field, share, -1, 1),
                             sew_exact_power(field, log, order - 1));
    }
    bool modified = shape->call.function == SEW_BESSEL_K;
    other.call.function = modified ? SEW_BESSEL_I : SEW_BESSEL_J;
    other.call.multivalued = false;
    const sew_exact *regular = sew_symbol_value(&t->symbols, other);
    return modified ? sew_exact_scale(field, regular, order % 2 ? 1 : -1, 1)
                    : sew_exact_div(field, sew_exact_scale(field, regular, 2, 1), field->pi);
}

/* Only a root that is no square of anything before it may be told its square: else the arbitrary
 * balls would choose a sign for it. */
static bool is_first_root(const tour *t, int node) {
    const sew_formula *formula = t->e->formula;
    const sew_shape_at *shape = &t->e->nodes[node];
    slong ramification = t->e->effort.ramification;
    bool first = shape->call.function == SEW_SQRT &&
                 FLINT_ABS(shape->ramified.valuation) % (2 * ramification) == ramification;
    for (int k = 0; k < node && first; k++) {
        first = !formula->nodes[k].sign_free && !has_cut(&t->e->nodes[k]);
    }
    return first;
}

static const sew_exact *root_symbol(sew_field *field, const sew_exact *square) {
    acb_t ball;
    acb_init(ball);
    acb_sqrt(ball, &square->ball, field->precision);
    const sew_exact *root = sew_exact_atom(field, &(sew_atom){0}, ball);
    acb_clear(ball);
    sew_form *zero =
        sew_form_add(&field->ring, sew_exact_mul(field, root, root)->form, square->form, -1);
    sew_ring_add_relation(&field->ring, zero);
    sew_form_free(&field->ring, zero);
    return root;
}

static const sew_exact *start_ramified(tour *t, int node) {
    const sew_frobenius_part *parts = t->e->nodes[node].ramified.form.parts;
    const sew_exact **symbols = t->parts + 2 * (size_t)node;
    symbols[0] = is_constant(&parts[0]) ? parts[0].terms[0] : sew_symbol_fresh(t->field);
    if (is_constant(&parts[1])) {
        symbols[1] = parts[1].terms[0];
    } else if (is_first_root(t, node)) {
        symbols[1] = root_symbol(t->field, t->start[t->e->formula->nodes[node].a]);
    } else {
        symbols[1] = sew_symbol_fresh(t->field);
    }
    return sew_exact_add(t->field, symbols[0], symbols[1]);
}

/* By how many turns the principal log v differs from the continued one, given the factor by which
 * v itself does. This only chooses which identity is to be proved. */
static const sew_exact *principal_turns(tour *t, int node, const sew_exact *factor) {
    const sew_ramified *r = &t->e->nodes[node].ramified;
    slong ramification = t->e->effort.ramification;
    double winding = sew_ramified_winding(t->e, r);
    sew_complex ratio = sew_nearest_complex(&factor->ball);
    double turn = atan2(ratio.im, ratio.re);
    double phase = sew_nearest_complex(&r->log_lead->ball).im + winding * t->angle + turn;
    double principal = remainder(phase, 2 * M_PI);
    t->next_cut = fmin(t->next_cut, t->angle + (copysign(M_PI, winding) - principal) / winding);
    double turns = (turn + principal - phase) / (2 * M_PI);
    return sew_exact_fraction(t->field, lrint(turns * (double)ramification), (ulong)ramification);
}

/* NULL unless v has merely turned, by an angle that each series in it does not notice. */
static const sew_exact *move_ramified(tour *t, int node) {
    sew_field *field = t->field;
    const sew_shape_at *shape = &t->e->nodes[node];
    const sew_ramified *r = &shape->ramified;
    int argument = t->e->formula->nodes[node].a;
    const sew_exact *factor =
        sew_exact_div(field, sew_ramified_variable(field, shape, t->moved[argument]),
                      sew_ramified_variable(field, shape, t->start[argument]));
    if (!sew_exact_is_nonzero(factor)) {
        return NULL;
    }
    const sew_exact *turns = t->laps ? sew_exact_fraction(field, t->laps * r->valuation,
                                                          (ulong)t->e->effort.ramification)
                                     : principal_turns(t, node, factor);
    const sew_exact *sum =
        sew_exact_equal(field, factor, rotation(field, turns)) ? field->zero : NULL;
    for (int k = 0; k < 2 && sum; k++) {
        const sew_frobenius_part *part = &r->form.parts[k];
        const sew_exact *value = t->parts[2 * node + k];
        const sew_exact *spin = rotation(field, sew_exact_mul(field, turns, part->exponent));
        slong whole;
        if (part->logarithmic) {
            const sew_exact *rise = sew_exact_mul(field, sew_exact_mul(field, field->pi, field->i),
                                                  sew_exact_scale(field, turns, 2, 1));
            value = sew_exact_add(field, value,
                                  sew_exact_mul(field, rise, factor_of_logarithm(t, node)));
        }
        sum = sew_exact_is_integer(&whole, field, sew_exact_scale(field, turns, part->stride, 1))
                  ? sew_exact_add(field, sum, sew_exact_mul(field, spin, value))
                  : NULL;
    }
    return sum;
}

/* Exponentials of what moves keep their laws, as in exp(log(z) / 3). */
static const sew_exact *regular_call(tour *t, int node, const sew_exact *argument) {
    const sew_shape_at *shape = &t->e->nodes[node];
    sew_symbol symbol = {shape->call, 0, sew_expansion_value(t->e, node), argument, NULL};
    if (shape->nature != SEW_MEROMORPHIC && !shape->call.multivalued &&
        shape->call.function <= SEW_COSH) {
        return sew_exact_apply(t->field, shape->call.function, argument);
    }
    return sew_symbol_value(&t->symbols, symbol);
}

static const sew_exact *operate(tour *t, int index, const sew_exact *const *values) {
    const sew_node *node = &t->e->formula->nodes[index];
    const sew_exact *a = values[node->a];
    switch (node->op) {
    case SEW_OP_NEG:
        return sew_exact_scale(t->field, a, -1, 1);
    case SEW_OP_CALL:
        return regular_call(t, index, a);
    case SEW_OP_POWER:
        if (node->power > MAX_EXPANDED_POWER && a->form && sew_form_term_count(a->form) > 1) {
            return sew_symbol_value(&t->symbols, (sew_symbol){.power = node->power, .argument = a});
        }
        return sew_exact_power(t->field, a, node->power);
    case SEW_OP_DIV:
        return sew_exact_div(t->field, a, values[node->b]);
    default:
        return sew_field_combine(t->field, node->op, a, values[node->b]);
    }
}

static void start_tour(tour *t) {
    const sew_formula *formula = t->e->formula;
    for (int k = 0; k <= formula->root; k++) {
        const sew_node *node = &formula->nodes[k];
        if (!node->variable) {
            t->start[k] = sew_expansion_value(t->e, k);
        } else if (node->op == SEW_OP_VARIABLE) {
            t->start[k] = sew_symbol_fresh(t->field);
        } else {
            t->start[k] = has_cut(&t->e->nodes[k]) ? start_ramified(t, k) : operate(t, k, t->start);
        }
        /* What never moves needs no long form. */
        const sew_form *form = t->start[k]->form;
        if (node->variable && t->e->nodes[k].nature == SEW_MEROMORPHIC &&
            (!form || sew_form_term_count(form) > MAX_STILL_TERMS)) {
            t->start[k] = sew_symbol_fresh(t->field);
        }
    }
}

/* A sign-free root is left where it is. But at infinity an odd call is odd no longer, so there its
 * argument may not stand still when it has made half a turn. */
static const sew_exact *move_node(tour *t, int index) {
    const sew_node *node = &t->e->formula->nodes[index];
    const sew_shape_at *shape = &t->e->nodes[index];
    if (has_cut(shape)) {
        return move_ramified(t, index);
    }
    if (node->a >= 0 && (t->moved[node->a] != t->start[node->a] ||
                         (node->b >= 0 && t->moved[node->b] != t->start[node->b]))) {
        return operate(t, index, t->moved);
    }
    return t->laps * shape->ramified.valuation % t->e->effort.ramification ? NULL : t->start[index];
}

/* A node that is proved to be back has the very number that it started with. Returns whether the
 * formula is. */
static bool make_move(tour *t) {
    const sew_formula *formula = t->e->formula;
    t->next_cut = INFINITY;
    for (int k = 0; k <= formula->root; k++) {
        const sew_exact *value = move_node(t, k);
        if (!value || !acb_is_finite(&value->ball)) {
            return false;
        }
        bool back = value->form && sew_exact_equal(t->field, value, t->start[k]);
        t->moved[k] = back ? t->start[k] : value;
    }
    return t->moved[formula->root] == t->start[formula->root] && t->field->status == SEW_OK;
}

static bool guards_are_back(const tour *t) {
    bool back = true;
    for (int k = 0; k < t->e->formula->guard_count; k++) {
        int node = t->e->formula->guards[k].node;
        back = back && t->moved[node] == t->start[node];
    }
    return back;
}

static bool principal_values_agree(double *direction, tour *t) {
    for (int k = 0; k <= t->e->formula->root; k++) {
        if (t->e->nodes[k].ramified.form.two_sided) {
            return false;
        }
    }
    t->laps = 0;
    t->angle = -SLIVER;
    for (int sector = 0; t->angle < 2 * M_PI - SLIVER; sector++) {
        if (sector == MAX_SECTORS || !make_move(t)) {
            *direction = (t->angle + fmin(t->next_cut, 2 * M_PI)) / 2;
            return false;
        }
        t->angle = t->next_cut + SLIVER;
    }
    return true;
}

int sew_laps_to_close(double *direction, sew_expansion *e) {
    sew_field *field = e->ring.field;
    slong count = e->formula->count;
    const sew_exact **values = sew_field_array(field, 4 * count);
    if (!values || !field->symbolic) {
        return 0;
    }
    tour t = {e, field, {.field = field}, values, values + count, values + 2 * count, 0, 0, 0};
    start_tour(&t);
    if (!e->bearings && !principal_values_agree(direction, &t)) {
        return 0;
    }
    for (t.laps = 1; t.laps <= e->effort.ramification; t.laps++) {
        if (e->effort.ramification % t.laps == 0) {
            if (!make_move(&t)) {
                return 0;
            }
            if (guards_are_back(&t)) {
                return t.laps;
            }
        }
    }
    return 0;
}
