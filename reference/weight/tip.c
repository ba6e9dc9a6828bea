/* The last piece of a segment that ends at the branch point of a root, a power or a logarithm of
 * some u. See "A branch point at the end" in docs/proofs-weights.md. */
#include "reference/weight/tip.h"

#include <stdlib.h>

#include "reference/ball/function.h"

/* Powers of |u| are counted in units of 2^-POWER_BITS, and a logarithm is worth -1/8. */
enum { POWER_BITS = 20, LOG_LOSS = 8, PRECISION = 64 };
static const int64_t ONE = INT64_C(1) << POWER_BITS;
static const int64_t MAX_POWER = INT64_C(1) << 40;

/* factor |u|^power */
typedef struct {
    mag_struct factor;
    int64_t power;
} monomial;

/* All that is known of a node's values on the piece. */
typedef struct {
    monomial low, high;
} range;

typedef struct {
    const sew_formula *formula;
    acb_ptr balls;
    acb_ptr starts; /* the values at the start of the piece; then that of u at its centre */
    range *ranges;
    int u;
    mag_t reach; /* bounds |u|, and is below 1 */
} tip;

static bool is_call(const tip *t, int k, sew_function function) {
    const sew_node *node = &t->formula->nodes[k];
    return node->op == SEW_OP_CALL && node->function == function;
}

static void set_power(range *r, int64_t low, int64_t high) {
    mag_one(&r->low.factor);
    mag_one(&r->high.factor);
    r->low.power = low;
    r->high.power = high;
}

static void set_from_ball(range *r, const acb_t ball) {
    set_power(r, 0, 0);
    acb_get_mag_lower(&r->low.factor, ball);
    acb_get_mag(&r->high.factor, ball);
    if (!acb_is_finite(ball)) {
        mag_zero(&r->low.factor);
        mag_inf(&r->high.factor);
    }
}

/* reach^(power / ONE), rounded up. */
static void raise_reach(mag_t bound, const tip *t, int64_t power) {
    arb_t base, exponent;
    arb_init(base);
    arb_init(exponent);
    arf_set_mag(arb_midref(base), t->reach);
    arf_set_si_2exp_si(arb_midref(exponent), power, -POWER_BITS);
    arb_pow(base, base, exponent, PRECISION);
    arb_get_mag(bound, base);
    arb_clear(base);
    arb_clear(exponent);
}

/* Adds the factor that `term` has when it is written with the smaller `power`. */
static void add_as_power(mag_t factor, const tip *t, const monomial *term, int64_t power) {
    mag_t rest;
    mag_init(rest);
    raise_reach(rest, t, term->power - power);
    mag_addmul(factor, rest, &term->factor);
    mag_clear(rest);
}

static void combine(range *r, const tip *t, const sew_node *node) {
    const range *a = &t->ranges[node->a];
    const range *b = node->b >= 0 ? &t->ranges[node->b] : a;
    if (node->op == SEW_OP_MUL) {
        set_power(r, a->low.power + b->low.power, a->high.power + b->high.power);
        mag_mul_lower(&r->low.factor, &a->low.factor, &b->low.factor);
        mag_mul(&r->high.factor, &a->high.factor, &b->high.factor);
    } else if (node->op == SEW_OP_DIV) {
        set_power(r, a->low.power - b->high.power, a->high.power - b->low.power);
        mag_div_lower(&r->low.factor, &a->low.factor, &b->high.factor);
        mag_div(&r->high.factor, &a->high.factor, &b->low.factor);
    } else if (node->op == SEW_OP_ADD || node->op == SEW_OP_SUB) {
        r->high.power = FLINT_MIN(a->high.power, b->high.power);
        mag_zero(&r->high.factor);
        add_as_power(&r->high.factor, t, &a->high, r->high.power);
        add_as_power(&r->high.factor, t, &b->high, r->high.power);
    } else if (node->op == SEW_OP_NEG || node->power < ONE) {
        int64_t power = node->op == SEW_OP_NEG ? 1 : node->power;
        set_power(r, a->low.power * power, a->high.power * power);
        mag_pow_ui_lower(&r->low.factor, &a->low.factor, (ulong)power);
        mag_pow_ui(&r->high.factor, &a->high.factor, (ulong)power);
    }
}

/* |exp(c log u)| = |u|^c for a real c, on every sheet. */
static void bound_exponential(range *r, const tip *t, const sew_node *product) {
    for (int k = 0; k < 2 && product->op == SEW_OP_MUL; k++) {
        int logarithm = k ? product->a : product->b;
        acb_srcptr c = t->balls + (k ? product->b : product->a);
        if (is_call(t, logarithm, SEW_LOG) && t->formula->nodes[logarithm].a == t->u &&
            acb_is_real(c) && arf_cmpabs_2exp_si(arb_midref(acb_realref(c)), POWER_BITS) < 0 &&
            mag_cmp_2exp_si(arb_radref(acb_realref(c)), -POWER_BITS) < 0) {
            int64_t power =
                llround(ldexp(arf_get_d(arb_midref(acb_realref(c)), ARF_RND_NEAR), POWER_BITS));
            set_power(r, power + 2, power - 2);
        }
    }
}

static void bound_call(range *r, const tip *t, int k) {
    const sew_node *node = &t->formula->nodes[k];
    if (node->function == SEW_SQRT && node->a == t->u) {
        set_power(r, ONE / 2, ONE / 2);
    } else if (node->function == SEW_EXP) {
        bound_exponential(r, t, &t->formula->nodes[node->a]);
    } else if (node->function == SEW_LOG && node->a == t->u && t->formula->nodes[t->u].affine) {
        /* -log x <= 3 x^(-1/8), and along a straight line the phase turns by less than 4. */
        r->high.power = -ONE / LOG_LOSS;
        arb_get_mag(&r->high.factor, acb_imagref(t->starts + k));
        mag_add_ui(&r->high.factor, &r->high.factor, 3 + 4);
    }
}

