#include "reference/ball/cancel.h"

#include <stdlib.h>

#include "reference/exact/frobenius.h"
#include "src/base/status.h"

enum { OFFSET_BITS = 24, MAX_PRECISION = 4096 };

typedef struct {
    int laps;
    acb_srcptr position;
    const int64_t *hits;
    acb_t start; /* relative to the position */
} circuit;

static const sew_node *call_of(const sew_walker *walker, size_t sheet) {
    return &sew_walker_formula(walker)->nodes[sew_ball_sheet_node(walker->evaluator, sheet)];
}

/* Or -1, for a sign-free root. */
static int guard_of(const sew_walker *walker, size_t sheet) {
    const sew_formula *formula = sew_walker_formula(walker);
    for (int g = 0; g < formula->guard_count; g++) {
        const sew_guard *guard = &formula->guards[g];
        if (guard->kind == SEW_GUARD_BRANCH &&
            guard->owner == sew_ball_sheet_node(walker->evaluator, sheet)) {
            return g;
        }
    }
    return -1;
}

/* How often the argument goes round its branch point; round infinity that is negative. */
static int64_t winding_of(const sew_walker *walker, size_t sheet, const int64_t *hits) {
    int g = guard_of(walker, sheet);
    if (g < 0) {
        return 0;
    }
    bool both =
        hits[g] < 0 && sew_walker_formula(walker)->guards[g].set.kind == SEW_SET_PLUS_MINUS_ONE;
    return hits[g] / (both ? 4 : 2);
}

bool sew_walker_is_central(const sew_walker *walker, size_t sheet) {
    int g = guard_of(walker, sheet);
    return g >= 0 && (!walker->counted[g] || winding_of(walker, sheet, walker->counts) != 0);
}

static void centre_of(acb_t centre, const sew_walker *walker, size_t sheet, const int64_t *hits) {
    const sew_node *call = call_of(walker, sheet);
    acb_zero(centre);
    if (winding_of(walker, sheet, hits) > 0) {
        sew_ball_nearest_point(centre, sew_function_lookup(call->function)->singular,
                               walker->first_values + call->a, 2 * walker->precision);
    }
}

void sew_walker_first_offset(acb_t offset, const sew_walker *walker, size_t sheet,
                             const int64_t *hits) {
    centre_of(offset, walker, sheet, hits);
    acb_sub(offset, walker->first_values + call_of(walker, sheet)->a, offset, walker->precision);
}

/* (offset / first offset)^laps / (t / first t)^winding has one value, and starts as 1. */
static bool is_like_power(const sew_walker *walker, const circuit *c, size_t sheet, const acb_t w) {
    const sew_node *call = call_of(walker, sheet);
    acb_srcptr u = sew_ball_node(walker->evaluator, call->a);
    int64_t winding = winding_of(walker, sheet, c->hits);
    slong precision = walker->precision;
    acb_t x, y;
    acb_init(x);
    acb_init(y);
    centre_of(x, walker, sheet, c->hits);
    bool near = sew_frobenius_reaches(call->function, winding > 0 ? x : NULL, u);
    acb_sub(x, u, x, precision);
    sew_walker_first_offset(y, walker, sheet, c->hits);
    acb_div(x, x, y, precision);
    acb_pow_si(x, x, c->laps, precision);
    acb_sub(y, w, c->position, precision);
    acb_div(y, y, c->start, precision);
    acb_pow_si(y, y, -winding, precision);
    acb_mul(x, x, y, precision);
    bool like = near && arb_is_positive(acb_realref(x));
    acb_clear(x);
    acb_clear(y);
    return like;
}

static bool all_like_powers(const sew_walker *walker, const acb_t w, const void *data) {
    const circuit *c = data;
    bool like = true;
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator) && like; k++) {
        like = winding_of(walker, k, c->hits) == 0 || is_like_power(walker, c, k, w);
    }
    return like;
}

static bool offsets_are_accurate(sew_walker *walker, const int64_t *hits) {
    _acb_vec_set(walker->first_values, sew_ball_node(walker->evaluator, 0),
                 sew_walker_formula(walker)->count);
    acb_t offset;
    acb_init(offset);
    bool accurate = true;
    for (size_t k = 0; k < sew_ball_sheet_count(walker->evaluator) && accurate; k++) {
        sew_walker_first_offset(offset, walker, k, hits);
        accurate = winding_of(walker, k, hits) == 0 || acb_rel_accuracy_bits(offset) >= OFFSET_BITS;
    }
    acb_clear(offset);
    return accurate;
}

/* The bits that tell an offset from 0 may be too few to measure the later ones by it. */
static sew_status stand_accurately(sew_walker *walker, const sew_path *path, const int64_t *hits,
                                   sew_error *error) {
    sew_status status = sew_walker_stand(walker, path, error);
    while (status == SEW_OK && walker->precision < MAX_PRECISION &&
           !offsets_are_accurate(walker, hits)) {
        walker->precision *= 2;
        status = sew_walker_stand(walker, path, error);
    }
    return status;
}

sew_status sew_walker_laps(sew_walker *walker, const sew_path *paths, size_t count, int laps,
                           sew_error *error) {
    size_t total = count * (size_t)laps;
    sew_path *repeated = calloc(total, sizeof *repeated);
    if (!repeated) {
        return sew_out_of_memory(error);
    }
    for (size_t k = 0; k < total; k++) {
        repeated[k] = paths[k % count];
    }
    sew_status status = sew_walker_loop(NULL, walker, repeated, total, error);
    free(repeated);
    return status;
}

sew_status sew_walker_laps_like_powers(sew_walker *walker, const sew_path *paths, size_t count,
                                       int laps, const acb_t position, const int64_t *hits,
                                       sew_error *error) {
    sew_status status = stand_accurately(walker, paths, hits, error);
    if (status != SEW_OK) {
        return status;
    }
    circuit c = {.laps = laps, .position = position, .hits = hits};
    acb_t zero;
    acb_init(zero);
    acb_init(c.start);
    sew_path_point(c.start, paths, zero, 2 * walker->precision);
    acb_sub(c.start, c.start, position, walker->precision);
    walker->condition = all_like_powers;
    walker->condition_data = &c;
    status = sew_walker_laps(walker, paths, count, laps, error);

    walker->condition = NULL;
    walker->condition_data = NULL;
    acb_clear(zero);
    acb_clear(c.start);
    return status;
}
