/* The spread of the polylogarithm, which has no differential equation for a general order.
 * docs/proofs.md, "Wide balls", derives it. */
#include "reference/ball/bounds.h"

enum { BITS = SEW_BOUND_PRECISION, MAX_ORDER = 64 };

/* |Li'| <= (1/r) sum r^k / k^(sigma - 1) on |u| <= r < 1, with sigma <= Re s. */
static void series_spread(mag_t spread, slong sigma, const mag_t reach, const mag_t radius) {
    if (sigma >= 1) {
        mag_polylog_tail(spread, reach, sigma - 1, 0, 1);
    } else {
        /* k^m <= m! binomial(k - 1 + m, m) */
        ulong m = (ulong)(1 - sigma);
        mag_t factorial;
        mag_init(factorial);
        mag_fac_ui(factorial, m);
        mag_geom_series(spread, reach, 0);
        mag_pow_ui(spread, spread, m + 1);
        mag_mul(spread, spread, factorial);
        mag_mul(spread, spread, reach);
        mag_clear(factorial);
    }
    mag_div(spread, spread, reach);
    mag_mul(spread, spread, radius);
}

/* Bounds Li of the order q, Re q <= -1, on every sheet in use. `gap` is at most the distance from
 * log u to the multiples of 2 pi i. The terms after the nearest are at least pi, 2 pi, ... away. */
static void negative_order_bound(mag_t bound, const acb_t q, const mag_t gap) {
    acb_t power;
    arb_t term;
    mag_t factor;
    acb_init(power);
    arb_init(term);
    mag_init(factor);
    acb_sub_ui(power, q, 1, BITS);
    arf_set_mag(arb_midref(term), gap);
    arb_pow(term, term, acb_realref(power), BITS);
    arb_get_mag(bound, term);
    arb_const_pi(term, BITS);
    arb_pow(term, term, acb_realref(power), BITS);
    arb_get_mag(factor, term);
    mag_mul_2exp_si(factor, factor, 1);
    mag_add(bound, bound, factor);
    arb_get_mag(factor, acb_imagref(q));
    mag_mul_ui(factor, factor, 10);
    mag_exp(factor, factor);
    mag_mul(bound, bound, factor);
    acb_neg(power, power);
    acb_gamma(power, power, BITS);
    acb_get_mag(factor, power);
    mag_mul(bound, bound, factor);
    acb_clear(power);
    arb_clear(term);
    mag_clear(factor);
}

/* |log u - 2 pi i k| >= log(1 + |u - 1|) and >= -log |u|, for every k. */
static void logarithm_gap(mag_t gap, const acb_t u) {
    mag_t other;
    arb_t x;
    mag_init(other);
    arb_init(x);
    sew_ball_distance(gap, u, 1, 0);
    arf_set_mag(arb_midref(x), gap);
    arb_log1p(x, x, BITS);
    arb_get_mag_lower(gap, x);
    acb_get_mag(other, u);
    mag_neg_log_lower(other, other);
    mag_max(gap, gap, other);
    mag_clear(other);
    arb_clear(x);
}

/* Taylor's formula in log u, whose j-th derivative is the polylogarithm of the order s - j. */
static void taylor_spread(mag_t spread, const sew_ball_call *call, slong terms,
                          const sew_ball_expansion *at) {
    acb_t order, value;
    mag_t step, size;
    acb_init(order);
    acb_init(value);
    mag_init(step);
    mag_init(size);
    acb_get_mag_lower(step, at->ball);
    mag_div(step, at->radius, step);
    sew_ball_call lowered = *call;
    lowered.parameters[0] = order;
    slong precision = acb_bits(call->parameters[0]) + 64;
    acb_sub_si(order, call->parameters[0], terms, precision);
    logarithm_gap(size, at->ball);
    negative_order_bound(spread, order, size);
    for (slong j = terms; j >= 1 && mag_is_finite(spread); j--) {
        if (j < terms) {
            acb_sub_si(order, call->parameters[0], j, precision);
            sew_ball_at_point(value, &lowered, at->centre, 8);
            acb_get_mag(size, value);
            mag_add(spread, spread, size);
        }
        mag_mul(spread, spread, step);
        mag_div_ui(spread, spread, (ulong)j);
    }
    acb_clear(order);
    acb_clear(value);
    mag_clear(step);
    mag_clear(size);
}

void sew_ball_polylog_spread(mag_t spread, const sew_ball_call *call,
                             const sew_ball_expansion *at) {
    arb_srcptr sigma = acb_realref(call->parameters[0]);
    mag_t reach;
    arf_t end;
    mag_init(reach);
    arf_init(end);
    arb_get_mag(reach, sigma);
    bool moderate = mag_get_d(reach) <= MAX_ORDER;
    acb_get_mag(reach, at->ball);
    bool principal = !call->multivalued || call->branch.turns == 0;
    if (!moderate) {
        mag_inf(spread);
    } else if (principal && mag_get_d(reach) < 0.9) {
        arb_get_lbound_arf(end, sigma, BITS);
        series_spread(spread, arf_get_si(end, ARF_RND_FLOOR), reach, at->radius);
    } else {
        arb_get_ubound_arf(end, sigma, BITS);
        taylor_spread(spread, call, FLINT_MAX(1, arf_get_si(end, ARF_RND_CEIL) + 1), at);
    }
    mag_clear(reach);
    arf_clear(end);
}
