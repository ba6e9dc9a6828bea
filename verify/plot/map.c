#include "verify/plot/map.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/array.h"

#define ARC_POINTS 241
#define ARROW_SPACING 130.0
#define MOST_MARKS 400

static const struct {
    sew_style symbol, cut;
    const char *label, *cut_label;
} mark_looks[] = {
    [SEW_MARK_ISOLATED] = {{{.colour = SEW_VERMILION}, SEW_SYMBOL_CROSS},
                           {{SEW_VERMILION, 1.5, 5, 3}, SEW_SYMBOL_NONE},
                           "pole or essential singularity",
                           "cut"},
    [SEW_MARK_BRANCH] = {{{.colour = SEW_VERMILION}, SEW_SYMBOL_DIAMOND},
                         {{SEW_VERMILION, 1.5, 5, 3}, SEW_SYMBOL_NONE},
                         "branch point",
                         "cut"},
    [SEW_MARK_REMOVABLE] = {{{.colour = SEW_INK}, SEW_SYMBOL_RING}, .label = "removable point"},
    [SEW_MARK_WALL] = {.cut = {{.colour = SEW_VERMILION, .width = 2}, SEW_SYMBOL_NONE},
                       .cut_label = "edge of the known domain"}};

sew_frame sew_map_frame(sew_box box, sew_window window, bool shifted) {
    double x = creal(window.centre);
    double y = cimag(window.centre);
    return (sew_frame){
        box,
        {shifted ? "Re (z − z₀)" : "Re z", SEW_AXIS_LINEAR, x - window.half, x + window.half},
        {shifted ? "Im (z − z₀)" : "Im z", SEW_AXIS_LINEAR, y - window.half, y + window.half}};
}

static double complex centre_of(const sew_frame *frame) {
    return (frame->x.low + frame->x.high) / 2 + I * (frame->y.low + frame->y.high) / 2;
}

static double span_of(const sew_frame *frame) {
    return frame->x.high - frame->x.low;
}

/* The points go to the angles that the frame can see, so an arc stays smooth at any zoom. */
static void draw_arc(sew_drawing *drawing, const sew_frame *frame, double radius, double from,
                     double to, sew_pen pen) {
    double complex centre = centre_of(frame);
    bool far = cabs(centre) > span_of(frame);
    double seen = far ? asin(span_of(frame) / cabs(centre)) : M_PI;
    double middle = far ? carg(centre) : (from + to) / 2;
    for (int turn = -2; turn <= 2; turn++) {
        double low = fmax(from, middle + 2 * M_PI * turn - seen);
        double high = fmin(to, middle + 2 * M_PI * turn + seen);
        if (high > low) {
            double complex points[ARC_POINTS];
            size_t count = 2 + (size_t)((ARC_POINTS - 2) * fmin(1, (high - low) / (2 * seen)));
            for (size_t k = 0; k < count; k++) {
                points[k] =
                    radius * cexp(I * (low + (high - low) * (double)k / (double)(count - 1)));
            }
            sew_frame_draw_line(drawing, frame, points, count, pen);
        }
    }
}

static double complex on_edge(const sew_loop *loop, size_t edge, double share) {
    sew_complex from = loop->vertices[edge % loop->count];
    sew_complex to = loop->vertices[(edge + 1) % loop->count];
    return from.re + share * (to.re - from.re) + I * (from.im + share * (to.im - from.im));
}

static void draw_loop(sew_drawing *drawing, const sew_frame *frame, const sew_loop *loop,
                      sew_pen pen) {
    double complex *points = malloc((loop->count + 1) * sizeof *points);
    if (!points) {
        drawing->failed = true;
        return;
    }
    for (size_t k = 0; k <= loop->count; k++) {
        points[k] = on_edge(loop, k, 0);
    }
    sew_frame_draw_line(drawing, frame, points, loop->count + 1, pen);
    free(points);
}

static void draw_arrows(sew_drawing *drawing, const sew_frame *frame, const sew_loop *loop,
                        int colour) {
    double travelled = ARROW_SPACING / 2;
    for (size_t k = 0, drawn = 0; k < loop->count && drawn < 24; k++) {
        double complex from = on_edge(loop, k, 0);
        double complex to = on_edge(loop, k + 1, 0);
        if (!sew_frame_clip(&from, &to, frame)) {
            continue;
        }
        double complex start = sew_frame_place(frame, from);
        double complex way = sew_frame_place(frame, to) - start;
        travelled += cabs(way);
        if (travelled > ARROW_SPACING && cabs(way) > 14) {
            /* Short of the middle, so that the two banks of a cut have theirs apart. */
            double complex place = start + 0.42 * way;
            way /= cabs(way);
            double complex head[] = {place + 6 * way, place + (3.8 * I - 4) * way,
                                     place - (3.8 * I + 4) * way};
            sew_draw_polygon(drawing, head, SEW_COUNT_OF(head), (sew_pen){0}, colour);
            travelled = 0;
            drawn++;
        }
    }
}

