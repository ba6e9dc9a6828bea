/* Encloses a node that is much flatter than its parts, such as z - sin z near 0, from its values on
 * a circle. Ball arithmetic alone needs ever more balls to keep it away from a guard's set. */
#ifndef SEW_BALL_TIGHTEN_H
#define SEW_BALL_TIGHTEN_H

#include "reference/ball/evaluator.h"

/* `value` encloses a surveyed node on the ball `w`, and is narrowed if that is worth the work.
 * `twin` is a spare evaluator that does not tighten. docs/proofs.md, "Flat nodes". */
void sew_ball_tighten(acb_t value, sew_ball_evaluator *twin, int node, const sew_sheet *sheets,
                      const acb_t w, slong precision);

#endif
