/* Plane geometry of closed polygons, in doubles. */
#ifndef SEW_CONTOUR_POLYGON_H
#define SEW_CONTOUR_POLYGON_H

#include "src/domain/curve.h"

/* The index may run past the end, and wraps. */
static inline double complex sew_loop_vertex(const sew_loop *loop, size_t index) {
    return sew_from_public(loop->vertices[index % loop->count]);
}

static inline sew_curve sew_loop_edge(const sew_loop *loop, size_t index) {
    return sew_segment(sew_loop_vertex(loop, index), sew_loop_vertex(loop, index + 1));
}

long sew_loop_winding(const sew_loop *loop, double complex point);
/* Of all the loops together, or of the circle. */
long sew_contour_winding(const sew_contour *contour, double complex point);

/* The point of the loop that is nearest to `point`; `*edge`, if asked for, is the one it lies on.
 */
double complex sew_loop_nearest(size_t *edge, const sew_loop *loop, double complex point);
double sew_contour_distance(const sew_contour *contour, double complex point);
/* The distance of its farthest point from the origin. */
double sew_contour_extent(const sew_contour *contour);

bool sew_segments_meet(sew_curve a, sew_curve b);
/* No two edges meet, except neighbours at their common vertex. */
bool sew_loop_is_simple(const sew_loop *loop);

/* The first half of its edges, from the real axis and back to it, mirrors the second. */
bool sew_loop_is_mirrored(const sew_loop *loop);

#endif
