/* A drawing as a file. */
#ifndef SEW_PLOT_FORMATS_H
#define SEW_PLOT_FORMATS_H

#include "verify/plot/drawing.h"

/* One <svg> element, which is a whole file and may also stand inside HTML. */
sew_status sew_write_svg(FILE *out, const sew_drawing *drawing, sew_error *error);

/* At twice the drawing's size, for print and for dense screens. */
sew_status sew_write_png(FILE *out, const sew_drawing *drawing, sew_error *error);

#endif
