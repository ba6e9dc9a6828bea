#include "src/graph/search.h"

#include "src/base/status.h"
#include "src/graph/heap.h"

/* Ties are broken by costs far below any weight that counts, in units of SEW_TIE_COST: 1 for a
 * unit of length where the weight is below exp(DARK), up to 9 as it nears the weights that count,
 * and BEND for a change of direction. sew_grid_slack depends on these. */
static const double DARK = -50, GLARE_RANGE = 32, GLARE_SLOPE = 0.25, BEND = 1;

typedef struct {
    sew_graph *graph;
    sew_heap frontier;
    sew_meetings found;
    double cutoff;
    double tie_cost; /* for a unit of length */
} search;

static double glare_of(double log_weight) {
    double above = log_weight - DARK;
    return 1 + GLARE_SLOPE * (above < 0 ? 0 : above > GLARE_RANGE ? GLARE_RANGE : above);
}

/* What underflows is far below the costs of ties, and what overflows is on no shortest walk. */
static double weight_of(double log_weight) {
    return log_weight < 2 * DARK ? 0 : log_weight > 600 ? INFINITY : exp(log_weight);
}

static inline void weigh(sew_graph *graph, sew_node *node) {
    if (node->weight < 0) {
        double log_weight = sew_graph_vertex(graph, node) - graph->scale;
        node->weight = weight_of(log_weight);
        node->glare = (float)glare_of(log_weight);
    }
}

static inline double edge_cost(const search *state, int32_t node, int direction, sew_node *to) {
    sew_graph *graph = state->graph;
    const sew_node *from = &graph->nodes[node];
    double length = direction & 1 ? M_SQRT2 : 1;
    if (graph->longest > 1) {
        length *= (double)sew_width(from->at, to->at);
    }
    double bend = direction == from->arrival ? 0 : BEND * SEW_TIE_COST;
    if (graph->edge_weights) {
        double log_weight = sew_graph_given_weight(graph, node, direction) - graph->scale;
        return weight_of(log_weight) + length * state->tie_cost * glare_of(log_weight) + bend;
    }
    weigh(graph, to);
    double ends = from->weight + to->weight + state->tie_cost * (from->glare + to->glare);
    return length / 2 * ends + bend;
}

static void meet(search *state, int32_t node, int direction) {
    sew_graph *graph = state->graph;
    int32_t next = sew_neighbour(graph, node, direction);
    sew_node *from = &graph->nodes[node], *to = &graph->nodes[next];
    double cost = from->distance + to->distance + edge_cost(state, node, direction, to);
    if (to->arrival != sew_opposite(direction)) {
        cost += BEND * SEW_TIE_COST;
    }
    bool least = cost < state->found.least.cost;
    bool closed = cost < state->found.closed.cost && from->root == to->root;
    if (cost < state->cutoff && (least || closed) && sew_graph_passable(graph, node, direction)) {
        sew_meeting meeting = {cost, {node, next}};
        state->found.least = least ? meeting : state->found.least;
        state->found.closed = closed ? meeting : state->found.closed;
    }
}

/* Every node of a walk lies within half its cost of a source on it. */
static double radius(const search *state) {
    double least = state->found.least.cost;
    return (least < state->cutoff ? least : state->cutoff) / 2;
}

/* False without memory. */
static bool settle(search *state, int32_t node) {
    sew_graph *graph = state->graph;
    sew_node *from = &graph->nodes[node];
    double reach = radius(state);
    from->settled = true;
    for (unsigned links = from->links; links; links &= links - 1) {
        int direction = __builtin_ctz(links);
        int32_t next = sew_neighbour(graph, node, direction);
        sew_node *to = &graph->nodes[next];
        int32_t sheet = from->sheet + sew_crossing(from->at, to->at);
        bool seen = to->pass == graph->pass;
        if (seen && to->settled) {
            if (to->sheet != sheet) {
                meet(state, node, direction);
            }
            continue;
        }
        double distance = from->distance + edge_cost(state, node, direction, to);
        if (distance < (seen ? to->distance : reach) &&
            sew_graph_passable(graph, node, direction)) {
            to->pass = graph->pass;
            to->settled = false;
            to->arrival = (uint8_t)direction;
            to->parent = node;
            to->root = from->root;
            to->sheet = sheet;
            to->distance = distance;
            if (!sew_heap_push(&state->frontier, distance, next)) {
                return false;
            }
        }
    }
    return true;
}

