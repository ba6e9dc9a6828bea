#include "reference/cauchy/gauss.h"

static slong degree_of(int index) {
    return (slong)(index % 2 ? 6 : 4) << (index / 2);
}

const sew_gauss_rule *sew_gauss_rule_get(sew_gauss_cache *cache, slong degree, slong precision) {
    int index = 0;
    while (index + 1 < SEW_GAUSS_RULES && degree_of(index) < degree) {
        index++;
    }
    sew_gauss_rule *rule = &cache->rules[index];
    if (rule->degree == 0) {
        rule->degree = degree_of(index);
        rule->nodes = _arb_vec_init(rule->degree / 2);
        rule->weights = _arb_vec_init(rule->degree / 2);
    }
    if (rule->precision < precision) {
        rule->precision = precision + 32;
        for (slong k = 0; k < rule->degree / 2; k++) {
            arb_hypgeom_legendre_p_ui_root(rule->nodes + k, rule->weights + k, (ulong)rule->degree,
                                           (ulong)k, rule->precision);
        }
    }
    return rule;
}

void sew_gauss_cache_clear(sew_gauss_cache *cache) {
    for (int k = 0; k < SEW_GAUSS_RULES; k++) {
        sew_gauss_rule *rule = &cache->rules[k];
        if (rule->degree > 0) {
            _arb_vec_clear(rule->nodes, rule->degree / 2);
            _arb_vec_clear(rule->weights, rule->degree / 2);
        }
        *rule = (sew_gauss_rule){0};
    }
}

/* 64 M / (15 (rho - 1) rho^(2 degree - 1)): docs/proofs.md, "The integral". */
void sew_gauss_error(mag_t error, slong degree, double rho, const mag_t modulus) {
    mag_t base, divisor;
    mag_init(base);
    mag_init(divisor);
    mag_set_d_lower(base, rho);
    mag_one(divisor);
    mag_sub_lower(divisor, base, divisor);
    mag_pow_ui_lower(base, base, (ulong)(2 * degree - 1));
    mag_mul_lower(divisor, divisor, base);
    mag_mul_ui_lower(divisor, divisor, 15);
    mag_mul_2exp_si(error, modulus, 6);
    mag_div(error, error, divisor);
    mag_clear(base);
    mag_clear(divisor);
}
