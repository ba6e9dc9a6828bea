/* Sweeps the fan from the point to the contour with balls. A cell is the set of s w(t) for s and t
 * in two intervals, and the sheets are continued outwards along its rays. */
#include <math.h>
#include <stdlib.h>

#include "reference/holomorphy/prover.h"
#include "src/base/status.h"

enum {
    FINEST_CELL_BITS = 44,
    MAX_CELLS = 1000000,
    MAX_IDLE_CELLS = 30000,
    MAX_DEPTH = 1200,
    CLOSE_BITS = 3
};

typedef struct {
    sew_prover *prover;
    bool proving;
    int guard; /* the one that is looked for, or SEW_EVERY_GUARD */
    sew_path edge;
    int blocking_guard;
    long cells;
    sew_sheet *trial;
    acb_struct cell, value;
} sweep;

typedef struct {
    arf_struct low, high;
    acb_struct rim; /* holds w(t) between them */
    int depth;
} strip;

static bool is_branched(const sweep *s) {
    return sew_ball_sheet_count(s->prover->evaluator) > 0;
}

static bool is_done(const sweep *s) {
    return !s->proving && s->guard >= 0 && s->prover->balance[s->guard] == 0;
}

static void make_cell(acb_t cell, const strip *part, double inner, double outer) {
    slong precision = 64 + part->depth;
    acb_t end;
    acb_init(end);
    acb_set_d(cell, inner);
    acb_mul(cell, cell, &part->rim, precision);
    acb_set_d(end, outer);
    acb_mul(end, end, &part->rim, precision);
    acb_union(cell, cell, end, precision);
    acb_clear(end);
}

static bool is_clear(sweep *s, const sew_sheet *sheets) {
    sew_prover *prover = s->prover;
    slong precision = prover->walker.precision + FINEST_CELL_BITS;
    s->blocking_guard = -1;
    if (!sew_problem_has_formula(prover->proof->problem)) {
        return sew_ball_evaluate(&s->value, NULL, prover->evaluator, NULL, &s->cell, precision);
    }
    bool continued = sew_ball_survey(s->trial, prover->evaluator, sheets, &s->cell, precision);
    for (int g = 0; g < prover->formula->guard_count; g++) {
        const sew_guard *guard = &prover->formula->guards[g];
        sew_place place;
        if ((s->guard == SEW_EVERY_GUARD || s->guard == g) &&
            !sew_ball_place(&place, guard->set, sew_ball_node(prover->evaluator, guard->node))) {
            s->blocking_guard = g;
            return false;
        }
    }
    return continued || !s->proving;
}

/* A proof has to carry the sheets through every cell, unless it starts in the germ's square. */
static bool pass(sweep *s, sew_sheet *sheets) {
    sew_prover *prover = s->prover;
    if (is_clear(s, sheets)) {
        sew_ball_sheets_copy(sheets, prover->evaluator, s->trial);
        return true;
    }
    bool strict = s->proving && is_branched(s);
    const sew_patch *patch = sew_prover_patch_at(prover, &s->cell);
    if (patch && (!strict || (prover->germ.radius > 0 && prover->germ.laps == 0 &&
                              patch == prover->patches))) {
        sew_ball_sheets_copy(sheets, prover->evaluator, patch->sheets);
        return true;
    }
    return !strict && sew_region_locate(prover->contour, &s->cell) == SEW_OUTSIDE;
}

static sew_status give_up(sweep *s) {
    const sew_prover *prover = s->prover;
    char place[64];
    sew_describe_position(place, sizeof place, prover->evaluator, &s->cell);
    if (!sew_problem_has_formula(prover->proof->problem)) {
        return SEW_FAIL(prover->error, SEW_UNDECIDED, "enclosed",
                        "the ball callback does not confirm that the function is holomorphic near "
                        "%s, which the contour meets or encloses",
                        place);
    }
    return SEW_FAIL(prover->error, SEW_UNDECIDED, "enclosed",
                    "the function could not be proved holomorphic near %s%s", place,
                    prover->plain ? "" : "; try a contour that does not cross itself");
}

static double size_of(const acb_t ball) {
    return 2 * hypot(mag_get_d(arb_radref(acb_realref(ball))),
                     mag_get_d(arb_radref(acb_imagref(ball))));
}

static sew_status sweep_strip(sweep *s, const arf_t low, const arf_t high, int depth, double inner,
                              const sew_sheet *sheets);

