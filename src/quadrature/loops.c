/* Section 3.5: the edges that matter are cut into panels, and the worst panel is refined until all
 * have converged. */
#include <stdlib.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "src/contour/audit.h"
#include "src/contour/polygon.h"
#include "src/quadrature/panel.h"

enum { FIRST_DEGREE = 16, SPARE_EVALUATIONS = 300000 };
/* Panels shrink by this factor towards a singularity. */
static const double GRADING = 1.0 / 7;

typedef struct {
    sew_integral *integral;
    sew_domain *domain;
    const sew_contour *contour;
    bool mirrored;       /* only the upper half of the first loop is integrated */
    sew_cursor *cursors; /* by edge, loop after loop; NULL unless the contour strays */
    size_t cursor_count;
    double log_weight;
    sew_work_panel *panels;
    size_t count, capacity;
    int first_degree; /* of a new panel */
    sew_rules rules;
    sew_error *error;
} quadrature;

static size_t edges_used(const quadrature *q, size_t loop) {
    return q->contour->loops[loop].count / (q->mirrored && loop == 0 ? 2 : 1);
}

static double multiplicity(const quadrature *q, size_t loop) {
    return q->mirrored && loop == 0 ? 2 : 1;
}

static sew_status place_cursors(quadrature *q) {
    size_t edges = 0;
    for (size_t k = 0; k < q->contour->loop_count; k++) {
        edges += edges_used(q, k);
    }
    q->cursors = calloc(edges + 1, sizeof *q->cursors);
    for (size_t k = 0; k < q->contour->loop_count; k++) {
        const sew_loop *loop = &q->contour->loops[k];
        for (size_t j = 0; j < edges_used(q, k); j++) {
            if (!q->cursors ||
                !sew_cursor_init(q->cursors + q->cursor_count, &q->domain->evaluator)) {
                return sew_out_of_memory(q->error);
            }
            sew_cursor *cursor = &q->cursors[q->cursor_count++];
            if (j > 0) {
                sew_cursor_copy(cursor, cursor - 1, &q->domain->evaluator);
                sew_tracer_reset(&q->domain->steering, SPARE_EVALUATIONS);
            }
            if (j == 0 ? !sew_loop_enter(cursor, q->domain, loop)
                       : !sew_tracer_follow(cursor, &q->domain->steering,
                                            sew_loop_edge(loop, j - 1))) {
                return sew_integrand_failed(cursor->w, q->error);
            }
        }
    }
    return SEW_OK;
}

static sew_curve stretch_of(const sew_work_panel *panel) {
    return sew_segment(sew_curve_at(&panel->edge, panel->place.from),
                       sew_curve_at(&panel->edge, panel->place.to));
}

static double log_weight_of(quadrature *q, const sew_work_panel *panel, double floor) {
    sew_curve path = stretch_of(panel);
    if (panel->cursor) {
        sew_domain_follow_from(q->domain, panel->cursor);
    }
    double ends[2] = {sew_density(q->domain, path.from), sew_density(q->domain, path.to)};
    return sew_weigh(q->domain, path, ends, floor).weight;
}

/* The fraction at which to split a panel that a singularity is too close to, or 0. */
static double split_for_singularity(const quadrature *q, const sew_work_panel *panel) {
    sew_curve path = stretch_of(panel);
    double least = 0.7 * GRADING * GRADING * sew_modulus(path.to - path.from);
    double fraction = 0;
    for (size_t k = 0; k < q->domain->obstacles.count; k++) {
        const sew_obstacle *obstacle = &q->domain->obstacles.items[k];
        double distance = sew_segment_distance(path.from, path.to, obstacle->position);
        if (obstacle->kind != SEW_MARK_REMOVABLE && distance < least) {
            least = distance;
            fraction = sew_nearest_fraction(path.from, path.to, obstacle->position);
            fraction = fmax(GRADING, fmin(fraction, 1 - GRADING));
        }
    }
    return fraction;
}

static sew_status add_halves(quadrature *q, sew_work_panel panel, double fraction);

