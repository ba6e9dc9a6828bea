/* I and K of an order a >= 0 in the right half-plane, to which all six functions reduce. */
#ifndef SEW_KERNEL_BESSEL_MODIFIED_H
#define SEW_KERNEL_BESSEL_MODIFIED_H

#include "src/kernel/bessel/bessel.h"

/* A value f(w), and a real number that is at least |w f'(w)|. */
typedef struct {
    sew_fine value;
    sew_rough slope;
} sew_jet;

/* Order and argument are taken as exact. 2^-126 <= |w| <= 2^45, and Re w >= 0. */
typedef struct {
    sew_dd order;
    sew_cdd w;
    double size;      /* |w| */
    double tolerance; /* of truncations, relative */
} sew_modified;

/* The coefficients of `i` I(w) + `k` K(w). */
typedef struct {
    sew_fine i, k;
} sew_blend;

static inline double sew_bessel_tolerance(const sew_query *query) {
    return query->fine ? 0x1p-70 : 0x1p-26;
}

/* The blend's value. `doubt` is the error of the order. */
sew_jet sew_modified_blend(const sew_modified *at, const sew_blend *blend, double doubt);

/* The blend that gives a Bessel function of any real order at z, and in `*w` the z turned into the
 * right half-plane. The argument of z lies in this quadrant, from 0 to 3. */
sew_blend sew_bessel_connect(sew_cdd *w, sew_function function, sew_fine order, sew_cdd z,
                             int quadrant);

/* ---- The methods ---- */

/* Loses the factor exp(|w| - Re w), or less at a large order. */
sew_jet sew_modified_i_series(const sew_modified *at);
/* K at the orders mu = at->order and mu + 1, for |mu| <= 1/2. Loses exp(|w| + Re w). */
void sew_modified_k_series(sew_fine k[2], const sew_modified *at);
/* Hankel's expansions; either output may be NULL. False where they miss the tolerance. */
bool sew_modified_asymptotic(sew_jet *i, sew_jet *k, const sew_modified *at);
/* K at the orders a and a + 1, anywhere. */
void sew_modified_k_pair(sew_fine k[2], const sew_modified *at);
/* I from those, in about |w| steps; for |w| >= 1. */
sew_jet sew_modified_i_wronskian(const sew_fine k[2], const sew_modified *at);

/* The first term left out of Hankel's series, times this, bounds the rest (DLMF 10.40.11). */
static inline double sew_hankel_safety(double order, double size) {
    double spread = M_PI_2 * fabs(order * order - 0.25) / size;
    return spread < 1 ? 2 + 4 * spread : 2 * exp(spread);
}

/* ---- Sizes and discs ---- */

/* |a| plus its error, as a real number. */
static inline sew_rough sew_jet_bound(sew_fine a) {
    return (sew_rough){sew_cdd_abs(a.mantissa) + a.error, 0, a.exponent};
}

static inline sew_rough sew_jet_times(sew_rough size, double factor) {
    return sew_rough_mul(size, sew_rough_from_complex(factor));
}

/* Adds the real `size` to the error. */
static inline sew_fine sew_jet_blur(sew_fine a, sew_rough size) {
    double radius = creal(size.mantissa) + size.error;
    return sew_fine_add(a, (sew_fine){.error = radius, .exponent = size.exponent});
}

/* How far a solution of f'' = q f, with |q| <= rate^2, moves within `distance`: at most
 * `value` |f| + `slope` |f'|. */
typedef struct {
    double value, slope;
} sew_drift;

static inline sew_drift sew_drift_within(double distance, double rate) {
    double x = distance * rate;
    return x < 0.125 ? (sew_drift){0.51 * x * x, distance * (1 + x * x / 5)}
                     : (sew_drift){cosh(x) - 1, sinh(x) / rate};
}

/* The jet's value, widened by a drift; invalid if that is infinite. */
sew_fine sew_jet_widen(const sew_jet *jet, sew_drift drift);

/* Whether the order of a Bessel function is one that is handled here. */
static inline bool sew_bessel_order_suits(sew_fine order) {
    return order.exponent == 0 && order.mantissa.im.hi == 0 && order.error <= 0x1p-60 &&
           fabs(order.mantissa.re.hi) <= SEW_BESSEL_MAX_ORDER;
}

/* Ai(0) and -Ai'(0), which are 3^(-2/3) / Gamma(2/3) and 3^(-1/3) / Gamma(1/3). */
static const sew_dd SEW_AIRY_VALUE = {0x1.6b8c7962715b8p-2, 0x1.7a96d7bb04e65p-56};
static const sew_dd SEW_AIRY_SLOPE = {0x1.0907f42b70f8bp-2, -0x1.d1459035afde2p-56};

#endif
