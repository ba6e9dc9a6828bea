#include "src/contour/audit.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/polygon.h"

enum { AUDIT_STEPS = 400000, MOST_VERTICES = 100000, MOST_STRAY_VERTICES = 10000 };

static sew_status check_shape(const sew_contour *contour, sew_error *error) {
    if ((contour->radius > 0) == (contour->loop_count > 0) || !(contour->radius >= 0)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "a contour is either a circle of positive radius or polygons");
    }
    for (size_t k = 0; k < contour->loop_count; k++) {
        const sew_loop *loop = &contour->loops[k];
        if (loop->count < 3 || loop->count > MOST_VERTICES) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                            "a polygon may have 3 to %d vertices, not %zu", MOST_VERTICES,
                            loop->count);
        }
        for (size_t j = 0; j < loop->count; j++) {
            if (!isfinite(loop->vertices[j].re + loop->vertices[j].im)) {
                return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                                "vertex %zu of the contour is not finite", j + 1);
            }
        }
    }
    double extent = sew_contour_extent(contour);
    if (extent > SEW_GREATEST_RADIUS || extent < SEW_LEAST_RADIUS) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "a contour's size must be from %g to %g, not %g", SEW_LEAST_RADIUS,
                        SEW_GREATEST_RADIUS, extent);
    }
    if (sew_contour_distance(contour, 0) <= 1e-15 * extent) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour", "the contour runs through the point");
    }
    long winding = sew_contour_winding(contour, 0);
    if (winding != 1 || (contour->loop_count > 1 && sew_loop_winding(contour->loops, 0) != 1)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "the contour winds %ld times round the point, and must wind once, "
                        "counterclockwise; its vertices are relative to the point%s",
                        winding, winding == -1 ? "; reverse their order" : "");
    }
    return SEW_OK;
}

static sew_status blame(const sew_domain *domain, const char *verb, const char *what,
                        double complex w, int guard, sew_error *error) {
    const sew_formula *formula = domain->evaluator.formula;
    double complex z = sew_fine_value(domain->evaluator.fine[formula->point]) + w;
    char text[160] = "the function";
    if (guard >= 0) {
        sew_formula_quote(text, sizeof text, formula, formula->guards[guard].owner);
    }
    double noise = 1e-12 * cabs(w);
    return SEW_FAIL(error, SEW_BAD_INPUT, "contour", "the contour %s %s of %s at %.10g%+.10gi",
                    verb, what, text, fabs(creal(z)) < noise ? 0 : creal(z),
                    fabs(cimag(z)) < noise ? 0 : cimag(z));
}

/* Fails at the first known singularity that the contour runs through or encloses. */
static sew_status check_singular_points(const sew_domain *domain, const sew_contour *contour,
                                        sew_error *error) {
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *point = &domain->obstacles.items[k];
        if (point->kind != SEW_MARK_ISOLATED && point->kind != SEW_MARK_BRANCH) {
            continue;
        }
        const char *what = point->kind == SEW_MARK_BRANCH ? "a branch point" : "a singularity";
        if (sew_contour_distance(contour, point->position) < 1e-15 * point->inner) {
            return blame(domain, "runs through", what, point->position, point->guard, error);
        }
        if (sew_contour_winding(contour, point->position) != 0) {
            return blame(domain, "encloses", what, point->position, point->guard, error);
        }
    }
    return SEW_OK;
}

static bool crosses_cut(const sew_contour *contour, sew_curve cut) {
    bool crosses = sew_segment_distance(cut.from, cut.to, 0) <= contour->radius;
    for (size_t k = 0; k < contour->loop_count; k++) {
        for (size_t j = 0; j < contour->loops[k].count && !crosses; j++) {
            crosses = sew_segments_meet(sew_loop_edge(&contour->loops[k], j), cut);
        }
    }
    return crosses || sew_contour_winding(contour, cut.from) != 0;
}

static sew_status check_declared_cuts(const sew_domain *domain, const sew_contour *contour,
                                      sew_error *error) {
    const sew_callback *callback = &domain->problem->callback;
    double complex point = sew_fine_value(domain->evaluator.fine[domain->evaluator.formula->point]);
    double extent = sew_contour_extent(contour);
    if (callback->reach > 0 && extent >= callback->reach) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "the contour reaches %g from the point, and the function only %g", extent,
                        callback->reach);
    }
    for (const sew_cut *cut = callback->cuts; cut < callback->cuts + callback->cut_count; cut++) {
        double complex from = sew_from_public(cut->from) - point;
        double complex span = sew_from_public(cut->to) - sew_from_public(cut->from);
        span *= cut->ray ? 2 * (cabs(from) + extent) / cabs(span) : 1;
        if (crosses_cut(contour, sew_segment(from, from + span))) {
            return blame(domain, "meets or encloses", "the cut that starts", from, -1, error);
        }
    }
    return SEW_OK;
}

static bool keeps_to_domain(const sew_domain *domain, const sew_contour *contour) {
    if (contour->radius > 0) {
        return contour->radius < sew_domain_free_radius(domain);
    }
    for (size_t k = 0; k < contour->loops->count; k++) {
        sew_curve edge = sew_loop_edge(contour->loops, k);
        if (!sew_domain_passable(domain, edge.from, edge.to)) {
            return false;
        }
    }
    return contour->loop_count == 1;
}

bool sew_loop_enter(sew_cursor *cursor, sew_domain *domain, const sew_loop *loop) {
    size_t edge = 0;
    bool moved = sew_domain_steer(cursor, domain, sew_loop_nearest(&edge, loop, 0));
    sew_tracer_reset(&domain->steering, AUDIT_STEPS);
    for (size_t k = edge + 1; moved && k-- > 0;) {
        moved = sew_tracer_follow(cursor, &domain->steering,
                                  sew_segment(cursor->w, sew_loop_vertex(loop, k)));
    }
    return moved;
}

