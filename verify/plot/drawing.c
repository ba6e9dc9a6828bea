#include "verify/plot/drawing.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "verify/plot/markup.h"

#define TEXT_BYTES 1024

/* Appends an item, and returns a copy of its `data` for it to own, or NULL. */
static void *append(sew_drawing *drawing, const sew_item *item, const void *data, size_t bytes) {
    void *copy = malloc(bytes);
    if (!copy || !SEW_RESERVE(drawing->items, drawing->capacity, drawing->count + 1)) {
        free(copy);
        drawing->failed = true;
        return NULL;
    }
    drawing->items[drawing->count++] = *item;
    return memcpy(copy, data, bytes);
}

static void draw_path(sew_drawing *drawing, const double complex *points, const sew_item *item) {
    if (item->path.count < 2) {
        return;
    }
    double complex *copy = append(drawing, item, points, item->path.count * sizeof *points);
    if (copy) {
        drawing->items[drawing->count - 1].path.points = copy;
    }
}

void sew_draw_line(sew_drawing *drawing, const double complex *points, size_t count, sew_pen pen) {
    sew_item item = {.kind = SEW_ITEM_PATH, .path = {NULL, count, pen, SEW_NO_COLOUR, false}};
    draw_path(drawing, points, &item);
}

void sew_draw_segment(sew_drawing *drawing, double complex from, double complex to, sew_pen pen) {
    sew_draw_line(drawing, (double complex[]){from, to}, 2, pen);
}

void sew_draw_polygon(sew_drawing *drawing, const double complex *points, size_t count, sew_pen pen,
                      int fill) {
    sew_item item = {.kind = SEW_ITEM_PATH, .path = {NULL, count, pen, fill, true}};
    draw_path(drawing, points, &item);
}

void sew_draw_box(sew_drawing *drawing, sew_box box, sew_pen pen, int fill) {
    double complex corner = box.x + I * box.y;
    double complex corners[] = {corner, corner + box.width, corner + box.width + I * box.height,
                                corner + I * box.height};
    sew_draw_polygon(drawing, corners, SEW_COUNT_OF(corners), pen, fill);
}

/* Of the character that starts with this byte, after the metrics of DejaVu Sans. */
static double character_width(char byte, sew_font font) {
    double ems = 0.64;
    if (strchr(" .,:;|ijlI'/", byte)) {
        ems = 0.33;
    } else if (strchr("()[]-ftr!", byte)) {
        ems = 0.42;
    } else if (strchr("mwMW+=^<>", byte)) {
        ems = 0.92;
    }
    return ems * font.size * (font.bold ? 1.12 : 1);
}

double sew_text_width(const char *text, sew_font font) {
    double width = 0;
    for (; *text; text++) {
        bool continues = ((unsigned char)*text & 0xC0U) == 0x80;
        width += continues ? 0 : character_width(*text, font);
    }
    return width;
}

void sew_draw_text(sew_drawing *drawing, double complex place, sew_font font, double room,
                   const char *text) {
    static const char ellipsis[] = "…";
    char line[TEXT_BYTES];
    size_t used = 0;
    room -= sew_text_width(text, font) > room ? font.size : 0;
    while (*text && used < TEXT_BYTES - 8 && (room -= character_width(*text, font)) > -0.01) {
        size_t length = sew_markup_character(text);
        if (length && (unsigned char)*text >= ' ') {
            memcpy(line + used, text, length);
        } else {
            length = 1;
            line[used] = (unsigned char)*text < ' ' ? ' ' : '?';
        }
        used += length;
        text += length;
    }
    snprintf(line + used, sizeof line - used, "%s", *text ? ellipsis : "");
    sew_item item = {.kind = SEW_ITEM_TEXT, .text = {NULL, place, font}};
    char *copy = append(drawing, &item, line, strlen(line) + 1);
    if (copy) {
        drawing->items[drawing->count - 1].text.content = copy;
    }
}

void sew_draw_bitmap(sew_drawing *drawing, sew_box box, const sew_bitmap *bitmap) {
    sew_item item = {.kind = SEW_ITEM_BITMAP, .bitmap = {*bitmap, box}};
    size_t side = (size_t)bitmap->size;
    uint8_t *copy = append(drawing, &item, bitmap->pixels, side * side);
    if (copy) {
        drawing->items[drawing->count - 1].bitmap.image.pixels = copy;
    }
}

void sew_drawing_clear(sew_drawing *drawing) {
    for (size_t k = 0; k < drawing->count; k++) {
        const sew_item *item = &drawing->items[k];
        switch (item->kind) {
        case SEW_ITEM_PATH:
            free(item->path.points);
            break;
        case SEW_ITEM_TEXT:
            free(item->text.content);
            break;
        case SEW_ITEM_BITMAP:
            free(item->bitmap.image.pixels);
            break;
        }
    }
    free(drawing->items);
    *drawing = (sew_drawing){0};
}
