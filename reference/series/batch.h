/* Many orders at once, each enclosed ever more tightly until the caller's question is settled. */
#ifndef SEW_SERIES_BATCH_H
#define SEW_SERIES_BATCH_H

#include "sew/proof.h"

/* The real or the imaginary part of a value. */
typedef struct {
    arb_struct ball;
    bool
        exact; /* it is proved to be `rational`; a ball of radius 0 is exact with or without this */
    fmpq rational;
} sew_part;

typedef struct {
    sew_part re, im;
    /* Nothing better will come: it is exact, or far tighter than `bits` asked for, or so small
     * that it is taken for a zero that cannot be proved. */
    bool last;
} sew_enclosure;

/* Is handed enclosures of the value at orders[index], and returns true once it needs no better
 * one. After that, or after the last one, it is not called for that index again. */
typedef bool sew_batch_judge(size_t index, const sew_enclosure *value, void *data);

typedef struct {
    const sew_problem *problem;
    const long *orders; /* in any order; repeats are allowed */
    size_t count;
    bool coefficients; /* f^(n)/n! and not f^(n) */
    sew_method method;
    slong bits;    /* the relative accuracy that should settle most values */
    bool integers; /* and they need an absolute accuracy well below 1 too */
    sew_batch_judge *judge;
    void *data;
} sew_batch;

/* With SEW_OK, the judge has accepted each order or has seen its last enclosure. */
sew_status sew_batch_run(const sew_batch *batch, const sew_limits *limits, sew_error *error);

#endif
