#include "verify/plot/frame.h"

#include <math.h>
#include <stdlib.h>

#include "verify/plot/ticks.h"

#define TICK_LENGTH 4.0

static double fraction(const sew_axis *axis, double value) {
    return (value - axis->low) / (axis->high - axis->low);
}

static double page_x(const sew_frame *frame, double x) {
    return frame->box.x + frame->box.width * fraction(&frame->x, x);
}

static double page_y(const sew_frame *frame, double y) {
    return frame->box.y + frame->box.height * (1 - fraction(&frame->y, y));
}

double complex sew_frame_place(const sew_frame *frame, double complex point) {
    return page_x(frame, creal(point)) + I * page_y(frame, cimag(point));
}

bool sew_frame_holds(const sew_frame *frame, double complex point) {
    return creal(point) >= frame->x.low && creal(point) <= frame->x.high &&
           cimag(point) >= frame->y.low && cimag(point) <= frame->y.high;
}

void sew_frame_draw_grid(sew_drawing *drawing, const sew_frame *frame) {
    const sew_pen pen = {.colour = SEW_FAINT, .width = 1};
    const sew_box *box = &frame->box;
    sew_ticks ticks;
    sew_choose_ticks(&ticks, &frame->x, box->width);
    for (size_t k = 0; k < ticks.count; k++) {
        double complex top = page_x(frame, ticks.values[k]) + I * box->y;
        sew_draw_segment(drawing, top, top + I * box->height, pen);
    }
    sew_choose_ticks(&ticks, &frame->y, box->height);
    for (size_t k = 0; k < ticks.count; k++) {
        double complex left = box->x + I * page_y(frame, ticks.values[k]);
        sew_draw_segment(drawing, left, left + box->width, pen);
    }
}

void sew_frame_draw_axes(sew_drawing *drawing, const sew_frame *frame, const char *caption) {
    const sew_pen pen = {.colour = SEW_INK, .width = 1};
    const sew_box *box = &frame->box;
    sew_font figures = {.size = 11, .colour = SEW_INK, .alignment = SEW_ALIGN_MIDDLE};
    sew_font words = {.size = 12, .colour = SEW_INK, .alignment = SEW_ALIGN_MIDDLE};
    double bottom = box->y + box->height;
    sew_draw_box(drawing, *box, pen, SEW_NO_COLOUR);

    sew_ticks ticks;
    sew_choose_ticks(&ticks, &frame->x, box->width);
    for (size_t k = 0; k < ticks.count; k++) {
        double complex foot = page_x(frame, ticks.values[k]) + I * bottom;
        sew_draw_segment(drawing, foot, foot + I * TICK_LENGTH, pen);
        sew_draw_text(drawing, foot + 17 * I, figures, INFINITY, ticks.texts[k]);
    }
    sew_draw_text(drawing, box->x + box->width / 2 + I * (bottom + 35), words, INFINITY,
                  ticks.label);

    double widest = 0;
    figures.alignment = SEW_ALIGN_END;
    sew_choose_ticks(&ticks, &frame->y, box->height);
    for (size_t k = 0; k < ticks.count; k++) {
        double complex foot = box->x + I * page_y(frame, ticks.values[k]);
        sew_draw_segment(drawing, foot, foot - TICK_LENGTH, pen);
        sew_draw_text(drawing, foot - 7 + 4 * I, figures, INFINITY, ticks.texts[k]);
        widest = fmax(widest, sew_text_width(ticks.texts[k], figures));
    }
    words.upright = true;
    double left = box->x - fmin(widest + 15, SEW_FRAME_LEFT - 12);
    sew_draw_text(drawing, left + I * (bottom - box->height / 2), words, INFINITY, ticks.label);

    sew_font heading = {.size = 12, .colour = SEW_INK};
    sew_draw_text(drawing, box->x + I * (box->y - 7), heading, box->width + 10, caption);
}

/* Moves the end of a segment that lies beyond the line Re w = limit onto it. */
static bool clip_right(double complex *from, double complex *to, double limit) {
    if (creal(*from) > limit && creal(*to) > limit) {
        return false;
    }
    double complex *outer = creal(*from) > limit ? from : to;
    double complex inner = outer == from ? *to : *from;
    if (creal(*outer) > limit) {
        double share = (limit - creal(inner)) / creal(*outer - inner);
        *outer = limit + I * (cimag(inner) + share * cimag(*outer - inner));
    }
    return true;
}

bool sew_frame_clip(double complex *from, double complex *to, const sew_frame *frame) {
    const double limits[] = {frame->x.high, -frame->y.low, -frame->x.low, frame->y.high};
    if (!isfinite(cabs(*to - *from))) {
        return false;
    }
    /* A quarter turn, which is exact, brings each side to the right in its turn. */
    for (int side = 0; side < 4; side++) {
        if (!clip_right(from, to, limits[side])) {
            return false;
        }
        *from *= I;
        *to *= I;
    }
    return true;
}

void sew_frame_draw_line(sew_drawing *drawing, const sew_frame *frame, const double complex *points,
                         size_t count, sew_pen pen) {
    double complex *run = malloc((count + 1) * sizeof *run);
    size_t length = 0;
    drawing->failed |= !run;
    for (size_t k = 1; run && k < count; k++) {
        double complex from = points[k - 1];
        double complex to = points[k];
        bool visible = sew_frame_clip(&from, &to, frame);
        bool ends = !visible || to != points[k] || k + 1 == count;
        if (visible) {
            if (length == 0) {
                run[length++] = sew_frame_place(frame, from);
            }
            /* Steps too small to see are merged, which bounds the size of the file. */
            double complex place = sew_frame_place(frame, to);
            if (ends || cabs(place - run[length - 1]) > 0.4) {
                run[length++] = place;
            }
        }
        if (ends) {
            sew_draw_line(drawing, run, length, pen);
            length = 0;
        }
    }
    free(run);
}
