/* Proves that f is truly singular in a square: a hit guard alone does not. If f were holomorphic
 * there, two paths would give it the same value, and its modulus would be largest on the rim. */
#include <math.h>
#include <stdlib.h>

#include "reference/holomorphy/prover.h"
#include "src/base/status.h"

enum { MAX_PRECISION = 4096, RIM_DEPTH = 3, MAX_RIM_DEPTH = 14, DIRECTIONS = 5 };

typedef struct {
    sew_prover *prover;
    acb_struct centre;
    double radius;
    sew_sheet *corner, *other;
} square;

static bool follow(sew_track *track, const square *s, sew_path path) {
    return sew_walker_follow(track, &s->prover->walker, &path, 0, NULL) == SEW_OK;
}

static void start_at_corner(const square *s) {
    sew_ball_sheets_copy(s->prover->walker.sheets, s->prover->evaluator, s->corner);
}

static void end_of(acb_t w, sew_path path, slong precision) {
    acb_t one;
    acb_init(one);
    acb_one(one);
    sew_path_point(w, &path, one, precision);
    acb_clear(one);
}

/* Half way round to either side, since some functions have no sheet for a whole turn. */
static bool halves_disagree(const square *s, sew_suspect *suspect) {
    (void)suspect;
    sew_ball_evaluator *evaluator = s->prover->evaluator;
    sew_sheet *sheets = s->prover->walker.sheets;
    sew_path side = {0};
    bool walked = sew_ball_sheet_count(evaluator) > 0;
    for (int k = 0; k < 4 && walked; k++) {
        if (k % 2 == 0) {
            sew_ball_sheets_copy(s->other, evaluator, sheets);
            start_at_corner(s);
        }
        side = sew_path_square_side(&s->centre, s->radius, k < 2 ? k : 5 - k);
        side = k < 2 ? side : (sew_path){.from = side.to, .to = side.from, .origin = side.origin};
        walked = follow(NULL, s, side);
    }
    acb_ptr v = _acb_vec_init(3);
    end_of(v, side, 64);
    bool disagree = false;
    for (slong bits = 64; walked && !disagree && bits <= MAX_PRECISION; bits *= 4) {
        disagree = sew_ball_evaluate(v + 1, NULL, evaluator, s->other, v, bits) &&
                   sew_ball_evaluate(v + 2, NULL, evaluator, sheets, v, bits) &&
                   !acb_overlaps(v + 1, v + 2);
    }
    _acb_vec_clear(v, 3);
    return disagree;
}

/* Raises `bound` to that of |f| on the piece of the track at `index` / 2^depth. */
static void bound_piece(mag_t bound, const square *s, const sew_track *track, slong index,
                        int depth) {
    acb_t t, value;
    mag_t size;
    acb_init(t);
    acb_init(value);
    mag_init(size);
    arf_set_si_2exp_si(arb_midref(acb_realref(t)), 2 * index + 1, -depth - 1);
    mag_set_ui_2exp_si(arb_radref(acb_realref(t)), 1, -depth - 1);
    bool finite = depth >= RIM_DEPTH && sew_track_evaluate(value, s->prover->evaluator, track, t,
                                                           s->prover->walker.precision + 64);
    if (finite || depth == MAX_RIM_DEPTH) {
        acb_get_mag(size, value);
        mag_max(bound, bound, size);
    } else {
        for (int half = 0; half < 2 && mag_is_finite(bound); half++) {
            bound_piece(bound, s, track, 2 * index + half, depth + 1);
        }
    }
    acb_clear(t);
    acb_clear(value);
    mag_clear(size);
}

static bool bound_rim(mag_t bound, const square *s) {
    start_at_corner(s);
    for (int k = 0; k < 4 && mag_is_finite(bound); k++) {
        sew_track track;
        if (follow(&track, s, sew_path_square_side(&s->centre, s->radius, k))) {
            bound_piece(bound, s, &track, 0, 0);
        } else {
            mag_inf(bound);
        }
        sew_track_clear(&track);
    }
    return mag_is_finite(bound);
}

/* Whether |f| exceeds the bound at the offset from the suspect, coming from the corner. */
static bool exceeds(const square *s, const sew_suspect *suspect, sew_complex offset,
                    const mag_t bound, slong precision) {
    sew_prover *prover = s->prover;
    sew_complex corner = {s->radius / 2, -s->radius / 2};
    sew_path inwards = {.from = {s->radius, -s->radius}, .to = corner, .origin = &s->centre};
    sew_path onwards = {.from = corner, .to = offset, .origin = &suspect->position};
    acb_t w, value;
    mag_t size;
    acb_init(w);
    acb_init(value);
    mag_init(size);
    end_of(w, inwards, 64);
    end_of(value, (sew_path){.to = corner, .origin = &suspect->position}, 64);
    acb_union(w, w, value, 128);
    start_at_corner(s);
    if (follow(NULL, s, inwards) && sew_walker_hop(&prover->walker, w) &&
        follow(NULL, s, onwards)) {
        end_of(w, onwards, precision);
        sew_ball_evaluate(value, NULL, prover->evaluator, prover->walker.sheets, w, precision);
        acb_get_mag_lower(size, value);
    }
    bool larger = acb_is_finite(value) && mag_cmp(size, bound) > 0;
    acb_clear(w);
    acb_clear(value);
    mag_clear(size);
    return larger;
}

