#include "src/contour/circle.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/minimise.h"

/* A stride that gains less than this is not worth taking. */
static const double FLAT = 1e-3;
static const double FIRST_STRIDE = 0.6871;
static const double LONGEST_STRIDE = 12;

typedef struct {
    sew_domain *domain;
    double wall; /* the logarithm of the free radius */
    sew_status status;
    sew_error *error;
} radius_search;

static double weight_at(void *data, double log_radius) {
    radius_search *search = data;
    return sew_weigh_circle(search->domain, exp(log_radius));
}

/* Near a singularity the weight varies with the logarithm of the distance from it. */
static double weight_at_closeness(void *data, double closeness) {
    const radius_search *search = data;
    return weight_at(data, search->wall - exp(-closeness));
}

static sew_sample sample_at(radius_search *search, double log_radius) {
    if (search->status == SEW_OK) {
        search->status =
            sew_limits_check(search->domain->limits, "the search for a circle", -1, search->error);
    }
    return (sew_sample){log_radius,
                        search->status == SEW_OK ? weight_at(search, log_radius) : INFINITY};
}

/* The nearest to `log_radius` that a circle can have, after surveying for it. */
static double allowed(radius_search *search, double log_radius) {
    if (search->status == SEW_OK) {
        search->status =
            sew_domain_survey(search->domain, 1.05 * exp(log_radius), true, search->error);
    }
    search->wall = log(sew_domain_free_radius(search->domain));
    return fmin(log_radius, search->wall - 0.02 / ((double)search->domain->order + 1));
}

static void bracket_inwards(sew_sample three[3], radius_search *search) {
    double stride = FIRST_STRIDE;
    do {
        stride = fmin(1.6 * stride, LONGEST_STRIDE);
        three[2] = three[1];
        three[1] = three[0];
        three[0] = sample_at(search, fmax(three[1].x - stride, log(SEW_LEAST_RADIUS)));
    } while (three[0].x < three[1].x && search->status == SEW_OK &&
             (three[0].value < three[1].value - FLAT || three[0].value == INFINITY));
}

/* Returns false if the weight still falls where a cut stops the circle, at three[1]. */
static bool bracket_outwards(sew_sample three[3], radius_search *search) {
    for (double stride = FIRST_STRIDE;; stride = fmin(1.6 * stride, LONGEST_STRIDE)) {
        double next = allowed(search, three[1].x + stride);
        if (next <= three[1].x) {
            return false;
        }
        three[2] = sample_at(search, next);
        if (!(three[2].value < three[1].value - FLAT)) {
            return true;
        }
        three[0] = three[1];
        three[1] = three[2];
    }
}

static sew_sample closeness_of(const radius_search *search, sew_sample sample) {
    return (sew_sample){-log(search->wall - sample.x), sample.value};
}

static sew_sample minimise_by_wall(radius_search *search, sew_sample far, sew_sample near) {
    sew_sample inside =
        sample_at(search, fmax(search->wall - 3 * (search->wall - near.x), (far.x + near.x) / 2));
    if (inside.value >= near.value) {
        return near;
    }
    sew_sample best = sew_minimise(weight_at_closeness, search, closeness_of(search, far),
                                   closeness_of(search, inside), closeness_of(search, near));
    return (sew_sample){search->wall - exp(-best.x), best.value};
}

/* Steps inside any gap that the circle would run through. */
static double clear_of_gaps(const sew_domain *domain, double radius) {
    for (size_t k = domain->obstacles.count; k-- > 0;) {
        const sew_obstacle *gap = &domain->obstacles.items[k];
        if (!sew_obstacle_has_cut(gap) && radius >= sew_obstacle_front(gap) &&
            radius <= gap->outer) {
            radius = sew_obstacle_front(gap) * (1 - gap->half_angle);
        }
    }
    return radius;
}

