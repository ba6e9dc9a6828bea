/* The one description of a picture, from which both SVG and PNG are made. A place on the page is
 * x + i y in pixels, with y running down. */
#ifndef SEW_PLOT_DRAWING_H
#define SEW_PLOT_DRAWING_H

#include <complex.h>
#include <stdio.h>

#include "sew.h"

/* Colours are 0xRRGGBB. */
#define SEW_NO_COLOUR (-1)
#define SEW_WHITE 0xFFFFFF
#define SEW_INK 0x1A1A1A
#define SEW_GREY 0x5F6368
#define SEW_FAINT 0xE3E5E8

typedef struct {
    int colour;
    double width;
    double dash, gap; /* 0: solid */
} sew_pen;

typedef struct {
    double x, y, width, height;
} sew_box;

typedef enum { SEW_ALIGN_START, SEW_ALIGN_MIDDLE, SEW_ALIGN_END } sew_alignment;

typedef struct {
    double size;
    int colour;
    sew_alignment alignment;
    bool bold, upright; /* upright text reads from the bottom up */
} sew_font;

/* A square of size * size indices into the palette, from the top row down. */
typedef struct {
    int size, colour_count;
    const int *palette;
    uint8_t *pixels;
} sew_bitmap;

typedef enum { SEW_ITEM_PATH, SEW_ITEM_TEXT, SEW_ITEM_BITMAP } sew_item_kind;

typedef struct {
    sew_item_kind kind;
    union {
        struct {
            double complex *points;
            size_t count;
            sew_pen pen;
            int fill;
            bool closed;
        } path;
        struct {
            char *content; /* valid UTF-8 on one line */
            double complex place;
            sew_font font;
        } text;
        struct {
            sew_bitmap image;
            sew_box box;
        } bitmap;
    };
} sew_item;

/* All zero is an empty drawing. A lack of memory sets `failed`, which the writers report. */
typedef struct {
    double width, height;
    sew_item *items;
    size_t count, capacity;
    bool failed;
} sew_drawing;

void sew_draw_line(sew_drawing *drawing, const double complex *points, size_t count, sew_pen pen);
void sew_draw_segment(sew_drawing *drawing, double complex from, double complex to, sew_pen pen);
void sew_draw_polygon(sew_drawing *drawing, const double complex *points, size_t count, sew_pen pen,
                      int fill);
void sew_draw_box(sew_drawing *drawing, sew_box box, sew_pen pen, int fill);

/* `place` is on the baseline. Text wider than `room` is cut short with an ellipsis. */
void sew_draw_text(sew_drawing *drawing, double complex place, sew_font font, double room,
                   const char *text);
/* An estimate that errs on the wide side, since the reader's font is not known. */
double sew_text_width(const char *text, sew_font font);

/* Copies the pixels; the palette has to outlive the drawing. */
void sew_draw_bitmap(sew_drawing *drawing, sew_box box, const sew_bitmap *bitmap);

void sew_drawing_clear(sew_drawing *drawing);

#endif
