/* Powers, written with integer powers, sqrt, exp and log. */
#include <math.h>

#include "src/formula/builder.h"

#define MAX_POWER INT64_C(1000000000000000000)

static int too_large(sew_builder *builder) {
    return sew_build_fail(builder, SEW_BAD_INPUT, "limit", "an exponent is limited to 10^18");
}

static int64_t magnitude_of(const mpz_t value) {
    uint64_t magnitude = 0;
    if (mpz_sizeinbase(value, 2) > 62) {
        return INT64_MAX;
    }
    mpz_export(&magnitude, NULL, 1, sizeof magnitude, 0, 0, value);
    return (int64_t)magnitude;
}

static int build_int64(sew_builder *builder, int64_t positive) {
    mpq_t value;
    mpq_init(value);
    mpz_import(mpq_numref(value), 1, 1, sizeof positive, 0, 0, &positive);
    int node = sew_build_rational(builder, value);
    mpq_clear(value);
    return node;
}

static double log2_of(const mpz_t value) {
    long exponent = 0;
    double mantissa = mpz_get_d_2exp(&exponent, value);
    return (double)exponent + log2(fabs(mantissa));
}

static int rational_to_power(sew_builder *builder, int base, int64_t power) {
    mpq_srcptr x = builder->nodes[base].rational;
    if (mpq_sgn(x) == 0) {
        return base;
    }
    double bits = log2_of(mpq_numref(x)) + log2_of(mpq_denref(x));
    if (bits == 0) {
        return power % 2 ? base : sew_build_integer(builder, 1);
    }
    if (!sew_builder_can_fold(builder, bits * (double)power)) {
        return sew_build_plain_power(builder, base, power);
    }
    mpq_t value;
    mpq_init(value);
    mpz_pow_ui(mpq_numref(value), mpq_numref(x), (unsigned long)power);
    mpz_pow_ui(mpq_denref(value), mpq_denref(x), (unsigned long)power);
    int node = sew_build_rational(builder, value);
    mpq_clear(value);
    return node;
}

/* Recognises exp(r log u) with a rational r. */
static bool is_rational_power(int *base, int *exponent, const sew_node *nodes, int index) {
    if (!sew_node_calls(&nodes[index], SEW_EXP) || nodes[nodes[index].a].op != SEW_OP_MUL) {
        return false;
    }
    const sew_node *product = &nodes[nodes[index].a];
    bool first = nodes[product->a].op == SEW_OP_RATIONAL;
    const sew_node *logarithm = &nodes[first ? product->b : product->a];
    *exponent = first ? product->a : product->b;
    *base = logarithm->a;
    return nodes[*exponent].op == SEW_OP_RATIONAL && sew_node_calls(logarithm, SEW_LOG);
}

int sew_build_merged_powers(sew_builder *builder, int a, int b, bool quotient) {
    int base = -1, other_base = -1, first = -1, second = -1;
    if (!is_rational_power(&base, &first, builder->nodes, a) ||
        !is_rational_power(&other_base, &second, builder->nodes, b) || base != other_base ||
        !builder->nodes[base].variable) {
        return -1;
    }
    return sew_build_power(builder, base,
                           quotient ? sew_build_difference(builder, first, second)
                                    : sew_build_sum(builder, first, second));
}

static int positive_power(sew_builder *builder, int base, int64_t power) {
    if (base < 0 || power == 1) {
        return base;
    }
    const sew_node node = builder->nodes[base];
    int inner = -1, exponent = -1;
    if (node.op == SEW_OP_RATIONAL) {
        return rational_to_power(builder, base, power);
    }
    if (node.op == SEW_OP_I) {
        int sign = sew_build_integer(builder, power % 4 < 2 ? 1 : -1);
        return power % 2 ? sew_build_product(builder, sign, base) : sign;
    }
    if (node.op == SEW_OP_POWER && node.power <= MAX_POWER / power) {
        return positive_power(builder, node.a, node.power * power);
    }
    if (sew_node_calls(&node, SEW_SQRT) && power % 2 == 0) {
        return positive_power(builder, node.a, power / 2);
    }
    if (is_rational_power(&inner, &exponent, builder->nodes, base)) {
        exponent = sew_build_product(builder, exponent, build_int64(builder, power));
        return sew_build_power(builder, inner, exponent);
    }
    return sew_build_plain_power(builder, base, power);
}

/* The root of a positive rational, if that is rational too; else -1. */
static int exact_root(sew_builder *builder, int base, int64_t degree) {
    const sew_node *node = &builder->nodes[base];
    if (node->op != SEW_OP_RATIONAL || mpq_sgn(node->rational) <= 0 || degree > SEW_FOLD_BITS) {
        return -1;
    }
    mpq_t root;
    mpq_init(root);
    bool exact = mpz_root(mpq_numref(root), mpq_numref(node->rational), (unsigned long)degree) &&
                 mpz_root(mpq_denref(root), mpq_denref(node->rational), (unsigned long)degree);
    int result = exact ? sew_build_rational(builder, root) : -1;
    mpq_clear(root);
    return result;
}

static int general_power(sew_builder *builder, int base, int exponent) {
    if (sew_node_equals(&builder->nodes[base], 0)) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "undefined",
                              "0 can be raised only to a rational number");
    }
    int logarithm = sew_build_unary(builder, SEW_LOG, base);
    return sew_build_unary(builder, SEW_EXP, sew_build_product(builder, exponent, logarithm));
}

static int rational_power(sew_builder *builder, int base, int exponent) {
    mpq_srcptr value = builder->nodes[exponent].rational;
    int sign = mpq_sgn(value);
    int64_t power = magnitude_of(mpq_numref(value)), degree = magnitude_of(mpq_denref(value));
    if (sign == 0) {
        return sew_build_integer(builder, 1);
    }
    if (power > MAX_POWER && degree <= 2) {
        return too_large(builder);
    }
    const sew_node *node = &builder->nodes[base];
    int root = base;
    if (sew_node_equals(node, 0)) {
        power = 1;
    } else if (sew_node_calls(node, SEW_EXP) && sew_node_equals(&builder->nodes[node->a], 1)) {
        return sew_build_unary(builder, SEW_EXP, exponent);
    } else if (degree > 1) {
        root = power <= MAX_POWER ? exact_root(builder, base, degree) : -1;
        if (root < 0 && degree > 2) {
            return general_power(builder, base, exponent);
        }
        root = root < 0 ? sew_build_unary(builder, SEW_SQRT, base) : root;
    }
    int result = positive_power(builder, root, power);
    return sign > 0 ? result : sew_build_quotient(builder, sew_build_integer(builder, 1), result);
}

/* A power of a whole number that was too long to write out. */
static bool is_vast(const sew_node *nodes, int index) {
    const sew_node *node = &nodes[nodes[index].op == SEW_OP_NEG ? nodes[index].a : index];
    return node->op == SEW_OP_POWER && sew_node_is_integer(&nodes[node->a]);
}

int sew_build_power(sew_builder *builder, int base, int exponent) {
    if (base < 0 || exponent < 0) {
        return -1;
    }
    if (builder->nodes[exponent].op == SEW_OP_RATIONAL) {
        return rational_power(builder, base, exponent);
    }
    return is_vast(builder->nodes, exponent) ? too_large(builder)
                                             : general_power(builder, base, exponent);
}
