/* Settles a point inside the contour at which a guard is hit: removable, or truly singular. */
#include <math.h>
#include <stdlib.h>

#include "reference/ball/cancel.h"
#include "reference/exact/removable.h"
#include "reference/holomorphy/prover.h"
#include "src/base/status.h"

enum { POLISH_PRECISION = 256, MAX_SIZES = 24, MAX_DOUBTS = 3 };

typedef enum { PATCHED, NO_HIT, TOO_LARGE, IN_DOUBT } finding;

typedef struct {
    sew_prover *prover;
    sew_suspect suspect;
    sew_complex centre;
    sew_ball_bearing *bearings;
    sew_sheet *sheets;
    int64_t *hits;
    int laps;
} inquiry;

/* After the walk round the square. By the maximum principle a hull holds its call's argument on
 * the whole square. A central call has only the corner to go by. */
static bool take_bearings(inquiry *in) {
    const sew_walker *walker = &in->prover->walker;
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator); k++) {
        int at = sew_ball_sheet_node(walker->evaluator, k);
        const sew_node *node = &in->prover->formula->nodes[at];
        sew_place place;
        in->sheets[k] = walker->first_sheets[k];
        if (node->sign_free) {
            continue;
        }
        if (sew_walker_is_clear(&place, walker, k) &&
            sew_sheet_advance(&in->sheets[k], node->function, place)) {
            acb_set(&in->bearings[at].argument, walker->hulls + k);
        } else if (sew_walker_is_central(walker, k)) {
            acb_set(&in->bearings[at].argument, walker->first_values + node->a);
        } else {
            return false;
        }
        in->bearings[at].branch = in->sheets[k].branch;
    }
    return true;
}

static bool is_removable(acb_t position, inquiry *in, const acb_t centre, double radius) {
    const sew_prover *prover = in->prover;
    acb_t corner;
    acb_init(corner);
    acb_set_d_d(corner, radius, -radius);
    acb_add(corner, corner, centre, POLISH_PRECISION);
    bool removable = sew_removable_point(position, in->hits, &in->laps, prover->proof->problem,
                                         in->suspect.guard, (sew_disc){in->centre, radius / 64},
                                         corner, in->bearings, prover->limits);
    acb_clear(corner);
    return removable;
}

/* Where a branch point cancels, the bearings came from one lap, and have to hold over all. */
static finding confirm_laps(inquiry *in, const acb_t centre, double radius, const acb_t position) {
    sew_walker *walker = &in->prover->walker;
    sew_path sides[4];
    for (int k = 0; k < 4; k++) {
        sides[k] = sew_path_square_side(centre, radius, k);
    }
    sew_ball_sheets_copy(walker->sheets, walker->evaluator, walker->first_sheets);
    bool confirmed = sew_walker_laps_like_powers(walker, sides, 4, in->laps, position, in->hits,
                                                 NULL) == SEW_OK &&
                     sew_walker_matches(walker, in->hits, true);
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator) && confirmed; k++) {
        sew_place place;
        confirmed =
            in->prover->formula->nodes[sew_ball_sheet_node(walker->evaluator, k)].sign_free ||
            sew_walker_is_central(walker, k) || sew_walker_is_clear(&place, walker, k);
    }
    return confirmed ? PATCHED : TOO_LARGE;
}

static finding try_square(inquiry *in, double radius) {
    sew_prover *prover = in->prover;
    sew_walker *walker = &prover->walker;
    if (!sew_prover_reach_corner(prover, in->centre, radius)) {
        return TOO_LARGE;
    }
    acb_t centre, position;
    acb_init(centre);
    acb_init(position);
    acb_set_d_d(centre, in->centre.re, in->centre.im);
    int guard = in->suspect.guard;
    finding found = IN_DOUBT;
    if (sew_walker_square(walker, centre, radius, NULL) != SEW_OK) {
        found = walker->blocking_guard >= 0 ? TOO_LARGE : IN_DOUBT;
    } else if (walker->returned[prover->formula->guards[guard].node] &&
               walker->counts[guard] == 0) {
        found = NO_HIT;
    } else if (!take_bearings(in)) {
        found = TOO_LARGE;
    } else if (!is_removable(position, in, centre, radius)) {
        found = IN_DOUBT;
    } else if (in->laps > 0) {
        found = confirm_laps(in, centre, radius, position);
    } else {
        found = sew_walker_matches(walker, in->hits, false) ? PATCHED : TOO_LARGE;
    }
    acb_clear(centre);
    acb_clear(position);
    return found;
}

