/* A problem's function in MPC: every operation is rounded to the same number of bits. */
#ifndef SEW_REPLAY_FLOATING_H
#define SEW_REPLAY_FLOATING_H

#include "reference/replay/sampler.h"

#include <mpc.h>

typedef struct {
    const sew_formula *formula;
    mpc_t *values; /* one for each node, and one for the result */
    acb_ptr balls; /* the same, where Arb needs them */
    slong bits;
} sew_floating;

sew_status sew_floating_init(sew_floating *floating, const sew_problem *problem, sew_error *error,
                             slong bits);
void sew_floating_clear(sew_floating *floating);

/* f at the sample's node. Constants, the variable and what is affine in it keep their guard bits,
 * as the pipeline holds them in double-double. A function that MPC lacks, and a callback, is
 * rounded from Arb. The value is NaN if rounding has put an argument on a singularity. */
mpc_srcptr sew_floating_evaluate(sew_floating *floating, const sew_sample *sample);

/* Rounds the midpoint to the precision of `x`; NaN if the ball is not finite or out of range. */
void sew_mpc_from_ball(mpc_t x, const acb_t ball);
/* Exact; NaN and infinity give a non-finite ball. */
void sew_ball_from_mpc(acb_t ball, const mpc_t x);

#endif
