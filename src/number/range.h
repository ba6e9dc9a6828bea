/* What rough and fine numbers share in keeping their mantissas within range. */
#ifndef SEW_NUMBER_RANGE_H
#define SEW_NUMBER_RANGE_H

#include <stdbool.h>
#include <string.h>

#include "src/number/types.h"

/* Covers whatever a mantissa loses to underflow. */
#define SEW_LEAST_ERROR 0x1p-1020

/* `size` is |Re| + |Im| + error. False for zero and for NaN. */
SEW_INLINE bool sew_is_normal(double size, int64_t exponent) {
    uint64_t distance = exponent < 0 ? -(uint64_t)exponent : (uint64_t)exponent;
    if (exponent != 0 && distance <= 252) {
        return distance > 134 && size > 0x1p-8 && size < 0x1p8;
    }
    return size >= 0x1p-126 && size < 0x1p126 && distance < SEW_MAX_EXPONENT;
}

SEW_INLINE int64_t sew_clamp_exponent(int64_t exponent, int64_t limit) {
    return exponent > limit ? limit : exponent < -limit ? -limit : exponent;
}

/* x 2^exponent, saturating. */
SEW_INLINE double sew_ldexp(double x, int64_t exponent) {
    if (exponent < -1022 || exponent > 1023) {
        return ldexp(x, (int)sew_clamp_exponent(exponent, 4096));
    }
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double factor;
    memcpy(&factor, &bits, sizeof factor);
    return x * factor;
}

/* x 2^exponent; what would underflow becomes 0, and sets `*lost`. */
SEW_INLINE double sew_shift_part(double x, int64_t exponent, bool *lost) {
    double shifted = exponent < -2200 ? 0 * x : sew_ldexp(x, exponent);
    if (x != 0 && fabs(shifted) < SEW_LEAST_ERROR / 4) {
        *lost = true;
        return 0 * x;
    }
    return shifted;
}

/* The exponent that a number of this positive, finite size is to have. */
SEW_INLINE int64_t sew_normal_exponent(double size, int64_t exponent) {
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    int64_t own = bits >> 52 ? (int64_t)(bits >> 52) - 1023 : ilogb(size);
    int64_t total = sew_clamp_exponent(exponent, 4 * SEW_MAX_EXPONENT) + own;
    return total >= -126 && total < 126 ? 0 : total;
}

#endif
