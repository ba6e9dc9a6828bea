/* A parsed formula with its point: all that the double pipeline and the reference path share. */
#ifndef SEW_FORMULA_FORMULA_H
#define SEW_FORMULA_FORMULA_H

#include <stdio.h>

#include <gmp.h>

#include "sew.h"
#include "src/formula/catalogue.h"

/* There is no general power: u^(k/2) is sqrt(u)^k, e^u is exp(u), and u^a is exp(a log u). */
typedef enum {
    SEW_OP_RATIONAL,
    SEW_OP_I,
    SEW_OP_PI,
    SEW_OP_VARIABLE,
    SEW_OP_NEG,
    SEW_OP_ADD,
    SEW_OP_SUB,
    SEW_OP_MUL,
    SEW_OP_DIV,
    SEW_OP_POWER, /* a^power, with power >= 2; a negative power is a division */
    SEW_OP_CALL   /* function(parameters..., a) */
} sew_op;

typedef struct {
    sew_op op;
    int a, b; /* earlier nodes, or -1 */
    sew_function function;
    int parameters[SEW_MAX_PARAMETERS]; /* earlier constant nodes */
    int64_t power;
    mpq_t rational; /* initialised for SEW_OP_RATIONAL only */
    bool variable;  /* depends on the variable */
    bool affine;    /* is c z + d by its structure, with constants c and d */
    /* A call that has other sheets, with the parameters that it has: bessel_j(2, u) has none. */
    bool multivalued;
    /* A square root whose sign does not matter: every node is even or odd in it, the formula is
     * even, and no call with other sheets turns an odd argument into anything but an odd or even
     * value. Its branch points are no singularities, so it has no guard. But a call with other
     * sheets is odd on its principal sheet only, so one with an odd argument, as in
     * asin(sqrt(u))^2, owns a SEW_GUARD_POLE at the zeros of u. */
    bool sign_free;
    int start, end; /* the bytes of the text that it came from */
    bool in_point;  /* that text is the point's */
} sew_node;

typedef enum { SEW_GUARD_POLE, SEW_GUARD_BRANCH } sew_guard_kind;

/* `owner` can be singular only where the value of the variable node `node` lies in `set`. The
 * formula is holomorphic wherever no guard is hit. Denominators are taken apart: a product gives
 * the guards of its factors, exp(u) none, and cos(u) the odd multiples of pi/2 for u. */
typedef struct {
    int node;
    sew_point_set set;
    int owner;
    sew_guard_kind kind;
} sew_guard;

/* Nodes stand in the order of evaluation, equal subexpressions are one node, and every node is
 * needed by `root` or `point`. */
typedef struct {
    sew_node *nodes;
    int count;
    int root;          /* -1 for a problem with a callback */
    int point;         /* a constant node */
    sew_guard *guards; /* ordered by `node`; only branch guards, one a call, repeat a set */
    int guard_count;
    char *text, *point_text;
} sew_formula;

/* Writes the text that a node came from, shortened to fit, and returns `text`. */
const char *sew_formula_quote(char *text, size_t size, const sew_formula *formula, int node);

/* As sew_problem_from_formula; a NULL `text` gives a formula that has only a point. After a failure
 * there is nothing to clear. */
sew_status sew_formula_parse(sew_formula *formula, const char *text, const char *at,
                             const char *const *bindings, size_t binding_count, sew_error *error);
void sew_formula_clear(sew_formula *formula);

static inline bool sew_node_is_integer(const sew_node *node) {
    return node->op == SEW_OP_RATIONAL && mpz_cmp_ui(mpq_denref(node->rational), 1) == 0;
}

static inline bool sew_node_is_nonpositive_integer(const sew_node *node) {
    return sew_node_is_integer(node) && mpq_sgn(node->rational) <= 0;
}

/* Where a call is singular, given its parameters. */
sew_point_set sew_call_singular_set(const sew_node *nodes, const sew_node *call);

#endif
