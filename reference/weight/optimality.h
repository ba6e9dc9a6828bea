/* A proved lower bound on the weight of every enclosing walk on a grid. */
#ifndef SEW_WEIGHT_OPTIMALITY_H
#define SEW_WEIGHT_OPTIMALITY_H

#include "sew/arb.h"
#include "src/graph/grid.h"

typedef struct {
    const sew_problem *problem;
    long order;
    sew_grid grid;
    /* Says which vertices and edges the grid has; its weights only steer. It is `mirrored` only
     * if the symmetry is proved. */
    sew_terrain terrain;
    mag_srcptr rival; /* the weight to compare with: nothing is spent on proving more than that */
    double width;     /* how far below the best walk's weight the bound may stay */
} sew_grid_question;

/* `edges_bounded` counts the edges that needed more than the bound 0. */
sew_status sew_grid_lower_bound(mag_t least, long *edges_bounded, const sew_grid_question *question,
                                const sew_limits *limits, sew_error *error);

#endif
