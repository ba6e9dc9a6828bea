/* Finds the exact point at which a guard is hit. Guesses choose the point; the analysis there, and
 * the test that it lies in the disc, are proofs. */
#include "reference/exact/removable.h"

#include <math.h>
#include <stdlib.h>

#include "reference/ball/place.h"
#include "reference/exact/analysis.h"
#include "reference/exact/elementary.h"

enum { PRECISION = 256, NEWTON_STEPS = 40, SETTLED_BITS = 110, GUESS_BITS = 30, INNER_NODES = 4 };

typedef enum { SOLVED, RECOGNISED, SIMPLE_ROOT } method;

typedef struct {
    const sew_guard *guard;
    int node; /* whose value tells the point: the guard's, or one inside it */
    method how;
    acb_t estimate; /* for SIMPLE_ROOT, a ball that is proved to hold a root */
    acb_t target;   /* near that value: a point of the guard's set, or a simple number */
    acb_ptr position;
    acb_srcptr base;
    int laps;
} search;

/* A rational, a rational times pi, or the square root of a rational; or NULL. */
static const sew_exact *recognise(sew_field *field, const arb_t x) {
    const sew_exact *result = NULL;
    arb_t y;
    fmpq_t q;
    arb_init(y);
    fmpq_init(q);
    arb_div(y, x, acb_realref(&field->pi->ball), field->precision);
    if (sew_guess_fraction(q, x, GUESS_BITS)) {
        result = sew_exact_rational(field, q);
    } else if (sew_guess_fraction(q, y, GUESS_BITS)) {
        result = sew_exact_mul(field, field->pi, sew_exact_rational(field, q));
    } else {
        arb_sqr(y, x, field->precision);
        if (sew_guess_fraction(q, y, GUESS_BITS)) {
            result = sew_exact_root(field, sew_exact_rational(field, q), NULL);
            result = sew_exact_scale(field, result, arf_sgn(arb_midref(x)), 1);
        }
    }
    arb_clear(y);
    fmpq_clear(q);
    return result;
}

static const sew_exact *recognise_complex(sew_field *field, const acb_t z) {
    const sew_exact *re = recognise(field, acb_realref(z));
    const sew_exact *im = re ? recognise(field, acb_imagref(z)) : NULL;
    return im ? sew_exact_add(field, re, sew_exact_mul(field, field->i, im)) : NULL;
}

static const sew_exact *target_in(sew_expansion *e, const search *s) {
    sew_field *field = e->ring.field;
    if (s->node == s->guard->node) {
        return sew_nearest_point(field, s->guard->set, sew_exact_make(field, s->target, NULL));
    }
    const sew_exact *simple = recognise_complex(field, s->target);
    return simple ? simple : &field->unknown;
}

static const sew_exact *locate_solved(sew_expansion *e, const search *s) {
    sew_field *field = e->ring.field;
    int node = s->node;
    if (!sew_expand_to(e, node, field->zero)) {
        return NULL;
    }
    sew_local u = e->nodes[node].series;
    if (u.order <= e->effort.ramification) {
        sew_expansion_fail(e, SEW_NEEDS_TERMS);
        return NULL;
    }
    const sew_exact *rise = sew_exact_sub(field, target_in(e, s), sew_expansion_value(e, node));
    return sew_exact_div(field, rise, sew_local_term(&e->ring, u, e->effort.ramification));
}

/* The root is a new atom, of which one thing is known: the node has its target value there. */
static const sew_exact *locate_root(sew_expansion *e, const search *s) {
    sew_field *field = e->ring.field;
    int node = s->node;
    const sew_exact *root = sew_exact_atom(field, &(sew_atom){0}, s->estimate);
    const sew_exact *target = target_in(e, s);
    if (!sew_expand_to(e, node, root)) {
        return NULL;
    }
    const sew_exact *zero = sew_exact_sub(field, sew_expansion_value(e, node), target);
    if (!acb_contains_zero(&zero->ball)) {
        return NULL;
    }
    sew_ring_add_relation(&field->ring, zero->form);
    e->pinned_node = node;
    e->pinned = target;
    return root;
}

static const sew_exact *locate(sew_expansion *e, const void *data) {
    const search *s = data;
    sew_field *field = e->ring.field;
    const sew_exact *point;
    if (s->how == RECOGNISED) {
        point = recognise_complex(field, s->estimate);
    } else {
        point = s->how == SOLVED ? locate_solved(e, s) : locate_root(e, s);
    }
    if (point) {
        acb_set(s->position,
                &sew_exact_sub(field, point, sew_expansion_value(e, e->formula->point))->ball);
    }
    return point;
}

