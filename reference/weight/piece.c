#include "reference/weight/piece.h"

#include "reference/weight/tip.h"

enum { FIRST_BITS = 44, MAX_BITS = 8192, POWER_GUARD_BITS = 24, SPEED_BITS = 40 };

sew_status sew_density_init(sew_density *density, const sew_problem *problem, long order,
                            sew_error *error) {
    *density = (sew_density){.order = order, .bits = FIRST_BITS};
    return sew_ball_evaluator_new(&density->evaluator, problem, error);
}

void sew_density_clear(sew_density *density) {
    sew_ball_evaluator_free(density->evaluator);
    sew_chebyshev_cache_clear(&density->rules);
    density->evaluator = NULL;
}

void sew_frame_init(sew_frame *frame, const sew_piece *piece) {
    acb_init(frame->w);
    acb_init(frame->step);
    arb_init(frame->speed);
    frame->precision = sew_piece_precision(piece) + POWER_GUARD_BITS;
    acb_t t;
    acb_init(t);
    arb_set_arf(acb_realref(t), &piece->centre);
    sew_path_point(frame->w, &piece->track->path, t, frame->precision);
    sew_path_velocity(frame->step, &piece->track->path, t, frame->precision);
    acb_mul_2exp_si(frame->step, frame->step, -piece->depth);
    acb_abs(frame->speed, frame->step, frame->precision);
    acb_clear(t);
}

void sew_frame_clear(sew_frame *frame) {
    acb_clear(frame->w);
    acb_clear(frame->step);
    arb_clear(frame->speed);
}

bool sew_piece_sharpen(sew_piece *piece) {
    if (piece->bits >= MAX_BITS) {
        return false;
    }
    piece->bits *= 2;
    return true;
}

void sew_piece_sample(acb_t value, arb_t factor, sew_density *density, const sew_piece *piece,
                      const sew_frame *frame, const arb_t x) {
    slong precision = sew_piece_precision(piece);
    acb_t t, w;
    acb_init(t);
    acb_init(w);
    arb_mul_2exp_si(acb_realref(t), x, -piece->depth);
    arb_add_arf(acb_realref(t), acb_realref(t), &piece->centre,
                precision + piece->depth + POWER_GUARD_BITS);
    sew_path_point(w, &piece->track->path, t, precision + POWER_GUARD_BITS);
    sew_ball_evaluate(value, NULL, density->evaluator,
                      sew_track_sheets(piece->track, arb_midref(acb_realref(t))), w, precision);
    if (factor) {
        acb_abs(factor, w, frame->precision);
        arb_pow_ui(factor, factor, (ulong)density->order + 1, frame->precision);
        arb_div(factor, frame->speed, factor, frame->precision);
    }
    acb_clear(t);
    acb_clear(w);
}

/* Bounds |w|^(-order-1) |dw/dx| on the piece, which is the ball t. */
static void factor_range(mag_t low, mag_t high, const sew_piece *piece, const acb_t t, long order) {
    const sew_path *path = &piece->track->path;
    acb_t x, start;
    arb_t speed;
    mag_t distance;
    acb_init(x);
    acb_init(start);
    arb_init(speed);
    mag_init(distance);
    sew_path_velocity(x, path, start, SPEED_BITS);
    acb_abs(speed, x, SPEED_BITS);
    arb_mul_2exp_si(speed, speed, -piece->depth);
    sew_path_distance(distance, path, t);
    mag_pow_ui_lower(distance, distance, (ulong)order + 1);
    arb_get_mag(high, speed);
    mag_div(high, high, distance);
    if (path->radius > 0) {
        mag_set_d(distance, path->radius);
    } else {
        sew_path_point(x, path, t, SPEED_BITS);
        acb_get_mag(distance, x);
    }
    mag_pow_ui(distance, distance, (ulong)order + 1);
    arb_get_mag_lower(low, speed);
    mag_div_lower(low, low, distance);
    acb_clear(x);
    acb_clear(start);
    arb_clear(speed);
    mag_clear(distance);
}

void sew_piece_crude(arb_t weight, mag_t peak, sew_density *density, const sew_piece *piece) {
    acb_t t, value;
    mag_t low, high, trough;
    acb_init(t);
    acb_init(value);
    mag_init(low);
    mag_init(high);
    mag_init(trough);
    arb_set_arf(acb_realref(t), &piece->centre);
    mag_set_ui_2exp_si(arb_radref(acb_realref(t)), 1, -piece->depth);
    mag_inf(peak);
    mag_inf(high);
    if (piece->tip_depth > 0) {
        sew_tip_mean(peak, density, piece);
    } else if (sew_track_evaluate(value, density->evaluator, piece->track, t,
                                  sew_piece_precision(piece))) {
        acb_get_mag(peak, value);
        acb_get_mag_lower(trough, value);
    }
    if (mag_is_finite(peak)) {
        factor_range(low, high, piece, t, density->order);
        mag_mul_lower(low, low, trough);
        mag_mul(high, high, peak);
    }
    if (mag_is_finite(high)) {
        arb_set_interval_mag(weight, low, high, FLINT_BITS);
        arb_mul_2exp_si(weight, weight, 1);
    } else {
        arb_zero_pm_inf(weight);
    }
    acb_clear(t);
    acb_clear(value);
    mag_clear(low);
    mag_clear(high);
    mag_clear(trough);
}
