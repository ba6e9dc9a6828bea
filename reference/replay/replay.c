#include "reference/replay/replay.h"

#include <stdlib.h>

#include "reference/ball/convert.h"
#include "reference/replay/floating.h"

/* Truncation is kept this far below one rounding of the largest terms. */
enum { TRUNCATION_BITS = 4 };
/* The values of the double run are good to more than 53 bits, and that is to show. */
enum { DOUBLE_RUN_BITS = 80, MAX_LEVELS = 64 };

void sew_replay_init(sew_replay *replay) {
    acb_init(replay->exact);
    acb_init(replay->evaluated);
    acb_init(replay->computed);
    replay->nodes = 0;
}

void sew_replay_clear(sew_replay *replay) {
    acb_clear(replay->exact);
    acb_clear(replay->evaluated);
    acb_clear(replay->computed);
}

typedef struct {
    sew_replay *replay;
    sew_floating floating;
    slong precision;
    mpc_t term;
    /* Pairwise summation, so that the loss does not grow with the number of nodes: level k holds a
     * sum of 2^k terms while bit k of the count is set. */
    mpc_t levels[MAX_LEVELS];
} summation;

static void add_node(void *data, const sew_sample *sample) {
    summation *s = data;
    sew_replay *replay = s->replay;
    mpc_srcptr value = sew_floating_evaluate(&s->floating, sample);
    acb_t ball;
    acb_init(ball);
    sew_ball_from_mpc(ball, value);
    acb_addmul(replay->exact, sample->factor, sample->value, s->precision);
    acb_addmul(replay->evaluated, sample->factor, ball, s->precision);
    acb_clear(ball);
    sew_mpc_from_ball(s->term, sample->factor);
    mpc_mul(s->term, s->term, value, MPC_RNDNN);
    int level = 0;
    for (long count = replay->nodes++; count % 2 == 1; count /= 2) {
        mpc_add(s->term, s->term, s->levels[level++], MPC_RNDNN);
    }
    mpc_swap(s->term, s->levels[level]);
}

static sew_status sum_in_mpc(sew_replay *replay, sew_sampler *sampler, const sew_rule *rule,
                             slong bits) {
    summation s = {.replay = replay, .precision = sampler->precision};
    sew_status status =
        sew_floating_init(&s.floating, sampler->proof->problem, sampler->error, bits);
    if (status != SEW_OK) {
        return status;
    }
    acb_zero(replay->exact);
    acb_zero(replay->evaluated);
    replay->nodes = 0;
    mpc_init2(s.term, bits);
    for (int k = 0; k < MAX_LEVELS; k++) {
        mpc_init2(s.levels[k], bits);
    }
    status = sew_sampler_run(sampler, rule, add_node, &s);
    mpc_set_ui(s.term, 0, MPC_RNDNN);
    for (int k = 0; k < MAX_LEVELS; k++) {
        if ((uint64_t)replay->nodes >> k & 1U) {
            mpc_add(s.term, s.term, s.levels[k], MPC_RNDNN);
        }
        mpc_clear(s.levels[k]);
    }
    sew_ball_from_mpc(replay->computed, s.term);
    mpc_clear(s.term);
    sew_floating_clear(&s.floating);
    return status;
}

static bool is_truncated(const sew_replay *replay, const acb_t coefficient, const mag_t tolerance) {
    acb_t difference;
    mag_t size;
    acb_init(difference);
    mag_init(size);
    acb_sub(difference, replay->exact, coefficient, MAG_BITS);
    acb_get_mag_lower(size, difference);
    bool truncated = mag_cmp(size, tolerance) > 0;
    acb_clear(difference);
    mag_clear(size);
    return truncated;
}

static sew_status sum_converged(sew_replay *replay, sew_sampler *sampler, const sew_rule *rule,
                                const acb_t coefficient, slong bits) {
    sew_status status = sum_in_mpc(replay, sampler, rule, bits);
    mag_t tolerance;
    mag_init(tolerance);
    mag_mul_2exp_si(tolerance, sampler->scale, -bits - TRUNCATION_BITS);
    if (status == SEW_OK && coefficient && !mag_is_zero(tolerance) &&
        is_truncated(replay, coefficient, tolerance)) {
        sew_rule fine;
        status = sew_rule_refine(&fine, sampler, rule, tolerance);
        if (status == SEW_OK) {
            status = sum_in_mpc(replay, sampler, &fine, bits);
        }
        free(fine.panels);
    }
    mag_clear(tolerance);
    return status;
}

sew_status sew_replay_run(sew_replay *replay, const sew_proof *proof, const sew_result *result,
                          const acb_t coefficient, const sew_limits *limits, sew_error *error,
                          slong bits) {
    sew_sampler sampler;
    sew_status status = sew_sampler_init(&sampler, proof, result, limits, error, bits);
    if (status != SEW_OK) {
        return status;
    }
    /* MPFR's range is 2^30 by default, and each thread has its own. */
    mpfr_exp_t least = mpfr_get_emin();
    mpfr_exp_t most = mpfr_get_emax();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    sew_rule rule = {result->panels, result->panel_count, false};
    status = sum_converged(replay, &sampler, &rule, coefficient, bits);
    mpfr_set_emin(least);
    mpfr_set_emax(most);
    sew_sampler_clear(&sampler);
    return status;
}

sew_status sew_replay_double_run(sew_replay *replay, const sew_proof *proof,
                                 const sew_result *result, const sew_limits *limits,
                                 sew_error *error) {
    sew_sampler sampler;
    sew_status status = sew_sampler_init(&sampler, proof, result, limits, error, DOUBLE_RUN_BITS);
    if (status != SEW_OK) {
        return status;
    }
    slong precision = sampler.precision;
    status = sew_sampler_sum(replay->exact, &sampler,
                             &(sew_rule){result->panels, result->panel_count, false});
    replay->nodes = sampler.evaluations;
    sew_sampler_clear(&sampler);
    arb_t factorial;
    arb_init(factorial);
    arb_fac_ui(factorial, (ulong)result->order, precision);
    sew_ball_from_scaled(replay->computed, result->derivative);
    sew_ball_from_scaled(replay->evaluated, result->rounding);
    acb_sub(replay->evaluated, replay->computed, replay->evaluated, precision);
    acb_div_arb(replay->computed, replay->computed, factorial, precision);
    acb_div_arb(replay->evaluated, replay->evaluated, factorial, precision);
    arb_clear(factorial);
    return status;
}
