/* Constants rounded to double-doubles. tables.py writes tables.c. */
#ifndef SEW_NUMBER_TABLES_H
#define SEW_NUMBER_TABLES_H

#include "src/number/types.h"

#define SEW_EXPM1_REACH 48
#define SEW_BERNOULLI_COUNT 40

/* exp((k - SEW_EXPM1_REACH) / 64) - 1 */
extern const sew_dd sew_expm1_table[2 * SEW_EXPM1_REACH + 1];
/* sin(k pi / 128) */
extern const sew_dd sew_sine_table[65];
/* 1 / k! */
extern const sew_dd sew_inverse_factorial_table[32];
/* zeta(k + 2) */
extern const sew_dd sew_zeta_table[30];
/* With m = 2 k + 2 and the Bernoulli number B_m: B_m / (m (m - 1)), B_m / m and B_m / m!. */
extern const sew_dd sew_stirling_table[SEW_BERNOULLI_COUNT];
extern const sew_dd sew_digamma_table[SEW_BERNOULLI_COUNT];
extern const sew_dd sew_bernoulli_table[SEW_BERNOULLI_COUNT];

extern const sew_dd sew_log_root_two_pi;
extern const sew_dd sew_inverse_root_pi;
extern const sew_dd sew_euler_gamma;
extern const sew_dd sew_inverse_e;

#endif
