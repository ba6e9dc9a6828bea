#include "src/quadrature/rule.h"

enum { PERIOD = 2 * SEW_RULE_DEGREE };

void sew_rules_init(sew_rules *rules) {
    for (int k = 0; k <= PERIOD / 8; k++) {
        sew_cdd root = sew_cdd_unit_root(k, PERIOD);
        rules->cosines[k] = root.re;
        rules->cosines[PERIOD / 4 - k] = root.im;
    }
    for (int k = PERIOD / 4 + 1; k < PERIOD; k++) {
        rules->cosines[k] = k <= PERIOD / 2 ? sew_dd_neg(rules->cosines[PERIOD / 2 - k])
                                            : rules->cosines[PERIOD - k];
    }
    for (int level = 0; level <= SEW_RULE_LEVELS; level++) {
        rules->weights[level][0].hi = 0;
    }
}

sew_dd sew_rule_node(const sew_rules *rules, int degree, int k) {
    return rules->cosines[SEW_RULE_DEGREE - k * (SEW_RULE_DEGREE / degree)];
}

/* Half of them, as they are symmetric. */
static const sew_dd *weights_of(sew_rules *rules, int degree) {
    sew_dd *weights = rules->weights[ilogb(degree)];
    if (weights[0].hi != 0) {
        return weights;
    }
    sew_dd moments[SEW_RULE_DEGREE / 2 + 1];
    for (int j = 1; j <= degree / 2; j++) {
        moments[j] = sew_dd_div_d(sew_dd_from(2 * j == degree ? 1 : 2), 1 - 4.0 * j * j);
    }
    for (int k = 0; k <= degree / 2; k++) {
        sew_dd sum = sew_dd_from(1);
        for (int j = 1; j <= degree / 2; j++) {
            sum = sew_dd_add(
                sum, sew_dd_mul(moments[j], rules->cosines[j * k * (PERIOD / degree) % PERIOD]));
        }
        weights[k] = sew_dd_scale(sum, (k == 0 ? 1.0 : 2.0) / degree);
    }
    return weights;
}

double sew_rule_coefficients(const sew_rules *rules, const sew_term *terms, int degree, int index) {
    /* Several, since symmetry or chance can make any one of them vanish. */
    double largest = 0;
    for (int j = index; j > index - 4 && 2 * j > index; j--) {
        double complex sum = (terms[0].value + (j % 2 ? -1 : 1) * terms[degree].value) / 2;
        for (int k = 1; k < degree; k++) {
            sum += terms[k].value * rules->cosines[j * k * (SEW_RULE_DEGREE / degree) % PERIOD].hi;
        }
        largest = fmax(largest, sew_modulus(sum));
    }
    return 2 * largest / degree;
}

sew_rule_sum sew_rule_apply(sew_rules *rules, const sew_term *terms, int degree) {
    const sew_dd *weights = weights_of(rules, degree);
    sew_rule_sum sum = {.tail = sew_rule_coefficients(rules, terms, degree, degree)};
    for (int k = 0; k <= degree; k++) {
        sew_dd weight = weights[2 * k <= degree ? k : degree - k];
        sum.value = sew_cdd_add(sum.value, sew_cdd_mul_dd(sew_cdd_from(terms[k].value), weight));
        sum.rounding += weight.hi * terms[k].rounding;
        sum.weight += weight.hi * sew_modulus(terms[k].value);
        sum.noise += weight.hi * terms[k].error;
    }
    return sum;
}

sew_term sew_rule_interpolate(const sew_rules *rules, const sew_term *terms, int degree, double x) {
    sew_cdd sum = {0};
    sew_dd norm = {0, 0};
    double error = 0;
    for (int k = 0; k <= degree; k++) {
        double sign = (k % 2 ? -1 : 1) * (k == 0 || k == degree ? 0.5 : 1);
        sew_dd factor =
            sew_dd_div(sew_dd_from(sign), sew_dd_add_d(sew_rule_node(rules, degree, k), -x));
        sum = sew_cdd_add(sum, sew_cdd_mul_dd(sew_cdd_from(terms[k].value), factor));
        norm = sew_dd_add(norm, factor);
        error += fabs(factor.hi) * terms[k].error;
    }
    double complex value = sew_cdd_value(sew_cdd_mul_dd(sum, sew_dd_div(sew_dd_from(1), norm)));
    return (sew_term){value, 0, error / fabs(norm.hi) + 0x1p-53 * sew_modulus(value)};
}
