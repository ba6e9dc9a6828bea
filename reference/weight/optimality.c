/* See "The best walk on a grid" in docs/proofs-weights.md. */
#include "reference/weight/optimality.h"

#include <math.h>
#include <stdlib.h>

#include "reference/weight/edge.h"
#include "src/base/status.h"

enum { DIRECTIONS = 4, EDGE_PIECES = 4096, MAX_ROUNDS = 12 };

static const double FIRST_WIDTH = 0.25;
/* Covers the rounding of a logarithm and of an exponential, for weights up to e^1000 apart. */
static const double LOG_MARGIN = 1e-8;

typedef enum { UNSEEN, GUESSED, LOOSE, TIGHT } stage;

/* In the prover's unit. */
typedef struct {
    double log_lower; /* proved */
    float gap;        /* what a closer look could add, roughly */
    stage stage;
} edge_record;

typedef struct {
    const sew_grid_question *question;
    sew_edge_scales scales;
    edge_record *records;
    mag_t unit; /* no more than this is proved of any walk */
    double step, log_unit;
    double slight; /* an edge that can add no more than this is left alone */
    long bounded;
    const sew_limits *limits;
    sew_error *error;
    sew_status status;
} prover;

static edge_record *find_record(const prover *p, double complex from, double complex to) {
    long size = p->question->grid.size;
    long x[2] = {lround(creal(from) / p->step), lround(creal(to) / p->step)};
    long y[2] = {lround(cimag(from) / p->step), lround(cimag(to) / p->step)};
    if (p->question->terrain.mirrored && y[0] + y[1] < 0) {
        y[0] = -y[0];
        y[1] = -y[1];
    }
    int first = x[1] < x[0] || (x[1] == x[0] && y[1] < y[0]);
    long direction = x[0] == x[1] ? DIRECTIONS - 1 : 1 + y[1 - first] - y[first];
    long vertex = (x[first] + size / 2) * size + y[first] + size / 2;
    return &p->records[vertex * DIRECTIONS + direction];
}

static sew_complex position(double complex w) {
    return (sew_complex){creal(w), cimag(w)};
}

/* An edge that cannot be weighed keeps the bound that it has. */
static void bound_edge(edge_record *record, prover *p, double complex from, double complex to,
                       stage next) {
    sew_ledger_goal goal = {next == TIGHT ? p->question->width / 2 : FIRST_WIDTH, p->log_unit + 1,
                            p->log_unit + log(p->slight), EDGE_PIECES, true};
    arb_t weight;
    mag_t lower, upper;
    arb_init(weight);
    mag_init(lower);
    mag_init(upper);
    sew_edge_weigh(weight, lower, &p->scales, position(from), position(to), &goal, p->limits, NULL);
    arb_get_mag(upper, weight);
    arb_clear(weight);
    mag_div_lower(lower, lower, p->unit);
    mag_div(upper, upper, p->unit);
    double log_lower = fmin(sew_mag_log(lower), 1) - LOG_MARGIN;
    record->log_lower = fmax(record->log_lower, log_lower > -1000 ? log_lower : -INFINITY);
    record->gap = (float)fmin(mag_get_d(upper) - exp(record->log_lower), 1);
    p->bounded += record->stage < LOOSE;
    record->stage = next;
    mag_clear(lower);
    mag_clear(upper);
    p->status = sew_limits_check(p->limits, "the bounds on the grid", -1, p->error);
}

static double vertex(void *data, double complex w) {
    const sew_terrain *terrain = &((prover *)data)->question->terrain;
    return terrain->vertex(terrain->data, w);
}

static bool passable(void *data, double complex from, double complex to) {
    prover *p = data;
    const sew_terrain *terrain = &p->question->terrain;
    return find_record(p, from, to)->stage != UNSEEN || !terrain->passable ||
           terrain->passable(terrain->data, from, to);
}

static double edge(void *data, double complex from, double complex to) {
    prover *p = data;
    edge_record *record = find_record(p, from, to);
    if (record->stage == UNSEEN) {
        double log_guess = fmax(vertex(p, from), vertex(p, to)) + log(cabs(to - from));
        *record = (edge_record){-INFINITY, 0, GUESSED};
        if (p->status == SEW_OK && log_guess > p->log_unit + log(p->slight)) {
            bound_edge(record, p, from, to, LOOSE);
        }
    }
    return record->log_lower;
}

