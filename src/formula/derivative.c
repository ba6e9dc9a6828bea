#include "src/formula/derivative.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/guards.h"
#include "src/formula/parser.h"

/* Each differentiation multiplies the length. */
enum { MAX_NODES = 2000 };

/* In the names of the catalogue's arguments, and right on the cuts too. digamma, zeta and the Airy
 * functions have none. */
static const char *const DERIVATIVES[SEW_FUNCTION_COUNT] = {
    [SEW_EXP] = "exp(z)",
    [SEW_EXPM1] = "exp(z)",
    [SEW_LOG] = "1/z",
    [SEW_LOG1P] = "1/(1+z)",
    [SEW_SQRT] = "1/(2*sqrt(z))",
    [SEW_SINC] = "(cos(z)-sinc(z))/z",
    [SEW_SIN] = "cos(z)",
    [SEW_COS] = "-sin(z)",
    [SEW_SINH] = "cosh(z)",
    [SEW_COSH] = "sinh(z)",
    [SEW_ASIN] = "1/(sqrt(1-z)*sqrt(1+z))",
    [SEW_ACOS] = "-1/(sqrt(1-z)*sqrt(1+z))",
    [SEW_ATAN] = "1/(1+z^2)",
    [SEW_ACOT] = "-1/(1+z^2)",
    [SEW_ASINH] = "1/sqrt(1+z^2)",
    [SEW_ACOSH] = "1/(sqrt(z-1)*sqrt(z+1))",
    [SEW_ATANH] = "1/((1-z)*(1+z))",
    [SEW_ACOTH] = "1/((1-z)*(1+z))",
    [SEW_GAMMA] = "gamma(z)*digamma(z)",
    [SEW_RGAMMA] = "-rgamma(z)*digamma(z)",
    [SEW_LGAMMA] = "digamma(z)",
    [SEW_POLYLOG] = "polylog(s-1,z)/z",
    [SEW_LAMBERTW] = "exp(-lambertw(z))/(1+lambertw(z))",
    [SEW_ERF] = "2/sqrt(pi)*exp(-z^2)",
    [SEW_ERFC] = "-2/sqrt(pi)*exp(-z^2)",
    [SEW_ERFI] = "2/sqrt(pi)*exp(z^2)",
    [SEW_EI] = "exp(z)/z",
    [SEW_SI] = "sinc(z)",
    [SEW_CI] = "cos(z)/z",
    [SEW_BESSEL_J] = "(bessel_j(nu-1,z)-bessel_j(nu+1,z))/2",
    [SEW_BESSEL_Y] = "(bessel_y(nu-1,z)-bessel_y(nu+1,z))/2",
    [SEW_BESSEL_I] = "(bessel_i(nu-1,z)+bessel_i(nu+1,z))/2",
    [SEW_BESSEL_K] = "-(bessel_k(nu-1,z)+bessel_k(nu+1,z))/2",
    [SEW_ELLIPK] = "(ellipe(m)/(1-m)-ellipk(m))/(2*m)",
    [SEW_ELLIPE] = "(ellipe(m)-ellipk(m))/(2*m)",
    [SEW_HYP1F1] = "a/b*hyp1f1(a+1,b+1,z)",
    [SEW_HYP2F1] = "a*b/c*hyp2f1(a+1,b+1,c+1,z)"};

/* The tangents and cotangents, for which the quotient rule would cancel. */
static const struct {
    sew_function above, below;
    long sign;
} TANGENTS[] = {{SEW_SIN, SEW_COS, 1},
                {SEW_COS, SEW_SIN, -1},
                {SEW_SINH, SEW_COSH, 1},
                {SEW_COSH, SEW_SINH, -1}};

static void list_arguments(int arguments[SEW_MAX_PARAMETERS + 1], const sew_node *call) {
    memcpy(arguments, call->parameters, sizeof call->parameters);
    arguments[sew_function_lookup(call->function)->parameter_count] = call->a;
}

/* Unlike sew_build_product, lets a zero swallow any constant: the formula's own all have values. */
static int times(sew_builder *builder, int slope, int factor) {
    bool zero = slope >= 0 && sew_node_equals(&builder->nodes[slope], 0);
    return zero ? slope : sew_build_product(builder, slope, factor);
}

static int quotient_slope(sew_builder *builder, sew_node node, const int *slopes) {
    const sew_node above = builder->nodes[node.a], below = builder->nodes[node.b];
    if (!below.variable) {
        return sew_build_quotient(builder, slopes[node.a], node.b);
    }
    int numerator = sew_build_difference(builder, times(builder, slopes[node.a], node.b),
                                         times(builder, slopes[node.b], node.a));
    for (size_t k = 0; k < SEW_COUNT_OF(TANGENTS); k++) {
        if (sew_node_calls(&above, TANGENTS[k].above) &&
            sew_node_calls(&below, TANGENTS[k].below) && above.a == below.a) {
            numerator =
                times(builder, slopes[above.a], sew_build_integer(builder, TANGENTS[k].sign));
        }
    }
    return sew_build_quotient(builder, numerator,
                              sew_build_power(builder, node.b, sew_build_integer(builder, 2)));
}

