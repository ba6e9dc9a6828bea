#include "src/graph/lattice.h"

#include <string.h>

enum {
    KNOT = 1,     /* an edge whose midpoint this is, is broken here */
    DIVIDED = 2,  /* the cell round this centre, and all that hold it, have their knots */
    QUARTERED = 4 /* the cell round this centre has its edges */
};

static int32_t *slot_of(const sew_lattice *lattice, sew_point at) {
    uint64_t hash = (uint64_t)at.x * UINT64_C(0x9E3779B97F4A7C15) +
                    (uint64_t)at.y * UINT64_C(0xC2B2AE3D27D4EB4F);
    size_t mask = 2 * lattice->capacity - 1;
    for (size_t k = hash >> __builtin_clzll(mask);; k = (k + 1) & mask) {
        int32_t node = lattice->slots[k];
        if (node == SEW_NO_NODE ||
            (lattice->graph.nodes[node].at.x == at.x && lattice->graph.nodes[node].at.y == at.y)) {
            return &lattice->slots[k];
        }
    }
}

static bool grow(sew_lattice *lattice) {
    sew_graph *graph = &lattice->graph;
    size_t capacity = lattice->capacity ? 2 * lattice->capacity : 1024;
    sew_node *nodes = realloc(graph->nodes, capacity * sizeof *nodes);
    graph->nodes = nodes ? nodes : graph->nodes;
    void *neighbours = realloc(graph->neighbours, capacity * sizeof *graph->neighbours);
    graph->neighbours = neighbours ? neighbours : graph->neighbours;
    uint8_t *marks = realloc(lattice->marks, capacity);
    lattice->marks = marks ? marks : lattice->marks;
    int32_t *slots = realloc(lattice->slots, 2 * capacity * sizeof *slots);
    lattice->slots = slots ? slots : lattice->slots;
    if (!nodes || !neighbours || !marks || !slots) {
        return false;
    }
    lattice->capacity = capacity;
    memset(slots, SEW_NO_NODE, 2 * capacity * sizeof *slots);
    for (size_t node = 0; node < graph->count; node++) {
        *slot_of(lattice, nodes[node].at) = (int32_t)node;
    }
    return true;
}

int32_t sew_lattice_node(sew_lattice *lattice, sew_point at) {
    sew_graph *graph = &lattice->graph;
    if (lattice->failed || (graph->count == lattice->capacity && !grow(lattice))) {
        lattice->failed = true;
        return SEW_NO_NODE;
    }
    int32_t *slot = slot_of(lattice, at);
    if (*slot == SEW_NO_NODE) {
        *slot = (int32_t)graph->count++;
        graph->nodes[*slot] = sew_node_at(at);
        lattice->marks[*slot] = 0;
    }
    return *slot;
}

/* Whether the mark is new. */
static bool mark(sew_lattice *lattice, sew_point at, unsigned flag) {
    int32_t node = sew_lattice_node(lattice, at);
    if (node == SEW_NO_NODE || (lattice->marks[node] & flag)) {
        return false;
    }
    lattice->marks[node] |= flag;
    return true;
}

static sew_point centre_of(sew_cell cell) {
    return (sew_point){cell.corner.x + cell.width / 2, cell.corner.y + cell.width / 2};
}

void sew_lattice_reserve(sew_lattice *lattice, sew_cell cell) {
    while (cell.width < lattice->graph.longest) {
        int64_t half = cell.width;
        cell = (sew_cell){{cell.corner.x & -(2 * half), cell.corner.y & -(2 * half)}, 2 * half};
        sew_point centre = centre_of(cell);
        if (!mark(lattice, centre, DIVIDED)) {
            return;
        }
        mark(lattice, centre, KNOT);
        for (int direction = 0; direction < SEW_DIRECTIONS; direction += 2) {
            sew_point side = {centre.x + half * SEW_EAST[direction],
                              centre.y + half * SEW_NORTH[direction]};
            mark(lattice, side, KNOT);
        }
    }
}

static void connect(sew_lattice *lattice, int32_t from, int32_t to, int direction) {
    sew_graph *graph = &lattice->graph;
    sew_point a = graph->nodes[from].at, b = graph->nodes[to].at;
    if (sew_width(a, b) > 1) {
        int32_t middle = *slot_of(lattice, (sew_point){(a.x + b.x) / 2, (a.y + b.y) / 2});
        if (middle != SEW_NO_NODE && (lattice->marks[middle] & KNOT)) {
            connect(lattice, from, middle, direction);
            connect(lattice, middle, to, direction);
            return;
        }
    }
    graph->neighbours[from][direction] = to;
    graph->neighbours[to][sew_opposite(direction)] = from;
    graph->nodes[from].links |= 1U << direction;
    graph->nodes[to].links |= 1U << sew_opposite(direction);
}

void sew_lattice_join(sew_lattice *lattice, sew_point from, sew_point to) {
    int32_t start = sew_lattice_node(lattice, from), end = sew_lattice_node(lattice, to);
    if (!lattice->failed) {
        connect(lattice, start, end, sew_direction(from, to));
    }
}

void sew_lattice_quarter(sew_lattice *lattice, sew_cell cell, bool diagonals) {
    sew_point centre = centre_of(cell);
    if (!mark(lattice, centre, QUARTERED)) {
        return;
    }
    int32_t hub = sew_lattice_node(lattice, centre), rim[SEW_DIRECTIONS];
    for (int k = 0; k < SEW_DIRECTIONS; k++) {
        rim[k] = sew_lattice_node(lattice, (sew_point){centre.x + cell.width / 2 * SEW_EAST[k],
                                                       centre.y + cell.width / 2 * SEW_NORTH[k]});
    }
    for (int k = 0; k < SEW_DIRECTIONS && !lattice->failed; k += 2) {
        int next = (k + 2) % SEW_DIRECTIONS;
        connect(lattice, hub, rim[k], k);
        connect(lattice, rim[k], rim[k + 1], next);
        connect(lattice, rim[next], rim[k + 1], k);
        if (diagonals) {
            connect(lattice, hub, rim[k + 1], k + 1);
            connect(lattice, rim[k], rim[next], (k + 3) % SEW_DIRECTIONS);
        }
    }
}

void sew_lattice_clear(sew_lattice *lattice) {
    sew_graph_clear(&lattice->graph);
    free(lattice->marks);
    free(lattice->slots);
}
