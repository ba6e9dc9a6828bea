#include "reference/ball/tighten.h"

#include <math.h>
#include <stdlib.h>

#include "reference/ball/bounds.h"

enum { FEW_POINTS = 8, MANY_POINTS = 32, WORTH_BITS = 4 };

typedef struct {
    sew_ball_evaluator *twin;
    int node;
    const sew_sheet *sheets;
    sew_sheet *continued;
    acb_struct centre;
    mag_struct radius;
    slong precision;
} circle;

/* The node at centre + radius x. */
static void value_at(acb_t value, const circle *c, const sew_sheet *sheets, const acb_t x) {
    arb_t radius;
    arb_init(radius);
    arf_set_mag(arb_midref(radius), &c->radius);
    acb_set(value, &c->centre);
    acb_addmul_arb(value, x, radius, 2 * c->precision);
    sew_ball_survey(NULL, c->twin, sheets, value, c->precision);
    acb_set(value, sew_ball_node(c->twin, c->node));
    arb_clear(radius);
}

/* By how many bits the enclosure is wider than the node's value, if it is also much wider than
 * the node's change across the ball; else 0. A guess, which decides only whether to go on. */
static double cancelled_bits(const circle *c, const acb_t enclosure) {
    acb_ptr v = _acb_vec_init(3);
    mag_t width, size;
    mag_init(width);
    mag_init(size);
    value_at(v + 1, c, c->sheets, v);
    acb_set_d_d(v, 0.3, 0.1);
    value_at(v + 2, c, c->sheets, v);
    acb_sub(v + 2, v + 2, v + 1, c->precision);
    acb_get_mag(size, v + 2);
    sew_ball_radius(width, enclosure);
    mag_div(size, width, size);
    double bits = mag_is_zero(size) ? 0 : mag_get_d_log2_approx(size) - 2;
    _acb_vec_clear(v, 3);
    mag_clear(width);
    mag_clear(size);
    return bits > WORTH_BITS && bits < (double)c->precision ? bits : 0;
}

/* A sign-free root without a side could take another sign in each evaluation. */
static bool have_sides(const circle *c, const sew_sheet *sheets) {
    for (size_t k = 0; k < sew_ball_sheet_count(c->twin); k++) {
        if (sheets[k].branch.side == 0) {
            return false;
        }
    }
    return true;
}

/* Bounds the distance from the polynomial through `count` points of the circle: 4 M q^count, where
 * M bounds the node's change on the disc that is 1/q = 2^growth times as large. */
static void interpolation_error(mag_t error, const circle *c, slong count, slong growth) {
    acb_t disc;
    acb_init(disc);
    acb_set(disc, &c->centre);
    mag_mul_2exp_si(error, &c->radius, growth);
    acb_add_error_mag(disc, error);
    sew_ball_survey(c->continued, c->twin, c->sheets, disc, c->precision);
    sew_ball_radius(error, sew_ball_node(c->twin, c->node));
    mag_mul_2exp_si(error, error, 2 - growth * count);
    if (!acb_is_finite(sew_ball_node(c->twin, c->node)) || !have_sides(c, c->continued)) {
        mag_inf(error);
    }
    acb_clear(disc);
}

/* That polynomial's constant term, widened by the moduli of its other coefficients. */
static void interpolate(acb_t value, const circle *c, slong count) {
    acb_ptr roots = _acb_vec_init(count);
    acb_ptr values = _acb_vec_init(count);
    acb_t sum;
    mag_t size;
    acb_init(sum);
    mag_init(size);
    _acb_vec_unit_roots(roots, count, count, c->precision);
    for (slong k = 0; k < count; k++) {
        value_at(values + k, c, c->continued, roots + k);
    }
    for (slong degree = 0; degree < count; degree++) {
        acb_zero(sum);
        for (slong k = 0; k < count; k++) {
            acb_addmul(sum, values + k, roots + (count - k) * degree % count, c->precision);
        }
        acb_get_mag(size, sum);
        if (degree == 0) {
            acb_set(value, sum);
        } else {
            acb_add_error_mag(value, size);
        }
    }
    acb_div_si(value, value, count, c->precision);
    _acb_vec_clear(roots, count);
    _acb_vec_clear(values, count);
    acb_clear(sum);
    mag_clear(size);
}

static void narrow(acb_t value, const circle *c, double bits) {
    acb_t better;
    mag_t error, wanted;
    acb_init(better);
    mag_init(error);
    mag_init(wanted);
    sew_ball_radius(wanted, value);
    mag_mul_2exp_si(wanted, wanted, -(slong)bits);
    for (slong count = FEW_POINTS; count <= MANY_POINTS; count *= 4) {
        interpolation_error(error, c, count, 1 + (slong)ceil((bits + 4) / (double)(count - 2)));
        if (mag_cmp(error, wanted) <= 0) {
            interpolate(better, c, count);
            acb_add_error_mag(better, error);
            sew_ball_radius(error, better);
            sew_ball_radius(wanted, value);
            if (acb_is_finite(better) && mag_cmp(error, wanted) < 0) {
                acb_swap(value, better);
            }
            break;
        }
    }
    acb_clear(better);
    mag_clear(error);
    mag_clear(wanted);
}

void sew_ball_tighten(acb_t value, sew_ball_evaluator *twin, int node, const sew_sheet *sheets,
                      const acb_t w, slong precision) {
    circle c = {.twin = twin,
                .node = node,
                .sheets = sheets,
                .continued = sew_ball_sheets_new(twin, NULL),
                .precision = precision + 64};
    acb_init(&c.centre);
    mag_init(&c.radius);
    acb_get_mid(&c.centre, w);
    sew_ball_radius(&c.radius, w);
    double bits = c.continued && have_sides(&c, sheets) ? cancelled_bits(&c, value) : 0;
    if (bits > 0) {
        narrow(value, &c, bits);
    }
    acb_clear(&c.centre);
    mag_clear(&c.radius);
    free(c.continued);
}
