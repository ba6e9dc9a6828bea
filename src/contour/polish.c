#include "src/contour/polish.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/polygon.h"

enum { MOST_ROUNDS = 60, MOST_SAMPLES = 60000, MOST_NEW_CORNERS = 40 };
/* Gains, as shares of the total weight. */
static const double WORTH_A_MOVE = 2e-4;
static const double WORTH_A_ROUND = 4e-3;
static const double WORTH_A_CORNER = 1e-3;

/* A corner between its neighbours; at an end of a half chain, one of them is NULL. */
typedef struct {
    sew_domain *domain;
    sew_chain *chain;
    sew_corner *before, *corner, *after;
    double floor;
} joint;

typedef struct {
    sew_corner corner;
    sew_mass incoming;
    double weight; /* of both edges */
} placement;

static joint joint_at(sew_chain *chain, sew_domain *domain, size_t k) {
    sew_corner *corners = chain->corners;
    return (joint){domain,
                   chain,
                   chain->half && k == 0 ? NULL : &corners[(k + chain->count - 1) % chain->count],
                   &corners[k],
                   chain->half && k + 1 == chain->count ? NULL : &corners[(k + 1) % chain->count],
                   chain->weight - 12};
}

static double joint_weight(const joint *j) {
    return sew_log_sum(j->before ? j->before->edge.weight : -INFINITY,
                       j->after ? j->corner->edge.weight : -INFINITY);
}

/* With every edge seen from the point under less than 120 degrees, and moves of less than 30, no
 * edge can jump across the point. */
static bool keeps_off_point(double complex a, double complex b) {
    return sew_dot(a, b) > -0.5 * sew_modulus(a) * sew_modulus(b);
}

/* Gives up, with an infinite weight, once it is well above `ceiling`. */
static placement try_at(const joint *j, double complex w, double ceiling) {
    placement trial = {*j->corner, {-INFINITY, 0}, INFINITY};
    if ((j->before && !keeps_off_point(j->before->w, w)) ||
        (j->after && !keeps_off_point(w, j->after->w)) ||
        (j->chain->half && j->before && j->after && cimag(w) <= 0) ||
        sew_modulus(w) < SEW_LEAST_RADIUS) {
        return trial;
    }
    trial.corner.w = w;
    trial.corner.density = sew_corner_at(j->domain, w).density;
    if (j->before) {
        trial.incoming = sew_edge_mass(j->domain, j->before, &trial.corner, j->floor);
    }
    if (trial.incoming.weight > ceiling + 5) {
        return trial;
    }
    trial.corner.edge = j->after ? sew_edge_mass(j->domain, &trial.corner, j->after, j->floor)
                                 : (sew_mass){-INFINITY, 0};
    trial.weight = sew_log_sum(trial.incoming.weight, trial.corner.edge.weight);
    return trial;
}

static double room_round(const joint *j) {
    double complex w = j->corner->w;
    double room = sew_modulus(w);
    room = j->before ? fmin(room, sew_modulus(j->before->w - w)) : room;
    room = j->after ? fmin(room, sew_modulus(j->after->w - w)) : room;
    for (size_t k = 0; k < j->domain->obstacles.count; k++) {
        room = fmin(room, sew_modulus(j->domain->obstacles.items[k].position - w));
    }
    return room;
}

/* One step of a line search; `*step` keeps its sign and size for the next. */
static void search_line(const joint *j, double complex direction, double *step) {
    double complex w = j->corner->w;
    double now = joint_weight(j);
    double length = copysign(fmin(fabs(*step), 0.2 * sew_modulus(w)), *step);
    placement best = try_at(j, w + length * direction, now);
    double next = 2 * length;
    if (!(best.weight < now)) {
        placement back = try_at(j, w - length * direction, now);
        double curvature = best.weight + back.weight - 2 * now;
        double shift = length * (back.weight - best.weight) / (2 * curvature);
        next = -2 * length;
        best = back;
        if (!(back.weight < now) && isfinite(curvature) && curvature > 0) {
            double gain = curvature * shift * shift / (2 * length * length);
            if (gain * exp(now - j->chain->weight) > WORTH_A_MOVE) {
                best = try_at(j, w + shift * direction, now);
            }
            next = copysign(fmax(fabs(shift), fabs(length) * (curvature > 2 ? 0.15 : 0.4)), shift);
        } else if (!(back.weight < now)) {
            next = -0.25 * length;
        }
    }
    if (best.weight < now &&
        -expm1(best.weight - now) * exp(now - j->chain->weight) > WORTH_A_MOVE / 8) {
        *j->corner = best.corner;
        if (j->before) {
            j->before->edge = best.incoming;
        }
        sew_chain_sum(j->chain);
    }
    *step = next;
}

static void move_corner(sew_chain *chain, sew_domain *domain, size_t k) {
    double *steps = chain->corners[k].steps;
    bool is_new = steps[0] == 0;
    joint j = joint_at(chain, domain, k);
    if (joint_weight(&j) < chain->weight - 6.5) {
        return;
    }
    if (is_new) {
        steps[0] = steps[1] = 0.3 * room_round(&j);
    }
    if (!j.before || !j.after) {
        search_line(&j, 1, &steps[0]);
        return;
    }
    double complex arriving = j.corner->w - j.before->w;
    double complex leaving = j.after->w - j.corner->w;
    /* Along the heavier edge, which such a move leaves nearly as it is. */
    double complex along = j.before->edge.weight > j.corner->edge.weight ? arriving : leaving;
    if (along != 0) {
        along /= sew_modulus(along);
        search_line(&j, along * I, &steps[0]);
        search_line(&j, along, &steps[1]);
    }
}

