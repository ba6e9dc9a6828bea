#include "src/quadrature/panel.h"

#include <stdlib.h>

#include "src/base/status.h"

/* In double-double, so that neighbouring panels join exactly and w^(-n-1) loses nothing. */
static sew_term term_at(const sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                        sew_dd x) {
    sew_cdd start = sew_cdd_from(panel->edge.from);
    sew_cdd span = sew_cdd_sub(sew_cdd_from(panel->edge.to), start);
    sew_dd middle = sew_dd_scale(sew_dd_sum(panel->place.to, panel->place.from), 0.5);
    sew_dd half = sew_dd_scale(sew_dd_sum(panel->place.to, -panel->place.from), 0.5);
    sew_cdd w = sew_cdd_add(start, sew_cdd_mul_dd(span, sew_dd_add(middle, sew_dd_mul(half, x))));
    return sew_integrand(integral, domain, w, sew_cdd_mul_dd(span, half));
}

static sew_status sample(sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                         const sew_rules *rules, int degree, sew_error *error) {
    sew_term *terms = realloc(panel->terms, ((size_t)degree + 1) * sizeof *terms);
    if (!terms) {
        return sew_out_of_memory(error);
    }
    panel->terms = terms;
    bool nested = panel->place.nodes > 0;
    for (int k = degree; nested && k > 0; k -= 2) {
        terms[k] = terms[k / 2];
    }
    for (int k = nested; k <= degree; k += 1 + nested) {
        terms[k] = term_at(panel, integral, domain, sew_rule_node(rules, degree, k));
        if (terms[k].error == INFINITY) {
            return sew_integrand_failed(sew_curve_at(&panel->edge, panel->place.from), error);
        }
    }
    panel->place.nodes = degree + 1;
    return SEW_OK;
}

/* The nodes have seen the integrand's shape, and the weight that the profile found. */
static bool is_resolved(const sew_work_panel *panel, int degree) {
    const sew_rule_sum *sum = &panel->sum;
    return degree >= 8 && sum->tail <= 2e-3 * sum->weight + sum->noise &&
           panel->expected <= 4 * sew_weight_seen(sum->weight, sum->noise);
}

/* Where a band would hide: at the peak of the integrand, and at that of w^(-n-1). */
static void suspect_nodes(int nodes[2], const sew_work_panel *panel, int degree) {
    nodes[0] = 0;
    for (int k = 1; k < degree; k++) {
        if (sew_modulus(panel->terms[k].value) > sew_modulus(panel->terms[nodes[0]].value)) {
            nodes[0] = k;
        }
    }
    double t = sew_nearest_fraction(panel->edge.from, panel->edge.to, 0);
    double x = 2 * (t - panel->place.from) / (panel->place.to - panel->place.from) - 1;
    nodes[1] = (int)(degree * (fabs(x) < 1 ? acos(-x) / M_PI : 0.55));
}

void sew_panel_cross_check(sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                           const sew_rules *rules) {
    static const double offsets[2] = {0.381966, 0.707107};
    int degree = (int)panel->place.nodes - 1;
    int nodes[2];
    suspect_nodes(nodes, panel, degree);
    if (panel->cursor) {
        sew_domain_follow_from(domain, panel->cursor);
    }
    for (int k = 0; k < 2; k++) {
        double x = -cos(M_PI * (nodes[k] + offsets[k]) / degree);
        sew_term term = term_at(panel, integral, domain, sew_dd_from(x));
        sew_term guess = sew_rule_interpolate(rules, panel->terms, degree, x);
        double miss = sew_modulus(term.value - guess.value) - term.error - guess.error;
        if (miss > 8 * panel->truncation) {
            panel->truncation =
                8 * miss + (miss > 1e-3 * panel->sum.weight ? 3 * panel->expected : 0);
            panel->promise = 0;
        }
    }
}

sew_status sew_panel_refine(sew_work_panel *panel, sew_integral *integral, sew_domain *domain,
                            sew_rules *rules, int degree, double tolerance, sew_error *error) {
    if (panel->cursor) {
        sew_domain_follow_from(domain, panel->cursor);
    }
    sew_status status = sample(panel, integral, domain, rules, degree, error);
    if (status != SEW_OK) {
        return status;
    }
    double tail_before = panel->sum.tail;
    panel->sum = sew_rule_apply(rules, panel->terms, degree);
    double tail = panel->sum.tail;
    double earlier = sew_rule_coefficients(rules, panel->terms, degree, degree - degree / 4);
    panel->promise = tail < earlier ? tail * pow(tail / earlier, 4) : tail;
    if (!is_resolved(panel, degree)) {
        panel->truncation = panel->sum.weight + 2 * fmax(panel->expected, panel->sum.weight);
        panel->converged = panel->truncation <= tolerance;
        return SEW_OK;
    }
    /* A callback may be noisier than it declares, and more nodes will not mend that. */
    bool stalled = !sew_problem_has_formula(domain->problem) && degree >= 64 &&
                   tail < 1e-9 * panel->sum.weight && tail > tail_before / 3 && tail > earlier / 3;
    panel->truncation = (stalled ? 16 : 4) * tail;
    double allowed = stalled ? 16 * panel->truncation : 2 * (tolerance + panel->sum.noise);
    if (panel->truncation <= allowed) {
        sew_panel_cross_check(panel, integral, domain, rules);
    }
    panel->converged = panel->truncation <= allowed;
    return SEW_OK;
}
