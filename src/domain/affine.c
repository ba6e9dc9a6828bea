/* Guards on an argument c w + d: their hits are solved for, and met in the order of distance. */
#include "src/domain/stages.h"

/* The slope of every affine node. It borrows the evaluator's values, which any run overwrites. */
static void find_slopes(sew_evaluator *evaluator) {
    const sew_node *nodes = evaluator->formula->nodes;
    sew_fine *values = evaluator->fine;
    for (int k = 0; k < evaluator->formula->count; k++) {
        const sew_node *node = &nodes[k];
        if (!node->variable || !node->affine) {
            continue;
        }
        if (node->op == SEW_OP_VARIABLE) {
            values[k] = sew_fine_from_complex(1);
        } else if ((node->op == SEW_OP_ADD || node->op == SEW_OP_SUB) && !nodes[node->b].variable) {
            values[k] = values[node->a];
        } else if ((node->op == SEW_OP_ADD || node->op == SEW_OP_SUB) && !nodes[node->a].variable) {
            values[k] = node->op == SEW_OP_ADD ? values[node->b] : sew_fine_neg(values[node->b]);
        } else {
            sew_evaluate_node(evaluator, k, sew_cdd_from(0));
        }
    }
}

static void aim(sew_front *front, const sew_domain *domain) {
    sew_point_set set = domain->evaluator.formula->guards[front->guard].set;
    sew_fine rise = sew_fine_sub(sew_set_argument(set, front->point), front->start);
    sew_fine hit = sew_fine_div(rise, front->slope);
    bool exists = sew_set_has_point(set, front->point) && sew_fine_is_valid(hit);
    front->next = exists ? sew_fine_value(hit) : INFINITY;
}

static void start_front(sew_front *front, sew_domain *domain) {
    sew_point_set set = domain->evaluator.formula->guards[front->guard].set;
    sew_locus locus = sew_locus_fine(set, front->start);
    front->point = front->stride > 0 ? locus.point : locus.point + front->stride;
    aim(front, domain);
    sew_rough slope = sew_rough_from_fine(front->slope);
    if (!(slope.error <= 1e-12 * sew_modulus(slope.mantissa))) {
        /* Only a bound on the slope is known, and so only a bound on the nearest hit. */
        slope = (sew_rough){sew_modulus(slope.mantissa) + slope.error, 0, slope.exponent};
        double bound = cabs(sew_rough_value(sew_rough_div(locus.offset, slope)));
        domain->horizon = fmin(domain->horizon, bound / 2);
    }
}

void sew_fronts_start(sew_domain *domain) {
    sew_evaluator *evaluator = &domain->evaluator;
    const sew_formula *formula = evaluator->formula;
    sew_run_fine(&domain->spare, evaluator, &evaluator->guards, &domain->origin, sew_cdd_from(0));
    domain->front_count = 0;
    for (int k = 0; k < 2 * formula->guard_count; k++) {
        int node = formula->guards[k / 2].node;
        if (formula->nodes[node].affine) {
            domain->fronts[domain->front_count++] = (sew_front){
                .guard = k / 2, .start = evaluator->fine[node], .stride = k % 2 ? 2 : -2};
        }
    }
    find_slopes(evaluator);
    for (int k = 0; k < domain->front_count; k++) {
        sew_front *front = &domain->fronts[k];
        front->slope = evaluator->fine[formula->guards[front->guard].node];
        start_front(front, domain);
    }
}

static sew_front *nearest_front(const sew_domain *domain) {
    sew_front *nearest = NULL;
    double least = INFINITY;
    for (int k = 0; k < domain->front_count; k++) {
        double distance = cabs(domain->fronts[k].next);
        if (distance < least) {
            least = distance;
            nearest = &domain->fronts[k];
        }
    }
    return nearest;
}

double sew_fronts_distance(const sew_domain *domain) {
    const sew_front *front = nearest_front(domain);
    return front ? cabs(front->next) : INFINITY;
}

/* The hits go on along a straight line, so one cut can hide all that remain. */
static bool rest_is_hidden(const sew_domain *domain, const sew_front *front, double complex hit) {
    const sew_obstacle *cover = sew_obstacles_meet(&domain->obstacles, hit, hit);
    double complex far = hit + 1e30 * (front->next - hit);
    return cover && isfinite(creal(front->next)) && sew_obstacle_meets(cover, far, far);
}

bool sew_fronts_advance(sew_domain *domain, double radius) {
    enum { MOST_HITS = 20000 };
    sew_front *front = nearest_front(domain);
    for (int count = 0; front && cabs(front->next) <= radius; count++) {
        double complex hit = front->next;
        bool in_core = domain->core > 0 && cabs(hit) < domain->core;
        if (!in_core &&
            (count >= MOST_HITS || sew_survey_is_full(domain) || cabs(hit) < SEW_LEAST_RADIUS)) {
            domain->horizon = fmin(domain->horizon, cabs(hit) * (1 - sew_domain_clearance(domain)));
            return true;
        }
        if (!in_core && !sew_obstacles_meet(&domain->obstacles, hit, hit) &&
            !sew_singularity_add(domain, front->guard, hit)) {
            return false;
        }
        front->point += front->stride;
        aim(front, domain);
        if (rest_is_hidden(domain, front, hit)) {
            front->next = INFINITY;
        }
        front = nearest_front(domain);
    }
    return true;
}
