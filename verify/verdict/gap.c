/* The comparison of the contour with the best walk on the grid. */
#include <math.h>
#include <string.h>

#include "reference/weight/optimality.h"
#include "src/base/status.h"
#include "src/plan/inspect.h"
#include "verify/verdict/trial.h"

enum { DEFAULT_GRID = 51 };

/* The grid's many edges are not worth more than this. */
static const double NARROWEST_ON_GRID = 1e-6;

static double extent(const sew_contour *contour) {
    double most = contour->radius;
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        for (size_t k = 0; k < contour->loops[loop].count; k++) {
            sew_complex vertex = contour->loops[loop].vertices[k];
            most = fmax(most, fmax(fabs(vertex.re), fabs(vertex.im)));
        }
    }
    return most;
}

/* The grid that was searched; for a contour that came from none, the paper's choice round it. */
static sew_grid choose_grid(const sew_trial *trial) {
    const sew_result *result = &trial->report->result;
    const sew_options *options = &trial->request->options;
    sew_grid grid = {result->grid, result->side, !options->no_diagonals, SEW_WALK_EXACT};
    if (grid.size == 0) {
        grid.size = options->grid ? options->grid : DEFAULT_GRID;
        grid.side = options->side > 0 ? options->side : 3 * extent(&result->contour);
    }
    return grid;
}

static void report_gap(const sew_trial *trial, const mag_t rival, const mag_t least) {
    sew_optimality *optimality = &trial->report->optimality;
    long digits = sew_digits_for_width(fmax(trial->width, NARROWEST_ON_GRID));
    arb_t x;
    mag_t gap;
    arb_init(x);
    mag_init(gap);
    mag_div(gap, rival, least);
    arf_set_mag(arb_midref(x), gap);
    if (mag_cmp_2exp_si(gap, 0) < 0) {
        arb_one(x);
    }
    memcpy(optimality->gap, sew_figure_bounds(x, 1, digits).high, SEW_FIGURE_SIZE);
    arf_set_mag(arb_midref(x), least);
    sew_trial_kappa(x, trial, x);
    memcpy(optimality->least_kappa, sew_figure_bounds(x, 1, digits).low, SEW_FIGURE_SIZE);
    trial->report->has_optimality = true;
    arb_clear(x);
    mag_clear(gap);
}

static sew_status search_grid(sew_trial *trial, sew_view *view, sew_grid grid) {
    mag_t rival, least;
    mag_init(rival);
    mag_init(least);
    arb_get_mag(rival, trial->weight);
    sew_grid_question question = {trial->integrand,
                                  trial->integrand_order,
                                  grid,
                                  sew_view_terrain(view),
                                  rival,
                                  fmax(sew_trial_width(trial), NARROWEST_ON_GRID)};
    question.terrain.mirrored = question.terrain.mirrored && trial->mirrored;
    sew_optimality *optimality = &trial->report->optimality;
    *optimality = (sew_optimality){.grid = grid.size, .side = grid.side};
    sew_status status = SEW_OK;
    if (mag_is_special(rival)) {
        status = SEW_FAIL(trial->error, SEW_UNDECIDED, "width",
                          "the contour has no positive, finite weight to compare");
    } else {
        status = sew_grid_lower_bound(least, &optimality->edges_bounded, &question, trial->limits,
                                      trial->error);
    }
    if (status == SEW_OK) {
        report_gap(trial, rival, least);
    }
    mag_clear(rival);
    mag_clear(least);
    return status;
}

sew_status sew_judge_optimality(sew_trial *trial) {
    sew_grid grid = choose_grid(trial);
    sew_view *view = NULL;
    sew_status status = sew_trial_weigh(trial, NULL, sew_trial_width(trial));
    if (status == SEW_OK) {
        status = sew_view_open(&view, trial->integrand, trial->integrand_order,
                               grid.side * M_SQRT1_2, trial->limits, trial->error);
    }
    if (status == SEW_OK) {
        status = search_grid(trial, view, grid);
        sew_view_close(view);
    }
    return sew_trial_give_up(trial, "optimality", status);
}
