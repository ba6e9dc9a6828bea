/* The weight of a piece is the integral of |G| over [-1, 1], where
 *     G(x) = f(w(x)) |w(x)|^(-order-1) |dw/dx| exp(-i twist x)
 * is holomorphic on the disc |x| <= 2. See "A model of a piece" in docs/proofs-weights.md. */
#include <math.h>

#include "reference/weight/modulus.h"
#include "reference/weight/piece.h"

/* Just under 2 + sqrt(3), the sum of the half-axes of the largest Bernstein ellipse in the disc. */
static const double RHO = 3.732;
/* 4 / (1 - RHO^-8), rounded up: the constant of the remainder, for 4 nodes or more. */
static const double REMAINDER = 4.001;
/* How near the disc may come to the pole of the power, as a part of the distance. */
static const double MAX_REACH = 0.8;
enum { BOUND_BITS = 53, TWIST_STEP_BITS = 12 };

typedef struct {
    sew_density *density;
    sew_piece *piece;
    const sew_frame *frame;
    double twist;
    mag_t share; /* the error that each stage may add to G */
} model;

static bool on_circle(const model *m) {
    return m->piece->track->path.radius > 0;
}

/* Bounds |G / f| on the disc. */
static void bound_factor(mag_t bound, const model *m) {
    ulong power = (ulong)m->density->order + 1;
    slong precision = m->frame->precision;
    acb_t slope;
    arb_t reach, exponent;
    acb_init(slope);
    arb_init(reach);
    arb_init(exponent);
    if (!on_circle(m)) {
        acb_div(slope, m->frame->step, m->frame->w, BOUND_BITS);
    }
    acb_abs(reach, slope, BOUND_BITS);
    arb_mul_2exp_si(reach, reach, 1);
    arb_get_mag(bound, reach);
    if (mag_get_d(bound) > MAX_REACH) {
        mag_inf(bound);
    } else {
        /* All of the exponent's series past the linear term: -log(1 - reach) - reach. */
        arb_neg(exponent, reach);
        arb_log1p(exponent, exponent, BOUND_BITS);
        arb_add(exponent, exponent, reach, BOUND_BITS);
        arb_mul_si(exponent, exponent, -(slong)power, BOUND_BITS);
        acb_mul_ui(slope, slope, power, BOUND_BITS);
        arb_set_d(acb_imagref(slope), m->twist);
        acb_abs(reach, slope, BOUND_BITS);
        arb_addmul_ui(exponent, reach, 2, BOUND_BITS);
        arb_exp(exponent, exponent, BOUND_BITS);
        acb_abs(reach, m->frame->w, precision);
        arb_pow_ui(reach, reach, power, precision);
        arb_div(exponent, exponent, reach, BOUND_BITS);
        arb_mul(exponent, exponent, m->frame->speed, BOUND_BITS);
        arb_get_mag(bound, exponent);
    }
    acb_clear(slope);
    arb_clear(reach);
    arb_clear(exponent);
}

/* Bounds |f| on the disc, and proves it holomorphic there; or gives infinity. */
static void bound_function(mag_t bound, const model *m) {
    acb_t w, value;
    mag_t radius;
    acb_init(w);
    acb_init(value);
    mag_init(radius);
    if (on_circle(m)) {
        mag_const_pi(radius);
        mag_mul_2exp_si(radius, radius, 2 - m->piece->depth);
        mag_expm1(radius, radius);
        mag_set_d(bound, m->piece->track->path.radius);
        mag_mul(radius, radius, bound);
    } else {
        arb_get_mag(radius, m->frame->speed);
        mag_mul_2exp_si(radius, radius, 1);
    }
    acb_set(w, m->frame->w);
    acb_add_error_mag(w, radius);
    if (sew_ball_evaluate(value, NULL, m->density->evaluator,
                          sew_track_sheets(m->piece->track, &m->piece->centre), w,
                          sew_piece_precision(m->piece))) {
        acb_get_mag(bound, value);
    } else {
        mag_inf(bound);
    }
    acb_clear(w);
    acb_clear(value);
    mag_clear(radius);
}

/* The rate at which the phase of f turns at the centre. Any value would be right; a good one
 * makes G nearly constant. Next to a zero the rate misleads, so it is held below what the growth
 * of f can explain. */
static double estimate_twist(const model *m, const acb_t centre, const mag_t bound) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, centre);
    double most = (sew_mag_log(bound) - sew_mag_log(size)) / 2;
    mag_clear(size);
    if (!(most > 1) || isinf(most)) {
        return 0;
    }
    acb_t next;
    arb_t x;
    acb_init(next);
    arb_init(x);
    arb_set_d(x, ldexp(1, -TWIST_STEP_BITS));
    sew_piece_sample(next, NULL, m->density, m->piece, m->frame, x);
    acb_div(next, next, centre, BOUND_BITS);
    double twist = ldexp(arf_get_d(arb_midref(acb_imagref(next)), ARF_RND_NEAR), TWIST_STEP_BITS);
    acb_clear(next);
    arb_clear(x);
    return fabs(twist) > 0.25 && fabs(twist) < 2 * most ? twist : 0;
}

