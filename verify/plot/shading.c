#include "verify/plot/shading.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/array.h"
#include "verify/plot/ticks.h"

#define BANDS (2 * SEW_SHADING_STEPS + 2)

/* Blue against orange survives every common colour blindness, and each side darkens steadily. The
 * last is for where the weight is not known. */
static const int palette[BANDS + 1] = {0x4A8BC4, 0x609CCF, 0x78ADD8, 0x90BDE0, 0xA8CDE8, 0xBFDBEF,
                                       0xD4E7F5, 0xE8F2FA, 0xFFF3DC, 0xFEE7BF, 0xFDD9A2, 0xFBC985,
                                       0xF7B76A, 0xF0A451, 0xE5903B, 0xD77D29, 0xC8C8C8};

static const sew_shading shadings[] = {{{0.05, 0.1, 0.2, 0.5, 1, 2, 4}},
                                       {{0.25, 0.5, 1, 2, 4, 8, 16}},
                                       {{1, 2, 4, 8, 16, 32, 64}},
                                       {{1, 3, 10, 30, 100, 300, 1000}},
                                       {{1, 10, 100, 1e3, 1e4, 1e5, 1e6}}};

const sew_shading *sew_choose_shading(const sew_field *field) {
    size_t corners = (size_t)(field->size + 1) * (size_t)(field->size + 1);
    for (size_t k = 0; k + 1 < SEW_COUNT_OF(shadings); k++) {
        size_t outside = 0;
        for (size_t corner = 0; corner < corners; corner++) {
            outside += fabsf(field->decades[corner]) > shadings[k].steps[SEW_SHADING_STEPS - 1];
        }
        if (4 * outside < corners) {
            return &shadings[k];
        }
    }
    return &shadings[SEW_COUNT_OF(shadings) - 1];
}

static uint8_t band_of(double decades, const sew_shading *shading) {
    int steps = 0;
    while (steps < SEW_SHADING_STEPS && fabs(decades) > shading->steps[steps]) {
        steps++;
    }
    return isnan(decades) ? BANDS : decades > 0 ? BANDS / 2 + steps : BANDS / 2 - 1 - steps;
}

sew_bitmap sew_shade(const sew_field *field, const sew_shading *shading) {
    size_t size = (size_t)field->size;
    sew_bitmap bitmap = {field->size, BANDS + 1, palette, malloc(size * size)};
    for (size_t y = 0; bitmap.pixels && y < size; y++) {
        const float *above = field->decades + y * (size + 1);
        const float *below = above + size + 1;
        for (size_t x = 0; x < size; x++) {
            double middle = (above[x] + above[x + 1] + below[x] + below[x + 1]) / 4;
            bitmap.pixels[y * size + x] = band_of(middle, shading);
        }
    }
    return bitmap;
}

void sew_draw_colour_bar(sew_drawing *drawing, sew_box map, const sew_shading *shading) {
    const sew_font figures = {.size = 10, .colour = SEW_INK};
    sew_box bar = {map.x + map.width + 16, map.y, 14, map.height};
    double height = bar.height / BANDS;
    for (int band = 0; band < BANDS; band++) {
        /* Each covers the top of the one before, so that no seam shows. */
        sew_box upper = {bar.x, bar.y, bar.width, bar.height - band * height};
        sew_draw_box(drawing, upper, (sew_pen){0}, palette[band]);
    }
    sew_draw_box(drawing, bar, (sew_pen){.colour = SEW_INK, .width = 0.8}, SEW_NO_COLOUR);
    for (int step = -SEW_SHADING_STEPS; step <= SEW_SHADING_STEPS; step++) {
        char size[SEW_NUMERAL_SIZE];
        char text[SEW_NUMERAL_SIZE + 4];
        sew_numeral_of_log(size, step ? log10(shading->steps[abs(step) - 1]) : -INFINITY, 2);
        snprintf(text, sizeof text, "%s%s", step < 0 ? "−" : step ? "+" : "", size);
        double y = bar.y + bar.height / 2 - step * height + 3.5;
        sew_draw_text(drawing, bar.x + bar.width + 4 + I * y, figures, INFINITY, text);
    }
    sew_font words = {
        .size = 12, .colour = SEW_INK, .alignment = SEW_ALIGN_MIDDLE, .upright = true};
    sew_draw_text(drawing, bar.x + 66 + I * (bar.y + bar.height / 2), words, INFINITY,
                  "log₁₀ (weight / peak)");
}
