/* How far a function can move from its value at a ball's midpoint, on whichever sheet.
 * docs/proofs.md, "Wide balls", derives each bound. */
#include "reference/ball/bounds.h"

enum { BITS = SEW_BOUND_PRECISION };

/* 1 / |u^2 - 1|, or 1 / |u^2 + 1| */
static void inverse_angle_slope(mag_t slope, const acb_t u, bool imaginary) {
    mag_t other;
    mag_init(other);
    sew_ball_distance(slope, u, !imaginary, imaginary);
    sew_ball_distance(other, u, -!imaginary, -imaginary);
    mag_mul_lower(slope, slope, other);
    mag_inv(slope, slope);
    mag_clear(other);
}

static void exp_bound(mag_t bound, const arb_t x) {
    arb_t high;
    arb_init(high);
    arb_get_ubound_arf(arb_midref(high), x, BITS);
    arb_exp(high, high, BITS);
    arb_get_mag(bound, high);
    arb_clear(high);
}

/* 2 / sqrt(pi) exp(a^2 - b^2) */
static void gaussian_slope(mag_t slope, const arb_t a, const arb_t b) {
    arb_t rise, fall;
    arb_init(rise);
    arb_init(fall);
    arb_get_abs_ubound_arf(arb_midref(rise), a, 2L * BITS);
    arb_get_abs_lbound_arf(arb_midref(fall), b, 2L * BITS);
    arb_sqr(rise, rise, 2L * BITS);
    arb_submul(rise, fall, fall, 2L * BITS);
    exp_bound(slope, rise);
    mag_mul_ui(slope, slope, 73);
    mag_mul_2exp_si(slope, slope, -6);
    arb_clear(rise);
    arb_clear(fall);
}

/* exp(u) / u, cos(u) / u, and sin(u) / u, which is also at most cosh(Im u). */
static void integral_slope(mag_t slope, sew_function function, const acb_t u) {
    mag_t modulus;
    mag_init(modulus);
    if (function == SEW_EI) {
        exp_bound(slope, acb_realref(u));
    } else {
        arb_get_mag(slope, acb_imagref(u));
        mag_cosh(slope, slope);
    }
    acb_get_mag_lower(modulus, u);
    if (function != SEW_SI || mag_cmp_2exp_si(modulus, 0) > 0) {
        mag_div(slope, slope, modulus);
    }
    mag_clear(modulus);
}

static void digamma_bound(mag_t bound, const sew_ball_expansion *at) {
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    acb_digamma(value, at->centre, BITS);
    acb_get_mag(size, value);
    sew_ball_trigamma_bound(bound, at->ball);
    mag_mul(bound, bound, at->radius);
    mag_add(bound, bound, size);
    acb_clear(value);
    mag_clear(size);
}

/* W' = exp(-W) / (1 + W) = W / (u (1 + W)), while W stays within `stray` of its value. */
static void lambertw_slope(mag_t slope, const mag_t stray, const sew_ball_expansion *at) {
    acb_t w;
    mag_t other, modulus;
    acb_init(w);
    mag_init(other);
    mag_init(modulus);
    acb_neg(w, at->value);
    acb_add_error_mag(w, stray);
    exp_bound(slope, acb_realref(w));
    acb_get_mag(other, w);
    acb_get_mag_lower(modulus, at->ball);
    mag_div(other, other, modulus);
    mag_min(slope, slope, other);
    sew_ball_distance(modulus, at->value, -1, 0);
    mag_sub_lower(modulus, modulus, stray);
    mag_div(slope, slope, modulus);
    acb_clear(w);
    mag_clear(other);
    mag_clear(modulus);
}

/* If W cannot get as far as `stray` at that slope, the slope holds all along. */
static void lambertw_spread(mag_t spread, const sew_ball_expansion *at) {
    mag_t stray;
    mag_init(stray);
    bool closed = false;
    for (int attempt = 0; attempt < 4 && !closed; attempt++) {
        lambertw_slope(spread, stray, at);
        mag_mul(spread, spread, at->radius);
        closed = mag_cmp(spread, stray) < 0;
        mag_mul_ui(stray, spread, 3);
        mag_mul_2exp_si(stray, stray, -1);
    }
    if (!closed) {
        mag_inf(spread);
    }
    mag_clear(stray);
}

/* A solution of |y''| <= a |y'| + b |y| with the slope `slope` at the centre. */
static void second_order_spread(mag_t spread, const mag_t a, const mag_t b, const acb_t slope,
                                const sew_ball_expansion *at) {
    mag_t rate, size, steepness;
    mag_init(rate);
    mag_init(size);
    mag_init(steepness);
    mag_mul_2exp_si(rate, b, 2);
    mag_addmul(rate, a, a);
    mag_sqrt(rate, rate);
    mag_add(rate, rate, a);
    mag_mul_2exp_si(rate, rate, -1);
    acb_get_mag(steepness, slope);
    mag_div(spread, steepness, rate);
    acb_get_mag(size, at->value);
    mag_max(size, size, spread);
    mag_mul(rate, rate, at->radius);
    mag_exp_tail(spread, rate, 2);
    mag_mul(spread, spread, size);
    mag_addmul(spread, steepness, at->radius);
    mag_clear(rate);
    mag_clear(size);
    mag_clear(steepness);
}