/* Adds the hits along every loop to the auditor's. */
static bool trace(bool *sheets_close, sew_domain *domain, const sew_contour *contour,
                  bool cancels) {
    sew_cursor *cursor = &domain->spare;
    bool traced = true;
    domain->last_is_set = false;
    sew_tracer_reset(&domain->auditor, AUDIT_STEPS);
    if (contour->radius > 0) {
        return sew_domain_steer(cursor, domain, sew_polar(contour->radius, 0.3737)) &&
               sew_tracer_encircle(cursor, &domain->auditor, 0);
    }
    for (size_t k = 0; traced && k < contour->loop_count; k++) {
        const sew_loop *loop = &contour->loops[k];
        traced = sew_loop_enter(cursor, domain, loop);
        sew_cursor_copy(&domain->last, cursor, &domain->evaluator);
        for (size_t j = 0; traced && j < loop->count; j++) {
            traced = sew_tracer_follow(cursor, &domain->auditor, sew_loop_edge(loop, j));
        }
        *sheets_close &= (k == 0 && cancels) ||
                         sew_cursor_same_sheets(cursor, &domain->last, &domain->evaluator);
    }
    return traced;
}

/* Counting is sound only if the contour winds nowhere negatively: the outer loop is simple, and
 * the others lie apart inside it. */
static bool bounds_a_region(const sew_contour *contour) {
    for (size_t k = 0; k < contour->loop_count; k++) {
        const sew_loop *loop = &contour->loops[k];
        if (loop->count > MOST_STRAY_VERTICES || !sew_loop_is_simple(loop)) {
            return false;
        }
        for (size_t j = 0; j < contour->loop_count; j++) {
            sew_contour other = {.loops = &contour->loops[j], .loop_count = 1};
            for (size_t edge = 0; j != k && j > 0 && edge < loop->count; edge++) {
                if (crosses_cut(&other, sew_loop_edge(loop, edge))) {
                    return false;
                }
            }
        }
        if (k > 0 && sew_loop_winding(contour->loops, sew_loop_vertex(loop, 0)) != 1) {
            return false;
        }
    }
    return true;
}

/* The most laps that a branch point takes which cancels inside the contour; 0 without one. */
static int most_laps(const sew_domain *domain, const sew_contour *contour) {
    int laps = domain->core_laps;
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *gap = &domain->obstacles.items[k];
        if (gap->laps > laps && sew_contour_winding(contour, gap->position) != 0) {
            laps = gap->laps;
        }
    }
    return laps;
}

static sew_status count_hits(sew_domain *domain, const sew_contour *contour, sew_error *error) {
    bool sheets_close = true;
    if (!bounds_a_region(contour)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "a contour that passes behind a singularity may not cross itself, nor "
                        "have more than %d vertices",
                        MOST_STRAY_VERTICES);
    }
    int laps = most_laps(domain, contour);
    if (laps > 1) {
        return SEW_FAIL(error, SEW_UNDECIDED, "contour",
                        "singularities cannot be counted along this contour, since it encloses a "
                        "branch point that cancels; try one that passes behind no singularity");
    }
    if (!trace(&sheets_close, domain, contour, laps > 0)) {
        double complex w = domain->spare.w;
        return SEW_FAIL(error, SEW_UNDECIDED, "contour",
                        "the function cannot be followed along the contour past %.10g%+.10gi from "
                        "the point; keep further from its singularities there",
                        creal(w), cimag(w));
    }
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *gap = &domain->obstacles.items[k];
        long winding = gap->hits ? sew_contour_winding(contour, gap->position) : 0;
        for (int j = 0; winding != 0 && j < domain->evaluator.formula->guard_count; j++) {
            domain->auditor.hits[j] -= winding * gap->hits[j];
        }
    }
    int guard = sew_tracer_mismatch(&domain->auditor, domain->core_hits);
    if (guard >= 0 || !sheets_close) {
        return blame(domain, "encloses", "a singularity, near it or deeper inside,",
                     guard >= 0 ? domain->auditor.nearest[guard] : domain->spare.w, guard, error);
    }
    return SEW_OK;
}

sew_status sew_contour_audit(bool *strays, sew_domain *domain, const sew_contour *contour,
                             sew_error *error) {
    *strays = false;
    sew_status status = check_shape(contour, error);
    if (status == SEW_OK) {
        status = sew_domain_survey(domain, 1.001 * sew_contour_extent(contour), false, error);
    }
    if (status == SEW_OK) {
        status = check_singular_points(domain, contour, error);
    }
    if (status != SEW_OK) {
        return status;
    }
    if (!sew_problem_has_formula(domain->problem)) {
        return check_declared_cuts(domain, contour, error);
    }
    *strays = !keeps_to_domain(domain, contour);
    return *strays ? count_hits(domain, contour, error) : SEW_OK;
}

bool sew_contour_note_removable(sew_contour *contour, const sew_domain *domain) {
    sew_disc *discs = calloc(domain->obstacles.count + 1, sizeof *discs);
    if (!discs) {
        return false;
    }
    free(contour->removable);
    contour->removable = discs;
    contour->removable_count = 0;
    if (domain->anchor.w != 0) {
        discs[contour->removable_count++] = (sew_disc){{0, 0}, domain->core};
    }
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *gap = &domain->obstacles.items[k];
        if (gap->kind == SEW_MARK_REMOVABLE && sew_contour_winding(contour, gap->position) != 0) {
            discs[contour->removable_count++] =
                (sew_disc){sew_to_public(gap->position), gap->half_angle * cabs(gap->position)};
        }
    }
    return true;
}
