/* Circles about the point: the baseline, and the scale of every other search. */
#ifndef SEW_CONTOUR_CIRCLE_H
#define SEW_CONTOUR_CIRCLE_H

#include "src/contour/weight.h"

typedef struct {
    double radius, weight;
} sew_circle;

/* The lightest circle that meets no cut. It surveys the domain as far as it needs. */
sew_status sew_best_circle(sew_circle *circle, sew_domain *domain, sew_error *error);

/* A circle beyond the first cut, for a contour that is notched at every cut: the lightest, or the
 * first that is light beside `notch_weight`. Its radius is 0 if the survey cannot get there. */
sew_status sew_best_rim(sew_circle *rim, sew_domain *domain, double notch_weight, sew_error *error);

#endif
