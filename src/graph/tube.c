/* One level of refinement: the graph of the cells beside a walk's heavy edges, and the rest of the
 * walk as it is. */
#include "src/base/status.h"
#include "src/graph/lattice.h"
#include "src/graph/search.h"

/* A level refines at least and at most so many edges, the heaviest first; between the two, it
 * stops at those that are lighter than the heaviest by the factor exp(LIGHT). */
enum { FEWEST_REFINED = 32, MOST_REFINED = 512 };
static const double LIGHT = -20;

/* In steps; positions stay exact in doubles, and their products with a ray in integers. */
static const double FARTHEST = 0x1p44;

typedef struct {
    sew_point from, to;
    double most, least; /* what its log-weight may turn out to be */
} stretch;

typedef struct {
    sew_lattice lattice;
    stretch *edges;
    size_t count;
    int64_t border; /* of the grid's square */
    bool diagonals;
} tube;

static bool is_lattice_edge(sew_point from, sew_point to) {
    int64_t width = sew_width(from, to), rise = llabs(to.y - from.y);
    return width > 0 && (rise == 0 || rise == width) &&
           ((width | from.x | from.y) & (width - 1)) == 0;
}

static bool read_point(sew_point *at, double complex vertex, double step) {
    double x = creal(vertex) / step, y = cimag(vertex) / step;
    if (!(fabs(x) < FARTHEST && fabs(y) < FARTHEST)) {
        return false;
    }
    *at = (sew_point){llround(x), llround(y)};
    return true;
}

/* A halved graph takes the upper half of a walk, which is its own mirror image or is folded. */
static bool read_edges(tube *near, const sew_walk *coarse) {
    sew_graph *graph = &near->lattice.graph;
    bool symmetric = graph->halved;
    for (size_t k = 0; symmetric && k < coarse->count; k++) {
        symmetric = coarse->vertices[k] == conj(coarse->vertices[k ? coarse->count - k : 0]);
    }
    for (size_t k = 0; k < coarse->count; k++) {
        sew_point from, to;
        if (!read_point(&from, coarse->vertices[k], graph->step) ||
            !read_point(&to, coarse->vertices[(k + 1) % coarse->count], graph->step) ||
            !is_lattice_edge(from, to)) {
            return false;
        }
        if (graph->halved && from.y + to.y < 0) {
            if (symmetric) {
                continue;
            }
            from.y = -from.y;
            to.y = -to.y;
        }
        near->edges[near->count++] = (stretch){.from = from, .to = to};
        int64_t width = sew_width(from, to);
        graph->longest = width > graph->longest ? width : graph->longest;
    }
    return near->count > 0;
}

static double log_density(sew_lattice *lattice, sew_point at) {
    int32_t node = sew_lattice_node(lattice, at);
    return node == SEW_NO_NODE ? 0 : sew_graph_vertex(&lattice->graph, &lattice->graph.nodes[node]);
}

/* At high orders a peak can hide between two light vertices, so the parabola through the ends and
 * the midpoint judges an edge. Its bulge also tells how much a detour may save. */
static void appraise(sew_lattice *lattice, stretch *edge) {
    int64_t width = sew_width(edge->from, edge->to);
    edge->most = edge->least = -INFINITY;
    if (width == 1) {
        return;
    }
    double a = log_density(lattice, edge->from), b = log_density(lattice, edge->to);
    double middle = log_density(
        lattice, (sew_point){(edge->from.x + edge->to.x) / 2, (edge->from.y + edge->to.y) / 2});
    double slope = (b - a) / 2, bulge = middle - (a + b) / 2, peak = fmax(middle, fmax(a, b));
    if (isfinite(bulge) && fabs(slope) < 2 * bulge) {
        peak = middle + slope * (slope / (4 * bulge));
    }
    double log_width = log((double)width);
    edge->most = peak + log_width;
    if (isfinite(bulge)) {
        edge->least = fmin(middle, fmin(a, b)) - 8 * fabs(bulge) + log_width;
    }
}

