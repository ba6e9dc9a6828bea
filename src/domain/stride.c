#include "src/domain/stride.h"

#include <math.h>

static double off_negative_axis(double complex u) {
    return fmax(creal(u), fabs(cimag(u)));
}

/* By Stirling's formula, log |gamma| over its slope. */
static double off_unit_gamma(double complex u) {
    if (cabs(u) < 4) {
        return 0;
    }
    double complex logarithm = clog(u);
    return fabs(creal((u - 0.5) * logarithm - u)) / (1 + cabs(logarithm));
}

double sew_stride_in_wave(sew_function function, double complex u) {
    switch (function) {
    case SEW_SIN:
    case SEW_COS:
    case SEW_SINC:
    case SEW_SI:
    case SEW_CI:
    case SEW_BESSEL_J:
    case SEW_BESSEL_Y:
        return fmax(2, SEW_STRIDE * fabs(cimag(u)));
    case SEW_EXP:
    case SEW_EXPM1:
    case SEW_SINH:
    case SEW_COSH:
    case SEW_EI:
    case SEW_BESSEL_I:
    case SEW_BESSEL_K:
    case SEW_HYP1F1:
        return fmax(2, SEW_STRIDE * fabs(creal(u)));
    case SEW_GAMMA:
    case SEW_RGAMMA:
        return fmax(0.6, SEW_STRIDE * fmin(off_negative_axis(u), off_unit_gamma(u)));
    case SEW_ZETA:
        return fmax(0.6, SEW_STRIDE * fmin(off_negative_axis(u), fabs(creal(u))));
    case SEW_ERF:
    case SEW_ERFC:
    case SEW_ERFI:
        return fmax(2 / (1 + 2 * cabs(u)),
                    SEW_STRIDE * M_SQRT1_2 * fabs(fabs(creal(u)) - fabs(cimag(u))));
    case SEW_AIRY_AI:
    case SEW_AIRY_BI:
        return fmax(2 / sqrt(1 + cabs(u)), SEW_STRIDE * cabs(u) * fabs(cos(1.5 * carg(u))) / 1.5);
    default:
        return INFINITY;
    }
}