/* Panels that follow one another make one line, with proper corners. */
static void draw_polygon_panels(sew_drawing *drawing, const sew_frame *frame,
                                const sew_result *result, sew_pen pen) {
    double complex *points = malloc(3 * result->panel_count * sizeof *points);
    size_t count = 0;
    drawing->failed |= !points;
    for (size_t k = 0; points && k < result->panel_count; k++) {
        const sew_panel *panel = &result->panels[k];
        const sew_loop *loop = &result->contour.loops[panel->loop];
        double complex from = on_edge(loop, panel->edge, panel->from);
        if (!count || cabs(from - points[count - 1]) > 1e-4 * span_of(frame)) {
            points[count++] = NAN;
            points[count++] = from;
        }
        points[count++] = on_edge(loop, panel->edge, panel->to);
    }
    sew_frame_draw_line(drawing, frame, points, count, pen);
    free(points);
}

void sew_draw_contour(sew_drawing *drawing, const sew_frame *frame, const sew_result *result,
                      sew_pen pen, bool arrows) {
    const sew_contour *contour = &result->contour;
    sew_pen outline = pen;
    outline.width = result->panel_count ? SEW_THIN_LINE : pen.width;
    if (contour->radius > 0) {
        draw_arc(drawing, frame, contour->radius, 0, 2 * M_PI, outline);
        for (size_t k = 0; k < result->panel_count; k++) {
            const sew_panel *panel = &result->panels[k];
            double turn = 2 * M_PI / (double)panel->nodes;
            draw_arc(drawing, frame, contour->radius, turn * (panel->from - 0.5),
                     turn * (panel->to + 0.5), pen);
        }
        return;
    }
    for (size_t k = 0; k < contour->loop_count; k++) {
        draw_loop(drawing, frame, &contour->loops[k], outline);
        if (arrows) {
            draw_arrows(drawing, frame, &contour->loops[k], pen.colour);
        }
    }
    if (result->panel_count) {
        draw_polygon_panels(drawing, frame, result, pen);
    }
}

static void draw_cut(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                     const sew_mark *mark) {
    double complex place = mark->position.re + I * mark->position.im;
    sew_style style = mark_looks[mark->kind].cut;
    size_t before = drawing->count;
    if (mark->kind == SEW_MARK_WALL) {
        draw_arc(drawing, frame, cabs(place), carg(place) - mark->half_angle,
                 carg(place) + mark->half_angle, style.pen);
    } else if (mark->kind != SEW_MARK_REMOVABLE) {
        double beyond = cabs(centre_of(frame)) + span_of(frame);
        double complex ray[] = {place, place + beyond * cexp(I * carg(place))};
        sew_frame_draw_line(drawing, frame, ray, 2, style.pen);
    }
    if (drawing->count > before) {
        sew_legend_add(legend, style, mark_looks[mark->kind].cut_label);
    }
}

static void draw_point(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                       double complex point, sew_style style, const char *label) {
    if (label && sew_frame_holds(frame, point)) {
        sew_draw_symbol(drawing, sew_frame_place(frame, point), style);
        sew_legend_add(legend, style, label);
    }
}

void sew_draw_marks(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                    const sew_scene *scene) {
    size_t count;
    const sew_mark *marks = sew_view_marks(&count, scene->view);
    size_t last = drawing->count + MOST_MARKS;
    for (size_t k = 0; k < count && drawing->count < last; k++) {
        draw_cut(drawing, legend, frame, &marks[k]);
    }
    last = drawing->count + MOST_MARKS;
    for (size_t k = 0; k < count && drawing->count < last; k++) {
        draw_point(drawing, legend, frame, marks[k].position.re + I * marks[k].position.im,
                   mark_looks[marks[k].kind].symbol, mark_looks[marks[k].kind].label);
    }
    draw_point(drawing, legend, frame, 0, (sew_style){{.colour = SEW_INK}, SEW_SYMBOL_PLUS},
               "the point");
}

void sew_draw_window(sew_drawing *drawing, sew_legend *legend, const sew_frame *frame,
                     sew_window window) {
    const sew_style style = {{SEW_INK, 1, 2, 2}, SEW_SYMBOL_NONE};
    double complex corner = (1 + I) * fmax(window.half, 8 * span_of(frame) / frame->box.width);
    double complex corners[5];
    for (size_t k = 0; k < SEW_COUNT_OF(corners); k++, corner *= I) {
        corners[k] = window.centre + corner;
    }
    size_t before = drawing->count;
    if (2 * window.half < 0.99 * span_of(frame)) {
        sew_frame_draw_line(drawing, frame, corners, SEW_COUNT_OF(corners), style.pen);
    }
    if (drawing->count > before) {
        sew_legend_add(legend, style, "enlarged part");
    }
}

void sew_draw_lattice(sew_drawing *drawing, const sew_frame *frame, double step) {
    const sew_pen pen = {.colour = SEW_GREY, .width = 0.2};
    if (!(step * frame->box.width > 3 * span_of(frame))) {
        return;
    }
    double complex low = frame->x.low + I * frame->y.low;
    double complex first = step * (ceil(creal(low) / step) + I * ceil(cimag(low) / step));
    for (int k = 0; k <= span_of(frame) / step; k++) {
        double x = creal(first) + k * step;
        double y = cimag(first) + k * step;
        double complex lines[] = {x + I * frame->y.low, x + I * frame->y.high, NAN,
                                  frame->x.low + I * y, frame->x.high + I * y};
        sew_frame_draw_line(drawing, frame, lines, SEW_COUNT_OF(lines), pen);
    }
}
