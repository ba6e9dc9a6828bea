/* The bottleneck of a graph: water rises from the sources until it surrounds the origin. The
 * flooded nodes form a union-find forest, in which `sheet` is relative to the parent. */
#include "src/base/status.h"
#include "src/graph/heap.h"
#include "src/graph/search.h"

/* The scale when the lightest walk weighs nothing: every other weight overflows on it. */
static const double LEAST_SCALE = -0x1p1000;

typedef struct {
    sew_graph *graph;
    sew_heap shore;      /* edges above the water, as node * SEW_DIRECTIONS + direction */
    sew_node_list fresh; /* flooded nodes whose edges have not been looked at */
    double level;
    int32_t pass;
} flood;

/* Within log 2 of the edge's log-weight, without the step's. */
static inline double height(sew_graph *graph, int32_t node, int direction, sew_node *to) {
    if (graph->edge_weights) {
        return sew_graph_given_weight(graph, node, direction);
    }
    const sew_node *from = &graph->nodes[node];
    double other = sew_graph_vertex(graph, to);
    double top = from->log_weight > other ? from->log_weight : other;
    if (graph->longest > 1) {
        top += M_LN2 * __builtin_ctzll((uint64_t)sew_width(from->at, to->at));
    }
    return top;
}

/* Hangs the node from its root directly, and returns the root. */
static inline int32_t find_root(sew_node *nodes, int32_t node) {
    int32_t root = nodes[node].parent, sheet = nodes[node].sheet;
    while (nodes[root].parent != root) {
        sew_node *link = &nodes[root];
        link->sheet += nodes[link->parent].sheet;
        link->parent = nodes[link->parent].parent;
        sheet += link->sheet;
        root = link->parent;
    }
    nodes[node].parent = root;
    nodes[node].sheet = sheet;
    return root;
}

static bool submerge(flood *water, int32_t node, int32_t parent, int32_t sheet) {
    sew_node *wet = &water->graph->nodes[node];
    wet->pass = water->graph->pass;
    wet->settled = true;
    wet->parent = parent;
    wet->sheet = sheet;
    return sew_node_list_add(&water->fresh, node);
}

/* Lets the water along an edge, or keeps the edge for later. False without memory. */
static inline bool spill(flood *water, int32_t node, int direction) {
    sew_graph *graph = water->graph;
    int32_t next = sew_neighbour(graph, node, direction);
    sew_node *from = &graph->nodes[node], *to = &graph->nodes[next];
    bool seen = to->pass == graph->pass, wet = seen && to->settled;
    int32_t root = find_root(graph->nodes, node);
    int32_t other = wet ? find_root(graph->nodes, next) : SEW_NO_NODE;
    int32_t sheet = from->sheet + sew_crossing(from->at, to->at);
    if (other == root && sheet == to->sheet) {
        return true;
    }
    double top = height(graph, node, direction, to);
    /* A dry node waits by its lowest edge only; it looks at the others when its turn comes. */
    if (top == INFINITY || (seen && !wet && top > water->level && top >= to->distance) ||
        !sew_graph_passable(graph, node, direction)) {
        return true;
    }
    if (top > water->level) {
        to->pass = graph->pass;
        to->settled = wet;
        to->distance = top;
        return sew_heap_push(&water->shore, top, node * SEW_DIRECTIONS + direction);
    }
    if (!wet) {
        return submerge(water, next, root, sheet);
    }
    if (other == root) {
        water->pass = from->log_weight > to->log_weight ? node : next;
    } else {
        graph->nodes[other].sheet = sheet - to->sheet;
        graph->nodes[other].parent = root;
    }
    return true;
}

/* In a halved graph all sources are one lake, in which the two half-axes differ by a sheet. */
static bool submerge_sources(flood *water, const sew_node_list *sources) {
    sew_graph *graph = water->graph;
    double lowest[2] = {INFINITY, graph->halved ? INFINITY : -INFINITY};
    for (size_t k = 0; k < sources->count; k++) {
        int32_t node = sources->nodes[k], root = graph->halved ? sources->nodes[0] : node;
        int sheet = (graph->nodes[node].at.x < 0) != (graph->nodes[root].at.x < 0);
        lowest[sheet] = fmin(lowest[sheet], graph->nodes[node].log_weight);
        if (!submerge(water, node, root, sheet)) {
            return false;
        }
    }
    /* A walk passes a source of each sheet, so the water may start there. */
    water->level = graph->edge_weights ? -INFINITY : fmax(lowest[0], lowest[1]);
    return true;
}

static bool advance(flood *water) {
    if (water->fresh.count == 0) {
        sew_heap_entry lowest = sew_heap_pop(&water->shore);
        water->level = lowest.key;
        return spill(water, lowest.item / SEW_DIRECTIONS, lowest.item % SEW_DIRECTIONS);
    }
    int32_t node = water->fresh.nodes[--water->fresh.count];
    for (unsigned links = water->graph->nodes[node].links; links; links &= links - 1) {
        if (!spill(water, node, __builtin_ctz(links))) {
            return false;
        }
    }
    return true;
}

sew_status sew_graph_flood(int32_t *pass, sew_graph *graph, const sew_node_list *sources,
                           const sew_limits *limits, sew_error *error) {
    flood water = {.graph = graph, .pass = SEW_NO_NODE};
    graph->pass++;
    sew_status status = submerge_sources(&water, sources) ? SEW_OK : sew_out_of_memory(error);
    for (size_t round = 0;
         status == SEW_OK && water.pass == SEW_NO_NODE && water.fresh.count + water.shore.count > 0;
         round++) {
        if (!advance(&water)) {
            status = sew_out_of_memory(error);
        } else if (round % SEW_ROUNDS_PER_CHECK == 0) {
            status = sew_limits_check(limits, SEW_WALK_STEP, -1, error);
        }
    }
    *pass = water.pass;
    graph->scale = water.level > -INFINITY ? water.level : LEAST_SCALE;
    free(water.shore.entries);
    free(water.fresh.nodes);
    return status;
}
