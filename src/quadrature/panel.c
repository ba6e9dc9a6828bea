#include "src/quadrature/panel.h"

#include <float.h>
#include <stdlib.h>

#include "src/base/status.h"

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
    /* In double-double, so that neighbouring panels join exactly and w^(-n-1) loses nothing. */
    sew_cdd start = sew_cdd_from(panel->edge.from);
    sew_cdd span = sew_cdd_sub(sew_cdd_from(panel->edge.to), start);
    sew_dd middle = sew_dd_scale(sew_dd_sum(panel->place.to, panel->place.from), 0.5);
    sew_dd half = sew_dd_scale(sew_dd_sum(panel->place.to, -panel->place.from), 0.5);
    sew_cdd dw = sew_cdd_mul_dd(span, half);
    for (int k = nested; k <= degree; k += 1 + nested) {
        sew_dd t = sew_dd_add(middle, sew_dd_mul(half, sew_rule_node(rules, degree, k)));
        sew_cdd w = sew_cdd_add(start, sew_cdd_mul_dd(span, t));
        terms[k] = sew_integrand(integral, domain, w, dw);
        if (terms[k].error == INFINITY) {
            return sew_integrand_failed(sew_cdd_value(w), error);
        }
    }
    panel->place.nodes = degree + 1;
    return SEW_OK;
}

/* The nodes have seen the integrand's shape, and the weight that the profile found. */
static bool is_resolved(const sew_work_panel *panel, int degree) {
    const sew_rule_sum *sum = &panel->sum;
    return degree >= 8 && sum->tail <= 2e-3 * sum->weight + sum->noise &&
           panel->expected <= 4 * (sum->weight + sum->noise / (8 * DBL_EPSILON));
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
    panel->converged = stalled || 2 * tail <= tolerance + panel->sum.noise;
    return SEW_OK;
}
