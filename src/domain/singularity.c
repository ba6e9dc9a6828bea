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

/* Leaves the hits in the auditor, and the cursor at the start in `last`. */
static bool encircle(bool *sheets_close, sew_domain *domain, double complex position,
                     double share) {
    const sew_evaluator *evaluator = &domain->evaluator;
    domain->last_is_set = false;
    if (!sew_domain_steer(&domain->last, domain, position * (1 - share * sew_polar(1, 0.1)))) {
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

/* Tries ever smaller circles, in case other hits lie close by. */
static bool make_removable(sew_obstacle *obstacle, sew_domain *domain, double least_share) {
    int64_t *hits = calloc((size_t)domain->evaluator.formula->guard_count, sizeof *hits);
    double distance = sew_modulus(obstacle->position);
    double share = fmax(1e-3, least_share);
    bool closes = false;
    for (int tries = 0; hits && tries < 3 && share >= least_share; tries++) {
        if (encircle(&closes, domain, obstacle->position, 2 * share) && closes) {
            sew_bearing *bearings = sew_bearings_of(domain, &domain->last);
            sew_disc disc = {sew_to_public(obstacle->position), share * distance};
            bool removable =
                bearings && sew_oracle_removable(hits, domain->problem, obstacle->guard, disc,
                                                 bearings, domain->limits);
            free(bearings);
            if (!removable) {
                break;
            }
            if (sew_tracer_mismatch(&domain->auditor, hits) < 0) {
                *obstacle = sew_obstacle_at(SEW_MARK_REMOVABLE, obstacle->position, disc.radius);
                obstacle->hits = hits;
                return true;
            }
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
    if (isolated && !visibly_blows_up(domain, position, share) &&
        make_removable(&obstacle, domain, share)) {
        sew_obstacle_drop_cut(&obstacle);
    } else if (isolated && domain->gaps_left > 0) {
        domain->gaps_left--;
        sew_obstacle_drop_cut(&obstacle);
    }
    return sew_survey_record(domain, obstacle);
}