static int heaviest_first(const void *left, const void *right) {
    const stretch *a = left, *b = right;
    if (a->most != b->most) {
        return a->most < b->most ? 1 : -1;
    }
    int64_t gap = a->from.x != b->from.x ? a->from.x - b->from.x : a->from.y - b->from.y;
    return (gap > 0) - (gap < 0);
}

/* Sorts the edges, and returns how many of the first are to be refined. */
static size_t rank_edges(tube *near, const sew_grid *grid) {
    double assured = -INFINITY;
    for (size_t k = 0; k < near->count; k++) {
        appraise(&near->lattice, &near->edges[k]);
        assured = fmax(assured, near->edges[k].least);
    }
    qsort(near->edges, near->count, sizeof *near->edges, heaviest_first);
    size_t share = near->lattice.graph.halved ? 2 : 1, count = 0;
    size_t most = MOST_REFINED + 4 * (size_t)grid->size;
    while (count < near->count && count * share < most &&
           (count * share < FEWEST_REFINED || near->edges[count].most > assured + LIGHT)) {
        count++;
    }
    return count;
}

static sew_cell cell_of(const stretch *edge) {
    sew_point from = edge->from, to = edge->to;
    return (sew_cell){{from.x < to.x ? from.x : to.x, from.y < to.y ? from.y : to.y},
                      sew_width(from, to)};
}

/* Visits the cells that touch an edge: first to reserve their quarters, and then to add them. */
static void split_beside(tube *near, const stretch *edge, bool adding) {
    sew_cell own = cell_of(edge);
    int64_t width = own.width, bottom = near->lattice.graph.halved ? 0 : -near->border;
    int64_t right = own.corner.x + llabs(edge->to.x - edge->from.x);
    int64_t top = own.corner.y + llabs(edge->to.y - edge->from.y);
    for (int64_t y = own.corner.y - width; width > 1 && y <= top; y += width) {
        for (int64_t x = own.corner.x - width; x <= right; x += width) {
            if (x < -near->border || x >= near->border || y < bottom || y >= near->border) {
                continue;
            }
            if (adding) {
                sew_lattice_quarter(&near->lattice, (sew_cell){{x, y}, width}, near->diagonals);
            } else {
                sew_lattice_reserve(&near->lattice, (sew_cell){{x, y}, width / 2});
            }
        }
    }
}

static bool build(tube *near, size_t refined) {
    for (size_t k = 0; k < near->count; k++) {
        sew_lattice_reserve(&near->lattice, cell_of(&near->edges[k]));
        if (k < refined) {
            split_beside(near, &near->edges[k], false);
        }
    }
    for (size_t k = 0; k < near->count; k++) {
        sew_lattice_join(&near->lattice, near->edges[k].from, near->edges[k].to);
        if (k < refined) {
            split_beside(near, &near->edges[k], true);
        }
    }
    return !near->lattice.failed;
}

sew_status sew_grid_refine(sew_walk *fine, const sew_walk *coarse, const sew_grid *grid,
                           const sew_terrain *terrain, const sew_limits *limits, sew_error *error) {
    *fine = (sew_walk){0};
    sew_status status = sew_grid_check(grid, error);
    if (status != SEW_OK) {
        return status;
    }
    double step = coarse->step / 2;
    tube near = {.lattice.graph = sew_graph_over(terrain, grid, step),
                 .edges = malloc((coarse->count + 1) * sizeof *near.edges),
                 .border = llround(fmin(grid->side / 2 / step, FARTHEST)),
                 .diagonals = grid->diagonals};
    if (near.edges && !read_edges(&near, coarse)) {
        status = SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                          "the walk to refine does not lie on a grid of step %g", coarse->step);
    } else if (near.edges && build(&near, rank_edges(&near, grid))) {
        status = sew_graph_enclose(fine, &near.lattice.graph, grid->walk, limits, error);
    } else {
        status = sew_out_of_memory(error);
    }
    sew_lattice_clear(&near.lattice);
    free(near.edges);
    return status;
}
