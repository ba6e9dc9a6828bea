/* Gamma and zeta on wide balls. docs/proofs.md, "Wide balls", derives the bounds. */
#include "reference/ball/bounds.h"
#include "reference/ball/place.h"

enum { BITS = SEW_BOUND_PRECISION, MAX_SHIFT = 64, ZETA_TERMS = 3 };

/* Enough bits to resolve the ball's width, and a unit, at its distance from 0. */
static slong working_precision(const acb_t u) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, u);
    double above = FLINT_MAX(mag_get_d_log2_approx(size), 0);
    sew_ball_radius(size, u);
    double below = FLINT_MAX(-mag_get_d_log2_approx(size), 0);
    mag_clear(size);
    return BITS + (slong)FLINT_MIN(above + below, 4096);
}

static void distance_to_negative_axis(mag_t distance, const acb_t u) {
    if (arb_is_nonnegative(acb_realref(u))) {
        acb_get_mag_lower(distance, u);
    } else {
        arb_get_mag_lower(distance, acb_imagref(u));
    }
}

void sew_ball_trigamma_bound(mag_t bound, const acb_t u) {
    acb_t offset;
    mag_t inverse, near_poles;
    acb_init(offset);
    mag_init(inverse);
    mag_init(near_poles);
    distance_to_negative_axis(inverse, u);
    mag_inv(inverse, inverse);
    mag_const_pi(bound);
    mag_add(bound, bound, inverse);
    mag_mul(bound, bound, inverse);
    if (mag_cmp_2exp_si(bound, 2) > 0) {
        sew_ball_nearest_point(offset, sew_function_lookup(SEW_GAMMA)->singular, u, BITS);
        acb_sub(offset, u, offset, BITS);
        acb_get_mag_lower(inverse, offset);
        mag_inv(inverse, inverse);
        mag_set_ui(near_poles, 7);
        mag_addmul(near_poles, inverse, inverse);
        mag_min(bound, bound, near_poles);
    }
    acb_clear(offset);
    mag_clear(inverse);
    mag_clear(near_poles);
}

/* Taylor's formula of the first order for log gamma, away from its cut. */
static void log_gamma(acb_t value, const acb_t u, slong precision) {
    acb_t centre, slope;
    mag_t radius, rest;
    acb_init(centre);
    acb_init(slope);
    mag_init(radius);
    mag_init(rest);
    acb_get_mid(centre, u);
    sew_ball_radius(radius, u);
    acb_lgamma(value, centre, precision);
    acb_digamma(slope, centre, BITS);
    acb_sub(centre, u, centre, precision);
    acb_addmul(value, slope, centre, precision);
    sew_ball_trigamma_bound(rest, u);
    mag_mul(rest, rest, radius);
    mag_mul(rest, rest, radius);
    mag_mul_2exp_si(rest, rest, -1);
    acb_add_error_mag(value, rest);
    acb_clear(centre);
    acb_clear(slope);
    mag_clear(radius);
    mag_clear(rest);
}

static void elementary(acb_t value, mag_t floor, sew_function function, const acb_t u,
                       slong precision) {
    mag_t plain;
    mag_init(plain);
    sew_ball_function_floor(value, floor, &(sew_ball_call){.function = function}, u, precision);
    acb_get_mag_lower(plain, value);
    mag_max(floor, floor, plain);
    mag_clear(plain);
}

/* 1/gamma(u) is factor / gamma(v) or, if `reflected`, factor * gamma(v), with v clear of the cut.
 */
