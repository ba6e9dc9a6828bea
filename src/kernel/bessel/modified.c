/* The choice among the methods for I and K. */
#include "src/kernel/bessel/modified.h"

static bool series_suits_i(const sew_modified *at) {
    return at->size <= 28 || at->size * at->size <= 40 * (at->order.hi + 1);
}

/* w K' = a K - w K_(a+1) */
static sew_jet jet_of_k(const sew_fine k[2], const sew_modified *at) {
    sew_rough own = sew_jet_times(sew_rough_from_fine(k[0]), at->order.hi);
    sew_rough next =
        sew_rough_mul(sew_rough_from_fine(k[1]), sew_rough_from_complex(sew_cdd_value(at->w)));
    return (sew_jet){k[0], sew_jet_bound(sew_fine_from_rough(sew_rough_sub(own, next)))};
}

static void evaluate(sew_jet *i, sew_jet *k, const sew_modified *at) {
    if (sew_modified_asymptotic(i, k, at)) {
        return;
    }
    bool by_wronskian = i && !series_suits_i(at);
    if (i && !by_wronskian) {
        *i = sew_modified_i_series(at);
    }
    if (k || by_wronskian) {
        sew_fine pair[2];
        sew_modified_k_pair(pair, at);
        if (k) {
            *k = jet_of_k(pair, at);
        }
        if (by_wronskian) {
            *i = sew_modified_i_wronskian(pair, at);
        }
    }
}

/* The derivative in the order is at most the local size times a logarithm: that of w / a from the
 * power near 0, and a few units from the phase. */
static void doubt_order(sew_jet *jet, const sew_modified *at, double doubt) {
    double a = at->order.hi;
    double change = doubt * (fabs(log(at->size)) + log(2 * a + 2) + 4);
    jet->value = sew_jet_widen(jet, (sew_drift){change, change / (1 + sqrt(a + at->size))});
}

static void add_term(sew_jet *sum, sew_fine coefficient, sew_jet term, const sew_modified *at,
                     double doubt) {
    if (doubt > 0) {
        doubt_order(&term, at, doubt);
    }
    sum->value = sew_fine_add(sum->value, sew_fine_mul(coefficient, term.value));
    sum->slope = sew_rough_add(sum->slope, sew_rough_mul(sew_jet_bound(coefficient), term.slope));
}

sew_jet sew_modified_blend(const sew_modified *at, const sew_blend *blend, double doubt) {
    bool with_i = !sew_fine_is_zero(blend->i), with_k = !sew_fine_is_zero(blend->k);
    sew_jet i = {0}, k = {0}, sum = {0};
    evaluate(with_i ? &i : NULL, with_k ? &k : NULL, at);
    if (with_i) {
        add_term(&sum, blend->i, i, at, doubt);
    }
    if (with_k) {
        add_term(&sum, blend->k, k, at, doubt);
    }
    return sum;
}

sew_fine sew_jet_widen(const sew_jet *jet, sew_drift drift) {
    if (drift.slope == 0) {
        return jet->value;
    }
    return sew_jet_blur(jet->value,
                        sew_rough_add(sew_jet_times(sew_jet_bound(jet->value), drift.value),
                                      sew_jet_times(jet->slope, drift.slope)));
}
