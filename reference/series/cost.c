/* The constants are times of Arb's operations on a processor of about 3 GHz. */
#include "reference/series/cost.h"

#include <math.h>
#include <stdlib.h>

#include "reference/series/outer.h"
#include "src/formula/problem.h"

static double number_product(double bits) {
    double limbs = bits / 64;
    return 8e-8 + fmin(1.5e-9 * pow(limbs, 1.7), 4e-8 * pow(limbs, 1.2));
}

static double series_product(double a, double b, double bits) {
    double by_terms = 0.4 * a * b * number_product(bits);
    return fmin(by_terms, (a + b) / 2 * (1e-6 + 2.5e-10 * bits * log2((a + b) * bits)));
}

static double outer_seconds(sew_function function, double n, double bits) {
    switch (function) {
    case SEW_GAMMA:
    case SEW_RGAMMA:
    case SEW_LGAMMA:
    case SEW_DIGAMMA:
        return 10 * series_product(n, n, bits) + 0.2 * n * bits * number_product(bits / 4);
    case SEW_ZETA:
        return 0.5 * n * (bits + 50) * number_product(bits);
    case SEW_POLYLOG:
        return 16 * n * number_product(bits);
    case SEW_LAMBERTW:
        return 8 * series_product(n, n, bits);
    default:
        return n * (4e-7 + 2 * number_product(bits));
    }
}

static double call_seconds(const sew_formula *formula, const sew_node *node, double terms, double n,
                           double bits) {
    double outer = outer_seconds(node->function, n, bits);
    if (node->function == SEW_POLYLOG &&
        !sew_node_is_integer(&formula->nodes[node->parameters[0]])) {
        outer = n * (n + 20 * bits) * number_product(bits);
    }
    if (terms <= 2) {
        return outer;
    }
    if (!sew_series_composes(node->function)) {
        return 4 * series_product(terms, n, bits) + outer;
    }
    return outer + 2 * sqrt(n) * series_product(n, n, bits) + 0.2 * n * n * number_product(bits);
}

/* Sets the number of terms of a variable node, and returns what it costs. */
static double node_seconds(double *terms, const sew_formula *formula, int index, double n,
                           double bits) {
    const sew_node *node = &formula->nodes[index];
    double a = node->a >= 0 ? terms[node->a] : 2, b = node->b >= 0 ? terms[node->b] : 0;
    switch (node->op) {
    case SEW_OP_MUL:
        terms[index] = fmin(n, a + b - 1);
        return series_product(a, b, bits);
    case SEW_OP_DIV:
        terms[index] = b > 1 ? n : a;
        return 3 * series_product(terms[index], b, bits);
    case SEW_OP_POWER:
        terms[index] = fmin(n, (a - 1) * (double)node->power + 1);
        return log2((double)node->power) * series_product(terms[index], terms[index], bits);
    case SEW_OP_CALL:
        terms[index] = n;
        return call_seconds(formula, node, a, n, bits);
    default:
        terms[index] = fmax(a, b);
        return terms[index] * (1e-7 + 5e-11 * bits);
    }
}

double sew_series_cost(const sew_problem *problem, long length, slong precision) {
    const sew_formula *formula = &problem->formula;
    double *terms = calloc((size_t)formula->count, sizeof *terms);
    if (!terms || !sew_problem_has_formula(problem)) {
        free(terms);
        return INFINITY;
    }
    double seconds = 2e-5, bits = (double)precision;
    for (int k = 0; k < formula->count; k++) {
        terms[k] = 1;
        seconds += (formula->nodes[k].op == SEW_OP_CALL ? 200 : 20) * number_product(bits);
        if (formula->nodes[k].variable) {
            seconds += node_seconds(terms, formula, k, (double)length, bits);
        }
    }
    free(terms);
    return seconds;
}
