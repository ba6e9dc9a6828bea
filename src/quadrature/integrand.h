/* What the two rules share. */
#ifndef SEW_QUADRATURE_INTEGRAND_H
#define SEW_QUADRATURE_INTEGRAND_H

#include <float.h>

#include "src/quadrature/quadrature.h"

/* A part of the integral has converged when it is known to this share of the total weight. */
#define SEW_QUADRATURE_TOLERANCE 0x1p-50

/* Past this effort (see sew_evaluator) a rule stops, and its estimate says how far it got. */
#define SEW_QUADRATURE_EFFORT 4e5

/* The integrand as a double, which is all that the sums see. */
typedef struct {
    double complex value;
    double complex rounding; /* value minus the unrounded product, for the error budget */
    double error;            /* covers evaluation and rounding; infinite on failure */
} sew_term;

/* Chooses the integral's exponent for a contour of this weight. */
sew_status sew_integral_start(sew_integral *integral, double log_weight, sew_error *error);

/* A weight that was estimated as a logarithm, in the integral's scale. */
double sew_integral_scaled(const sew_integral *integral, double log_weight);

/* The weight that nodes have seen. Where f is lost in noise, the search has weighed the noise. */
static inline double sew_weight_seen(double weight, double noise) {
    return weight + noise / (8 * DBL_EPSILON);
}

/* f(w) w^(-n-1) dw. */
sew_term sew_integrand(sew_integral *integral, sew_domain *domain, sew_cdd w, sew_cdd dw);

bool sew_integral_add_panel(sew_integral *integral, sew_panel panel);

sew_status sew_integrand_failed(double complex w, sew_error *error);

#endif
