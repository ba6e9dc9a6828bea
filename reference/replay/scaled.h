/* The pipeline's numbers as balls. */
#ifndef SEW_REPLAY_SCALED_H
#define SEW_REPLAY_SCALED_H

#include "sew.h"
#include "sew/arb.h"

/* Exact. */
static inline void sew_ball_from_scaled(acb_t ball, sew_scaled x) {
    acb_set_d_d(ball, x.re, x.im);
    acb_mul_2exp_si(ball, ball, x.exponent);
}

#endif
