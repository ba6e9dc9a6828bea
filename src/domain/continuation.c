/* Values of f anywhere in the domain, on the sheet that continuation from the point reaches. */
#include <float.h>
#include <stdlib.h>

#include "src/domain/domain.h"
#include "src/eval/callback.h"

enum { STEERING_STEPS = 5000 };
/* Stands for log 0, and leaves room to add and to subtract. */
static const double LOG_ZERO = -1e18;

/* Otherwise every multivalued argument is affine, and moves along straight lines by itself, none of
 * which runs through a branch point. */
static bool needs_steering(const sew_domain *domain) {
    return domain->steering.watch_count > 0 || domain->encloses_branch;
}

/* Out along the ray that lies `detour` beside w's, and back to w on an arc. */
static bool steer_outwards(sew_cursor *cursor, sew_domain *domain, double complex w,
                           double detour) {
    sew_tracer *tracer = &domain->steering;
    double complex beside = detour == 0 ? w : w * sew_polar(1, detour);
    sew_cursor_copy(cursor, &domain->anchor, &domain->evaluator);
    sew_tracer_reset(tracer, STEERING_STEPS);
    if (cursor->w == 0) {
        if (!sew_tracer_follow(cursor, tracer, sew_segment(0, beside))) {
            return false;
        }
    } else {
        double complex rim = beside * (domain->core / sew_modulus(beside));
        if (!sew_tracer_follow(cursor, tracer, sew_spiral(cursor->w, rim, carg(rim / cursor->w))) ||
            !sew_tracer_follow(cursor, tracer, sew_spiral(rim, beside, 0))) {
            return false;
        }
    }
    return detour == 0 || sew_tracer_follow(cursor, tracer, sew_spiral(beside, w, -detour));
}

/* The angle by which the ray to w has to swerve to miss the gaps in front of w. */
static double detour_round_gaps(const sew_domain *domain, double complex w) {
    double detour = 0;
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *gap = &domain->obstacles.items[k];
        if (gap->inner < sew_modulus(w) && !sew_obstacle_has_cut(gap)) {
            double offset = sew_wrap_angle(carg(w) - gap->angle);
            if (fabs(offset + detour) < 0.01 * gap->half_angle) {
                detour += copysign(0.02 * gap->half_angle, offset);
            }
        }
    }
    return detour;
}

bool sew_domain_steer(sew_cursor *cursor, sew_domain *domain, double complex w) {
    if (needs_steering(domain)) {
        return steer_outwards(cursor, domain, w, detour_round_gaps(domain, w));
    }
    if (domain->evaluator.heading_count > 0) {
        sew_run_fine(cursor, &domain->evaluator, &domain->evaluator.guards, &domain->origin,
                     sew_cdd_from(w));
    }
    cursor->w = w;
    return true;
}

void sew_domain_follow_from(sew_domain *domain, const sew_cursor *cursor) {
    domain->following = domain->last_is_set = cursor != NULL;
    if (cursor) {
        sew_cursor_copy(&domain->last, cursor, &domain->evaluator);
    }
}

/* Going on round a branch point that cancels, such a call would run out of sheets. */
static bool is_on_last_sheet(const sew_domain *domain) {
    const sew_evaluator *evaluator = &domain->evaluator;
    bool last = false;
    for (int k = 0; domain->encloses_branch && k < evaluator->formula->count; k++) {
        sew_sheet_kind sheets = sew_function_lookup(evaluator->formula->nodes[k].function)->sheets;
        last = last || (evaluator->heading_of[k] >= 0 && sheets == SEW_SHEETS_ADJACENT &&
                        domain->last.headings[evaluator->heading_of[k]].branch.turns != 0);
    }
    return last;
}

static bool is_short_cut(const sew_domain *domain, double complex w) {
    double complex from = domain->last.w;
    return domain->last_is_set && sew_modulus(w - from) < 0.8 * sew_modulus(w) &&
           !is_on_last_sheet(domain) && sew_domain_passable(domain, from, w);
}

