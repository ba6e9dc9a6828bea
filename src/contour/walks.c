#include "src/contour/walks.h"

#include <string.h>

static double vertex_weight(void *data, double complex w) {
    return sew_corner_at(data, w).density;
}

static bool is_passable(void *data, double complex from, double complex to) {
    return sew_domain_passable(data, from, to);
}

sew_terrain sew_domain_terrain(sew_domain *domain) {
    return (sew_terrain){vertex_weight, is_passable, NULL, domain, domain->mirrored};
}

static sew_chain chain_of(sew_domain *domain, const sew_grid *grid, const sew_walk *walk) {
    bool half = domain->mirrored && grid->walk == SEW_WALK_EXACT;
    sew_chain chain = sew_chain_from_walk(domain, walk->vertices, walk->count, half);
    if (half && chain.count == 0) {
        chain = sew_chain_from_walk(domain, walk->vertices, walk->count, false);
    }
    return chain;
}

static sew_status refine(sew_walk *walk, sew_domain *domain, const sew_grid *grid,
                         sew_refinement refinement, sew_error *error) {
    sew_terrain terrain = sew_domain_terrain(domain);
    for (int level = 0; level < refinement.levels; level++) {
        if (refinement.while_it_pays &&
            (sew_domain_is_spent(domain) ||
             (level == 0 && walk->log_weight > refinement.rival + 12))) {
            break;
        }
        sew_walk fine = {0};
        double effort_limit = domain->effort_limit;
        domain->effort_limit = INFINITY;
        sew_status status = sew_grid_refine(&fine, walk, grid, &terrain, domain->limits, error);
        domain->effort_limit = effort_limit;
        if (status != SEW_OK) {
            return status;
        }
        double gain = walk->log_weight - fine.log_weight;
        sew_walk_clear(walk);
        *walk = fine;
        if (refinement.while_it_pays &&
            (fabs(gain) < 0.05 || walk->log_weight - 3 * fabs(gain) > refinement.rival)) {
            break;
        }
    }
    return SEW_OK;
}

sew_status sew_chain_from_grid(sew_chain *chain, sew_domain *domain, const sew_grid *grid,
                               sew_refinement refinement, sew_error *error) {
    sew_terrain terrain = sew_domain_terrain(domain);
    sew_walk walk = {0};
    sew_error failure = {0};
    *chain = sew_chain_empty(domain);
    sew_status status = sew_domain_survey(domain, 0.71 * grid->side, false, &failure);
    double vertices = (double)grid->size * grid->size;
    sew_domain_allow(domain, refinement.while_it_pays ? 20 * vertices : INFINITY, vertices);
    if (status == SEW_OK) {
        status = sew_grid_walk(&walk, grid, &terrain, domain->limits, &failure);
    }
    if (status == SEW_OK) {
        status = refine(&walk, domain, grid, refinement, &failure);
    }
    if (status == SEW_OK) {
        sew_domain_allow(domain, INFINITY, 0);
        *chain = chain_of(domain, grid, &walk);
    }
    sew_walk_clear(&walk);
    if (status == SEW_OK || strcmp(failure.kind, "no-walk") == 0) {
        return SEW_OK;
    }
    if (error) {
        *error = failure;
    }
    return status;
}

/* Keeps `side` in `best` if its walk is lighter than `*lightest`. */
static sew_status try_side(sew_grid *best, double *lightest, sew_domain *domain, double side,
                           sew_error *error) {
    enum { LARGEST_TRIAL_GRID = 101 };
    sew_grid grid = *best;
    sew_chain chain;
    grid.side = side;
    grid.size = grid.size < LARGEST_TRIAL_GRID ? grid.size : LARGEST_TRIAL_GRID;
    sew_status status = sew_chain_from_grid(&chain, domain, &grid, (sew_refinement){0}, error);
    if (chain.weight < *lightest - 1e-3) {
        *lightest = chain.weight;
        best->side = side;
    }
    sew_chain_clear(&chain);
    return status;
}

sew_status sew_choose_side(sew_grid *grid, sew_domain *domain, sew_circle circle,
                           sew_error *error) {
    static const double GROWTH = 1.25;
    grid->side = 3 * circle.radius;
    sew_status status = sew_domain_survey(domain, 0.71 * grid->side, false, error);
    if (sew_domain_free_radius(domain) >= grid->side / 2) {
        return status;
    }
    double lightest = INFINITY;
    for (double side = 2.1 * circle.radius;
         status == SEW_OK && side < 3 * grid->side && side < SEW_GREATEST_RADIUS; side *= GROWTH) {
        status = try_side(grid, &lightest, domain, side, error);
    }
    /* The weight jumps as a vertex passes the nearest singularity, and is least just before. */
    static const double leads[] = {0.04, 0.12, 0.3};
    double distance = sew_domain_free_radius(domain);
    double steps = rint(distance * (grid->size - 1) / grid->side);
    for (int k = 0; status == SEW_OK && k < 12; k++) {
        int shift = k / 3 - 1;
        double side = distance * (grid->size - 1) / (fmax(steps + shift, 1) + leads[k % 3]);
        status = try_side(grid, &lightest, domain, side, error);
    }
    return status;
}
