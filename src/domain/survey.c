/* Grows the known domain outwards, annulus by annulus. A polar cell is clean when no guard's
 * argument winds along its boundary; any other is split until its hits are found. */
#include "src/base/status.h"
#include "src/domain/stages.h"

enum { CELL_STEPS = 1500 };
/* The effort that an annulus may take while the nearest singularity is sought, and afterwards. */
static const double FIRST_EFFORT = 1e5;
static const double LATER_EFFORT = 1e4;
/* A cell this small that still makes no sense is walled off. */
static const double SMALLEST_CELL = 1.0 / 128;
/* Off the middle, and off the axes, where hits like to lie. */
static const double SPLIT = 0.4871;
static const double FIRST_ANGLE = -0.0373;
static const double SLIVER = 1e-13;

typedef struct {
    double inner, outer, first, last;
} cell;

typedef struct {
    sew_domain *domain;
    double effort_limit;
    bool searching; /* false: give up at the first cell that is not clean */
    sew_status status;
    sew_error *error;
} survey;

static bool clear_cell(survey *work, cell box);

/* The part of the cell that the obstacle takes, if there is one. */
static bool overlap(cell *part, cell box, const sew_obstacle *obstacle) {
    double middle = (box.first + box.last) / 2;
    double angle = middle + sew_wrap_angle(obstacle->angle - middle);
    *part = (cell){fmax(box.inner, obstacle->inner), fmin(box.outer, obstacle->outer),
                   fmax(box.first, angle - obstacle->half_angle),
                   fmin(box.last, angle + obstacle->half_angle)};
    return part->last - part->first > SLIVER && part->outer > part->inner * (1 + SLIVER);
}

static bool find_overlap(cell *part, cell box, const sew_obstacles *obstacles) {
    for (size_t k = 0; k < obstacles->count && obstacles->items[k].inner < box.outer; k++) {
        if (overlap(part, box, &obstacles->items[k])) {
            return true;
        }
    }
    return false;
}

static bool clear_around(survey *work, cell box, cell part) {
    return clear_cell(work, (cell){box.inner, part.inner, part.first, part.last}) &&
           clear_cell(work, (cell){box.inner, box.outer, box.first, part.first}) &&
           clear_cell(work, (cell){box.inner, box.outer, part.last, box.last}) &&
           clear_cell(work, (cell){part.outer, box.outer, part.first, part.last});
}

static bool clear_halves(survey *work, cell box) {
    cell first = box;
    cell second = box;
    if (log(box.outer / box.inner) > box.last - box.first) {
        first.outer = second.inner = box.inner * pow(box.outer / box.inner, SPLIT);
    } else {
        first.last = second.first = box.first + SPLIT * (box.last - box.first);
    }
    return clear_cell(work, first) && clear_cell(work, second);
}

static bool trace_boundary(sew_domain *domain, cell box) {
    double complex corners[] = {sew_polar(box.inner, box.first), sew_polar(box.outer, box.first),
                                sew_polar(box.outer, box.last), sew_polar(box.inner, box.last)};
    double turns[] = {0, box.last - box.first, 0, box.first - box.last};
    sew_tracer_reset(&domain->surveyor, CELL_STEPS);
    domain->surveyor.culprit = -1;
    bool traced = sew_domain_steer(&domain->spare, domain, corners[0]);
    for (int k = 0; traced && k < 4; k++) {
        traced = sew_tracer_follow(&domain->spare, &domain->surveyor,
                                   sew_spiral(corners[k], corners[(k + 1) % 4], turns[k]));
    }
    return traced;
}

/* Looks for a hit that touches the cell, after a trace that showed a guard to have one. */
static bool find_hit(double complex *hit, sew_domain *domain, cell box, int guard,
                     double complex start) {
    double range = box.outer - box.inner + box.outer * fmin(2, box.last - box.first);
    if (guard < 0 || !sew_root_find(hit, domain, guard, start, range) || *hit == 0 ||
        sew_obstacles_meet(&domain->obstacles, *hit, *hit)) {
        return false;
    }
    sew_obstacle trial =
        sew_obstacle_at(SEW_MARK_ISOLATED, *hit, 0.5 * sew_domain_clearance(domain) * cabs(*hit));
    sew_obstacle_drop_cut(&trial);
    cell part;
    return overlap(&part, box, &trial);
}

