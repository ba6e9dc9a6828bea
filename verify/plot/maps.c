/* The pictures that are made of maps: a contour, and its refinement. */
#include "verify/plot/picture.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/status.h"
#include "verify/plot/map.h"
#include "verify/plot/rivals.h"
#include "verify/plot/shading.h"
#include "verify/plot/ticks.h"

#define COLUMNS 3
#define GAP 10.0
#define DEFAULT_LEVELS 3

/* Maps of one size in rows, on one colour scale. */
typedef struct {
    sew_drawing *drawing;
    const sew_subject *subject;
    sew_scene scene;
    sew_legend legend;
    const sew_shading *shading;
    double top, side;
    int pixels;
    long budget; /* values of the function for each map */
    size_t count;
    sew_bitmap bitmap; /* of `shown`, for maps in a row that show the same window */
    sew_window shown;
} sheet;

static sew_status shade_window(sheet *page, sew_window window, sew_error *error) {
    if (page->bitmap.pixels && window.centre == page->shown.centre &&
        window.half == page->shown.half) {
        return SEW_OK;
    }
    sew_field field;
    sew_status status = sew_field_sample(&field, &page->scene, window, page->pixels, page->budget,
                                         &page->subject->options.limits, error);
    if (status != SEW_OK) {
        return status;
    }
    page->shading = page->shading ? page->shading : sew_choose_shading(&field);
    free(page->bitmap.pixels);
    page->bitmap = sew_shade(&field, page->shading);
    page->shown = window;
    free(field.decades);
    return page->bitmap.pixels ? SEW_OK : sew_out_of_memory(error);
}

static sew_box box_at(const sheet *page, size_t row, size_t column) {
    double across = SEW_FRAME_LEFT + page->side + GAP;
    double down = SEW_FRAME_TOP + page->side + SEW_FRAME_BOTTOM;
    return (sew_box){SEW_FRAME_LEFT + 4 + (double)column * across,
                     page->top + SEW_FRAME_TOP + (double)row * down, page->side, page->side};
}

static sew_status begin_map(sew_frame *frame, sheet *page, sew_window window, sew_error *error) {
    sew_box box = box_at(page, page->count / COLUMNS, page->count % COLUMNS);
    *frame = sew_map_frame(box, window, sew_subject_is_shifted(page->subject));
    sew_status status = shade_window(page, window, error);
    if (status == SEW_OK) {
        sew_draw_bitmap(page->drawing, box, &page->bitmap);
        page->count++;
    }
    return status;
}

static void end_map(sheet *page, const sew_frame *frame, const char *caption) {
    sew_draw_marks(page->drawing, &page->legend, frame, &page->scene);
    sew_frame_draw_axes(page->drawing, frame, caption);
    page->drawing->height = frame->box.y + frame->box.height + SEW_FRAME_BOTTOM;
}

static void finish_sheet(sheet *page) {
    sew_box last = box_at(page, 0, (page->count < COLUMNS ? page->count : COLUMNS) - 1);
    sew_draw_colour_bar(page->drawing, last, page->shading);
    page->drawing->width = last.x + last.width + SEW_COLOUR_BAR_WIDTH + 4;
    sew_draw_legend(page->drawing, &page->legend);
    if (page->top > 0) {
        char peak[SEW_NUMERAL_SIZE];
        char subtitle[SEW_LABEL_SIZE];
        snprintf(subtitle, sizeof subtitle, "The weight %s peaks at %s on the contour.",
                 sew_subject_is_shifted(page->subject) ? "|f(z)| / |z − z₀|ⁿ⁺¹" : "|f(z)| / |z|ⁿ⁺¹",
                 sew_numeral_of_log(peak, page->scene.peak / M_LN10, 2));
        sew_draw_subject(page->drawing, page->subject, page->subject->order, subtitle);
    }
}

