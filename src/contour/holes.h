/* Small clockwise loops round the isolated singularities that an outer loop encloses. They pay
 * where a weak pole would otherwise hold the whole contour in. */
#ifndef SEW_CONTOUR_HOLES_H
#define SEW_CONTOUR_HOLES_H

#include "src/contour/weight.h"

/* Adds the loops to a contour, and their weight to `*weight`, which becomes infinite if one of them
 * has no room. */
sew_status sew_contour_add_holes(sew_contour *contour, double *weight, sew_domain *domain,
                                 sew_error *error);

#endif
