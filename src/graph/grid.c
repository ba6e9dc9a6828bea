#include "src/graph/grid.h"

#include "src/base/status.h"
#include "src/graph/search.h"

/* Masks of directions. */
enum {
    ALL = 0xFF,
    AXES = 0x55,
    EASTWARD = 0x83,
    NORTHWARD = 0x0E,
    WESTWARD = 0x38,
    SOUTHWARD = 0xE0
};

sew_status sew_grid_check(const sew_grid *grid, sew_error *error) {
    if (grid->size < 3 || grid->size > SEW_MAX_GRID || grid->size % 2 == 0) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the grid must have an odd size from 3 to %d, not %d", SEW_MAX_GRID,
                        grid->size);
    }
    if (!(grid->side > 0 && isnormal(grid->side / grid->size))) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the side of the grid must be a positive double, not %g", grid->side);
    }
    return SEW_OK;
}

static bool fill(sew_graph *graph, const sew_grid *grid) {
    int half = grid->size / 2, bottom = graph->halved ? 0 : -half;
    graph->nodes = malloc((size_t)grid->size * (size_t)(half - bottom + 1) * sizeof *graph->nodes);
    if (!graph->nodes) {
        return false;
    }
    for (int direction = 0; direction < SEW_DIRECTIONS; direction++) {
        graph->strides[direction] = SEW_EAST[direction] + grid->size * SEW_NORTH[direction];
    }
    for (int y = bottom; y <= half; y++) {
        unsigned links = grid->diagonals ? ALL : AXES;
        links &= ~((y == half ? NORTHWARD : 0U) | (y == bottom ? SOUTHWARD : 0U));
        for (int x = -half; x <= half; x++) {
            sew_node *node = &graph->nodes[graph->count++];
            *node = sew_node_at((sew_point){x, y});
            node->links = links & ~((x == half ? EASTWARD : 0U) | (x == -half ? WESTWARD : 0U));
        }
    }
    return true;
}

sew_status sew_grid_walk(sew_walk *walk, const sew_grid *grid, const sew_terrain *terrain,
                         const sew_limits *limits, sew_error *error) {
    *walk = (sew_walk){0};
    sew_status status = sew_grid_check(grid, error);
    if (status != SEW_OK) {
        return status;
    }
    sew_graph graph = sew_graph_over(terrain, grid, grid->side / (grid->size - 1));
    status = fill(&graph, grid) ? sew_graph_enclose(walk, &graph, grid->walk, limits, error)
                                : sew_out_of_memory(error);
    sew_graph_clear(&graph);
    return status;
}

double sew_grid_slack(const sew_grid *grid, double log_weight) {
    double ties = 64 * SEW_TIE_COST * grid->size * grid->size;
    return isfinite(log_weight) ? ties + 0x1p-50 * fabs(log_weight) : ties;
}
