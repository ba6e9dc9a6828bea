/* Adaptive Gauss-Legendre quadrature with proved errors: docs/proofs.md, "The integral". */
#include <math.h>
#include <stdlib.h>

#include "reference/cauchy/integrand.h"
#include "src/base/array.h"
#include "src/base/status.h"

enum { PROBES = 8, MAX_ARCS = 1024, MAX_LOST_BITS = 1 << 13 };

static const double RHOS[] = {2.5, 6, 16, 64, 1024};

typedef struct {
    sew_integrand *integrand;
    mag_srcptr tolerance;
    slong bits;
    double max_degree;
    sew_sheet *sheets; /* hold on the box round the first ellipse */
} task;

typedef struct {
    double rho, degree;
    mag_struct modulus;
} ellipse;

static double degree_for(const task *job, const mag_t modulus, double rho) {
    if (!mag_is_finite(modulus)) {
        return INFINITY;
    }
    mag_t excess;
    mag_init(excess);
    mag_div(excess, modulus, job->tolerance);
    double bits = mag_is_zero(modulus) ? 0 : mag_get_d_log2_approx(excess) + 3;
    mag_clear(excess);
    return fmax(2, ceil(bits / (2 * log2(rho))));
}

/* Doubles suffice for the geometry: the margins are far above their rounding errors. */
static double semi_axis(double rho, int sign) {
    return (rho + sign / rho) / 2;
}

static void bound_box(ellipse *e, sew_sheet *continued, const task *job, const sew_piece *piece) {
    acb_t x;
    acb_init(x);
    mag_set_d(arb_radref(acb_realref(x)), 1.0001 * semi_axis(e->rho, 1));
    mag_set_d(arb_radref(acb_imagref(x)), 1.0001 * semi_axis(e->rho, -1));
    sew_integrand_bound(&e->modulus, continued, job->integrand, piece, NULL, x);
    e->degree = degree_for(job, &e->modulus, e->rho);
    acb_clear(x);
}

/* Holds (cos, sin) for the angles within `reach` of `angle`, scaled by the semi-axes. */
static void arc(acb_t x, double rho, double angle, double reach) {
    double a = semi_axis(rho, 1);
    double b = semi_axis(rho, -1);
    acb_set_d_d(x, a * cos(angle), b * sin(angle));
    if (reach > 0) {
        double margin = reach * reach / 2 + 1e-9;
        mag_set_d(arb_radref(acb_realref(x)), a * (reach * fabs(sin(angle)) + margin));
        mag_set_d(arb_radref(acb_imagref(x)), b * (reach * fabs(cos(angle)) + margin));
    }
}

/* The largest bound on `count` arcs of the ellipse, or on their middles only. It gives up, with
 * infinity, at one that would need more than `max_degree` nodes. */
static void bound_rim(mag_t largest, const task *job, const sew_piece *piece, double rho, int count,
                      bool whole_arcs, double max_degree) {
    acb_t x;
    mag_t bound;
    acb_init(x);
    mag_init(bound);
    mag_zero(largest);
    for (int k = 0; k < count && mag_is_finite(largest); k++) {
        arc(x, rho, M_PI_2 + 2 * M_PI * k / count, whole_arcs ? M_PI / count : 0);
        sew_integrand_bound(bound, NULL, job->integrand, piece, job->sheets, x);
        mag_max(largest, largest, bound);
        if (degree_for(job, bound, rho) > max_degree) {
            mag_inf(largest);
        }
    }
    acb_clear(x);
    mag_clear(bound);
}

/* f and the power of w each vary hugely on a box where their product hardly does. The product is
 * largest on the rim, and on K short arcs of that the waste is only 1/K of what it was. */
static void sharpen(ellipse *e, const task *job, const sew_piece *piece) {
    mag_t bound;
    mag_init(bound);
    bound_rim(bound, job, piece, e->rho, PROBES, false, job->max_degree);
    double waste = e->degree - degree_for(job, bound, e->rho);
    double arcs = fmax(PROBES, ceil(sqrt(2.5 * fmax(waste, 0))));
    if (waste > 2 * arcs && arcs <= MAX_ARCS) {
        bound_rim(bound, job, piece, e->rho, (int)arcs, true, 2 * job->max_degree + 2 * arcs);
        mag_min(&e->modulus, &e->modulus, bound);
        e->degree = degree_for(job, &e->modulus, e->rho);
    }
    mag_clear(bound);
}

