/* A dyadic piece of an edge, and the two ways to enclose its weight. The bounds are derived in
 * docs/proofs-weights.md. */
#ifndef SEW_WEIGHT_PIECE_H
#define SEW_WEIGHT_PIECE_H

#include "reference/ball/convert.h"
#include "reference/ball/track.h"
#include "reference/weight/chebyshev.h"

/* What the pieces of one integrand |f| |w|^(-order-1) share. It serves one thread. */
typedef struct {
    sew_ball_evaluator *evaluator;
    long order;
    sew_chebyshev_cache rules;
    slong bits; /* the precision that a piece starts with */
} sew_density;

sew_status sew_density_init(sew_density *density, const sew_problem *problem, long order,
                            sew_error *error);
void sew_density_clear(sew_density *density);

/* The part t = centre + 2^-depth x of a track, for x in [-1, 1]. */
typedef struct {
    const sew_track *track;
    arf_struct centre;
    slong depth;
    slong bits; /* the precision that f needs here, less the depth */
    /* Positive if the piece ends at a branch point: the track then reaches 1 - 2^-tip_depth. */
    slong tip_depth;
} sew_piece;

static inline slong sew_piece_precision(const sew_piece *piece) {
    return piece->bits + piece->depth;
}

/* w and dw/dx at the centre, and |dw/dx|, which is the same all along. */
typedef struct {
    acb_t w, step;
    arb_t speed;
    slong precision; /* enough for the power of |w| */
} sew_frame;

void sew_frame_init(sew_frame *frame, const sew_piece *piece);
void sew_frame_clear(sew_frame *frame);

/* Encloses f at the real ball x. `factor`, if not NULL, receives |w|^(-order-1) |dw/dx| there. */
void sew_piece_sample(acb_t value, arb_t factor, sew_density *density, const sew_piece *piece,
                      const sew_frame *frame, const arb_t x);

/* Doubles the piece's precision. Returns false at the limit. */
bool sew_piece_sharpen(sew_piece *piece);

/* First-order bounds, from one ball that holds the whole piece; `peak` bounds |f| on it. */
void sew_piece_crude(arb_t weight, mag_t peak, sew_density *density, const sew_piece *piece);

/* What is known of a piece, to choose a model by. */
typedef struct {
    acb_srcptr value; /* f at the centre */
    mag_srcptr peak;
    mag_srcptr tolerance; /* the radius to aim at */
    double max_nodes;
} sew_model_plan;

/* High-order bounds, from an interpolant. Returns false, and leaves `weight` alone, if the piece
 * is too long for that. */
bool sew_piece_model(arb_t weight, sew_density *density, sew_piece *piece, const sew_frame *frame,
                     const sew_model_plan *plan);

#endif
