/* The integral of f(w) w^(-n-1) along a contour, with an estimate of its error (docs/method.md). */
#ifndef SEW_QUADRATURE_QUADRATURE_H
#define SEW_QUADRATURE_QUADRATURE_H

#include "src/contour/weight.h"

/* Every quantity is to be multiplied by 2^exponent. */
typedef struct {
    int64_t exponent;
    sew_cdd value;
    double complex rounding; /* what rounding the integrand to doubles added to the value */
    double error, weight;
    long evaluations;
    sew_panel *panels; /* owned */
    size_t panel_count, panel_capacity;
} sew_integral;

/* Clenshaw-Curtis on the contour's edges. `strays` is as in sew_contour_audit. */
sew_status sew_integrate_loops(sew_integral *integral, sew_domain *domain,
                               const sew_contour *contour, bool strays, long max_nodes,
                               sew_error *error);

/* The trapezoidal rule. */
sew_status sew_integrate_circle(sew_integral *integral, sew_domain *domain, double radius,
                                long max_nodes, sew_error *error);

#endif