static bool start(search *state, const sew_node_list *sources, bool eastern) {
    sew_graph *graph = state->graph;
    graph->pass++;
    for (size_t k = 0; k < sources->count; k++) {
        sew_node *source = &graph->nodes[sources->nodes[k]];
        weigh(graph, source);
        /* Half of each of its edges is the source's own. */
        if (!graph->edge_weights && !(source->weight / 2 < state->cutoff)) {
            continue;
        }
        source->pass = graph->pass;
        source->settled = false;
        source->arrival = SEW_DIRECTIONS;
        source->parent = SEW_NO_NODE;
        source->root = (int32_t)k;
        source->sheet = graph->halved ? source->at.x < 0 : -(eastern && source->at.y < 0);
        source->distance = 0;
        if (!sew_heap_push(&state->frontier, 0, sources->nodes[k])) {
            return false;
        }
    }
    return true;
}

sew_status sew_graph_search(sew_meetings *found, sew_graph *graph, const sew_node_list *sources,
                            bool eastern, double cutoff, const sew_limits *limits,
                            sew_error *error) {
    search state = {.graph = graph,
                    .found = {.least.cost = INFINITY, .closed.cost = INFINITY},
                    .cutoff = cutoff,
                    .tie_cost = SEW_TIE_COST / (double)graph->longest};
    sew_status status = start(&state, sources, eastern) ? SEW_OK : sew_out_of_memory(error);
    for (size_t round = 0; status == SEW_OK && state.frontier.count > 0; round++) {
        sew_heap_entry nearest = sew_heap_pop(&state.frontier);
        if (nearest.key > radius(&state)) {
            break;
        }
        if (!graph->nodes[nearest.item].settled && !settle(&state, nearest.item)) {
            status = sew_out_of_memory(error);
        } else if (round % SEW_ROUNDS_PER_CHECK == 0) {
            status = sew_limits_check(limits, SEW_WALK_STEP, -1, error);
        }
    }
    *found = state.found;
    free(state.frontier.entries);
    return status;
}

static bool add_ancestors(sew_node_list *list, const sew_graph *graph, int32_t node) {
    for (; node != SEW_NO_NODE; node = graph->nodes[node].parent) {
        if (!sew_node_list_add(list, node)) {
            return false;
        }
    }
    return true;
}

bool sew_graph_trace(sew_node_list *cycle, const sew_graph *graph, sew_meeting meeting) {
    sew_node_list back = {0};
    cycle->count = 0;
    bool fits = add_ancestors(cycle, graph, meeting.ends[0]) &&
                add_ancestors(&back, graph, meeting.ends[1]);
    /* Both lists end at their sources. Of a shared tail, only the node where they fork stays. */
    size_t shared = 0;
    while (fits && shared < cycle->count && shared < back.count &&
           cycle->nodes[cycle->count - 1 - shared] == back.nodes[back.count - 1 - shared]) {
        shared++;
    }
    cycle->count -= shared ? shared - 1 : 0;
    for (size_t low = 0, high = cycle->count; low + 1 < high; low++, high--) {
        int32_t node = cycle->nodes[low];
        cycle->nodes[low] = cycle->nodes[high - 1];
        cycle->nodes[high - 1] = node;
    }
    for (size_t k = 0; fits && k < back.count - shared; k++) {
        fits = sew_node_list_add(cycle, back.nodes[k]);
    }
    free(back.nodes);
    return fits;
}