/* The first Taylor coefficients, on the ball `at`, of the node less its target. */
static bool guard_series(const sew_exact *g[3], sew_expansion *e, search *s, const acb_t at,
                         bool aim) {
    sew_field *field = e->ring.field;
    int node = s->node;
    e->trouble = SEW_NO_TROUBLE;
    if (!sew_expand_to(e, node, sew_exact_make(field, at, NULL))) {
        return false;
    }
    const sew_shape_at *shape = &e->nodes[node];
    for (slong k = 0; k < 3; k++) {
        g[k] = sew_local_term(&e->ring, shape->series, k);
    }
    if (aim) {
        acb_get_mid(s->target, &g[0]->ball);
    }
    g[0] = sew_exact_sub(field, g[0], target_in(e, s));
    return shape->nature == SEW_MEROMORPHIC && shape->series.valuation >= 0 &&
           shape->series.order >= 2;
}

/* Newton's method on g / g', which converges fast to a multiple root too. The radius that it
 * leaves on the estimate is only a guess. */
static void refine(sew_expansion *e, search *s, double radius) {
    sew_field *field = e->ring.field;
    mag_t step, settled;
    mag_init(step);
    mag_init(settled);
    mag_set_d(step, radius);
    mag_set_d(settled, fmin(radius, 1));
    mag_mul_2exp_si(settled, settled, -SETTLED_BITS);
    const sew_exact *g[3];
    for (int k = 0; k < NEWTON_STEPS && mag_cmp(step, settled) > 0; k++) {
        if (!guard_series(g, e, s, s->estimate, true)) {
            mag_mul_2exp_si(step, step, -20);
            break;
        }
        const sew_exact *bend = sew_exact_scale(field, sew_exact_mul(field, g[0], g[2]), 2, 1);
        const sew_exact *move =
            sew_exact_div(field, sew_exact_mul(field, g[0], g[1]),
                          sew_exact_sub(field, sew_exact_mul(field, g[1], g[1]), bend));
        if (!sew_exact_is_nonzero(g[0]) || !sew_exact_is_nonzero(move)) {
            mag_mul_2exp_si(step, settled, 30);
            break;
        }
        acb_get_mag(step, &move->ball);
        acb_sub(s->estimate, s->estimate, &move->ball, field->precision);
        acb_get_mid(s->estimate, s->estimate);
    }
    mag_max(step, step, settled);
    acb_add_error_mag(s->estimate, step);
    mag_clear(step);
    mag_clear(settled);
}

/* If x - g(x) / g'(X) lies in the rectangle X, that holds a root. Asking the slopes to overlap
 * rules out that a sign-free root took different signs at x and on X. */
static bool prove_simple_root(sew_expansion *e, search *s) {
    sew_field *field = e->ring.field;
    const sew_exact *wide[3], *middle[3];
    acb_t x;
    acb_init(x);
    acb_get_mid(x, s->estimate);
    bool proved = guard_series(middle, e, s, x, s->node == s->guard->node) &&
                  guard_series(wide, e, s, s->estimate, false) &&
                  acb_overlaps(&middle[1]->ball, &wide[1]->ball);
    if (proved) {
        acb_sub(x, x, &sew_exact_div(field, middle[0], wide[1])->ball, field->precision);
        proved = acb_is_finite(x) && acb_contains(s->estimate, x);
    }
    if (proved) {
        acb_swap(s->estimate, x);
    }
    acb_clear(x);
    return proved && field->status == SEW_OK;
}

static bool lies_in(const acb_t position, sew_disc disc, slong precision) {
    acb_t offset;
    arb_t distance, radius;
    acb_init(offset);
    arb_init(distance);
    arb_init(radius);
    acb_set_d_d(offset, disc.centre.re, disc.centre.im);
    acb_sub(offset, position, offset, precision);
    acb_abs(distance, offset, precision);
    arb_set_d(radius, disc.radius);
    bool inside = arb_lt(distance, radius);
    acb_clear(offset);
    arb_clear(distance);
    arb_clear(radius);
    return inside;
}

/* SEW_OK if the point is removable, lies in the disc and hits the guard. */
static sew_status examine(int64_t *hits, const sew_expansion *rough, search *s, method how,
                          sew_disc disc) {
    const sew_formula *formula = rough->formula;
    sew_effort effort = {true, 2, 1, rough->effort.precision, 0};
    sew_site site = {locate, s, rough->bearings, s->base};
    sew_expansion e;
    s->how = how;
    sew_status status =
        sew_analyse(&e, hits, formula, &site, effort, rough->ring.field->limits, NULL);
    if (status == SEW_OK) {
        s->laps = e.effort.laps;
        sew_expansion_clear(&e);
        bool wanted =
            hits[s->guard - formula->guards] != 0 && lies_in(s->position, disc, effort.precision);
        status = wanted ? SEW_OK : SEW_UNDECIDED;
    }
    return status;
}

/* A multiple root, as of 1 - cos(u), may be a simple one of some u less a simple number. */
static sew_status examine_by_inner_node(int64_t *hits, sew_expansion *e, search *s, int node,
                                        sew_disc disc) {
    sew_field *field = e->ring.field;
    e->trouble = SEW_NO_TROUBLE;
    if (!sew_expand_to(e, node, sew_exact_make(field, s->estimate, NULL))) {
        return SEW_UNDECIDED;
    }
    acb_set(s->target, &sew_expansion_value(e, node)->ball);
    s->node = node;
    if (!recognise_complex(field, s->target)) {
        return SEW_UNDECIDED;
    }
    if (e->formula->nodes[node].affine) {
        return examine(hits, e, s, SOLVED, disc);
    }
    return prove_simple_root(e, s) ? examine(hits, e, s, SIMPLE_ROOT, disc) : SEW_UNDECIDED;
}

