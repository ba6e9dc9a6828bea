/* Calls: what their parameters must be, where they are singular, and their exact values. */
#include <math.h>

#include "src/formula/builder.h"

sew_point_set sew_call_singular_set(const sew_node *nodes, const sew_node *call) {
    const int *parameters = call->parameters;
    bool entire = false;
    if (call->function == SEW_BESSEL_J || call->function == SEW_BESSEL_I) {
        entire = sew_node_is_integer(&nodes[parameters[0]]);
    } else if (call->function == SEW_HYP2F1) {
        entire = sew_node_is_nonpositive_integer(&nodes[parameters[0]]) ||
                 sew_node_is_nonpositive_integer(&nodes[parameters[1]]);
    }
    return entire ? (sew_point_set){SEW_SET_EMPTY, false}
                  : sew_function_lookup(call->function)->singular;
}

/* Whether a hypergeometric series, whose last parameter is the lower one, divides by zero before
 * an upper parameter ends it. */
static bool series_divides_by_zero(const sew_node *nodes, const int *parameters, int count) {
    const sew_node *lower = &nodes[parameters[count - 1]];
    bool divides = sew_node_is_nonpositive_integer(lower);
    for (int k = 0; divides && k < count - 1; k++) {
        const sew_node *upper = &nodes[parameters[k]];
        divides = !sew_node_is_nonpositive_integer(upper) ||
                  mpq_cmp(upper->rational, lower->rational) < 0;
    }
    return divides;
}

/* A hypergeometric series with rational parameters, of which an upper one is 0. */
static bool ends_at_once(const sew_node *nodes, sew_function function, const int *parameters) {
    int count = function == SEW_HYP2F1 ? 3 : function == SEW_HYP1F1 ? 2 : 0;
    bool ends = false;
    for (int k = 0; k < count; k++) {
        if (nodes[parameters[k]].op != SEW_OP_RATIONAL) {
            return false;
        }
        ends |= k < count - 1 && sew_node_equals(&nodes[parameters[k]], 0);
    }
    return ends;
}

/* The elementary function that a hypergeometric series is when an upper parameter equals the lower
 * one, or -1. Once rounded they would differ, and a term that outgrows the value would remain. */
static int without_equal_parameters(sew_builder *builder, sew_function function,
                                    const int *arguments) {
    int lower = function == SEW_HYP2F1 ? 2 : function == SEW_HYP1F1;
    const sew_node *nodes = builder->nodes, *c = &nodes[arguments[lower]];
    if (lower == 0 ||
        (arguments[0] != arguments[lower] && arguments[lower - 1] != arguments[lower]) ||
        c->op != SEW_OP_RATIONAL || sew_node_is_nonpositive_integer(c) ||
        !nodes[arguments[lower + 1]].variable) {
        return -1;
    }
    if (function == SEW_HYP1F1) {
        return sew_build_unary(builder, SEW_EXP, arguments[2]);
    }
    int base = sew_build_difference(builder, sew_build_integer(builder, 1), arguments[3]);
    return sew_build_power(builder, base,
                           sew_build_negation(builder, arguments[arguments[0] == arguments[2]]));
}

static bool is_infinite_at(sew_function function, const sew_node *x) {
    switch (function) {
    case SEW_LOG:
    case SEW_EI:
    case SEW_CI:
    case SEW_BESSEL_K:
        return sew_node_equals(x, 0);
    case SEW_LOG1P:
        return sew_node_equals(x, -1);
    case SEW_ATANH:
    case SEW_ACOTH:
        return sew_node_equals(x, 1) || sew_node_equals(x, -1);
    case SEW_GAMMA:
    case SEW_LGAMMA:
    case SEW_DIGAMMA:
        return sew_node_is_nonpositive_integer(x);
    case SEW_ZETA:
    case SEW_ELLIPK:
        return sew_node_equals(x, 1);
    default:
        return false;
    }
}

