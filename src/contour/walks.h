/* The paper's search: shortest enclosing walks on a grid laid over the domain. */
#ifndef SEW_CONTOUR_WALKS_H
#define SEW_CONTOUR_WALKS_H

#include "src/contour/chain.h"
#include "src/contour/circle.h"
#include "src/graph/grid.h"

sew_terrain sew_domain_terrain(sew_domain *domain);

/* How often to refine a walk (section 3.4). */
typedef struct {
    int levels;
    bool while_it_pays; /* stop sooner, when a level gains little or the walk cannot catch up */
    double rival;       /* the weight that it would have to catch up with */
} sew_refinement;

/* The chain has infinite weight if the grid holds no enclosing walk. */
sew_status sew_chain_from_grid(sew_chain *chain, sew_domain *domain, const sew_grid *grid,
                               sew_refinement refinement, sew_error *error);

/* Section 3.3: three radii of the best circle, unless a singularity holds that circle in; then the
 * side is raised until the walk stops getting lighter. */
sew_status sew_choose_side(sew_grid *grid, sew_domain *domain, sew_circle circle, sew_error *error);

#endif
