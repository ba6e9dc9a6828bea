/* The contours that a picture compares, and the words that all pictures share. */
#ifndef SEW_PLOT_RIVALS_H
#define SEW_PLOT_RIVALS_H

#include "verify/plot/picture.h"

#define SEW_MAX_RIVALS 3

/* One way to get a contour. */
typedef struct {
    const char *name;
    sew_style style;
    sew_options options;
    const sew_contour *contour; /* given, or NULL */
} sew_rival;

/* What was asked for, then what is to stand beside it, then the best circle. Returns how many. */
size_t sew_list_rivals(sew_rival rivals[SEW_MAX_RIVALS], const sew_subject *subject);

sew_status sew_run_rival(sew_result *result, const sew_rival *rival, const sew_subject *subject,
                         long order, sew_error *error);

/* For a step that a picture can do without: only the end of the time allowed is a failure. */
sew_status sew_carry_on(const sew_subject *subject, sew_error *error);

/* "NAME, κ = 1.002". Returns `text`. */
const char *sew_kappa_label(char text[SEW_LABEL_SIZE], const char *name, const sew_result *result);

/* The function, the point and, unless it is negative, the order. */
void sew_draw_subject(sew_drawing *drawing, const sew_subject *subject, long order,
                      const char *subtitle);

bool sew_subject_is_shifted(const sew_subject *subject);

#endif
