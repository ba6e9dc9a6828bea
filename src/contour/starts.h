/* Polygons to start from. A chain that could not be built has infinite weight. */
#ifndef SEW_CONTOUR_STARTS_H
#define SEW_CONTOUR_STARTS_H

#include "src/contour/chain.h"
#include "src/contour/circle.h"

/* arc.c: appends corners along an arc, up to but not including its end, as densely as its weight
 * beside `total` asks for. */
void sew_chain_add_arc(sew_chain *chain, sew_domain *domain, double radius, double first,
                       double last, double total);
/* The point at an angle, exactly on the real axis where a half chain ends. */
double complex sew_chain_point(const sew_chain *chain, double radius, double angle);

/* A polygon inscribed in a circle. */
sew_chain sew_chain_from_circle(sew_domain *domain, sew_circle circle);

/* notch.c: a wide circle with a notch at every cut: the keyhole, and its kin. It works at scales
 * that no grid resolves. `*rim` is the radius of that circle, or 0. */
sew_status sew_chain_with_notches(sew_chain *chain, double *rim, sew_domain *domain,
                                  sew_error *error);

#endif
