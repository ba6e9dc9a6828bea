/* Segments on their own, outside any proved contour: f is continued along the ray from the point
 * to one end, and from there along the segment. */
#ifndef SEW_WEIGHT_EDGE_H
#define SEW_WEIGHT_EDGE_H

#include "reference/weight/ledger.h"

typedef struct {
    sew_density density;
    sew_germ germ;
} sew_edge_scales;

/* `reach` is below the distance from the point to any end of an edge. */
sew_status sew_edge_scales_init(sew_edge_scales *scales, const sew_problem *problem, long order,
                                double reach, const sew_limits *limits, sew_error *error);
void sew_edge_scales_clear(sew_edge_scales *scales);

/* Whatever the status, `weight` is an enclosure, and `lower` a bound that is of use even where
 * that is infinite. */
sew_status sew_edge_weigh(arb_t weight, mag_t lower, sew_edge_scales *scales, sew_complex from,
                          sew_complex to, const sew_ledger_goal *goal, const sew_limits *limits,
                          sew_error *error);

/* Encloses the paper's two-node estimate of a segment's weight. */
void sew_edge_trapezoid(arb_t weight, sew_density *density, const sew_track *track);

#endif
