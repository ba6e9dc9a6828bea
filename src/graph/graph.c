#include "src/graph/graph.h"

#include "src/base/array.h"

enum { EDGES_PER_NODE = SEW_DIRECTIONS / 2 };

bool sew_node_list_add(sew_node_list *list, int32_t node) {
    if (list->count == list->capacity &&
        !SEW_RESERVE(list->nodes, list->capacity, list->count + 1)) {
        return false;
    }
    list->nodes[list->count++] = node;
    return true;
}

sew_graph sew_graph_over(const sew_terrain *terrain, const sew_grid *grid, double step) {
    return (sew_graph){.terrain = terrain,
                       .step = step,
                       .halved = terrain->mirrored && grid->walk == SEW_WALK_EXACT,
                       .longest = 1};
}

bool sew_graph_seal(sew_graph *graph) {
    if (!graph->terrain->edge) {
        return true;
    }
    size_t count = EDGES_PER_NODE * graph->count;
    graph->edge_weights = malloc(count * sizeof *graph->edge_weights);
    if (!graph->edge_weights) {
        return false;
    }
    for (size_t k = 0; k < count; k++) {
        graph->edge_weights[k] = NAN;
    }
    return true;
}

void sew_graph_clear(sew_graph *graph) {
    free(graph->nodes);
    free(graph->neighbours);
    free(graph->edge_weights);
    *graph = (sew_graph){0};
}

int sew_direction(sew_point from, sew_point to) {
    static const int BY_SIGNS[3][3] = {{5, 6, 7}, {4, 0, 0}, {3, 2, 1}};
    return BY_SIGNS[1 + (to.y > from.y) - (to.y < from.y)][1 + (to.x > from.x) - (to.x < from.x)];
}

static double complex position(const sew_graph *graph, const sew_node *node) {
    return graph->step * (double)node->at.x + graph->step * (double)node->at.y * I;
}

static double removed_if_nan(double log_weight) {
    return isnan(log_weight) ? INFINITY : log_weight;
}

void sew_graph_ask_vertex(sew_graph *graph, sew_node *node) {
    const sew_terrain *terrain = graph->terrain;
    node->log_weight = removed_if_nan(terrain->vertex(terrain->data, position(graph, node)));
}

bool sew_graph_ask_passable(sew_graph *graph, int32_t node, int direction) {
    const sew_terrain *terrain = graph->terrain;
    sew_node *from = &graph->nodes[node];
    sew_node *to = &graph->nodes[sew_neighbour(graph, node, direction)];
    unsigned there = 1U << direction, back = 1U << sew_opposite(direction);
    if (!(from->links & there)) {
        return false;
    }
    if (!terrain->passable(terrain->data, position(graph, from), position(graph, to))) {
        from->links &= ~there;
        to->links &= ~back;
        return false;
    }
    from->cleared |= there;
    to->cleared |= back;
    return true;
}

double sew_graph_given_weight(sew_graph *graph, int32_t node, int direction) {
    if (direction >= EDGES_PER_NODE) {
        node = sew_neighbour(graph, node, direction);
        direction = sew_opposite(direction);
    }
    double *known = &graph->edge_weights[EDGES_PER_NODE * node + direction];
    if (isnan(*known)) {
        const sew_terrain *terrain = graph->terrain;
        sew_node *from = &graph->nodes[node];
        sew_node *to = &graph->nodes[sew_neighbour(graph, node, direction)];
        *known = INFINITY;
        if (sew_graph_vertex(graph, from) < INFINITY && sew_graph_vertex(graph, to) < INFINITY &&
            sew_graph_passable(graph, node, direction)) {
            *known = removed_if_nan(
                terrain->edge(terrain->data, position(graph, from), position(graph, to)));
        }
    }
    return *known;
}

/* A sum of terms factor * exp(power), held as sum * exp(top). */
typedef struct {
    double top, sum;
} log_sum;

static void accumulate(log_sum *total, double factor, double power) {
    if (power > total->top) {
        total->sum = total->sum * exp(total->top - power) + factor;
        total->top = power;
    } else if (power > -INFINITY) {
        total->sum += factor * exp(power - total->top);
    }
}

double sew_graph_log_weight(sew_graph *graph, const sew_node_list *cycle) {
    log_sum total = {-INFINITY, 0};
    /* The list of a halved graph is open, and stands for twice itself. */
    for (size_t k = graph->halved ? 1 : 0; k < cycle->count; k++) {
        int32_t node = cycle->nodes[k], before = cycle->nodes[(k ? k : cycle->count) - 1];
        const sew_node *from = &graph->nodes[node], *to = &graph->nodes[before];
        int direction = sew_direction(from->at, to->at);
        if (graph->terrain->edge) {
            accumulate(&total, 1, sew_graph_given_weight(graph, node, direction));
        } else {
            double length = (double)sew_width(from->at, to->at) * (direction & 1 ? M_SQRT2 : 1);
            accumulate(&total, length / 2, from->log_weight);
            accumulate(&total, length / 2, to->log_weight);
        }
    }
    double unit = graph->terrain->edge ? 0 : log(graph->step);
    return total.top + (log(graph->halved ? 2 * total.sum : total.sum) + unit);
}