static bool move_right(acb_t v, acb_t factor, mag_t floor, bool *reflected, const acb_t u,
                       slong precision) {
    *reflected = arf_sgn(arb_midref(acb_realref(u))) < 0;
    acb_set(v, u);
    if (*reflected) {
        acb_sub_ui(v, u, 1, precision);
        acb_neg(v, v);
    }
    mag_t radius, size;
    mag_init(radius);
    mag_init(size);
    sew_ball_radius(radius, u);
    distance_to_negative_axis(size, v);
    bool clear = mag_cmp(size, radius) >= 0 && mag_cmp_2exp_si(size, -1) >= 0;
    double shift = clear ? 0 : 2 * mag_get_d(radius) + 2;
    acb_one(factor);
    mag_one(floor);
    if (shift > MAX_SHIFT) {
        mag_clear(radius);
        mag_clear(size);
        return false;
    }
    if (!clear) {
        *reflected = false;
        acb_set(v, u);
        for (slong k = 0; k < (slong)shift || !arb_is_positive(acb_realref(v)); k++) {
            acb_mul(factor, factor, v, precision);
            acb_get_mag_lower(size, v);
            mag_mul_lower(floor, floor, size);
            acb_add_ui(v, v, 1, precision);
        }
    } else if (*reflected) {
        acb_t angle;
        acb_init(angle);
        acb_const_pi(angle, precision);
        acb_mul(angle, angle, u, precision);
        elementary(factor, floor, SEW_SIN, angle, precision);
        acb_const_pi(angle, precision);
        acb_div(factor, factor, angle, precision);
        mag_const_pi(size);
        mag_div_lower(floor, floor, size);
        acb_clear(angle);
    }
    mag_clear(radius);
    mag_clear(size);
    return true;
}

void sew_ball_wide_gamma(acb_t value, mag_t floor, const acb_t u, bool reciprocal) {
    slong precision = working_precision(u);
    acb_t v, factor, exponent;
    mag_t factor_floor, size;
    acb_init(v);
    acb_init(factor);
    acb_init(exponent);
    mag_init(factor_floor);
    mag_init(size);
    bool reflected = false;
    acb_indeterminate(value);
    mag_zero(floor);
    if (move_right(v, factor, factor_floor, &reflected, u, precision)) {
        log_gamma(exponent, v, precision);
        if (reflected != reciprocal) {
            acb_neg(exponent, exponent);
        }
        elementary(value, floor, SEW_EXP, exponent, precision);
        if (reciprocal) {
            acb_mul(value, value, factor, precision);
            mag_mul_lower(floor, floor, factor_floor);
        } else {
            acb_get_mag(size, factor);
            mag_div_lower(floor, floor, size);
            acb_get_mag(size, value);
            mag_div(size, size, factor_floor);
            acb_div(value, value, factor, precision);
            sew_ball_clip(value, size);
        }
    }
    acb_clear(v);
    acb_clear(factor);
    acb_clear(exponent);
    mag_clear(factor_floor);
    mag_clear(size);
}

/* |zeta(s) - 1/(s-1)| <= 1/2 + |s|/12 + |s| |s+1| / (12 (Re s + 1)) for Re s > -1. */
static void deflated_zeta_bound(mag_t bound, const acb_t s) {
    acb_t next;
    mag_t size;
    acb_init(next);
    mag_init(size);
    acb_add_ui(next, s, 1, BITS);
    acb_get_mag(bound, next);
    arb_get_mag_lower_nonnegative(size, acb_realref(next));
    mag_div(bound, bound, size);
    mag_add_ui(bound, bound, 1);
    acb_get_mag(size, s);
    mag_mul(bound, bound, size);
    mag_add_ui(bound, bound, 6);
    mag_div_ui(bound, bound, 12);
    if (!arb_is_positive(acb_realref(next))) {
        mag_inf(bound);
    }
    acb_clear(next);
    mag_clear(size);
}

