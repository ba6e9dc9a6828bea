/* A window of the plane in a frame: the weights, the singularities and contours. */
#ifndef SEW_PLOT_MAP_H
#define SEW_PLOT_MAP_H

#include "verify/plot/frame.h"
#include "verify/plot/legend.h"
#include "verify/plot/scene.h"

/* `shifted`: the point is not 0, which the labels then show. */
sew_frame sew_map_frame(sew_box box, sew_window window, bool shifted);

/* Where there are panels, what they do not cover is drawn thin. `arrows` show the direction. */
void sew_draw_contour(sew_drawing *drawing, const sew_frame *frame, const sew_result *result,
                      sew_pen pen, bool arrows);
#define SEW_THIN_LINE 0.8

/* The point, the singularities and their cuts; those in view join the legend. */
void sew_draw_marks(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                    const sew_scene *scene);

/* Outlines a window that another frame shows, unless it fills this one. */
void sew_draw_window(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                     sew_window window);

/* The lines of a grid through the point, unless they would be too close to tell apart. */
void sew_draw_lattice(sew_drawing *drawing, const sew_frame *frame, double step);

#endif
