#include "verify/plot/formats.h"

#include <stdlib.h>

#include <png.h>

#include "src/base/status.h"
#include "verify/plot/markup.h"

static void write_paint(FILE *out, const char *attribute, int colour) {
    if (colour == SEW_NO_COLOUR) {
        fprintf(out, " %s=\"none\"", attribute);
    } else {
        fprintf(out, " %s=\"#%06x\"", attribute, (unsigned)colour);
    }
}

static void write_path(FILE *out, const sew_item *item) {
    const sew_pen *pen = &item->path.pen;
    fputs("<path d=\"M", out);
    for (size_t k = 0; k < item->path.count; k++) {
        double complex point = item->path.points[k];
        fprintf(out, "%s%.1f,%.1f", k ? " " : "", creal(point), cimag(point));
    }
    fputs(item->path.closed ? "z\"" : "\"", out);
    write_paint(out, "fill", item->path.fill);
    if (pen->width > 0) {
        write_paint(out, "stroke", pen->colour);
        fprintf(out, " stroke-width=\"%g\"", pen->width);
    }
    if (pen->dash > 0) {
        fprintf(out, " stroke-dasharray=\"%g %g\"", pen->dash, pen->gap);
    }
    fputs("/>\n", out);
}

static void write_text(FILE *out, const sew_item *item) {
    static const char *const anchors[] = {"start", "middle", "end"};
    const sew_font *font = &item->text.font;
    double x = creal(item->text.place);
    double y = cimag(item->text.place);
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" text-anchor=\"%s\"", x, y,
            font->size, anchors[font->alignment]);
    write_paint(out, "fill", font->colour);
    if (font->bold) {
        fputs(" font-weight=\"bold\"", out);
    }
    if (font->upright) {
        fprintf(out, " transform=\"rotate(-90 %.1f %.1f)\"", x, y);
    }
    fputc('>', out);
    sew_write_markup(out, item->text.content);
    fputs("</text>\n", out);
}

static void write_base64(FILE *out, const uint8_t *bytes, size_t count) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < count; start += 3) {
        uint32_t group = 0;
        for (size_t k = start; k < start + 3; k++) {
            group = group << 8U | (k < count ? bytes[k] : 0U);
        }
        for (size_t k = 0; k < 4; k++) {
            fputc(start + k <= count ? digits[group >> (18 - 6 * k) & 63U] : '=', out);
        }
    }
}

/* The map goes in as a PNG: as shapes it would be a hundred times the size. */
static bool write_bitmap(FILE *out, const sew_item *item) {
    const sew_bitmap *bitmap = &item->bitmap.image;
    uint8_t palette[256][3];
    for (int k = 0; k < bitmap->colour_count; k++) {
        for (unsigned channel = 0; channel < 3; channel++) {
            palette[k][channel] = (uint8_t)((unsigned)bitmap->palette[k] >> (16 - 8 * channel));
        }
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)bitmap->size,
                       .height = (png_uint_32)bitmap->size,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = (png_uint_32)bitmap->colour_count};
    png_alloc_size_t size = 2 * (png_alloc_size_t)image.width * image.height + 4096;
    uint8_t *bytes = malloc(size);
    bool encoded =
        bytes && png_image_write_to_memory(&image, bytes, &size, 0, bitmap->pixels, 0, palette);
    if (encoded) {
        const sew_box *box = &item->bitmap.box;
        fprintf(out, "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"", box->x, box->y,
                box->width, box->height);
        fputs(" xlink:href=\"data:image/png;base64,", out);
        write_base64(out, bytes, size);
        fputs("\"/>\n", out);
    }
    free(bytes);
    return encoded;
}

sew_status sew_write_svg(FILE *out, const sew_drawing *drawing, sew_error *error) {
    if (drawing->failed) {
        return sew_out_of_memory(error);
    }
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            " width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" stroke-linejoin=\"round\""
            " font-family=\"DejaVu Sans,Verdana,sans-serif\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            drawing->width, drawing->height, drawing->width, drawing->height);
    bool written = true;
    for (size_t k = 0; k < drawing->count && written; k++) {
        const sew_item *item = &drawing->items[k];
        switch (item->kind) {
        case SEW_ITEM_PATH:
            write_path(out, item);
            break;
        case SEW_ITEM_TEXT:
            write_text(out, item);
            break;
        case SEW_ITEM_BITMAP:
            written = write_bitmap(out, item);
            break;
        }
    }
    fputs("</svg>\n", out);
    return written ? SEW_OK : sew_out_of_memory(error);
}
