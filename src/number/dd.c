#include "src/number/dd.h"

#include "src/number/range.h"
#include "src/number/tables.h"

/* The third doubles of ln 2 and of pi. */
static const double ln2_tail = 0x1.7b57a079a1934p-111;
static const double pi_tail = -0x1.f1976b7ed8fbcp-109;

/* The nearest integer, for |x| < 2^51. */
SEW_INLINE double nearest(double x) {
    return (x + 0x1.8p52) - 0x1.8p52;
}

/* c + a x for |a x| < |c| / 2. The parts may overlap a little, which Horner's rule can bear. */
SEW_INLINE sew_dd horner_step(sew_dd c, sew_dd a, sew_dd x) {
    sew_dd product = sew_dd_product(a.hi, x.hi);
    sew_dd sum = sew_dd_ordered_sum(c.hi, product.hi);
    return (sew_dd){sum.hi, fma(a.lo, x.hi, sum.lo + (fma(a.hi, x.lo, product.lo) + c.lo))};
}

/* The sum of x^k / (first + step k)! for k < count; terms from `wide` on are plain doubles. */
SEW_INLINE sew_dd factorial_series(sew_dd x, int first, int step, int wide, int count) {
    sew_dd sum = {sew_inverse_factorial_table[first + step * (count - 1)].hi, 0};
#pragma GCC unroll 8
    for (int k = count - 2; k >= wide; k--) {
        sum.hi = fma(sum.hi, x.hi, sew_inverse_factorial_table[first + step * k].hi);
    }
#pragma GCC unroll 8
    for (int k = wide - 1; k >= 0; k--) {
        sum = horner_step(sew_inverse_factorial_table[first + step * k], sum, x);
    }
    return sum;
}

/* x - k (period + tail), where that is at most about one period. */
SEW_INLINE sew_dd reduce(sew_dd x, double k, sew_dd period, double tail) {
    if (k == 0) {
        return x;
    }
    sew_dd high = sew_dd_product(k, period.hi);
    sew_dd low = sew_dd_product(k, period.lo);
    sew_dd rest = sew_dd_add_d(sew_dd_sum(x.hi - high.hi, x.lo), -high.lo);
    return sew_dd_add(rest, (sew_dd){-low.hi, -fma(k, tail, low.lo)});
}

/* For |x| <= 3/4. */
static sew_dd small_expm1(sew_dd x) {
    double step = nearest(64 * x.hi);
    sew_dd rest = sew_dd_sum(x.hi - step / 64, x.lo);
    sew_dd near = sew_dd_mul(rest, factorial_series(rest, 1, 1, 6, 11));
    sew_dd far = sew_expm1_table[(int)step + SEW_EXPM1_REACH];
    return sew_dd_add(far, sew_dd_mul(near, sew_dd_add_d(far, 1)));
}

sew_dd sew_dd_exp_scaled(int64_t *exponent, sew_dd x) {
    double k = nearest(x.hi * M_LOG2E);
    *exponent = (int64_t)k;
    return sew_dd_add_d(small_expm1(reduce(x, k, sew_dd_ln2(), ln2_tail)), 1);
}

sew_dd sew_dd_exp(sew_dd x) {
    int64_t exponent;
    sew_dd mantissa = sew_dd_exp_scaled(&exponent, x);
    return sew_dd_scale(mantissa, sew_ldexp(1, exponent));
}

sew_dd sew_dd_expm1(sew_dd x) {
    return fabs(x.hi) <= 0.75 ? small_expm1(x) : sew_dd_add_d(sew_dd_exp(x), -1);
}

/* For x in [-1/2, 1]: one step of Newton's method from the double logarithm. */
static sew_dd small_log1p(sew_dd x) {
    double guess = fabs(x.hi) < 0x1p-6 ? log1p(x.hi) : log(1 + x.hi);
    sew_dd back = small_expm1(sew_dd_from(guess));
    sew_dd miss = sew_dd_sub(x, back);
    double step = miss.hi / (1 + back.hi);
    return sew_dd_add_d(sew_dd_ordered_sum(guess, step), -step * step / 2);
}

sew_dd sew_dd_log(sew_dd x) {
    if (!(x.hi > 0 && x.hi < INFINITY)) {
        return sew_dd_from(log(x.hi));
    }
    int exponent = ilogb(x.hi * M_SQRT2);
    sew_dd mantissa = {sew_ldexp(x.hi, -exponent), sew_ldexp(x.lo, -exponent)};
    return sew_dd_add(sew_dd_mul_d(sew_dd_ln2(), exponent),
                      small_log1p(sew_dd_add_d(mantissa, -1)));
}

sew_dd sew_dd_log1p(sew_dd x) {
    return x.hi >= -0.5 && x.hi <= 1 ? small_log1p(x) : sew_dd_log(sew_dd_add_d(x, 1));
}

