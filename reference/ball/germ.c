/* From the oracle's answer at the point to sheets that a walk can start from. */
#include <math.h>
#include <stdlib.h>

#include "reference/ball/cancel.h"
#include "src/base/array.h"
#include "src/base/status.h"
#include "src/domain/oracle.h"

enum { MAX_PRECISION = 1 << 13 };

/* The gates are guesses from doubles, which settle_on_square checks. A sign-free root gets no side,
 * and starts from its principal value wherever it is first evaluated. */
static void from_bearings(sew_sheet *sheets, const sew_ball_evaluator *evaluator,
                          const sew_bearing *bearings) {
    const sew_node *nodes = sew_ball_problem(evaluator)->formula.nodes;
    acb_t u;
    acb_init(u);
    for (size_t k = 0; k < sew_ball_sheet_count(evaluator); k++) {
        int node = sew_ball_sheet_node(evaluator, k);
        sheets[k] = (sew_sheet){{0, false, 0}, 0};
        if (!nodes[node].sign_free) {
            const sew_bearing *bearing = &bearings[node];
            sew_point_set set = sew_function_lookup(nodes[node].function)->singular;
            double along = set.imaginary ? bearing->argument.im : bearing->argument.re;
            double heading = set.imaginary ? bearing->offset.im : bearing->offset.re;
            along += bearing->winding == 0 ? 0 : copysign(bearing->winding > 0 ? 0.25 : 2, heading);
            sew_place place;
            acb_set_d_d(u, set.imaginary ? 0 : along, set.imaginary ? along : 0);
            sew_ball_place(&place, set, u);
            sheets[k] = (sew_sheet){bearing->branch, place.interval};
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

/* Within an eighth of a turn of its first term, an argument crosses the axis in the gate or not at
 * all on its way from there. */
static bool starts_as_foretold(const sew_walker *walker, size_t sheet, const sew_germ *germ,
                               const sew_bearing *bearing) {
    acb_t offset, first;
    acb_init(offset);
    acb_init(first);
    sew_walker_first_offset(offset, walker, sheet, germ->hits);
    acb_set_d_d(first, bearing->offset.re, bearing->offset.im);
    acb_div(offset, offset, first, MAG_BITS);
    arb_abs(acb_imagref(offset), acb_imagref(offset));
    arb_mul_2exp_si(acb_imagref(offset), acb_imagref(offset), 1);
    bool near = arb_gt(acb_realref(offset), acb_imagref(offset));
    acb_clear(offset);
    acb_clear(first);
    return near;
}

/* By the maximum principle each argument stays in the hull of its values on the rim. If that has
 * no singular point, and meets the axis in the gate alone, the sheet holds on the whole square. */
static bool hulls_confirm(sew_germ *germ, const sew_walker *walker, const sew_bearing *bearings) {
    const sew_node *nodes = sew_ball_problem(walker->evaluator)->formula.nodes;
    bool confirmed = true;
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator) && confirmed; k++) {
        int node = sew_ball_sheet_node(walker->evaluator, k);
        sew_sheet *sheet = &germ->sheets[k];
        sew_place place;
        if (nodes[node].sign_free) {
            continue;
        }
        if (bearings[node].winding != 0) {
            confirmed = starts_as_foretold(walker, k, germ, &bearings[node]);
        } else if (!sew_walker_is_clear(&place, walker, k) || place.side == -sheet->branch.side) {
            confirmed = false;
        } else if (place.side == 0 && place.interval != sheet->gate) {
            sheet->gate = place.interval;
            confirmed = false;
        }
    }
    return confirmed;
}

/* Where a branch point cancels, the sheets hold on the positive axis, so the walk starts there. */
static sew_status walk_round(const sew_germ *germ, sew_walker *walker, sew_error *error) {
    double r = germ->radius;
    const sew_path sides[] = {{.from = {r, 0}, .to = {r, r}},
                              {.from = {r, r}, .to = {-r, r}},
                              {.from = {-r, r}, .to = {-r, -r}},
                              {.from = {-r, -r}, .to = {r, -r}},
                              {.from = {r, -r}, .to = {r, 0}}};
    acb_t zero;
    acb_init(zero);
    sew_ball_sheets_copy(walker->sheets, walker->evaluator, germ->sheets);
    sew_status status = germ->laps == 0
                            ? sew_walker_square(walker, zero, r, error)
                            : sew_walker_laps_like_powers(walker, sides, SEW_COUNT_OF(sides),
                                                          germ->laps, zero, germ->hits, error);
    acb_clear(zero);
    return status;
}

static sew_status settle_on_square(sew_germ *germ, sew_walker *walker, const sew_bearing *bearings,
                                   double reach, sew_error *error) {
    germ->radius = reach;
    for (int attempt = 0; germ->radius > 1e-300; attempt++) {
        sew_status status = walk_round(germ, walker, error);
        if (status != SEW_OK && !walker->blocked) {
            return status;
        }
        if (status == SEW_OK && sew_walker_matches(walker, germ->hits, germ->laps > 0) &&
            hulls_confirm(germ, walker, bearings)) {
            if (germ->laps > 0) {
                sew_ball_sheets_copy(germ->sheets, walker->evaluator, walker->first_sheets);
            }
            return SEW_OK;
        }
        germ->radius = ldexp(germ->radius, -1 - attempt * attempt / 4);
    }
    return SEW_FAIL(error, SEW_UNDECIDED, "removable",
                    "the point is a removable one, but no neighbourhood of it could be proved "
                    "free of other singular points");
}

static sew_status settle(sew_germ *germ, sew_ball_evaluator *evaluator, const sew_bearing *bearings,
                         double reach, const sew_limits *limits, sew_error *error) {
    bool hit = false;
    for (int g = 0; g < sew_ball_problem(evaluator)->formula.guard_count; g++) {
        hit = hit || germ->hits[g] != 0;
    }
    sew_walker walker;
    sew_status status = sew_walker_init(&walker, evaluator, limits, error);
    if (status == SEW_OK && (hit || !settle_at_point(germ, &walker))) {
        status = settle_on_square(germ, &walker, bearings, reach, error);
    }
    sew_walker_clear(&walker);
    return status;
}

sew_status sew_germ_init(sew_germ *germ, sew_ball_evaluator *evaluator, double reach,
                         const sew_limits *limits, sew_error *error) {
    const sew_problem *problem = sew_ball_problem(evaluator);
    int64_t *hits = calloc((size_t)problem->formula.guard_count + 1, sizeof *hits);
    *germ = (sew_germ){0, sew_ball_sheets_new(evaluator, NULL), hits, 0};
    sew_bearing *bearings = calloc((size_t)problem->formula.count, sizeof *bearings);
    sew_status status = germ->sheets && hits && bearings ? SEW_OK : sew_out_of_memory(error);
    if (status == SEW_OK && sew_problem_has_formula(problem)) {
        int cut_node = -1;
        status = sew_oracle_germ(hits, &germ->laps, bearings, &cut_node, problem, limits, error);
        if (status == SEW_OK) {
            from_bearings(germ->sheets, evaluator, bearings);
            status = settle(germ, evaluator, bearings, reach, limits, error);
        }
    }
    free(bearings);
    if (status != SEW_OK) {
        sew_germ_clear(germ);
    }
    return status;
}

/* Within the square, f is the same whichever way round the point it is reached. */
static sew_status go_round_to(sew_walker *walker, double radius, sew_complex target,
                              sew_error *error) {
    sew_complex start = {radius, 0}, knee = {0, copysign(radius, target.im)};
    sew_status status = SEW_OK;
    if (target.re < 0) {
        status = sew_walker_follow(NULL, walker, &(sew_path){.from = start, .to = knee}, 0, error);
        start = knee;
    }
    return status == SEW_OK
               ? sew_walker_follow(NULL, walker, &(sew_path){.from = start, .to = target}, 0, error)
               : status;
}

sew_status sew_germ_leave(sew_walker *walker, const sew_germ *germ, sew_complex target,
                          sew_error *error) {
    double extent = fmax(fabs(target.re), fabs(target.im));
    double exit = extent <= germ->radius ? 1 : 0.99 * germ->radius / extent;
    sew_ball_sheets_copy(walker->sheets, walker->evaluator, germ->sheets);
    sew_status status = SEW_OK;
    if (germ->laps > 0) {
        exit = ldexp(1, ilogb(exit)); /* so that the place is a pair of doubles */
        status = go_round_to(walker, germ->radius,
                             (sew_complex){exit * target.re, exit * target.im}, error);
    }
    return status == SEW_OK
               ? sew_walker_follow(NULL, walker, &(sew_path){.to = target}, exit, error)
               : status;
}

void sew_germ_clear(sew_germ *germ) {
    free(germ->sheets);
    free(germ->hits);
    *germ = (sew_germ){0};
}