static sew_status add_panel(quadrature *q, sew_work_panel panel) {
    double log_weight = log_weight_of(q, &panel, q->log_weight - SEW_LOG_NEGLIGIBLE);
    double fraction = log_weight > q->log_weight - 4 ? split_for_singularity(q, &panel) : 0;
    if (fraction > 0 && q->first_degree == FIRST_DEGREE &&
        panel.place.to - panel.place.from > 1e-13) {
        return add_halves(q, panel, fraction);
    }
    if (!SEW_RESERVE(q->panels, q->capacity, q->count + 1)) {
        return sew_out_of_memory(q->error);
    }
    panel.expected = log_weight < INFINITY ? sew_integral_scaled(q->integral, log_weight) : 0;
    q->panels[q->count++] = panel;
    return sew_panel_refine(&q->panels[q->count - 1], q->integral, q->domain, &q->rules,
                            q->first_degree, SEW_QUADRATURE_TOLERANCE, q->error);
}

static sew_status add_halves(quadrature *q, sew_work_panel panel, double fraction) {
    sew_work_panel first = {.place = panel.place, .edge = panel.edge, .cursor = panel.cursor};
    first.place.nodes = 0;
    sew_work_panel second = first;
    first.place.to = second.place.from =
        panel.place.from + fraction * (panel.place.to - panel.place.from);
    sew_status status = add_panel(q, first);
    return status == SEW_OK ? add_panel(q, second) : status;
}

static sew_status add_edge(quadrature *q, sew_work_panel whole, sew_profile *profile) {
    if (whole.cursor) {
        sew_domain_follow_from(q->domain, whole.cursor);
    }
    if (!sew_profile_path(profile, q->domain, whole.edge, q->log_weight - SEW_LOG_NEGLIGIBLE)) {
        return sew_out_of_memory(q->error);
    }
    if (profile->weight == INFINITY) {
        return sew_integrand_failed(whole.edge.from, q->error);
    }
    q->integral->error +=
        4 * multiplicity(q, whole.place.loop) * sew_integral_scaled(q->integral, profile->dropped);
    sew_status status = sew_limits_check(q->domain->limits, "the quadrature", -1, q->error);
    for (size_t k = 0; status == SEW_OK && k < profile->count; k++) {
        whole.place.from = profile->spans[k].from;
        whole.place.to = profile->spans[k].to;
        status = add_panel(q, whole);
    }
    return status;
}

/* First to weigh the edges, and then to lay the panels. */
static sew_status visit_edges(quadrature *q, bool weighing) {
    sew_profile profile = {0};
    sew_status status = SEW_OK;
    const sew_cursor *cursor = q->cursors;
    for (size_t k = 0; k < q->contour->loop_count; k++) {
        for (size_t j = 0; status == SEW_OK && j < edges_used(q, k); j++) {
            sew_work_panel whole = {.place = {k, j, 0, 1, 0},
                                    .edge = sew_loop_edge(&q->contour->loops[k], j),
                                    .cursor = cursor ? cursor++ : NULL};
            if (weighing) {
                double own = log_weight_of(q, &whole, q->log_weight - 12) + log(multiplicity(q, k));
                q->log_weight = sew_log_sum(q->log_weight, own);
            } else {
                status = add_edge(q, whole, &profile);
            }
        }
    }
    free(profile.spans);
    return status;
}

/* Splits a panel only if a higher degree does not look like getting there. */
static sew_status improve(quadrature *q, size_t index, double tolerance) {
    sew_work_panel *panel = &q->panels[index];
    int degree = (int)panel->place.nodes - 1;
    double fraction = split_for_singularity(q, panel);
    bool hopeless = degree >= (fraction > 0 ? 32 : 64) &&
                    panel->promise > (degree == 32 ? 1e5 : 10) * (tolerance + panel->sum.noise);
    if (degree < SEW_RULE_DEGREE && (!hopeless || q->first_degree != FIRST_DEGREE)) {
        return sew_panel_refine(panel, q->integral, q->domain, &q->rules, 2 * degree, tolerance,
                                q->error);
    }
    if (panel->place.to - panel->place.from < 1e-14 * panel->place.to) {
        panel->converged = true;
        return SEW_OK;
    }
    sew_work_panel old = *panel;
    free(old.terms);
    *panel = q->panels[--q->count];
    return add_halves(q, old, fraction > 0 ? fraction : 0.5);
}

