/* The functions of cairo that a PNG needs. They are loaded on demand: cairo brings in a dozen
 * further libraries, which would add two fifths to the start-up of every other command. */
#ifndef SEW_PLOT_RASTERISER_H
#define SEW_PLOT_RASTERISER_H

#include <cairo.h>

#include "sew.h"

/* clang-format off */
#define SEW_CAIRO_FUNCTIONS(X)                                                                     \
    X(close_path) X(create) X(destroy) X(fill) X(fill_preserve) X(font_options_create)             \
    X(font_options_destroy) X(font_options_set_antialias) X(font_options_set_hint_metrics)         \
    X(font_options_set_hint_style) X(get_source) X(image_surface_create)                           \
    X(image_surface_get_data) X(image_surface_get_stride) X(line_to) X(move_to) X(new_path)        \
    X(paint) X(pattern_set_extend) X(rectangle) X(restore) X(rotate) X(save) X(scale)              \
    X(select_font_face) X(set_dash) X(set_font_options) X(set_font_size) X(set_line_join)          \
    X(set_line_width) X(set_source_rgb) X(set_source_surface) X(show_text) X(status)               \
    X(status_to_string) X(stroke) X(surface_destroy) X(surface_flush) X(surface_mark_dirty)        \
    X(text_extents) X(translate)
/* clang-format on */

#define SEW_CAIRO_MEMBER(name) __typeof__(cairo_##name) *name;

/* `rasteriser->paint` is cairo_paint, and so on. */
typedef struct {
    SEW_CAIRO_FUNCTIONS(SEW_CAIRO_MEMBER)
} sew_rasteriser;

/* The library then stays loaded. */
sew_status sew_rasteriser_load(sew_rasteriser *rasteriser, sew_error *error);

#endif
