/* Rigorous analytic continuation: from the germ at the point, along paths. */
#ifndef SEW_BALL_TRACK_H
#define SEW_BALL_TRACK_H

#include "reference/ball/evaluator.h"
#include "reference/ball/path.h"

/* The function at the point. It is holomorphic, and `sheets` hold, on the square |Re w|, |Im w| <=
 * radius. The radius is 0 unless the point is a removable one, where no ball can be evaluated. */
typedef struct {
    double radius;
    sew_sheet *sheets;
    int64_t *hits; /* for each guard, its count round that square */
    /* Not 0 if a branch point cancels at the point: the counts are for that many laps, and the
     * sheets hold at w = radius only. */
    int laps;
} sew_germ;

/* The radius is at most `reach`. Fails as sew_oracle_germ does. */
sew_status sew_germ_init(sew_germ *germ, sew_ball_evaluator *evaluator, double reach,
                         const sew_limits *limits, sew_error *error);
void sew_germ_clear(sew_germ *germ);

/* A path, cut into pieces with the sheets that hold on each. Threads may share one. */
typedef struct {
    sew_path path;
    size_t count, sheet_count;
    arf_struct *ends; /* piece k runs from ends[k - 1], or from the start, to ends[k] */
    sew_sheet *sheets;
    size_t end_capacity, sheet_capacity;
} sew_track;

/* Continues the germ along the ray to `target`, and sets `sheets` to those that hold there.
 * SEW_UNDECIDED, of kind "obstacle", if the ray cannot be told from a branch point. */
sew_status sew_track_reach(sew_sheet *sheets, sew_ball_evaluator *evaluator, const sew_germ *germ,
                           sew_complex target, const sew_limits *limits, sew_error *error);

/* Encloses f(w(t)) on a complex ball t that holds a point of [0, 1]: a node, a piece of the path,
 * or a neighbourhood of one. As with sew_ball_evaluate, true proves holomorphy on the ball. */
bool sew_track_evaluate(acb_t value, sew_ball_evaluator *evaluator, const sew_track *track,
                        const acb_t t, slong precision);

/* The sheets that hold at w(t), for sew_ball_evaluate on any ball that holds that point. */
const sew_sheet *sew_track_sheets(const sew_track *track, const arf_t t);

void sew_track_clear(sew_track *track);

#endif
