/* From the oracle's answer at the point to sheets that a walk can start from. */
#include <math.h>
#include <stdlib.h>

#include "reference/ball/loop.h"
#include "src/base/status.h"
#include "src/domain/oracle.h"

enum { MAX_PRECISION = 1 << 13 };

static bool is_at_branch_point(const sew_formula *formula, const int64_t *hits, int node) {
    for (int g = 0; g < formula->guard_count; g++) {
        if (formula->guards[g].owner == node && formula->guards[g].kind == SEW_GUARD_BRANCH) {
            return hits[g] != 0;
        }
    }
    return false;
}

/* The gates are guesses from doubles, which settle_on_square checks. A call whose sheet does not
 * matter gets no side, and starts from its principal value wherever it is first evaluated. */
static void from_bearings(sew_sheet *sheets, const sew_ball_evaluator *evaluator,
                          const sew_bearing *bearings, const int64_t *hits) {
    const sew_formula *formula = &sew_ball_problem(evaluator)->formula;
    const sew_node *nodes = formula->nodes;
    acb_t u;
    acb_init(u);
    for (size_t k = 0; k < sew_ball_sheet_count(evaluator); k++) {
        int node = sew_ball_sheet_node(evaluator, k);
        sheets[k] = (sew_sheet){{0, false, 0}, 0};
        if (!nodes[node].sign_free && !is_at_branch_point(formula, hits, node)) {
            sew_point_set set = sew_function_lookup(nodes[node].function)->singular;
            sew_complex argument = bearings[node].argument;
            sew_place place;
            acb_set_d_d(u, set.imaginary ? 0 : argument.re, set.imaginary ? argument.im : 0);
            sew_ball_place(&place, set, u);
            sheets[k] = (sew_sheet){bearings[node].branch, place.interval};
        }
    }
    acb_clear(u);
}

static bool settle_at_point(sew_germ *germ, sew_walker *walker) {
    const sew_formula *formula = &sew_ball_problem(walker->evaluator)->formula;
    acb_t zero;
    acb_init(zero);
    bool clear = false;
    for (slong precision = 64; precision <= MAX_PRECISION && !clear; precision *= 2) {
        clear = sew_ball_survey(walker->sheets, walker->evaluator, germ->sheets, zero, precision);
        for (int g = 0; g < formula->guard_count && clear; g++) {
            sew_place place;
            clear = sew_ball_place(&place, formula->guards[g].set,
                                   sew_ball_node(walker->evaluator, formula->guards[g].node));
        }
    }
    acb_clear(zero);
    if (clear) {
        sew_ball_sheets_copy(germ->sheets, walker->evaluator, walker->sheets);
    }
    return clear;
}

/* By the maximum principle each argument stays in the hull of its values on the rim. If that has
 * no singular point, and meets the axis in the gate alone, the sheet holds on the whole square. */
static bool hulls_confirm(sew_sheet *sheets, const sew_walker *walker) {
    const sew_node *nodes = sew_ball_problem(walker->evaluator)->formula.nodes;
    bool confirmed = true;
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator) && confirmed; k++) {
        if (nodes[sew_ball_sheet_node(walker->evaluator, k)].sign_free) {
            continue;
        }
        sew_place place;
        sew_call_standing standing = sew_walker_standing(&place, walker, k);
        if (sheets[k].branch.side == 0) {
            confirmed = standing == SEW_CALL_CENTRAL;
        } else if (standing != SEW_CALL_CLEAR || place.side == -sheets[k].branch.side) {
            confirmed = false;
        } else if (place.side == 0 && place.interval != sheets[k].gate) {
            sheets[k].gate = place.interval;
            confirmed = false;
        }
    }
    return confirmed;
}

static sew_status settle_on_square(sew_germ *germ, sew_walker *walker, const int64_t *hits,
                                   double reach, sew_error *error) {
    acb_t zero;
    acb_init(zero);
    sew_status status = SEW_OK;
    germ->radius = reach;
    for (int attempt = 0; germ->radius > 1e-300; attempt++) {
        sew_ball_sheets_copy(walker->sheets, walker->evaluator, germ->sheets);
        status = sew_walker_square(walker, zero, germ->radius, error);
        if (status == SEW_OK
                ? sew_walker_matches(walker, hits) && hulls_confirm(germ->sheets, walker)
                : !walker->blocked) {
            acb_clear(zero);
            return status;
        }
        germ->radius = ldexp(germ->radius, -1 - attempt * attempt / 4);
    }
    acb_clear(zero);
    return SEW_FAIL(error, SEW_UNDECIDED, "removable",
                    "the point is a removable one, but no neighbourhood of it could be proved "
                    "free of other singular points");
}

static sew_status settle(sew_germ *germ, sew_ball_evaluator *evaluator, const int64_t *hits,
                         double reach, const sew_limits *limits, sew_error *error) {
    bool hit = false;
    for (int g = 0; g < sew_ball_problem(evaluator)->formula.guard_count; g++) {
        hit = hit || hits[g] != 0;
    }
    sew_walker walker;
    sew_status status = sew_walker_init(&walker, evaluator, limits, error);
    if (status == SEW_OK && (hit || !settle_at_point(germ, &walker))) {
        status = settle_on_square(germ, &walker, hits, reach, error);
    }
    sew_walker_clear(&walker);
    return status;
}

sew_status sew_germ_init(sew_germ *germ, sew_ball_evaluator *evaluator, double reach,
                         const sew_limits *limits, sew_error *error) {
    const sew_problem *problem = sew_ball_problem(evaluator);
    int64_t *hits = calloc((size_t)problem->formula.guard_count + 1, sizeof *hits);
    *germ = (sew_germ){0, sew_ball_sheets_new(evaluator, NULL), hits};
    sew_bearing *bearings = calloc((size_t)problem->formula.count, sizeof *bearings);
    sew_status status = germ->sheets && hits && bearings ? SEW_OK : sew_out_of_memory(error);
    if (status == SEW_OK && sew_problem_has_formula(problem)) {
        int cut_node = -1;
        status = sew_oracle_germ(hits, bearings, &cut_node, problem, limits, error);
        if (status == SEW_OK) {
            from_bearings(germ->sheets, evaluator, bearings, hits);
            status = settle(germ, evaluator, hits, reach, limits, error);
        }
    }
    free(bearings);
    if (status != SEW_OK) {
        sew_germ_clear(germ);
    }
    return status;
}

void sew_germ_clear(sew_germ *germ) {
    free(germ->sheets);
    free(germ->hits);
    *germ = (sew_germ){0};
}
