/* A box on the page with labelled axes, and lines in its coordinates. */
#ifndef SEW_PLOT_FRAME_H
#define SEW_PLOT_FRAME_H

#include "verify/plot/drawing.h"

/* The room that ticks and labels take round the box. */
#define SEW_FRAME_LEFT 66.0
#define SEW_FRAME_TOP 22.0
#define SEW_FRAME_BOTTOM 46.0

typedef enum {
    SEW_AXIS_LINEAR,
    SEW_AXIS_WHOLE,  /* ticks only at whole numbers */
    SEW_AXIS_DECADES /* the coordinate is the decimal logarithm of what the ticks show */
} sew_axis_kind;

typedef struct {
    const char *label;
    sew_axis_kind kind;
    double low, high;
} sew_axis;

typedef struct {
    sew_box box;
    sew_axis x, y;
} sew_frame;

/* A point x + i y in the frame's coordinates, as a place on the page. */
double complex sew_frame_place(const sew_frame *frame, double complex point);
bool sew_frame_holds(const sew_frame *frame, double complex point);

/* Faint lines across the box at the ticks. */
void sew_frame_draw_grid(sew_drawing *drawing, const sew_frame *frame);
/* The border, the ticks and the labels, with `caption` above. */
void sew_frame_draw_axes(sew_drawing *drawing, const sew_frame *frame, const char *caption);

/* Cuts a segment down to its part inside the frame; false if there is none. */
bool sew_frame_clip(double complex *from, double complex *to, const sew_frame *frame);
/* What lies inside the frame of a line through the points. One that is not finite breaks it. */
void sew_frame_draw_line(sew_drawing *drawing, const sew_frame *frame, const double complex *points,
                         size_t count, sew_pen pen);

#endif
