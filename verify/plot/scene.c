#include "verify/plot/scene.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/array.h"
#include "src/base/status.h"

#define HEAVY 6.9 /* log(1000) */
#define MOST_HALVINGS 48
#define MOST_SAMPLES 20000
#define LEAST_ZOOM 4

typedef struct {
    double left, right, bottom, top;
} bounds;

typedef struct {
    double complex place;
    double weight;
} sample;

/* The weights along one loop, in its order. */
typedef struct {
    const sew_terrain *terrain;
    double radius; /* of a circle, or 0 */
    double peak;   /* of all loops so far */
    sample *samples;
    size_t count, capacity;
    bool failed;
} profile;

static const bounds nothing = {INFINITY, -INFINITY, INFINITY, -INFINITY};

static void include(bounds *box, double complex w) {
    *box = (bounds){fmin(box->left, creal(w)), fmax(box->right, creal(w)),
                    fmin(box->bottom, cimag(w)), fmax(box->top, cimag(w))};
}

static sew_window window_round(bounds box, double widening) {
    double complex centre = (box.left + box.right) / 2 + I * (box.bottom + box.top) / 2;
    double half = widening * fmax(box.right - box.left, box.top - box.bottom) / 2;
    /* Closer than this, doubles cannot tell pixels apart. */
    return (sew_window){centre, fmax(half, 1e-11 * cabs(centre))};
}

/* A circle stands as the square inside it, whose sides are bent as they are halved. */
static sew_loop loop_of(const sew_contour *contour, size_t index, sew_complex square[4]) {
    if (contour->radius <= 0) {
        return contour->loops[index];
    }
    double complex corner = contour->radius;
    for (size_t k = 0; k < 4; k++, corner *= I) {
        square[k] = (sew_complex){creal(corner), cimag(corner)};
    }
    return (sew_loop){square, 4};
}

static double complex vertex_of(sew_loop loop, size_t index) {
    return loop.vertices[index].re + I * loop.vertices[index].im;
}

static void include_contour(bounds *box, const sew_contour *contour) {
    sew_complex square[4];
    sew_loop outer = loop_of(contour, 0, square);
    for (size_t k = 0; k < outer.count; k++) {
        include(box, vertex_of(outer, k));
    }
}

static sew_window whole_window(const sew_contour *const *contours, size_t count) {
    bounds box = nothing;
    include_contour(&box, contours[0]);
    double most = LEAST_ZOOM * window_round(box, 1).half;
    for (size_t k = 1; k < count; k++) {
        bounds wider = box;
        include_contour(&wider, contours[k]);
        box = window_round(wider, 1).half < most ? wider : box;
    }
    return window_round(box, 1.25);
}

static sample measure(profile *line, double complex place) {
    double weight = line->terrain->vertex(line->terrain->data, place);
    weight = isfinite(weight) ? weight : -INFINITY;
    line->peak = fmax(line->peak, weight);
    return (sample){place, weight};
}

/* Appends `from` and what lies between it and `to`. The first pass follows the distance from the
 * point; the second, which knows about how high the peak is, follows the weight near it. */
static void trace(profile *line, sample from, sample to, bool second_pass, int depth) {
    bool halve = second_pass ? fmax(from.weight, to.weight) > line->peak - HEAVY &&
                                   fabs(from.weight - to.weight) > 1
                             : 16 * cabs(to.place - from.place) > cabs(from.place);
    if (halve && depth < MOST_HALVINGS && line->count < MOST_SAMPLES) {
        double complex place = (from.place + to.place) / 2;
        sample middle =
            measure(line, line->radius > 0 ? line->radius / cabs(place) * place : place);
        trace(line, from, middle, second_pass, depth + 1);
        trace(line, middle, to, second_pass, depth + 1);
    } else if (SEW_RESERVE(line->samples, line->capacity, line->count + 1)) {
        line->samples[line->count++] = from;
    } else {
        line->failed = true;
    }
}

static void trace_loop(profile *line, sew_loop loop) {
    sample from = measure(line, vertex_of(loop, 0));
    for (size_t k = 1; k <= loop.count; k++) {
        sample to = measure(line, vertex_of(loop, k % loop.count));
        trace(line, from, to, false, 0);
        from = to;
    }
    sample *coarse = line->samples;
    size_t count = line->count;
    line->samples = NULL;
    line->count = line->capacity = 0;
    for (size_t k = 0; k < count; k++) {
        trace(line, coarse[k], coarse[(k + 1) % count], true, 0);
    }
    free(coarse);
}

/* From the top, each way, as far as the first light sample. */
static sew_window heavy_window(const profile *line, size_t top) {
    bounds box = nothing;
    const size_t strides[] = {1, line->count - 1};
    for (size_t way = 0; way < 2; way++) {
        for (size_t k = 0; k < line->count; k++) {
            const sample *here = &line->samples[(top + k * strides[way]) % line->count];
            include(&box, here->place);
            if (here->weight < line->peak - HEAVY) {
                break;
            }
        }
    }
    return window_round(box, 1.8);
}

/* Sets the peak and the heavy window, and `nearest` to the contour's distance from the point. */
static bool survey_contour(sew_scene *scene, double *nearest, const sew_contour *contour) {
    profile line = {.terrain = &scene->terrain, .radius = contour->radius, .peak = -INFINITY};
    *nearest = INFINITY;
    scene->heavy = scene->windows[0];
    for (size_t index = 0; index < (contour->radius > 0 ? 1 : contour->loop_count); index++) {
        sew_complex square[4];
        line.count = 0;
        trace_loop(&line, loop_of(contour, index, square));
        size_t top = 0;
        for (size_t k = 0; k < line.count; k++) {
            *nearest = fmin(*nearest, cabs(line.samples[k].place));
            top = line.samples[k].weight > line.samples[top].weight ? k : top;
        }
        if (line.count && isfinite(line.peak) && line.samples[top].weight == line.peak) {
            scene->heavy = heavy_window(&line, top);
        }
    }
    free(line.samples);
    scene->peak = isfinite(line.peak) ? line.peak : 0;
    return !line.failed;
}

static void offer_window(sew_scene *scene, sew_window window, const char *caption) {
    if (LEAST_ZOOM * window.half < scene->windows[scene->window_count - 1].half) {
        scene->windows[scene->window_count] = window;
        scene->captions[scene->window_count++] = caption;
    }
}

sew_status sew_scene_open(sew_scene *scene, const sew_problem *problem, long order,
                          const sew_contour *const *contours, size_t count,
                          const sew_limits *limits, sew_error *error) {
    sew_window whole = whole_window(contours, count);
    *scene = (sew_scene){.windows = {whole}, .captions = {"The whole contour"}, .window_count = 1};
    double reach = cabs(whole.centre) + 1.5 * whole.half;
    sew_status status = sew_view_open(&scene->view, problem, order, reach, limits, error);
    if (status != SEW_OK) {
        return status;
    }
    scene->terrain = sew_view_terrain(scene->view);
    double nearest;
    if (!survey_contour(scene, &nearest, contours[0])) {
        sew_scene_close(scene);
        return sew_out_of_memory(error);
    }
    offer_window(scene, (sew_window){0, 3 * nearest}, "Near the point");
    offer_window(scene, scene->heavy, "Where the weight is greatest");
    return SEW_OK;
}

void sew_scene_close(sew_scene *scene) {
    sew_view_close(scene->view);
    scene->view = NULL;
}