static sew_status open_sheet(sheet *page, const sew_result *results, size_t count,
                             sew_error *error) {
    const sew_subject *subject = page->subject;
    const sew_contour *contours[SEW_MAX_LEVELS + 2];
    for (size_t k = 0; k < count; k++) {
        contours[k] = &results[k].contour;
    }
    return sew_scene_open(&page->scene, subject->problem, subject->order, contours, count,
                          &subject->options.limits, error);
}

static void close_sheet(sheet *page) {
    sew_scene_close(&page->scene);
    free(page->bitmap.pixels);
}

static sheet full_sheet(sew_drawing *drawing, const sew_subject *subject, bool hardware) {
    return (sheet){.drawing = drawing,
                   .subject = subject,
                   .top = SEW_TITLE_HEIGHT,
                   .pixels = 896,
                   .budget = hardware ? 60000 : 6000};
}

static sew_result outline_of(const sew_result *result) {
    return (sew_result){.contour = result->contour};
}

/* Only the first of the contours shows its panels and its direction. */
static sew_status draw_views(sheet *page, const sew_result *results, const sew_pen *pens,
                             size_t count, sew_error *error) {
    const sew_scene *scene = &page->scene;
    for (size_t view = 0; view < scene->window_count; view++) {
        sew_frame frame;
        sew_status status = begin_map(&frame, page, scene->windows[view], error);
        if (status != SEW_OK) {
            return status;
        }
        sew_draw_contour(page->drawing, &frame, &results[0], pens[0], true);
        for (size_t k = 1; k < count; k++) {
            sew_result outline = outline_of(&results[k]);
            sew_draw_contour(page->drawing, &frame, &outline, pens[k], false);
        }
        if (view + 1 < scene->window_count) {
            sew_draw_window(page->drawing, &page->legend, &frame, scene->windows[view + 1]);
        }
        end_map(page, &frame, scene->captions[view]);
    }
    finish_sheet(page);
    return SEW_OK;
}

static void clear_results(sew_result *results, size_t count) {
    for (size_t k = 0; k < count; k++) {
        sew_result_clear(&results[k]);
    }
}

sew_status sew_picture_contour(sew_drawing *drawing, const sew_subject *subject, sew_error *error) {
    static const double sides[SEW_MAX_WINDOWS] = {480, 370, 280};
    sew_rival rivals[SEW_MAX_RIVALS];
    sew_result results[SEW_MAX_RIVALS];
    sew_pen pens[SEW_MAX_RIVALS];
    size_t rival_count = sew_list_rivals(rivals, subject);
    sew_status status = sew_run_rival(&results[0], &rivals[0], subject, subject->order, error);
    if (status != SEW_OK) {
        return status;
    }
    sheet page = full_sheet(drawing, subject, results[0].hardware);
    size_t count = 0;
    for (size_t k = 0; k < rival_count; k++) {
        char label[SEW_LABEL_SIZE];
        if (k &&
            sew_run_rival(&results[count], &rivals[k], subject, subject->order, NULL) != SEW_OK) {
            snprintf(label, sizeof label, "%s: none found", rivals[k].name);
        } else {
            sew_kappa_label(label, rivals[k].name, &results[count]);
            pens[count++] = rivals[k].style.pen;
        }
        sew_legend_add(&page.legend, (sew_style){.pen = rivals[k].style.pen}, label);
    }
    sew_legend_add(&page.legend, (sew_style){.pen = {.colour = SEW_INK, .width = SEW_THIN_LINE}},
                   "too light to count");
    status = open_sheet(&page, results, count, error);
    if (status == SEW_OK) {
        page.side = sides[page.scene.window_count - 1];
        status = draw_views(&page, results, pens, count, error);
        close_sheet(&page);
    }
    clear_results(results, count);
    return status;
}