static int exact_factorial(sew_builder *builder, const sew_node *x, bool reciprocal) {
    double size = mpq_get_d(x->rational);
    if (!sew_builder_can_fold(builder, size * log2(size))) {
        return -1;
    }
    mpq_t value;
    mpq_init(value);
    mpz_fac_ui(mpq_numref(value), mpz_get_ui(mpq_numref(x->rational)) - 1);
    if (reciprocal) {
        mpq_inv(value, value);
    }
    int node = sew_build_rational(builder, value);
    mpq_clear(value);
    return node;
}

static int exact_square_root(sew_builder *builder, const sew_node *x) {
    bool negative = mpq_sgn(x->rational) < 0;
    mpq_t root;
    mpq_init(root);
    mpq_abs(root, x->rational);
    bool exact = mpz_root(mpq_numref(root), mpq_numref(root), 2) &&
                 mpz_root(mpq_denref(root), mpq_denref(root), 2);
    int node = exact ? sew_build_rational(builder, root) : -1;
    mpq_clear(root);
    return exact && negative
               ? sew_build_product(builder, node, sew_build_plain(builder, SEW_OP_I, -1, -1))
               : node;
}

/* The value at a rational argument, where it is a simple one; else -1. */
static int exact_value(sew_builder *builder, sew_function function, const sew_node *x) {
    sew_parity parity = sew_function_lookup(function)->parity;
    bool zero = sew_node_equals(x, 0);
    switch (function) {
    case SEW_SQRT:
        return exact_square_root(builder, x);
    case SEW_GAMMA:
    case SEW_RGAMMA:
        if (sew_node_is_nonpositive_integer(x)) {
            return sew_build_integer(builder, 0);
        }
        return sew_node_is_integer(x) && sew_rational_bits(x->rational) < 32
                   ? exact_factorial(builder, x, function == SEW_RGAMMA)
                   : -1;
    case SEW_LOG:
    case SEW_ACOS:
    case SEW_ACOSH:
        return sew_node_equals(x, 1) ? sew_build_integer(builder, 0) : -1;
    case SEW_EXP:
    case SEW_SINC:
    case SEW_COS:
    case SEW_COSH:
    case SEW_ERFC:
        return zero ? sew_build_integer(builder, 1) : -1;
    case SEW_EXPM1:
    case SEW_LOG1P:
    case SEW_LAMBERTW:
        return zero ? sew_build_integer(builder, 0) : -1;
    default:
        return zero && parity == SEW_ODD ? sew_build_integer(builder, 0) : -1;
    }
}

int sew_build_call(sew_builder *builder, sew_function function, const int *arguments) {
    if (builder->status != SEW_OK) {
        return -1;
    }
    const sew_function_info *info = sew_function_lookup(function);
    const sew_node *nodes = builder->nodes, *x = &nodes[arguments[info->parameter_count]];
    for (int k = 0; k < info->parameter_count; k++) {
        if (nodes[arguments[k]].variable) {
            return sew_build_fail(builder, SEW_BAD_INPUT, "parameter",
                                  "only the last argument of %s(%s) may depend on the variable",
                                  info->name, info->arguments);
        }
    }
    if ((function == SEW_HYP1F1 || function == SEW_HYP2F1) &&
        series_divides_by_zero(nodes, arguments, info->parameter_count)) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "undefined",
                              "%s is not defined when its lower parameter is 0, -1, -2, ...",
                              info->name);
    }
    if (ends_at_once(nodes, function, arguments) && (x->variable || x->a < 0)) {
        return sew_build_integer(builder, 1);
    }
    if (is_infinite_at(function, x)) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "undefined",
                              "%s is infinite at this constant", info->name);
    }
    if (function == SEW_LOG && sew_node_calls(x, SEW_EXP) && nodes[x->a].op == SEW_OP_RATIONAL) {
        return x->a;
    }
    int value = x->op == SEW_OP_RATIONAL
                    ? exact_value(builder, function, x)
                    : sew_build_undone(builder, function, arguments[info->parameter_count]);
    value = value >= 0 ? value : without_equal_parameters(builder, function, arguments);
    return value >= 0 ? value : sew_build_plain_call(builder, function, arguments);
}
