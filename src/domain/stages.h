/* The parts of the survey, for this folder alone. */
#ifndef SEW_DOMAIN_STAGES_H
#define SEW_DOMAIN_STAGES_H

#include "src/domain/domain.h"

/* germ.c: sets the constants, and everything under "The germ" but the core and the anchor. */
sew_status sew_germ_find(sew_domain *domain, sew_error *error);
/* The headings of a cursor, by node, for the oracle. The caller frees them. */
sew_bearing *sew_bearings_of(const sew_domain *domain, const sew_cursor *cursor);

/* Where a call that is central at the point is heading at w = radius, by the first term. */
sew_heading sew_central_heading(const sew_domain *domain, int node, double radius);

/* laps.c: leaves in the auditor the hits of that many laps through the cursor's position. */
bool sew_count_laps(sew_domain *domain, const sew_cursor *start, double complex centre, int laps);

/* core.c */
sew_status sew_core_find(sew_domain *domain, sew_error *error);

/* affine.c: guards whose hits are known in closed form. */
void sew_fronts_start(sew_domain *domain);
/* The distance of the nearest hit that is not yet an obstacle. */
double sew_fronts_distance(const sew_domain *domain);
/* Makes obstacles of the hits within `radius`, or draws the horizon in if there are too many. */
bool sew_fronts_advance(sew_domain *domain, double radius);

/* declared.c: the poles and cuts of a callback. */
sew_status sew_declared_obstacles(sew_domain *domain, sew_error *error);

/* singularity.c: classifies the point where a guard is hit, and records it. */
bool sew_singularity_add(sew_domain *domain, int guard, double complex position);
bool sew_survey_is_full(const sew_domain *domain);
/* Records an obstacle, and for a real function its mirror image. */
bool sew_survey_record(sew_domain *domain, sew_obstacle obstacle);

/* root.c: Newton's method for a hit of a guard, from `start` and no further than `range`. */
bool sew_root_find(double complex *root, sew_domain *domain, int guard, double complex start,
                   double range);

#endif