/* sin(k pi / 128) */
SEW_INLINE sew_dd tabled_sine(uint64_t k) {
    uint64_t within = k % 128;
    return sew_dd_scale(sew_sine_table[within > 64 ? 128 - within : within], k & 128 ? -1 : 1);
}

/* exp(i (k pi / 128 + rest)) for |rest| up to about pi / 256. */
static sew_cdd turn(int64_t k, sew_dd rest) {
    sew_dd square = sew_dd_neg(sew_dd_mul(rest, rest));
    sew_cdd near = {factorial_series(square, 0, 2, 4, 7),
                    sew_dd_mul(rest, factorial_series(square, 1, 2, 4, 7))};
    return sew_cdd_mul((sew_cdd){tabled_sine((uint64_t)k + 64), tabled_sine((uint64_t)k)}, near);
}

void sew_dd_sincos(sew_dd *sine, sew_dd *cosine, sew_dd x) {
    sew_cdd point;
    if (fabs(x.hi) <= SEW_DD_MAX_ANGLE) {
        double k = nearest(x.hi * (128 / M_PI));
        point = turn((int64_t)k, reduce(x, k, sew_dd_scale(sew_dd_pi(), 0x1p-7), pi_tail / 128));
    } else {
        point = sew_cdd_mul(sew_cdd_from(sew_complex_of(cos(x.hi), sin(x.hi))),
                            sew_cdd_from(sew_complex_of(cos(x.lo), sin(x.lo))));
    }
    *sine = point.im;
    *cosine = point.re;
}

void sew_dd_sincos_pi(sew_dd *sine, sew_dd *cosine, sew_dd x) {
    if (fabs(x.hi) > 0x1p40) {
        x = sew_dd_sum(fmod(x.hi, 2), fmod(x.lo, 2));
    }
    double k = nearest(128 * x.hi);
    sew_cdd point = turn((int64_t)k, sew_dd_mul(sew_dd_sum(x.hi - k / 128, x.lo), sew_dd_pi()));
    *sine = point.im;
    *cosine = point.re;
}

sew_cdd sew_cdd_unit_root(int64_t k, int64_t n) {
    k %= n;
    int64_t step = (int64_t)nearest(256 * ((double)k / (double)n));
    /* The products may wrap round, but their difference is at most about n / 2. */
    int64_t rest = (int64_t)(256 * (uint64_t)k - (uint64_t)step * (uint64_t)n);
    sew_dd fraction = sew_dd_div(sew_dd_from_integer(rest), sew_dd_from_integer(n));
    return turn(step, sew_dd_mul(fraction, sew_dd_scale(sew_dd_pi(), 0x1p-7)));
}

sew_dd sew_dd_atan2(sew_dd y, sew_dd x) {
    if (y.hi == 0) {
        return x.hi < 0 ? sew_dd_scale(sew_dd_pi(), copysign(1, y.hi)) : y;
    }
    double guess = atan2(y.hi, x.hi);
    sew_dd sine, cosine;
    sew_dd_sincos(&sine, &cosine, sew_dd_from(guess));
    sew_dd miss = sew_dd_dot(y, cosine, sew_dd_neg(x), sine);
    return sew_dd_ordered_sum(guess, miss.hi / (x.hi * cosine.hi + y.hi * sine.hi));
}

sew_cdd sew_cdd_div(sew_cdd a, sew_cdd b) {
    if (b.im.hi != 0) {
        a = sew_cdd_mul(a, sew_cdd_conj(b));
        b.re = sew_cdd_norm(b);
    }
    return (sew_cdd){sew_dd_div(a.re, b.re), sew_dd_div(a.im, b.re)};
}

sew_cdd sew_cdd_sqrt(sew_cdd a) {
    if (a.re.hi == 0 && a.im.hi == 0) {
        return a;
    }
    sew_dd size = a.im.hi == 0 ? sew_dd_abs(a.re) : sew_dd_sqrt(sew_cdd_norm(a));
    sew_dd large = sew_dd_sqrt(sew_dd_scale(sew_dd_add(size, sew_dd_abs(a.re)), 0.5));
    sew_dd small = sew_dd_div(sew_dd_abs(a.im), sew_dd_scale(large, 2));
    double sign = copysign(1, a.im.hi);
    return a.re.hi >= 0 ? (sew_cdd){large, sew_dd_scale(small, sign)}
                        : (sew_cdd){small, sew_dd_scale(large, sign)};
}

sew_cdd sew_cdd_log(sew_cdd a) {
    return (sew_cdd){sew_dd_scale(sew_dd_log(sew_cdd_norm(a)), 0.5), sew_dd_atan2(a.im, a.re)};
}