static sew_status undecided(const inquiry *in) {
    const sew_prover *prover = in->prover;
    char place[64];
    char quote[128];
    return SEW_FAIL(
        prover->error, SEW_UNDECIDED, "enclosed",
        "the contour encloses %s, where %s may be singular; that could be neither proved nor ruled "
        "out, so try a contour that leaves this point outside",
        sew_describe_position(place, sizeof place, prover->evaluator, &in->suspect.position),
        sew_formula_quote(quote, sizeof quote, prover->formula,
                          prover->formula->guards[in->suspect.guard].owner));
}

/* Large squares first: on a small one, a guard's node may cancel so much that the walk crawls. */
static sew_status settle(inquiry *in) {
    sew_prover *prover = in->prover;
    double radius = sew_region_extent(prover->contour) / 11;
    if (prover->patch_count > 1) {
        radius = fmin(radius, 3 * prover->patches[prover->patch_count - 1].radius);
    }
    radius = sew_prover_room(prover, in->centre, radius) / 2;
    int doubts = 0;
    for (int k = 0; k < MAX_SIZES && radius > 0 && doubts < MAX_DOUBTS; k++) {
        finding found = try_square(in, radius);
        if (found == NO_HIT) {
            return SEW_OK;
        }
        if (found == PATCHED) {
            return sew_prover_add_patch(prover, in->centre, radius, in->sheets, in->hits, in->laps);
        }
        sew_status status = sew_walker_check(&prover->walker, prover->error);
        doubts += found == IN_DOUBT;
        if (status == SEW_OK && (found == IN_DOUBT || k % 8 == 4)) {
            status = sew_prover_refute(prover, &in->suspect, in->centre, radius, "encloses");
        }
        if (status != SEW_OK) {
            return status;
        }
        double scale = hypot(in->centre.re, in->centre.im);
        radius = fmin(ldexp(radius, -2 - 6 * doubts - k / 3), k >= 2 ? scale / 3 : radius);
        radius = sew_prover_room(prover, in->centre, radius);
    }
    return undecided(in);
}

static bool is_new(const inquiry *in) {
    return sew_region_locate(in->prover->contour, &in->suspect.position) == SEW_INSIDE &&
           !sew_prover_patch_at(in->prover, &in->suspect.position);
}

sew_status sew_prover_examine(sew_prover *prover, int guard, const acb_t seed, double size,
                              const sew_sheet *sheets) {
    size_t count = (size_t)prover->formula->count;
    inquiry in = {
        .prover = prover,
        .suspect = {.guard = guard, .sheets = sew_ball_sheets_new(prover->evaluator, sheets)},
        .bearings = calloc(count, sizeof *in.bearings),
        .sheets = sew_ball_sheets_new(prover->evaluator, NULL),
        .hits = calloc((size_t)prover->formula->guard_count, sizeof *in.hits)};
    acb_ptr position = &in.suspect.position;
    acb_init(position);
    acb_get_mid(position, seed);
    sew_status status = SEW_OK;
    if (!in.suspect.sheets || !in.bearings || !in.sheets || !in.hits) {
        status = sew_out_of_memory(prover->error);
    } else if (sew_prover_polish(&in.suspect, prover, size, POLISH_PRECISION) && is_new(&in)) {
        in.centre = sew_nearest_complex(position);
        for (size_t k = 0; k < count; k++) {
            acb_init(&in.bearings[k].argument);
        }
        status = settle(&in);
        for (size_t k = 0; k < count; k++) {
            acb_clear(&in.bearings[k].argument);
        }
    }
    acb_clear(position);
    free(in.suspect.sheets);
    free(in.bearings);
    free(in.sheets);
    free(in.hits);
    return status;
}
