#include "reference/weight/ledger.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/array.h"
#include "src/base/status.h"

enum { CENTRE_BITS = 20, MAX_DEPTH = 2400, LOWER_ONLY_DEPTH = 32, MAX_BLIND = 3, SUM_BITS = 96 };

/* Halving a piece should take this much off the logarithm of its bound's overestimate. If it does
 * not, the formula cancels, and only a model can help. */
static const double LEAST_GAIN = 1.5;

struct sew_ledger_node {
    size_t children[2]; /* equal in a leaf */
    mag_struct low;
    mag_struct gap,
        stuck;        /* between the bounds of the leaves that can be refined, and the others */
    mag_struct worst; /* the largest gap of a leaf that can still be refined */
    /* The rest is for leaves. */
    sew_piece piece;
    int copies;
    arb_struct weight; /* of one copy */
    mag_struct peak;
    double parent_excess;
    int blind; /* centres in a row at which no precision could tell f from zero */
};

static bool is_leaf(const sew_ledger_node *node) {
    return node->children[0] == node->children[1];
}

/* Room has been reserved. */
static size_t add_node(sew_ledger *ledger) {
    sew_ledger_node *node = &ledger->nodes[ledger->count];
    *node = (sew_ledger_node){.parent_excess = INFINITY};
    mag_init(&node->low);
    mag_init(&node->gap);
    mag_init(&node->stuck);
    mag_init(&node->worst);
    mag_init(&node->peak);
    arf_init(&node->piece.centre);
    arb_init(&node->weight);
    return ledger->count++;
}

static void update_leaf(sew_ledger_node *leaf) {
    arb_get_mag_lower_nonnegative(&leaf->low, &leaf->weight);
    mag_mul_ui_lower(&leaf->low, &leaf->low, leaf->copies);
    mag_mul_ui(&leaf->gap, arb_radref(&leaf->weight), 2 * (ulong)leaf->copies);
    mag_set(&leaf->worst, &leaf->gap);
}

static void update_sums(sew_ledger *ledger, size_t index) {
    sew_ledger_node *node = &ledger->nodes[index];
    const sew_ledger_node *left = &ledger->nodes[node->children[0]];
    const sew_ledger_node *right = &ledger->nodes[node->children[1]];
    mag_add_lower(&node->low, &left->low, &right->low);
    mag_add(&node->gap, &left->gap, &right->gap);
    mag_add(&node->stuck, &left->stuck, &right->stuck);
    mag_max(&node->worst, &left->worst, &right->worst);
}

/* Gives the node that sums the strands first..end-1. */
static size_t join(sew_ledger *ledger, size_t first, size_t end) {
    if (end - first == 1) {
        return first;
    }
    size_t middle = first + (end - first) / 2;
    size_t left = join(ledger, first, middle);
    size_t right = join(ledger, middle, end);
    size_t index = add_node(ledger);
    ledger->nodes[index].children[0] = left;
    ledger->nodes[index].children[1] = right;
    update_sums(ledger, index);
    return index;
}

sew_status sew_ledger_init(sew_ledger *ledger, sew_density *density, const sew_strand *strands,
                           size_t count, sew_error *error) {
    *ledger = (sew_ledger){.density = density, .strand_count = count};
    if (!SEW_RESERVE(ledger->nodes, ledger->capacity, 2 * count)) {
        return sew_out_of_memory(error);
    }
    for (size_t k = 0; k < count; k++) {
        sew_ledger_node *leaf = &ledger->nodes[add_node(ledger)];
        leaf->copies = strands[k].copies;
        leaf->piece.track = strands[k].track;
        leaf->piece.depth = strands[k].half ? 2 : 1;
        leaf->piece.bits = density->bits;
        leaf->piece.tip_depth = strands[k].tip_depth;
        arf_set_si_2exp_si(&leaf->piece.centre, 1, -leaf->piece.depth);
        sew_piece_crude(&leaf->weight, &leaf->peak, density, &leaf->piece);
        update_leaf(leaf);
    }
    ledger->root = join(ledger, 0, count);
    return SEW_OK;
}

void sew_ledger_clear(sew_ledger *ledger) {
    for (size_t k = 0; k < ledger->count; k++) {
        sew_ledger_node *node = &ledger->nodes[k];
        mag_clear(&node->low);
        mag_clear(&node->gap);
        mag_clear(&node->stuck);
        mag_clear(&node->worst);
        mag_clear(&node->peak);
        arf_clear(&node->piece.centre);
        arb_clear(&node->weight);
    }
    free(ledger->nodes);
    *ledger = (sew_ledger){0};
}

