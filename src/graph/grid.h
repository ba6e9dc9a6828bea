/* Shortest enclosing walks on a square grid centred at the origin, and their refinement in a tube
 * (sections 2 to 3.4 of the paper). */
#ifndef SEW_GRAPH_GRID_H
#define SEW_GRAPH_GRID_H

#include <complex.h>

#include "sew.h"

/* What the grid is laid over. Weights are natural logarithms, of any size. */
typedef struct {
    /* log d(w), asked once a vertex at most; +infinity or NaN removes the vertex. */
    double (*vertex)(void *data, double complex w);
    /* Whether the edge stays in the domain; NULL allows all. */
    bool (*passable)(void *data, double complex from, double complex to);
    /* If not NULL, the edge's weight in place of the two-node trapezoidal rule. */
    double (*edge)(void *data, double complex from, double complex to);
    void *data;
    bool mirrored; /* all three give the same at conjugate points */
} sew_terrain;

/* The vertices are step * (j + i k), with step = side / (size - 1); the origin is none. */
typedef struct {
    int size; /* odd, 3 or more */
    double side;
    bool diagonals;
    sew_walk_kind walk;
} sew_grid;

/* Winds once round the origin, counterclockwise. It lists every vertex on its way. */
typedef struct {
    double complex *vertices;
    size_t count;
    double step;
    double log_weight;
} sew_walk;

/* Gives SEW_UNDECIDED, of the kind "no-walk", when nothing encloses the origin. */
sew_status sew_grid_walk(sew_walk *walk, const sew_grid *grid, const sew_terrain *terrain,
                         const sew_limits *limits, sew_error *error);

/* One level of refinement: the cells beside `coarse` are split in four, and the rest dropped. */
sew_status sew_grid_refine(sew_walk *fine, const sew_walk *coarse, const sew_grid *grid,
                           const sew_terrain *terrain, const sew_limits *limits, sew_error *error);

void sew_walk_clear(sew_walk *walk);

#endif