/* False if the piece had better be split. */
static bool choose_ellipse(ellipse *best, const task *job, const sew_piece *piece) {
    best->rho = RHOS[0];
    bound_box(best, job->sheets, job, piece);
    if (!isfinite(best->degree)) {
        return false;
    }
    ellipse next;
    mag_init(&next.modulus);
    for (size_t k = 1; k < SEW_COUNT_OF(RHOS) && best->degree > 4; k++) {
        next.rho = RHOS[k];
        bound_box(&next, NULL, job, piece);
        if (!(next.degree < best->degree)) {
            break;
        }
        best->rho = next.rho;
        best->degree = next.degree;
        mag_swap(&best->modulus, &next.modulus);
    }
    mag_clear(&next.modulus);
    if (best->degree <= job->max_degree) {
        return true;
    }
    double before = best->degree;
    if (best->rho == RHOS[0]) {
        sharpen(best, job, piece);
    }
    return best->degree < before && best->degree <= SEW_GAUSS_MAX_DEGREE;
}

static sew_status apply_rule(acb_t sum, const task *job, const sew_piece *piece,
                             const sew_gauss_rule *rule, slong precision) {
    acb_t x, value;
    acb_init(x);
    acb_init(value);
    acb_zero(sum);
    sew_status status = SEW_OK;
    for (slong k = 0; k < rule->degree && status == SEW_OK && acb_is_finite(sum); k++) {
        (k % 2 ? arb_neg : arb_set)(acb_realref(x), rule->nodes + k / 2);
        sew_integrand_value(value, job->integrand, piece, x, precision);
        acb_addmul_arb(sum, value, rule->weights + k / 2, precision);
        status = sew_integrand_check(job->integrand, piece);
    }
    acb_clear(x);
    acb_clear(value);
    return status;
}

static sew_status integrate(acb_t part, const task *job, const sew_piece *piece, const ellipse *e) {
    sew_integrand *integrand = job->integrand;
    slong precision = job->bits + 2 * (slong)FLINT_BIT_COUNT(integrand->order) + 8;
    mag_t error;
    mag_init(error);
    sew_status status = SEW_OK;
    for (bool first = true; status == SEW_OK; first = false) {
        const sew_gauss_rule *rule = sew_gauss_rule_get(&integrand->rules, (slong)e->degree,
                                                        precision + integrand->lost_bits);
        status = apply_rule(part, job, piece, rule, precision);
        mag_max(error, arb_radref(acb_realref(part)), arb_radref(acb_imagref(part)));
        mag_div(error, error, job->tolerance);
        double lost = acb_is_finite(part) ? mag_get_d_log2_approx(error) : 64;
        if (lost <= 4 || integrand->lost_bits >= MAX_LOST_BITS) {
            sew_gauss_error(error, rule->degree, e->rho, &e->modulus);
            acb_add_error_mag(part, error);
            break;
        }
        slong more = (slong)fmin(lost, MAX_LOST_BITS) + 16 + (first ? 0 : integrand->lost_bits);
        integrand->lost_bits += more;
        precision += first ? 0 : more;
    }
    mag_clear(error);
    return status;
}

/* Sets `*done` unless the piece has to be split. */
static sew_status try_whole(acb_t sum, bool *done, const task *job, const sew_piece *piece) {
    ellipse e;
    acb_t part;
    mag_init(&e.modulus);
    acb_init(part);
    sew_status status = sew_integrand_check(job->integrand, piece);
    sew_integrand_weight(&e.modulus, job->integrand, piece);
    *done = mag_cmp(&e.modulus, job->tolerance) <= 0;
    if (*done) {
        acb_add_error_mag(part, &e.modulus);
    } else if (status == SEW_OK && mag_is_finite(&e.modulus) && choose_ellipse(&e, job, piece)) {
        *done = true;
        status = integrate(part, job, piece, &e);
    }
    acb_add(sum, sum, part, job->bits + 64);
    mag_clear(&e.modulus);
    acb_clear(part);
    return status;
}

static sew_status add(acb_t sum, const task *job, const sew_piece *piece) {
    bool done = false;
    sew_status status = try_whole(sum, &done, job, piece);
    for (int which = -1; which <= 1 && !done && status == SEW_OK; which += 2) {
        sew_piece half;
        sew_piece_half(&half, piece, which);
        status = add(sum, job, &half);
        arf_clear(&half.middle);
    }
    return status;
}

sew_status sew_integrand_add(acb_t sum, sew_integrand *integrand, const sew_piece *piece,
                             const mag_t tolerance, slong bits) {
    task job = {integrand, tolerance, bits, fmin(0.7 * (double)bits + 8, SEW_GAUSS_MAX_DEGREE),
                sew_ball_sheets_new(integrand->evaluator, NULL)};
    sew_status status = job.sheets ? add(sum, &job, piece) : sew_out_of_memory(integrand->error);
    free(job.sheets);
    return status;
}