static void airy_equation(mag_t b, acb_t slope, bool first, const sew_ball_expansion *at) {
    acb_get_mag(b, at->ball);
    acb_hypgeom_airy(NULL, first ? slope : NULL, NULL, first ? NULL : slope, at->centre,
                     BITS + acb_bits(at->centre));
}

/* The function at the centre, with all its parameters raised by 1. */
static void raised(acb_t value, const sew_ball_call *call, const acb_t centre) {
    int count = sew_function_lookup(call->function)->parameter_count;
    acb_ptr parameters = _acb_vec_init(count);
    sew_ball_call next = *call;
    for (int k = 0; k < count; k++) {
        acb_add_ui(parameters + k, call->parameters[k], 1, acb_bits(call->parameters[k]) + 64);
        next.parameters[k] = parameters + k;
    }
    sew_ball_at_point(value, &next, centre, 16);
    _acb_vec_clear(parameters, count);
}

/* y'' = -y' / u + (nu^2 / u^2 -+ 1) y, and y' = nu y / u -+ (the next order). */
static void bessel_equation(mag_t a, mag_t b, acb_t slope, const sew_ball_call *call,
                            const sew_ball_expansion *at) {
    acb_get_mag_lower(a, at->ball);
    mag_inv(a, a);
    acb_get_mag(b, call->parameters[0]);
    mag_mul(b, b, a);
    mag_mul(b, b, b);
    mag_add_ui(b, b, 1);
    acb_t next;
    acb_init(next);
    raised(next, call, at->centre);
    acb_div(slope, call->parameters[0], at->centre, BITS);
    acb_mul(slope, slope, at->value, BITS);
    (call->function == SEW_BESSEL_I ? acb_add : acb_sub)(slope, slope, next, BITS);
    acb_clear(next);
}

/* Kummer's u y'' = (u - b) y' + a y, and Gauss's u (1 - u) y'' = ((a + b + 1) u - c) y' + a b y. */
static void hypergeometric_equation(mag_t a, mag_t b, acb_t slope, const sew_ball_call *call,
                                    const sew_ball_expansion *at) {
    const acb_srcptr *p = call->parameters;
    bool gauss = call->function == SEW_HYP2F1;
    acb_srcptr lower = p[gauss ? 2 : 1];
    acb_t upper, drift;
    mag_t leading;
    acb_init(upper);
    acb_init(drift);
    mag_init(leading);
    acb_set(upper, p[0]);
    acb_one(drift);
    acb_get_mag_lower(leading, at->ball);
    if (gauss) {
        acb_mul(upper, upper, p[1], BITS);
        acb_add(drift, drift, p[0], BITS);
        acb_add(drift, drift, p[1], BITS);
        sew_ball_distance(a, at->ball, 1, 0);
        mag_mul_lower(leading, leading, a);
    }
    acb_mul(drift, drift, at->ball, BITS);
    acb_sub(drift, drift, lower, BITS);
    acb_get_mag(a, drift);
    mag_div(a, a, leading);
    acb_get_mag(b, upper);
    mag_div(b, b, leading);
    raised(slope, call, at->centre);
    acb_mul(slope, slope, upper, BITS);
    acb_div(slope, slope, lower, BITS);
    acb_clear(upper);
    acb_clear(drift);
    mag_clear(leading);
}

/* K and E solve a linear system of the first order. */
static void elliptic_spread(mag_t spread, const sew_ball_call *call, const sew_ball_expansion *at) {
    sew_ball_call twin = *call;
    twin.function = call->function == SEW_ELLIPK ? SEW_ELLIPE : SEW_ELLIPK;
    acb_t other;
    mag_t size, rate, modulus;
    acb_init(other);
    mag_init(size);
    mag_init(rate);
    mag_init(modulus);
    sew_ball_at_point(other, &twin, at->centre, 16);
    acb_get_mag(size, other);
    acb_get_mag(spread, at->value);
    mag_max(size, size, spread);
    sew_ball_distance(rate, at->ball, 1, 0);
    mag_inv(rate, rate);
    mag_add_ui(rate, rate, 1);
    mag_mul_2exp_si(rate, rate, -1);
    mag_one(modulus);
    mag_max(rate, rate, modulus);
    acb_get_mag_lower(modulus, at->ball);
    mag_div(rate, rate, modulus);
    mag_mul(rate, rate, at->radius);
    mag_expm1(spread, rate);
    mag_mul(spread, spread, size);
    acb_clear(other);
    mag_clear(size);
    mag_clear(rate);
    mag_clear(modulus);
}

