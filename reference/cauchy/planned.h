/* Proved contours for a caller who brings none. */
#ifndef SEW_CAUCHY_PLANNED_H
#define SEW_CAUCHY_PLANNED_H

#include <string.h>

#include "sew/proof.h"

/* Plans a contour of this shape for the order, and proves it. A bad one is SEW_UNDECIDED: the
 * caller made no claim that it could refute. `error` may not be NULL. */
sew_status sew_prove_planned(sew_proof **proof, const sew_problem *problem, sew_shape shape,
                             long order, const sew_limits *limits, sew_error *error);

static inline bool sew_error_is(const sew_error *error, const char *kind) {
    return strcmp(error->kind, kind) == 0;
}

/* Whether a failure leaves it open that another way succeeds. */
static inline bool sew_may_go_on(sew_status status, const sew_error *error) {
    return (status == SEW_UNDECIDED || status == SEW_REFUTED) &&
           !sew_error_is(error, "time-limit") && !sew_error_is(error, "cancelled");
}

#endif
