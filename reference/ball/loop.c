#include "reference/ball/loop.h"

#include <stdlib.h>

#include "src/base/status.h"

/* Whether a node's last value may be its first one times `sign`. */
static bool may_close(acb_t first, const sew_walker *walker, int node, int sign) {
    (sign > 0 ? acb_set : acb_neg)(first, walker->first_values + node);
    return acb_overlaps(first, sew_ball_node(walker->evaluator, node));
}

static bool sheet_returned(const sew_walker *walker, size_t k, bool after_root) {
    int at = sew_ball_sheet_node(walker->evaluator, k);
    const sew_node *node = &sew_walker_formula(walker)->nodes[at];
    sew_branch first = walker->first_sheets[k].branch;
    sew_sheet last = walker->sheets[k];
    acb_t scratch;
    acb_init(scratch);
    bool negated = after_root && may_close(scratch, walker, node->a, -1);
    acb_clear(scratch);
    if (negated) {
        return sew_function_lookup(node->function)->parity == SEW_ODD && first.turns == 0 &&
               last.branch.turns == 0 && !sew_branch_is_cut(node->function, last.gate) &&
               !sew_branch_is_cut(node->function, walker->first_sheets[k].gate);
    }
    /* If the sides differ, one of the two balls meets the axis; a gate of 0 may be no gate. */
    int64_t gate = last.gate != 0 ? last.gate : walker->first_sheets[k].gate;
    return (last.branch.side == first.side ||
            sew_branch_cross(&last.branch, node->function, gate)) &&
           last.branch.turns == first.turns && last.branch.flipped == first.flipped;
}

/* Marks the nodes that depend on a sign-free root. */
static void mark_after_roots(bool *after, const sew_formula *formula) {
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        after[k] =
            node->sign_free || (node->a >= 0 && after[node->a]) || (node->b >= 0 && after[node->b]);
    }
}

/* A node that may come back with either sign has to give the same count for both. */
static bool close_tally(int64_t *count, const sew_walker *walker, int g, bool after_root) {
    const sew_guard *guard = &sew_walker_formula(walker)->guards[g];
    acb_t first;
    acb_init(first);
    int found = 0;
    bool agreed = true;
    for (int sign = 1; sign >= (after_root ? -1 : 1); sign -= 2) {
        sew_tally tally = walker->tallies[g];
        if (may_close(first, walker, guard->node, sign)) {
            agreed = agreed && sew_tally_advance(&tally, guard->set, first);
            sew_tally_to(&tally, sign * walker->first_tallies[g].side);
            agreed =
                agreed && llabs(tally.count) < SEW_MAX_TALLY && (!found || *count == tally.count);
            *count = tally.count;
            found++;
        }
    }
    acb_clear(first);
    return found > 0 && agreed;
}

static sew_status close_loop(sew_walker *walker, sew_error *error) {
    const sew_formula *formula = sew_walker_formula(walker);
    bool *after_root = calloc((size_t)formula->count, sizeof *after_root);
    if (!after_root) {
        return sew_out_of_memory(error);
    }
    mark_after_roots(after_root, formula);
    bool *returned = walker->returned;
    size_t sheet = 0;
    int g = 0;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        returned[k] = (node->a < 0 || returned[node->a]) && (node->b < 0 || returned[node->b]);
        if (sheet < sew_ball_sheet_count(walker->evaluator) &&
            sew_ball_sheet_node(walker->evaluator, sheet) == k) {
            returned[k] = returned[k] &&
                          (node->sign_free || sheet_returned(walker, sheet, after_root[node->a]));
            sheet++;
        }
        for (; g < formula->guard_count && formula->guards[g].node == k; g++) {
            walker->counted[g] = close_tally(&walker->counts[g], walker, g, after_root[k]);
            returned[k] = returned[k] && walker->counted[g];
        }
    }
    free(after_root);
    return SEW_OK;
}

sew_status sew_walker_loop(sew_track *tracks, sew_walker *walker, const sew_path *paths,
                           size_t count, sew_error *error) {
    sew_ball_evaluator *evaluator = walker->evaluator;
    const sew_formula *formula = sew_walker_formula(walker);
    for (int g = 0; g < formula->guard_count; g++) {
        walker->tallies[g] = (sew_tally){0};
    }
    for (size_t k = 0; k < sew_ball_sheet_count(evaluator); k++) {
        acb_indeterminate(walker->hulls + k);
    }
    walker->counting = true;
    /* A condition may speak of the first values. */
    bool (*condition)(const sew_walker *, const acb_t, const void *) = walker->condition;
    walker->condition = NULL;
    sew_status status = sew_walker_stand(walker, paths, error);
    walker->condition = condition;
    for (int g = 0; g < formula->guard_count; g++) {
        walker->first_tallies[g] = walker->tallies[g];
    }
    sew_ball_sheets_copy(walker->first_sheets, evaluator, walker->sheets);
    _acb_vec_set(walker->first_values, sew_ball_node(evaluator, 0), formula->count);
    for (size_t k = 0; k < count && status == SEW_OK; k++) {
        status = sew_walker_follow(tracks ? tracks + k : NULL, walker, paths + k, 0, error);
    }
    status = status == SEW_OK ? sew_walker_stand(walker, paths, error) : status;
    walker->counting = false;
    return status == SEW_OK ? close_loop(walker, error) : status;
}

sew_status sew_walker_square(sew_walker *walker, const acb_t centre, double radius,
                             sew_error *error) {
    sew_path sides[4];
    for (int k = 0; k < 4; k++) {
        sides[k] = sew_path_square_side(centre, radius, k);
    }
    return sew_walker_loop(NULL, walker, sides, 4, error);
}

bool sew_walker_matches(const sew_walker *walker, const int64_t *hits, bool cancels) {
    const sew_formula *formula = sew_walker_formula(walker);
    for (int g = 0; g < formula->guard_count; g++) {
        bool back = cancels ? walker->counted[g] : walker->returned[formula->guards[g].node];
        if (!back || walker->counts[g] != hits[g]) {
            return false;
        }
    }
    return true;
}

bool sew_walker_is_clear(sew_place *place, const sew_walker *walker, size_t sheet) {
    int at = sew_ball_sheet_node(walker->evaluator, sheet);
    sew_function function = sew_walker_formula(walker)->nodes[at].function;
    sew_sheet whole = walker->first_sheets[sheet];
    return sew_ball_place(place, sew_function_lookup(function)->singular, walker->hulls + sheet) &&
           sew_sheet_advance(&whole, function, *place) &&
           !sew_sheet_overhangs(whole, function, *place);
}
