/* How far the argument of a function may move in one step of a tracer. */
#ifndef SEW_DOMAIN_STRIDE_H
#define SEW_DOMAIN_STRIDE_H

#include <complex.h>

#include "src/formula/catalogue.h"

/* An argument may move this share of its distance from a singular value in one step. */
#define SEW_STRIDE 0.6

/* A step from one crest of a wave to the next shows neither a chord nor a slope; nor does one that
 * starts and ends where a function is flat, and touches on the way where it is not. Both happen at
 * the lines on which its exponential factor has the modulus 1. So the argument may move by a share
 * of its distance from those, and near them by a part of the period. Infinite without such lines.
 */
double sew_stride_in_wave(sew_function function, double complex u);

#endif
