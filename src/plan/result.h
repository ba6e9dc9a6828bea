/* From a contour in a domain to the public result. */
#ifndef SEW_PLAN_RESULT_H
#define SEW_PLAN_RESULT_H

#include "src/domain/domain.h"

/* Integrates along the contour, which it takes over whether it succeeds or not. */
sew_status sew_result_on(sew_result *result, sew_domain *domain, sew_contour *contour, bool strays,
                         long max_nodes, sew_error *error);

/* Adds the notes that the final result calls for. */
void sew_result_annotate(sew_result *result, const sew_domain *domain);

#endif
