/* Finds the heaviest part of the contour, by splitting the piece with the largest bound until its
 * value in the middle is not far below that bound. */
#include <stdlib.h>

#include "reference/cauchy/integrand.h"
#include "src/base/array.h"
#include "src/base/status.h"

enum { FIRST_SLACK_BITS = 12, SPLITS_PER_BIT = 8, MAX_LOST_BITS = 4096, MAX_BLANKS = 2 };

typedef struct {
    sew_piece piece;
    mag_struct weight;
} candidate;

typedef struct {
    sew_integrand *integrand;
    candidate *items;
    size_t count, capacity;
    int blanks; /* samples that no precision could tell from zero */
} search;

/* Takes over the piece. */
static sew_status push(search *s, sew_piece *piece) {
    if (!SEW_RESERVE(s->items, s->capacity, s->count + 1)) {
        arf_clear(&piece->middle);
        return sew_out_of_memory(s->integrand->error);
    }
    candidate *item = &s->items[s->count++];
    item->piece = *piece;
    mag_init(&item->weight);
    sew_integrand_weight(&item->weight, s->integrand, piece);
    return sew_integrand_check(s->integrand, piece);
}

/* Off the middle, where a symmetric function likes to vanish. */
static void sample(mag_t size, search *s, const sew_piece *piece) {
    sew_integrand *integrand = s->integrand;
    slong known = integrand->lost_bits;
    slong precision = integrand->proof->precision + 2 * (slong)FLINT_BIT_COUNT(integrand->order);
    acb_t x, value;
    acb_init(x);
    acb_init(value);
    acb_set_d(x, 0.0811);
    sew_integrand_value(value, integrand, piece, x, precision);
    while (acb_rel_accuracy_bits(value) < 8 && s->blanks < MAX_BLANKS) {
        integrand->lost_bits = 2 * integrand->lost_bits + 64;
        if (integrand->lost_bits > MAX_LOST_BITS) {
            integrand->lost_bits = known;
            s->blanks++;
            break;
        }
        sew_integrand_value(value, integrand, piece, x, precision);
    }
    acb_get_mag_lower(size, value);
    acb_clear(x);
    acb_clear(value);
}

static size_t heaviest(const search *s) {
    size_t best = s->count - 1;
    for (size_t k = best; k-- > 0 && mag_is_finite(&s->items[best].weight);) {
        best = mag_cmp(&s->items[k].weight, &s->items[best].weight) > 0 ? k : best;
    }
    return best;
}

static sew_status split(search *s, size_t index) {
    candidate whole = s->items[index];
    s->items[index] = s->items[--s->count];
    sew_status status = SEW_OK;
    for (int which = -1; which <= 1 && status == SEW_OK; which += 2) {
        sew_piece half;
        sew_piece_half(&half, &whole.piece, which);
        status = push(s, &half);
    }
    arf_clear(&whole.piece.middle);
    mag_clear(&whole.weight);
    return status;
}

/* The slack grows with the work done, as a formula that cancels never gets a tight bound. */
static sew_status descend(mag_t scale, search *s) {
    mag_t allowed;
    mag_init(allowed);
    sew_status status = SEW_OK;
    for (slong splits = 0; status == SEW_OK;) {
        size_t index = heaviest(s);
        const candidate *top = &s->items[index];
        if (mag_is_finite(&top->weight)) {
            sample(scale, s, &top->piece);
            mag_mul_2exp_si(allowed, scale, FIRST_SLACK_BITS + splits++ / SPLITS_PER_BIT);
            if (mag_is_zero(scale) && (s->blanks >= MAX_BLANKS || mag_is_zero(&top->weight))) {
                mag_set(scale, &top->weight);
                break;
            }
            if (mag_cmp(&top->weight, allowed) <= 0) {
                break;
            }
        }
        status = split(s, index);
    }
    mag_clear(allowed);
    return status;
}

sew_status sew_integrand_scale(mag_t scale, sew_integrand *integrand, const sew_piece *pieces,
                               size_t count) {
    search s = {.integrand = integrand};
    sew_status status = SEW_OK;
    for (size_t k = 0; k < count && status == SEW_OK; k++) {
        sew_piece copy = pieces[k];
        arf_init(&copy.middle);
        arf_set(&copy.middle, &pieces[k].middle);
        status = push(&s, &copy);
    }
    if (status == SEW_OK && s.count > 0) {
        status = descend(scale, &s);
    }
    for (size_t k = 0; k < s.count; k++) {
        arf_clear(&s.items[k].piece.middle);
        mag_clear(&s.items[k].weight);
    }
    free(s.items);
    return status;
}
