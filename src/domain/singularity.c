/* What kind of point it is where a guard is hit, and how much room it needs. */
#include <stdlib.h>

#include "src/domain/stages.h"

enum { MOST_CUTS = 400, MOST_OBSTACLES = 2000 };

bool sew_survey_is_full(const sew_domain *domain) {
    size_t cuts = 0;
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        cuts += sew_obstacle_has_cut(&domain->obstacles.items[k]);
    }
    return cuts >= MOST_CUTS || domain->obstacles.count >= MOST_OBSTACLES;
}

bool sew_survey_record(sew_domain *domain, sew_obstacle obstacle) {
    if (!sew_obstacles_add(&domain->obstacles, obstacle)) {
        return false;
    }
    if (!domain->mirrored || cimag(obstacle.position) == 0) {
        return true;
    }
    sew_obstacle image = obstacle;
    image.position = conj(obstacle.position);
    image.direction = conj(obstacle.direction);
    image.angle = -obstacle.angle;
    if (obstacle.hits) {
        size_t size = (size_t)domain->evaluator.formula->guard_count * sizeof *image.hits;
        image.hits = malloc(size);
        if (!image.hits) {
            return false;
        }
        memcpy(image.hits, obstacle.hits, size);
    }
    return sew_obstacles_add(&domain->obstacles, image);
}

/* A multiple root is blurred by rounding; the clearance, as a share, has to reach past that. */
static double clearance_for(sew_domain *domain, const sew_guard *guard, double complex position) {
    sew_evaluator *evaluator = &domain->evaluator;
    double share = sew_domain_clearance(domain);
    while (share < 0.02) {
        double complex w = position * (1 - share);
        if (sew_domain_steer(&domain->spare, domain, w)) {
            sew_run_fine(&domain->spare, evaluator, &evaluator->guards, &domain->spare,
                         sew_cdd_from(w));
            if (sew_locus_is_resolved(sew_locus_fine(guard->set, evaluator->fine[guard->node]),
                                      1e-6)) {
                break;
            }
        }
        share *= 8;
    }
    return share;
}

/* Spares the oracle the plain poles. */
static bool visibly_blows_up(sew_domain *domain, double complex position, double share) {
    long evaluations = 0;
    sew_fine near = sew_domain_value(&evaluations, domain, sew_cdd_from(position * (1 - share)));
    sew_fine far = sew_domain_value(&evaluations, domain, sew_cdd_from(position * (1 - 5 * share)));
    sew_rough ratio = sew_rough_from_fine(sew_fine_div(near, far));
    return ratio.error < 0.1 * sew_modulus(ratio.mantissa) && cabs(sew_rough_value(ratio)) > 3;
}

/* Leaves in `last` the start of a way round the position. */
static bool steer_beside(sew_domain *domain, double complex position, double share) {
    domain->last_is_set = false;
    return sew_domain_steer(&domain->last, domain, position * (1 - share * sew_polar(1, 0.1)));
}

/* Leaves the hits in the auditor, and the cursor at the start in `last`. */
static bool encircle(bool *sheets_close, sew_domain *domain, double complex position,
                     double share) {
    const sew_evaluator *evaluator = &domain->evaluator;
    if (!steer_beside(domain, position, share)) {
        return false;
    }
    sew_cursor_copy(&domain->spare, &domain->last, evaluator);
    sew_tracer_reset(&domain->auditor, 600);
    if (!sew_tracer_encircle(&domain->spare, &domain->auditor, position)) {
        return false;
    }
    *sheets_close = sew_cursor_same_sheets(&domain->spare, &domain->last, evaluator);
    return true;
}

