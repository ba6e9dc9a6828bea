#include "reference/cauchy/integrand.h"

#include "src/base/status.h"

enum { MAX_DEPTH = 2600, MAX_EVALUATIONS = 20000000 };

void sew_piece_half(sew_piece *half, const sew_piece *piece, int which) {
    *half = (sew_piece){.track = piece->track, .depth = piece->depth + 1};
    arf_init(&half->middle);
    arf_set_si_2exp_si(&half->middle, which, -half->depth);
    arf_add(&half->middle, &half->middle, &piece->middle, ARF_PREC_EXACT, ARF_RND_DOWN);
}

void sew_piece_parameter(acb_t t, const sew_piece *piece, const acb_t x) {
    slong precision = piece->depth + acb_bits(x) + 128;
    acb_mul_2exp_si(t, x, -piece->depth);
    arb_add_arf(acb_realref(t), acb_realref(t), &piece->middle, precision);
}

void sew_integrand_value(acb_t value, sew_integrand *integrand, const sew_piece *piece,
                         const acb_t x, slong precision) {
    acb_t t, w;
    acb_init(t);
    acb_init(w);
    slong fine = precision + integrand->lost_bits;
    sew_piece_parameter(t, piece, x);
    sew_path_point(w, &piece->track->path, t, fine);
    const sew_sheet *sheets = sew_track_sheets(piece->track, arb_midref(acb_realref(t)));
    sew_ball_evaluate(value, NULL, integrand->evaluator, sheets, w, fine);
    integrand->evaluations++;
    acb_pow_ui(w, w, (ulong)integrand->order + 1, precision);
    acb_div(value, value, w, precision);
    sew_path_velocity(w, &piece->track->path, t, precision);
    acb_mul(value, value, w, precision);
    acb_mul_2exp_si(value, value, -piece->depth);
    acb_clear(t);
    acb_clear(w);
}

void sew_integrand_bound(mag_t bound, sew_sheet *continued, sew_integrand *integrand,
                         const sew_piece *piece, const sew_sheet *sheets, const acb_t x) {
    const sew_path *path = &piece->track->path;
    acb_t t, w, value;
    mag_t size;
    acb_init(t);
    acb_init(w);
    acb_init(value);
    mag_init(size);
    slong precision = integrand->proof->precision + integrand->lost_bits;
    sew_piece_parameter(t, piece, x);
    sew_path_point(w, path, t, precision + piece->depth);
    precision += FLINT_MAX(0, FLINT_MIN(acb_rel_accuracy_bits(w), piece->depth) - 24);
    sew_path_distance(size, path, t);
    sheets = sheets ? sheets : sew_track_sheets(piece->track, &piece->middle);
    integrand->evaluations++;
    if (!mag_is_zero(size) &&
        sew_ball_evaluate(value, continued, integrand->evaluator, sheets, w, precision)) {
        acb_get_mag(bound, value);
        mag_pow_ui_lower(size, size, (ulong)integrand->order + 1);
        mag_div(bound, bound, size);
        sew_path_velocity(w, path, t, 32);
        acb_get_mag(size, w);
        mag_mul(bound, bound, size);
        mag_mul_2exp_si(bound, bound, -piece->depth);
    } else {
        mag_inf(bound);
    }
    acb_clear(t);
    acb_clear(w);
    acb_clear(value);
    mag_clear(size);
}

void sew_integrand_weight(mag_t weight, sew_integrand *integrand, const sew_piece *piece) {
    acb_t x;
    acb_init(x);
    mag_one(arb_radref(acb_realref(x)));
    sew_integrand_bound(weight, NULL, integrand, piece, NULL, x);
    mag_mul_2exp_si(weight, weight, 1);
    acb_clear(x);
}

sew_status sew_integrand_check(const sew_integrand *integrand, const sew_piece *piece) {
    if (piece->depth > MAX_DEPTH) {
        return SEW_FAIL(integrand->error, SEW_UNDECIDED, "precision",
                        "the function could not be bounded along the contour; try the series");
    }
    if (integrand->evaluations > MAX_EVALUATIONS) {
        return SEW_FAIL(integrand->error, SEW_UNDECIDED, "limit",
                        "the certified integral needs more than %d values of the function; try "
                        "the series",
                        MAX_EVALUATIONS);
    }
    return sew_limits_check(integrand->limits, "the certified integral", -1, integrand->error);
}
