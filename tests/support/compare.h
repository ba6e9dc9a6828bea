/* Holds the hardware kernels against the reference's ball functions. */
#ifndef SEW_TESTS_COMPARE_H
#define SEW_TESTS_COMPARE_H

#include "sew/arb.h"
#include "src/kernel/kernel.h"
#include "src/number/fine.h"

/* The exact midpoint. */
void midpoint_to_ball(acb_t ball, sew_fine x);
/* The distance from the midpoint to the nearest point of the ball, over the radius: at most 1 if
 * they meet, and infinite for a ball that is not finite. */
double miss_in_radii(sew_fine x, const acb_t ball);

/* A point whose modulus has a uniform logarithm. A third lie on or next to an axis, and half have
 * low parts. */
sew_fine random_point(double least, double most);
/* The same point, half the time with a radius of 1e-32 to 1e-10 times its size, or times 1. */
sew_fine random_disc(sew_fine point);

/* Checks both tiers at z: the values are valid, they cover the truth at the middle and the rim of
 * the disc, they are real where it is, and their errors are small. For the fine tier that means
 * `accuracy` times the local size |f| + min(|z|, 1) |f'|, beside what the disc and the last digits
 * of z must cost. The side is set from z, unless that lies on the axis. Returns whether both values
 * came from hardware. With SEW_TEST_VERBOSE set, each comparison is printed. */
bool check_kernel(const sew_call *call, sew_fine z, double accuracy);

/* Only that a valid value covers the truth: for wide discs and extreme arguments. */
void check_kernel_honest(const sew_call *call, sew_fine z);

#endif
