/* A problem's function at point + w, in ball arithmetic. An evaluator serves one thread. */
#ifndef SEW_BALL_EVALUATOR_H
#define SEW_BALL_EVALUATOR_H

#include "reference/ball/place.h"
#include "src/formula/problem.h"

typedef struct sew_ball_evaluator sew_ball_evaluator;

/* A callback without a twin in ball arithmetic gives SEW_UNDECIDED. */
sew_status sew_ball_evaluator_new(sew_ball_evaluator **evaluator, const sew_problem *problem,
                                  sew_error *error);
void sew_ball_evaluator_free(sew_ball_evaluator *evaluator);

/* An array of sheets, to be freed; a copy of `sheets` unless that is NULL. NULL without memory. */
sew_sheet *sew_ball_sheets_new(const sew_ball_evaluator *evaluator, const sew_sheet *sheets);
void sew_ball_sheets_copy(sew_sheet *copy, const sew_ball_evaluator *evaluator,
                          const sew_sheet *sheets);

const sew_problem *sew_ball_problem(const sew_ball_evaluator *evaluator);

/* The length of an array of sheets: one for each variable multivalued call, in the order of the
 * nodes. With none, the function is single-valued and such an array may be NULL. */
size_t sew_ball_sheet_count(const sew_ball_evaluator *evaluator);

/* Encloses f on the ball `w`, which has to share a point with the region that `sheets` hold on.
 * Returns false, with a non-finite value, unless f is proved holomorphic on the whole ball; so it
 * does at a removable point. `continued`, if not NULL, receives the sheets that hold on `w`; it
 * must not be `sheets`. The bits by which the point exceeds `w` are added to the precision, and
 * the constants are kept between calls. */
bool sew_ball_evaluate(acb_t value, sew_sheet *continued, sew_ball_evaluator *evaluator,
                       const sew_sheet *sheets, const acb_t w, slong precision);

/* Evaluates only the arguments of multivalued calls and the nodes of guards, as far as they are
 * finite. Returns false unless every sheet could be continued; the others are copied. */
bool sew_ball_survey(sew_sheet *continued, sew_ball_evaluator *evaluator, const sew_sheet *sheets,
                     const acb_t w, slong precision);

/* The call that a sheet belongs to. */
int sew_ball_sheet_node(const sew_ball_evaluator *evaluator, size_t sheet);

/* The first call whose sheet the last evaluation or survey could not continue, or -1. */
int sew_ball_stuck_node(const sew_ball_evaluator *evaluator);

/* The value that the last evaluation or survey gave to a node. */
acb_srcptr sew_ball_node(const sew_ball_evaluator *evaluator, int node);

#endif
