/* Double-double arithmetic: about 32 digits from pairs of hardware doubles. Nothing here guards
 * the range or tracks errors; fine.h does both. Relative errors are a few times 2^-106. */
#ifndef SEW_NUMBER_DD_H
#define SEW_NUMBER_DD_H

#include <math.h>
#include <stdbool.h>

#include "src/number/types.h"

/* Covers one operation, real or complex (in the norm), and one of the functions at the end. */
#define SEW_DD_EPSILON 0x1p-101

/* ---- Exact sums and products of two doubles ---- */

SEW_INLINE sew_dd sew_dd_sum(double a, double b) {
    double hi = a + b;
    double from_b = hi - a;
    return (sew_dd){hi, (a - (hi - from_b)) + (b - from_b)};
}

/* Needs |a| >= |b|, or a = 0. */
SEW_INLINE sew_dd sew_dd_ordered_sum(double a, double b) {
    double hi = a + b;
    return (sew_dd){hi, b - (hi - a)};
}

SEW_INLINE sew_dd sew_dd_product(double a, double b) {
    double hi = a * b;
    return (sew_dd){hi, fma(a, b, -hi)};
}

/* ---- Real ---- */

SEW_INLINE sew_dd sew_dd_from(double a) {
    return (sew_dd){a, 0};
}

SEW_INLINE sew_dd sew_dd_from_integer(int64_t k) {
    int64_t low = k % 4096;
    return sew_dd_sum((double)(k - low), (double)low);
}

SEW_INLINE sew_dd sew_dd_pi(void) {
    return (sew_dd){0x1.921fb54442d18p+1, 0x1.1a62633145c07p-53};
}

