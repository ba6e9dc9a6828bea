/* Which square roots can change sign and leave the formula as it is. One pass over the nodes tries
 * 64 roots, a bit for each. */
#include <stdlib.h>

#include "src/base/status.h"
#include "src/formula/guards.h"

enum { BATCH = 64 };

static sew_parity parity_of_call(const sew_node *nodes, const sew_node *call) {
    bool bessel = call->function == SEW_BESSEL_J || call->function == SEW_BESSEL_I;
    if (bessel && sew_node_is_integer(&nodes[call->parameters[0]])) {
        return mpz_odd_p(mpq_numref(nodes[call->parameters[0]].rational)) ? SEW_ODD : SEW_EVEN;
    }
    return sew_function_lookup(call->function)->parity;
}

/* The roots in which a node is odd. Those in which it is neither odd nor even join `mixed`. */
static uint64_t odd_roots(uint64_t *mixed, const sew_node *nodes, const sew_node *node,
                          const uint64_t *odd) {
    uint64_t a = node->a >= 0 ? odd[node->a] : 0, b = node->b >= 0 ? odd[node->b] : 0;
    switch (node->op) {
    case SEW_OP_ADD:
    case SEW_OP_SUB:
        *mixed |= a ^ b;
        return a;
    case SEW_OP_POWER:
        return node->power % 2 ? a : 0;
    case SEW_OP_CALL: {
        sew_parity parity = parity_of_call(nodes, node);
        *mixed |= parity == SEW_NO_PARITY ? a : 0;
        return parity == SEW_ODD ? a : 0;
    }
    default:
        return a ^ b;
    }
}

static void try_roots(int *zero_owner, sew_formula *formula, uint64_t *odd, const int *roots,
                      int count) {
    sew_node *nodes = formula->nodes;
    uint64_t mixed = 0;
    int through[BATCH] = {0}; /* a call with other sheets that is odd in the root; 0 is no call */
    for (int k = 0, next = 0; k < formula->count; k++) {
        odd[k] = odd_roots(&mixed, nodes, &nodes[k], odd);
        for (int j = 0; nodes[k].multivalued && odd[k] && j < count; j++) {
            through[j] = odd[k] >> j & 1 ? k : through[j];
        }
        if (next < count && k == roots[next]) {
            odd[k] |= UINT64_C(1) << next++;
        }
    }
    mixed |= odd[formula->root];
    for (int j = 0; j < count; j++) {
        sew_node *root = &nodes[roots[j]];
        root->sign_free = !(mixed >> j & 1);
        if (root->sign_free && through[j]) {
            zero_owner[root->a] = through[j];
        }
    }
}

sew_status sew_find_sign_free_roots(int *zero_owner, sew_formula *formula, sew_error *error) {
    uint64_t *odd = calloc((size_t)formula->count, sizeof *odd);
    if (!odd) {
        return sew_out_of_memory(error);
    }
    int roots[BATCH], count = 0;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        if (node->variable && node->op == SEW_OP_CALL && node->function == SEW_SQRT) {
            roots[count++] = k;
        }
        if (count == BATCH || (count > 0 && k == formula->count - 1)) {
            try_roots(zero_owner, formula, odd, roots, count);
            count = 0;
        }
    }
    free(odd);
    return SEW_OK;
}
