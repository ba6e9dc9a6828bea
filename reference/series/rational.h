/* Exact Taylor coefficients, which settle the zeros and ties that no ball can. */
#ifndef SEW_SERIES_RATIONAL_H
#define SEW_SERIES_RATIONAL_H

#include "reference/series/gaussian.h"
#include "reference/series/plan.h"

typedef struct {
    sew_gaussian series; /* in the local variable */
    slong first, end;    /* the powers for which it holds */
    slong stride;
    sew_expansion local; /* a longer expansion with exact terms, if there is no such series */
} sew_rational_series;

/* Finds what it can of the coefficients below `length`, which may be nothing. It fails only when
 * the time is up or the caller cancels, and has to be cleared even then. */
sew_status sew_rational_series_init(sew_rational_series *result, const sew_problem *problem,
                                    sew_effort effort, slong length, const sew_limits *limits,
                                    sew_error *error);
void sew_rational_series_clear(sew_rational_series *result);

/* Returns whether the coefficient is proved to be re + i im. */
bool sew_rational_coefficient(fmpq_t re, fmpq_t im, const sew_rational_series *series, slong order);

#endif
