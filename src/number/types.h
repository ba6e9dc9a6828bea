/* The numbers of the double pipeline: hardware mantissas, a separate exponent and a running bound
 * on the error. */
#ifndef SEW_NUMBER_TYPES_H
#define SEW_NUMBER_TYPES_H

#include <complex.h>
#include <stdint.h>

/* Past this binary exponent a value is lost: too large is invalid, and too small is 0 with the
 * least error that can be held. */
#define SEW_MAX_EXPONENT (INT64_C(1) << 50)

/* hi + lo, with |lo| at most half a unit in the last place of hi. */
typedef struct {
    double hi, lo;
} sew_dd;

typedef struct {
    sew_dd re, im;
} sew_cdd;

/* Both kinds stand for the disc (mantissa +- error) 2^exponent. The larger of |mantissa| and error
 * lies in [2^-128, 2^128] unless both are 0, and the exponent is 0 whenever that allows it.
 * An infinite error marks an invalid value, such as a quotient by a disc that holds 0. */

/* For searching: weights need only a few digits. */
typedef struct {
    double complex mantissa;
    double error;
    int64_t exponent;
} sew_rough;

/* For the final quadrature, and wherever a rough value has cancelled. */
typedef struct {
    sew_cdd mantissa;
    double error;
    int64_t exponent;
} sew_fine;

#endif
