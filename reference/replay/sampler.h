/* The nodes of a quadrature rule along a proved contour, with their terms in ball arithmetic. */
#ifndef SEW_REPLAY_SAMPLER_H
#define SEW_REPLAY_SAMPLER_H

#include "reference/holomorphy/proof.h"

/* Panels as in sew_result. With `arcs`, those on a circle are Clenshaw-Curtis panels too, between
 * fractions of a turn. */
typedef struct {
    sew_panel *panels;
    size_t count;
    bool arcs;
} sew_rule;

/* The Taylor coefficient is about the sum of factor * value over the nodes. The evaluator still
 * holds the formula's nodes as they were here, on `sheets`. */
typedef struct {
    size_t panel;
    long index;
    acb_t w, factor, value;
    sew_ball_evaluator *evaluator;
    const sew_sheet *sheets;
} sew_sample;

typedef void (*sew_sample_visitor)(void *data, const sew_sample *sample);

/* Nodes and weights of the Clenshaw-Curtis rule on [0, 1]. */
typedef struct {
    long size;
    arb_ptr nodes, weights;
} sew_ball_rule;

typedef struct {
    const sew_proof *proof;
    long order;
    slong precision, value_precision;
    mag_t scale; /* about the sum of the terms' moduli; it steers, and proves nothing */
    mag_t noise; /* a term's radius is to stay below this */
    sew_ball_evaluator *evaluator;
    sew_sheet *sheets;
    sew_ball_rule *rules;
    size_t rule_count, rule_capacity;
    long evaluations;
    const sew_limits *limits;
    sew_error *error;
} sew_sampler;

/* The terms will be good to well over `bits` bits of the result's weight. */
sew_status sew_sampler_init(sew_sampler *sampler, const sew_proof *proof, const sew_result *result,
                            const sew_limits *limits, sew_error *error, slong bits);
void sew_sampler_clear(sew_sampler *sampler);

/* Visits every node. A panel that is not on the contour is SEW_BAD_INPUT. */
sew_status sew_sampler_run(sew_sampler *sampler, const sew_rule *rule, sew_sample_visitor visit,
                           void *data);

/* The rule's sum in exact arithmetic. */
sew_status sew_sampler_sum(acb_t sum, sew_sampler *sampler, const sew_rule *rule);

/* Cuts the whole contour into panels, at the ends of those of `seed` and further, until their
 * truncation errors seem to add up to less than `tolerance`. Free the panels. */
sew_status sew_rule_refine(sew_rule *fine, sew_sampler *sampler, const sew_rule *seed,
                           const mag_t tolerance);

#endif
