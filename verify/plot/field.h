/* The weight at every pixel of a window, from as few values of the function as will do. */
#ifndef SEW_PLOT_FIELD_H
#define SEW_PLOT_FIELD_H

#include "verify/plot/scene.h"

typedef struct {
    int size; /* a multiple of 32 */
    /* log10 of the weight over the scene's peak, NaN where there is none: size + 1 rows of
     * size + 1 corners of pixels, from the top. */
    float *decades;
} sew_field;

/* Evaluates about `budget` points at most, and interpolates the rest. Free `decades`. */
sew_status sew_field_sample(sew_field *field, const sew_scene *scene, sew_window window, int size,
                            long budget, const sew_limits *limits, sew_error *error);

#endif
