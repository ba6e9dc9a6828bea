/* Values of a user's own function, at the problem's point plus w. */
#ifndef SEW_EVAL_CALLBACK_H
#define SEW_EVAL_CALLBACK_H

#include "src/eval/evaluator.h"

sew_rough sew_callback_rough(const sew_evaluator *evaluator, double complex w);

/* The callback takes a double, which misses the node. A second value, `probe` away, gives the
 * slope that corrects for it; `*calls` counts both. */
sew_fine sew_callback_fine(long *calls, const sew_evaluator *evaluator, sew_cdd w, double probe);

#endif
