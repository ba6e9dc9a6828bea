/* A view of what the planner sees, for pictures and for the proof of optimality. */
#ifndef SEW_PLAN_INSPECT_H
#define SEW_PLAN_INSPECT_H

#include "src/domain/obstacle.h"
#include "src/graph/grid.h"

/* Relative to the point. Unless it is removable, a cut runs from it straight away from the point.
 * A wall is the arc through `position` that reaches `half_angle` to either side. */
typedef struct {
    sew_mark_kind kind;
    sew_complex position;
    double half_angle;
} sew_mark;

typedef struct sew_view sew_view;

/* Surveys the disc of radius `reach` round the point. The problem has to outlive the view. */
sew_status sew_view_open(sew_view **view, const sew_problem *problem, long order, double reach,
                         const sew_limits *limits, sew_error *error);
void sew_view_close(sew_view *view);

/* The vertex weights log(|f| |w|^(-order-1)) and the cuts, exactly as the grid search has them.
 * Behind a cut's start the function is continued along the ray from the point. One thread only. */
sew_terrain sew_view_terrain(sew_view *view);

const sew_mark *sew_view_marks(size_t *count, const sew_view *view);

#endif
