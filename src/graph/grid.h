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
    /* If not NULL, the edge's weight in place of the two-node trapezoidal rule, asked once an
     * edge at most; -infinity is the weight 0, and +infinity or NaN removes the edge. */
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

/* Winds once round the origin, counterclockwise. It lists every vertex on its way, and is a
 * simple polygon: where the lightest walk crosses itself in the middle of a cell, which the
 * trapezoidal rule allows only beside impassable edges, the loop is cut off there, though it still
 * counts in the weight. On a mirrored terrain the exact walk is its own mirror image. */
typedef struct {
    double complex *vertices;
    size_t count;
    double step;
    double log_weight;
} sew_walk;

/* Gives SEW_UNDECIDED, of the kind "no-walk", when nothing encloses the origin. */
sew_status sew_grid_walk(sew_walk *walk, const sew_grid *grid, const sew_terrain *terrain,
                         const sew_limits *limits, sew_error *error);

/* No walk on the grid that winds round the origin has a log-weight below the exact walk's
 * `log_weight` minus this, which covers all rounding and the breaking of ties (docs/walks.md).
 * It is 4e-8 on 51 x 51 vertices. */
double sew_grid_slack(const sew_grid *grid, double log_weight);

/* One level of refinement: the cells beside `coarse` are split in four, and the rest dropped.
 * `coarse` is a walk from this grid or from an earlier level. Its light edges stay as they are, and
 * so do all but its few hundred heaviest, so an edge is `step` times any power of two wide. */
sew_status sew_grid_refine(sew_walk *fine, const sew_walk *coarse, const sew_grid *grid,
                           const sew_terrain *terrain, const sew_limits *limits, sew_error *error);

void sew_walk_clear(sew_walk *walk);

#endif
