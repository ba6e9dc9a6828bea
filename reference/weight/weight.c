#include "sew/weight.h"

#include <math.h>
#include <stdlib.h>

#include "reference/holomorphy/proof.h"
#include "reference/weight/edge.h"
#include "src/base/status.h"

/* An edge that is listed is tightened until its gap is this small a part of the total's. */
static const double LISTED_GAP = 1e-3;

typedef struct {
    sew_strand *strands;
    size_t count;
    size_t *strand_of; /* for each edge */
} strand_list;

static bool mirrors_about(const sew_loop *loop, size_t pivot) {
    for (size_t k = 0; k < loop->count; k++) {
        sew_complex here = loop->vertices[k];
        sew_complex there = loop->vertices[(pivot + loop->count - k) % loop->count];
        if (here.re != there.re || here.im != -there.im) {
            return false;
        }
    }
    return true;
}

/* The pivot p for which vertex p - k is the image of vertex k; the count if there is none. */
static size_t find_pivot(const sew_loop *loop) {
    size_t pivot = 0;
    while (pivot < loop->count && !mirrors_about(loop, pivot)) {
        pivot++;
    }
    return pivot;
}

static void add_strand(strand_list *list, size_t edge, sew_strand strand) {
    list->strand_of[edge] = list->count;
    list->strands[list->count++] = strand;
}

static void list_loop(strand_list *list, const sew_proof *proof, const sew_loop *loop,
                      size_t first) {
    size_t pivot = proof->mirror_sign ? find_pivot(loop) : loop->count;
    for (size_t k = 0; k < loop->count; k++) {
        const sew_track *track = &proof->tracks[first + k];
        size_t twin = (pivot + 2 * loop->count - k - 1) % loop->count;
        if (pivot == loop->count) {
            add_strand(list, first + k, (sew_strand){.track = track, .copies = 1});
        } else if (twin < k) {
            list->strand_of[first + k] = list->strand_of[first + twin];
        } else {
            add_strand(list, first + k,
                       (sew_strand){.track = track, .half = twin == k, .copies = 2});
        }
    }
}

static void list_strands(strand_list *list, const sew_proof *proof) {
    if (proof->contour.radius > 0) {
        bool half = proof->mirror_sign != 0;
        add_strand(list, 0,
                   (sew_strand){.track = proof->tracks, .half = half, .copies = half ? 2 : 1});
    }
    size_t first = 0;
    for (size_t k = 0; k < proof->contour.loop_count; k++) {
        list_loop(list, proof, &proof->contour.loops[k], first);
        first += proof->contour.loops[k].count;
    }
}

/* As far as the limit on pieces allows: the total is tight already. */
static sew_status tighten_strands(sew_ledger *ledger, sew_ledger_goal goal,
                                  const sew_limits *limits, sew_error *error) {
    goal.slight =
        sew_mag_log(sew_ledger_lower(ledger, ledger->root)) + log(LISTED_GAP * goal.width);
    for (size_t k = 0; k < ledger->strand_count; k++) {
        sew_ledger_refine(ledger, k, &goal, limits, NULL);
        sew_status status = sew_limits_check(limits, "the bounds on the edges",
                                             (double)k / (double)ledger->strand_count, error);
        if (status != SEW_OK) {
            return status;
        }
    }
    return SEW_OK;
}

static void read_edges(arb_ptr edges, size_t count, const sew_ledger *ledger,
                       const strand_list *list) {
    for (size_t k = 0; k < count; k++) {
        const sew_strand *strand = &list->strands[list->strand_of[k]];
        sew_ledger_sum(edges + k, ledger, list->strand_of[k]);
        if (strand->copies == 2 && !strand->half) {
            arb_mul_2exp_si(edges + k, edges + k, -1);
        }
    }
}

static sew_status weigh(arb_t total, arb_ptr edges, const sew_proof *proof, sew_density *density,
                        const strand_list *list, double width, const sew_limits *limits,
                        sew_error *error) {
    sew_ledger ledger;
    sew_status status = sew_ledger_init(&ledger, density, list->strands, list->count, error);
    if (status != SEW_OK) {
        return status;
    }
    sew_ledger_goal goal = {width, INFINITY, -INFINITY, SEW_MAX_PIECES, false};
    status = sew_ledger_refine(&ledger, ledger.root, &goal, limits, error);
    /* Before the edges are refined, as a piece that is split may get wider bounds for a while. */
    sew_ledger_sum(total, &ledger, ledger.root);
    if (edges && status == SEW_OK) {
        status = tighten_strands(&ledger, goal, limits, error);
    }
    if (edges) {
        read_edges(edges, proof->track_count, &ledger, list);
    }
    sew_ledger_clear(&ledger);
    return status;
}

static sew_status check_question(long order, double width, sew_error *error) {
    if (!(width >= SEW_MIN_WEIGHT_WIDTH && isfinite(width))) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the width of an enclosure must be %g or more, not %g",
                        SEW_MIN_WEIGHT_WIDTH, width);
    }
    return sew_check_order(order, error);
}

sew_status sew_weight_bounds(arb_t total, arb_ptr edges, const sew_proof *proof, long order,
                             double width, const sew_limits *limits, sew_error *error) {
    arb_zero_pm_inf(total);
    sew_status status = check_question(order, width, error);
    sew_density density;
    if (status == SEW_OK) {
        status = sew_density_init(&density, proof->problem, order, error);
    }
    if (status != SEW_OK) {
        return status;
    }
    /* A proof that needed more than a machine word tells of a formula that cancels. */
    if (proof->precision > FLINT_BITS) {
        density.bits = proof->precision;
    }
    strand_list list = {.strands = calloc(proof->track_count, sizeof *list.strands),
                        .strand_of = calloc(proof->track_count, sizeof *list.strand_of)};
    if (list.strands && list.strand_of) {
        list_strands(&list, proof);
        status = weigh(total, edges, proof, &density, &list, fmin(width, 1), limits, error);
    } else {
        status = sew_out_of_memory(error);
    }
    free(list.strands);
    free(list.strand_of);
    sew_density_clear(&density);
    return status;
}

sew_status sew_segment_weight(arb_t weight, const sew_problem *problem, sew_complex from,
                              sew_complex to, long order, double width, const sew_limits *limits,
                              sew_error *error) {
    arb_zero_pm_inf(weight);
    double near = hypot(from.re, from.im);
    double far = hypot(to.re, to.im);
    if (!(near > 0 && far > 0 && isfinite(near) && isfinite(far)) ||
        (from.re == to.re && from.im == to.im)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "a segment needs two different, finite ends, neither of them the point");
    }
    sew_edge_scales scales;
    sew_status status = check_question(order, width, error);
    if (status == SEW_OK) {
        status = sew_edge_scales_init(&scales, problem, order, fmin(near, far) / 4, limits, error);
    }
    if (status != SEW_OK) {
        return status;
    }
    mag_t lower;
    mag_init(lower);
    sew_ledger_goal goal = {fmin(width, 1), INFINITY, -INFINITY, SEW_MAX_PIECES, false};
    status = sew_edge_weigh(weight, lower, &scales, from, to, &goal, limits, error);
    mag_clear(lower);
    sew_edge_scales_clear(&scales);
    return status;
}
