/* How many bits a series loses as the order grows. It only chooses precisions. */
#ifndef SEW_SERIES_LOSS_H
#define SEW_SERIES_LOSS_H

#include "reference/series/batch.h"

/* The loss at the order `frontier`, the highest at which any bit was left, and its growth. */
typedef struct {
    slong frontier; /* -1 if there is none */
    bool exhausted; /* the precision ran out there */
    double loss, rise, exponent;
} sew_loss;

/* The bits before the binary point that a batch of integers needs at this order; else 0. */
double sew_whole_bits(const sew_batch *batch, const acb_t coefficient, slong order);

/* From a run at `precision`. The bits before the point count as lost. */
sew_loss sew_loss_measure(const sew_batch *batch, const acb_poly_t series, slong precision);

double sew_loss_at(const sew_loss *loss, slong order);

#endif
