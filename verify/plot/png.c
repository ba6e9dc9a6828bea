#include "verify/plot/formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <png.h>

#include "src/base/status.h"
#include "verify/plot/rasteriser.h"

#define MAGNIFICATION 2

static void set_colour(const sew_rasteriser *cairo, cairo_t *page, int colour) {
    unsigned bits = (unsigned)colour;
    cairo->set_source_rgb(page, (bits >> 16U) / 255.0, (bits >> 8U & 255U) / 255.0,
                          (bits & 255U) / 255.0);
}

static void paint_path(const sew_rasteriser *cairo, cairo_t *page, const sew_item *item) {
    const sew_pen *pen = &item->path.pen;
    for (size_t k = 0; k < item->path.count; k++) {
        cairo->line_to(page, creal(item->path.points[k]), cimag(item->path.points[k]));
    }
    if (item->path.closed) {
        cairo->close_path(page);
    }
    if (item->path.fill != SEW_NO_COLOUR) {
        set_colour(cairo, page, item->path.fill);
        cairo->fill_preserve(page);
    }
    if (pen->width > 0) {
        set_colour(cairo, page, pen->colour);
        cairo->set_line_width(page, pen->width);
        cairo->set_dash(page, (double[]){pen->dash, pen->gap}, pen->dash > 0 ? 2 : 0, 0);
        cairo->stroke(page);
    }
}

static void paint_text(const sew_rasteriser *cairo, cairo_t *page, const sew_item *item) {
    const sew_font *font = &item->text.font;
    cairo_text_extents_t extents;
    cairo->translate(page, creal(item->text.place), cimag(item->text.place));
    cairo->rotate(page, font->upright ? -M_PI_2 : 0);
    cairo->select_font_face(page, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                            font->bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo->set_font_size(page, font->size);
    cairo->text_extents(page, item->text.content, &extents);
    cairo->move_to(page, -0.5 * font->alignment * extents.x_advance, 0);
    set_colour(cairo, page, font->colour);
    cairo->show_text(page, item->text.content);
}

static void paint_bitmap(const sew_rasteriser *cairo, cairo_t *page, const sew_item *item) {
    const sew_bitmap *bitmap = &item->bitmap.image;
    const sew_box *box = &item->bitmap.box;
    int size = bitmap->size;
    cairo_surface_t *source = cairo->image_surface_create(CAIRO_FORMAT_RGB24, size, size);
    uint8_t *row = cairo->image_surface_get_data(source);
    const uint8_t *pixel = bitmap->pixels;
    for (int y = 0; row && y < size; y++, row += cairo->image_surface_get_stride(source)) {
        for (size_t x = 0; x < (size_t)size; x++) {
            uint32_t colour = (uint32_t)bitmap->palette[*pixel++];
            memcpy(row + x * sizeof colour, &colour, sizeof colour);
        }
    }
    cairo->surface_mark_dirty(source);
    cairo->translate(page, box->x, box->y);
    cairo->scale(page, box->width / size, box->height / size);
    cairo->set_source_surface(page, source, 0, 0);
    cairo->pattern_set_extend(cairo->get_source(page), CAIRO_EXTEND_PAD);
    cairo->rectangle(page, 0, 0, size, size);
    cairo->fill(page);
    cairo->surface_destroy(source);
}

/* Unhinted grey text, so that the picture does not depend on the desktop's settings. */
static void prepare_page(const sew_rasteriser *cairo, cairo_t *page) {
    cairo_font_options_t *options = cairo->font_options_create();
    cairo->font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo->font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo->font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo->set_font_options(page, options);
    cairo->font_options_destroy(options);
    cairo->scale(page, MAGNIFICATION, MAGNIFICATION);
    cairo->set_line_join(page, CAIRO_LINE_JOIN_ROUND);
    set_colour(cairo, page, SEW_WHITE);
    cairo->paint(page);
}

static cairo_status_t paint(const sew_rasteriser *cairo, cairo_surface_t *surface,
                            const sew_drawing *drawing) {
    static void (*const painters[])(const sew_rasteriser *, cairo_t *,
                                    const sew_item *) = {[SEW_ITEM_PATH] = paint_path,
                                                         [SEW_ITEM_TEXT] = paint_text,
                                                         [SEW_ITEM_BITMAP] = paint_bitmap};
    cairo_t *page = cairo->create(surface);
    prepare_page(cairo, page);
    for (size_t k = 0; k < drawing->count; k++) {
        cairo->save(page);
        cairo->new_path(page);
        painters[drawing->items[k].kind](cairo, page, &drawing->items[k]);
        cairo->restore(page);
    }
    cairo_status_t status = cairo->status(page);
    cairo->destroy(page);
    cairo->surface_flush(surface);
    return status;
}

/* Packs cairo's 32-bit words into bytes of red, green and blue, in place. */
static sew_status encode(FILE *out, uint8_t *pixels, int width, int height, int stride,
                         sew_error *error) {
    for (size_t y = 0; y < (size_t)height; y++) {
        uint8_t *row = pixels + y * (size_t)stride;
        for (size_t x = 0; x < (size_t)width; x++) {
            uint32_t colour;
            memcpy(&colour, row + x * sizeof colour, sizeof colour);
            row[3 * x] = (uint8_t)(colour >> 16U);
            row[3 * x + 1] = (uint8_t)(colour >> 8U);
            row[3 * x + 2] = (uint8_t)colour;
        }
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB};
    if (!png_image_write_to_stdio(&image, out, 0, pixels, stride, NULL)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "output", "cannot write the PNG: %s", image.message);
    }
    return SEW_OK;
}

sew_status sew_write_png(FILE *out, const sew_drawing *drawing, sew_error *error) {
    sew_rasteriser cairo;
    sew_status status =
        drawing->failed ? sew_out_of_memory(error) : sew_rasteriser_load(&cairo, error);
    if (status != SEW_OK) {
        return status;
    }
    int width = MAGNIFICATION * (int)lround(drawing->width);
    int height = MAGNIFICATION * (int)lround(drawing->height);
    cairo_surface_t *surface = cairo.image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_status_t painted = paint(&cairo, surface, drawing);
    if (painted == CAIRO_STATUS_SUCCESS) {
        status = encode(out, cairo.image_surface_get_data(surface), width, height,
                        cairo.image_surface_get_stride(surface), error);
    } else {
        status = SEW_FAIL(error, SEW_UNDECIDED, "memory", "cannot draw the picture: %s",
                          cairo.status_to_string(painted));
    }
    cairo.surface_destroy(surface);
    return status;
}
