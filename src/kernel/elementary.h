/* Elementary functions of discs. Values are principal, and on a cut they are the limit from above
 * (whatever the sign of a zero); a disc that reaches across a cut stays on its midpoint's branch.
 * Fine ones are good to about 30 digits, and rough ones to about 15. */
#ifndef SEW_KERNEL_ELEMENTARY_H
#define SEW_KERNEL_ELEMENTARY_H

#include "src/number/fine.h"

sew_fine sew_fine_exp(sew_fine z);
sew_fine sew_fine_expm1(sew_fine z);
void sew_fine_sinh_cosh(sew_fine *sine, sew_fine *cosine, sew_fine z);
void sew_fine_sin_cos(sew_fine *sine, sew_fine *cosine, sew_fine z);
sew_fine sew_fine_sinc(sew_fine z);
/* z less the integer nearest to it, exactly; `*odd` is that integer's parity. */
sew_fine sew_fine_fraction(bool *odd, sew_fine z);
/* sin(pi z), exactly 0 at the integers. */
sew_fine sew_fine_sin_pi(sew_fine z);

sew_fine sew_fine_log(sew_fine z);
/* The limit from below on the cut. */
sew_fine sew_fine_log_below(sew_fine z);
sew_fine sew_fine_log1p(sew_fine z);
/* The one branch point where a value is given: a disc that holds 0 goes to one round 0. */
sew_fine sew_fine_sqrt(sew_fine z);

/* These take the closed upper half-plane only. */
sew_fine sew_fine_asin(sew_fine z);
sew_fine sew_fine_acos(sew_fine z);
sew_fine sew_fine_acosh(sew_fine z);
sew_fine sew_fine_atanh(sew_fine z);
sew_fine sew_fine_acoth(sew_fine z);

sew_rough sew_rough_exp(sew_rough z);
sew_rough sew_rough_expm1(sew_rough z);
void sew_rough_sinh_cosh(sew_rough *sine, sew_rough *cosine, sew_rough z);
void sew_rough_sin_cos(sew_rough *sine, sew_rough *cosine, sew_rough z);
sew_rough sew_rough_sinc(sew_rough z);
sew_rough sew_rough_log(sew_rough z);
sew_rough sew_rough_log1p(sew_rough z);
sew_rough sew_rough_sqrt(sew_rough z);

/* These take the closed upper half-plane only. */
sew_rough sew_rough_asin(sew_rough z);
sew_rough sew_rough_acos(sew_rough z);
sew_rough sew_rough_acosh(sew_rough z);
sew_rough sew_rough_atanh(sew_rough z);
sew_rough sew_rough_acoth(sew_rough z);

#endif
