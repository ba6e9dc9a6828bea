/* The list of edges, with their weights. */
#include <stdlib.h>

#include "reference/holomorphy/proof.h"
#include "reference/weight/edge.h"
#include "src/base/status.h"
#include "verify/verdict/trial.h"

enum { BITS = 64, TRAPEZOID_DIGITS = 5 };

static void describe_edge(sew_edge_report *edge, const sew_trial *trial, sew_density *density,
                          const sew_track *track, const arb_t weight) {
    const sew_path *path = &track->path;
    arb_t x;
    arb_init(x);
    if (path->radius > 0) {
        edge->from = edge->to = (sew_complex){path->radius, 0};
    } else {
        edge->from = path->from;
        edge->to = path->to;
        sew_edge_trapezoid(x, density, track);
        sew_write_figure(edge->trapezoid, sizeof edge->trapezoid, NULL, arb_midref(x),
                         TRAPEZOID_DIGITS, ARF_RND_NEAR);
    }
    edge->weight = sew_figure_bounds(weight, 0, sew_digits_for_width(trial->width));
    arf_div(arb_midref(x), arb_midref(weight), arb_midref(trial->weight), BITS, ARF_RND_NEAR);
    edge->share = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_clear(x);
}

static sew_status describe_edges(sew_trial *trial, arb_srcptr weights) {
    sew_report *report = trial->report;
    const sew_proof *proof = trial->proof;
    sew_density density;
    sew_status status =
        sew_density_init(&density, trial->integrand, trial->integrand_order, trial->error);
    if (status != SEW_OK) {
        return status;
    }
    size_t loop = 0;
    size_t index = 0;
    double sum = 0;
    for (size_t k = 0; k < proof->track_count; k++, index++) {
        if (loop < proof->contour.loop_count && index == proof->contour.loops[loop].count) {
            loop++;
            index = 0;
        }
        report->edges[k] = (sew_edge_report){.loop = loop, .index = index};
        describe_edge(&report->edges[k], trial, &density, &proof->tracks[k], weights + k);
        sum += report->edges[k].share;
    }
    report->edge_count = proof->track_count;
    for (size_t k = 0; k < report->edge_count; k++) {
        report->edges[k].share /= sum;
    }
    sew_density_clear(&density);
    return SEW_OK;
}

sew_status sew_report_edges(sew_trial *trial) {
    size_t count = trial->proof->track_count;
    trial->report->edges = calloc(count, sizeof *trial->report->edges);
    if (!trial->report->edges) {
        return sew_out_of_memory(trial->error);
    }
    arb_ptr weights = _arb_vec_init((slong)count);
    sew_status status = sew_trial_weigh(trial, weights, sew_trial_width(trial));
    if (status == SEW_OK) {
        status = describe_edges(trial, weights);
    }
    _arb_vec_clear(weights, (slong)count);
    return sew_trial_give_up(trial, "edges", status);
}
