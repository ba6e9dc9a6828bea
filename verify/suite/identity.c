#include "verify/suite/identity.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "src/formula/problem.h"
#include "verify/cli/json.h"
#include "verify/cli/values.h"

typedef struct {
    char *question;
    const char *name;
    size_t index;
    bool matched;
} identity;

typedef struct {
    identity *items;
    size_t count;
} identities;

static void write_nodes(FILE *out, const sew_formula *formula) {
    for (int i = 0; i < formula->count; i++) {
        const sew_node *node = &formula->nodes[i];
        fprintf(out, " %d(%d,%d", (int)node->op, node->a, node->b);
        if (node->op == SEW_OP_RATIONAL) {
            gmp_fprintf(out, ",%Qd", node->rational);
        } else if (node->op == SEW_OP_POWER) {
            fprintf(out, ",%lld", (long long)node->power);
        } else if (node->op == SEW_OP_CALL) {
            const sew_function_info *function = sew_function_lookup(node->function);
            fprintf(out, ",%s", function->name);
            for (int k = 0; k < function->parameter_count; k++) {
                fprintf(out, ",%d", node->parameters[k]);
            }
        }
    }
    fprintf(out, " = %d at %d", formula->root, formula->point);
}

/* The parsed form, so that a change of spelling is no change; the text of what does not parse. */
static sew_status write_function(FILE *out, const json_t *record, sew_error *error) {
    const json_t *let = json_object_get(record, "let");
    const char *formula = sew_text_of(record, "formula");
    const char *at = json_string_value(json_object_get(record, "at"));
    sew_words bindings = {0};
    sew_status status = SEW_OK;
    for (size_t i = 0; status == SEW_OK && i < json_array_size(let); i++) {
        const char *binding = json_string_value(json_array_get(let, i));
        status = sew_words_append(&bindings, binding ? binding : "", error);
    }
    sew_problem *problem = NULL;
    if (sew_problem_from_formula(&problem, formula, at, bindings.items, bindings.count, NULL) ==
        SEW_OK) {
        write_nodes(out, &problem->formula);
    } else {
        fprintf(out, "\n%s\n%s\n", formula, at ? at : "0");
        json_dumpf(let, out, 0);
    }
    sew_problem_free(problem);
    free(bindings.items);
    return status;
}

static sew_status identify(identity *made, const json_t *record, sew_error *error) {
    const char *symbol = strrchr(sew_text_of(record, "plugin"), ':');
    size_t size = 0;
    FILE *out = open_memstream(&made->question, &size);
    if (!out) {
        return sew_out_of_memory(error);
    }
    made->name = sew_text_of(record, "name");
    fprintf(out, "%.0f%s", sew_number_of(record, "order"), symbol ? symbol : "");
    sew_status status = write_function(out, record, error);
    return fclose(out) == 0 ? status : sew_out_of_memory(error);
}

static int compare_identities(const identity *a, const identity *b, bool by_name) {
    int order = strcmp(a->question, b->question);
    return order == 0 && by_name ? strcmp(a->name, b->name) : order;
}

static int in_order(const void *first, const void *second) {
    const identity *a = first;
    const identity *b = second;
    int order = compare_identities(a, b, true);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static sew_status identify_all(identities *all, const json_t *cases, sew_error *error) {
    all->items = calloc(json_array_size(cases) + 1, sizeof *all->items);
    if (!all->items) {
        return sew_out_of_memory(error);
    }
    all->count = json_array_size(cases);
    for (size_t i = 0; i < all->count; i++) {
        all->items[i].index = i;
        sew_status status = identify(&all->items[i], json_array_get(cases, i), error);
        if (status != SEW_OK) {
            return status;
        }
    }
    qsort(all->items, all->count, sizeof *all->items, in_order);
    return SEW_OK;
}

static void pair_off(size_t *partners, identities *old, identities *new, bool by_name) {
    for (size_t i = 0, k = 0; i < old->count && k < new->count;) {
        identity *a = &old->items[i];
        identity *b = &new->items[k];
        int order = compare_identities(a, b, by_name);
        if (a->matched || (!b->matched && order < 0)) {
            i++;
        } else if (b->matched || order > 0) {
            k++;
        } else {
            partners[a->index] = b->index;
            a->matched = b->matched = true;
        }
    }
}

static void clear_identities(identities *all) {
    for (size_t i = 0; i < all->count; i++) {
        free(all->items[i].question);
    }
    free(all->items);
}

sew_status sew_match_cases(size_t *partners, const json_t *old_cases, const json_t *new_cases,
                           sew_error *error) {
    identities old = {0};
    identities new = {0};
    sew_status status = identify_all(&old, old_cases, error);
    if (status == SEW_OK) {
        status = identify_all(&new, new_cases, error);
    }
    if (status == SEW_OK) {
        for (size_t i = 0; i < old.count; i++) {
            partners[i] = SEW_NO_PARTNER;
        }
        pair_off(partners, &old, &new, true);
        pair_off(partners, &old, &new, false);
    }
    clear_identities(&old);
    clear_identities(&new);
    return status;
}
