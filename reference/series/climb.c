#include "reference/series/climb.h"

#include <math.h>

#include "reference/series/cost.h"
#include "reference/series/loss.h"
#include "reference/series/run.h"
#include "src/base/status.h"

enum {
    GUARD_BITS = 24,
    SHORTEST_TRIAL = 24,
    MAX_SPREAD = 1 << 17,
    MAX_BLIND_ROUNDS = 6,
    MAX_ZERO_BITS = 8192
};

/* A run that costs less is not worth a trial before it. */
static const double CHEAP_SECONDS = 4e-4;
/* The estimate of a run's time is trusted to within this factor. */
static const double COST_DOUBT = 20;
static const double MAX_PRECISION = 0x1p30;

typedef struct {
    sew_queue *queue;
    const sew_batch *batch;
    mag_srcptr scale;
    double seconds;
    const sew_limits *limits;
    sew_error *error;

    acb_poly_t series;
    slong precision; /* of the last run */
    sew_loss loss;
    slong spread;   /* the largest binary exponent, in size, of any node's first term */
    slong stuck_at; /* the precision at which only stuck orders were left; or 0 */
} climb;

static slong spread_of(const sew_expansion *local) {
    slong spread = 0;
    for (int k = 0; k < local->formula->count; k++) {
        sew_local series = local->nodes[k].series;
        for (int part = 0; series.length > 0 && part < 2; part++) {
            acb_srcptr lead = &series.terms[0]->ball;
            arb_srcptr x = part ? acb_imagref(lead) : acb_realref(lead);
            if (!arb_contains_zero(x)) {
                slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(x));
                spread = FLINT_MAX(spread, FLINT_ABS(exponent));
            }
        }
    }
    return FLINT_MIN(spread, MAX_SPREAD);
}

/* A call of Arb cannot be interrupted, so one that cannot end in time is not started. */
static sew_status afford(const climb *c, slong length, double precision) {
    double seconds = precision > MAX_PRECISION
                         ? INFINITY
                         : sew_series_cost(c->batch->problem, length, (slong)precision);
    if (seconds > c->seconds) {
        return SEW_FAIL(c->error, SEW_UNDECIDED, "budget", "the series would take too long");
    }
    if (precision > MAX_PRECISION) {
        return SEW_FAIL(c->error, SEW_UNDECIDED, "precision",
                        "the series would need more than %.0f bits", MAX_PRECISION);
    }
    if (c->limits && c->limits->deadline > 0 &&
        seconds / COST_DOUBT > fmax(c->limits->deadline - sew_now(), 0.05)) {
        return SEW_FAIL(c->error, SEW_UNDECIDED, "time-limit",
                        "the series, of %ld terms at %.0f bits, cannot end within the time limit",
                        (long)length, precision);
    }
    return sew_limits_reserve(c->limits, "the series", 8 * precision, c->error);
}

static sew_status run(climb *c, slong length, double precision) {
    sew_series_plan plan;
    sew_status status = afford(c, length, precision);
    if (status == SEW_OK) {
        status = sew_series_plan_init(&plan, &c->queue->effort, c->batch->problem, length,
                                      c->limits, c->error, (slong)precision);
    }
    if (status != SEW_OK) {
        return status;
    }
    c->precision = plan.local.effort.precision;
    c->spread = spread_of(&plan.local);
    acb_poly_zero(c->series);
    status = sew_series_run(c->series, &plan, c->limits, c->error);
    sew_series_plan_clear(&plan);
    c->loss = sew_loss_measure(c->batch, c->series, c->precision);
    return status;
}

static double expected_precision(const climb *c, slong order) {
    return (double)(c->batch->bits + GUARD_BITS) + 1.04 * sew_loss_at(&c->loss, order);
}

