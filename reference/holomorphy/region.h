/* The exact geometry of a contour and of the region that it winds round. */
#ifndef SEW_HOLOMORPHY_REGION_H
#define SEW_HOLOMORPHY_REGION_H

#include "reference/ball/path.h"

typedef enum { SEW_OUTSIDE, SEW_INSIDE, SEW_ON_CONTOUR } sew_position;

/* A circle is one loop with one edge, whose only vertex is at its radius. */
size_t sew_region_loop_count(const sew_contour *contour);
size_t sew_region_edge_count(const sew_contour *contour, size_t loop);
sew_path sew_region_edge(const sew_contour *contour, size_t loop, size_t edge);

/* SEW_REFUTED unless the contour avoids the point and winds once round it. `*plain` says that it
 * bounds a region: the first loop is simple or star-shaped, and the others are holes in it. */
sew_status sew_region_check(bool *plain, const sew_contour *contour, const sew_limits *limits,
                            sew_error *error);

/* Inside means a winding number other than 0. A ball that may meet the contour is on it. */
sew_position sew_region_locate(const sew_contour *contour, const acb_t ball);
sew_position sew_region_locate_point(const sew_contour *contour, sew_complex point);

/* Whether the segment meets the contour nowhere but in vertices that are its own ends. */
bool sew_region_sees(const sew_contour *contour, sew_complex from, sew_complex to);

/* The largest |Re w| or |Im w| on the contour. */
double sew_region_extent(const sew_contour *contour);

/* Whether complex conjugation maps the contour to itself, run backwards. */
bool sew_region_is_mirrored(const sew_contour *contour);

/* The square with the corners centre + radius (+-1 +- i). */
void sew_square_ball(acb_t ball, sew_complex centre, double radius);

#endif
