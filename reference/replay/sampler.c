#include "reference/replay/sampler.h"

#include <math.h>
#include <stdlib.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_dft.h>
#else
#include <acb_dft.h>
#endif

#include "reference/ball/convert.h"
#include "src/base/array.h"
#include "src/base/status.h"

enum { GUARD_BITS = 64, NOISE_BITS = 28, MAX_SHARPENING = 16 };

static const char STEP[] = "the replay";

sew_status sew_sampler_init(sew_sampler *sampler, const sew_proof *proof, const sew_result *result,
                            const sew_limits *limits, sew_error *error, slong bits) {
    *sampler =
        (sew_sampler){.proof = proof, .order = result->order, .limits = limits, .error = error};
    sampler->precision = sampler->value_precision = bits + GUARD_BITS;
    sew_status status = sew_ball_evaluator_new(&sampler->evaluator, proof->problem, error);
    if (status != SEW_OK) {
        return status;
    }
    sampler->sheets = sew_ball_sheets_new(sampler->evaluator, NULL);
    if (!sampler->sheets) {
        sew_ball_evaluator_free(sampler->evaluator);
        return sew_out_of_memory(error);
    }
    acb_t weight;
    acb_init(weight);
    sew_ball_from_scaled(weight, result->weight);
    mag_init(sampler->scale);
    acb_get_mag(sampler->scale, weight);
    mag_div_ui(sampler->scale, sampler->scale, 6); /* about 2 pi */
    acb_clear(weight);
    mag_init(sampler->noise);
    mag_mul_2exp_si(sampler->noise, sampler->scale, -bits - NOISE_BITS);
    return SEW_OK;
}

void sew_sampler_clear(sew_sampler *sampler) {
    for (size_t k = 0; k < sampler->rule_count; k++) {
        _arb_vec_clear(sampler->rules[k].nodes, sampler->rules[k].size);
        _arb_vec_clear(sampler->rules[k].weights, sampler->rules[k].size);
    }
    free(sampler->rules);
    free(sampler->sheets);
    sew_ball_evaluator_free(sampler->evaluator);
    mag_clear(sampler->scale);
    mag_clear(sampler->noise);
}

/* The weights are the Fourier transform of the moments 1 / (1 - 4 j^2) of the even Chebyshev
 * polynomials, and the nodes are sin^2(pi k / 2 steps). */
static void build_rule(sew_ball_rule *rule, long size, slong precision) {
    *rule = (sew_ball_rule){size, _arb_vec_init(size), _arb_vec_init(size)};
    slong steps = FLINT_MAX(size - 1, 1);
    acb_ptr moments = _acb_vec_init(2 * steps);
    acb_ptr transform = moments + steps;
    for (slong j = 0; j < steps; j++) {
        slong degree = 2 * FLINT_MIN(j, steps - j);
        acb_set_si(moments + j, 1 - degree * degree);
        acb_inv(moments + j, moments + j, precision);
    }
    acb_dft(transform, moments, steps, precision);
    fmpq_t angle;
    fmpq_init(angle);
    for (slong k = 0; k <= steps; k++) {
        arb_div_si(rule->weights + k, acb_realref(transform + k % steps),
                   k % steps == 0 ? 2 * steps : steps, precision);
        fmpq_set_si(angle, k, 2 * steps);
        arb_sin_pi_fmpq(rule->nodes + k, angle, precision);
        arb_sqr(rule->nodes + k, rule->nodes + k, precision);
    }
    fmpq_clear(angle);
    _acb_vec_clear(moments, 2 * steps);
}

static sew_status find_rule(const sew_ball_rule **rule, sew_sampler *sampler, long size) {
    for (size_t k = 0; k < sampler->rule_count; k++) {
        if (sampler->rules[k].size == size) {
            *rule = &sampler->rules[k];
            return SEW_OK;
        }
    }
    double bytes = 16 * (double)size * ((double)sampler->precision / 4 + 100);
    sew_status status = sew_limits_reserve(sampler->limits, STEP, bytes, sampler->error);
    if (status != SEW_OK) {
        return status;
    }
    if (!SEW_RESERVE(sampler->rules, sampler->rule_capacity, sampler->rule_count + 1)) {
        return sew_out_of_memory(sampler->error);
    }
    *rule = &sampler->rules[sampler->rule_count];
    build_rule(&sampler->rules[sampler->rule_count++], size, sampler->precision);
    return SEW_OK;
}

static const sew_track *find_track(const sew_proof *proof, const sew_panel *panel) {
    const sew_contour *contour = &proof->contour;
    if (contour->radius > 0) {
        return proof->tracks;
    }
    if (panel->loop >= contour->loop_count || panel->edge >= contour->loops[panel->loop].count) {
        return NULL;
    }
    size_t index = panel->edge;
    for (size_t k = 0; k < panel->loop; k++) {
        index += contour->loops[k].count;
    }
    return &proof->tracks[index];
}

/* Sets t to the node, and `weight` to its weight for an integral over t. */
static void place_node(arb_t t, arb_t weight, const sew_panel *panel, const sew_ball_rule *rule,
                       long k, slong precision) {
    if (!rule) {
        arb_set_si(t, (k % panel->nodes + panel->nodes) % panel->nodes);
        arb_div_si(t, t, panel->nodes, precision);
        arb_set_si(weight, panel->nodes);
        arb_inv(weight, weight, precision);
        return;
    }
    arb_set_d(t, panel->from);
    arb_set_d(weight, panel->to);
    arb_sub(weight, weight, t, ARF_PREC_EXACT);
    /* The fractions are doubles, so their own bits come on top. */
    arb_addmul(t, weight, rule->nodes + k, precision + GUARD_BITS);
    arb_mul(weight, weight, rule->weights + k, precision);
}