/* Returns whether any edge of the walk could be given a better bound. */
static bool tighten(prover *p, const sew_walk *walk) {
    bool changed = false;
    for (size_t k = 0; k < walk->count && p->status == SEW_OK; k++) {
        double complex from = walk->vertices[k];
        double complex to = walk->vertices[(k + 1) % walk->count];
        edge_record *record = find_record(p, from, to);
        double allowed = fmax(p->slight, exp(record->log_lower) * p->question->width / 2);
        if (record->stage == LOOSE && record->gap > allowed) {
            bound_edge(record, p, from, to, TIGHT);
            changed = true;
        }
    }
    return changed;
}

static sew_status search(double *log_least, prover *p) {
    sew_grid grid = p->question->grid;
    grid.walk = SEW_WALK_EXACT;
    sew_terrain terrain = {vertex, passable, edge, p, p->question->terrain.mirrored};
    bool again = true;
    while (again && p->status == SEW_OK) {
        sew_walk walk;
        sew_status status = sew_grid_walk(&walk, &grid, &terrain, p->limits, p->error);
        if (status != SEW_OK) {
            return status;
        }
        *log_least = walk.log_weight - sew_grid_slack(&grid, walk.log_weight) - LOG_MARGIN;
        again = *log_least < 0 && tighten(p, &walk);
        sew_walk_clear(&walk);
    }
    return p->status;
}

/* One search, which is sharp only if the best walk weighs about one unit. */
static sew_status bound_in_unit(mag_t bound, double *log_least, prover *p) {
    size_t size = (size_t)p->question->grid.size;
    p->records = calloc(size * size * DIRECTIONS, sizeof *p->records);
    if (!p->records) {
        return sew_out_of_memory(p->error);
    }
    p->log_unit = sew_mag_log(p->unit);
    p->bounded = 0;
    sew_status status = search(log_least, p);
    mag_set_d_lower(bound, *log_least > -700 ? exp(*log_least) : 0);
    mag_mul_lower(bound, bound, p->unit);
    free(p->records);
    return status;
}

/* Sets the unit to about e^log_size, or to the rival's weight if that is less. */
static void set_unit(prover *p, double log_size) {
    mag_set(p->unit, p->question->rival);
    double bits = (sew_mag_log(p->unit) - log_size) / M_LN2;
    if (bits >= 1 && bits < 1e15) {
        mag_mul_2exp_si(p->unit, p->unit, -lround(floor(bits)));
    }
}

/* The rival may be far heavier than the best walk, so the unit starts from the doubles' walk. */
static sew_status bound_best_walk(mag_t least, prover *p) {
    const sew_grid_question *question = p->question;
    sew_walk guess;
    sew_status status =
        sew_grid_walk(&guess, &question->grid, &question->terrain, p->limits, p->error);
    if (status != SEW_OK) {
        return status;
    }
    set_unit(p, guess.log_weight + 1);
    sew_walk_clear(&guess);
    mag_t bound;
    mag_init(bound);
    for (int round = 0; round < MAX_ROUNDS && status == SEW_OK; round++) {
        double log_least = -INFINITY;
        status = bound_in_unit(bound, &log_least, p);
        mag_max(least, least, bound);
        if (log_least >= 0 && mag_cmp(p->unit, question->rival) < 0) {
            set_unit(p, p->log_unit + exp2(round + 1));
        } else if (log_least < -2) {
            set_unit(p, p->log_unit + log(exp(log_least) + question->width / 4));
        } else {
            break;
        }
    }
    mag_clear(bound);
    return status;
}

sew_status sew_grid_lower_bound(mag_t least, long *edges_bounded, const sew_grid_question *question,
                                const sew_limits *limits, sew_error *error) {
    prover p = {.question = question,
                .step = question->grid.side / (question->grid.size - 1),
                .slight = question->width / (64.0 * question->grid.size),
                .limits = limits,
                .error = error};
    mag_zero(least);
    sew_status status = sew_edge_scales_init(&p.scales, question->problem, question->order,
                                             p.step / 4, limits, error);
    if (status != SEW_OK) {
        return status;
    }
    mag_init(p.unit);
    status = bound_best_walk(least, &p);
    *edges_bounded = p.bounded;
    mag_clear(p.unit);
    sew_edge_scales_clear(&p.scales);
    return status;
}
