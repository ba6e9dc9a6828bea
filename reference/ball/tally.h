/* Counts how a guard's node winds round the points of its set. */
#ifndef SEW_BALL_TALLY_H
#define SEW_BALL_TALLY_H

#include <stdlib.h>

#include "reference/ball/place.h"

/* A count of this size has overflowed. */
#define SEW_MAX_TALLY (INT64_C(1) << 61)

/* The crossings of one guard's axis so far, and where its node stands. */
typedef struct {
    int64_t count, gate;
    int side;
} sew_tally;

/* Moves to an open half-plane, or to the axis for a `side` of 0. */
static inline void sew_tally_to(sew_tally *tally, int side) {
    if (side == -tally->side && llabs(tally->count) < SEW_MAX_TALLY) {
        tally->count += side * tally->gate;
    }
    tally->side = side != 0 ? side : tally->side != 0 ? tally->side : 1;
}

/* Moves to a ball that shares a point with the last; false if it may hold a point of the set. */
static inline bool sew_tally_advance(sew_tally *tally, sew_point_set set, const acb_t value) {
    sew_place place;
    if (!sew_ball_place(&place, set, value)) {
        return false;
    }
    sew_tally_to(tally, place.side);
    tally->gate = place.interval;
    return true;
}

#endif
