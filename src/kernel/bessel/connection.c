/* Every Bessel function, on every sheet, as a blend of I and K (DLMF 10.27 and 10.34). Coefficients
 * that vanish come out as exact zeros, so that a recessive solution is never a difference. */
#include "src/kernel/bessel/modified.h"

typedef struct {
    sew_fine sine, cosine;
} angle;

/* Of pi * multiple * order, for a multiple that is a power of two. */
static angle angle_of(sew_fine order, double multiple) {
    sew_dd x = sew_dd_scale(order.mantissa.re, multiple), sine, cosine;
    double blur = 4 * multiple * order.error;
    sew_dd_sincos_pi(&sine, &cosine, x);
    double rounding = sine.hi == 0 || cosine.hi == 0 ? 0 : 2 * SEW_DD_EPSILON;
    return (angle){
        sew_fine_normalise((sew_fine){sew_cdd_from_dd(sine), blur + rounding * fabs(sine.hi), 0}),
        sew_fine_normalise(
            (sew_fine){sew_cdd_from_dd(cosine), blur + rounding * fabs(cosine.hi), 0})};
}

/* exp(pi i * multiple * order) */
static sew_fine rotation(sew_fine order, double multiple) {
    if (multiple == 0 || sew_fine_is_zero(order)) {
        return sew_fine_from_complex(1);
    }
    angle turn = angle_of(order, multiple);
    return sew_fine_add(turn.cosine, sew_fine_mul_i(turn.sine));
}

static sew_fine two_over_pi(void) {
    return sew_fine_from_constant((sew_dd){0x1.45f306dc9c883p-1, -0x1.6b01ec5417056p-55});
}

static sew_blend scaled(sew_fine factor, sew_blend a) {
    return (sew_blend){sew_fine_mul(factor, a.i), sew_fine_mul(factor, a.k)};
}

static sew_blend added(sew_blend a, sew_blend b) {
    return (sew_blend){sew_fine_add(a.i, b.i), sew_fine_add(a.k, b.k)};
}

/* The next four are functions of an order a >= 0, at w exp(pi i turns) or at i times that. */

static sew_blend blend_i(sew_fine a, int turns) {
    return (sew_blend){.i = rotation(a, turns)};
}

static sew_blend blend_k(sew_fine a, int turns) {
    sew_blend blend = {.k = sew_fine_conj(rotation(a, turns))};
    if (turns > 0) {
        blend.i = sew_fine_neg(sew_fine_mul_i(sew_fine_pi()));
    }
    if (turns > 1) {
        blend.i = sew_fine_mul(blend.i, sew_fine_ldexp(angle_of(a, 1).cosine, 1));
    }
    return blend;
}

static sew_blend blend_j(sew_fine a, int turns) {
    sew_fine quarter = rotation(a, 0.5);
    return (sew_blend){.i = turns ? sew_fine_mul(quarter, rotation(a, turns)) : quarter};
}

static sew_blend blend_y(sew_fine a, int turns) {
    sew_fine factor = sew_fine_neg(sew_fine_mul(two_over_pi(), sew_fine_conj(rotation(a, 0.5))));
    sew_blend blend = scaled(factor, blend_k(a, turns));
    blend.i = sew_fine_add(blend.i, sew_fine_mul_i(blend_j(a, turns).i));
    return blend;
}

/* At the order -a. */
static sew_blend reflected(sew_function function, sew_fine a, int turns) {
    angle turn = angle_of(a, 1);
    if (function == SEW_BESSEL_I) {
        return added(blend_i(a, turns),
                     scaled(sew_fine_mul(two_over_pi(), turn.sine), blend_k(a, turns)));
    }
    bool first = function == SEW_BESSEL_J;
    return added(scaled(first ? turn.cosine : turn.sine, blend_j(a, turns)),
                 scaled(first ? sew_fine_neg(turn.sine) : turn.cosine, blend_y(a, turns)));
}

sew_blend sew_bessel_connect(sew_cdd *w, sew_function function, sew_fine order, sew_cdd z,
                             int quadrant) {
    bool modified = function == SEW_BESSEL_I || function == SEW_BESSEL_K;
    int turns = (quadrant + modified) / 2;
    *w = modified ? z : sew_cdd_neg(sew_cdd_mul_i(z));
    *w = turns == 1 ? sew_cdd_neg(*w) : *w;
    bool negative = order.mantissa.re.hi < 0;
    sew_fine a = negative ? sew_fine_neg(order) : order;
    if (function == SEW_BESSEL_K) {
        return blend_k(a, turns);
    }
    if (negative) {
        return reflected(function, a, turns);
    }
    return modified ? blend_i(a, turns) : (function == SEW_BESSEL_J ? blend_j : blend_y)(a, turns);
}
