/* Which searches to run: one from the real axis under a mirror, one from the lightest vertex for
 * the heuristic, and otherwise a branch and bound over the vertices along a ray. */
#include "src/base/status.h"
#include "src/graph/heap.h"
#include "src/graph/search.h"

/* Rays have whole-numbered directions up to this size, which keeps all products exact. */
static const double RAY_RESOLUTION = 256;

typedef struct {
    sew_graph *graph;
    sew_node_list sources;
    bool eastern;
    sew_node_list best;
    double best_cost;
    const sew_limits *limits;
    sew_error *error;
} hunt;

static int64_t cross(sew_point a, sew_point b) {
    return a.x * b.y - a.y * b.x;
}

/* Whether an edge leads from the node, on or to the left of the ray, across it to the right. */
static bool borders_ray(const sew_graph *graph, int32_t node, sew_point ray) {
    sew_point at = graph->nodes[node].at;
    int64_t offset = cross(ray, at);
    if (offset < 0 || offset >= graph->longest * (llabs(ray.x) + llabs(ray.y))) {
        return false;
    }
    for (unsigned links = graph->nodes[node].links; links; links &= links - 1) {
        int direction = __builtin_ctz(links);
        sew_point heading = {SEW_EAST[direction], SEW_NORTH[direction]};
        if (cross(heading, at) > 0 &&
            cross(ray, graph->nodes[sew_neighbour(graph, node, direction)].at) < 0) {
            return true;
        }
    }
    return false;
}

/* Nodes of which every enclosing walk holds one, in their order along the ray. */
static sew_status choose_ray(hunt *state, sew_point towards) {
    sew_graph *graph = state->graph;
    double shrink = RAY_RESOLUTION / (double)(llabs(towards.x) + llabs(towards.y));
    sew_point ray = {llround(shrink * (double)towards.x), llround(shrink * (double)towards.y)};
    sew_heap order = {0};
    bool fits = true;
    for (int32_t node = 0; fits && (size_t)node < graph->count; node++) {
        sew_point at = graph->nodes[node].at;
        bool chosen =
            graph->halved ? at.y == 0 && graph->nodes[node].links : borders_ray(graph, node, ray);
        if (chosen && sew_graph_vertex(graph, &graph->nodes[node]) < INFINITY) {
            fits = sew_heap_push(&order, (double)(at.x * ray.x + at.y * ray.y), node);
        }
    }
    state->eastern = ray.x > 0;
    state->sources.count = 0;
    while (fits && order.count > 0) {
        fits = sew_node_list_add(&state->sources, sew_heap_pop(&order).item);
    }
    free(order.entries);
    return fits ? SEW_OK : sew_out_of_memory(state->error);
}

static sew_status choose_lightest(hunt *state) {
    sew_graph *graph = state->graph;
    int32_t lightest = SEW_NO_NODE;
    double least = INFINITY;
    for (int32_t node = 0; (size_t)node < graph->count; node++) {
        if (graph->nodes[node].links && sew_graph_vertex(graph, &graph->nodes[node]) < least) {
            lightest = node;
            least = graph->nodes[node].log_weight;
        }
        if (node % SEW_ROUNDS_PER_CHECK == 0) {
            sew_status status = sew_limits_check(state->limits, SEW_WALK_STEP, -1, state->error);
            if (status != SEW_OK) {
                return status;
            }
        }
    }
    bool fits = lightest == SEW_NO_NODE || sew_node_list_add(&state->sources, lightest);
    return fits ? SEW_OK : sew_out_of_memory(state->error);
}

/* No better walk passes this node, so later searches need not either. */
static void retire(sew_graph *graph, int32_t node) {
    for (unsigned links = graph->nodes[node].links; links; links &= links - 1) {
        int direction = __builtin_ctz(links);
        graph->nodes[sew_neighbour(graph, node, direction)].links &=
            ~(1U << sew_opposite(direction));
    }
    graph->nodes[node].links = 0;
}

/* A difference of costs that is all owed to the breaking of ties. */
static double tolerance(const sew_graph *graph) {
    return 8 * SEW_TIE_COST * sqrt((double)graph->count);
}

/* A walk has to cost less than this to be worth finding. */
static double cutoff(const hunt *state) {
    return state->best_cost - tolerance(state->graph);
}

/* Searches, and keeps the walk that was found if it is the best so far. */
static sew_status search_from(sew_meeting *least, hunt *state, const sew_node_list *sources) {
    sew_meetings found;
    sew_status status = sew_graph_search(&found, state->graph, sources, state->eastern,
                                         cutoff(state), state->limits, state->error);
    sew_meeting walk = state->graph->halved ? found.least : found.closed;
    *least = found.least;
    if (status != SEW_OK || walk.cost >= state->best_cost) {
        return status;
    }
    state->best_cost = walk.cost;
    return sew_graph_trace(&state->best, state->graph, walk) ? SEW_OK
                                                             : sew_out_of_memory(state->error);
}

