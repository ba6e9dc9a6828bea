#include "reference/ball/walker.h"

#include <stdlib.h>

#include "src/base/array.h"
#include "src/base/status.h"

enum {
    START_PRECISION = 64,
    MAX_PRECISION = 4096,
    FINEST_RELATIVE_STEP = 128, /* bits below the distance from the point */
    FINEST_STEP = 2400,         /* bits below the path's length */
    MAX_STEPS = 2000000
};

sew_status sew_walker_init(sew_walker *walker, sew_ball_evaluator *evaluator,
                           const sew_limits *limits, sew_error *error) {
    *walker = (sew_walker){.evaluator = evaluator, .limits = limits, .precision = START_PRECISION};
    const sew_formula *formula = sew_walker_formula(walker);
    size_t guards = (size_t)formula->guard_count + 1;
    acb_init(&walker->obstacle);
    walker->hulls = _acb_vec_init((slong)sew_ball_sheet_count(evaluator) + 1);
    walker->first_values = _acb_vec_init(formula->count);
    walker->sheets = sew_ball_sheets_new(evaluator, NULL);
    walker->trial = sew_ball_sheets_new(evaluator, NULL);
    walker->first_sheets = sew_ball_sheets_new(evaluator, NULL);
    walker->counts = calloc(guards, sizeof *walker->counts);
    walker->counted = calloc(guards, sizeof *walker->counted);
    walker->tallies = calloc(guards, sizeof *walker->tallies);
    walker->first_tallies = calloc(guards, sizeof *walker->first_tallies);
    walker->returned = calloc((size_t)formula->count, sizeof *walker->returned);
    bool made = walker->sheets && walker->trial && walker->first_sheets && walker->counts &&
                walker->counted && walker->tallies && walker->first_tallies && walker->returned;
    return made ? SEW_OK : sew_out_of_memory(error);
}

void sew_walker_clear(sew_walker *walker) {
    acb_clear(&walker->obstacle);
    _acb_vec_clear(walker->hulls, (slong)sew_ball_sheet_count(walker->evaluator) + 1);
    _acb_vec_clear(walker->first_values, sew_walker_formula(walker)->count);
    free(walker->sheets);
    free(walker->trial);
    free(walker->first_sheets);
    free(walker->counts);
    free(walker->counted);
    free(walker->tallies);
    free(walker->first_tallies);
    free(walker->returned);
}

/* Tries the ball `w`, which shares a point with the last one, and moves there if it can. */
static bool step(sew_walker *walker, const acb_t w, slong precision) {
    sew_ball_evaluator *evaluator = walker->evaluator;
    const sew_formula *formula = sew_walker_formula(walker);
    bool clear = sew_ball_survey(walker->trial, evaluator, walker->sheets, w, precision);
    walker->steps++;
    walker->blocked = false;
    walker->blocking_guard = -1;
    for (int g = 0; g < formula->guard_count && (walker->counting || !clear); g++) {
        sew_place place;
        const sew_guard *guard = &formula->guards[g];
        if (!sew_ball_place(&place, guard->set, sew_ball_node(evaluator, guard->node))) {
            walker->blocking_guard = g;
            return false;
        }
    }
    if (!clear || (walker->condition && !walker->condition(walker, w, walker->condition_data))) {
        return false;
    }
    sew_ball_sheets_copy(walker->sheets, evaluator, walker->trial);
    for (int g = 0; g < formula->guard_count && walker->counting; g++) {
        const sew_guard *guard = &formula->guards[g];
        sew_tally_advance(&walker->tallies[g], guard->set, sew_ball_node(evaluator, guard->node));
    }
    for (size_t k = 0; k < sew_ball_sheet_count(evaluator) && walker->counting; k++) {
        acb_srcptr u =
            sew_ball_node(evaluator, formula->nodes[sew_ball_sheet_node(evaluator, k)].a);
        acb_ptr hull = walker->hulls + k;
        acb_union(hull, acb_is_finite(hull) ? hull : u, u, precision);
    }
    return true;
}

const char *sew_describe_position(char *text, size_t size, sew_ball_evaluator *evaluator,
                                  const acb_t w) {
    acb_t z;
    acb_init(z);
    acb_add(z, sew_ball_node(evaluator, sew_ball_problem(evaluator)->formula.point), w, 64);
    mag_t scale, part;
    mag_init(scale);
    mag_init(part);
    acb_get_mag(scale, w);
    mag_mul_2exp_si(scale, scale, -40);
    double parts[2];
    for (int k = 0; k < 2; k++) {
        arf_srcptr mid = arb_midref(k ? acb_imagref(z) : acb_realref(z));
        arf_get_mag(part, mid);
        parts[k] = mag_cmp(part, scale) < 0 ? 0 : arf_get_d(mid, ARF_RND_NEAR);
    }
    snprintf(text, size, parts[1] == 0 ? "%.9g" : "%.9g%+.9gi", parts[0], parts[1]);
    mag_clear(scale);
    mag_clear(part);
    acb_clear(z);
    return text;
}

