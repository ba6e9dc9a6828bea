#include "src/plan/search.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "src/contour/audit.h"
#include "src/contour/holes.h"
#include "src/contour/polish.h"
#include "src/contour/starts.h"
#include "src/contour/walks.h"
#include "src/plan/result.h"

enum { PAPER_GRID = 51, QUICK_GRID = 21, MOST_HOLES = 12 };
/* Above these condition numbers, loops round poles and a finer grid are worth their time. */
static const double KAPPA_FOR_HOLES = 2;
static const double KAPPA_FOR_FINER_GRID = 20;

typedef struct {
    sew_domain *domain;
    const sew_options *options;
    sew_circle circle;
    sew_grid grid;   /* the first that was searched */
    sew_result best; /* with no contour, until one has been integrated */
    bool found;
    sew_error failure; /* of the last contour that could not be integrated */
    sew_error *error;
} search;

static double log_of(sew_scaled x) {
    return M_LN10 * sew_scaled_log10(x);
}

/* Integrates, and keeps the result if it is the lightest so far, or far more accurate. */
static sew_status offer(search *s, sew_contour *contour, bool strays) {
    sew_result result;
    sew_status status =
        sew_result_on(&result, s->domain, contour, strays, s->options->max_nodes, &s->failure);
    if (status != SEW_OK) {
        bool may_go_on = strcmp(s->failure.kind, "range") == 0;
        return may_go_on ? SEW_OK
                         : SEW_FAIL(s->error, status, s->failure.kind, "%s", s->failure.message);
    }
    double error_gain = log_of(s->best.error_estimate) - log_of(result.error_estimate);
    bool lighter = log_of(result.weight) < log_of(s->best.weight);
    if (!s->found ||
        (s->options->max_nodes == 0 && fabs(error_gain) > 4 ? error_gain > 0 : lighter)) {
        sew_result_clear(&s->best);
        s->best = result;
        s->found = true;
    } else {
        sew_result_clear(&result);
    }
    return SEW_OK;
}

/* A weight that falls for ever draws the circle out to where f is lost in rounding, as that of
 * (z+1)-z does. Then smaller circles are tried. */
static sew_status offer_circle(search *s) {
    double radius = s->circle.radius;
    sew_status status = offer(s, &(sew_contour){.radius = radius}, false);
    for (int tries = 0; status == SEW_OK && !s->found && tries < 8; tries++) {
        radius = radius > 16 ? sqrt(radius) : 0.7 * radius;
        status = offer(s, &(sew_contour){.radius = radius}, false);
    }
    return status;
}

static sew_status contour_of(sew_contour *contour, const sew_chain *chain, sew_error *error) {
    *contour = (sew_contour){.loops = calloc(1, sizeof(sew_loop))};
    contour->loop_count = contour->loops != NULL;
    if (!contour->loops || !sew_chain_to_loop(contour->loops, chain)) {
        sew_contour_clear(contour);
        return sew_out_of_memory(error);
    }
    return SEW_OK;
}

/* The weight that a further contour has to beat to be worth integrating. A light contour along
 * which the quadrature did not converge counts as one that is heavy enough to explain its error. */
static double weight_to_beat(const search *s) {
    if (!s->found) {
        return INFINITY;
    }
    double error = log_of(s->best.error_estimate) + log(2 * M_PI) -
                   log_of(sew_fine_round(sew_fine_factorial(s->domain->order)));
    return fmax(log_of(s->best.weight) - 0.02,
                s->options->max_nodes > 0 ? -INFINITY : error - log(1e-12));
}

/* Takes over the chain. */
static sew_status offer_chain(search *s, sew_chain *chain, sew_status status) {
    sew_contour contour;
    if (status == SEW_OK && chain->weight < weight_to_beat(s)) {
        status = contour_of(&contour, chain, s->error);
        status = status == SEW_OK ? offer(s, &contour, false) : status;
    }
    sew_chain_clear(chain);
    return status;
}

static sew_grid grid_from(const sew_options *options, int size, double side) {
    return (sew_grid){options->grid ? options->grid : size,
                      options->side > 0 ? options->side : side, !options->no_diagonals,
                      options->walk};
}

static sew_status search_on_grid(search *s) {
    sew_chain chain = sew_chain_empty(s->domain);
    s->grid = grid_from(s->options, PAPER_GRID, 0);
    sew_status status =
        s->grid.side > 0 ? SEW_OK : sew_choose_side(&s->grid, s->domain, s->circle, s->error);
    if (status == SEW_OK) {
        status = sew_chain_from_grid(&chain, s->domain, &s->grid,
                                     (sew_refinement){.levels = s->options->levels}, s->error);
    }
    if (status == SEW_OK && chain.weight == INFINITY) {
        status = SEW_FAIL(s->error, SEW_UNDECIDED, "no-walk",
                          "no walk on a grid of %d x %d vertices and side %g encloses the point "
                          "and avoids the singularities; try a finer grid or a shorter side",
                          s->grid.size, s->grid.size, s->grid.side);
    }
    return offer_chain(s, &chain, status);
}