static void split_heavy_edges(sew_chain *chain, sew_domain *domain, size_t corner_limit) {
    double total = chain->weight;
    for (size_t k = 0; k < sew_chain_edges(chain) && chain->count < corner_limit; k++) {
        sew_corner from = chain->corners[k];
        const sew_corner *to = &chain->corners[(k + 1) % chain->count];
        if (from.edge.weight < total - 3) {
            continue;
        }
        /* Beyond the centre, so that a peak at one end keeps a good part of its weight. */
        double centre = from.edge.centre;
        double t = centre < 0.25 ? 2 * centre : centre > 0.75 ? 2 * centre - 1 : centre;
        sew_corner middle = sew_corner_at(domain, from.w + t * (to->w - from.w));
        sew_mass first = sew_edge_mass(domain, &from, &middle, total - 12);
        middle.edge = sew_edge_mass(domain, &middle, to, total - 12);
        if (fmax(first.weight, middle.edge.weight) < INFINITY &&
            sew_chain_insert(chain, k + 1, middle)) {
            chain->corners[k++].edge = first;
        }
    }
    sew_chain_sum(chain);
}

/* Fewer edges need fewer nodes, unless a negligible stretch stops being so. */
static void remove_idle_corners(sew_chain *chain, sew_domain *domain) {
    double total = chain->weight;
    double negligible = total - SEW_LOG_NEGLIGIBLE - 3;
    double allowance = 4 * WORTH_A_CORNER;
    for (size_t k = chain->count; k-- > 0 && chain->count > 4;) {
        joint j = joint_at(chain, domain, k);
        if (!j.before || !j.after || sew_dot(j.before->w, j.after->w) <= 0 ||
            fabs(carg(j.corner->w / j.before->w)) + fabs(carg(j.after->w / j.corner->w)) > 2) {
            continue;
        }
        double now = joint_weight(&j);
        sew_mass direct = sew_edge_mass(domain, j.before, j.after, fmax(negligible, now - 12));
        double cost = exp(direct.weight - total) - exp(now - total);
        if (direct.weight < negligible ||
            (direct.weight < now + 1 && cost < fmin(allowance, WORTH_A_CORNER))) {
            allowance -= fmax(cost, 0);
            j.before->edge = direct;
            sew_chain_remove(chain, k);
        }
    }
    sew_chain_sum(chain);
}

static sew_status descend(sew_chain *chain, sew_domain *domain, sew_error *error) {
    long sample_limit = domain->samples + MOST_SAMPLES;
    size_t corner_limit = chain->count + MOST_NEW_CORNERS;
    sew_domain_allow(domain, 2e4, 2000);
    double at_last_split = INFINITY;
    int quiet = 0;
    for (int round = 0;
         round < MOST_ROUNDS && domain->samples < sample_limit && !sew_domain_is_spent(domain);
         round++) {
        sew_status status = sew_limits_check(domain->limits, "the search for a contour", -1, error);
        if (status != SEW_OK) {
            return status;
        }
        double before = chain->weight;
        for (size_t k = 0; k < chain->count; k++) {
            move_corner(chain, domain, k);
        }
        quiet = before - chain->weight < WORTH_A_ROUND ? quiet + 1 : 0;
        if (quiet == 2 || round % 8 == 7) {
            if (at_last_split - chain->weight < 2 * WORTH_A_ROUND) {
                break;
            }
            at_last_split = chain->weight;
            split_heavy_edges(chain, domain, corner_limit);
            quiet = 0;
        }
    }
    return SEW_OK;
}

static bool is_simple(const sew_chain *chain) {
    sew_loop loop;
    bool simple = sew_chain_to_loop(&loop, chain) && sew_loop_is_simple(&loop) &&
                  sew_loop_winding(&loop, 0) == 1;
    free(loop.vertices);
    return simple;
}

sew_status sew_chain_polish(sew_chain *chain, sew_domain *domain, sew_error *error) {
    if (!(chain->weight < INFINITY)) {
        return SEW_OK;
    }
    sew_chain polished = sew_chain_empty(domain);
    polished.half = chain->half;
    for (size_t k = 0; k < chain->count; k++) {
        sew_chain_insert(&polished, k, chain->corners[k]);
    }
    sew_chain_sum(&polished);
    sew_status status = polished.out_of_memory ? sew_out_of_memory(error) : SEW_OK;
    if (status == SEW_OK) {
        remove_idle_corners(&polished, domain);
        status = descend(&polished, domain, error);
    }
    if (status == SEW_OK && polished.weight < INFINITY) {
        remove_idle_corners(&polished, domain);
        if (is_simple(&polished)) {
            chain->weight = INFINITY;
            sew_chain_keep_lighter(chain, &polished);
        }
    }
    sew_chain_clear(&polished);
    return status;
}
