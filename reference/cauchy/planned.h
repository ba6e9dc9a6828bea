/* Proved contours for a caller who brings none. */
#ifndef SEW_CAUCHY_PLANNED_H
#define SEW_CAUCHY_PLANNED_H

#include "sew/proof.h"

/* Plans a contour of this shape for the order, and proves it. A bad one is SEW_UNDECIDED: the
 * caller made no claim that it could refute. `error` may not be NULL. */
sew_status sew_prove_planned(sew_proof **proof, const sew_problem *problem, sew_shape shape,
                             long order, const sew_limits *limits, sew_error *error);

#endif
