/* What the series costs, for choosing between it and a Cauchy integral. */
#ifndef SEW_SERIES_COST_H
#define SEW_SERIES_COST_H

#include "sew/series.h"

/* A rough guess at the seconds that one run of sew_series takes. It evaluates nothing. */
double sew_series_cost(const sew_problem *problem, long length, slong precision);

/* sew_series_coefficient, but it gives up with SEW_UNDECIDED, of kind "budget", as soon as the
 * next run is expected to take more than `seconds`. The precision that a formula needs shows in
 * short trial runs, so giving up costs a small part of the budget. The expectation comes from
 * sew_series_cost and not from a clock: the choice is the same each time. */
sew_status sew_series_coefficient_within(acb_t coefficient, const sew_problem *problem, long order,
                                         const mag_t scale, double seconds,
                                         const sew_limits *limits, sew_error *error, slong bits);

#endif
