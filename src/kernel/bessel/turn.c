/* Any number of turns round 0: J and I gain a factor, and Y and K also a multiple of them. */
#include "src/kernel/bessel/bessel.h"
#include "src/kernel/elementary.h"

static sew_fine exp_pi_i(sew_fine x) {
    return sew_fine_exp(sew_fine_mul_pi_i(x));
}

/* sin(m pi order) / sin(pi order), for an even m. */
static sew_fine sine_ratio(sew_fine order, double m) {
    bool odd;
    sew_fine angle = sew_fine_mul(sew_fine_fraction(&odd, order), sew_fine_pi());
    sew_fine ratio = sew_fine_div(sew_fine_sinc(sew_fine_mul_d(angle, m)), sew_fine_sinc(angle));
    return sew_fine_mul_d(ratio, odd ? -m : m);
}

sew_fine sew_bessel_turn(sew_function function, sew_fine order, int64_t turns, sew_fine value,
                         sew_fine regular) {
    double m = 2 * (double)turns;
    if (function == SEW_BESSEL_J || function == SEW_BESSEL_I) {
        return sew_fine_mul(value, exp_pi_i(sew_fine_mul_d(order, m)));
    }
    sew_fine factor = function == SEW_BESSEL_K
                          ? sew_fine_neg(sew_fine_pi())
                          : sew_fine_ldexp(sew_fine_sin_pi(sew_fine_add_d(order, 0.5)), 1);
    sew_fine jump = sew_fine_mul(sew_fine_mul(factor, sine_ratio(order, m)), regular);
    return sew_fine_add(sew_fine_mul(value, exp_pi_i(sew_fine_mul_d(order, -m))),
                        sew_fine_mul_i(jump));
}
