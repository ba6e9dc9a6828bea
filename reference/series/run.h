/* One run of a long series, at one precision. */
#ifndef SEW_SERIES_RUN_H
#define SEW_SERIES_RUN_H

#include "reference/series/plan.h"

/* Encloses the Taylor coefficients that the plan was made for, at the precision of its field. */
sew_status sew_series_run(acb_poly_t coefficients, sew_series_plan *plan, const sew_limits *limits,
                          sew_error *error);

#endif
