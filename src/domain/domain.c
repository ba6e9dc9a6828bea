#include "src/domain/domain.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/domain/stages.h"

static bool allocate(sew_domain *domain) {
    sew_evaluator *evaluator = &domain->evaluator;
    size_t guards = (size_t)evaluator->formula->guard_count + 1;
    domain->core_hits = calloc(guards, sizeof *domain->core_hits);
    domain->fronts = calloc(2 * guards, sizeof *domain->fronts);
    domain->bearings = calloc((size_t)evaluator->formula->count, sizeof *domain->bearings);
    return domain->core_hits && domain->bearings && domain->fronts &&
           sew_tracer_init(&domain->steering, evaluator, SEW_WATCH_BRANCHES) &&
           sew_tracer_init(&domain->surveyor, evaluator, SEW_WATCH_NONAFFINE) &&
           sew_tracer_init(&domain->auditor, evaluator, SEW_WATCH_ALL) &&
           sew_tracer_init(&domain->pacer, evaluator, SEW_WATCH_PACE) &&
           sew_cursor_init(&domain->origin, evaluator) &&
           sew_cursor_init(&domain->anchor, evaluator) &&
           sew_cursor_init(&domain->last, evaluator) && sew_cursor_init(&domain->spare, evaluator);
}

sew_status sew_domain_open(sew_domain *domain, const sew_problem *problem, long order,
                           const sew_limits *limits, sew_error *error) {
    *domain = (sew_domain){.problem = problem,
                           .order = order,
                           .limits = limits,
                           .cut_node = -1,
                           .effort_limit = INFINITY};
    sew_status status = sew_check_order(order, error);
    if (status == SEW_OK) {
        status = sew_evaluator_init(&domain->evaluator, problem, error);
    }
    if (status == SEW_OK) {
        status = allocate(domain) ? sew_germ_find(domain, error) : sew_out_of_memory(error);
    }
    if (status == SEW_OK) {
        status = sew_core_find(domain, error);
    }
    if (status == SEW_OK) {
        status = sew_domain_restart(domain, 0, error);
    }
    if (status != SEW_OK) {
        sew_domain_close(domain);
    }
    return status;
}

sew_status sew_domain_restart(sew_domain *domain, int gaps, sew_error *error) {
    sew_obstacles_clear(&domain->obstacles);
    domain->reach = domain->core;
    domain->horizon = SEW_GREATEST_RADIUS;
    domain->stride = 4;
    domain->gaps_left = gaps;
    domain->encloses_branch = domain->core_laps > 0;
    domain->last_is_set = false;
    if (!sew_problem_has_formula(domain->problem)) {
        return sew_declared_obstacles(domain, error);
    }
    sew_fronts_start(domain);
    return SEW_OK;
}

void sew_domain_close(sew_domain *domain) {
    sew_obstacles_clear(&domain->obstacles);
    sew_cursor_clear(&domain->origin);
    sew_cursor_clear(&domain->anchor);
    sew_cursor_clear(&domain->last);
    sew_cursor_clear(&domain->spare);
    sew_tracer_clear(&domain->steering);
    sew_tracer_clear(&domain->surveyor);
    sew_tracer_clear(&domain->auditor);
    sew_tracer_clear(&domain->pacer);
    sew_evaluator_clear(&domain->evaluator);
    free(domain->core_hits);
    free(domain->bearings);
    free(domain->fronts);
    *domain = (sew_domain){0};
}

double sew_domain_free_radius(const sew_domain *domain) {
    double radius = domain->reach;
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        if (sew_obstacle_has_cut(&domain->obstacles.items[k])) {
            radius = fmin(radius, sew_obstacle_front(&domain->obstacles.items[k]));
        }
    }
    return radius;
}

bool sew_domain_passable(const sew_domain *domain, double complex from, double complex to) {
    double limit = domain->reach * domain->reach;
    return sew_dot(from, from) <= limit && sew_dot(to, to) <= limit &&
           !sew_obstacles_meet(&domain->obstacles, from, to);
}
