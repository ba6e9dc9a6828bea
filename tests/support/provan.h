/* Slow and plain algorithms for the shortest enclosing walk, which share no code with src/graph:
 * the oracles of its tests and the baseline of its benchmark. Both return the least log-weight of a
 * closed walk that winds round the origin, or +infinity. Log-weights must lie within some hundreds
 * of `scale`, or be negligible. */
#ifndef SEW_TESTS_PROVAN_H
#define SEW_TESTS_PROVAN_H

#include "src/graph/grid.h"

/* Provan's algorithm: a tree of shortest paths from each vertex, closed by each edge. Only every
 * `stride`-th vertex is taken as a root, so 1 gives the true answer. */
double provan_log_weight(const sew_grid *grid, const sew_terrain *terrain, double scale,
                         int stride);

/* Tries every cycle that is not already too heavy; for grids of size 3 and 5. */
double brute_force_log_weight(const sew_grid *grid, const sew_terrain *terrain, double scale);

#endif
