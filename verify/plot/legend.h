/* How lines and points look, the legend that says what they mean, and the title. */
#ifndef SEW_PLOT_LEGEND_H
#define SEW_PLOT_LEGEND_H

#include "verify/plot/drawing.h"

/* From the Okabe-Ito palette, darkened to stand out on the map. No meaning rests on colour
 * alone: each also has a dash or a symbol of its own. */
#define SEW_PURPLE 0xA8327D
#define SEW_GREEN 0x00785A
#define SEW_BLUE 0x0072B2
#define SEW_VERMILION 0xC43C00

#define SEW_MARGIN 14.0
#define SEW_TITLE_HEIGHT 56.0
#define SEW_LABEL_SIZE 256

typedef enum {
    SEW_SYMBOL_NONE,
    SEW_SYMBOL_DOT,
    SEW_SYMBOL_RING,
    SEW_SYMBOL_SQUARE,
    SEW_SYMBOL_DIAMOND,
    SEW_SYMBOL_CROSS,
    SEW_SYMBOL_PLUS
} sew_symbol;

/* A pen of width 0 draws no line; the symbol has the pen's colour. */
typedef struct {
    sew_pen pen;
    sew_symbol symbol;
} sew_style;

typedef struct {
    struct {
        sew_style style;
        char label[SEW_LABEL_SIZE];
    } entries[16];
    size_t count;
} sew_legend;

void sew_draw_symbol(sew_drawing *drawing, double complex place, sew_style style);

/* A label that is there already is not added again. */
void sew_legend_add(sew_legend *legend, sew_style style, const char *label);

/* Adds the legend below what is drawn, and the drawing grows by its height. */
void sew_draw_legend(sew_drawing *drawing, const sew_legend *legend);

/* Two lines within SEW_TITLE_HEIGHT of the top, once the drawing has its width. */
void sew_draw_title(sew_drawing *drawing, const char *title, const char *subtitle);

#endif