/* Taylor's formula, with Cauchy's bound on the rest from the disc of radius 1/2. */
static void deflated_zeta(acb_t value, const acb_t s, slong precision) {
    acb_t centre, one;
    mag_t radius, rest, size;
    acb_init(centre);
    acb_init(one);
    mag_init(radius);
    mag_init(rest);
    mag_init(size);
    sew_ball_radius(radius, s);
    acb_zero(value);
    if (mag_cmp_2exp_si(radius, -2) > 0) {
        deflated_zeta_bound(rest, s);
    } else {
        acb_ptr jet = _acb_vec_init(ZETA_TERMS);
        acb_get_mid(centre, s);
        acb_one(one);
        _acb_poly_zeta_cpx_series(jet, centre, one, 1, ZETA_TERMS, precision);
        acb_set(value, jet);
        mag_set_ui_2exp_si(size, 1, -1);
        acb_add_error_mag(centre, size);
        deflated_zeta_bound(rest, centre);
        mag_mul_2exp_si(rest, rest, ZETA_TERMS + 1);
        for (int k = ZETA_TERMS - 1; k >= 0; k--) {
            mag_mul(rest, rest, radius);
            if (k > 0) {
                acb_get_mag(size, jet + k);
                mag_add(rest, rest, size);
            }
        }
        _acb_vec_clear(jet, ZETA_TERMS);
    }
    acb_add_error_mag(value, rest);
    acb_clear(centre);
    acb_clear(one);
    mag_clear(radius);
    mag_clear(rest);
    mag_clear(size);
}

/* For Re s >= 3/2: |zeta'| <= 12 / 2^Re s and |zeta - 1| <= 5 / 2^Re s. */
static void zeta_on_the_right(acb_t value, const acb_t s, slong precision) {
    arb_t decay;
    mag_t rest, radius;
    arb_init(decay);
    mag_init(rest);
    mag_init(radius);
    arb_get_lbound_arf(arb_midref(decay), acb_realref(s), BITS);
    arb_neg(decay, decay);
    arb_set_ui(acb_realref(value), 2);
    arb_pow(decay, acb_realref(value), decay, BITS);
    arb_get_mag(rest, decay);
    sew_ball_radius(radius, s);
    if (mag_get_d(radius) > 0.4) {
        acb_one(value);
        mag_mul_ui(rest, rest, 5);
    } else {
        acb_get_mid(value, s);
        acb_zeta(value, value, precision);
        mag_mul(rest, rest, radius);
        mag_mul_ui(rest, rest, 12);
    }
    acb_add_error_mag(value, rest);
    arb_clear(decay);
    mag_clear(rest);
    mag_clear(radius);
}

static void unreflected_zeta(acb_t value, const acb_t s, slong precision) {
    acb_t t;
    acb_init(t);
    acb_set_d(t, 1.5);
    if (arb_ge(acb_realref(s), acb_realref(t))) {
        zeta_on_the_right(value, s, precision);
    } else {
        deflated_zeta(value, s, precision);
        acb_sub_ui(t, s, 1, precision);
        acb_inv(t, t, precision);
        acb_add(value, value, t, precision);
    }
    acb_clear(t);
}

void sew_ball_wide_zeta(acb_t value, const acb_t s) {
    slong precision = working_precision(s);
    if (arf_cmp_d(arb_midref(acb_realref(s)), -0.25) >= 0) {
        unreflected_zeta(value, s, precision);
        return;
    }
    /* zeta(s) = 2 sin(pi s / 2) gamma(1 - s) zeta(1 - s) / (2 pi)^(1 - s) */
    acb_t mirror, factor;
    mag_t floor;
    acb_init(mirror);
    acb_init(factor);
    mag_init(floor);
    acb_sub_ui(mirror, s, 1, precision);
    acb_neg(mirror, mirror);
    unreflected_zeta(value, mirror, precision);
    sew_ball_wide_gamma(factor, floor, mirror, false);
    acb_mul(value, value, factor, precision);
    acb_mul_2exp_si(factor, s, -1);
    acb_sin_pi(factor, factor, precision);
    acb_mul(value, value, factor, precision);
    acb_const_pi(factor, precision);
    acb_mul_si(factor, factor, 2, precision);
    acb_log(factor, factor, precision);
    acb_mul(factor, factor, mirror, precision);
    acb_neg(factor, factor);
    acb_exp(factor, factor, precision);
    acb_mul(value, value, factor, precision);
    acb_mul_2exp_si(value, value, 1);
    acb_clear(mirror);
    acb_clear(factor);
    mag_clear(floor);
}
