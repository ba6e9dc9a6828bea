/* The obstacles that a user declared with a callback. */
#include <float.h>

#include "src/base/status.h"
#include "src/domain/stages.h"

static double complex the_point(const sew_domain *domain) {
    return sew_fine_value(domain->evaluator.fine[domain->evaluator.formula->point]);
}

/* The callback's argument is a double, so nothing finer than its rounding can be relied on. */
static double blur(const sew_domain *domain, double complex w) {
    return 256 * DBL_EPSILON * (cabs(the_point(domain)) + cabs(w));
}

static sew_obstacle point_obstacle(const sew_domain *domain, sew_mark_kind kind, double complex w) {
    return sew_obstacle_at(kind, w, fmax(sew_domain_clearance(domain) * cabs(w), blur(domain, w)));
}

/* Walls off a piece of a cut that leads away from the point, in steps that grow as they matter
 * less. A piece along a ray from the point lies in the shadow of its start. */
static bool add_receding(sew_domain *domain, double complex start, double complex direction,
                         double length) {
    if (length <= 0) {
        return true;
    }
    double complex end = start + direction * fmin(length, SEW_GREATEST_RADIUS);
    sew_obstacle head = point_obstacle(domain, SEW_MARK_BRANCH, start);
    double sweep = carg(end / start);
    if (fabs(sweep) < head.half_angle / 2) {
        return true;
    }
    double covered = 0;
    double step = 0.3 / sqrt((double)domain->order + 25);
    while (covered < fabs(sweep)) {
        double angle = head.angle + copysign(covered, sweep);
        double radius = sew_cross(start, direction) / sew_cross(sew_polar(1, angle), direction);
        double width = fmin(fmin(step, 0.05), fabs(sweep) - covered);
        double other = angle + copysign(width, sweep);
        if (!sew_obstacles_add(&domain->obstacles,
                               sew_obstacle_wall(radius * (1 - head.half_angle),
                                                 fmin(angle, other) - head.half_angle,
                                                 fmax(angle, other) + head.half_angle))) {
            return false;
        }
        covered += fmin(step, 0.05);
        step *= 1.5;
    }
    return true;
}

static sew_status add_cut(sew_domain *domain, const sew_cut *cut, sew_error *error) {
    double complex from = sew_from_public(cut->from) - the_point(domain);
    double complex span = sew_from_public(cut->to) - sew_from_public(cut->from);
    double complex direction = span == 0 ? 1 : span / cabs(span);
    double length = cut->ray ? INFINITY : cabs(span);
    double along = fmax(0, fmin(-sew_dot(from, direction), length));
    double complex foot = from + along * direction;
    if (cabs(foot) <= 4 * blur(domain, from)) {
        return SEW_FAIL(error, SEW_NOT_HOLOMORPHIC, "branch-point",
                        "the point lies on the cut declared from %g%+gi", cut->from.re,
                        cut->from.im);
    }
    bool added =
        sew_obstacles_add(&domain->obstacles, point_obstacle(domain, SEW_MARK_BRANCH, foot)) &&
        add_receding(domain, foot, direction, length - along) &&
        add_receding(domain, foot, -direction, along);
    return added ? SEW_OK : sew_out_of_memory(error);
}

/* Whether fewer than `rank` poles are nearer than this one. */
static bool is_among_nearest(const sew_domain *domain, double distance, int rank) {
    const sew_callback *callback = &domain->problem->callback;
    for (size_t k = 0; k < callback->pole_count && rank > 0; k++) {
        rank -= cabs(sew_from_public(callback->poles[k]) - the_point(domain)) < distance;
    }
    return rank > 0;
}

sew_status sew_declared_obstacles(sew_domain *domain, sew_error *error) {
    const sew_callback *callback = &domain->problem->callback;
    if (callback->reach > 0) {
        domain->horizon =
            fmin(domain->horizon, callback->reach * (1 - sew_domain_clearance(domain)));
    }
    for (size_t k = 0; k < callback->cut_count; k++) {
        sew_status status = add_cut(domain, &callback->cuts[k], error);
        if (status != SEW_OK) {
            return status;
        }
    }
    for (size_t k = 0; k < callback->pole_count; k++) {
        double complex w = sew_from_public(callback->poles[k]) - the_point(domain);
        if (cabs(w) <= 8 * blur(domain, w)) {
            return SEW_FAIL(error, SEW_NOT_HOLOMORPHIC, "pole",
                            "the point is the declared pole %g%+gi, or within rounding of it",
                            callback->poles[k].re, callback->poles[k].im);
        }
        sew_obstacle pole = point_obstacle(domain, SEW_MARK_ISOLATED, w);
        if (is_among_nearest(domain, cabs(w), domain->gaps_left)) {
            sew_obstacle_drop_cut(&pole);
        }
        if (!sew_obstacles_add(&domain->obstacles, pole)) {
            return sew_out_of_memory(error);
        }
    }
    return SEW_OK;
}
