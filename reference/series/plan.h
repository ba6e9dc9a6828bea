/* Which terms of which node a long series needs. The analysis of the point gives each node's
 * valuation and first terms, so that long series never have to decide whether a term is zero. */
#ifndef SEW_SERIES_PLAN_H
#define SEW_SERIES_PLAN_H

#include "reference/exact/analysis.h"

typedef struct {
    slong start;   /* the power at which its operation starts, before anything cancels */
    slong end;     /* it is needed below this power of the local variable */
    bool computed; /* its short expansion does not reach so far */
    int last_use;  /* the last node that reads it, or -1 */
} sew_step;

typedef struct {
    sew_expansion local;
    sew_step *steps;
} sew_series_plan;

/* The least effort, with which a first plan starts. */
#define SEW_FIRST_EFFORT ((sew_effort){true, 1, 1, 0, 0})

/* For the Taylor coefficients below `length`. It raises `effort` to what the point turned out to
 * need, for the next plan. After a failure there is nothing to clear. */
sew_status sew_series_plan_init(sew_series_plan *plan, sew_effort *effort,
                                const sew_problem *problem, slong length, const sew_limits *limits,
                                sew_error *error, slong precision);
void sew_series_plan_clear(sew_series_plan *plan);

static inline slong sew_plan_valuation(const sew_series_plan *plan, int node) {
    return plan->local.nodes[node].series.valuation;
}

/* Of a call's argument less its constant term. */
slong sew_plan_step_valuation(const sew_series_plan *plan, int node);

/* The most terms that a computed node's operation holds in one series. */
slong sew_plan_width(const sew_series_plan *plan, int index);

/* The status of the plan's field, with its message. */
sew_status sew_plan_status(const sew_series_plan *plan, sew_error *error);

#endif
