/* The trapezoidal rule on a circle, without the nodes that are too light to count. */
#include <stdlib.h>

#include "src/base/status.h"
#include "src/quadrature/integrand.h"

enum { MOST_EVALUATIONS = 1 << 19 };

typedef struct {
    sew_integral *integral;
    sew_domain *domain;
    double radius;
    sew_profile profile;
    sew_error *error;
} circle_rule;

/* Sums over nodes, not yet divided by their number. */
typedef struct {
    sew_cdd value;
    double complex rounding;
    double weight, noise;
} node_sum;

/* Adds the nodes at the angles 2 pi (k + shift / SHIFTS) / count, for all k or the odd ones. */
static sew_status add_nodes(node_sum *sum, circle_rule *rule, int64_t count, bool odd_only,
                            int64_t shift) {
    enum { SHIFTS = 10007 };
    sew_cdd turn = sew_cdd_mul_d(sew_cdd_unit_root(shift, SHIFTS * count), rule->radius);
    sew_dd two_pi = sew_dd_scale(sew_dd_pi(), 2);
    for (size_t j = 0; j < rule->profile.count; j++) {
        sew_span span = rule->profile.spans[j];
        double offset = (double)shift / SHIFTS;
        int64_t first = llrint(ceil(span.from * (double)count - offset)) | odd_only;
        for (int64_t k = first; (double)k < span.to * (double)count - offset; k += 1 + odd_only) {
            sew_cdd w = sew_cdd_mul(turn, sew_cdd_unit_root(k, count));
            sew_term term = sew_integrand(rule->integral, rule->domain, w,
                                          sew_cdd_mul_i(sew_cdd_mul_dd(w, two_pi)));
            if (term.error == INFINITY) {
                return sew_integrand_failed(sew_cdd_value(w), rule->error);
            }
            sum->value = sew_cdd_add(sum->value, sew_cdd_from(term.value));
            sum->rounding += term.rounding;
            sum->weight += sew_modulus(term.value);
            sum->noise += term.error;
            if (k % 256 < 2 && sew_limits_check(rule->domain->limits, "the quadrature", -1,
                                                rule->error) != SEW_OK) {
                return SEW_UNDECIDED;
            }
        }
    }
    return SEW_OK;
}

static double difference(node_sum a, int64_t count_a, node_sum b, int64_t count_b) {
    return sew_cdd_abs(sew_cdd_sub(sew_cdd_scale(a.value, 1 / (double)count_a),
                                   sew_cdd_scale(b.value, 1 / (double)count_b)));
}

static double covered_share(const sew_profile *profile) {
    double share = 0;
    for (size_t k = 0; k < profile->count; k++) {
        share += profile->spans[k].to - profile->spans[k].from;
    }
    return share;
}

static bool saw_the_peaks(const circle_rule *rule, node_sum sum, int64_t count) {
    return sew_integral_scaled(rule->integral, rule->profile.weight) <
           2 * sew_weight_seen(sum.weight, sum.noise) / (double)count;
}

static bool record(circle_rule *rule, node_sum sum, int64_t count, double doubt) {
    sew_integral *integral = rule->integral;
    double share = 1 / (double)count;
    double expected = sew_integral_scaled(integral, rule->profile.weight);
    bool resolved = doubt < 1e-3 * sum.weight * share + 2 * sum.noise * share &&
                    saw_the_peaks(rule, sum, count);
    integral->value = sew_cdd_scale(sum.value, share);
    integral->rounding = sum.rounding * share;
    integral->weight = resolved ? sum.weight * share : expected;
    integral->error = sum.noise * share + 4 * sew_integral_scaled(integral, rule->profile.dropped) +
                      (resolved ? 4 * doubt : sew_cdd_abs(integral->value) + 2 * expected);
    for (size_t k = 0; k < rule->profile.count; k++) {
        sew_span span = rule->profile.spans[k];
        sew_panel panel = {0, 0, ceil(span.from * (double)count), ceil(span.to * (double)count) - 1,
                           (long)count};
        if (panel.to >= panel.from && !sew_integral_add_panel(integral, panel)) {
            return false;
        }
    }
    return true;
}

/* Two nested rules can share an alias, as they do for z^3 + z^67. A rule turned by an odd angle
 * cannot, so it has the last word. */
static sew_status converge(circle_rule *rule, long budget, double first_nodes) {
    enum { GOLDEN_SHIFT = 6185 };
    double share = fmax(covered_share(&rule->profile), 1e-12);
    int64_t count = INT64_C(1) << (int)ceil(log2(first_nodes / share));
    sew_domain_allow(rule->domain, SEW_QUADRATURE_EFFORT / 3, 1e4);
    node_sum sum = {0};
    double doubt = INFINITY;
    sew_status status = add_nodes(&sum, rule, count, false, 0);
    while (status == SEW_OK) {
        node_sum coarse = sum;
        status = add_nodes(&sum, rule, 2 * count, true, 0);
        doubt = difference(sum, 2 * count, coarse, count);
        double tolerance = SEW_QUADRATURE_TOLERANCE + sum.noise / (double)count;
        bool last = 3 * share * (double)count > (double)budget || count >> 44 ||
                    sew_domain_is_spent(rule->domain);
        if (status == SEW_OK && (doubt <= tolerance || last)) {
            node_sum turned = {0};
            long evaluations = rule->integral->evaluations;
            status = add_nodes(&turned, rule, count, false, GOLDEN_SHIFT);
            doubt = fmax(doubt, difference(sum, 2 * count, turned, count));
            /* A budget is about the nodes of the rule itself. */
            rule->integral->evaluations = last ? evaluations : rule->integral->evaluations;
        }
        count *= 2;
        if (last || (doubt <= tolerance && saw_the_peaks(rule, sum, count))) {
            break;
        }
    }
    return status == SEW_OK && !record(rule, sum, count, doubt) ? sew_out_of_memory(rule->error)
                                                                : status;
}

sew_status sew_integrate_circle(sew_integral *integral, sew_domain *domain, double radius,
                                long max_nodes, sew_error *error) {
    circle_rule rule = {integral, domain, radius, {0}, error};
    double log_weight = sew_weigh_circle(domain, radius);
    *integral = (sew_integral){0};
    sew_status status = sew_integral_start(integral, log_weight, error);
    if (status == SEW_OK &&
        !sew_profile_path(&rule.profile, domain, sew_spiral(radius, radius, 2 * M_PI),
                          log_weight - SEW_LOG_NEGLIGIBLE)) {
        status = sew_out_of_memory(error);
    }
    if (status == SEW_OK) {
        status = sew_integral_start(integral, rule.profile.weight, error);
    }
    if (status == SEW_OK) {
        status =
            max_nodes > 0 ? converge(&rule, max_nodes, 1) : converge(&rule, MOST_EVALUATIONS, 12);
    }
    free(rule.profile.spans);
    return status;
}
