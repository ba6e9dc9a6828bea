/* Sums, products and quotients. */
#include "src/formula/builder.h"

/* How far into a denominator's products and powers to look for factors that can move up. */
enum { RECIPROCAL_DEPTH = 4 };

typedef void rational_operation(mpq_ptr, mpq_srcptr, mpq_srcptr);

static int combine(sew_builder *builder, sew_op op, rational_operation *operation, int a, int b) {
    const sew_node *x = &builder->nodes[a], *y = &builder->nodes[b];
    if (x->op != SEW_OP_RATIONAL || y->op != SEW_OP_RATIONAL ||
        !sew_builder_can_fold(
            builder, (double)(sew_rational_bits(x->rational) + sew_rational_bits(y->rational)))) {
        return sew_build_cancelled(builder, sew_build_plain(builder, op, a, b));
    }
    mpq_t value;
    mpq_init(value);
    operation(value, x->rational, y->rational);
    int node = sew_build_rational(builder, value);
    mpq_clear(value);
    return node;
}

static bool equals(const sew_builder *builder, int node, long value) {
    return sew_node_equals(&builder->nodes[node], value);
}

/* A constant such as tan(pi/2) may have no value, and must not vanish in 0 * u or u - u. */
static bool may_cancel(const sew_builder *builder, int index) {
    const sew_node *node = &builder->nodes[index];
    return node->variable || node->a < 0;
}

int sew_build_negation(sew_builder *builder, int a) {
    if (a < 0) {
        return -1;
    }
    if (builder->nodes[a].op == SEW_OP_NEG) {
        return builder->nodes[a].a;
    }
    if (builder->nodes[a].op != SEW_OP_RATIONAL) {
        return sew_build_plain(builder, SEW_OP_NEG, a, -1);
    }
    mpq_t value;
    mpq_init(value);
    mpq_neg(value, builder->nodes[a].rational);
    int node = sew_build_rational(builder, value);
    mpq_clear(value);
    return node;
}

int sew_build_sum(sew_builder *builder, int a, int b) {
    if (a < 0 || b < 0) {
        return -1;
    }
    if (equals(builder, a, 0) || equals(builder, b, 0)) {
        return equals(builder, a, 0) ? b : a;
    }
    return combine(builder, SEW_OP_ADD, mpq_add, a < b ? a : b, a < b ? b : a);
}

int sew_build_difference(sew_builder *builder, int a, int b) {
    if (a < 0 || b < 0) {
        return -1;
    }
    if (equals(builder, b, 0)) {
        return a;
    }
    if (equals(builder, a, 0)) {
        return sew_build_negation(builder, b);
    }
    if (a == b && may_cancel(builder, a)) {
        return sew_build_integer(builder, 0);
    }
    return combine(builder, SEW_OP_SUB, mpq_sub, a, b);
}

int sew_build_product(sew_builder *builder, int a, int b) {
    if (a < 0 || b < 0) {
        return -1;
    }
    const int factors[] = {a, b};
    for (int k = 0; k < 2; k++) {
        int factor = factors[k], other = factors[1 - k];
        if (equals(builder, factor, 1)) {
            return other;
        }
        if (equals(builder, factor, -1)) {
            return sew_build_negation(builder, other);
        }
        if (equals(builder, factor, 0) && may_cancel(builder, other)) {
            return factor;
        }
    }
    if (a == b && builder->nodes[a].op == SEW_OP_I) {
        return sew_build_integer(builder, -1);
    }
    int merged = sew_build_merged_powers(builder, a, b, false);
    return merged >= 0 ? merged
                       : combine(builder, SEW_OP_MUL, mpq_mul, a < b ? a : b, a < b ? b : a);
}

/* Whether a denominator has a factor with poles. Left there, each would be a removable point. */
static bool has_reciprocal(const sew_node *nodes, int index, int depth) {
    const sew_node *node = &nodes[index];
    if (!node->variable || depth == 0) {
        return false;
    }
    switch (node->op) {
    case SEW_OP_CALL:
        return node->function == SEW_GAMMA || node->function == SEW_RGAMMA;
    case SEW_OP_DIV:
        return nodes[node->b].variable;
    case SEW_OP_MUL:
        return has_reciprocal(nodes, node->a, depth - 1) ||
               has_reciprocal(nodes, node->b, depth - 1);
    case SEW_OP_NEG:
    case SEW_OP_POWER:
        return has_reciprocal(nodes, node->a, depth - 1);
    default:
        return false;
    }
}

static int divide(sew_builder *builder, int a, int b, int depth) {
    if (a < 0 || b < 0) {
        return -1;
    }
    if (equals(builder, b, 0)) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "undefined", "division by zero");
    }
    if (equals(builder, b, 1)) {
        return a;
    }
    if (!has_reciprocal(builder->nodes, b, depth)) {
        int merged = sew_build_merged_powers(builder, a, b, true);
        return merged >= 0 ? merged : combine(builder, SEW_OP_DIV, mpq_div, a, b);
    }
    const sew_node below = builder->nodes[b];
    switch (below.op) {
    case SEW_OP_CALL: {
        sew_function other = below.function == SEW_GAMMA ? SEW_RGAMMA : SEW_GAMMA;
        return sew_build_product(builder, a, sew_build_unary(builder, other, below.a));
    }
    case SEW_OP_DIV:
        return divide(builder, sew_build_product(builder, a, below.b), below.a, depth - 1);
    case SEW_OP_MUL:
        return divide(builder, divide(builder, a, below.a, depth - 1), below.b, depth - 1);
    case SEW_OP_NEG:
        return sew_build_negation(builder, divide(builder, a, below.a, depth - 1));
    default: {
        int base = divide(builder, sew_build_integer(builder, 1), below.a, depth - 1);
        return sew_build_product(builder, a, sew_build_plain_power(builder, base, below.power));
    }
    }
}

int sew_build_quotient(sew_builder *builder, int a, int b) {
    return divide(builder, a, b, RECIPROCAL_DEPTH);
}