static void split(sew_ledger *ledger, size_t index, double excess) {
    sew_ledger_node *node = &ledger->nodes[index];
    for (int side = 0; side < 2; side++) {
        node->children[side] = add_node(ledger);
        sew_ledger_node *child = &ledger->nodes[node->children[side]];
        sew_piece *piece = &child->piece;
        child->copies = node->copies;
        child->parent_excess = excess;
        child->blind = node->blind;
        piece->track = node->piece.track;
        piece->depth = node->piece.depth + 1;
        piece->bits = node->piece.bits;
        piece->tip_depth = side * node->piece.tip_depth;
        arf_set_si_2exp_si(&piece->centre, 2 * side - 1, -piece->depth);
        arf_add(&piece->centre, &piece->centre, &node->piece.centre, ARF_PREC_EXACT, ARF_RND_DOWN);
        sew_piece_crude(&child->weight, &child->peak, ledger->density, piece);
        update_leaf(child);
    }
    update_sums(ledger, index);
}

/* What a step of refinement aims at: a radius that is `relative` to the piece's weight, or else
 * the piece's share of what the whole may have. */
typedef struct {
    double relative;
    mag_t share;
    slong max_depth;
} aim;

/* Sets `estimate` to the midpoint rule, with f sharp enough to steer by. A centre that is a zero
 * of f says nothing of the precision needed, so then none is kept. */
static bool probe(acb_t value, mag_t estimate, sew_density *density, sew_piece *piece,
                  const sew_frame *frame, const aim *target) {
    arb_t x, factor;
    mag_t size;
    arb_init(x);
    arb_init(factor);
    mag_init(size);
    slong bits = piece->bits;
    bool sharp = false;
    do {
        sew_piece_sample(value, factor, density, piece, frame, x);
        acb_get_mag(estimate, value);
        arb_get_mag(size, factor);
        mag_mul(estimate, estimate, size);
        mag_mul_2exp_si(estimate, estimate, 1);
        mag_mul_2exp_si(size, estimate, CENTRE_BITS);
        sharp = acb_is_finite(value) &&
                (acb_rel_accuracy_bits(value) >= CENTRE_BITS || mag_cmp(size, target->share) < 0);
    } while (!sharp && sew_piece_sharpen(piece));
    if (!sharp || acb_contains_zero(value)) {
        piece->bits = bits;
    }
    arb_clear(x);
    arb_clear(factor);
    mag_clear(size);
    return sharp;
}

static double log_ratio(const mag_t x, const mag_t y) {
    return sew_mag_log(x) - sew_mag_log(y);
}

/* Keeps a model only if it halves the gap, so that every step makes progress. */
static bool try_model(sew_ledger_node *leaf, sew_density *density, const sew_frame *frame,
                      const sew_model_plan *plan) {
    arb_t weight;
    arb_init(weight);
    bool better = sew_piece_model(weight, density, &leaf->piece, frame, plan) &&
                  log_ratio(arb_radref(weight), arb_radref(&leaf->weight)) < -M_LN2;
    if (better) {
        arb_swap(&leaf->weight, weight);
        update_leaf(leaf);
    }
    arb_clear(weight);
    return better;
}

/* `excess` receives the logarithm of the upper bound over the midpoint rule. */
static bool improve_in_place(double *excess, sew_ledger_node *leaf, sew_density *density,
                             const aim *target) {
    sew_frame frame;
    acb_t value;
    mag_t estimate, tolerance, size;
    sew_frame_init(&frame, &leaf->piece);
    acb_init(value);
    mag_init(estimate);
    mag_init(tolerance);
    mag_init(size);
    leaf->blind =
        probe(value, estimate, density, &leaf->piece, &frame, target) ? 0 : leaf->blind + 1;
    arb_get_mag(size, &leaf->weight);
    *excess = log_ratio(size, estimate);
    bool stalled = *excess > leaf->parent_excess - LEAST_GAIN;
    bool improved = false;
    if (stalled || mag_cmp(estimate, target->share) > 0) {
        mag_set_d(tolerance, target->relative);
        mag_mul(tolerance, tolerance, estimate);
        mag_max(tolerance, tolerance, target->share);
        mag_mul_2exp_si(size, arb_radref(&leaf->weight), -2);
        mag_min(tolerance, tolerance, size);
        acb_get_mag(size, value);
        double cancellation = stalled ? fmin(log_ratio(&leaf->peak, size), 200) : 0;
        sew_model_plan plan = {value, &leaf->peak, tolerance,
                               20 - log(target->relative) + fmax(cancellation, 0)};
        improved = try_model(leaf, density, &frame, &plan);
    }
    sew_frame_clear(&frame);
    acb_clear(value);
    mag_clear(estimate);
    mag_clear(tolerance);
    mag_clear(size);
    return improved;
}

