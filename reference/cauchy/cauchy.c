/* Cauchy's integral along a proved contour, repeated with a smaller tolerance where it cancels. */
#include <stdlib.h>

#include "reference/cauchy/integrand.h"
#include "src/base/status.h"

/* Bits beyond those asked for: at first, and at most, before a coefficient counts as zero. */
enum { FIRST_MARGIN = 32, LAST_MARGIN = 600, MAX_PASSES = 8 };

/* Whether the mirror image of each edge in the upper half-plane is an edge in the lower one. */
static bool splits_at_axis(const sew_proof *proof) {
    for (size_t k = 0; k < proof->track_count && proof->contour.radius == 0; k++) {
        const sew_path *path = &proof->tracks[k].path;
        bool above = path->from.im > 0 || path->to.im > 0;
        bool below = path->from.im < 0 || path->to.im < 0;
        if (above == below && (path->from.re != path->to.re || path->from.im != -path->to.im)) {
            return false;
        }
    }
    return true;
}

/* Initialises the piece as the whole edge or, if `upper`, as its part above the real axis. False
 * if that is empty. */
static bool take_edge(sew_piece *piece, const sew_track *track, bool upper) {
    const sew_path *path = &track->path;
    bool circle = path->radius > 0;
    if (!circle && ((path->from.re == path->to.re && path->from.im == path->to.im) ||
                    (upper && path->from.im <= 0 && path->to.im <= 0))) {
        return false;
    }
    bool halved = upper && (circle || path->from.im < 0 || path->to.im < 0);
    *piece = (sew_piece){.track = track, .depth = halved ? 2 : 1};
    arf_init(&piece->middle);
    arf_set_si_2exp_si(&piece->middle, halved && path->from.im < 0 ? 3 : 1, -piece->depth);
    return true;
}

/* From the sum over the pieces. The mirror image of a part adds -sign times its conjugate. */
static void finish(acb_t coefficient, int mirror_sign, slong precision) {
    if (mirror_sign != 0) {
        arb_zero(mirror_sign > 0 ? acb_realref(coefficient) : acb_imagref(coefficient));
    } else {
        acb_mul_2exp_si(coefficient, coefficient, -1);
    }
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, precision);
    acb_div_arb(coefficient, coefficient, pi, precision);
    acb_div_onei(coefficient, coefficient);
    arb_clear(pi);
}

static sew_status pass(acb_t sum, sew_integrand *integrand, const sew_piece *pieces, size_t count,
                       const mag_t scale, slong bits) {
    double rule_bytes = (double)FLINT_MIN(bits, SEW_GAUSS_MAX_DEGREE) * ((double)bits / 2 + 200);
    sew_status status = sew_limits_reserve(integrand->limits, "the certified integral", rule_bytes,
                                           integrand->error);
    mag_t tolerance;
    mag_init(tolerance);
    mag_mul_2exp_si(tolerance, scale, -bits);
    acb_zero(sum);
    for (size_t k = 0; k < count && status == SEW_OK; k++) {
        status = sew_integrand_add(sum, integrand, pieces + k, tolerance, bits);
    }
    mag_clear(tolerance);
    return status;
}

static sew_status converge(acb_t coefficient, sew_integrand *integrand, const sew_piece *pieces,
                           size_t count, int mirror_sign, slong bits) {
    mag_t scale;
    mag_init(scale);
    sew_status status = sew_integrand_scale(scale, integrand, pieces, count);
    if (mag_is_zero(scale)) {
        mag_set_ui_2exp_si(scale, 1, -(1L << 40));
    }
    slong margin = FIRST_MARGIN;
    for (int k = 0; status == SEW_OK; k++) {
        status = pass(coefficient, integrand, pieces, count, scale, bits + margin);
        finish(coefficient, mirror_sign, bits + margin + 64);
        slong known = acb_rel_accuracy_bits(coefficient);
        bool zero = acb_contains_zero(coefficient);
        bool finite = acb_is_finite(coefficient);
        if (status != SEW_OK || known >= bits || (finite && zero && margin >= LAST_MARGIN)) {
            break;
        }
        if (k == MAX_PASSES || !finite) {
            status = SEW_FAIL(integrand->error, SEW_UNDECIDED, "precision",
                              "the certified integral did not reach %ld bits; try the series",
                              (long)bits);
        }
        margin =
            zero ? FLINT_MIN(5 * margin, LAST_MARGIN) : margin + bits - FLINT_MAX(known, 0) + 12;
    }
    mag_clear(scale);
    return status;
}

sew_status sew_cauchy_coefficient(acb_t coefficient, const sew_proof *proof, long order,
                                  const sew_limits *limits, sew_error *error, slong bits) {
    sew_integrand integrand = {.proof = proof, .order = order, .limits = limits, .error = error};
    sew_status status = sew_check_order(order, error);
    if (status == SEW_OK) {
        status = sew_ball_evaluator_new(&integrand.evaluator, proof->problem, error);
    }
    sew_piece *pieces = calloc(proof->track_count, sizeof *pieces);
    if (status == SEW_OK && !pieces) {
        status = sew_out_of_memory(error);
    }
    if (status == SEW_OK) {
        int mirror_sign = splits_at_axis(proof) ? proof->mirror_sign : 0;
        size_t count = 0;
        for (size_t k = 0; k < proof->track_count; k++) {
            count += take_edge(pieces + count, proof->tracks + k, mirror_sign != 0);
        }
        status = converge(coefficient, &integrand, pieces, count, mirror_sign, FLINT_MAX(bits, 2));
        for (size_t k = 0; k < count; k++) {
            arf_clear(&pieces[k].middle);
        }
    }
    if (status != SEW_OK) {
        acb_indeterminate(coefficient);
    }
    free(pieces);
    sew_gauss_cache_clear(&integrand.rules);
    sew_ball_evaluator_free(integrand.evaluator);
    return status;
}
