#include "src/contour/holes.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/polygon.h"

enum { CORNERS = 8 };

static double complex corner_of(double complex centre, double radius, int k) {
    return centre + sew_polar(radius, -2 * M_PI * (k + 0.5) / CORNERS);
}

static double loop_weight(sew_domain *domain, double complex centre, double radius) {
    double sum = -INFINITY;
    for (int k = 0; k < CORNERS; k++) {
        sum = sew_log_sum(sum, sew_density(domain, corner_of(centre, radius, k)));
    }
    return sum + log(1.03 * 2 * M_PI * radius / CORNERS);
}

static double room_round(const sew_obstacle *hole, const sew_domain *domain,
                         const sew_contour *contour) {
    double room = fmin(
        hole->inner, cabs(sew_loop_nearest(NULL, contour->loops, hole->position) - hole->position));
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *other = &domain->obstacles.items[k];
        room = other == hole ? room : fmin(room, cabs(other->position - hole->position));
    }
    return 0.4 * room;
}

/* The largest radius that is nearly the lightest. */
static double choose_radius(double *weight, sew_domain *domain, const sew_obstacle *hole,
                            double room, double others) {
    double chosen = 0;
    *weight = INFINITY;
    int worse = 0;
    for (double radius = room; radius > 1e-13 * hole->inner && worse < 3; radius /= 2) {
        double trial = loop_weight(domain, hole->position, radius);
        bool pays = sew_log_sum(trial, others) < sew_log_sum(*weight, others) - 0.005;
        if (pays) {
            *weight = trial;
            chosen = radius;
        }
        worse = pays || chosen == 0 ? 0 : worse + 1;
    }
    return chosen;
}

static bool add_loop(sew_contour *contour, double complex centre, double radius) {
    sew_loop *loops = realloc(contour->loops, (contour->loop_count + 1) * sizeof *loops);
    if (!loops) {
        return false;
    }
    contour->loops = loops;
    sew_loop loop = {calloc(CORNERS, sizeof(sew_complex)), CORNERS};
    for (int k = 0; loop.vertices && k < CORNERS; k++) {
        loop.vertices[k] = sew_to_public(corner_of(centre, radius, k));
    }
    loops[contour->loop_count++] = loop;
    return loop.vertices != NULL;
}

sew_status sew_contour_add_holes(sew_contour *contour, double *weight, sew_domain *domain,
                                 sew_error *error) {
    for (size_t k = 0; k < domain->obstacles.count && *weight < INFINITY; k++) {
        const sew_obstacle *hole = &domain->obstacles.items[k];
        if (hole->kind != SEW_MARK_ISOLATED ||
            sew_loop_winding(contour->loops, hole->position) == 0) {
            continue;
        }
        double own = INFINITY;
        double radius =
            choose_radius(&own, domain, hole, room_round(hole, domain, contour), *weight);
        *weight = sew_log_sum(*weight, own);
        if (radius > 0 && !add_loop(contour, hole->position, radius)) {
            return sew_out_of_memory(error);
        }
    }
    return SEW_OK;
}
