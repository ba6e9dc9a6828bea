/* Only a heuristic: the truncation error of the rule that it finds is measured afterwards. */
#include <math.h>
#include <stdlib.h>

#include "reference/ball/convert.h"
#include "reference/replay/sampler.h"
#include "src/base/array.h"
#include "src/base/status.h"

enum { FIRST_NODES = 9, MAX_EVALUATIONS = 1 << 20 };

typedef struct {
    sew_sampler *sampler;
    sew_rule *rule;
    size_t capacity;
    long max_nodes; /* a panel that needs more is halved */
    mag_t tolerance;
} refiner;

static sew_status panel_sum(acb_t sum, const refiner *r, sew_panel panel) {
    return sew_sampler_sum(sum, r->sampler, &(sew_rule){&panel, 1, true});
}

/* The logarithm of the midpoint's modulus over the tolerance. */
static double excess(const acb_t x, const mag_t tolerance) {
    acb_t middle;
    mag_t size;
    acb_init(middle);
    mag_init(size);
    acb_get_mid(middle, x);
    acb_get_mag(size, middle);
    mag_div(size, size, tolerance);
    double logarithm = sew_mag_log(size);
    acb_clear(middle);
    mag_clear(size);
    return logarithm;
}

/* Doubles the nodes until that changes nothing, or until the rate of convergence promises no end
 * within the most allowed. `nodes` is left at 0 if the panel is too light to count. */
static sew_status converge(sew_panel *panel, bool *converged, const refiner *r) {
    acb_t coarse, fine;
    acb_init(coarse);
    acb_init(fine);
    panel->nodes = FIRST_NODES;
    sew_status status = panel_sum(coarse, r, *panel);
    double previous = INFINITY;
    bool promising = true;
    *converged = false;
    while (status == SEW_OK && promising && !*converged) {
        sew_panel doubled = *panel;
        doubled.nodes = 2 * panel->nodes - 1;
        status = panel_sum(fine, r, doubled);
        acb_sub(coarse, coarse, fine, r->sampler->precision);
        double error = excess(coarse, r->tolerance);
        double gain = 2 * (previous - error) / (double)panel->nodes;
        promising =
            gain * (double)(r->max_nodes - panel->nodes) > error && panel->nodes < r->max_nodes;
        *converged = error <= 0;
        if (!*converged) {
            *panel = doubled;
        } else if (excess(fine, r->tolerance) <= 0) {
            panel->nodes = 0;
        }
        previous = error;
        acb_swap(coarse, fine);
    }
    acb_clear(coarse);
    acb_clear(fine);
    return status;
}

static sew_status cover(refiner *r, sew_panel panel) {
    bool converged = false;
    sew_status status = converge(&panel, &converged, r);
    if (status != SEW_OK || panel.nodes == 0) {
        return status;
    }
    double middle = (panel.from + panel.to) / 2;
    if (!converged && panel.from < middle && middle < panel.to &&
        r->sampler->evaluations < MAX_EVALUATIONS) {
        sew_panel right = panel;
        panel.to = right.from = middle;
        status = cover(r, panel);
        return status == SEW_OK ? cover(r, right) : status;
    }
    if (!SEW_RESERVE(r->rule->panels, r->capacity, r->rule->count + 1)) {
        return sew_out_of_memory(r->sampler->error);
    }
    r->rule->panels[r->rule->count++] = panel;
    return SEW_OK;
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

static double fraction(double end, const sew_panel *panel, bool on_circle) {
    double turns = end / (double)panel->nodes;
    return on_circle ? turns - floor(turns) : end;
}

/* `ends` has room for two for each panel of the seed, and two more. */
static sew_status cover_edge(refiner *r, double *ends, const sew_rule *seed, size_t loop,
                             size_t edge) {
    bool on_circle = r->sampler->proof->contour.radius > 0;
    size_t count = 0;
    ends[count++] = 0;
    ends[count++] = 1;
    for (size_t k = 0; k < seed->count; k++) {
        const sew_panel *panel = &seed->panels[k];
        if (on_circle || (panel->loop == loop && panel->edge == edge)) {
            ends[count++] = fraction(panel->from, panel, on_circle);
            ends[count++] = fraction(panel->to, panel, on_circle);
        }
    }
    qsort(ends, count, sizeof *ends, ascending);
    sew_status status = SEW_OK;
    for (size_t k = 1; k < count && status == SEW_OK; k++) {
        if (ends[k - 1] < ends[k]) {
            status = cover(r, (sew_panel){loop, edge, ends[k - 1], ends[k], 0});
        }
    }
    return status;
}

static sew_status cover_contour(refiner *r, double *ends, const sew_rule *seed) {
    const sew_contour *contour = &r->sampler->proof->contour;
    sew_status status = contour->radius > 0 ? cover_edge(r, ends, seed, 0, 0) : SEW_OK;
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        for (size_t edge = 0; edge < contour->loops[loop].count && status == SEW_OK; edge++) {
            status = cover_edge(r, ends, seed, loop, edge);
        }
    }
    return status;
}

sew_status sew_rule_refine(sew_rule *fine, sew_sampler *sampler, const sew_rule *seed,
                           const mag_t tolerance) {
    *fine = (sew_rule){.arcs = true};
    double *ends = malloc((2 * seed->count + 2) * sizeof *ends);
    if (!ends) {
        return sew_out_of_memory(sampler->error);
    }
    /* A panel that keeps clear of singularities gains two bits or so with each node. */
    refiner r = {.sampler = sampler, .rule = fine, .max_nodes = sampler->precision / 2 + 8};
    mag_init(r.tolerance);
    mag_div_ui(r.tolerance, tolerance, 16 + seed->count + sampler->proof->track_count);
    sew_status status = cover_contour(&r, ends, seed);
    mag_clear(r.tolerance);
    free(ends);
    if (status != SEW_OK) {
        free(fine->panels);
        *fine = (sew_rule){0};
    }
    return status;
}
