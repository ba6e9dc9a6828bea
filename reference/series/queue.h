/* The orders of a batch that are not settled yet, and the handing of enclosures to its judge. */
#ifndef SEW_SERIES_QUEUE_H
#define SEW_SERIES_QUEUE_H

#include "reference/exact/expansion.h"
#include "reference/series/batch.h"

typedef struct {
    long order;
    size_t index;
    bool stuck;   /* more precision is not expected to settle it */
    bool settled; /* it leaves with the next sweep */
} sew_queued;

typedef struct {
    const sew_batch *batch;
    sew_queued *items; /* by increasing order */
    size_t count;
    sew_effort effort; /* that the point is known to need */
    sew_enclosure enclosure;
    arb_t factorial; /* of `factorial_order`, at `factorial_precision` */
    slong factorial_order, factorial_precision;
} sew_queue;

/* It has to be cleared after a failure too. */
sew_status sew_queue_init(sew_queue *queue, const sew_batch *batch, sew_error *error);
void sew_queue_clear(sew_queue *queue);

/* Hands the judge the value with this Taylor coefficient, unless the ball is not finite. */
void sew_queue_offer(sew_queue *queue, sew_queued *item, const acb_t coefficient, bool last,
                     slong precision);

/* Offers exact values for the stuck orders, where they can be found. */
sew_status sew_queue_offer_exact(sew_queue *queue, const sew_limits *limits, sew_error *error);

/* Removes what is settled. */
void sew_queue_sweep(sew_queue *queue);

/* The bits beyond `batch->bits` after which a tie or a zero is given up. */
static inline slong sew_queue_margin(const sew_queue *queue) {
    return queue->batch->bits + 512;
}

#endif