static sew_status split(sweep *s, const strip *part, double inner, const sew_sheet *sheets) {
    arf_t middle;
    arf_init(middle);
    arf_add(middle, &part->low, &part->high, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(middle, middle, -1);
    sew_status status = sweep_strip(s, &part->low, middle, part->depth + 1, inner, sheets);
    if (status == SEW_OK) {
        status = sweep_strip(s, middle, &part->high, part->depth + 1, inner, sheets);
    }
    arf_clear(middle);
    return status;
}

static sew_status count_cell(sweep *s) {
    /* A search for any guard at all only tries to explain a failure. */
    bool idle = !s->proving && s->guard == SEW_EVERY_GUARD;
    if (++s->cells > (idle ? MAX_IDLE_CELLS : MAX_CELLS)) {
        return give_up(s);
    }
    return sew_limits_check(s->prover->limits, "the proof of holomorphy", -1, s->prover->error);
}

/* Moves outwards from `inner`. A cell that fails is shortened, or if it is already shorter than
 * wide, the rest of the strip is split. */
static sew_status advance(sweep *s, const strip *part, double inner, sew_sheet *sheets) {
    sew_complex rim = sew_nearest_complex(&part->rim);
    double reach = hypot(rim.re, rim.im);
    double width = size_of(&part->rim);
    double length = 1;
    sew_status status = SEW_OK;
    while (inner < 1 && status == SEW_OK && !is_done(s)) {
        double outer = fmin(1, inner + length);
        length = outer - inner;
        make_cell(&s->cell, part, inner, outer);
        status = count_cell(s);
        bool finest = acb_rel_accuracy_bits(&s->cell) > FINEST_CELL_BITS || length < 1e-300 ||
                      part->depth > MAX_DEPTH;
        if (status != SEW_OK || pass(s, sheets) || (finest && !s->proving)) {
            inner = outer;
            length *= 2;
        } else if (finest) {
            return give_up(s);
        } else if (length * (reach + width) > inner * width) {
            length /= 2;
        } else {
            size_t patches = s->prover->patch_count;
            if (s->blocking_guard >= 0 && acb_rel_accuracy_bits(&s->cell) >= CLOSE_BITS) {
                status = sew_prover_examine(s->prover, s->blocking_guard, &s->cell,
                                            size_of(&s->cell), sheets);
            }
            if (status == SEW_OK && patches == s->prover->patch_count) {
                return split(s, part, inner, sheets);
            }
        }
    }
    return status;
}

static sew_status sweep_strip(sweep *s, const arf_t low, const arf_t high, int depth, double inner,
                              const sew_sheet *sheets) {
    sew_sheet *own = sew_ball_sheets_new(s->prover->evaluator, sheets);
    if (!own) {
        return sew_out_of_memory(s->prover->error);
    }
    strip part = {.depth = depth};
    arf_init(&part.low);
    arf_init(&part.high);
    acb_init(&part.rim);
    arf_set(&part.low, low);
    arf_set(&part.high, high);
    sew_path_span(&s->value, low, high);
    sew_path_point(&part.rim, &s->edge, &s->value, 64 + depth);
    sew_status status = advance(s, &part, inner, own);
    arf_clear(&part.low);
    arf_clear(&part.high);
    acb_clear(&part.rim);
    free(own);
    return status;
}

static sew_status run(sew_prover *prover, bool proving, int guard) {
    sweep s = {.prover = prover,
               .proving = proving,
               .guard = guard,
               .trial = sew_ball_sheets_new(prover->evaluator, NULL)};
    arf_t zero, one;
    arf_init(zero);
    arf_init(one);
    arf_one(one);
    acb_init(&s.cell);
    acb_init(&s.value);
    sew_status status = s.trial ? SEW_OK : sew_out_of_memory(prover->error);
    size_t loops = prover->plain ? 1 : sew_region_loop_count(prover->contour);
    for (size_t loop = 0; loop < loops; loop++) {
        for (size_t k = 0; k < sew_region_edge_count(prover->contour, loop) && status == SEW_OK;
             k++) {
            s.edge = sew_region_edge(prover->contour, loop, k);
            status = sweep_strip(&s, zero, one, 0, 0, prover->germ.sheets);
        }
    }
    arf_clear(zero);
    arf_clear(one);
    acb_clear(&s.cell);
    acb_clear(&s.value);
    free(s.trial);
    return status;
}

sew_status sew_prover_search(sew_prover *prover, int guard) {
    return run(prover, false, guard);
}

sew_status sew_prover_cover(sew_prover *prover) {
    return run(prover, true, SEW_EVERY_GUARD);
}
