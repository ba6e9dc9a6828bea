/* The kinds of picture. Each fills an empty drawing, which is to be cleared even after a failure.
 */
#ifndef SEW_PLOT_PICTURE_H
#define SEW_PLOT_PICTURE_H

#include "verify/cli/arguments.h"
#include "verify/plot/legend.h"

typedef struct {
    const sew_problem *problem;
    const char *formula, *at; /* for the title; NULL is the point 0 */
    sew_words bindings;
    long order;
    sew_options options;
    const sew_contour *contour; /* the user's own, or NULL */
    sew_beside beside;
} sew_subject;

/* The map of the weights, with the contours of sew_list_rivals. */
sew_status sew_picture_contour(sew_drawing *drawing, const sew_subject *subject, sew_error *error);

/* The same for a report: lighter, without a title, and of the subject's own contour alone. */
sew_status sew_picture_given_contour(sew_drawing *drawing, const sew_subject *subject,
                                     sew_error *error);

/* The grid's walk after each level of refinement. */
sew_status sew_picture_levels(sew_drawing *drawing, const sew_subject *subject, sew_error *error);

/* The true error against the number of nodes. */
sew_status sew_picture_convergence(sew_drawing *drawing, const sew_subject *subject,
                                   sew_error *error);

/* Kappa and the digits lost against the order. A single order stands for a spread up to it. */
sew_status sew_picture_kappa(sew_drawing *drawing, const sew_subject *subject, const long *orders,
                             size_t order_count, sew_error *error);

#endif
