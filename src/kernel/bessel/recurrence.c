/* I and K by recurrences, each run in the direction in which its solution grows, so that a step
 * adds only its own rounding to the relative error. */
#include "src/kernel/bessel/modified.h"

/* Up to here in |w| + Re w, Temme's series keeps 20 digits. */
static const double SERIES_REACH = 16;

/* (k + 1/2)^2 - mu^2 */
static sew_dd coupling(sew_dd mu, double k) {
    return sew_dd_mul(sew_dd_add_d(mu, k + 0.5), sew_dd_add_d(sew_dd_neg(mu), k + 0.5));
}

/* Miller's algorithm on U(mu + 1/2 + k, 2 mu + 1, 2 w), normalised by Temme's sum, whose terms fall
 * like exp(-2 sqrt(k (|w| + Re w))). Gives K at mu and mu + 1. */
static void k_by_miller(sew_fine k[2], const sew_modified *at) {
    double depth = -log(at->tolerance);
    int start = (int)(depth * depth / (4 * (at->size + at->w.re.hi)) + depth / 3) + 4;
    sew_cdd later = sew_cdd_from(0), u = sew_cdd_from(1), sum = u;
    sew_dd link = coupling(at->order, start);
    /* Each step is divided by the power of two nearest its growth, to stay in range. */
    for (int j = start; j > 0; j--) {
        double shrink = ldexp(1, -ilogb(2 * (j + at->size)));
        sew_cdd diagonal = sew_cdd_scale(sew_cdd_add_d(at->w, j), 2);
        sew_cdd earlier = sew_cdd_sub(sew_cdd_mul(diagonal, u), sew_cdd_mul_dd(later, link));
        link = coupling(at->order, j - 1);
        sum = sew_cdd_add(earlier, sew_cdd_mul_dd(sum, sew_dd_div_d(link, j)));
        sum = sew_cdd_scale(sum, shrink);
        later = sew_cdd_scale(u, shrink);
        u = sew_cdd_scale(earlier, shrink);
    }
    sew_cdd next = sew_cdd_mul(u, sew_cdd_add_dd(at->w, sew_dd_add_d(at->order, 0.5)));
    next = sew_cdd_div(sew_cdd_sub(next, sew_cdd_mul_dd(later, link)), at->w);
    sew_fine w = sew_fine_from_cdd(at->w);
    sew_fine lead = sew_fine_mul(sew_fine_sqrt(sew_fine_div(sew_fine_pi(), sew_fine_ldexp(w, 1))),
                                 sew_fine_exp(sew_fine_neg(w)));
    for (int j = 0; j < 2; j++) {
        sew_cdd ratio = sew_cdd_div(j ? next : u, sum);
        k[j] = sew_fine_mul(lead, (sew_fine){ratio, at->tolerance * sew_cdd_abs(ratio), 0});
    }
}

/* Two neighbours of a solution of y_(a+1) - y_(a-1) = +-(2 a / w) y_a. */
typedef struct {
    sew_cdd behind, ahead;
    int64_t exponent;
} stride;

static void step_on(stride *y, sew_cdd two_over_w, sew_dd order) {
    sew_cdd next = sew_cdd_mul(sew_cdd_mul_dd(two_over_w, order), y->ahead);
    *y = (stride){y->ahead, sew_cdd_add(next, y->behind), y->exponent};
    if (sew_taxicab(sew_cdd_value(y->ahead)) > 0x1p160) {
        *y = (stride){sew_cdd_scale(y->behind, 0x1p-160), sew_cdd_scale(y->ahead, 0x1p-160),
                      y->exponent + 160};
    }
}

static double relative_error(sew_fine a) {
    return a.error / sew_cdd_abs(a.mantissa);
}

void sew_modified_k_pair(sew_fine k[2], const sew_modified *at) {
    long whole = lround(at->order.hi);
    sew_modified base = *at;
    base.order = sew_dd_add_d(at->order, (double)-whole);
    if (at->size + at->w.re.hi <= SERIES_REACH) {
        sew_modified_k_series(k, &base);
    } else {
        k_by_miller(k, &base);
    }
    if (whole == 0) {
        return;
    }
    double error =
        2 * (relative_error(k[0]) + relative_error(k[1])) + 16 * (double)whole * SEW_DD_EPSILON;
    stride y = {sew_fine_with_exponent(k[0], k[1].exponent).mantissa, k[1].mantissa, k[1].exponent};
    sew_cdd two_over_w = sew_cdd_div(sew_cdd_from(2), at->w);
    for (long j = 1; j <= whole; j++) {
        step_on(&y, two_over_w, sew_dd_add_d(base.order, (double)j));
    }
    k[0] = sew_fine_normalise((sew_fine){y.behind, error * sew_cdd_abs(y.behind), y.exponent});
    k[1] = sew_fine_normalise((sew_fine){y.ahead, error * sew_cdd_abs(y.ahead), y.exponent});
}

/* How far above the order a backward recurrence for I has to start: its error is about the inverse
 * square of the growth of the forward one. */
static long miller_start(const sew_modified *at) {
    double complex two_over_w = 2 * sew_inverse(sew_cdd_value(at->w)), behind = 0, ahead = 1;
    double enough = 1e3 / sqrt(at->tolerance);
    long steps = 1;
    for (; sew_taxicab(ahead) < enough; steps++) {
        double complex next =
            behind - (at->order.hi + (double)steps) * sew_times(two_over_w, ahead);
        behind = ahead;
        ahead = next;
    }
    return steps;
}

sew_jet sew_modified_i_wronskian(const sew_fine k[2], const sew_modified *at) {
    sew_cdd two_over_w = sew_cdd_div(sew_cdd_from(2), at->w);
    stride y = {sew_cdd_from(0), sew_cdd_from(1), 0};
    long start = miller_start(at);
    for (long j = start; j > 0; j--) {
        step_on(&y, two_over_w, sew_dd_add_d(at->order, (double)j));
    }
    double error = (at->tolerance + 64 * (double)start * SEW_DD_EPSILON) *
                   (sew_cdd_abs(y.ahead) + sew_cdd_abs(y.behind));
    sew_fine own = sew_fine_normalise((sew_fine){y.ahead, error, 0});
    sew_fine next = sew_fine_normalise((sew_fine){y.behind, error, 0});
    /* I_a K_(a+1) + I_(a+1) K_a = 1 / w, and w I' = a I + w I_(a+1). */
    sew_fine w = sew_fine_from_cdd(at->w);
    sew_fine norm =
        sew_fine_mul(w, sew_fine_add(sew_fine_mul(own, k[1]), sew_fine_mul(next, k[0])));
    sew_fine slope = sew_fine_add(sew_fine_mul_d(own, at->order.hi), sew_fine_mul(w, next));
    slope.error += SEW_EPSILON * at->order.hi * sew_cdd_abs(slope.mantissa);
    return (sew_jet){sew_fine_div(own, norm), sew_jet_bound(sew_fine_div(slope, norm))};
}