/* The lightest of a circle's polygon, a notched circle and a walk on a grid, polished. */
static sew_status polished_chain(sew_chain *chain, sew_grid *grid, search *s, sew_circle circle) {
    sew_domain *domain = s->domain;
    double rim = 0;
    *chain = sew_chain_empty(domain);
    sew_status status = sew_domain_survey(domain, 3 * circle.radius, true, s->error);
    double free_radius = sew_domain_free_radius(domain);
    if (status == SEW_OK && free_radius < fmin(domain->reach, 2.5 * circle.radius)) {
        status = sew_chain_with_notches(chain, &rim, domain, s->error);
    }
    if (status == SEW_OK && chain->weight > circle.weight - 0.1) {
        sew_chain inscribed = sew_chain_from_circle(domain, circle);
        sew_chain_keep_lighter(chain, &inscribed);
    }
    *grid = grid_from(s->options, QUICK_GRID,
                      fmax(3 * circle.radius, 2.1 * fmin(rim, 4 * free_radius)));
    if (status == SEW_OK) {
        sew_chain walk;
        status = sew_chain_from_grid(&walk, domain, grid, (sew_refinement){6, true, chain->weight},
                                     s->error);
        sew_chain_keep_lighter(chain, &walk);
    }
    return status == SEW_OK ? sew_chain_polish(chain, domain, s->error) : status;
}

static sew_status search_finer_grid(search *s) {
    sew_grid grid = grid_from(s->options, PAPER_GRID, 1.7 * s->grid.side);
    sew_chain chain;
    double rival = weight_to_beat(s);
    sew_status status =
        sew_chain_from_grid(&chain, s->domain, &grid, (sew_refinement){12, true, rival}, s->error);
    if (status == SEW_OK && chain.weight < rival - 0.2) {
        status = sew_chain_polish(&chain, s->domain, s->error);
    }
    return offer_chain(s, &chain, status);
}

static bool has_isolated_singularity(const sew_domain *domain) {
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        if (domain->obstacles.items[k].kind == SEW_MARK_ISOLATED) {
            return true;
        }
    }
    return false;
}

/* The survey has not seen inside the gaps, so the contour is audited like a user's. */
static sew_status offer_with_holes(search *s, const sew_chain *outer) {
    sew_contour contour;
    double weight = outer->weight;
    bool strays = false;
    sew_status status = contour_of(&contour, outer, s->error);
    if (status == SEW_OK) {
        status = sew_contour_add_holes(&contour, &weight, s->domain, s->error);
    }
    if (status == SEW_OK && weight < weight_to_beat(s) - 0.2 &&
        sew_contour_audit(&strays, s->domain, &contour, NULL) == SEW_OK) {
        status = offer(s, &contour, strays);
    }
    sew_contour_clear(&contour);
    return status;
}

static sew_status search_with_holes(search *s) {
    sew_chain chain = sew_chain_empty(s->domain);
    sew_circle circle;
    sew_grid grid;
    sew_status status = sew_domain_restart(s->domain, MOST_HOLES, s->error);
    if (status != SEW_OK || sew_best_circle(&circle, s->domain, NULL) != SEW_OK) {
        return status == SEW_OK ? sew_limits_check(s->domain->limits, "the search", -1, s->error)
                                : status;
    }
    status = polished_chain(&chain, &grid, s, circle);
    if (status == SEW_OK && chain.weight < weight_to_beat(s)) {
        status = offer_with_holes(s, &chain);
    }
    sew_chain_clear(&chain);
    return status;
}

/* A slow function gets a further search only for the sake of its digits. */
static bool kappa_exceeds(const search *s, double kappa) {
    bool few_digits = !s->found || log_of(s->best.error_estimate) > log_of(s->best.derivative) - 30;
    return few_digits || (log_of(s->best.kappa) > log(kappa) && s->domain->evaluator.effort < 3e4);
}

static sew_status search_freely(search *s) {
    sew_chain chain;
    sew_status status = polished_chain(&chain, &s->grid, s, s->circle);
    bool circle_first = status == SEW_OK && chain.weight > s->circle.weight + 0.05;
    status = offer_chain(s, &chain, circle_first ? offer_circle(s) : status);
    /* Estimates cannot tell a near tie, so then both are integrated. */
    if (status == SEW_OK && !circle_first && s->circle.weight < weight_to_beat(s) + 0.03) {
        status = offer_circle(s);
    }
    if (status == SEW_OK && kappa_exceeds(s, KAPPA_FOR_FINER_GRID)) {
        status = search_finer_grid(s);
    }
    if (status == SEW_OK && kappa_exceeds(s, KAPPA_FOR_HOLES) &&
        has_isolated_singularity(s->domain)) {
        status = search_with_holes(s);
    }
    return status;
}

sew_status sew_search(sew_result *result, sew_domain *domain, const sew_options *options,
                      sew_error *error) {
    search s = {.domain = domain, .options = options, .error = error};
    sew_status status = sew_best_circle(&s.circle, domain, error);
    if (status == SEW_OK) {
        status = options->shape == SEW_SHAPE_BEST_CIRCLE ? offer_circle(&s)
                 : options->on_grid                      ? search_on_grid(&s)
                                                         : search_freely(&s);
    }
    if (status == SEW_OK && !s.found) {
        status = SEW_FAIL(error, SEW_UNDECIDED, "range", "%s", s.failure.message);
    }
    if (status != SEW_OK) {
        sew_result_clear(&s.best);
    } else {
        s.best.grid = s.grid.size;
        s.best.side = s.grid.side;
    }
    *result = s.best;
    return status;
}
