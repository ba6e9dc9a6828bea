/* The state of a proof of holomorphy, and its steps. docs/proofs.md has the argument. */
#ifndef SEW_HOLOMORPHY_PROVER_H
#define SEW_HOLOMORPHY_PROVER_H

#include "reference/ball/loop.h"
#include "reference/holomorphy/proof.h"
#include "reference/holomorphy/region.h"

/* A square inside the region on which f is proved holomorphic, although guards are hit in it. */
typedef struct {
    sew_complex centre;
    double radius;
    sew_sheet *sheets; /* those of the calls that are not singular in it hold on all of it */
    int64_t *hits;
} sew_patch;

typedef struct {
    sew_proof *proof;
    const sew_contour *contour;
    const sew_formula *formula;
    const sew_limits *limits;
    sew_error *error;
    bool plain; /* see sew_region_check */
    sew_ball_evaluator *evaluator;
    sew_walker walker;
    sew_germ germ;
    bool *walked; /* for each loop: are its tracks complete? */
    sew_patch *patches;
    size_t patch_count, patch_capacity;
    int laps;         /* the most that a branch point takes which cancels in a patch; or 0 */
    bool detoured;    /* some place was reached from a vertex, and not from the point */
    int64_t *balance; /* for each guard: the counts of the loops less those of the patches */
    bool *closed;     /* for each guard: could it be counted on all of them? */
} sew_prover;

/* Sets the walker's sheets to those at `target`, which is inside or a vertex, by a path within the
 * region. False if it finds none. */
bool sew_prover_reach(sew_prover *prover, sew_complex target);

/* The same for the corner centre + radius (1 - i) of a square, of which some corner is inside. */
bool sew_prover_reach_corner(sew_prover *prover, sew_complex centre, double radius);

/* The largest of radius, radius / 2, ... whose square is inside and apart from all patches; or 0.
 */
double sew_prover_room(const sew_prover *prover, sew_complex centre, double radius);

/* The patch that holds the whole ball, or NULL. */
const sew_patch *sew_prover_patch_at(const sew_prover *prover, const acb_t ball);

sew_status sew_prover_add_patch(sew_prover *prover, sew_complex centre, double radius,
                                const sew_sheet *sheets, const int64_t *hits, int laps);

/* A point at which a guard seems to be hit. Nothing about it is proved. */
typedef struct {
    int guard;
    acb_struct position;
    sew_sheet *sheets; /* near it */
} sew_suspect;

/* Moves the position, by 8 `size` at most, to where the guard is hit. False if that fails. */
bool sew_prover_polish(sew_suspect *suspect, sew_prover *prover, double size, slong precision);

/* Looks for a hit of the guard near `seed`, and puts a patch on it or refutes the contour. SEW_OK
 * also if there is none that is inside and new. */
sew_status sew_prover_examine(sew_prover *prover, int guard, const acb_t seed, double size,
                              const sew_sheet *sheets);

/* SEW_REFUTED if f is proved not to be holomorphic on the square, which holds the suspect, and
 * SEW_OK if that cannot be shown. `relation` says how the contour stands to the singular point. */
sew_status sew_prover_refute(sew_prover *prover, sew_suspect *suspect, sew_complex centre,
                             double radius, const char *relation);

/* After the walker met an obstacle: SEW_REFUTED if that is a singular point right on the contour,
 * and SEW_OK if that cannot be shown. */
sew_status sew_prover_refute_obstacle(sew_prover *prover);

enum { SEW_EVERY_GUARD = -1 };

/* Sweeps the region with balls, and examines each place where the guard may be hit. It stops once
 * the guard's balance is zero. This proves nothing by itself. */
sew_status sew_prover_search(sew_prover *prover, int guard);

/* The same sweep as a proof: SEW_OK means that balls without a singular point, and patches, cover
 * the region. */
sew_status sew_prover_cover(sew_prover *prover);

#endif