/* `bound` receives the most that |G| can be on the disc. */
static double nodes_needed(mag_t bound, const model *m, const mag_t function_bound) {
    bound_factor(bound, m);
    mag_mul(bound, bound, function_bound);
    return (sew_mag_log(bound) + log(REMAINDER) - sew_mag_log(m->share)) / log(RHO);
}

static void sample(acb_t value, const model *m, const arb_t x) {
    acb_t turn;
    arb_t factor;
    acb_init(turn);
    arb_init(factor);
    sew_piece_sample(value, factor, m->density, m->piece, m->frame, x);
    slong precision = sew_piece_precision(m->piece);
    acb_mul_arb(value, value, factor, precision);
    if (m->twist != 0) {
        arb_set_d(factor, -m->twist);
        arb_mul(factor, factor, x, precision);
        arb_sin_cos(acb_imagref(turn), acb_realref(turn), factor, precision);
        acb_mul(value, value, turn, precision);
    }
    acb_clear(turn);
    arb_clear(factor);
}

/* Returns false if the values cannot be had to the accuracy needed. */
static bool sample_nodes(acb_ptr values, const model *m, const sew_chebyshev *rule) {
    mag_t allowed;
    mag_init(allowed);
    mag_div_ui(allowed, m->share, 8 * rule->size);
    bool sharp = true;
    int retries = 2;
    for (slong k = 0; k < rule->size && sharp; k++) {
        do {
            sample(values + k, m, sew_chebyshev_node(rule, k));
            sharp = acb_is_finite(values + k) &&
                    mag_cmp(arb_radref(acb_realref(values + k)), allowed) <= 0 &&
                    mag_cmp(arb_radref(acb_imagref(values + k)), allowed) <= 0;
        } while (!sharp && retries-- > 0 && sew_piece_sharpen(m->piece));
    }
    mag_clear(allowed);
    return sharp;
}

static bool integrate(arb_t weight, const model *m, const sew_chebyshev *rule, const mag_t bound) {
    acb_ptr values = _acb_vec_init(rule->size);
    bool sampled = sample_nodes(values, m, rule);
    if (sampled) {
        acb_poly_t interpolant;
        mag_t error, factor;
        acb_poly_init(interpolant);
        mag_init(error);
        mag_init(factor);
        mag_set_d_lower(factor, RHO);
        mag_pow_ui_lower(factor, factor, rule->size);
        mag_div(error, bound, factor);
        mag_set_d(factor, REMAINDER);
        mag_mul(error, error, factor);
        sew_chebyshev_interpolate(interpolant, error, rule, values, m->share);
        mag_mul_2exp_si(factor, m->share, 1);
        sew_modulus_integral(weight, interpolant, factor, FLINT_MAX(64, 3 * interpolant->length));
        mag_mul_2exp_si(error, error, 1);
        arb_add_error_mag(weight, error);
        arb_nonnegative_part(weight, weight);
        acb_poly_clear(interpolant);
        mag_clear(error);
        mag_clear(factor);
    }
    _acb_vec_clear(values, rule->size);
    return sampled;
}

/* The cheap tests come first: the bound on the piece itself is no larger than that on the disc. */
static const sew_chebyshev *choose_rule(mag_t bound, model *m, const sew_model_plan *plan) {
    if (!(nodes_needed(bound, m, plan->peak) <= plan->max_nodes)) {
        return NULL;
    }
    mag_t function_bound;
    mag_init(function_bound);
    bound_function(function_bound, m);
    double nodes = nodes_needed(bound, m, function_bound);
    if (nodes <= plan->max_nodes) {
        m->twist = estimate_twist(m, plan->value, function_bound);
        nodes = nodes_needed(bound, m, function_bound);
    }
    mag_clear(function_bound);
    return nodes <= 1.5 * plan->max_nodes ? sew_chebyshev_rule(&m->density->rules, nodes) : NULL;
}

bool sew_piece_model(arb_t weight, sew_density *density, sew_piece *piece, const sew_frame *frame,
                     const sew_model_plan *plan) {
    model m = {.density = density, .piece = piece, .frame = frame};
    mag_t bound;
    mag_init(bound);
    mag_init(m.share);
    /* Three stages, over a length of 2. */
    mag_div_ui(m.share, plan->tolerance, 6);
    const sew_chebyshev *rule = choose_rule(bound, &m, plan);
    bool modelled = rule && integrate(weight, &m, rule, bound);
    mag_clear(bound);
    mag_clear(m.share);
    return modelled;
}
