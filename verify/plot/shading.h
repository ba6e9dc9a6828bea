/* The colours of the map: blue where the weight is below the contour's peak, orange above. */
#ifndef SEW_PLOT_SHADING_H
#define SEW_PLOT_SHADING_H

#include "verify/plot/drawing.h"
#include "verify/plot/field.h"

#define SEW_SHADING_STEPS 7
#define SEW_COLOUR_BAR_WIDTH 92.0

/* The colour changes at 0 and at plus and minus each step, in decades. */
typedef struct {
    double steps[SEW_SHADING_STEPS];
} sew_shading;

/* The finest scale that leaves most of the field inside it. */
const sew_shading *sew_choose_shading(const sew_field *field);

/* Free the pixels, which are NULL without memory. */
sew_bitmap sew_shade(const sew_field *field, const sew_shading *shading);

/* To the right of a map's box. */
void sew_draw_colour_bar(sew_drawing *drawing, sew_box map, const sew_shading *shading);

#endif
