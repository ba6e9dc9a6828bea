/* One stretch of an edge under a Clenshaw-Curtis rule whose degree can be doubled. */
#ifndef SEW_QUADRATURE_PANEL_H
#define SEW_QUADRATURE_PANEL_H

#include "src/quadrature/rule.h"

typedef struct {
    sew_panel place; /* with nodes = degree + 1, and 0 before the first rule */
    sew_curve edge;
    const sew_cursor *cursor; /* at the edge's start, if f has to be followed along it */
    double expected;          /* its weight according to the profile */
    sew_term *terms;          /* owned, while it may still be refined */
    sew_rule_sum sum;
    double truncation;
    double promise; /* the tail that twice the degree is likely to leave */
    bool converged;
} sew_work_panel;

/* Applies the rule of this degree, which is the first or twice the last, and judges it against
 * `tolerance`. */
sew_status sew_panel_refine(sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                            sew_rules *rules, int degree, double tolerance, sew_error *error);

/* A narrow band of frequencies can alias to low ones and leave no tail. This compares the
 * integrand with its interpolant between the nodes, and raises the truncation error if they differ.
 * A panel passes through it as it converges; one that never does has to be put through it. */
void sew_panel_cross_check(sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                           const sew_rules *rules);

#endif