/* Short runs show how the loss grows, for a small part of what a long run in vain would cost. */
static sew_status choose_first_precision(double *precision, climb *c, slong length) {
    *precision = (double)(c->batch->bits + GUARD_BITS) + 2 * log2((double)length);
    for (slong divisor = 256; divisor >= 4; divisor /= 4) {
        slong trial = length / divisor;
        double seconds = sew_series_cost(c->batch->problem, length, (slong)*precision);
        bool harmless = c->precision > 0 && divisor == 4 && *precision < 2 * (double)c->batch->bits;
        if (trial < SHORTEST_TRIAL || harmless || seconds < CHEAP_SECONDS) {
            continue;
        }
        /* The bits of the answer play no part in the loss, so a trial does without most. */
        double low = (double)FLINT_MIN(c->batch->bits, 128) + 2 * GUARD_BITS;
        sew_status status = afford(c, length, c->precision > 0 ? 0.7 * *precision : *precision);
        if (status == SEW_OK) {
            status = run(c, trial, low + sew_loss_at(&c->loss, trial));
        }
        if (status != SEW_OK) {
            return status;
        }
        if (c->loss.exhausted || c->loss.frontier >= trial / 2) {
            *precision = expected_precision(c, length);
        } else {
            c->loss = (sew_loss){.exponent = 1};
        }
    }
    return SEW_OK;
}

/* The bits that a ball without zero lacks, as a whole and in each part that is not zero. */
static double lacking_bits(const climb *c, const acb_t value, slong order) {
    slong accuracy = acb_rel_accuracy_bits(value);
    for (int part = 0; part < 2 && accuracy >= c->batch->bits; part++) {
        arb_srcptr x = part ? acb_imagref(value) : acb_realref(value);
        accuracy = arb_contains_zero(x) ? accuracy : FLINT_MIN(accuracy, arb_rel_accuracy_bits(x));
    }
    return (double)c->batch->bits + sew_whole_bits(c->batch, value, order) - (double)accuracy;
}

static bool is_negligible(const climb *c, const acb_t value) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, value);
    mag_mul_2exp_si(size, size, sew_queue_margin(c->queue) + 2 * c->spread);
    bool negligible = c->scale && mag_cmp(size, c->scale) < 0;
    mag_clear(size);
    return negligible;
}

/* The precision that should settle an order, or 0 if none is expected to. */
static double wanted_precision(const climb *c, const acb_t value, slong order) {
    double precision = (double)c->precision;
    if (!acb_is_finite(value)) {
        return fmax(2 * precision, c->loss.exhausted ? expected_precision(c, order) : 0);
    }
    if (!acb_contains_zero(value)) {
        double lacking = lacking_bits(c, value, order);
        return lacking > 0 ? precision + 1.02 * lacking + GUARD_BITS : 0;
    }
    bool near = c->loss.frontier >= order - FLINT_MAX(2, order / 8);
    double expected = expected_precision(c, FLINT_MIN(order, near ? c->loss.frontier : order));
    if (c->loss.exhausted && order > c->loss.frontier) {
        expected = expected_precision(c, order);
    }
    return (near || c->loss.exhausted) && expected > precision + GUARD_BITS ? expected : 0;
}

/* Where a stuck order is given up. With no accurate term nearby to tell the loss, it allows for
 * coefficients that fall like 1 / order! under terms that do not. */
static double last_precision(const climb *c, const acb_t value, slong order) {
    bool blind = acb_contains_zero(value) && c->loss.frontier < order - FLINT_MAX(2, order / 8);
    double factorial_bits = (double)order * log2((double)order + 2);
    /* A derivative that is shown as zero should come with a small radius, where that is cheap. */
    double extra = blind && !c->scale       ? factorial_bits
                   : c->batch->coefficients ? 0
                                            : fmin(factorial_bits, MAX_ZERO_BITS);
    return (double)(c->stuck_at + sew_queue_margin(c->queue) + 2 * c->spread) + extra;
}

