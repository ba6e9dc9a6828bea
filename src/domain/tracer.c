#include "src/domain/tracer.h"

#include <stdlib.h>

#include "src/domain/stride.h"

/* Each step ends with a much shorter one, whose slope exposes whole turns that the long one
 * would hide. The ratio is no simple fraction, so that no period fits both. */
static const double PROBE = 1 / 41.377;
static const double RESOLUTION = 1e-4;
static const double SHORTEST_STEP = 0x1p-46;

typedef enum {
    GUARD,    /* must not jump past a point of its set */
    ARGUMENT, /* of a call, whose value could rise and fall again within a long step */
    BASE,     /* of a high power, for the same reason */
    SHEET     /* a call that may run out of sheets */
} watch_kind;

struct sew_watch {
    watch_kind kind;
    int node;
    sew_point_set set;
    int guard;
    bool counted;
    int side;
    double power;
    sew_function wave; /* that an argument goes into, where its period matters; else SEW_LOG */
};

static bool in_scope(const sew_formula *formula, const sew_guard *guard, sew_watch_scope scope) {
    if (scope == SEW_WATCH_ALL) {
        return true;
    }
    return !formula->nodes[guard->node].affine &&
           (scope == SEW_WATCH_NONAFFINE || guard->kind == SEW_GUARD_BRANCH);
}

static void watch_inner_nodes(sew_tracer *tracer, const bool *needed, const bool *arguments,
                              sew_watch_scope scope) {
    const sew_formula *formula = tracer->evaluator->formula;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        sew_watch watch = {.node = node->a, .set = {SEW_SET_ZERO, false}, .guard = -1};
        if (!node->variable) {
            continue;
        }
        if (node->op == SEW_OP_CALL && needed[k]) {
            watch.kind = ARGUMENT;
            watch.wave = scope == SEW_WATCH_PACE ? SEW_LOG : node->function;
        } else if (node->op == SEW_OP_POWER && needed[k] && node->power > 16) {
            watch.kind = BASE;
            watch.power = (double)node->power;
        } else if (node->op == SEW_OP_CALL && node->multivalued && arguments[node->a] &&
                   sew_function_lookup(node->function)->sheets == SEW_SHEETS_ADJACENT) {
            watch.kind = SHEET;
            watch.node = k;
        } else {
            continue;
        }
        tracer->watches[tracer->watch_count++] = watch;
    }
}

static void choose_watches(sew_tracer *tracer, bool *needed, sew_watch_scope scope) {
    const sew_formula *formula = tracer->evaluator->formula;
    bool *arguments = needed + formula->count;
    bool *inner = arguments + formula->count;
    for (int k = 0; k < formula->guard_count; k++) {
        int node = formula->guards[k].node;
        if (in_scope(formula, &formula->guards[k], scope)) {
            needed[node] = arguments[node] = true;
        }
    }
    sew_mark_operands(needed, formula);
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        int singular_operand = node->op == SEW_OP_DIV ? node->b : node->a;
        if (needed[k] && (node->op == SEW_OP_DIV || node->op == SEW_OP_CALL)) {
            inner[singular_operand] = true;
        }
    }
    sew_mark_operands(inner, formula);
    for (int k = 0; k < formula->guard_count; k++) {
        const sew_guard *guard = &formula->guards[k];
        bool counted = in_scope(formula, guard, scope);
        if (counted || inner[guard->node]) {
            tracer->watches[tracer->watch_count++] = (sew_watch){.kind = GUARD,
                                                                 .node = guard->node,
                                                                 .set = guard->set,
                                                                 .guard = k,
                                                                 .counted = counted};
        }
    }
    for (int k = 0; scope == SEW_WATCH_PACE && k < formula->count; k++) {
        int operand = formula->nodes[k].a;
        needed[k] = needed[k] || (operand >= 0 && !formula->nodes[operand].affine);
    }
    watch_inner_nodes(tracer, needed, arguments, scope);
}

bool sew_tracer_init(sew_tracer *tracer, sew_evaluator *evaluator, sew_watch_scope scope) {
    const sew_formula *formula = evaluator->formula;
    size_t guards = (size_t)formula->guard_count + 1;
    size_t most = guards + (size_t)formula->count;
    *tracer =
        (sew_tracer){.evaluator = evaluator,
                     .program = scope == SEW_WATCH_PACE ? &evaluator->whole : &evaluator->guards,
                     .watches = calloc(most, sizeof(sew_watch)),
                     .here = calloc(3 * most, sizeof(sew_locus)),
                     .hits = calloc(guards, sizeof(int64_t)),
                     .nearest = calloc(guards, sizeof(double complex)),
                     .nearness = calloc(guards, sizeof(double))};
    bool *marks = calloc(3 * (size_t)formula->count, sizeof *marks);
    bool allocated = marks && tracer->watches && tracer->here && tracer->hits && tracer->nearest &&
                     tracer->nearness && sew_cursor_init(&tracer->next_cursor, evaluator) &&
                     sew_cursor_init(&tracer->probe_cursor, evaluator);
    if (allocated) {
        tracer->next = tracer->here + most;
        tracer->probe = tracer->next + most;
        choose_watches(tracer, marks, scope);
    }
    free(marks);
    return allocated;
}