/* Spares the oracle the plain branch points, behind which f depends on the side it came from. */
static bool visibly_branches(sew_domain *domain, double complex position, double share) {
    sew_evaluator *evaluator = &domain->evaluator;
    if (!steer_beside(domain, position, share)) {
        return true;
    }
    double complex behind = 2 * position - domain->last.w;
    sew_fine values[2];
    for (int k = 0; k < 2; k++) {
        sew_cursor_copy(&domain->spare, &domain->last, evaluator);
        sew_tracer_reset(&domain->steering, 300);
        if (!sew_tracer_go_round(&domain->spare, &domain->steering, position, behind, 2 * k - 1)) {
            return true;
        }
        sew_run_fine(&domain->spare, evaluator, &evaluator->whole, &domain->spare,
                     sew_cdd_from(behind));
        values[k] = evaluator->fine[evaluator->formula->root];
    }
    sew_fine jump = sew_fine_sub(values[0], values[1]);
    return !sew_fine_is_valid(jump) || sew_cdd_abs(jump.mantissa) > 4 * jump.error;
}

static bool ask_oracle(int64_t *hits, int *laps, sew_domain *domain, int guard, sew_disc disc) {
    sew_bearing *bearings = sew_bearings_of(domain, &domain->last);
    bool removable =
        bearings && sew_oracle_removable(hits, laps, domain->problem, guard, disc,
                                         sew_to_public(domain->last.w), bearings, domain->limits);
    free(bearings);
    return removable;
}

/* Tries ever smaller circles, in case other hits lie close by. */
static bool make_removable(sew_obstacle *obstacle, sew_domain *domain, double least_share) {
    int64_t *hits = calloc((size_t)domain->evaluator.formula->guard_count, sizeof *hits);
    double complex position = obstacle->position;
    double share = fmax(1e-3, least_share);
    for (int tries = 0; hits && tries < 3 && share >= least_share; tries++) {
        sew_disc disc = {sew_to_public(position), share * sew_modulus(position)};
        bool closes = false;
        int laps = 0;
        bool counted = encircle(&closes, domain, position, 2 * share) && closes;
        bool asked = counted || obstacle->kind == SEW_MARK_BRANCH;
        bool removable = asked && ask_oracle(hits, &laps, domain, obstacle->guard, disc);
        if (counted && !removable) {
            break;
        }
        if (removable &&
            (laps > 0 ? sew_count_laps(domain, &domain->last, position, laps) : counted) &&
            sew_tracer_mismatch(&domain->auditor, hits) < 0) {
            *obstacle = sew_obstacle_at(SEW_MARK_REMOVABLE, position, disc.radius);
            obstacle->hits = hits;
            obstacle->laps = laps;
            domain->encloses_branch |= laps > 0;
            return true;
        }
        share /= 12;
    }
    free(hits);
    return false;
}

static bool is_isolated(sew_domain *domain, const sew_guard *guard, double complex position,
                        double share) {
    if (domain->evaluator.heading_count == 0) {
        return true;
    }
    if (guard->kind == SEW_GUARD_BRANCH && domain->evaluator.formula->nodes[guard->node].affine) {
        return false;
    }
    bool closes = false;
    return encircle(&closes, domain, position, 2 * share) ? closes : guard->kind == SEW_GUARD_POLE;
}

bool sew_singularity_add(sew_domain *domain, int guard, double complex position) {
    const sew_guard *hit = &domain->evaluator.formula->guards[guard];
    double share = clearance_for(domain, hit, position);
    double distance = sew_modulus(position);
    if (domain->mirrored && fabs(cimag(position)) < 0.25 * share * distance) {
        position = creal(position);
    }
    bool isolated = is_isolated(domain, hit, position, share);
    sew_obstacle obstacle =
        sew_obstacle_at(isolated ? SEW_MARK_ISOLATED : SEW_MARK_BRANCH, position, share * distance);
    obstacle.guard = guard;
    if ((isolated || !visibly_branches(domain, position, fmax(share, 2e-3))) &&
        !visibly_blows_up(domain, position, share) && make_removable(&obstacle, domain, share)) {
        sew_obstacle_drop_cut(&obstacle);
    } else if (isolated && domain->gaps_left > 0) {
        domain->gaps_left--;
        sew_obstacle_drop_cut(&obstacle);
    }
    return sew_survey_record(domain, obstacle);
}
