#include "src/domain/stages.h"

static sew_locus locus_at(sew_cursor *to, sew_domain *domain, const sew_guard *guard,
                          double complex w) {
    sew_evaluator *evaluator = &domain->evaluator;
    sew_run_fine(to, evaluator, &evaluator->guards, &domain->spare, sew_cdd_from(w));
    return sew_locus_fine(guard->set, evaluator->fine[guard->node]);
}

/* Near a root of multiplicity m, Newton's step is 1/m of the way, which two steps reveal. */
static double multiplicity(double complex moved, double complex step, double complex step_before) {
    double complex estimate = moved / (step_before - step);
    double nearest = rint(creal(estimate));
    return nearest >= 2 && cabs(estimate - nearest) < 0.3 ? nearest : 1;
}

bool sew_root_find(double complex *root, sew_domain *domain, int guard, double complex start,
                   double range) {
    const sew_guard *hit = &domain->evaluator.formula->guards[guard];
    if (!sew_domain_steer(&domain->spare, domain, start)) {
        return false;
    }
    double complex w = start;
    double complex moved = 0;
    double complex step_before = 0;
    double probe = 1e-6 * range;
    for (int k = 0; k < 40 && cabs(w - start) <= range; k++) {
        sew_locus here = locus_at(&domain->spare, domain, hit, w);
        *root = w;
        if (!sew_locus_is_resolved(here, 1e-3)) {
            return sew_rough_is_valid(here.offset);
        }
        double complex beside = w + fmax(probe, 0x1p-48 * cabs(w));
        sew_locus there = locus_at(&domain->surveyor.probe_cursor, domain, hit, beside);
        sew_rough slope = sew_rough_sub(there.offset, here.offset);
        sew_rough ratio = sew_rough_div(here.offset, slope);
        if (there.point != here.point || !sew_rough_is_valid(ratio)) {
            return false;
        }
        double complex step = -sew_rough_value(ratio) * (beside - w);
        moved = step * (k > 0 ? multiplicity(moved, step, step_before) : 1);
        if (cabs(moved) < 1e-3 * sew_domain_clearance(domain) * cabs(w)) {
            *root = w + moved;
            return true;
        }
        moved *= fmin(1, 0.4 * range / cabs(moved));
        w += moved;
        step_before = step;
        probe = 1e-5 * cabs(moved);
    }
    return false;
}
