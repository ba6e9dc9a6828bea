/* The weights of some edges, as a tree of pieces that is refined where the bounds lie furthest
 * apart. At every moment its sums are rigorous. */
#ifndef SEW_WEIGHT_LEDGER_H
#define SEW_WEIGHT_LEDGER_H

#include "reference/weight/piece.h"

#define SEW_MAX_PIECES (1L << 18)

/* An edge, or by symmetry its first half, and how often it counts in the total. */
typedef struct {
    const sew_track *track;
    bool half;
    int copies;
    slong tip_depth; /* as in sew_piece */
} sew_strand;

typedef struct sew_ledger_node sew_ledger_node;

/* Node k, for k < strand_count, is that strand with its copies; `root` is their sum. */
typedef struct {
    sew_density *density;
    sew_ledger_node *nodes;
    size_t count, capacity, strand_count, root;
} sew_ledger;

/* Refinement ends once any of these is met. Sizes are natural logarithms. */
typedef struct {
    double width;  /* the upper bound is at most 1 + width times the lower */
    double enough; /* the lower bound has reached this; +infinity: never */
    double slight; /* the bounds lie no further apart than this; -infinity: never */
    long max_pieces;
    bool lower_only; /* short parts without an upper bound are passed over */
} sew_ledger_goal;

/* There is at least one strand. The density and the tracks have to outlive the ledger. */
sew_status sew_ledger_init(sew_ledger *ledger, sew_density *density, const sew_strand *strands,
                           size_t count, sew_error *error);
void sew_ledger_clear(sew_ledger *ledger);

/* Refines the pieces under `node`. Where the goal is out of reach it gives SEW_UNDECIDED, of the
 * kind "width". */
sew_status sew_ledger_refine(sew_ledger *ledger, size_t node, const sew_ledger_goal *goal,
                             const sew_limits *limits, sew_error *error);

void sew_ledger_sum(arb_t weight, const sew_ledger *ledger, size_t node);

/* A lower bound that holds even where the upper one is infinite. */
mag_srcptr sew_ledger_lower(const sew_ledger *ledger, size_t node);

#endif
