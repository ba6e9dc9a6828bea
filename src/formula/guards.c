#include "src/formula/guards.h"

#include <stdlib.h>

#include "src/base/status.h"

static void add_guard(sew_formula *formula, int node, sew_point_set set, int owner,
                      sew_guard_kind kind) {
    if (set.kind != SEW_SET_EMPTY) {
        formula->guards[formula->guard_count++] = (sew_guard){node, set, owner, kind};
    }
}

static void pass_on(int *zero_owner, int node, int owner) {
    if (zero_owner[node] < 0 || owner < zero_owner[node]) {
        zero_owner[node] = owner;
    }
}

/* The zeros of node `index` are poles of its zero_owner: hands them to its factors, or guards
 * them. */
static void guard_zeros(sew_formula *formula, int *zero_owner, int index) {
    const sew_node *node = &formula->nodes[index];
    const sew_function_info *info = sew_function_lookup(node->function);
    bool known = node->op == SEW_OP_CALL && info->zeros_known;
    int owner = zero_owner[index];
    if (node->op == SEW_OP_MUL) {
        pass_on(zero_owner, node->a, owner);
        pass_on(zero_owner, node->b, owner);
    } else if (node->op == SEW_OP_NEG || node->op == SEW_OP_POWER || node->op == SEW_OP_DIV ||
               (known && info->zeros.kind == SEW_SET_ZERO)) {
        pass_on(zero_owner, node->a, owner);
    } else if (known) {
        add_guard(formula, node->a, info->zeros, owner, SEW_GUARD_POLE);
    } else {
        add_guard(formula, index, (sew_point_set){SEW_SET_ZERO, false}, owner, SEW_GUARD_POLE);
    }
}

static int compare_places(const sew_guard *x, const sew_guard *y) {
    if (x->node != y->node) {
        return x->node - y->node;
    }
    return 2 * ((int)x->set.kind - (int)y->set.kind) + (x->set.imaginary - y->set.imaginary);
}

/* At one place, branch guards come first. */
static int compare_guards(const void *first, const void *second) {
    const sew_guard *x = first, *y = second;
    int order = compare_places(x, y);
    if (order != 0) {
        return order;
    }
    return x->kind != y->kind ? (int)y->kind - (int)x->kind : x->owner - y->owner;
}

static void sort_and_merge(sew_formula *formula) {
    sew_guard *guards = formula->guards;
    qsort(guards, (size_t)formula->guard_count, sizeof *guards, compare_guards);
    int kept = 0;
    for (int k = 0; k < formula->guard_count; k++) {
        if (kept == 0 || guards[k].kind == SEW_GUARD_BRANCH ||
            compare_places(&guards[kept - 1], &guards[k]) != 0) {
            guards[kept++] = guards[k];
        }
    }
    formula->guard_count = kept;
}

/* From the root down, so that a node is reached after all that divide by it. */
static void collect(sew_formula *formula, int *zero_owner) {
    for (int k = formula->root; k >= 0; k--) {
        const sew_node *node = &formula->nodes[k];
        if (!node->variable) {
            continue;
        }
        if (zero_owner[k] >= 0) {
            guard_zeros(formula, zero_owner, k);
        }
        if (node->op == SEW_OP_DIV) {
            pass_on(zero_owner, node->b, k);
        } else if (node->op == SEW_OP_CALL && !node->sign_free) {
            add_guard(formula, node->a, sew_call_singular_set(formula->nodes, node), k,
                      node->multivalued ? SEW_GUARD_BRANCH : SEW_GUARD_POLE);
        }
    }
}

sew_status sew_find_guards(sew_formula *formula, sew_error *error) {
    size_t count = (size_t)formula->count;
    int *zero_owner = malloc(count * sizeof *zero_owner);
    formula->guards = calloc(2 * count, sizeof *formula->guards); /* zeros, and singular points */
    if (!zero_owner || !formula->guards) {
        free(zero_owner);
        return sew_out_of_memory(error);
    }
    for (size_t k = 0; k < count; k++) {
        zero_owner[k] = -1;
    }
    sew_status status = sew_find_sign_free_roots(zero_owner, formula, error);
    if (status == SEW_OK) {
        collect(formula, zero_owner);
        sort_and_merge(formula);
    }
    free(zero_owner);
    return status;
}
