/* Builds a sparse graph from square cells whose widths are powers of two and whose corners are
 * multiples of their width. */
#ifndef SEW_GRAPH_LATTICE_H
#define SEW_GRAPH_LATTICE_H

#include "src/graph/graph.h"

typedef struct {
    sew_point corner; /* the lower left one */
    int64_t width;
} sew_cell;

typedef struct {
    sew_graph graph;
    size_t capacity;
    uint8_t *marks; /* one for each node */
    int32_t *slots; /* a hash table of the nodes, with twice their capacity */
    bool failed;    /* memory ran out; from then on, nothing changes */
} sew_lattice;

/* Adds the node if it is new. SEW_NO_NODE without memory. */
int32_t sew_lattice_node(sew_lattice *lattice, sew_point at);

/* Notes that there will be an edge as narrow as this cell, in it or on its border. Wider edges,
 * up to the graph's `longest`, are then broken where they come near, so that edges cross only as
 * the diagonals of one cell. All such notes come before the first edge. */
void sew_lattice_reserve(sew_lattice *lattice, sew_cell cell);

/* Adds a side or a diagonal of a cell. */
void sew_lattice_join(sew_lattice *lattice, sew_point from, sew_point to);

/* Adds the sides, and perhaps the diagonals, of the cell's four quarters. */
void sew_lattice_quarter(sew_lattice *lattice, sew_cell cell, bool diagonals);

void sew_lattice_clear(sew_lattice *lattice);

#endif
