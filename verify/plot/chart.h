/* Curves against one another in a frame. */
#ifndef SEW_PLOT_CHART_H
#define SEW_PLOT_CHART_H

#include "verify/plot/frame.h"
#include "verify/plot/legend.h"

#define SEW_CURVE_POINTS 256

/* The points are x + i y in the axes' coordinates. */
typedef struct {
    double complex points[SEW_CURVE_POINTS];
    size_t count;
    sew_style style;
} sew_curve;

/* Leaves out a point that is not finite, or for which there is no room. */
void sew_curve_add(sew_curve *curve, double x, double y);

/* Each axis grows from its range, if it has one, to hold every point. */
void sew_draw_chart(sew_drawing *drawing, sew_frame frame, const char *caption,
                    const sew_curve *curves, size_t count);

#endif
