/* Makes the nodes of a formula, each of them once, and simplifies where that changes no value.
 * A function that returns a node returns -1 after a failure, and passes a -1 on. */
#ifndef SEW_FORMULA_BUILDER_H
#define SEW_FORMULA_BUILDER_H

#include "src/formula/formula.h"
#include "src/formula/source.h"

/* Rational arithmetic is carried out while its result has about this many bits or fewer. */
#define SEW_FOLD_BITS 16384

typedef struct {
    sew_node *nodes;
    size_t capacity;
    int count;
    int *slots; /* a hash table of node + 1 */
    size_t slot_count;
    size_t stored_bits; /* in all rationals */

    /* What is being read, and where: for new nodes and for messages. */
    const char *text, *label;
    sew_span span;
    bool in_point, in_binding;

    sew_status status; /* of the first failure */
    sew_error *error;
} sew_builder;

void sew_builder_clear(sew_builder *builder);

/* Records a failure at the builder's span, unless there has been one. Returns -1. */
int sew_build_fail(sew_builder *builder, sew_status status, const char *kind, const char *format,
                   ...) __attribute__((format(printf, 4, 5)));

/* Moves the nodes that `root` and `point` need into the formula. */
sew_status sew_builder_finish(sew_formula *formula, sew_builder *builder, int root, int point);

/* Nodes as they are asked for. */
int sew_build_rational(sew_builder *builder, const mpq_t value);
int sew_build_integer(sew_builder *builder, long value);
int sew_build_plain(sew_builder *builder, sew_op op, int a, int b);
int sew_build_plain_power(sew_builder *builder, int base, int64_t power);
int sew_build_plain_call(sew_builder *builder, sew_function function, const int *arguments);

/* Gives a node that came from a binding the span of its first use. */
int sew_build_mention(sew_builder *builder, int node);

/* Nodes after simplification. `arguments` are the parameters and then the argument. */
int sew_build_negation(sew_builder *builder, int a);
int sew_build_sum(sew_builder *builder, int a, int b);
int sew_build_difference(sew_builder *builder, int a, int b);
int sew_build_product(sew_builder *builder, int a, int b);
int sew_build_quotient(sew_builder *builder, int a, int b);
int sew_build_power(sew_builder *builder, int base, int exponent);
int sew_build_call(sew_builder *builder, sew_function function, const int *arguments);

/* Simpler forms in which a branch point has cancelled, or -1 where there is none: of exp(log u) or
 * cos(5 acos u), and of the product or quotient of two rational powers of one base. */
int sew_build_undone(sew_builder *builder, sew_function function, int argument);
int sew_build_merged_powers(sew_builder *builder, int a, int b, bool quotient);

/* The constant that a sum or a product is if the variable cancels in it, as in (1 - z) + z and
 * 2z / z; any other node as it is. */
int sew_build_cancelled(sew_builder *builder, int node);

static inline int sew_build_unary(sew_builder *builder, sew_function function, int argument) {
    int arguments[SEW_MAX_PARAMETERS + 1] = {argument, -1, -1, -1};
    return sew_build_call(builder, function, arguments);
}

static inline bool sew_node_equals(const sew_node *node, long value) {
    return node->op == SEW_OP_RATIONAL && mpq_cmp_si(node->rational, value, 1) == 0;
}

static inline bool sew_node_calls(const sew_node *node, sew_function function) {
    return node->op == SEW_OP_CALL && node->function == function;
}

size_t sew_rational_bits(const mpq_t value);

/* Whether a rational of this size is worth its memory. */
bool sew_builder_can_fold(const sew_builder *builder, double bits);

#endif
