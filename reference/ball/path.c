#include "reference/ball/path.h"

static void turn(acb_t w, double radius, const acb_t t, slong precision) {
    arb_t scale;
    arb_init(scale);
    arb_set_d(scale, radius);
    acb_mul_2exp_si(w, t, 1);
    acb_exp_pi_i(w, w, precision);
    acb_mul_arb(w, w, scale, precision);
    arb_clear(scale);
}

/* Exact: two doubles differ by a number of 2200 bits at most. */
static void direction(acb_t difference, acb_t from, const sew_path *path) {
    acb_set_d_d(from, path->from.re, path->from.im);
    acb_set_d_d(difference, path->to.re, path->to.im);
    acb_sub(difference, difference, from, 2200);
}

void sew_path_point(acb_t w, const sew_path *path, const acb_t t, slong precision) {
    if (path->radius > 0) {
        turn(w, path->radius, t, precision);
    } else {
        acb_t from, difference;
        acb_init(from);
        acb_init(difference);
        direction(difference, from, path);
        acb_mul(w, difference, t, acb_bits(difference) + acb_bits(t) + precision);
        acb_add(w, w, from, precision);
        acb_clear(from);
        acb_clear(difference);
    }
    if (path->origin) {
        acb_add(w, w, path->origin, precision + 2200);
    }
}

void sew_path_velocity(acb_t velocity, const sew_path *path, const acb_t t, slong precision) {
    acb_t other;
    acb_init(other);
    if (path->radius > 0) {
        turn(velocity, path->radius, t, precision);
        arb_const_pi(acb_imagref(other), precision);
        acb_mul_2exp_si(other, other, 1);
        acb_mul(velocity, velocity, other, precision);
    } else {
        direction(velocity, other, path);
        acb_set_round(velocity, velocity, precision);
    }
    acb_clear(other);
}

void sew_path_distance(mag_t distance, const sew_path *path, const acb_t t) {
    acb_t from, difference;
    arb_t x;
    mag_t length;
    acb_init(from);
    acb_init(difference);
    arb_init(x);
    mag_init(length);
    if (path->radius > 0) {
        arb_const_pi(x, 64);
        arb_get_ubound_arf(arb_midref(acb_realref(from)), acb_imagref(t), 64);
        arb_mul(x, x, acb_realref(from), 64);
        arb_mul_si(x, x, -2, 64);
        arb_exp(x, x, 64);
        arb_get_mag_lower(distance, x);
        mag_set_d_lower(length, path->radius);
        mag_mul_lower(distance, distance, length);
    } else {
        /* Turned so that the segment is horizontal, the ball needs no larger rectangle. */
        direction(difference, from, path);
        slong precision = 2 * acb_bits(difference) + acb_bits(t) + 128;
        acb_conj(difference, difference);
        acb_mul(from, from, difference, precision);
        arb_sqr(x, acb_realref(difference), precision);
        arb_addmul(x, acb_imagref(difference), acb_imagref(difference), precision);
        acb_addmul_arb(from, t, x, precision);
        acb_get_mag_lower(distance, from);
        acb_get_mag(length, difference);
        mag_div_lower(distance, distance, length);
    }
    acb_clear(from);
    acb_clear(difference);
    arb_clear(x);
    mag_clear(length);
}

sew_path sew_path_square_side(const acb_t centre, double radius, int k) {
    static const sew_complex corners[] = {{1, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    return (sew_path){.from = {radius * corners[k].re, radius * corners[k].im},
                      .to = {radius * corners[k + 1].re, radius * corners[k + 1].im},
                      .origin = centre};
}

sew_complex sew_nearest_complex(const acb_t ball) {
    return (sew_complex){arf_get_d(arb_midref(acb_realref(ball)), ARF_RND_NEAR),
                         arf_get_d(arb_midref(acb_imagref(ball)), ARF_RND_NEAR)};
}

void sew_path_span(acb_t t, const arf_t low, const arf_t high) {
    arb_ptr real = acb_realref(t);
    arf_t width;
    arf_init(width);
    arf_sub(width, high, low, ARF_PREC_EXACT, ARF_RND_UP);
    arf_add(arb_midref(real), low, high, ARF_PREC_EXACT, ARF_RND_UP);
    arf_get_mag(arb_radref(real), width);
    arb_mul_2exp_si(real, real, -1);
    arb_zero(acb_imagref(t));
    arf_clear(width);
}
