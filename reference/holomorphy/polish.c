/* Finds where a guard is hit, by Schroeder's iteration, which is fast at multiple roots too. It
 * only chooses: all that follows from the position is proved elsewhere. */
#include <stdlib.h>

#include "reference/holomorphy/prover.h"

enum { MAX_ITERATIONS = 200, DIFFERENCE_BITS = 24 };

/* The guard's node at w, less `target`. */
static void residual(acb_t value, const sew_suspect *suspect, sew_prover *prover, const acb_t w,
                     const acb_t target, slong precision) {
    sew_ball_survey(NULL, prover->evaluator, suspect->sheets, w, precision);
    int node = prover->formula->guards[suspect->guard].node;
    acb_sub(value, sew_ball_node(prover->evaluator, node), target, precision);
}

/* Carries the sheets over the square of that radius round the position, as far as it can. */
static void spread_sheets(sew_suspect *suspect, sew_prover *prover, const mag_t radius,
                          slong precision) {
    if (sew_ball_sheet_count(prover->evaluator) > 0) {
        acb_t square;
        acb_init(square);
        acb_set(square, &suspect->position);
        acb_add_error_mag(square, radius);
        sew_ball_survey(prover->walker.trial, prover->evaluator, suspect->sheets, square,
                        precision);
        sew_ball_sheets_copy(suspect->sheets, prover->evaluator, prover->walker.trial);
        acb_clear(square);
    }
}

/* u u' / (u'^2 - u u''), from differences over `delta`. False once u cannot be told from 0. */
static bool correction(acb_t step, sew_suspect *suspect, sew_prover *prover, const mag_t delta,
                       slong precision) {
    const sew_guard *guard = &prover->formula->guards[suspect->guard];
    acb_ptr v = _acb_vec_init(5);
    acb_ptr target = v + 3;
    acb_ptr h = v + 4;
    residual(v, suspect, prover, &suspect->position, target, precision);
    acb_indeterminate(step);
    if (acb_is_finite(v)) {
        sew_ball_nearest_point(target, guard->set, v, precision);
        acb_sub(v, v, target, precision);
    }
    bool moving = !acb_is_finite(v) || !acb_contains_zero(v);
    if (moving && acb_is_finite(v)) {
        arf_set_mag(arb_midref(acb_realref(h)), delta);
        for (int k = 1; k <= 2; k++) {
            (k == 1 ? acb_add : acb_sub)(step, &suspect->position, h, 2 * precision);
            residual(v + k, suspect, prover, step, target, precision);
        }
        acb_sub(step, v + 1, v + 2, precision);
        acb_mul_2exp_si(step, step, -1);
        acb_add(v + 1, v + 1, v + 2, precision);
        acb_submul_ui(v + 1, v, 2, precision);
        acb_sqr(v + 2, step, precision);
        acb_submul(v + 2, v + 1, v, precision);
        moving = !acb_is_finite(v + 2) || !acb_contains_zero(v + 2);
        acb_mul(step, step, v, precision);
        acb_mul(step, step, h, precision);
        acb_div(step, step, v + 2, precision);
    }
    _acb_vec_clear(v, 5);
    return moving;
}

bool sew_prover_polish(sew_suspect *suspect, sew_prover *prover, double size, slong precision) {
    acb_t step;
    mag_t length, delta, leash, enough;
    acb_init(step);
    mag_init(length);
    mag_init(delta);
    mag_init(leash);
    mag_init(enough);
    mag_set_d(length, size);
    mag_mul_2exp_si(leash, length, 3);
    mag_mul_2exp_si(enough, length, -precision / 2);
    bool found = false;
    for (int k = 0; k < MAX_ITERATIONS && !found; k++) {
        mag_mul_2exp_si(delta, length, -DIFFERENCE_BITS);
        if (!correction(step, suspect, prover, delta, precision)) {
            found = true;
            break;
        }
        acb_get_mag(length, step);
        if (mag_cmp(length, leash) > 0) {
            break;
        }
        mag_sub_lower(leash, leash, length);
        spread_sheets(suspect, prover, length, precision);
        acb_sub(&suspect->position, &suspect->position, step, precision);
        acb_get_mid(&suspect->position, &suspect->position);
        found = mag_cmp(length, enough) <= 0;
    }
    acb_clear(step);
    mag_clear(length);
    mag_clear(delta);
    mag_clear(leash);
    mag_clear(enough);
    return found;
}
