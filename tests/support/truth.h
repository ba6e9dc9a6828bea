/* The reference path as the judge of the double pipeline's results. */
#ifndef SEW_TESTS_TRUTH_H
#define SEW_TESTS_TRUTH_H

#include "sew_reference.h"

/* From the series, which shares nothing with a contour. It gives up, with an error of the kind
 * "budget", where it expects to take seconds. */
sew_status true_derivative(acb_t derivative, const sew_problem *problem, long order,
                           sew_error *error);

/* The value of a constant formula. */
void true_constant(acb_t value, const char *formula);

/* Whether the pipeline may refuse, by the limits of docs/method.md: at the point, a subexpression
 * is near the end of the range of exponents, within rounding of a singular value but not on it, or
 * beside poles too far out to be numbered, or its value is lost in the rounding of its argument. */
bool is_past_limits(const sew_problem *problem);

typedef struct {
    bool refuted;     /* the error is proved to exceed the estimate */
    double digits;    /* correct ones; meaningless if the truth is zero */
    double log_slack; /* log10 of the estimate over the larger of the error and one ulp */
} accuracy;

accuracy accuracy_of(const sew_result *result, const acb_t truth);

#endif
