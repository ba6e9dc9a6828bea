/* Where an argument stands among the points of a singular set, and what it crosses as it moves. */
#ifndef SEW_EVAL_LOCUS_H
#define SEW_EVAL_LOCUS_H

#include "src/formula/catalogue.h"
#include "src/number/fine.h"

typedef struct {
    int64_t point;    /* the number of the nearest point, as in sew_point_set */
    sew_rough offset; /* v minus that point; invalid if the argument is */
} sew_locus;

sew_locus sew_locus_rough(sew_point_set set, sew_rough argument);
sew_locus sew_locus_fine(sew_point_set set, sew_fine argument);

/* Whether the set has a point of this number, and the argument u that stands on it. */
bool sew_set_has_point(sew_point_set set, int64_t point);
sew_fine sew_set_argument(sew_point_set set, int64_t point);

/* The half-plane of a locus; on the axis, `before`. */
static inline int sew_locus_side(sew_locus locus, int before) {
    double height = cimag(locus.offset.mantissa);
    return height > 0 ? 1 : height < 0 ? -1 : before;
}

/* Whether the distance from the set is known to this relative error. */
static inline bool sew_locus_is_resolved(sew_locus locus, double tolerance) {
    return locus.offset.error < tolerance * sew_modulus(locus.offset.mantissa);
}

/* Whether it lies beside points of a lattice that are too far out to be numbered. */
bool sew_locus_is_uncharted(sew_point_set set, sew_locus locus);

/* The interval through which the straight line between two loci crosses the axis. */
int64_t sew_locus_crossing(sew_point_set set, sew_locus from, sew_locus to);

/* The distance between two loci, as a multiple of the distance from `unit` to the set. */
double sew_locus_separation(sew_point_set set, sew_locus unit, sew_locus other);

#endif
