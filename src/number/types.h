/* The numbers of the double pipeline: hardware mantissas, a separate exponent and a running bound
 * on the error. */
#ifndef SEW_NUMBER_TYPES_H
#define SEW_NUMBER_TYPES_H

#include <complex.h>
#include <math.h>
#include <stdint.h>

/* For arithmetic whose operands would cost more to pass than to use. */
#define SEW_INLINE static inline __attribute__((always_inline))

/* The relative error of one rounding. */
#define SEW_EPSILON 0x1p-53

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
 * lies in [2^-128, 2^128] unless both are 0, and the exponent is 0 for sizes in [2^-126, 2^126).
 * Errors are themselves rounded to nearest, so they are bounds up to a few parts in 10^16.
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

/* CMPLX, which not every compiler is given by its C library. */
SEW_INLINE double complex sew_complex_of(double re, double im) {
    union {
        double parts[2];
        double complex whole;
    } value = {{re, im}};
    return value.whole;
}

/* |a|, where its square is within the range of doubles. */
SEW_INLINE double sew_modulus(double complex a) {
    return sqrt(fma(creal(a), creal(a), cimag(a) * cimag(a)));
}

/* |Re a| + |Im a|: between |a| and 1.42 |a|. */
SEW_INLINE double sew_taxicab(double complex a) {
    return fabs(creal(a)) + fabs(cimag(a));
}

/* a b and 1 / a, with no care for infinities or the range. */
SEW_INLINE double complex sew_times(double complex a, double complex b) {
    return sew_complex_of(fma(creal(a), creal(b), -(cimag(a) * cimag(b))),
                          fma(creal(a), cimag(b), cimag(a) * creal(b)));
}

SEW_INLINE double complex sew_inverse(double complex a) {
    return conj(a) * (1 / fma(creal(a), creal(a), cimag(a) * cimag(a)));
}

#endif
