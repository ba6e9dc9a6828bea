/* The Airy functions, and the Bessel functions of real order. */
#ifndef SEW_KERNEL_BESSEL_BESSEL_H
#define SEW_KERNEL_BESSEL_BESSEL_H

#include "src/kernel/special.h"

#define SEW_BESSEL_MAX_ORDER 1000

/* These give an invalid value for what they leave to multiple precision: an order that is complex,
 * vague or larger than the above, and an argument beyond 2^44 (2^29 for Airy) or, unless the
 * function is entire, below 2^-126. */
sew_fine sew_airy(const sew_query *query);
sew_fine sew_bessel(const sew_query *query);

/* The value at u exp(2 pi i turns), from that at u and from `regular`, which is J or I there. */
sew_fine sew_bessel_turn(sew_function function, sew_fine order, int64_t turns, sew_fine value,
                         sew_fine regular);

/* The rough tier in plain doubles; invalid where that will not do. */
sew_rough sew_quick_airy(const sew_query *query);
sew_rough sew_quick_bessel(const sew_query *query);

#endif