static bool is_central(const square *s, const acb_t position) {
    acb_t middle;
    acb_init(middle);
    sew_square_ball(middle, sew_nearest_complex(&s->centre), s->radius / 4);
    bool central = acb_contains(middle, position);
    acb_clear(middle);
    return central;
}

/* A pole shows however weak it is, if one comes close enough. */
static bool peaks_inside(const square *s, sew_suspect *suspect) {
    mag_t bound;
    mag_init(bound);
    bool peaks = false;
    bool bounded = bound_rim(bound, s);
    for (int depth = 7; bounded && !peaks && depth < 1000; depth *= 2) {
        double distance = fmax(ldexp(s->radius, -depth), 0x1p-1060);
        slong precision = 256 + 4 * depth;
        if (depth > 64) {
            sew_prover_polish(suspect, s->prover, s->radius / 64, precision);
        }
        for (int k = 0; k < DIRECTIONS && !peaks && is_central(s, &suspect->position); k++) {
            double angle = 2 * M_PI * k / DIRECTIONS;
            sew_complex offset = {distance * cos(angle), distance * sin(angle)};
            peaks = exceeds(s, suspect, offset, bound, precision);
        }
    }
    mag_clear(bound);
    return peaks;
}

typedef bool (*square_test)(const square *, sew_suspect *);

static bool holds_on(square_test test, sew_prover *prover, sew_suspect *suspect, sew_complex centre,
                     double radius) {
    if (!sew_prover_reach_corner(prover, centre, radius)) {
        return false;
    }
    square s = {.prover = prover,
                .radius = radius,
                .corner = sew_ball_sheets_new(prover->evaluator, prover->walker.sheets),
                .other = sew_ball_sheets_new(prover->evaluator, NULL)};
    acb_init(&s.centre);
    acb_set_d_d(&s.centre, centre.re, centre.im);
    bool holds = s.corner && s.other && test(&s, suspect);
    acb_clear(&s.centre);
    free(s.corner);
    free(s.other);
    return holds;
}

sew_status sew_prover_refute(sew_prover *prover, sew_suspect *suspect, sew_complex centre,
                             double radius, const char *relation) {
    /* A small square, so that it is this point and no other that the two paths part at. */
    double small = fmin(radius, fmax(0x1p-24 * radius, 0x1p-44 * hypot(centre.re, centre.im)));
    bool branched = holds_on(halves_disagree, prover, suspect, centre, small);
    if (!branched && !holds_on(peaks_inside, prover, suspect, centre, radius)) {
        return SEW_OK;
    }
    char place[64];
    char quote[128];
    return SEW_FAIL(
        prover->error, SEW_REFUTED, branched ? "branch-point" : "pole",
        "the contour %s %s of %s at %s", relation,
        branched ? "a branch point" : "a pole or an essential singularity",
        sew_formula_quote(quote, sizeof quote, prover->formula,
                          prover->formula->guards[suspect->guard].owner),
        sew_describe_position(place, sizeof place, prover->evaluator, &suspect->position));
}

/* After a walk round a square: is each guard that is hit in it hit just once, exactly at `point`?
 */
static bool hits_only_at(sew_prover *prover, const acb_t point) {
    const sew_walker *walker = &prover->walker;
    acb_t nearest;
    acb_init(nearest);
    sew_ball_survey(NULL, prover->evaluator, walker->sheets, point, MAX_PRECISION);
    bool only = true;
    for (int g = 0; g < prover->formula->guard_count && only; g++) {
        const sew_guard *guard = &prover->formula->guards[g];
        acb_srcptr value = sew_ball_node(prover->evaluator, guard->node);
        only = walker->returned[guard->node] && acb_is_finite(value);
        if (only && walker->counts[g] != 0) {
            sew_ball_nearest_point(nearest, guard->set, value, 64);
            only = walker->counts[g] == 2 && acb_eq(nearest, value);
        }
    }
    acb_clear(nearest);
    return only;
}

sew_status sew_prover_refute_obstacle(sew_prover *prover) {
    sew_walker *walker = &prover->walker;
    sew_suspect suspect = {.guard = walker->blocking_guard,
                           .sheets = sew_ball_sheets_new(prover->evaluator, walker->sheets)};
    if (!suspect.sheets) {
        return sew_out_of_memory(prover->error);
    }
    sew_complex point = sew_nearest_complex(&walker->obstacle);
    double radius = 0x1p-24 * hypot(point.re, point.im);
    point.re = fabs(point.re) < 0x1p-80 * radius ? 0 : point.re;
    point.im = fabs(point.im) < 0x1p-80 * radius ? 0 : point.im;
    acb_init(&suspect.position);
    acb_set_d_d(&suspect.position, point.re, point.im);
    sew_status status = SEW_OK;
    if (suspect.guard >= 0 && sew_region_locate_point(prover->contour, point) == SEW_ON_CONTOUR &&
        sew_prover_reach_corner(prover, point, radius) &&
        sew_walker_square(walker, &suspect.position, radius, NULL) == SEW_OK &&
        hits_only_at(prover, &suspect.position)) {
        status = sew_prover_refute(prover, &suspect, point, radius, "passes through");
    }
    acb_clear(&suspect.position);
    free(suspect.sheets);
    return status;
}
