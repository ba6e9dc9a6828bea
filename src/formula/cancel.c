/* Constants in disguise. One that sits on a singular value, as in asin((1 - z) + z), would hit its
 * guard everywhere. */
#include "src/formula/builder.h"

/* Both keep the work for each node of a long formula bounded. */
enum { MAX_VISITS = 32, MAX_DEPTH = 8 };

/* The sum of weight * node, or the product of node^weight. */
typedef struct {
    const sew_node *nodes;
    bool product;
    struct {
        int node;
        mpq_t weight;
    } parts[MAX_VISITS];
    int count, visits;
} combination;

static bool is_small_rational(const sew_node *node) {
    return node->op == SEW_OP_RATIONAL && sew_rational_bits(node->rational) <= 512;
}

static void add_part(combination *c, int node, const mpq_t weight) {
    int k = 0;
    while (k < c->count && c->parts[k].node != node) {
        k++;
    }
    if (k == c->count) {
        c->parts[c->count++].node = node;
        mpq_init(c->parts[k].weight);
    }
    mpq_add(c->parts[k].weight, c->parts[k].weight, weight);
}

/* Takes a node apart. Returns false if it has too many parts. */
static bool collect(combination *c, int index, const mpq_t weight) {
    if (c->visits++ >= MAX_VISITS) {
        return false;
    }
    const sew_node *node = &c->nodes[index];
    if (!node->variable || node->a < 0) {
        add_part(c, index, weight);
        return true;
    }
    const sew_node *a = &c->nodes[node->a], *b = node->b >= 0 ? &c->nodes[node->b] : a;
    bool collected = true;
    mpq_t other;
    mpq_init(other);
    mpq_neg(other, weight);
    if (node->op == (c->product ? SEW_OP_MUL : SEW_OP_ADD)) {
        collected = collect(c, node->a, weight) && collect(c, node->b, weight);
    } else if (node->op == (c->product ? SEW_OP_DIV : SEW_OP_SUB)) {
        collected = collect(c, node->a, weight) && collect(c, node->b, other);
    } else if (node->op == SEW_OP_NEG && c->product) {
        add_part(c, -1, weight);
        collected = collect(c, node->a, weight);
    } else if (node->op == SEW_OP_NEG) {
        collected = collect(c, node->a, other);
    } else if (c->product && node->op == SEW_OP_POWER && node->power <= MAX_VISITS) {
        mpq_set_si(other, (long)node->power, 1);
        mpq_mul(other, other, weight);
        collected = collect(c, node->a, other);
    } else if (!c->product && node->op == SEW_OP_MUL &&
               (is_small_rational(a) || is_small_rational(b))) {
        mpq_mul(other, weight, a->variable ? b->rational : a->rational);
        collected = collect(c, a->variable ? node->a : node->b, other);
    } else if (!c->product && node->op == SEW_OP_DIV && is_small_rational(b)) {
        mpq_div(other, weight, b->rational);
        collected = collect(c, node->a, other);
    } else {
        add_part(c, index, weight);
    }
    mpq_clear(other);
    return collected;
}

static bool is_plainly_nonzero(const sew_node *node) {
    return node->a < 0 && !sew_node_equals(node, 0);
}

/* Whether a node is sure not to be constant, so that u / u is 1 and not 0 / 0 everywhere. */
static bool varies(const sew_node *nodes, int index, int depth) {
    const sew_node *node = &nodes[index];
    if (node->op == SEW_OP_VARIABLE || !node->variable || depth == 0) {
        return node->op == SEW_OP_VARIABLE;
    }
    if (node->b < 0) {
        bool may_be_one = sew_node_calls(node, SEW_HYP1F1) || sew_node_calls(node, SEW_HYP2F1);
        return !may_be_one && varies(nodes, node->a, depth - 1);
    }
    bool first = nodes[node->a].variable;
    const sew_node *other = &nodes[first ? node->b : node->a];
    bool shifts = node->op == SEW_OP_ADD || node->op == SEW_OP_SUB;
    return !other->variable && (shifts || is_plainly_nonzero(other)) &&
           varies(nodes, first ? node->a : node->b, depth - 1);
}

static bool is_constant_part(const combination *c, int k) {
    return c->parts[k].node < 0 || !c->nodes[c->parts[k].node].variable;
}

static bool variable_cancels(const combination *c) {
    for (int k = 0; k < c->count; k++) {
        int node = c->parts[k].node;
        bool cancels = mpq_sgn(c->parts[k].weight) == 0;
        /* A constant that may have no value, or may be zero, must not vanish. */
        bool harmless = is_constant_part(c, k)
                            ? !cancels || node < 0 || c->nodes[node].a < 0
                            : cancels && (!c->product || varies(c->nodes, node, MAX_DEPTH));
        if (!harmless) {
            return false;
        }
    }
    return true;
}

static int build_constant(sew_builder *builder, combination *c) {
    int result = sew_build_integer(builder, c->product);
    for (int k = 0; k < c->count; k++) {
        if (mpq_sgn(c->parts[k].weight) != 0) {
            int node = c->parts[k].node < 0 ? sew_build_integer(builder, -1) : c->parts[k].node;
            int weight = sew_build_rational(builder, c->parts[k].weight);
            result =
                c->product
                    ? sew_build_product(builder, result, sew_build_power(builder, node, weight))
                    : sew_build_sum(builder, result, sew_build_product(builder, weight, node));
        }
    }
    return result;
}

int sew_build_cancelled(sew_builder *builder, int node) {
    const sew_node *nodes = builder->nodes;
    if (node >= 0 && nodes[node].op == SEW_OP_DIV && sew_node_equals(&nodes[nodes[node].a], 0) &&
        varies(nodes, nodes[node].b, MAX_DEPTH)) {
        return nodes[node].a;
    }
    if (node < 0 || !nodes[nodes[node].a].variable || !nodes[nodes[node].b].variable) {
        return node;
    }
    combination c = {.nodes = nodes,
                     .product = nodes[node].op == SEW_OP_MUL || nodes[node].op == SEW_OP_DIV};
    mpq_t one;
    mpq_init(one);
    mpq_set_si(one, 1, 1);
    int result =
        collect(&c, node, one) && variable_cancels(&c) ? build_constant(builder, &c) : node;
    mpq_clear(one);
    for (int k = 0; k < c.count; k++) {
        mpq_clear(c.parts[k].weight);
    }
    return result;
}