sew_status sew_picture_given_contour(sew_drawing *drawing, const sew_subject *subject,
                                     sew_error *error) {
    const sew_pen pen = {.colour = SEW_INK, .width = 1.8};
    const sew_result result = {.contour = *subject->contour};
    sheet page = {
        .drawing = drawing, .subject = subject, .side = 260, .pixels = 448, .budget = 4000};
    sew_legend_add(&page.legend, (sew_style){.pen = pen}, "contour");
    sew_status status = open_sheet(&page, &result, 1, error);
    if (status == SEW_OK) {
        status = draw_views(&page, &result, &pen, 1, error);
        close_sheet(&page);
    }
    return status;
}

static double step_of(const sew_result *plain) {
    return plain->grid > 1 ? plain->side / (plain->grid - 1) : 0;
}

/* Close enough for the finest grid to show, and wide enough for the coarsest. */
static sew_window refinement_window(const sew_scene *scene, double step) {
    sew_window window = scene->heavy;
    window.half = fmax(window.half, 2.5 * step);
    return 1.5 * window.half < scene->windows[0].half ? window : scene->windows[0];
}

/* `results` run from the last stage back to the plain walk. */
static sew_status draw_levels(sheet *page, const sew_result *results, size_t count,
                              sew_error *error) {
    const sew_pen now = {.colour = SEW_INK, .width = 1.8};
    const sew_pen before = {SEW_PURPLE, 1.8, 2.5, 2};
    double step = step_of(&results[count - 1]);
    sew_window window = refinement_window(&page->scene, step);
    sew_legend_add(&page->legend, (sew_style){.pen = now}, "walk");
    sew_frame frame;
    sew_status status = begin_map(&frame, page, page->scene.windows[0], error);
    if (status == SEW_OK) {
        sew_result last = outline_of(&results[0]);
        sew_draw_contour(page->drawing, &frame, &last, now, true);
        sew_draw_window(page->drawing, &page->legend, &frame, window);
        end_map(page, &frame, "The whole contour, at the end");
    }
    for (size_t level = 0; level < count && status == SEW_OK; level++) {
        const sew_result *result = &results[count - 1 - level];
        char name[SEW_LABEL_SIZE] = "Default contour";
        char caption[SEW_LABEL_SIZE];
        if ((status = begin_map(&frame, page, window, error)) != SEW_OK) {
            break;
        }
        if (level + 1 < count || page->subject->options.on_grid) {
            snprintf(name, sizeof name, "Level %zu", level);
            sew_draw_lattice(page->drawing, &frame, ldexp(step, -(int)level));
        }
        if (level) {
            sew_result earlier = outline_of(result + 1);
            sew_draw_contour(page->drawing, &frame, &earlier, before, false);
            sew_legend_add(&page->legend, (sew_style){.pen = before}, "the walk before");
        }
        sew_result outline = outline_of(result);
        sew_draw_contour(page->drawing, &frame, &outline, now, false);
        end_map(page, &frame, sew_kappa_label(caption, name, result));
    }
    if (status == SEW_OK) {
        finish_sheet(page);
    }
    return status;
}

sew_status sew_picture_levels(sew_drawing *drawing, const sew_subject *subject, sew_error *error) {
    sew_result results[SEW_MAX_LEVELS + 2];
    sew_options options = subject->options;
    size_t stages = options.on_grid ? (size_t)options.levels + 1 : DEFAULT_LEVELS + 2;
    size_t count = 0;
    sew_status status;
    while ((status = sew_derive(&results[count], subject->problem, subject->order, &options,
                                error)) == SEW_OK &&
           ++count < stages) {
        options.on_grid = true;
        options.levels = (int)(stages - 1 - count);
    }
    if (status == SEW_OK) {
        sheet page = full_sheet(drawing, subject, results[0].hardware);
        page.side = 280;
        page.pixels = 576;
        if ((status = open_sheet(&page, results, count, error)) == SEW_OK) {
            status = draw_levels(&page, results, count, error);
            close_sheet(&page);
        }
    }
    clear_results(results, count);
    return status;
}