/* A cursor from which one straight step reaches w, or NULL. */
static const sew_cursor *approach(sew_domain *domain, double complex w) {
    if (!needs_steering(domain)) {
        return domain->following ? &domain->last : &domain->origin;
    }
    if (domain->following || is_short_cut(domain, w)) {
        sew_tracer_reset(&domain->steering, STEERING_STEPS);
        if (sew_tracer_follow(&domain->last, &domain->steering, sew_segment(domain->last.w, w))) {
            return &domain->last;
        }
        if (domain->following) {
            return NULL;
        }
    }
    domain->last_is_set = sew_domain_steer(&domain->last, domain, w);
    return domain->last_is_set ? &domain->last : NULL;
}

bool sew_domain_pace(double **fractions, size_t *count, sew_domain *domain, sew_curve path) {
    sew_tracer *pacer = &domain->pacer;
    *fractions = NULL;
    *count = 0;
    if (pacer->watch_count == 0) {
        return true;
    }
    const sew_cursor *start = approach(domain, path.from);
    *fractions = malloc(STEERING_STEPS * sizeof **fractions);
    if (!start || !*fractions) {
        return false;
    }
    sew_cursor_copy(&domain->spare, start, &domain->evaluator);
    sew_tracer_reset(pacer, STEERING_STEPS);
    pacer->trail = *fractions;
    pacer->trail_count = 0;
    bool paced = sew_tracer_follow(&domain->spare, pacer, path);
    *count = pacer->trail_count;
    pacer->trail = NULL;
    return paced;
}

static double log_size(sew_rough value, double noise) {
    double size = sew_modulus(value.mantissa) + noise * value.error;
    return size > 0 ? log(size) + M_LN2 * (double)value.exponent : LOG_ZERO;
}

double sew_domain_log_size(sew_domain *domain, double complex w) {
    sew_evaluator *evaluator = &domain->evaluator;
    const sew_callback *callback = &domain->problem->callback;
    domain->samples++;
    if (!sew_problem_has_formula(domain->problem)) {
        sew_rough value = sew_callback_rough(evaluator, w);
        return log_size(value, 1 / fmax(callback->relative_error, 64 * DBL_EPSILON));
    }
    const sew_cursor *from = approach(domain, w);
    if (!from) {
        return INFINITY;
    }
    double effort = evaluator->effort;
    sew_run_rough(&domain->steering.next_cursor, evaluator, &evaluator->whole, from, w);
    domain->sample_effort += evaluator->effort - effort;
    sew_rough value = evaluator->rough[evaluator->formula->root];
    if (value.error < 0.01 * sew_modulus(value.mantissa)) {
        return log_size(value, 0);
    }
    /* A true node fills a double-double, and so cancels worse than a plain double does. */
    sew_cdd node = sew_cdd_mul_dd(sew_cdd_from(w), (sew_dd){1, 0x1.234567p-56});
    sew_run_fine(&domain->steering.next_cursor, evaluator, &evaluator->whole, from, node);
    sew_fine fine = evaluator->fine[evaluator->formula->root];
    return log_size((sew_rough){sew_cdd_value(fine.mantissa), fine.error, fine.exponent},
                    1 / (16 * DBL_EPSILON));
}

sew_fine sew_domain_value(long *evaluations, sew_domain *domain, sew_cdd w) {
    sew_evaluator *evaluator = &domain->evaluator;
    if (!sew_problem_has_formula(domain->problem)) {
        double probe = 1e-3 * sew_domain_clearance(domain) * sew_cdd_abs(w);
        return sew_callback_fine(evaluations, evaluator, w, probe);
    }
    const sew_cursor *from = approach(domain, sew_cdd_value(w));
    if (!from) {
        return sew_fine_invalid();
    }
    ++*evaluations;
    sew_run_fine(&domain->steering.next_cursor, evaluator, &evaluator->whole, from, w);
    return evaluator->fine[evaluator->formula->root];
}
