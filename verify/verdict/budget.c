/* The error budgets: of the double run, and of its replay in MPC. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/replay/replay.h"
#include "src/base/status.h"
#include "verify/verdict/trial.h"

enum { PART_DIGITS = 2, REPLAY_GUARD_BITS = 32 };

/* The part of the error that lies between two sums for the coefficient. */
static sew_error_part measure(const sew_trial *trial, const acb_t sum, const acb_t previous,
                              double most_digits) {
    sew_error_part part = {.digits = NAN};
    acb_t error;
    mag_t size;
    acb_init(error);
    mag_init(size);
    acb_sub(error, sum, previous, sew_trial_precision(trial));
    if (!acb_contains_zero(trial->integral)) {
        part.digits = sew_reported_digits(sew_proved_digits(error, trial->integral), most_digits);
    }
    acb_mul_arb(error, error, trial->integrand_factorial, sew_trial_precision(trial));
    acb_get_mag(size, error);
    memcpy(part.size, sew_figure_above(size, PART_DIGITS).text, SEW_FIGURE_SIZE);
    acb_clear(error);
    mag_clear(size);
    return part;
}

static sew_budget budget_of(const sew_trial *trial, const sew_replay *sums, double most_digits) {
    return (sew_budget){measure(trial, sums->exact, trial->integral, most_digits),
                        measure(trial, sums->evaluated, sums->exact, most_digits),
                        measure(trial, sums->computed, sums->evaluated, most_digits)};
}

static char *write_part(const arb_t part, long digits) {
    size_t size = (size_t)digits + SEW_FIGURE_SIZE;
    char *text = malloc(size);
    if (text) {
        sew_write_figure(text, size, NULL, arb_midref(part), digits, ARF_RND_NEAR);
    }
    return text;
}

static sew_status report_replay(const sew_trial *trial, const sew_replay *sums) {
    sew_replay_report *replay = &trial->report->replay;
    long bits = trial->request->replay_bits;
    double available = (double)bits * M_LN2 / M_LN10;
    double most = available + REPLAY_GUARD_BITS * M_LN2 / M_LN10;
    *replay = (sew_replay_report){.bits = bits,
                                  .nodes = sums->nodes,
                                  .lost_digits = NAN,
                                  .budget = budget_of(trial, sums, most)};
    replay->correct_digits = measure(trial, sums->computed, trial->integral, most).digits;
    if (!isnan(replay->correct_digits)) {
        replay->lost_digits = sew_lost_digits(available, replay->correct_digits);
    }
    acb_t derivative;
    acb_init(derivative);
    acb_mul_arb(derivative, sums->computed, trial->integrand_factorial, sew_trial_precision(trial));
    long digits = lround(ceil(available)) + 1;
    replay->re = write_part(acb_realref(derivative), digits);
    replay->im = write_part(acb_imagref(derivative), digits);
    acb_clear(derivative);
    trial->report->has_replay = replay->re && replay->im;
    return trial->report->has_replay ? SEW_OK : sew_out_of_memory(trial->error);
}

static sew_status replay_in_mpc(sew_trial *trial, sew_replay *sums, const sew_result *run) {
    long bits = trial->request->replay_bits;
    sew_status status = sew_trial_certify(trial, bits + REPLAY_GUARD_BITS);
    if (status == SEW_OK) {
        status = sew_replay_run(sums, trial->proof, run, trial->integral, trial->limits,
                                trial->error, bits);
    }
    return status == SEW_OK ? report_replay(trial, sums) : status;
}

sew_status sew_measure_errors(sew_trial *trial) {
    sew_report *report = trial->report;
    sew_result run = report->result;
    run.order = trial->integrand_order;
    sew_replay sums;
    sew_replay_init(&sums);
    sew_status status =
        sew_replay_double_run(&sums, trial->proof, &run, trial->limits, trial->error);
    if (status == SEW_OK) {
        report->budget = budget_of(trial, &sums, SEW_MOST_DIGITS);
        report->has_budget = true;
    }
    if (status == SEW_OK && trial->request->replay_bits > 0) {
        status = replay_in_mpc(trial, &sums, &run);
    }
    sew_replay_clear(&sums);
    return sew_trial_give_up(trial, "replay", status);
}