/* Whether 0, where the differential equation is singular, is too close for its bound to serve. */
static bool is_near_zero(const sew_ball_expansion *at) {
    mag_t distance;
    mag_init(distance);
    acb_get_mag_lower(distance, at->ball);
    mag_mul_2exp_si(distance, distance, 1);
    bool near = mag_cmp(distance, at->radius) < 0;
    mag_clear(distance);
    return near;
}

static void equation_spread(mag_t spread, const sew_ball_call *call, const sew_ball_expansion *at) {
    mag_t a, b;
    acb_t slope;
    mag_init(a);
    mag_init(b);
    acb_init(slope);
    if (call->function == SEW_AIRY_AI || call->function == SEW_AIRY_BI) {
        airy_equation(b, slope, call->function == SEW_AIRY_AI, at);
    } else if (call->function == SEW_HYP1F1 || call->function == SEW_HYP2F1) {
        hypergeometric_equation(a, b, slope, call, at);
    } else {
        bessel_equation(a, b, slope, call, at);
    }
    second_order_spread(spread, a, b, slope, at);
    mag_clear(a);
    mag_clear(b);
    acb_clear(slope);
}

/* For an integer order, Bessel's integral gives |J'| <= cosh(Im u) and |I'| <= cosh(Re u). */
static void entire_bessel_spread(mag_t spread, const sew_ball_call *call,
                                 const sew_ball_expansion *at) {
    bool modified = call->function == SEW_BESSEL_I;
    arb_get_mag(spread, modified ? acb_realref(at->ball) : acb_imagref(at->ball));
    mag_cosh(spread, spread);
    mag_mul(spread, spread, at->radius);
    mag_t other;
    mag_init(other);
    mag_inf(other);
    if (!is_near_zero(at)) {
        equation_spread(other, call, at);
    } else if (mag_cmp_2exp_si(at->radius, 2) < 0) {
        acb_t series;
        acb_init(series);
        sew_ball_principal(series, call, at->ball, BITS);
        acb_sub(series, series, at->value, BITS);
        acb_get_mag(other, series);
        acb_clear(series);
    }
    mag_min(spread, spread, other);
    mag_clear(other);
}

/* Returns false for a function without a plain bound on its derivative. */
static bool slope_bound(mag_t slope, sew_function function, const sew_ball_expansion *at) {
    acb_srcptr u = at->ball;
    bool imaginary = sew_function_lookup(function)->singular.imaginary;
    switch (function) {
    case SEW_ASIN:
    case SEW_ACOS:
    case SEW_ASINH:
    case SEW_ACOSH:
        inverse_angle_slope(slope, u, imaginary);
        mag_sqrt(slope, slope);
        return true;
    case SEW_ATAN:
    case SEW_ACOT:
    case SEW_ATANH:
    case SEW_ACOTH:
        inverse_angle_slope(slope, u, imaginary);
        return true;
    case SEW_ERF:
    case SEW_ERFC:
        gaussian_slope(slope, acb_imagref(u), acb_realref(u));
        return true;
    case SEW_ERFI:
        gaussian_slope(slope, acb_realref(u), acb_imagref(u));
        return true;
    case SEW_EI:
    case SEW_SI:
    case SEW_CI:
        integral_slope(slope, function, u);
        return true;
    case SEW_LGAMMA:
        digamma_bound(slope, at);
        return true;
    case SEW_DIGAMMA:
        sew_ball_trigamma_bound(slope, u);
        return true;
    default:
        return false;
    }
}

void sew_ball_spread(mag_t spread, const sew_ball_call *call, const sew_ball_expansion *at) {
    sew_function function = call->function;
    bool airy = function == SEW_AIRY_AI || function == SEW_AIRY_BI;
    bool bessel = function >= SEW_BESSEL_J && function <= SEW_BESSEL_K;
    if (slope_bound(spread, function, at)) {
        mag_mul(spread, spread, at->radius);
    } else if (function == SEW_LAMBERTW) {
        lambertw_spread(spread, at);
    } else if (function == SEW_POLYLOG) {
        sew_ball_polylog_spread(spread, call, at);
    } else if (bessel && !call->multivalued && acb_is_int(call->parameters[0])) {
        entire_bessel_spread(spread, call, at);
    } else if (!airy && (function < SEW_BESSEL_J || is_near_zero(at))) {
        mag_inf(spread);
    } else if (function == SEW_ELLIPK || function == SEW_ELLIPE) {
        elliptic_spread(spread, call, at);
    } else {
        equation_spread(spread, call, at);
    }
}