void sew_tracer_clear(sew_tracer *tracer) {
    free(tracer->watches);
    free(tracer->here);
    free(tracer->hits);
    free(tracer->nearest);
    free(tracer->nearness);
    sew_cursor_clear(&tracer->next_cursor);
    sew_cursor_clear(&tracer->probe_cursor);
    *tracer = (sew_tracer){0};
}

void sew_tracer_reset(sew_tracer *tracer, long steps) {
    tracer->step_limit = tracer->steps + steps;
    tracer->effort_limit = tracer->evaluator->effort + 1e5 + 10 * (double)steps;
    for (int k = 0; k < tracer->evaluator->formula->guard_count; k++) {
        tracer->hits[k] = 0;
        tracer->nearness[k] = INFINITY;
    }
}

/* A rough argument that is mostly noise would seem to jump at every step. */
static bool is_legible(const sew_watch *watch, sew_locus locus, bool fine) {
    if (watch->kind == GUARD) {
        return sew_locus_is_resolved(locus, RESOLUTION);
    }
    if (fine || watch->kind == SHEET) {
        return sew_rough_is_valid(locus.offset);
    }
    return sew_ldexp(locus.offset.error, locus.offset.exponent) < RESOLUTION ||
           sew_locus_is_resolved(locus, RESOLUTION);
}

static bool read_loci(sew_locus *loci, sew_tracer *tracer, bool fine) {
    const sew_evaluator *evaluator = tracer->evaluator;
    for (int k = 0; k < tracer->watch_count; k++) {
        const sew_watch *watch = &tracer->watches[k];
        loci[k] = fine ? sew_locus_fine(watch->set, evaluator->fine[watch->node])
                       : sew_locus_rough(watch->set, evaluator->rough[watch->node]);
        if (!is_legible(watch, loci[k], fine)) {
            tracer->culprit = watch->guard;
            return false;
        }
    }
    return true;
}

/* An affine argument is not watched. But where rounding hides on which side of its branch point it
 * stands, its call may change sheets all the same. */
static bool headings_are_resolved(const sew_cursor *cursor, const sew_evaluator *evaluator) {
    for (int k = 0; k < evaluator->guards.count; k++) {
        int node = evaluator->guards.steps[k].node;
        int index = evaluator->heading_of[node];
        if (index >= 0 && !evaluator->formula->nodes[node].sign_free &&
            !sew_locus_is_resolved(cursor->headings[index].locus, RESOLUTION)) {
            return false;
        }
    }
    return true;
}

static bool look(sew_locus *loci, sew_cursor *to, sew_tracer *tracer, const sew_cursor *from,
                 double complex w) {
    sew_evaluator *evaluator = tracer->evaluator;
    sew_run_rough(to, evaluator, tracer->program, from, w);
    if (read_loci(loci, tracer, false) && headings_are_resolved(to, evaluator)) {
        return true;
    }
    sew_run_fine(to, evaluator, tracer->program, from, sew_cdd_from(w));
    return read_loci(loci, tracer, true) && headings_are_resolved(to, evaluator);
}

/* How far a watched value moved, as a share of what one step may move it. */
static double strain(const sew_watch *watch, sew_locus at, sew_locus other) {
    if (watch->kind == SHEET) {
        return 0;
    }
    if (watch->kind == GUARD || at.offset.exponent > 0) {
        return sew_locus_separation(watch->set, at, other) / SEW_STRIDE;
    }
    double complex value = sew_rough_value(at.offset);
    double moved = sew_modulus(sew_rough_value(other.offset) - value);
    double size = sew_modulus(value);
    return moved / (watch->kind == BASE
                        ? fmax(1 / watch->power, SEW_STRIDE * fabs(size - 1))
                        : fmin(fmax(1, SEW_STRIDE * size), sew_stride_in_wave(watch->wave, value)));
}

/* The largest strain in a step that ended at `next`, judged by its chord and its final slope. */
static double step_strain(sew_tracer *tracer) {
    double worst = 0;
    for (int k = 0; k < tracer->watch_count; k++) {
        const sew_watch *watch = &tracer->watches[k];
        double chord = strain(watch, tracer->here[k], tracer->next[k]);
        double slope = strain(watch, tracer->next[k], tracer->probe[k]) / PROBE;
        double larger = chord > slope ? chord : slope;
        /* Crossings that cannot be numbered would cancel in the count, whatever lay between. */
        if (sew_locus_side(tracer->next[k], watch->side) != watch->side && watch->counted &&
            sew_locus_is_uncharted(watch->set, tracer->next[k])) {
            larger = INFINITY;
        }
        if (!(larger <= worst)) {
            worst = isnan(larger) ? INFINITY : larger;
            tracer->culprit = watch->guard;
        }
    }
    return worst;
}

