/* The integrand f(w) w^(-order-1) w'(t) along the edges of a proved contour. */
#ifndef SEW_CAUCHY_INTEGRAND_H
#define SEW_CAUCHY_INTEGRAND_H

#include "reference/cauchy/gauss.h"
#include "reference/holomorphy/proof.h"

/* The parameters within 2^-depth of `middle`. */
typedef struct {
    const sew_track *track;
    arf_struct middle;
    slong depth;
} sew_piece;

typedef struct {
    const sew_proof *proof;
    long order;
    const sew_limits *limits;
    sew_error *error;
    sew_ball_evaluator *evaluator;
    slong lost_bits; /* what cancellation inside the formula has been seen to cost */
    long evaluations;
    sew_gauss_cache rules;
} sew_integrand;

/* Initialises `half` as the first (-1) or second (1) half of the piece. */
void sew_piece_half(sew_piece *half, const sew_piece *piece, int which);

/* The ball of the parameters middle + 2^-depth x. It may be the same object as x. */
void sew_piece_parameter(acb_t t, const sew_piece *piece, const acb_t x);

/* The next three take x in that local coordinate, and include the factor dt/dx. */

/* For x in [-1, 1]. */
void sew_integrand_value(acb_t value, sew_integrand *integrand, const sew_piece *piece,
                         const acb_t x, slong precision);

/* Bounds the modulus on a ball; infinite unless the integrand is holomorphic there. The ball meets
 * the region of `sheets`, or holds 0 if that is NULL. `continued` is as in sew_ball_evaluate. */
void sew_integrand_bound(mag_t bound, sew_sheet *continued, sew_integrand *integrand,
                         const sew_piece *piece, const sew_sheet *sheets, const acb_t x);

/* Bounds the integral of the modulus over the piece. */
void sew_integrand_weight(mag_t weight, sew_integrand *integrand, const sew_piece *piece);

/* SEW_UNDECIDED once the limits are used up, or the piece has become absurdly short. */
sew_status sew_integrand_check(const sew_integrand *integrand, const sew_piece *piece);

/* Estimates the weight of the heaviest part of the pieces. It only sets a tolerance. */
sew_status sew_integrand_scale(mag_t scale, sew_integrand *integrand, const sew_piece *pieces,
                               size_t count);

/* Adds the integral over the piece to `sum`. Each of the parts that it is cut into contributes an
 * error of about `tolerance`, which is 2^-bits of the scale. */
sew_status sew_integrand_add(acb_t sum, sew_integrand *integrand, const sew_piece *piece,
                             const mag_t tolerance, slong bits);

#endif
