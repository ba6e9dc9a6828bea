#ifndef SEW_WEIGHT_MAGNITUDE_H
#define SEW_WEIGHT_MAGNITUDE_H

#include <math.h>

#include "sew/arb.h"

/* The natural logarithm, to a few units in the last place of the larger of it and 1. */
static inline double sew_mag_log(const mag_t x) {
    if (mag_is_special(x)) {
        return mag_is_zero(x) ? -INFINITY : INFINITY;
    }
    return log(ldexp((double)MAG_MAN(x), -MAG_BITS)) + M_LN2 * fmpz_get_d(MAG_EXPREF(x));
}

#endif