static void evaluate_ball(const tip *t, int k) {
    const sew_node *node = &t->formula->nodes[k];
    acb_ptr value = t->balls + k;
    acb_srcptr a = t->balls + node->a;
    if (node->op == SEW_OP_CALL && !node->multivalued && acb_is_finite(a)) {
        sew_ball_call call = sew_ball_call_at(t->formula, k, t->balls, (sew_branch){0});
        sew_ball_function(value, &call, a, PRECISION);
    } else if (node->op == SEW_OP_ADD) {
        acb_add(value, a, t->balls + node->b, PRECISION);
    } else if (node->op == SEW_OP_SUB) {
        acb_sub(value, a, t->balls + node->b, PRECISION);
    }
}

/* Fills in a node that ball arithmetic could not enclose. */
static void bound_node(const tip *t, int k) {
    const sew_node *node = &t->formula->nodes[k];
    range *r = &t->ranges[k];
    evaluate_ball(t, k);
    set_from_ball(r, t->balls + k);
    if (acb_is_finite(t->balls + k)) {
        return;
    }
    if (node->op == SEW_OP_CALL) {
        bound_call(r, t, k);
    } else {
        combine(r, t, node);
    }
    if (llabs(r->low.power) > MAX_POWER || llabs(r->high.power) > MAX_POWER) {
        set_from_ball(r, t->balls + k);
    } else if (r->high.power >= 0 && mag_is_finite(&r->high.factor)) {
        acb_zero(t->balls + k);
        add_as_power(arb_radref(acb_realref(t->balls + k)), t, &r->high, 0);
        arb_set(acb_imagref(t->balls + k), acb_realref(t->balls + k));
    }
}

/* The mean of |u|^power over a straight piece is largest if 0 is its middle. */
static void bound_mean(mag_t mean, tip *t) {
    const monomial *f = &t->ranges[t->formula->root].high;
    mag_zero(mean);
    if (f->power < 0 && (f->power <= -ONE || !t->formula->nodes[t->u].affine)) {
        mag_inf(mean);
        return;
    }
    if (f->power < 0) {
        acb_t half;
        acb_init(half);
        acb_sub(half, t->starts + t->formula->count, t->starts + t->u, PRECISION);
        acb_get_mag_lower(t->reach, half);
        acb_clear(half);
    }
    add_as_power(mean, t, f, 0);
    if (f->power < 0) {
        mag_mul_2exp_si(mean, mean, POWER_BITS);
        mag_div_ui(mean, mean, (ulong)(ONE + f->power));
    }
}

static void evaluate_nodes(acb_ptr values, sew_density *density, const sew_piece *piece,
                           const sew_frame *frame, double middle, double radius) {
    acb_t value;
    arb_t x;
    acb_init(value);
    arb_init(x);
    arb_set_d(x, middle);
    mag_set_d(arb_radref(x), radius);
    sew_piece_sample(value, NULL, density, piece, frame, x);
    int count = sew_ball_problem(density->evaluator)->formula.count;
    for (int k = 0; k < count; k++) {
        acb_set(values + k, sew_ball_node(density->evaluator, k));
    }
    acb_clear(value);
    arb_clear(x);
}

static void bound_formula(mag_t mean, tip *t, sew_density *density, const sew_piece *piece) {
    int count = t->formula->count;
    sew_frame frame;
    sew_frame_init(&frame, piece);
    evaluate_nodes(t->balls, density, piece, &frame, 0, 1);
    int stuck = sew_ball_stuck_node(density->evaluator);
    t->u = stuck < 0 ? t->formula->root : t->formula->nodes[stuck].a;
    evaluate_nodes(t->starts, density, piece, &frame, 0, 0);
    acb_set(t->starts + count, t->starts + t->u);
    evaluate_nodes(t->starts, density, piece, &frame, -1, 0);
    sew_frame_clear(&frame);
    acb_get_mag(t->reach, t->balls + t->u);
    if (stuck < 0 || !acb_is_finite(t->balls + t->u) || mag_cmp_2exp_si(t->reach, 0) >= 0) {
        acb_get_mag(mean, t->balls + t->formula->root);
        if (!acb_is_finite(t->balls + t->formula->root)) {
            mag_inf(mean);
        }
        return;
    }
    for (int k = 0; k < count; k++) {
        if (k == t->u) {
            set_power(&t->ranges[k], ONE, ONE);
        } else if (acb_is_finite(t->balls + k) || !t->formula->nodes[k].variable) {
            set_from_ball(&t->ranges[k], t->balls + k);
        } else {
            bound_node(t, k);
        }
    }
    bound_mean(mean, t);
}

void sew_tip_mean(mag_t mean, sew_density *density, const sew_piece *piece) {
    const sew_formula *formula = &sew_ball_problem(density->evaluator)->formula;
    int count = formula->count;
    /* All zero is the mag_t 0. */
    tip t = {.formula = formula, .ranges = calloc((size_t)count, sizeof *t.ranges)};
    mag_inf(mean);
    if (!t.ranges) {
        return;
    }
    t.balls = _acb_vec_init(count);
    t.starts = _acb_vec_init(count + 1);
    mag_init(t.reach);
    bound_formula(mean, &t, density, piece);
    for (int k = 0; k < count; k++) {
        mag_clear(&t.ranges[k].low.factor);
        mag_clear(&t.ranges[k].high.factor);
    }
    free(t.ranges);
    _acb_vec_clear(t.balls, count);
    _acb_vec_clear(t.starts, count + 1);
    mag_clear(t.reach);
}
