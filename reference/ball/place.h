/* Where a ball lies among the points of a sew_point_set, and how that changes along a path. */
#ifndef SEW_BALL_PLACE_H
#define SEW_BALL_PLACE_H

#include "sew/arb.h"
#include "src/formula/branch.h"

/* A ball that holds no point of the set meets its axis in one interval at most. */
typedef struct {
    int side;         /* +1 or -1: wholly in that open half-plane; 0: it meets the axis */
    int64_t interval; /* where it meets the axis; 0 if it does not */
} sew_place;

/* The real and the imaginary part of v, but for the sign of the latter. */
static inline arb_srcptr sew_along_axis(sew_point_set set, const acb_t u) {
    return set.imaginary ? acb_imagref(u) : acb_realref(u);
}

static inline arb_srcptr sew_across_axis(sew_point_set set, const acb_t u) {
    return set.imaginary ? acb_realref(u) : acb_imagref(u);
}

/* Returns false unless the ball is finite and proved to hold no point of the set. */
bool sew_ball_place(sew_place *place, sew_point_set set, const acb_t argument);

/* The point of the set that is nearest to the ball's midpoint, as a value of the argument. */
void sew_ball_nearest_point(acb_t point, sew_point_set set, const acb_t argument, slong precision);

/* The branch of one call over a region of the plane. The region's arguments lie in a rectangle
 * without singular points, which meets the branch's closed half-plane, and which meets the axis,
 * if at all, in the interval `gate`. */
typedef struct {
    sew_branch branch;
    int64_t gate;
} sew_sheet;

/* Carries a sheet over to a region that shares a point with its own, and whose arguments lie at
 * `place`. Returns false, and changes nothing, where the function has no sheet to go on to. */
bool sew_sheet_advance(sew_sheet *sheet, sew_function function, sew_place place);

/* Whether arguments at `place` reach over the edge of a function's last sheet. Values there can be
 * bounded, but no path can go on. */
bool sew_sheet_overhangs(sew_sheet sheet, sew_function function, sew_place place);

#endif