static bool is_sharp(const sew_sample *sample, const mag_t noise) {
    mag_t radius, size;
    mag_init(radius);
    mag_init(size);
    mag_add(radius, arb_radref(acb_realref(sample->value)), arb_radref(acb_imagref(sample->value)));
    acb_get_mag(size, sample->factor);
    mag_mul(radius, radius, size);
    bool sharp = acb_is_finite(sample->value) && mag_cmp(radius, noise) <= 0;
    mag_clear(radius);
    mag_clear(size);
    return sharp;
}

/* On entry the sample's factor is the node's weight. */
static void take_sample(sew_sample *sample, sew_sampler *sampler, const sew_track *track, acb_t t) {
    slong precision = sampler->precision;
    acb_t part;
    acb_init(part);
    /* Any fixed point serves as the node, and one with a radius would hide a cancellation. */
    acb_get_mid(t, t);
    sew_path_velocity(part, &track->path, t, precision);
    acb_mul(sample->factor, sample->factor, part, precision);
    sew_path_point(sample->w, &track->path, t, precision);
    acb_pow_ui(part, sample->w, (ulong)sampler->order + 1, precision);
    acb_div(sample->factor, sample->factor, part, precision);
    acb_const_pi(part, precision);
    acb_mul_2exp_si(part, part, 1);
    acb_mul_onei(part, part);
    acb_div(sample->factor, sample->factor, part, precision);
    const sew_sheet *sheets = sew_track_sheets(track, arb_midref(acb_realref(t)));
    for (;; sampler->value_precision *= 2) {
        sew_path_point(sample->w, &track->path, t, sampler->value_precision);
        sew_ball_evaluate(sample->value, sampler->sheets, sampler->evaluator, sheets, sample->w,
                          sampler->value_precision);
        if (is_sharp(sample, sampler->noise) ||
            sampler->value_precision >= MAX_SHARPENING * precision) {
            break;
        }
    }
    sampler->evaluations++;
    acb_clear(part);
}

static bool is_trapezoidal(const sew_sampler *sampler, const sew_rule *rule) {
    return sampler->proof->contour.radius > 0 && !rule->arcs;
}

static bool is_valid(const sew_panel *panel, bool trapezoidal) {
    double reach = trapezoidal ? 2 * (double)panel->nodes : 1;
    double least = trapezoidal ? -reach : 0;
    return panel->nodes >= (trapezoidal ? 1 : 2) && panel->nodes < (1L << 40) &&
           least <= panel->from && panel->from <= panel->to && panel->to <= reach;
}

static sew_status run_panel(sew_sample *sample, sew_sampler *sampler, const sew_rule *rule,
                            sew_sample_visitor visit, void *data) {
    const sew_panel *panel = &rule->panels[sample->panel];
    const sew_track *track = find_track(sampler->proof, panel);
    bool trapezoidal = is_trapezoidal(sampler, rule);
    if (!track || !is_valid(panel, trapezoidal)) {
        return SEW_FAIL(sampler->error, SEW_BAD_INPUT, "panel",
                        "panel %zu of the quadrature does not lie on the contour", sample->panel);
    }
    const sew_ball_rule *nodes = NULL;
    sew_status status = trapezoidal ? SEW_OK : find_rule(&nodes, sampler, panel->nodes);
    long last = trapezoidal ? lround(panel->to) : panel->nodes - 1;
    acb_t t;
    acb_init(t);
    for (long k = trapezoidal ? lround(panel->from) : 0; k <= last && status == SEW_OK; k++) {
        sample->index = k;
        acb_zero(sample->factor);
        place_node(acb_realref(t), acb_realref(sample->factor), panel, nodes, k,
                   sampler->precision);
        take_sample(sample, sampler, track, t);
        visit(data, sample);
        status = sew_limits_check(sampler->limits, STEP, -1, sampler->error);
    }
    acb_clear(t);
    return status;
}

sew_status sew_sampler_run(sew_sampler *sampler, const sew_rule *rule, sew_sample_visitor visit,
                           void *data) {
    sew_sample sample = {.evaluator = sampler->evaluator, .sheets = sampler->sheets};
    acb_init(sample.w);
    acb_init(sample.factor);
    acb_init(sample.value);
    sew_status status = SEW_OK;
    for (; sample.panel < rule->count && status == SEW_OK; sample.panel++) {
        status = run_panel(&sample, sampler, rule, visit, data);
    }
    acb_clear(sample.w);
    acb_clear(sample.factor);
    acb_clear(sample.value);
    return status;
}

typedef struct {
    acb_ptr sum;
    slong precision;
} running_sum;

static void add_term(void *data, const sew_sample *sample) {
    running_sum *running = data;
    acb_addmul(running->sum, sample->factor, sample->value, running->precision);
}

sew_status sew_sampler_sum(acb_t sum, sew_sampler *sampler, const sew_rule *rule) {
    acb_zero(sum);
    running_sum running = {sum, sampler->precision};
    return sew_sampler_run(sampler, rule, add_term, &running);
}
