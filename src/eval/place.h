/* Where an argument stands among the points of a singular set, and what it crosses as it moves. */
#ifndef SEW_EVAL_PLACE_H
#define SEW_EVAL_PLACE_H

#include "src/formula/catalogue.h"
#include "src/number/fine.h"

typedef struct {
    int64_t point;    /* the number of the nearest point, as in sew_point_set */
    sew_rough offset; /* v minus that point; invalid if the argument is */
} sew_place;

sew_place sew_place_rough(sew_point_set set, sew_rough argument);
sew_place sew_place_fine(sew_point_set set, sew_fine argument);

/* Whether the set has a point of this number, and the argument u that stands on it. */
bool sew_set_has_point(sew_point_set set, int64_t point);
sew_fine sew_set_argument(sew_point_set set, int64_t point);

/* The half-plane of a place; on the axis, `before`. */
static inline int sew_place_side(sew_place place, int before) {
    double height = cimag(place.offset.mantissa);
    return height > 0 ? 1 : height < 0 ? -1 : before;
}

/* Whether the offset is known to this relative error. */
static inline bool sew_place_is_resolved(sew_place place, double tolerance) {
    return place.offset.error < tolerance * sew_modulus(place.offset.mantissa);
}

/* The interval through which the straight line between two places crosses the axis. */
int64_t sew_place_crossing(sew_point_set set, sew_place from, sew_place to);

/* The distance between two places, as a multiple of the distance from `unit` to the set. */
double sew_place_separation(sew_point_set set, sew_place unit, sew_place other);

#endif
