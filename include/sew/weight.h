/* Rigorous weights of edges and contours, and from them the condition number. */
#ifndef SEW_WEIGHT_H
#define SEW_WEIGHT_H

#include "../sew.h"
#include "proof.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SEW_MIN_WEIGHT_WIDTH 1e-13

/* Encloses the integral of |f| |w|^(-order-1) |dw| along a proved contour, so that the upper
 * bound is at most 1 + width times the lower. `edges`, if not NULL, receives an enclosure for each
 * edge, loop after loop; a circle is one edge. An edge is as tight as the total, or else its bounds
 * lie a thousand times closer than the total's may. Where the width cannot be reached, the status
 * is SEW_UNDECIDED, of the kind "width", and `total` is still an enclosure. */
SEW_API sew_status sew_weight_bounds(arb_t total, arb_ptr edges, const sew_proof *proof, long order,
                                     double width, const sew_limits *limits, sew_error *error);

/* The same for one segment, relative to the point, with f continued along the ray to `from` and on
 * from there. One end may be the branch point of a root, a real power or a logarithm. */
SEW_API sew_status sew_segment_weight(arb_t weight, const sew_problem *problem, sew_complex from,
                                      sew_complex to, long order, double width,
                                      const sew_limits *limits, sew_error *error);

#ifdef __cplusplus
}
#endif

#endif
