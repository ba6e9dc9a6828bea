/* Rigorous weights of edges and contours, and from them the condition number. */
#ifndef SEW_WEIGHT_H
#define SEW_WEIGHT_H

#include "../sew.h"
#include "proof.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Encloses the integral of |f| |w|^(-order-1) |dw| along a proved contour, so that the upper
 * bound is at most 1 + width times the lower. `edges`, if not NULL, receives an enclosure for each
 * edge, loop after loop; a circle is one edge. */
SEW_API sew_status sew_weight_bounds(arb_t total, arb_ptr edges, const sew_proof *proof, long order,
                                     double width, const sew_limits *limits, sew_error *error);

#ifdef __cplusplus
}
#endif

#endif
