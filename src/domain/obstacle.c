#include "src/domain/obstacle.h"

#include <stdlib.h>

#include "src/base/array.h"

static const double WIDEST_HALF_ANGLE = 0.2;

static sew_obstacle box(sew_mark_kind kind, double inner, double angle, double half_angle) {
    return (sew_obstacle){.kind = kind,
                          .position = sew_polar(inner, angle),
                          .angle = angle,
                          .half_angle = half_angle,
                          .inner = inner,
                          .outer = INFINITY,
                          .guard = -1,
                          .direction = sew_polar(1, angle),
                          .spread = sew_polar(1, half_angle)};
}

sew_obstacle sew_obstacle_at(sew_mark_kind kind, double complex position, double clearance) {
    double distance = sew_modulus(position);
    double half_angle = fmin(clearance / distance, WIDEST_HALF_ANGLE);
    sew_obstacle obstacle = box(kind, distance * (1 - half_angle), carg(position), half_angle);
    obstacle.position = position;
    return obstacle;
}

sew_obstacle sew_obstacle_wall(double inner, double first_angle, double last_angle) {
    return box(SEW_MARK_WALL, inner, sew_wrap_angle((first_angle + last_angle) / 2),
               (last_angle - first_angle) / 2);
}

void sew_obstacle_drop_cut(sew_obstacle *obstacle) {
    obstacle->outer = sew_modulus(obstacle->position) * (1 + obstacle->half_angle);
}

/* Narrows [span[0], span[1]] to where a linear function, given by its ends, is not negative. */
static bool clip(double span[2], double at_start, double at_end) {
    if (at_start < 0 && at_end < 0) {
        return false;
    }
    if (at_start < 0) {
        span[0] = fmax(span[0], at_start / (at_start - at_end));
    } else if (at_end < 0) {
        span[1] = fmin(span[1], at_start / (at_start - at_end));
    }
    return span[0] <= span[1];
}

bool sew_obstacle_meets(const sew_obstacle *obstacle, double complex from, double complex to) {
    double complex a = sew_times(from, conj(obstacle->direction));
    double complex b = sew_times(to, conj(obstacle->direction));
    double complex left = obstacle->spread;
    double front = sew_obstacle_front(obstacle);
    double span[2] = {0, 1};
    return clip(span, creal(a) - front, creal(b) - front) &&
           clip(span, sew_cross(a, left), sew_cross(b, left)) &&
           clip(span, sew_cross(conj(left), a), sew_cross(conj(left), b)) &&
           (sew_obstacle_has_cut(obstacle) ||
            clip(span, obstacle->outer - creal(a), obstacle->outer - creal(b)));
}

bool sew_obstacles_add(sew_obstacles *obstacles, sew_obstacle obstacle) {
    if (!SEW_RESERVE(obstacles->items, obstacles->capacity, obstacles->count + 1)) {
        free(obstacle.hits);
        return false;
    }
    size_t k = obstacles->count++;
    for (; k > 0 && obstacles->items[k - 1].inner > obstacle.inner; k--) {
        obstacles->items[k] = obstacles->items[k - 1];
    }
    obstacles->items[k] = obstacle;
    return true;
}

void sew_obstacles_clear(sew_obstacles *obstacles) {
    for (size_t k = 0; k < obstacles->count; k++) {
        free(obstacles->items[k].hits);
    }
    free(obstacles->items);
    *obstacles = (sew_obstacles){0};
}

const sew_obstacle *sew_obstacles_meet(const sew_obstacles *obstacles, double complex from,
                                       double complex to) {
    if (obstacles->count == 0) {
        return NULL;
    }
    double farthest = sqrt(fmax(sew_dot(from, from), sew_dot(to, to))) / cos(WIDEST_HALF_ANGLE);
    for (size_t k = 0; k < obstacles->count && obstacles->items[k].inner <= farthest; k++) {
        if (sew_obstacle_meets(&obstacles->items[k], from, to)) {
            return &obstacles->items[k];
        }
    }
    return NULL;
}