static sew_status examine_by_inner_nodes(int64_t *hits, sew_expansion *e, search *s,
                                         sew_disc disc) {
    const sew_node *nodes = e->formula->nodes;
    sew_status status = SEW_UNDECIDED;
    for (int k = s->guard->node, tries = 0;
         k >= 0 && tries < INNER_NODES && status == SEW_UNDECIDED; k--) {
        int inner = nodes[k].a;
        if (nodes[k].op == SEW_OP_CALL && nodes[k].variable && nodes[inner].op != SEW_OP_VARIABLE) {
            status = examine_by_inner_node(hits, e, s, inner, disc);
            tries++;
        }
    }
    return status;
}

static bool find_removable(int64_t *hits, sew_expansion *e, search *s, sew_disc disc) {
    const sew_exact *g[3];
    acb_set_d_d(s->estimate, disc.centre.re, disc.centre.im);
    acb_add(s->estimate, s->estimate, &sew_expansion_value(e, e->formula->point)->ball,
            e->effort.precision);
    acb_get_mid(s->estimate, s->estimate);
    if (e->formula->nodes[s->guard->node].affine) {
        return guard_series(g, e, s, s->estimate, true) &&
               examine(hits, e, s, SOLVED, disc) == SEW_OK;
    }
    refine(e, s, disc.radius);
    sew_status status = examine(hits, e, s, RECOGNISED, disc);
    if (status == SEW_UNDECIDED) {
        status = prove_simple_root(e, s) ? examine(hits, e, s, SIMPLE_ROOT, disc)
                                         : examine_by_inner_nodes(hits, e, s, disc);
    }
    return status == SEW_OK;
}

bool sew_removable_point(acb_t position, int64_t *hits, int *laps, const sew_problem *problem,
                         int guard, sew_disc disc, const acb_t base,
                         const sew_ball_bearing *bearings, const sew_limits *limits) {
    const sew_formula *formula = &problem->formula;
    if (!isfinite(disc.centre.re + disc.centre.im + disc.radius) || disc.radius <= 0) {
        return false;
    }
    search s = {.guard = &formula->guards[guard],
                .node = formula->guards[guard].node,
                .position = position,
                .base = base};
    acb_init(s.estimate);
    acb_init(s.target);
    sew_effort effort = {false, 3, 1, PRECISION + FLINT_MAX(0, -ilogb(disc.radius)), 0};
    sew_expansion e;
    sew_status status = sew_expansion_init(&e, formula, effort, INFINITY, limits, NULL);
    if (status == SEW_OK && !sew_expansion_ok(&e)) {
        sew_expansion_clear(&e);
        effort.symbolic = true;
        status = sew_expansion_init(&e, formula, effort, INFINITY, limits, NULL);
    }
    e.bearings = bearings;
    bool found = status == SEW_OK && sew_expansion_ok(&e) && find_removable(hits, &e, &s, disc);
    sew_expansion_clear(&e);
    *laps = s.laps;
    acb_clear(s.estimate);
    acb_clear(s.target);
    return found;
}

static void set_argument(acb_t argument, const sew_bearing *bearing, sew_point_set set) {
    double size = hypot(bearing->offset.re, bearing->offset.im);
    acb_set_d_d(argument, bearing->argument.re, bearing->argument.im);
    if (size > 0 && size < 1e-6) {
        slong precision = PRECISION - ilogb(size);
        acb_t offset;
        acb_init(offset);
        acb_set_d_d(offset, bearing->offset.re, bearing->offset.im);
        sew_ball_nearest_point(argument, set, argument, precision);
        acb_add(argument, argument, offset, precision);
        acb_clear(offset);
    }
}

bool sew_oracle_removable(int64_t *hits, int *laps, const sew_problem *problem, int guard,
                          sew_disc disc, sew_complex base, const sew_bearing *bearings,
                          const sew_limits *limits) {
    const sew_formula *formula = &problem->formula;
    sew_ball_bearing *balls = calloc((size_t)formula->count, sizeof *balls);
    if (!balls) {
        return false;
    }
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        acb_init(&balls[k].argument);
        if (node->variable && node->multivalued && !node->sign_free) {
            set_argument(&balls[k].argument, &bearings[k],
                         sew_function_lookup(node->function)->singular);
            balls[k].branch = bearings[k].branch;
        }
    }
    acb_t position, start;
    acb_init(position);
    acb_init(start);
    acb_set_d_d(start, base.re, base.im);
    bool found =
        sew_removable_point(position, hits, laps, problem, guard, disc, start, balls, limits);
    acb_clear(position);
    acb_clear(start);
    for (int k = 0; k < formula->count; k++) {
        acb_clear(&balls[k].argument);
    }
    free(balls);
    return found;
}
