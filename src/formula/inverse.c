/* A function of its own inverse. The identities hold on every sheet, so the inverse's branch points
 * are none of the formula's. */
#include <stdlib.h>

#include "src/base/array.h"
#include "src/formula/builder.h"

enum { MAX_CHEBYSHEV_DEGREE = 1024 };

static const sew_function PAIRS[][2] = {{SEW_EXP, SEW_LOG},    {SEW_EXPM1, SEW_LOG1P},
                                        {SEW_SIN, SEW_ASIN},   {SEW_COS, SEW_ACOS},
                                        {SEW_SINH, SEW_ASINH}, {SEW_COSH, SEW_ACOSH}};

static bool undoes(sew_function function, const sew_node *inner) {
    for (size_t k = 0; k < SEW_COUNT_OF(PAIRS); k++) {
        if (function == PAIRS[k][0] && sew_node_calls(inner, PAIRS[k][1])) {
            return inner->variable;
        }
    }
    return false;
}

/* T(j + k) = 2 T(j) T(k) - T(j - k) */
static int chebyshev_step(sew_builder *builder, int j, int k, int difference) {
    int product = sew_build_product(builder, j, k);
    return sew_build_difference(
        builder, sew_build_product(builder, sew_build_integer(builder, 2), product), difference);
}

static int chebyshev(sew_builder *builder, long degree, int u) {
    int one = sew_build_integer(builder, 1);
    int lower = one, upper = u; /* T(m) and T(m + 1), for the leading bits m of the degree */
    for (long bit = MAX_CHEBYSHEV_DEGREE; bit > 0; bit /= 2) {
        if (degree >= bit) {
            int middle = lower == one ? u : chebyshev_step(builder, lower, upper, u);
            lower = degree & bit ? middle : chebyshev_step(builder, lower, lower, one);
            upper = degree & bit ? chebyshev_step(builder, upper, upper, one) : middle;
        }
    }
    return lower;
}

/* sin(atan u) = u / sqrt(1 + u^2) and its kin, whose quotient is the tangent. */
static int of_inverse_tangent(sew_builder *builder, sew_function function, int u) {
    bool circular = function == SEW_SIN || function == SEW_COS;
    int one = sew_build_integer(builder, 1), square = sew_build_product(builder, u, u);
    int sum = (circular ? sew_build_sum : sew_build_difference)(builder, one, square);
    return sew_build_quotient(builder, function == SEW_SIN || function == SEW_SINH ? u : one,
                              sew_build_unary(builder, SEW_SQRT, sum));
}

/* (u -+ 1/u) / 2 */
static int of_logarithm(sew_builder *builder, sew_function function, int u) {
    int inverse = sew_build_quotient(builder, sew_build_integer(builder, 1), u);
    int sum = (function == SEW_COSH ? sew_build_sum : sew_build_difference)(builder, u, inverse);
    return sew_build_quotient(builder, sum, sew_build_integer(builder, 2));
}

int sew_build_undone(sew_builder *builder, sew_function function, int argument) {
    const sew_node *nodes = builder->nodes, *x = &nodes[argument];
    if (undoes(function, x)) {
        return x->a;
    }
    bool circular = function == SEW_SIN || function == SEW_COS;
    bool hyperbolic = function == SEW_SINH || function == SEW_COSH;
    if (x->variable && (circular || hyperbolic) &&
        sew_node_calls(x, circular ? SEW_ATAN : SEW_ATANH)) {
        return of_inverse_tangent(builder, function, x->a);
    }
    if (x->variable && hyperbolic && sew_node_calls(x, SEW_LOG)) {
        return of_logarithm(builder, function, x->a);
    }
    if ((function != SEW_COS && function != SEW_COSH) || x->op != SEW_OP_MUL) {
        return -1;
    }
    bool first = sew_node_is_integer(&nodes[x->a]);
    const sew_node *factor = &nodes[first ? x->a : x->b], *inner = &nodes[first ? x->b : x->a];
    if (!sew_node_is_integer(factor) || !undoes(function, inner) ||
        mpz_cmpabs_ui(mpq_numref(factor->rational), MAX_CHEBYSHEV_DEGREE) > 0) {
        return -1;
    }
    return chebyshev(builder, labs(mpz_get_si(mpq_numref(factor->rational))), inner->a);
}