static sew_status converge(quadrature *q, long budget) {
    sew_status status = SEW_OK;
    sew_domain_allow(q->domain, SEW_QUADRATURE_EFFORT, 3e4);
    while (status == SEW_OK && q->integral->evaluations < budget &&
           !sew_domain_is_spent(q->domain)) {
        double worst = 0;
        for (size_t k = 0; k < q->count; k++) {
            worst = q->panels[k].converged ? worst : fmax(worst, q->panels[k].truncation);
        }
        if (worst == 0) {
            break;
        }
        for (size_t k = q->count; status == SEW_OK && k-- > 0;) {
            if (!q->panels[k].converged && q->panels[k].truncation >= worst / 8 &&
                q->integral->evaluations < budget) {
                status = improve(q, k, SEW_QUADRATURE_TOLERANCE);
            }
        }
        if (status == SEW_OK) {
            status = sew_limits_check(q->domain->limits, "the quadrature", -1, q->error);
        }
    }
    for (size_t k = 0; status == SEW_OK && k < q->count; k++) {
        if (!q->panels[k].converged && q->panels[k].truncation < q->panels[k].sum.weight) {
            sew_panel_cross_check(&q->panels[k], q->integral, q->domain, &q->rules);
        }
    }
    return status;
}

static int by_place(const void *a, const void *b) {
    const sew_panel *left = a;
    const sew_panel *right = b;
    if (left->loop != right->loop) {
        return left->loop < right->loop ? -1 : 1;
    }
    if (left->edge != right->edge) {
        return left->edge < right->edge ? -1 : 1;
    }
    return (left->from > right->from) - (left->from < right->from);
}

static bool add_up(quadrature *q) {
    sew_integral *integral = q->integral;
    bool listed = true;
    for (const sew_work_panel *panel = q->panels; panel < q->panels + q->count; panel++) {
        sew_panel place = panel->place;
        double times = multiplicity(q, place.loop);
        /* The caller keeps only the imaginary part for a real function. */
        integral->value = sew_cdd_add(integral->value, sew_cdd_scale(panel->sum.value, times));
        integral->rounding += times * panel->sum.rounding;
        integral->error += times * (panel->truncation + panel->sum.noise);
        integral->weight += times * (panel->converged ? panel->sum.weight : panel->expected);
        listed = listed && sew_integral_add_panel(integral, place);
        if (times == 2) {
            sew_panel image = {0, q->contour->loops->count - 1 - place.edge, 1 - place.to,
                               1 - place.from, place.nodes};
            listed = listed && sew_integral_add_panel(integral, image);
        }
    }
    if (integral->panel_count > 0) {
        qsort(integral->panels, integral->panel_count, sizeof *integral->panels, by_place);
    }
    return listed;
}

static sew_status run(quadrature *q, bool strays, long max_nodes) {
    sew_status status = strays ? place_cursors(q) : SEW_OK;
    if (status == SEW_OK) {
        visit_edges(q, true);
        status = sew_integral_start(q->integral, q->log_weight, q->error);
    }
    if (status == SEW_OK) {
        sew_rules_init(&q->rules);
        status = visit_edges(q, false);
    }
    if (status == SEW_OK) {
        /* The halves of a split panel start no worse than the whole was. */
        q->first_degree = max_nodes > 0 ? 4 * FIRST_DEGREE : FIRST_DEGREE;
        status = converge(q, max_nodes > 0 ? max_nodes
                                           : 4 * q->integral->evaluations + SPARE_EVALUATIONS);
    }
    return status == SEW_OK && !add_up(q) ? sew_out_of_memory(q->error) : status;
}

sew_status sew_integrate_loops(sew_integral *integral, sew_domain *domain,
                               const sew_contour *contour, bool strays, long max_nodes,
                               sew_error *error) {
    quadrature q = {.integral = integral,
                    .domain = domain,
                    .contour = contour,
                    .mirrored = domain->mirrored && sew_loop_is_mirrored(contour->loops),
                    .log_weight = -INFINITY,
                    .first_degree = max_nodes > 0 ? 2 : FIRST_DEGREE,
                    .error = error};
    *integral = (sew_integral){0};
    sew_status status = run(&q, strays, max_nodes);
    sew_domain_follow_from(domain, NULL);
    for (size_t k = 0; k < q.count; k++) {
        free(q.panels[k].terms);
    }
    for (size_t k = 0; k < q.cursor_count; k++) {
        sew_cursor_clear(&q.cursors[k]);
    }
    free(q.panels);
    free(q.cursors);
    return status;
}