static int slope_of(sew_builder *builder, int index, const int *slopes) {
    const sew_node node = builder->nodes[index];
    if (!node.variable || node.op == SEW_OP_VARIABLE) {
        return sew_build_integer(builder, node.variable);
    }
    int arguments[SEW_MAX_PARAMETERS + 1];
    switch (node.op) {
    case SEW_OP_NEG:
        return sew_build_negation(builder, slopes[node.a]);
    case SEW_OP_ADD:
        return sew_build_sum(builder, slopes[node.a], slopes[node.b]);
    case SEW_OP_SUB:
        return sew_build_difference(builder, slopes[node.a], slopes[node.b]);
    case SEW_OP_MUL:
        return sew_build_sum(builder, times(builder, slopes[node.a], node.b),
                             times(builder, slopes[node.b], node.a));
    case SEW_OP_DIV:
        return quotient_slope(builder, node, slopes);
    case SEW_OP_POWER: {
        int lower =
            sew_build_power(builder, node.a, sew_build_integer(builder, (long)node.power - 1));
        return times(
            builder, slopes[node.a],
            sew_build_product(builder, sew_build_integer(builder, (long)node.power), lower));
    }
    default:
        list_arguments(arguments, &node);
        return DERIVATIVES[node.function]
                   ? times(builder, slopes[node.a],
                           sew_expand(builder, DERIVATIVES[node.function],
                                      sew_function_lookup(node.function)->arguments, arguments))
                   : -1;
    }
}

static int differentiate(sew_builder *builder, int root) {
    int *slopes =
        root >= 0 && builder->count <= MAX_NODES ? calloc((size_t)root + 1, sizeof *slopes) : NULL;
    for (int k = 0; slopes && k <= root; k++) {
        slopes[k] = slope_of(builder, k, slopes);
    }
    int slope = slopes ? slopes[root] : -1;
    free(slopes);
    return slope;
}

/* A bound on the degree of a node, which is infinite unless it is a polynomial. */
static double degree_of(const sew_node *node, const double *degrees) {
    if (!node->variable || node->op == SEW_OP_VARIABLE) {
        return node->variable;
    }
    double a = degrees[node->a], b = node->b >= 0 ? degrees[node->b] : 0;
    switch (node->op) {
    case SEW_OP_MUL:
        return a + b;
    case SEW_OP_DIV:
        return b > 0 ? INFINITY : a;
    case SEW_OP_POWER:
        return a * (double)node->power;
    case SEW_OP_CALL:
        return INFINITY;
    default:
        return fmax(a, b);
    }
}

/* A node that is no low term itself, from what is kept of its operands. */
static int kept_of(sew_builder *builder, int index, const int *kept) {
    const sew_node node = builder->nodes[index];
    bool first = node.a >= 0 && builder->nodes[node.a].variable;
    bool second = node.b >= 0 && builder->nodes[node.b].variable;
    switch (node.op) {
    case SEW_OP_NEG:
        return sew_build_negation(builder, kept[node.a]);
    case SEW_OP_ADD:
        return sew_build_sum(builder, kept[node.a], kept[node.b]);
    case SEW_OP_SUB:
        return sew_build_difference(builder, kept[node.a], kept[node.b]);
    case SEW_OP_MUL:
        return first == second ? index
               : first         ? sew_build_product(builder, kept[node.a], node.b)
                               : sew_build_product(builder, node.a, kept[node.b]);
    case SEW_OP_DIV:
        return second ? index : sew_build_quotient(builder, kept[node.a], node.b);
    default:
        return index;
    }
}

static int drop_low_terms(sew_builder *builder, int root, long order) {
    double *degrees = calloc((size_t)root + 1, sizeof *degrees);
    int *kept = calloc((size_t)root + 1, sizeof *kept);
    int rest = -1;
    for (int k = 0; degrees && kept && k <= root; k++) {
        degrees[k] = degree_of(&builder->nodes[k], degrees);
        rest = kept[k] =
            degrees[k] < (double)order ? sew_build_integer(builder, 0) : kept_of(builder, k, kept);
    }
    free(degrees);
    free(kept);
    return rest;
}

/* The nodes keep their numbers, since no two are equal. */
static bool reopen(sew_builder *builder, const sew_formula *formula) {
    *builder = (sew_builder){.text = formula->text, .label = "the formula"};
    for (const sew_node *node = formula->nodes; node < formula->nodes + formula->count; node++) {
        int arguments[SEW_MAX_PARAMETERS + 1];
        if (node->op == SEW_OP_RATIONAL) {
            sew_build_rational(builder, node->rational);
        } else if (node->op == SEW_OP_POWER) {
            sew_build_plain_power(builder, node->a, node->power);
        } else if (node->op == SEW_OP_CALL) {
            list_arguments(arguments, node);
            sew_build_plain_call(builder, node->function, arguments);
        } else {
            sew_build_plain(builder, node->op, node->a, node->b);
        }
    }
    return builder->nodes && builder->status == SEW_OK;
}

bool sew_formula_reduce(sew_formula *reduced, const sew_formula *formula, long order, int count) {
    sew_builder builder;
    *reduced = (sew_formula){.root = -1, .point = -1};
    int root = reopen(&builder, formula) ? drop_low_terms(&builder, formula->root, order) : -1;
    bool differs =
        root >= 0 && builder.nodes[root].variable && (count > 0 || root != formula->root);
    for (int k = 0; differs && k < count; k++) {
        root = differentiate(&builder, root);
    }
    bool made = differs && root >= 0 && builder.status == SEW_OK &&
                sew_builder_finish(reduced, &builder, root, formula->point) == SEW_OK;
    sew_builder_clear(&builder);
    if (made) {
        reduced->text = strdup(formula->text);
        reduced->point_text = strdup(formula->point_text);
        made = reduced->text && reduced->point_text && sew_find_guards(reduced, NULL) == SEW_OK;
    }
    if (!made) {
        sew_formula_clear(reduced);
    }
    return made;
}
