#include "verify/plot/legend.h"

#include <math.h>
#include <string.h>

#include "src/base/array.h"

#define SAMPLE_WIDTH 28.0
#define ROW_HEIGHT 19.0

static void draw_regular(sew_drawing *drawing, double complex centre, double complex corner,
                         size_t sides, sew_pen pen, int fill) {
    double complex corners[12];
    for (size_t k = 0; k < sides; k++) {
        corners[k] = centre + corner * cexp(2 * M_PI * I * (double)k / (double)sides);
    }
    sew_draw_polygon(drawing, corners, sides, pen, fill);
}

/* Edged in white, to show on any colour. */
static void draw_cross(sew_drawing *drawing, double complex centre, double complex arm,
                       int colour) {
    const sew_pen pens[] = {{.colour = SEW_WHITE, .width = 3.4}, {.colour = colour, .width = 1.7}};
    for (size_t k = 0; k < SEW_COUNT_OF(pens); k++) {
        sew_draw_segment(drawing, centre - arm, centre + arm, pens[k]);
        sew_draw_segment(drawing, centre - I * arm, centre + I * arm, pens[k]);
    }
}

void sew_draw_symbol(sew_drawing *drawing, double complex place, sew_style style) {
    int colour = style.pen.colour;
    const sew_pen edge = {.colour = SEW_WHITE, .width = 0.8};
    switch (style.symbol) {
    case SEW_SYMBOL_NONE:
        break;
    case SEW_SYMBOL_DOT:
        draw_regular(drawing, place, 3.4, 12, edge, colour);
        break;
    case SEW_SYMBOL_RING:
        draw_regular(drawing, place, 6.5, 12, (sew_pen){.colour = colour, .width = 1.3},
                     SEW_NO_COLOUR);
        break;
    case SEW_SYMBOL_SQUARE:
        draw_regular(drawing, place, 3 + 3 * I, 4, edge, colour);
        break;
    case SEW_SYMBOL_DIAMOND:
        draw_regular(drawing, place, 5, 4, edge, colour);
        break;
    case SEW_SYMBOL_CROSS:
        draw_cross(drawing, place, 3.3 + 3.3 * I, colour);
        break;
    case SEW_SYMBOL_PLUS:
        draw_cross(drawing, place, 5, colour);
        break;
    }
}

void sew_legend_add(sew_legend *legend, sew_style style, const char *label) {
    for (size_t k = 0; k < legend->count; k++) {
        if (strcmp(legend->entries[k].label, label) == 0) {
            return;
        }
    }
    if (legend->count < SEW_COUNT_OF(legend->entries)) {
        legend->entries[legend->count].style = style;
        snprintf(legend->entries[legend->count++].label, SEW_LABEL_SIZE, "%s", label);
    }
}

void sew_draw_legend(sew_drawing *drawing, const sew_legend *legend) {
    const sew_font font = {.size = 12, .colour = SEW_INK};
    double right = drawing->width - SEW_MARGIN;
    double x = SEW_MARGIN;
    double y = drawing->height + ROW_HEIGHT / 2;
    for (size_t k = 0; k < legend->count; k++) {
        sew_style style = legend->entries[k].style;
        const char *label = legend->entries[k].label;
        double sample = style.pen.width > 0 ? SAMPLE_WIDTH : style.symbol ? 10 : -6;
        double width = sample + 6 + sew_text_width(label, font);
        if (x > SEW_MARGIN && x + width > right) {
            x = SEW_MARGIN;
            y += ROW_HEIGHT;
        }
        if (style.pen.width > 0) {
            sew_draw_segment(drawing, x + I * y, x + sample + I * y, style.pen);
        }
        sew_draw_symbol(drawing, x + sample / 2 + I * y, style);
        sew_draw_text(drawing, x + sample + 6 + I * (y + 4), font, right - x - sample - 6, label);
        x += width + 16;
    }
    drawing->height = ceil(y + ROW_HEIGHT);
}

void sew_draw_title(sew_drawing *drawing, const char *title, const char *subtitle) {
    double room = drawing->width - 2 * SEW_MARGIN;
    sew_draw_text(drawing, SEW_MARGIN + 25 * I,
                  (sew_font){.size = 15, .colour = SEW_INK, .bold = true}, room, title);
    sew_draw_text(drawing, SEW_MARGIN + 44 * I, (sew_font){.size = 12, .colour = SEW_GREY}, room,
                  subtitle);
}