SEW_INLINE sew_dd sew_dd_ln2(void) {
    return (sew_dd){0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
}

SEW_INLINE sew_dd sew_dd_neg(sew_dd a) {
    return (sew_dd){-a.hi, -a.lo};
}

SEW_INLINE sew_dd sew_dd_abs(sew_dd a) {
    return a.hi < 0 ? sew_dd_neg(a) : a;
}

/* The factor is a power of two, or its negative. */
SEW_INLINE sew_dd sew_dd_scale(sew_dd a, double factor) {
    return (sew_dd){a.hi * factor, a.lo * factor};
}

SEW_INLINE sew_dd sew_dd_add(sew_dd a, sew_dd b) {
    sew_dd high = sew_dd_sum(a.hi, b.hi);
    sew_dd low = sew_dd_sum(a.lo, b.lo);
    high = sew_dd_ordered_sum(high.hi, high.lo + low.hi);
    return sew_dd_ordered_sum(high.hi, high.lo + low.lo);
}

SEW_INLINE sew_dd sew_dd_sub(sew_dd a, sew_dd b) {
    return sew_dd_add(a, sew_dd_neg(b));
}

SEW_INLINE sew_dd sew_dd_add_d(sew_dd a, double b) {
    sew_dd high = sew_dd_sum(a.hi, b);
    return sew_dd_ordered_sum(high.hi, high.lo + a.lo);
}

SEW_INLINE sew_dd sew_dd_mul(sew_dd a, sew_dd b) {
    sew_dd high = sew_dd_product(a.hi, b.hi);
    return sew_dd_ordered_sum(high.hi, high.lo + fma(a.hi, b.lo, a.lo * b.hi));
}

SEW_INLINE sew_dd sew_dd_mul_d(sew_dd a, double b) {
    sew_dd high = sew_dd_product(a.hi, b);
    return sew_dd_ordered_sum(high.hi, fma(a.lo, b, high.lo));
}

/* a b + c d, with an error relative to the two products and not to their sum. */
SEW_INLINE sew_dd sew_dd_dot(sew_dd a, sew_dd b, sew_dd c, sew_dd d) {
    sew_dd first = sew_dd_product(a.hi, b.hi);
    sew_dd second = sew_dd_product(c.hi, d.hi);
    sew_dd high = sew_dd_sum(first.hi, second.hi);
    double cross = fma(a.hi, b.lo, a.lo * b.hi) + fma(c.hi, d.lo, c.lo * d.hi);
    return sew_dd_sum(high.hi, high.lo + ((first.lo + second.lo) + cross));
}

SEW_INLINE sew_dd sew_dd_div(sew_dd a, sew_dd b) {
    double first = a.hi / b.hi;
    double rest = fma(-first, b.lo, fma(-first, b.hi, a.hi) + a.lo);
    return sew_dd_ordered_sum(first, rest / b.hi);
}

SEW_INLINE sew_dd sew_dd_div_d(sew_dd a, double b) {
    double first = a.hi / b;
    return sew_dd_ordered_sum(first, (fma(-first, b, a.hi) + a.lo) / b);
}

SEW_INLINE sew_dd sew_dd_sqrt(sew_dd a) {
    if (a.hi == 0) {
        return a;
    }
    double root = sqrt(a.hi);
    return sew_dd_ordered_sum(root, (fma(-root, root, a.hi) + a.lo) / (2 * root));
}

/* ---- Complex ---- */

SEW_INLINE sew_cdd sew_cdd_from(double complex a) {
    return (sew_cdd){{creal(a), 0}, {cimag(a), 0}};
}

SEW_INLINE sew_cdd sew_cdd_from_dd(sew_dd a) {
    return (sew_cdd){a, {0, 0}};
}

SEW_INLINE double complex sew_cdd_value(sew_cdd a) {
    return sew_complex_of(a.re.hi, a.im.hi);
}

SEW_INLINE double sew_cdd_abs(sew_cdd a) {
    return sew_modulus(sew_cdd_value(a));
}

SEW_INLINE sew_cdd sew_cdd_neg(sew_cdd a) {
    return (sew_cdd){sew_dd_neg(a.re), sew_dd_neg(a.im)};
}

SEW_INLINE sew_cdd sew_cdd_conj(sew_cdd a) {
    return (sew_cdd){a.re, sew_dd_neg(a.im)};
}

SEW_INLINE sew_cdd sew_cdd_mul_i(sew_cdd a) {
    return (sew_cdd){sew_dd_neg(a.im), a.re};
}

SEW_INLINE sew_cdd sew_cdd_scale(sew_cdd a, double factor) {
    return (sew_cdd){sew_dd_scale(a.re, factor), sew_dd_scale(a.im, factor)};
}

SEW_INLINE sew_cdd sew_cdd_add(sew_cdd a, sew_cdd b) {
    return (sew_cdd){sew_dd_add(a.re, b.re), sew_dd_add(a.im, b.im)};
}

SEW_INLINE sew_cdd sew_cdd_sub(sew_cdd a, sew_cdd b) {
    return (sew_cdd){sew_dd_sub(a.re, b.re), sew_dd_sub(a.im, b.im)};
}

SEW_INLINE sew_cdd sew_cdd_add_d(sew_cdd a, double b) {
    return (sew_cdd){sew_dd_add_d(a.re, b), a.im};
}

SEW_INLINE sew_cdd sew_cdd_add_dd(sew_cdd a, sew_dd b) {
    return (sew_cdd){sew_dd_add(a.re, b), a.im};
}

SEW_INLINE sew_cdd sew_cdd_mul(sew_cdd a, sew_cdd b) {
    return (sew_cdd){sew_dd_dot(a.re, b.re, sew_dd_neg(a.im), b.im),
                     sew_dd_dot(a.re, b.im, a.im, b.re)};
}

SEW_INLINE sew_cdd sew_cdd_mul_d(sew_cdd a, double b) {
    return (sew_cdd){sew_dd_mul_d(a.re, b), sew_dd_mul_d(a.im, b)};
}

SEW_INLINE sew_cdd sew_cdd_mul_dd(sew_cdd a, sew_dd b) {
    return (sew_cdd){sew_dd_mul(a.re, b), sew_dd_mul(a.im, b)};
}

SEW_INLINE sew_cdd sew_cdd_div_d(sew_cdd a, double b) {
    return (sew_cdd){sew_dd_div_d(a.re, b), sew_dd_div_d(a.im, b)};
}

/* |a|^2 */
SEW_INLINE sew_dd sew_cdd_norm(sew_cdd a) {
    return sew_dd_dot(a.re, a.re, a.im, a.im);
}

sew_cdd sew_cdd_div(sew_cdd a, sew_cdd b);

/* ---- Functions. Arguments are finite, and their squares within the range of doubles. ---- */

/* exp(x) = result 2^exponent, for |x| <= 2^50. */
sew_dd sew_dd_exp_scaled(int64_t *exponent, sew_dd x);
/* Both for |x| < 700. */
sew_dd sew_dd_exp(sew_dd x);
sew_dd sew_dd_expm1(sew_dd x);
sew_dd sew_dd_log(sew_dd x);
sew_dd sew_dd_log1p(sew_dd x);
sew_dd sew_dd_atan2(sew_dd y, sew_dd x);

/* Past this size an angle's sine and cosine have an absolute error of 2^-50. */
#define SEW_DD_MAX_ANGLE 0x1p45
void sew_dd_sincos(sew_dd *sine, sew_dd *cosine, sew_dd x);
/* Of pi x, reduced exactly for any x. */
void sew_dd_sincos_pi(sew_dd *sine, sew_dd *cosine, sew_dd x);

/* exp(2 pi i k / n) for n > 0, reduced in integers, and exact on the axes. */
sew_cdd sew_cdd_unit_root(int64_t k, int64_t n);
/* Principal values. On the negative axis the sign of the zero in a.im.hi picks the side. */
sew_cdd sew_cdd_sqrt(sew_cdd a);
sew_cdd sew_cdd_log(sew_cdd a);

#endif