/* The node of a meeting that is reached by the cheapest edge. */
static int32_t darkest_node(const sew_graph *graph, sew_meeting meeting) {
    const sew_node *nodes = graph->nodes;
    int32_t darkest = meeting.ends[0];
    double least = INFINITY;
    for (int side = 0; side < 2; side++) {
        for (int32_t at = meeting.ends[side]; nodes[at].parent != SEW_NO_NODE;
             at = nodes[at].parent) {
            double cost = nodes[at].distance - nodes[nodes[at].parent].distance;
            darkest = cost < least ? at : darkest;
            least = fmin(least, cost);
        }
    }
    return darkest;
}

/* At high orders most of the graph is one basin of negligible weight. A walk through it can visit
 * any of its nodes for nothing, so one search settles them all, and the others are spared them. */
static sew_status drain_basin(hunt *state, int32_t inside) {
    sew_graph *graph = state->graph;
    sew_meeting least;
    sew_status status = search_from(&least, state, &(sew_node_list){.nodes = &inside, .count = 1});
    double reach = 2 * tolerance(graph);
    for (int32_t at = 0; (size_t)at < graph->count; at++) {
        if (graph->nodes[at].pass == graph->pass && graph->nodes[at].distance <= reach) {
            retire(graph, at);
        }
    }
    return status;
}

/* Finds the best walk through the sources from `first` to before `end`, of which none costs less
 * than `bound`. */
static sew_status explore(hunt *state, size_t first, size_t end, double bound) {
    sew_graph *graph = state->graph;
    sew_node_list part = {.nodes = state->sources.nodes + first, .count = end - first};
    sew_meeting least = {.cost = bound};
    sew_status status = bound < cutoff(state) ? search_from(&least, state, &part) : SEW_OK;
    if (status != SEW_OK || least.cost >= cutoff(state)) {
        for (size_t k = 0; k < part.count; k++) {
            retire(graph, part.nodes[k]);
        }
        return status;
    }
    /* The least meeting has two sources: part them. */
    size_t one = (size_t)graph->nodes[least.ends[0]].root;
    size_t other = (size_t)graph->nodes[least.ends[1]].root;
    size_t middle = first + (one + other + 1) / 2;
    if (part.count == state->sources.count) {
        status = drain_basin(state, darkest_node(graph, least));
    }
    if (status == SEW_OK) {
        status = explore(state, first, middle, least.cost);
    }
    return status == SEW_OK ? explore(state, middle, end, least.cost) : status;
}

static sew_status hunt_from(hunt *state, sew_walk_kind kind) {
    sew_graph *graph = state->graph;
    int32_t pass = SEW_NO_NODE;
    sew_status status =
        kind == SEW_WALK_EXACT ? choose_ray(state, (sew_point){1, 0}) : choose_lightest(state);
    if (status == SEW_OK) {
        status = sew_graph_flood(&pass, graph, &state->sources, state->limits, state->error);
    }
    if (status != SEW_OK || pass == SEW_NO_NODE) {
        return status;
    }
    /* Good walks lie closest together at the pass, so a ray through it has the sharpest bounds. */
    if (kind == SEW_WALK_EXACT && !graph->halved) {
        status = choose_ray(state, graph->nodes[pass].at);
    }
    return status == SEW_OK ? explore(state, 0, state->sources.count, 0) : status;
}

sew_status sew_graph_enclose(sew_walk *walk, sew_graph *graph, sew_walk_kind kind,
                             const sew_limits *limits, sew_error *error) {
    hunt state = {.graph = graph, .best_cost = INFINITY, .limits = limits, .error = error};
    sew_status status = sew_graph_seal(graph) ? hunt_from(&state, kind) : sew_out_of_memory(error);
    /* The lightest vertex may be walled in. */
    if (status == SEW_OK && state.best.count == 0 && kind != SEW_WALK_EXACT) {
        status = hunt_from(&state, SEW_WALK_EXACT);
    }
    if (status == SEW_OK) {
        status = state.best.count > 0
                     ? sew_graph_polygon(walk, graph, &state.best, error)
                     : SEW_FAIL(error, SEW_UNDECIDED, "no-walk",
                                "no walk on the grid of step %g encloses the point", graph->step);
    }
    free(state.sources.nodes);
    free(state.best.nodes);
    return status;
}
