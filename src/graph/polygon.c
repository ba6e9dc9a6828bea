/* From a cycle of nodes to a simple counterclockwise polygon. Points here are in half steps. */
#include <string.h>

#include "src/base/status.h"
#include "src/graph/search.h"

typedef struct {
    sew_point *points;
    size_t count;
} ring;

typedef struct {
    sew_point doubled_centre;
    size_t edge;
} diagonal;

static sew_point after(const ring *loop, size_t k) {
    return loop->points[k + 1 < loop->count ? k + 1 : 0];
}

static int winding(const ring *loop) {
    int turns = 0;
    for (size_t k = 0; k < loop->count; k++) {
        turns += sew_crossing(loop->points[k], after(loop, k));
    }
    return turns;
}

static int by_centre(const void *left, const void *right) {
    sew_point a = ((const diagonal *)left)->doubled_centre;
    sew_point b = ((const diagonal *)right)->doubled_centre;
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

/* Keeps one of the two loops into which the crossing of the edges `first` < `second` parts the
 * ring: the outer one, unless that does not wind round the origin. */
static void cut_at(ring *loop, size_t first, size_t second, sew_point centre) {
    sew_point *points = loop->points, start = points[first];
    int total = winding(loop);
    ring inner = {points + first, second - first + 1};
    points[first] = centre;
    if (winding(&inner) == total) {
        memmove(points, inner.points, inner.count * sizeof *points);
        loop->count = inner.count;
        return;
    }
    points[first] = start;
    points[first + 1] = centre;
    memmove(points + first + 2, points + second + 1, (loop->count - second - 1) * sizeof *points);
    loop->count -= second - first - 1;
}

/* Edges meet away from their ends only as the two diagonals of a cell. False if none do. */
static bool cut_one_crossing(ring *loop, diagonal *diagonals) {
    size_t count = 0;
    for (size_t k = 0; k < loop->count; k++) {
        sew_point from = loop->points[k], to = after(loop, k);
        if (from.x != to.x && from.y != to.y) {
            diagonals[count++] = (diagonal){{from.x + to.x, from.y + to.y}, k};
        }
    }
    qsort(diagonals, count, sizeof *diagonals, by_centre);
    for (size_t k = 1; k < count; k++) {
        if (by_centre(&diagonals[k - 1], &diagonals[k]) == 0) {
            size_t one = diagonals[k - 1].edge, other = diagonals[k].edge;
            sew_point doubled = diagonals[k].doubled_centre;
            cut_at(loop, one < other ? one : other, one < other ? other : one,
                   (sew_point){doubled.x / 2, doubled.y / 2});
            return true;
        }
    }
    return false;
}

static void unfold(ring *loop, const sew_graph *graph, const sew_node_list *cycle) {
    for (size_t k = 0; k < loop->count; k++) {
        bool image = k >= cycle->count;
        sew_point at = graph->nodes[cycle->nodes[image ? loop->count - k : k]].at;
        loop->points[k] = (sew_point){2 * at.x, image ? -2 * at.y : 2 * at.y};
    }
}

/* The polygon starts where it first meets or crosses the positive real axis upwards. */
static void lay_out(sew_walk *walk, const ring *loop) {
    size_t count = loop->count, stride = winding(loop) > 0 ? 1 : count - 1, k = 0;
    while (sew_crossing(loop->points[k], loop->points[(k + stride) % count]) <= 0) {
        k++;
    }
    for (walk->count = 0; walk->count < count; walk->count++) {
        k = (k + stride) % count;
        sew_point at = loop->points[k];
        walk->vertices[walk->count] =
            walk->step * ((double)at.x / 2) + walk->step * ((double)at.y / 2) * I;
    }
}

sew_status sew_graph_polygon(sew_walk *walk, sew_graph *graph, const sew_node_list *cycle,
                             sew_error *error) {
    size_t count = graph->halved ? 2 * cycle->count - 2 : cycle->count;
    ring loop = {calloc(count, sizeof *loop.points), count};
    diagonal *diagonals = malloc(count * sizeof *diagonals);
    *walk = (sew_walk){.vertices = malloc(count * sizeof *walk->vertices),
                       .step = graph->step,
                       .log_weight = sew_graph_log_weight(graph, cycle)};
    bool fits = loop.points && diagonals && walk->vertices;
    if (fits) {
        unfold(&loop, graph, cycle);
        while (cut_one_crossing(&loop, diagonals)) {
        }
        lay_out(walk, &loop);
    } else {
        sew_walk_clear(walk);
    }
    free(loop.points);
    free(diagonals);
    return fits ? SEW_OK : sew_out_of_memory(error);
}

void sew_walk_clear(sew_walk *walk) {
    free(walk->vertices);
    *walk = (sew_walk){0};
}
