/* See "The modulus of a polynomial" in docs/proofs-weights.md. */
#include "reference/weight/modulus.h"

#include <stdbool.h>

enum { MAX_DEPTH = 48, MAX_CALLS = 4096 };

/* A bound on the integral of |sum of the terms from `first` on|. */
static void bound_terms(mag_t bound, const acb_poly_t p, slong first) {
    mag_t term;
    mag_init(term);
    mag_zero(bound);
    for (slong k = first; k < p->length; k++) {
        acb_get_mag(term, p->coeffs + k);
        mag_div_ui(term, term, k + 1);
        mag_add(bound, bound, term);
    }
    mag_mul_2exp_si(bound, bound, 1);
    mag_clear(term);
}

/* Drops the last terms while they cost less than a quarter of the tolerance. */
static void shorten(mag_t cost, acb_poly_t p, const mag_t tolerance) {
    mag_t more;
    mag_init(more);
    while (p->length > 1) {
        bound_terms(more, p, p->length - 1);
        mag_add(more, more, cost);
        mag_mul_2exp_si(more, more, 2);
        if (mag_cmp(more, tolerance) > 0) {
            break;
        }
        mag_mul_2exp_si(cost, more, -2);
        acb_poly_truncate(p, p->length - 1);
    }
    mag_clear(more);
}

static void integrate_square(arb_t integral, const acb_poly_t v, slong precision) {
    arb_t term;
    arb_init(term);
    arb_zero(integral);
    for (slong power = 0; power <= 2 * (v->length - 1); power += 2) {
        slong first = FLINT_MAX(0, power - v->length + 1);
        slong count = power - 2 * first + 1;
        acb_srcptr up = v->coeffs + first;
        acb_srcptr down = v->coeffs + power - first;
        arb_dot(term, NULL, 0, acb_realref(up), 2, acb_realref(down), -2, count, precision);
        arb_dot(term, term, 0, acb_imagref(up), 2, acb_imagref(down), -2, count, precision);
        arb_div_si(term, term, power + 1, precision);
        arb_add(integral, integral, term, precision);
    }
    arb_mul_2exp_si(integral, integral, 1);
    arb_clear(term);
}

/* A guess at the series of sqrt(p / p(0)). Nothing rests on how good it is. */
static void guess_root(acb_poly_t v, const acb_poly_t unit, slong precision) {
    slong length = unit->length + unit->length / 2 + 2;
    acb_poly_fit_length(v, length);
    _acb_poly_set_length(v, length);
    acb_one(v->coeffs);
    for (slong k = 1; k < length; k++) {
        acb_approx_dot(v->coeffs + k, k < unit->length ? unit->coeffs + k : NULL, 1, v->coeffs + 1,
                       1, v->coeffs + k - 1, -1, k - 1, precision);
        acb_mul_2exp_si(v->coeffs + k, v->coeffs + k, -1);
        acb_get_mid(v->coeffs + k, v->coeffs + k);
    }
    _acb_poly_normalise(v);
}

/* |p| lies within |p - p(0) v^2| of the polynomial |p(0)| v conj(v). */
static void by_square_root(arb_t integral, const acb_poly_t p, slong precision) {
    acb_poly_t unit, v, residual;
    acb_t inverse;
    arb_t size;
    mag_t slack;
    acb_poly_init(unit);
    acb_poly_init(v);
    acb_poly_init(residual);
    acb_init(inverse);
    arb_init(size);
    mag_init(slack);
    acb_inv(inverse, p->coeffs, precision);
    acb_poly_scalar_mul(unit, p, inverse, precision);
    guess_root(v, unit, precision);
    acb_poly_mullow_classical(residual, v, v, 2 * v->length, precision);
    acb_poly_sub(residual, residual, unit, precision);
    bound_terms(slack, residual, 0);
    integrate_square(integral, v, precision);
    arb_add_error_mag(integral, slack);
    acb_abs(size, p->coeffs, precision);
    arb_mul(integral, integral, size, precision);
    acb_poly_clear(unit);
    acb_poly_clear(v);
    acb_poly_clear(residual);
    acb_clear(inverse);
    arb_clear(size);
    mag_clear(slack);
}

/* Returns whether the enclosure, which holds in any case, meets the tolerance. */
static bool enclose(arb_t integral, const acb_poly_t p, const mag_t tolerance, slong precision) {
    arb_zero(integral);
    if (p->length == 0) {
        return true;
    }
    acb_abs(integral, p->coeffs, precision);
    arb_mul_2exp_si(integral, integral, 1);
    mag_t variation;
    mag_init(variation);
    bound_terms(variation, p, 1);
    /* Past this, a zero is likely so near that the series of the root is of no use. */
    bool tame = arf_cmpabs_mag(arb_midref(integral), variation) > 0;
    arb_add_error_mag(integral, variation);
    mag_clear(variation);
    if (tame && mag_cmp(arb_radref(integral), tolerance) > 0) {
        by_square_root(integral, p, precision);
    }
    return mag_cmp(arb_radref(integral), tolerance) <= 0;
}

/* half(x) = p((x + side) / 2) */
static void restrict_to_half(acb_poly_t half, const acb_poly_t p, int side, slong precision) {
    acb_poly_set(half, p);
    for (slong k = 0; k < half->length; k++) {
        acb_mul_2exp_si(half->coeffs + k, half->coeffs + k, -k);
    }
    acb_t shift;
    acb_init(shift);
    acb_set_si(shift, side);
    _acb_poly_taylor_shift(half->coeffs, shift, half->length, precision);
    acb_clear(shift);
}

static void bisect(arb_t integral, acb_poly_t p, const mag_t tolerance, int depth, long *calls,
                   slong precision) {
    mag_t cost, looser;
    mag_init(cost);
    mag_init(looser);
    shorten(cost, p, tolerance);
    ++*calls;
    if (!enclose(integral, p, tolerance, precision) && depth < MAX_DEPTH && *calls < MAX_CALLS) {
        /* Few parts go deep, so each may err by a little more than its length's share. */
        mag_mul_ui(looser, tolerance, 5);
        mag_mul_2exp_si(looser, looser, -2);
        acb_poly_t half;
        arb_t part;
        acb_poly_init(half);
        arb_init(part);
        arb_zero(integral);
        for (int side = -1; side <= 1; side += 2) {
            restrict_to_half(half, p, side, precision);
            bisect(part, half, looser, depth + 1, calls, precision);
            arb_add(integral, integral, part, precision);
        }
        arb_mul_2exp_si(integral, integral, -1);
        acb_poly_clear(half);
        arb_clear(part);
    }
    arb_add_error_mag(integral, cost);
    mag_clear(cost);
    mag_clear(looser);
}

void sew_modulus_integral(arb_t integral, const acb_poly_t p, const mag_t tolerance,
                          slong precision) {
    acb_poly_t copy;
    acb_poly_init(copy);
    acb_poly_set(copy, p);
    long calls = 0;
    bisect(integral, copy, tolerance, 0, &calls, precision);
    acb_poly_clear(copy);
}
