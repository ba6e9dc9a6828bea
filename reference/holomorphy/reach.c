/* Paths within the region, and room in it for patches. */
#include <math.h>
#include <stdlib.h>

#include "reference/holomorphy/prover.h"
#include "src/base/array.h"
#include "src/base/status.h"

enum { MAX_WALKS = 8 };

static bool walk(sew_prover *prover, sew_complex from, sew_complex to) {
    sew_path path = {.from = from, .to = to};
    return sew_walker_follow(NULL, &prover->walker, &path, 0, NULL) == SEW_OK;
}

/* Straight, or with a bend, since a removable point may lie on the line. */
static bool reach_from_point(sew_prover *prover, sew_complex target) {
    static const double bends[] = {0, 0.11, -0.11, 1e-3, -1e-3, 1e-7, -1e-7};
    const sew_complex point = {0, 0};
    for (size_t k = 0; k < SEW_COUNT_OF(bends); k++) {
        sew_complex knee = {target.re / 2 - bends[k] * target.im,
                            target.im / 2 + bends[k] * target.re};
        knee = k == 0 ? target : knee;
        if (!sew_region_sees(prover->contour, point, knee) ||
            (k > 0 && (sew_region_locate_point(prover->contour, knee) != SEW_INSIDE ||
                       !sew_region_sees(prover->contour, knee, target)))) {
            continue;
        }
        if (sew_germ_leave(&prover->walker, &prover->germ, knee, NULL) == SEW_OK &&
            (k == 0 || walk(prover, knee, target))) {
            return true;
        }
    }
    return false;
}

static bool reach_from_vertices(sew_prover *prover, sew_complex target) {
    arf_t start;
    arf_init(start);
    const sew_track *track = prover->proof->tracks;
    bool reached = false;
    int walks = 0;
    for (size_t loop = 0; loop < sew_region_loop_count(prover->contour); loop++) {
        for (size_t k = 0; k < sew_region_edge_count(prover->contour, loop); k++, track++) {
            if (!reached && walks < MAX_WALKS && prover->walked[loop] &&
                sew_region_sees(prover->contour, track->path.from, target)) {
                sew_ball_sheets_copy(prover->walker.sheets, prover->evaluator,
                                     sew_track_sheets(track, start));
                reached = walk(prover, track->path.from, target);
                walks++;
            }
        }
    }
    arf_clear(start);
    prover->detoured = prover->detoured || reached;
    return reached;
}

bool sew_prover_reach(sew_prover *prover, sew_complex target) {
    return sew_ball_sheet_count(prover->evaluator) == 0 || reach_from_point(prover, target) ||
           reach_from_vertices(prover, target);
}

bool sew_prover_reach_corner(sew_prover *prover, sew_complex centre, double radius) {
    acb_t middle, corner, gap;
    acb_init(middle);
    acb_init(corner);
    acb_init(gap);
    acb_set_d_d(middle, centre.re, centre.im);
    bool reached = false;
    for (int k = 4; k > 0 && !reached; k--) {
        sew_path side = sew_path_square_side(middle, radius, k % 4);
        sew_complex rounded = {centre.re + side.from.re, centre.im + side.from.im};
        reached = sew_region_locate_point(prover->contour, rounded) == SEW_INSIDE &&
                  sew_prover_reach(prover, rounded);
        acb_zero(gap);
        sew_path_point(corner, &side, gap, 64);
        acb_set_d_d(gap, rounded.re, rounded.im);
        acb_union(gap, gap, corner, 128);
        reached = reached && sew_walker_hop(&prover->walker, gap);
        for (int next = k; next < 4 && reached; next++) {
            side = sew_path_square_side(middle, radius, next);
            reached = sew_walker_follow(NULL, &prover->walker, &side, 0, NULL) == SEW_OK;
        }
    }
    acb_clear(middle);
    acb_clear(corner);
    acb_clear(gap);
    return reached;
}

double sew_prover_room(const sew_prover *prover, sew_complex centre, double radius) {
    for (size_t k = 0; k < prover->patch_count; k++) {
        const sew_patch *patch = &prover->patches[k];
        double apart = fmax(fabs(centre.re - patch->centre.re), fabs(centre.im - patch->centre.im));
        radius = fmin(radius, ((1 - 1e-15) * apart - patch->radius) / 2);
    }
    acb_t square;
    acb_init(square);
    double least = fmax(0x1p-50 * hypot(centre.re, centre.im), 0x1p-1000);
    while (radius > least) {
        sew_square_ball(square, centre, radius);
        if (sew_region_locate(prover->contour, square) == SEW_INSIDE) {
            break;
        }
        radius /= 2;
    }
    acb_clear(square);
    return radius > least ? radius : 0;
}

const sew_patch *sew_prover_patch_at(const sew_prover *prover, const acb_t ball) {
    acb_t square;
    acb_init(square);
    const sew_patch *found = NULL;
    for (size_t k = 0; k < prover->patch_count && !found; k++) {
        /* A little smaller, as the ball's radius is rounded up. */
        sew_square_ball(square, prover->patches[k].centre, 0.999 * prover->patches[k].radius);
        found = acb_contains(square, ball) ? &prover->patches[k] : NULL;
    }
    acb_clear(square);
    return found;
}

sew_status sew_prover_add_patch(sew_prover *prover, sew_complex centre, double radius,
                                const sew_sheet *sheets, const int64_t *hits, int laps) {
    sew_sheet *copy = sew_ball_sheets_new(prover->evaluator, sheets);
    int64_t *counts = calloc((size_t)prover->formula->guard_count + 1, sizeof *counts);
    if (!copy || !counts ||
        !SEW_RESERVE(prover->patches, prover->patch_capacity, prover->patch_count + 1)) {
        free(copy);
        free(counts);
        return sew_out_of_memory(prover->error);
    }
    prover->patches[prover->patch_count++] = (sew_patch){centre, radius, copy, counts};
    if (laps > prover->laps) {
        prover->laps = laps;
    }
    for (int g = 0; g < prover->formula->guard_count; g++) {
        counts[g] = hits[g];
        prover->balance[g] -= hits[g];
    }
    return SEW_OK;
}