/* Offers the last run to the judge, and sets `*next` to the precision for the next. */
static sew_status review(double *next, climb *c) {
    sew_queue *queue = c->queue;
    double wanted = 0, deepest = 0;
    acb_t value;
    acb_init(value);
    sew_status status = SEW_OK;
    for (size_t k = 0; k < queue->count && status == SEW_OK; k++) {
        sew_queued *item = &queue->items[k];
        acb_poly_get_coeff_acb(value, c->series, item->order);
        double precision = wanted_precision(c, value, item->order);
        double limit = last_precision(c, value, item->order);
        item->stuck = precision == 0;
        bool deep = (double)c->precision >= floor(limit) || is_negligible(c, value);
        sew_queue_offer(queue, item, value, item->stuck && c->stuck_at > 0 && deep, c->precision);
        if (!item->settled) {
            wanted = fmax(wanted, precision);
            deepest = fmax(deepest, limit + (double)(c->stuck_at ? 0 : c->precision));
        }
        if (k % 64 == 63) {
            status = sew_limits_check(c->limits, "the rounding", (double)k / (double)queue->count,
                                      c->error);
        }
    }
    acb_clear(value);
    sew_queue_sweep(queue);
    if (status == SEW_OK && wanted == 0 && queue->count > 0 && c->stuck_at == 0) {
        c->stuck_at = c->precision;
        slong length = queue->items[queue->count - 1].order + 1;
        double height = (double)length * log2((double)length + 1);
        if (sew_series_cost(c->batch->problem, length, (slong)height + 1) <=
            COST_DOUBT * c->seconds) {
            status = sew_queue_offer_exact(queue, c->limits, c->error);
            sew_queue_sweep(queue);
        }
    }
    *next = wanted > 0 ? wanted : fmin(deepest, 8 * (double)c->precision + 1024);
    return status;
}

sew_status sew_series_climb(sew_queue *queue, const mag_t scale, double seconds,
                            const sew_limits *limits, sew_error *error) {
    if (queue->count == 0) {
        return SEW_OK;
    }
    climb c = {queue, queue->batch, scale, seconds, limits, error, .loss = {.exponent = 1}};
    acb_poly_init(c.series);
    double precision;
    sew_status status =
        choose_first_precision(&precision, &c, queue->items[queue->count - 1].order + 1);
    for (int round = 0, blind = 0; status == SEW_OK && queue->count > 0; round++) {
        long top = queue->items[queue->count - 1].order;
        status = run(&c, top + 1, precision);
        bool finite = top >= c.series->length || acb_is_finite(c.series->coeffs + top);
        if (status == SEW_OK && !finite && ++blind > MAX_BLIND_ROUNDS && !c.loss.exhausted) {
            status = SEW_FAIL(error, SEW_UNDECIDED, "precision",
                              "the series has no finite enclosure at %ld bits; try --method cauchy",
                              (long)c.precision);
        }
        if (status == SEW_OK) {
            status = review(&precision, &c);
        }
        /* Forecasts that keep falling short give way to steady growth. */
        precision = fmax(precision, (double)c.precision * (round < 2 ? 1 : 1.5) + GUARD_BITS);
    }
    acb_poly_clear(c.series);
    return status;
}

typedef struct {
    acb_ptr coefficient;
    slong bits;
} single;

static bool take_if_accurate(size_t index, const sew_enclosure *value, void *data) {
    (void)index;
    const single *s = data;
    acb_set_arb_arb(s->coefficient, &value->re.ball, &value->im.ball);
    return acb_rel_accuracy_bits(s->coefficient) >= s->bits;
}

sew_status sew_series_coefficient_within(acb_t coefficient, const sew_problem *problem, long order,
                                         const mag_t scale, double seconds,
                                         const sew_limits *limits, sew_error *error, slong bits) {
    single s = {coefficient, FLINT_MAX(bits, 8)};
    sew_batch batch = {problem, &order,           1, true, SEW_METHOD_SERIES, s.bits,
                       false,   take_if_accurate, &s};
    sew_queue queue;
    sew_status status = sew_queue_init(&queue, &batch, error);
    if (status == SEW_OK) {
        status = sew_series_climb(&queue, scale, seconds, limits, error);
    }
    sew_queue_clear(&queue);
    return status;
}

sew_status sew_series_coefficient(acb_t coefficient, const sew_problem *problem, long order,
                                  const mag_t scale, const sew_limits *limits, sew_error *error,
                                  slong bits) {
    return sew_series_coefficient_within(coefficient, problem, order, scale, INFINITY, limits,
                                         error, bits);
}
