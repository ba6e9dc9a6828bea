/* A disc about the point with no true singularity in it, from which the survey grows. */
#include <stdlib.h>

#include "src/base/status.h"
#include "src/domain/stages.h"

/* Neither is a round number, so that the rim starts on no axis and passes through no pole. */
static const double FIRST_RADIUS = 0.0331;
static const double ANCHOR_ANGLE = 0.3737;

static bool any_hit(const sew_domain *domain) {
    for (int k = 0; k < domain->evaluator.formula->guard_count; k++) {
        if (domain->core_hits[k] != 0) {
            return true;
        }
    }
    return false;
}

static bool headings_stay_close(const sew_domain *domain, const sew_cursor *cursor) {
    const sew_evaluator *evaluator = &domain->evaluator;
    for (int k = 0; k < evaluator->formula->count; k++) {
        const sew_node *node = &evaluator->formula->nodes[k];
        int index = evaluator->heading_of[k];
        if (index >= 0 && !node->sign_free &&
            !(sew_locus_separation(sew_function_lookup(node->function)->singular,
                                   domain->origin.headings[index].locus,
                                   cursor->headings[index].locus) < 0.4)) {
            return false;
        }
    }
    return true;
}

/* A call at its branch point, or at infinity, has no heading at the point. It starts from the first
 * term of its argument, which holds just below the positive axis. Returns the angle to go out at.
 */
static double aim_central_calls(sew_domain *domain, double radius) {
    const sew_evaluator *evaluator = &domain->evaluator;
    double steepest = 0;
    for (int k = 0; k < evaluator->formula->count; k++) {
        if (evaluator->heading_of[k] >= 0 && domain->bearings[k].winding != 0) {
            domain->origin.headings[evaluator->heading_of[k]] =
                sew_central_heading(domain, k, radius);
            steepest = fmax(steepest, fabs(domain->bearings[k].winding));
        }
    }
    return steepest > 0 ? -ANCHOR_ANGLE / (10 * fmax(steepest, 1)) : ANCHOR_ANGLE;
}

/* The point itself may be a 0/0, so the way out to the rim is one step, which has to be short. */
static bool drop_anchor(sew_domain *domain, double radius) {
    static const double shares[] = {0.137, 0.371, 1};
    sew_evaluator *evaluator = &domain->evaluator;
    for (size_t k = 0; k < sizeof shares / sizeof *shares; k++) {
        double angle = aim_central_calls(domain, shares[k] * radius);
        sew_run_fine(&domain->anchor, evaluator, &evaluator->guards, &domain->origin,
                     sew_cdd_from(sew_polar(shares[k] * radius, angle)));
        if (!headings_stay_close(domain, &domain->anchor)) {
            return false;
        }
    }
    return true;
}

/* So close to the point, a removable singularity may be too noisy to examine by itself. */
static bool holds_removable_point(sew_domain *domain, double radius, int guard) {
    size_t guards = (size_t)domain->evaluator.formula->guard_count;
    sew_bearing *bearings = sew_bearings_of(domain, &domain->origin);
    int64_t *hits = calloc(guards, sizeof *hits);
    int laps = 0;
    bool removable =
        bearings && hits &&
        sew_oracle_removable(hits, &laps, domain->problem, guard, (sew_disc){{0, 0}, radius},
                             (sew_complex){0, 0}, bearings, domain->limits) &&
        laps == 0 && sew_tracer_mismatch(&domain->auditor, hits) < 0;
    if (removable) {
        memcpy(domain->core_hits, hits, guards * sizeof *hits);
    }
    free(bearings);
    free(hits);
    return removable;
}

/* `*refused` remembers the hits for which the oracle was asked in vain. */
static bool is_core(sew_domain *domain, double radius, int64_t *refused) {
    if (!drop_anchor(domain, radius)) {
        return false;
    }
    if (domain->core_laps > 0) {
        return sew_count_laps(domain, &domain->anchor, 0, domain->core_laps) &&
               sew_tracer_mismatch(&domain->auditor, domain->core_hits) < 0;
    }
    sew_cursor_copy(&domain->spare, &domain->anchor, &domain->evaluator);
    sew_tracer_reset(&domain->auditor, 1000);
    if (!sew_tracer_encircle(&domain->spare, &domain->auditor, 0)) {
        return false;
    }
    int guard = sew_tracer_mismatch(&domain->auditor, domain->core_hits);
    if (guard < 0) {
        return true;
    }
    int64_t signature = domain->auditor.hits[guard] * 4096 + guard;
    if (any_hit(domain) || signature == *refused ||
        domain->evaluator.formula->guards[guard].kind != SEW_GUARD_POLE) {
        return false;
    }
    *refused = signature;
    return holds_removable_point(domain, radius, guard);
}

static bool search_radii(sew_domain *domain, double factor) {
    int64_t refused = 0;
    for (domain->core = FIRST_RADIUS;
         domain->core > SEW_LEAST_RADIUS && domain->core < SEW_GREATEST_RADIUS;
         domain->core *= factor) {
        if (is_core(domain, domain->core, &refused)) {
            return true;
        }
    }
    return false;
}

sew_status sew_core_find(sew_domain *domain, sew_error *error) {
    bool needed = any_hit(domain) || domain->surveyor.watch_count > 0;
    if (needed && !search_radii(domain, 1.0 / 8) && !search_radii(domain, 8)) {
        return SEW_FAIL(error, SEW_UNDECIDED, "precision",
                        "hardware arithmetic cannot resolve any disc round the point: a "
                        "singularity is too close, or the formula cancels or overflows there; "
                        "shift the variable so that the point is 0, or try `sew table`");
    }
    if (!any_hit(domain)) {
        sew_cursor_copy(&domain->anchor, &domain->origin, &domain->evaluator);
    }
    return SEW_OK;
}