static void refine_worst(sew_ledger *ledger, size_t index, const aim *target) {
    sew_ledger_node *node = &ledger->nodes[index];
    if (!is_leaf(node)) {
        const size_t *children = node->children;
        bool right =
            mag_cmp(&ledger->nodes[children[1]].worst, &ledger->nodes[children[0]].worst) > 0;
        refine_worst(ledger, children[right], target);
        update_sums(ledger, index);
        return;
    }
    double excess = INFINITY;
    slong tip_depth = node->piece.tip_depth;
    if (!tip_depth && mag_is_finite(&node->gap) &&
        improve_in_place(&excess, node, ledger->density, target)) {
        return;
    }
    if (node->piece.depth < (tip_depth ? tip_depth : target->max_depth) &&
        node->blind < MAX_BLIND) {
        split(ledger, index, excess);
    } else {
        mag_swap(&node->stuck, &node->gap);
        mag_zero(&node->worst);
    }
}

/* The margin covers the rounding of the final sum. */
static bool is_met(const mag_t low, const mag_t gap, const sew_ledger_goal *goal) {
    return sew_mag_log(low) >= goal->enough || sew_mag_log(gap) <= goal->slight ||
           log_ratio(gap, low) <= log(0.97 * goal->width);
}

static sew_status step(sew_ledger *ledger, size_t node, aim *target, const sew_limits *limits,
                       sew_error *error) {
    static const char STEP[] = "the bounds on the weights";
    double bytes = (double)(ledger->count + 2) * sizeof *ledger->nodes;
    sew_status status = sew_limits_reserve(limits, STEP, bytes, error);
    if (status != SEW_OK) {
        return status;
    }
    if (!SEW_RESERVE(ledger->nodes, ledger->capacity, ledger->count + 2)) {
        return sew_out_of_memory(error);
    }
    mag_set_d(target->share, target->relative / (double)ledger->count);
    mag_mul(target->share, target->share, &ledger->nodes[node].low);
    refine_worst(ledger, node, target);
    return sew_limits_check(limits, STEP, -1, error);
}

static sew_status conclude(const sew_ledger_node *top, const sew_ledger_goal *goal,
                           sew_error *error) {
    mag_t gap;
    mag_init(gap);
    mag_add(gap, &top->gap, &top->stuck);
    bool met = is_met(&top->low, gap, goal);
    mag_clear(gap);
    if (met) {
        return SEW_OK;
    }
    if (mag_is_zero(&top->stuck)) {
        return SEW_FAIL(error, SEW_UNDECIDED, "width",
                        "the weight cannot be enclosed to a width of %.2g within the limit of %ld "
                        "pieces; ask for a larger width",
                        goal->width, goal->max_pieces);
    }
    return SEW_FAIL(error, SEW_UNDECIDED, "width", "the weight cannot be enclosed, as f %s",
                    mag_is_inf(&top->stuck) ? "has no bound somewhere on the path"
                                            : "cannot be bounded closely, or told from zero");
}

sew_status sew_ledger_refine(sew_ledger *ledger, size_t node, const sew_ledger_goal *goal,
                             const sew_limits *limits, sew_error *error) {
    aim target = {.relative = goal->width / 4,
                  .max_depth = goal->lower_only ? LOWER_ONLY_DEPTH : MAX_DEPTH};
    mag_init(target.share);
    sew_status status = SEW_OK;
    while (status == SEW_OK && (long)ledger->count < goal->max_pieces) {
        const sew_ledger_node *top = &ledger->nodes[node];
        if (is_met(&top->low, &top->gap, goal) || (mag_is_inf(&top->stuck) && !goal->lower_only)) {
            break;
        }
        status = step(ledger, node, &target, limits, error);
    }
    mag_clear(target.share);
    return status == SEW_OK ? conclude(&ledger->nodes[node], goal, error) : status;
}

static void add_leaves(arb_t sum, const sew_ledger *ledger, size_t index) {
    const sew_ledger_node *node = &ledger->nodes[index];
    if (is_leaf(node)) {
        arb_addmul_si(sum, &node->weight, node->copies, SUM_BITS);
    } else {
        add_leaves(sum, ledger, node->children[0]);
        add_leaves(sum, ledger, node->children[1]);
    }
}

void sew_ledger_sum(arb_t weight, const sew_ledger *ledger, size_t node) {
    arb_zero(weight);
    add_leaves(weight, ledger, node);
}

mag_srcptr sew_ledger_lower(const sew_ledger *ledger, size_t node) {
    return &ledger->nodes[node].low;
}
