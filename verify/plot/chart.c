#include "verify/plot/chart.h"

#include <math.h>

#define MOST_SYMBOLS 100

void sew_curve_add(sew_curve *curve, double x, double y) {
    if (isfinite(x) && isfinite(y) && curve->count < SEW_CURVE_POINTS) {
        curve->points[curve->count++] = x + I * y;
    }
}

static void fit_axis(sew_axis *axis, double (*coordinate)(double complex), const sew_curve *curves,
                     size_t count) {
    double low = axis->low < axis->high ? axis->low : NAN;
    double high = axis->low < axis->high ? axis->high : NAN;
    for (size_t c = 0; c < count; c++) {
        for (size_t k = 0; k < curves[c].count; k++) {
            low = fmin(low, coordinate(curves[c].points[k]));
            high = fmax(high, coordinate(curves[c].points[k]));
        }
    }
    if (isnan(low)) {
        low = high = 0;
    }
    double margin = fmax(0.04 * (high - low), (1.1 - (high - low)) / 2);
    axis->low = low - margin;
    axis->high = high + margin;
}

void sew_draw_chart(sew_drawing *drawing, sew_frame frame, const char *caption,
                    const sew_curve *curves, size_t count) {
    fit_axis(&frame.x, creal, curves, count);
    fit_axis(&frame.y, cimag, curves, count);
    sew_frame_draw_grid(drawing, &frame);
    /* The first curve matters most, so it is drawn last. */
    for (size_t c = count; c > 0; c--) {
        const sew_curve *curve = &curves[c - 1];
        bool lined = curve->style.pen.width > 0;
        if (lined) {
            sew_frame_draw_line(drawing, &frame, curve->points, curve->count, curve->style.pen);
        }
        for (size_t k = 0; k < curve->count && (!lined || curve->count <= MOST_SYMBOLS); k++) {
            sew_draw_symbol(drawing, sew_frame_place(&frame, curve->points[k]), curve->style);
        }
    }
    sew_frame_draw_axes(drawing, &frame, caption);
}
