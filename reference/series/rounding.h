/* Correct rounding of enclosures: to nearest, ties to even. */
#ifndef SEW_SERIES_ROUNDING_H
#define SEW_SERIES_ROUNDING_H

#include "reference/series/batch.h"

/* significand * 10^exponent. The significand has as many digits as were asked for, or is 0. */
typedef struct {
    fmpz significand, exponent;
} sew_rounded;

void sew_rounded_init(sew_rounded *x);
void sew_rounded_clear(sew_rounded *x);

/* Returns true if all that the part may be rounds to the same `digits` significant digits. If not,
 * `x` is 0 for a ball that holds zero, and else the rounded midpoint. */
bool sew_round_decimal(sew_rounded *x, const sew_part *part, long digits);

/* The same for a double, subnormal ones included. Past the largest it gives an infinity. */
bool sew_round_double(double *x, const sew_part *part);

/* Two digits of a bound, rounded up. */
void sew_round_bound(sew_rounded *x, const mag_t bound);

/* Bounds the distance from `x` to all that the part may be. */
void sew_rounded_error(mag_t error, const sew_rounded *x, const sew_part *part);

/* As "-1.250e+3" or "0"; NULL without memory. Free it. */
char *sew_rounded_text(const sew_rounded *x);

#endif
