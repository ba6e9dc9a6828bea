/* The strategy: which contours to try, and when to stop trying. */
#ifndef SEW_PLAN_SEARCH_H
#define SEW_PLAN_SEARCH_H

#include "src/domain/domain.h"

/* The result on the best contour that the options allow. */
sew_status sew_search(sew_result *result, sew_domain *domain, const sew_options *options,
                      sew_error *error);

#endif