static sew_status search_circle(sew_circle *circle, sew_domain *domain, sew_error *error) {
    radius_search search = {domain, 0, SEW_OK, error};
    sew_sample three[3] = {{0, INFINITY}, {0, INFINITY}, {0, INFINITY}};
    sew_sample best = {0, INFINITY};
    double start = allowed(&search, 0.0137);
    if (start > log(SEW_LEAST_RADIUS)) {
        three[1] = sample_at(&search, start);
        three[0] = sample_at(&search, start - FIRST_STRIDE);
        bool bracketed = true;
        if (three[0].value < three[1].value - FLAT || three[1].value == INFINITY) {
            bracket_inwards(three, &search);
        } else {
            bracketed = bracket_outwards(three, &search);
        }
        if (search.status != SEW_OK) {
            return search.status;
        }
        bool flat = fmin(three[0].value, three[2].value) < three[1].value;
        best = !bracketed ? minimise_by_wall(&search, three[0], three[1])
               : flat     ? three[1]
                          : sew_minimise(weight_at, &search, three[0], three[1], three[2]);
    }
    if (search.status == SEW_OK && !(best.value < INFINITY)) {
        return SEW_FAIL(
            error, SEW_UNDECIDED, "range",
            "hardware arithmetic cannot evaluate the function on any circle round the "
            "point with a radius from %g to %g; rescale the variable, or try `sew table`",
            SEW_LEAST_RADIUS, SEW_GREATEST_RADIUS);
    }
    double radius = clear_of_gaps(domain, exp(best.x));
    *circle =
        (sew_circle){radius, radius == exp(best.x) ? best.value : sew_weigh_circle(domain, radius)};
    return search.status;
}

/* Returns whether f turns out to need denser samples than the search has used. */
static bool tighten_spacing(sew_domain *domain, double radius) {
    double *paces = NULL;
    size_t count = 0;
    sew_domain_pace(&paces, &count, domain, sew_spiral(radius, radius, 2 * M_PI));
    free(paces);
    double spacing = fmax(0.02, 4 * 2 * M_PI / (double)(count + 1));
    if (spacing > 0.6 * (domain->spacing > 0 ? domain->spacing : 0.45)) {
        return false;
    }
    domain->spacing = spacing;
    return true;
}

sew_status sew_best_circle(sew_circle *circle, sew_domain *domain, sew_error *error) {
    sew_status status = search_circle(circle, domain, error);
    while (status == SEW_OK && tighten_spacing(domain, circle->radius)) {
        status = search_circle(circle, domain, error);
    }
    return status;
}

static bool is_light(sew_sample rim, double log_first, double notch_weight) {
    double beyond = rim.x - log_first;
    /* Where the weight falls fast, a little further saves integrating along the rim at all. */
    return rim.value < notch_weight - (beyond > 2.5   ? 4
                                       : beyond > 1.2 ? 8
                                                      : SEW_LOG_NEGLIGIBLE + 6);
}

sew_status sew_best_rim(sew_circle *rim, sew_domain *domain, double notch_weight,
                        sew_error *error) {
    radius_search search = {domain, 0, SEW_OK, error};
    double first = log(sew_domain_free_radius(domain));
    sew_domain_allow(domain, 2e4, 1000);
    sew_sample three[3] = {{first, INFINITY}, {first, INFINITY}, {first, INFINITY}};
    for (double stride = 0.3371; search.status == SEW_OK; stride = fmin(1.5 * stride, 2.3)) {
        search.status = sew_domain_survey(domain, 1.01 * exp(three[1].x + stride), false, error);
        double next = fmin(three[1].x + stride, log(domain->reach) - sew_domain_clearance(domain));
        if (next <= three[1].x + 1e-9) {
            break;
        }
        three[2] = sample_at(&search, next);
        if (three[1].x > first && !(three[2].value < three[1].value - FLAT)) {
            three[1] = sew_minimise(weight_at, &search, three[0], three[1], three[2]);
            break;
        }
        three[0] = three[1];
        three[1] = three[2];
        if (is_light(three[1], first, notch_weight) || sew_domain_is_spent(domain)) {
            break;
        }
    }
    bool found = three[1].x > first && three[1].value < INFINITY;
    *rim = (sew_circle){found ? clear_of_gaps(domain, exp(three[1].x)) : 0, three[1].value};
    return search.status;
}