static void take_step(sew_cursor *cursor, sew_tracer *tracer) {
    double probe_length = sew_modulus(tracer->next_cursor.w - tracer->probe_cursor.w);
    for (int k = 0; k < tracer->watch_count; k++) {
        sew_watch *watch = &tracer->watches[k];
        if (watch->counted) {
            int side = sew_locus_side(tracer->next[k], watch->side);
            if (side != watch->side) {
                tracer->hits[watch->guard] +=
                    side * sew_locus_crossing(watch->set, tracer->here[k], tracer->next[k]);
                watch->side = side;
            }
            double newton_step =
                probe_length / sew_locus_separation(watch->set, tracer->next[k], tracer->probe[k]);
            if (newton_step < tracer->nearness[watch->guard]) {
                tracer->nearness[watch->guard] = newton_step;
                tracer->nearest[watch->guard] = tracer->next_cursor.w;
            }
        }
        tracer->here[k] = tracer->next[k];
    }
    sew_cursor_copy(cursor, &tracer->next_cursor, tracer->evaluator);
}

/* A value on the axis counts as above it here, as it will when another path starts there. */
static void settle_sides(sew_tracer *tracer) {
    for (int k = 0; k < tracer->watch_count; k++) {
        sew_watch *watch = &tracer->watches[k];
        if (watch->counted && sew_locus_side(tracer->here[k], 1) != watch->side) {
            tracer->hits[watch->guard] +=
                sew_locus_crossing(watch->set, tracer->here[k], tracer->here[k]);
        }
    }
}

/* The longest step, in t, that keeps a spiral nearly straight and a segment's scale. */
static double longest_step(const sew_curve *path, double complex w) {
    if (path->turn != 0) {
        return fmin(0.3 / fabs(cimag(path->turn)), 1 / fabs(creal(path->turn)));
    }
    return 0.3 * fmax(sew_modulus(w), sew_modulus(path->to)) / sew_curve_speed(path, w);
}

bool sew_tracer_follow(sew_cursor *cursor, sew_tracer *tracer, sew_curve path) {
    tracer->culprit = -1;
    if (!look(tracer->here, &tracer->next_cursor, tracer, cursor, path.from)) {
        return false;
    }
    sew_cursor_copy(cursor, &tracer->next_cursor, tracer->evaluator);
    for (int k = 0; k < tracer->watch_count; k++) {
        tracer->watches[k].side = sew_locus_side(tracer->here[k], 1);
    }
    double t = 0;
    double step = 1;
    while (t < 1 && (path.from != path.to || path.turn != 0)) {
        step = fmin(step, longest_step(&path, cursor->w));
        double end = step < 1 - t ? t + step : 1;
        double complex w = sew_curve_at(&path, end);
        step = end - t;
        if (tracer->steps++ >= tracer->step_limit ||
            tracer->evaluator->effort > tracer->effort_limit) {
            tracer->culprit = -1;
            return false;
        }
        bool seen = look(tracer->next, &tracer->next_cursor, tracer, cursor, w) &&
                    look(tracer->probe, &tracer->probe_cursor, tracer, &tracer->next_cursor,
                         sew_curve_at(&path, end - PROBE * step));
        double worst = seen ? step_strain(tracer) : INFINITY;
        if (worst <= 1) {
            take_step(cursor, tracer);
            t = end;
            if (tracer->trail) {
                tracer->trail[tracer->trail_count++] = t;
            }
        } else if (step * sew_curve_speed(&path, w) <= SHORTEST_STEP * sew_modulus(w) ||
                   step <= SHORTEST_STEP * t) {
            return false;
        }
        step *= fmax(0.1, fmin(0.7 / worst, 3));
    }
    settle_sides(tracer);
    return true;
}

bool sew_tracer_go_round(sew_cursor *cursor, sew_tracer *tracer, double complex centre,
                         double complex end, int half_turns) {
    enum { CORNERS_IN_HALF = 4 };
    double complex start = cursor->w;
    double angle = half_turns * M_PI;
    if (centre == 0) {
        return sew_tracer_follow(cursor, tracer, sew_spiral(start, end, angle));
    }
    int corners = CORNERS_IN_HALF * abs(half_turns);
    for (int k = 1; k <= corners; k++) {
        double complex corner =
            k == corners ? end : centre + (start - centre) * sew_polar(1, angle * k / corners);
        if (!sew_tracer_follow(cursor, tracer, sew_segment(cursor->w, corner))) {
            return false;
        }
    }
    return true;
}

int sew_tracer_mismatch(const sew_tracer *tracer, const int64_t *expected) {
    for (int k = 0; k < tracer->evaluator->formula->guard_count; k++) {
        if (tracer->hits[k] != (expected ? expected[k] : 0)) {
            return k;
        }
    }
    return -1;
}
