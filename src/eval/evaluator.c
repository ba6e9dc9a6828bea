#include "src/eval/evaluator.h"

#include <stdlib.h>

#include "src/base/status.h"

static bool has_heading(const sew_node *node) {
    return node->op == SEW_OP_CALL && node->multivalued && node->variable;
}

void sew_mark_operands(bool *marked, const sew_formula *formula) {
    for (int k = formula->count - 1; k >= 0; k--) {
        const sew_node *node = &formula->nodes[k];
        if (marked[k] && node->a >= 0) {
            marked[node->a] = true;
        }
        if (marked[k] && node->b >= 0) {
            marked[node->b] = true;
        }
    }
}

static void compile(sew_evaluator *evaluator, bool *guarded) {
    const sew_formula *formula = evaluator->formula;
    for (int k = 0; k < formula->guard_count; k++) {
        guarded[formula->guards[k].node] = true;
    }
    sew_mark_operands(guarded, formula);
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        evaluator->heading_of[k] = has_heading(node) ? evaluator->heading_count++ : -1;
        evaluator->calls[k] = (sew_call){.function = node->function, .branch.side = 1};
        if (!node->variable) {
            continue;
        }
        evaluator->whole.steps[evaluator->whole.count++] = (struct sew_step){k, true};
        if (guarded[k] || (has_heading(node) && !node->sign_free)) {
            evaluator->guards.steps[evaluator->guards.count++] = (struct sew_step){k, guarded[k]};
        }
    }
}

sew_status sew_evaluator_init(sew_evaluator *evaluator, const sew_problem *problem,
                              sew_error *error) {
    size_t count = (size_t)problem->formula.count;
    *evaluator = (sew_evaluator){.problem = problem,
                                 .formula = &problem->formula,
                                 .rough = calloc(count, sizeof(sew_rough)),
                                 .fine = calloc(count, sizeof(sew_fine)),
                                 .calls = calloc(count, sizeof(sew_call)),
                                 .heading_of = calloc(count, sizeof(int)),
                                 .whole.steps = calloc(count, sizeof(struct sew_step)),
                                 .guards.steps = calloc(count, sizeof(struct sew_step)),
                                 .hardware = true};
    bool *guarded = calloc(count, sizeof *guarded);
    bool allocated = guarded && evaluator->rough && evaluator->fine && evaluator->calls &&
                     evaluator->heading_of && evaluator->whole.steps && evaluator->guards.steps;
    if (allocated) {
        compile(evaluator, guarded);
    } else {
        sew_evaluator_clear(evaluator);
    }
    free(guarded);
    return allocated ? SEW_OK : sew_out_of_memory(error);
}

void sew_evaluator_clear(sew_evaluator *evaluator) {
    free(evaluator->rough);
    free(evaluator->fine);
    free(evaluator->calls);
    free(evaluator->heading_of);
    free(evaluator->whole.steps);
    free(evaluator->guards.steps);
    *evaluator = (sew_evaluator){0};
}

bool sew_cursor_init(sew_cursor *cursor, const sew_evaluator *evaluator) {
    *cursor = (sew_cursor){0, calloc((size_t)evaluator->heading_count + 1, sizeof(sew_heading))};
    return cursor->headings != NULL;
}

void sew_cursor_copy(sew_cursor *copy, const sew_cursor *cursor, const sew_evaluator *evaluator) {
    copy->w = cursor->w;
    for (int k = 0; k < evaluator->heading_count; k++) {
        copy->headings[k] = cursor->headings[k];
    }
}

bool sew_cursor_same_sheets(const sew_cursor *a, const sew_cursor *b,
                            const sew_evaluator *evaluator) {
    for (int k = 0; k < evaluator->formula->count; k++) {
        const sew_node *node = &evaluator->formula->nodes[k];
        if (!has_heading(node) || node->sign_free) {
            continue;
        }
        sew_heading mine = a->headings[evaluator->heading_of[k]];
        sew_heading other = b->headings[evaluator->heading_of[k]];
        /* On the axis, one branch can be written from either side. */
        if (mine.branch.side != other.branch.side) {
            sew_point_set set = sew_function_lookup(node->function)->singular;
            sew_branch_cross(&mine.branch, node->function,
                             sew_locus_crossing(set, mine.locus, other.locus));
        }
        if (mine.branch.turns != other.branch.turns ||
            mine.branch.flipped != other.branch.flipped) {
            return false;
        }
    }
    return true;
}

void sew_cursor_clear(sew_cursor *cursor) {
    free(cursor->headings);
    cursor->headings = NULL;
}
