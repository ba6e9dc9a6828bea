/* Between Arb's numbers and those of the double pipeline. */
#ifndef SEW_BALL_CONVERT_H
#define SEW_BALL_CONVERT_H

#include <math.h>

#include "sew.h"
#include "sew/arb.h"

/* Exact. */
static inline void sew_ball_from_scaled(acb_t ball, sew_scaled x) {
    acb_set_d_d(ball, x.re, x.im);
    acb_mul_2exp_si(ball, ball, x.exponent);
}

/* The natural logarithm, to a few units in the last place of the larger of it and 1. */
static inline double sew_mag_log(const mag_t x) {
    if (mag_is_special(x)) {
        return mag_is_zero(x) ? -INFINITY : INFINITY;
    }
    return log(ldexp((double)MAG_MAN(x), -MAG_BITS)) + M_LN2 * fmpz_get_d(MAG_EXPREF(x));
}

#endif
