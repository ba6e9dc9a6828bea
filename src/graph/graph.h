/* A graph on lattice points, with edges in eight directions, whose weights are asked of the
 * terrain when they are first needed. The full grid and the tube of a refinement are both such. */
#ifndef SEW_GRAPH_GRAPH_H
#define SEW_GRAPH_GRAPH_H

#include <math.h>
#include <stdlib.h>

#include "src/graph/grid.h"

/* Counterclockwise from the east; the odd ones are diagonal. */
enum { SEW_DIRECTIONS = 8, SEW_NO_NODE = -1 };
static const int SEW_EAST[SEW_DIRECTIONS] = {1, 1, 0, -1, -1, -1, 0, 1};
static const int SEW_NORTH[SEW_DIRECTIONS] = {0, 1, 1, 1, 0, -1, -1, -1};

/* In units of the graph's step. */
typedef struct {
    int64_t x, y;
} sew_point;

typedef struct {
    sew_point at;
    double log_weight; /* NaN until asked; +infinity if the node is removed */
    uint8_t links;     /* a bit for each direction with an edge that is not known to be barred */
    uint8_t cleared;   /* and for each edge that is known to be passable */

    /* What a flood or a search notes; it is valid if `pass` is the graph's. */
    bool settled;
    uint8_t arrival; /* the direction of the edge from the parent */
    uint32_t pass;
    int32_t parent, root;
    int32_t sheet; /* the turns round the origin on the way here */
    float glare;   /* what a unit of length here adds to the cost, to break ties */
    double weight; /* on the graph's scale; negative until it is computed */
    double distance;
} sew_node;

typedef struct {
    const sew_terrain *terrain;
    double step;
    bool halved;     /* only the closed upper half-plane is held, and its mirror image implied */
    int64_t longest; /* the width of the widest edge */
    sew_node *nodes;
    size_t count;
    int32_t (*neighbours)[SEW_DIRECTIONS]; /* NULL on a full grid, which has `strides` instead */
    int32_t strides[SEW_DIRECTIONS];
    double *edge_weights; /* four a node, if the terrain weighs edges; NaN until asked */
    double scale;         /* the logarithm of the unit of cost */
    uint32_t pass;
} sew_graph;

/* Nodes in a row: the sources of a search, or a closed walk. */
typedef struct {
    int32_t *nodes;
    size_t count, capacity;
} sew_node_list;

bool sew_node_list_add(sew_node_list *list, int32_t node);

static inline sew_node sew_node_at(sew_point at) {
    return (sew_node){.at = at, .log_weight = at.x || at.y ? NAN : INFINITY, .weight = -1};
}

/* An empty graph, halved if the terrain and the kind of walk allow it. */
sew_graph sew_graph_over(const sew_terrain *terrain, const sew_grid *grid, double step);
/* To be called once all nodes and edges are there. False without memory. */
bool sew_graph_seal(sew_graph *graph);
void sew_graph_clear(sew_graph *graph);

static inline int sew_opposite(int direction) {
    return direction ^ (SEW_DIRECTIONS / 2);
}

/* Of the edge from one point to another. */
int sew_direction(sew_point from, sew_point to);

static inline int64_t sew_width(sew_point from, sew_point to) {
    return llabs(to.x != from.x ? to.x - from.x : to.y - from.y);
}

/* +1 if the edge crosses the positive real axis upwards, -1 if downwards, else 0. The axis itself
 * counts as above. */
static inline int sew_crossing(sew_point from, sew_point to) {
    if ((from.y < 0) == (to.y < 0) || from.x + to.x <= 0) {
        return 0;
    }
    return from.y < 0 ? 1 : -1;
}

static inline int32_t sew_neighbour(const sew_graph *graph, int32_t node, int direction) {
    return graph->neighbours ? graph->neighbours[node][direction]
                             : node + graph->strides[direction];
}

void sew_graph_ask_vertex(sew_graph *graph, sew_node *node);

static inline double sew_graph_vertex(sew_graph *graph, sew_node *node) {
    if (isnan(node->log_weight)) {
        sew_graph_ask_vertex(graph, node);
    }
    return node->log_weight;
}

bool sew_graph_ask_passable(sew_graph *graph, int32_t node, int direction);

/* For an edge in `links`; one that is not passable is taken out of them. */
static inline bool sew_graph_passable(sew_graph *graph, int32_t node, int direction) {
    return !graph->terrain->passable || (graph->nodes[node].cleared >> direction & 1) ||
           sew_graph_ask_passable(graph, node, direction);
}

/* What the terrain's `edge` says; +infinity if the edge is not there. */
double sew_graph_given_weight(sew_graph *graph, int32_t node, int direction);

/* The logarithm of a closed walk's weight. */
double sew_graph_log_weight(sew_graph *graph, const sew_node_list *cycle);

#endif
