#include "reference/series/queue.h"

#include <stdlib.h>

#include "reference/series/rational.h"
#include "src/base/status.h"

static int by_order(const void *first, const void *second) {
    const sew_queued *a = first, *b = second;
    return a->order != b->order ? (a->order > b->order) - (a->order < b->order)
                                : (a->index > b->index) - (a->index < b->index);
}

sew_status sew_queue_init(sew_queue *queue, const sew_batch *batch, sew_error *error) {
    *queue = (sew_queue){.batch = batch, .effort = SEW_FIRST_EFFORT};
    arb_init(queue->factorial);
    sew_part *parts[] = {&queue->enclosure.re, &queue->enclosure.im};
    for (int k = 0; k < 2; k++) {
        arb_init(&parts[k]->ball);
        fmpq_init(&parts[k]->rational);
    }
    queue->items = calloc(batch->count + 1, sizeof *queue->items);
    if (!queue->items) {
        return sew_out_of_memory(error);
    }
    for (; queue->count < batch->count; queue->count++) {
        long order = batch->orders[queue->count];
        if (sew_check_order(order, error) != SEW_OK) {
            return SEW_BAD_INPUT;
        }
        queue->items[queue->count] = (sew_queued){.order = order, .index = queue->count};
    }
    qsort(queue->items, queue->count, sizeof *queue->items, by_order);
    return SEW_OK;
}

void sew_queue_clear(sew_queue *queue) {
    arb_clear(queue->factorial);
    sew_part *parts[] = {&queue->enclosure.re, &queue->enclosure.im};
    for (int k = 0; k < 2; k++) {
        arb_clear(&parts[k]->ball);
        fmpq_clear(&parts[k]->rational);
    }
    free(queue->items);
}

static arb_srcptr factorial_of(sew_queue *queue, slong order, slong precision) {
    slong from = queue->factorial_order;
    if (precision != queue->factorial_precision || order < from || order > from + 64) {
        arb_fac_ui(queue->factorial, (ulong)order, precision + 32);
        from = order;
    }
    while (from < order) {
        arb_mul_ui(queue->factorial, queue->factorial, (ulong)++from, precision + 32);
    }
    queue->factorial_order = order;
    queue->factorial_precision = precision;
    return queue->factorial;
}

static void hand_over(sew_queue *queue, sew_queued *item, bool last) {
    const sew_batch *batch = queue->batch;
    queue->enclosure.last = last;
    item->settled = batch->judge(item->index, &queue->enclosure, batch->data) || last;
}

void sew_queue_offer(sew_queue *queue, sew_queued *item, const acb_t coefficient, bool last,
                     slong precision) {
    if (!acb_is_finite(coefficient)) {
        return;
    }
    sew_enclosure *value = &queue->enclosure;
    arb_srcptr scale = factorial_of(queue, queue->batch->coefficients ? 0 : item->order, precision);
    arb_mul(&value->re.ball, acb_realref(coefficient), scale, precision + 32);
    arb_mul(&value->im.ball, acb_imagref(coefficient), scale, precision + 32);
    value->re.exact = value->im.exact = false;
    hand_over(queue, item,
              last || (arb_is_exact(&value->re.ball) && arb_is_exact(&value->im.ball)));
}

static void finish_exact(sew_part *part, const fmpz_t factorial, slong bits) {
    fmpq_mul_fmpz(&part->rational, &part->rational, factorial);
    arb_set_fmpq(&part->ball, &part->rational,
                 bits + (slong)fmpz_bits(fmpq_numref(&part->rational)));
    part->exact = true;
}

sew_status sew_queue_offer_exact(sew_queue *queue, const sew_limits *limits, sew_error *error) {
    const sew_batch *batch = queue->batch;
    size_t count = queue->count;
    while (count > 0 && (!queue->items[count - 1].stuck || queue->items[count - 1].settled)) {
        count--;
    }
    if (count == 0) {
        return SEW_OK;
    }
    sew_rational_series series;
    sew_status status = sew_rational_series_init(&series, batch->problem, queue->effort,
                                                 queue->items[count - 1].order + 1, limits, error);
    sew_enclosure *value = &queue->enclosure;
    fmpz_t factorial;
    fmpz_init(factorial);
    for (size_t k = 0; status == SEW_OK && k < count; k++) {
        sew_queued *item = &queue->items[k];
        if (!item->settled && sew_rational_coefficient(&value->re.rational, &value->im.rational,
                                                       &series, item->order)) {
            bool zero = fmpq_is_zero(&value->re.rational) && fmpq_is_zero(&value->im.rational);
            fmpz_fac_ui(factorial, batch->coefficients || zero ? 0 : (ulong)item->order);
            finish_exact(&value->re, factorial, batch->bits + 64);
            finish_exact(&value->im, factorial, batch->bits + 64);
            hand_over(queue, item, true);
            status = sew_limits_check(limits, "the exact series", (double)k / (double)count, error);
        }
    }
    fmpz_clear(factorial);
    sew_rational_series_clear(&series);
    return status;
}

void sew_queue_sweep(sew_queue *queue) {
    size_t kept = 0;
    for (size_t k = 0; k < queue->count; k++) {
        if (!queue->items[k].settled) {
            queue->items[kept++] = queue->items[k];
        }
    }
    queue->count = kept;
}