static bool recorded(survey *work, bool had_memory) {
    if (!had_memory) {
        work->status = sew_out_of_memory(work->error);
    }
    return had_memory;
}

static bool clear_cell(survey *work, cell box) {
    sew_domain *domain = work->domain;
    if (box.last - box.first <= SLIVER || box.outer <= box.inner * (1 + SLIVER)) {
        return true;
    }
    cell part;
    if (find_overlap(&part, box, &domain->obstacles)) {
        return clear_around(work, box, part);
    }
    work->status =
        sew_limits_check(domain->limits, "the search for singularities", -1, work->error);
    if (work->status != SEW_OK || domain->evaluator.effort > work->effort_limit) {
        return false;
    }
    bool traced = trace_boundary(domain, box);
    int guard = traced ? sew_tracer_mismatch(&domain->surveyor, NULL) : domain->surveyor.culprit;
    if (traced && guard < 0) {
        return true;
    }
    if (!work->searching || sew_survey_is_full(domain)) {
        return false;
    }
    double complex hit = traced ? domain->surveyor.nearest[guard] : domain->spare.w;
    if (find_hit(&hit, domain, box, guard, hit)) {
        return recorded(work, sew_singularity_add(domain, guard, hit)) && clear_cell(work, box);
    }
    if (fmax(log(box.outer / box.inner), box.last - box.first) > SMALLEST_CELL) {
        return clear_halves(work, box);
    }
    return recorded(work,
                    sew_survey_record(domain, sew_obstacle_wall(box.inner, box.first, box.last)));
}

static bool has_cut_within_reach(const sew_domain *domain) {
    return sew_domain_free_radius(domain) < domain->reach;
}

static bool clear_annulus(survey *work, double outer) {
    sew_domain *domain = work->domain;
    if (domain->surveyor.watch_count == 0) {
        return true;
    }
    work->effort_limit =
        domain->evaluator.effort + (has_cut_within_reach(domain) ? LATER_EFFORT : FIRST_EFFORT);
    double seam = M_PI - FIRST_ANGLE;
    return clear_cell(work, (cell){domain->reach, outer, FIRST_ANGLE, seam}) &&
           (domain->mirrored ||
            clear_cell(work, (cell){domain->reach, outer, seam, 2 * M_PI + FIRST_ANGLE}));
}

/* After an annulus that was too wild: finds how much of it is clean, and ends the survey there. */
static void draw_horizon(survey *work, double wild) {
    sew_domain *domain = work->domain;
    double precision = 0.2 / ((double)domain->order + 1);
    int tries = has_cut_within_reach(domain) ? 3 : 40;
    work->searching = false;
    while (tries-- > 0 && work->status == SEW_OK && log(wild / domain->reach) > precision) {
        double middle = domain->reach * sqrt(wild / domain->reach);
        if (clear_annulus(work, middle)) {
            domain->reach = middle;
        } else {
            wild = middle;
        }
    }
    domain->horizon = domain->reach;
}

sew_status sew_domain_survey(sew_domain *domain, double radius, bool until_cut, sew_error *error) {
    survey work = {domain, 0, true, SEW_OK, error};
    while (work.status == SEW_OK && domain->reach < fmin(radius, domain->horizon) &&
           !(until_cut && has_cut_within_reach(domain))) {
        double outer = fmin(radius, fmax(1.1 * sew_fronts_distance(domain), 1.1 * domain->reach));
        if (domain->surveyor.watch_count > 0) {
            outer = fmin(outer, domain->reach * domain->stride);
        }
        size_t known = domain->obstacles.count;
        long steps = domain->surveyor.steps;
        /* A little further, so that the rim runs through no hit that is not yet known. */
        if (!recorded(&work, sew_fronts_advance(domain, outer * (1 + 2e-3)))) {
            break;
        }
        outer = fmin(outer, domain->horizon);
        if (clear_annulus(&work, outer)) {
            domain->reach = fmax(domain->reach, outer);
        } else if (work.status == SEW_OK) {
            draw_horizon(&work, outer);
        }
        bool easy = domain->obstacles.count == known && domain->surveyor.steps - steps < 150;
        domain->stride = easy ? fmin(2 * domain->stride, 1e4) : 2;
    }
    return work.status;
}