static sew_status fail_at(sew_walker *walker, const acb_t w, sew_error *error) {
    const sew_formula *formula = sew_walker_formula(walker);
    int guard = walker->blocking_guard;
    int node = guard >= 0 ? formula->guards[guard].owner : sew_ball_stuck_node(walker->evaluator);
    char place[64];
    char quote[128];
    walker->blocked = true;
    acb_set(&walker->obstacle, w);
    sew_describe_position(place, sizeof place, walker->evaluator, w);
    sew_formula_quote(quote, sizeof quote, formula, node >= 0 ? node : formula->root);
    if (guard < 0) {
        return SEW_FAIL(error, SEW_UNDECIDED, "obstacle",
                        "at %s the contour takes %s to a sheet for which no formula is known",
                        place, quote);
    }
    return SEW_FAIL(error, SEW_UNDECIDED, "obstacle",
                    "at %s the contour passes through, or too close to, a point where %s may be "
                    "singular",
                    place, quote);
}

static sew_status append_piece(sew_track *track, const sew_walker *walker, const arf_t end,
                               sew_error *error) {
    size_t width = track->sheet_count;
    if (!SEW_RESERVE(track->ends, track->end_capacity, track->count + 1) ||
        !SEW_RESERVE(track->sheets, track->sheet_capacity, (track->count + 1) * width)) {
        return sew_out_of_memory(error);
    }
    arf_init(track->ends + track->count);
    arf_set(track->ends + track->count, end);
    sew_ball_sheets_copy(track->sheets + track->count * width, walker->evaluator, walker->sheets);
    track->count++;
    return SEW_OK;
}

sew_status sew_walker_check(const sew_walker *walker, sew_error *error) {
    if (walker->steps > MAX_STEPS) {
        return SEW_FAIL(error, SEW_UNDECIDED, "limit",
                        "the proof of holomorphy needs more than %d steps along the contour",
                        MAX_STEPS);
    }
    return sew_limits_check(walker->limits, "the proof of holomorphy", -1, error);
}

/* A short step may have failed for rounding and not for its length, so now and then it is tried
 * again with more bits. Sets `*shortness` to the bits by which it is shorter than |w|. */
static bool attempt(acb_t w, slong *shortness, sew_walker *walker, const sew_path *path,
                    const acb_t t, slong depth, int failures) {
    sew_path_point(w, path, t, walker->precision + depth);
    *shortness = FLINT_MAX(0, FLINT_MIN(acb_rel_accuracy_bits(w), FINEST_STEP));
    if (step(walker, w, walker->precision + *shortness)) {
        return true;
    }
    if (*shortness < 8 || walker->steps % 5 != 0 || walker->precision >= MAX_PRECISION) {
        return false;
    }
    slong more = FLINT_MIN(walker->precision << (2 + FLINT_MIN(failures / 16, 4)), MAX_PRECISION);
    if (!step(walker, w, more + *shortness)) {
        return false;
    }
    walker->precision = more;
    return true;
}

sew_status sew_walker_follow(sew_track *track, sew_walker *walker, const sew_path *path,
                             double start, sew_error *error) {
    bool branched = sew_ball_sheet_count(walker->evaluator) > 0;
    if (track) {
        *track = (sew_track){.path = *path, .sheet_count = sew_ball_sheet_count(walker->evaluator)};
    }
    if (!branched && !(walker->counting && sew_walker_formula(walker)->guard_count > 0)) {
        return SEW_OK;
    }
    arf_t low, high;
    acb_t t, w;
    arf_init(low);
    arf_init(high);
    acb_init(t);
    acb_init(w);
    arf_set_d(low, start);
    sew_status status = SEW_OK;
    slong depth = 0;
    int failures = 0;
    while (status == SEW_OK && arf_cmp_si(low, 1) < 0) {
        arf_set_si_2exp_si(high, 1, -depth);
        arf_add(high, high, low, ARF_PREC_EXACT, ARF_RND_UP);
        if (arf_cmp_si(high, 1) > 0) {
            arf_one(high);
        }
        sew_path_span(t, low, high);
        slong shortness = 0;
        if (attempt(w, &shortness, walker, path, t, depth, failures)) {
            status = track && branched ? append_piece(track, walker, high, error) : SEW_OK;
            arf_swap(low, high);
            depth -= failures == 0 && depth > 0;
            failures = 0;
        } else if (depth > FINEST_STEP || (shortness > FINEST_RELATIVE_STEP && depth > 64)) {
            status = fail_at(walker, w, error);
        } else {
            depth++;
            failures++;
        }
        status = status == SEW_OK ? sew_walker_check(walker, error) : status;
    }
    arf_clear(low);
    arf_clear(high);
    acb_clear(t);
    acb_clear(w);
    return status;
}

bool sew_walker_hop(sew_walker *walker, const acb_t ball) {
    return step(walker, ball, walker->precision + 64);
}

sew_status sew_walker_stand(sew_walker *walker, const sew_path *path, sew_error *error) {
    acb_t zero, w;
    acb_init(zero);
    acb_init(w);
    sew_path_point(w, path, zero, 64);
    slong precision = walker->precision;
    bool clear = step(walker, w, precision);
    while (!clear && precision < MAX_PRECISION) {
        precision *= 2;
        clear = step(walker, w, precision);
    }
    walker->precision = clear ? precision : walker->precision;
    sew_status status = clear ? SEW_OK : fail_at(walker, w, error);
    acb_clear(zero);
    acb_clear(w);
    return status;
}
