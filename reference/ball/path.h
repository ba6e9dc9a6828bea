/* The edges of contours, as functions w(t) of a parameter in [0, 1]. Parameters are arf_t, since
 * a long edge may pass a singular point more closely than a double can resolve. */
#ifndef SEW_BALL_PATH_H
#define SEW_BALL_PATH_H

#include "sew.h"
#include "sew/arb.h"

/* from + (to - from) t; or, if the radius is positive, radius * exp(2 pi i t). An exact `origin`,
 * if not NULL, is added to that. */
typedef struct {
    sew_complex from, to;
    double radius;
    acb_srcptr origin;
} sew_path;

/* Enclose w(t) and w'(t) on a complex ball t. On a segment w(t) keeps `precision` bits of its own
 * size, however large the ends are. */
void sew_path_point(acb_t w, const sew_path *path, const acb_t t, slong precision);
void sew_path_velocity(acb_t velocity, const sew_path *path, const acb_t t, slong precision);

/* Bounds |w(t)| from below, more closely than the ball of w does. The path has no origin. */
void sew_path_distance(mag_t distance, const sew_path *path, const acb_t t);

/* Side k of the square with the corners centre + radius (+-1 +- i), anticlockwise from 1 - i. The
 * centre has to outlive the path. */
sew_path sew_path_square_side(const acb_t centre, double radius, int k);

/* The doubles nearest to a ball's midpoint. */
sew_complex sew_nearest_complex(const acb_t ball);

/* Sets t to a real ball that holds [low, high]. */
void sew_path_span(acb_t t, const arf_t low, const arf_t high);

#endif
