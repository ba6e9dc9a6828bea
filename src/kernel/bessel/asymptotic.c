/* Hankel's expansions of I and K (DLMF 10.40.2 and 10.40.5). */
#include "src/kernel/bessel/modified.h"

/* The sums of the even and the odd terms of S(w) = sum a_k w^-k. */
typedef struct {
    sew_cdd halves[2];
    double error;
    double steepness; /* at least |w S'(w)| */
} hankel_sums;

static bool sum_terms(hankel_sums *sums, const sew_modified *at) {
    double a = at->order.hi, safety = sew_hankel_safety(a, at->size), size = 1, mass = 1;
    sew_cdd eighth = sew_cdd_div(sew_cdd_from(0.125), at->w), term = sew_cdd_from(1);
    sew_dd twice = sew_dd_scale(at->order, 2);
    *sums = (hankel_sums){.halves = {term}};
    for (int k = 1; k < 2 * at->size; k++) {
        double odd = 2 * k - 1;
        sew_dd factor = sew_dd_mul(sew_dd_add_d(twice, -odd), sew_dd_add_d(twice, odd));
        size *= fabs(factor.hi) / (8 * k * at->size);
        double rest = safety * sqrt(M_PI_2 * (k + 1)) * size;
        if (rest <= at->tolerance) {
            sums->error = rest + 4 * k * SEW_DD_EPSILON * mass;
            sums->steepness += (k + 2 * at->size) * rest;
            return true;
        }
        term = sew_cdd_mul(term, sew_cdd_mul_dd(eighth, sew_dd_div_d(factor, k)));
        sums->halves[k % 2] = sew_cdd_add(sums->halves[k % 2], term);
        sums->steepness += k * size;
        mass += size;
    }
    return false;
}

/* factor * S(+-w), where factor is a constant times exp(-+w) / sqrt(w). */
static sew_jet wave(sew_fine factor, sew_cdd sum, const hankel_sums *sums, double size) {
    double steepness = (size + 0.5) * (sew_cdd_abs(sum) + sums->error) + sums->steepness;
    return (sew_jet){sew_fine_mul(factor, sew_fine_normalise((sew_fine){sum, sums->error, 0})),
                     sew_jet_times(sew_jet_bound(factor), steepness)};
}

/* The recessive part of I, from K: +-i exp(+-a pi i) K / pi, with the sign of Im w. */
static void add_recessive(sew_jet *i, const sew_jet *k, const sew_modified *at) {
    sew_dd sine, cosine;
    sew_dd_sincos_pi(&sine, &cosine, at->order);
    sew_fine turn = {
        {sew_dd_neg(sine), at->w.im.hi < 0 ? sew_dd_neg(cosine) : cosine}, SEW_DD_EPSILON, 0};
    i->value = sew_fine_add(i->value, sew_fine_mul(sew_fine_div(turn, sew_fine_pi()), k->value));
    i->slope = sew_rough_add(i->slope, sew_jet_times(k->slope, M_1_PI));
}

bool sew_modified_asymptotic(sew_jet *i, sew_jet *k, const sew_modified *at) {
    hankel_sums sums;
    /* The least term is about exp(-2 |w|). */
    if (-2 * M_LOG2E * at->size > ilogb(at->tolerance) ||
        at->order.hi * at->order.hi > 4 * at->size || !sum_terms(&sums, at)) {
        return false;
    }
    sew_fine w = sew_fine_from_cdd(at->w), growth = sew_fine_exp(w);
    sew_fine root = sew_fine_sqrt(sew_fine_ldexp(sew_fine_mul(w, sew_fine_pi()), 1));
    sew_jet decaying = wave(sew_fine_div(sew_fine_pi(), sew_fine_mul(root, growth)),
                            sew_cdd_add(sums.halves[0], sums.halves[1]), &sums, at->size);
    if (k) {
        *k = decaying;
    }
    if (i) {
        *i = wave(sew_fine_div(growth, root), sew_cdd_sub(sums.halves[0], sums.halves[1]), &sums,
                  at->size);
        add_recessive(i, &decaying, at);
    }
    return true;
}
