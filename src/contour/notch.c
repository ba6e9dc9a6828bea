#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/starts.h"

/* Covers the cuts between two angles, from `radius` outwards. The contour comes in along the ray at
 * first - stand_off, passes in front at radius (1 - stand_off), and leaves at last + stand_off. */
typedef struct {
    double first, last, radius;
    double least_stand_off, stand_off;
} notch;

static notch notch_for(const sew_domain *domain, const sew_obstacle *cut) {
    if (cut->kind == SEW_MARK_WALL) {
        return (notch){cut->angle - cut->half_angle, cut->angle + cut->half_angle,
                       sew_obstacle_front(cut), sew_domain_clearance(domain), 0};
    }
    return (notch){cut->angle, cut->angle, sew_modulus(cut->position), 3.3 * cut->half_angle, 0};
}

static double density_at(sew_domain *domain, double radius, double angle) {
    return sew_corner_at(domain, sew_polar(fmin(radius, 0.999 * domain->reach), angle)).density;
}

/* A rough weight of a notch: its tip, its shoulders, and its banks as far as they matter. */
static double notch_weight(sew_domain *domain, const notch *n, double stand_off) {
    double bank = fmin(fmax(stand_off, 1 / ((double)domain->order + 1)), 0.5);
    double turn = density_at(domain, n->radius * (1 - stand_off), (n->first + n->last) / 2);
    double banks = -INFINITY;
    for (int side = 0; side < 2; side++) {
        double angle = side ? n->last + stand_off : n->first - stand_off;
        double beyond = density_at(domain, n->radius * (1 + bank), angle);
        turn = sew_log_sum(turn, density_at(domain, n->radius, angle));
        banks = beyond < INFINITY ? sew_log_sum(banks, beyond) : banks;
    }
    return sew_log_sum(turn + log(stand_off), banks + log(2 * bank)) + log(n->radius);
}

/* The widest stand-off that is nearly the lightest, since room makes the quadrature cheap.
 * Returns the notch's weight. */
static double choose_stand_off(notch *n, sew_domain *domain, double widest, double others) {
    double best = INFINITY;
    double trial = fmin(widest, fmin(0.3, 10 / sqrt((double)domain->order + 1)));
    n->stand_off = n->least_stand_off;
    for (int worse = 0; trial > n->least_stand_off / 2.7 && worse < 3; trial /= 2.7) {
        double stand_off = fmax(trial, n->least_stand_off);
        double weight = notch_weight(domain, n, stand_off);
        bool pays = sew_log_sum(weight, others) < sew_log_sum(best, others) - 0.02;
        if (pays) {
            best = weight;
            n->stand_off = stand_off;
        }
        worse = pays || best == INFINITY ? 0 : worse + 1;
        if (best < others - SEW_LOG_NEGLIGIBLE) {
            break;
        }
    }
    return best;
}

static int by_angle(const void *a, const void *b) {
    const notch *left = a;
    const notch *right = b;
    return (left->first > right->first) - (left->first < right->first);
}

/* Cuts nearer to each other than the integrand's own scale are passed as one. */
static bool too_close(const sew_domain *domain, const notch *a, const notch *b, double gap) {
    return gap < fmin(0.02, 0.5 / ((double)domain->order + 1)) +
                     1.3 * (a->least_stand_off + b->least_stand_off);
}

static size_t merge_close(notch *notches, size_t count, const sew_domain *domain) {
    size_t kept = 0;
    qsort(notches, count, sizeof *notches, by_angle);
    for (size_t k = 0; k < count; k++) {
        notch next = notches[k];
        while (kept > 0 &&
               too_close(domain, &notches[kept - 1], &next, next.first - notches[kept - 1].last)) {
            const notch *before = &notches[--kept];
            next = (notch){fmin(before->first, next.first), fmax(before->last, next.last),
                           fmin(before->radius, next.radius),
                           fmax(before->least_stand_off, next.least_stand_off), 0};
        }
        notches[kept++] = next;
    }
    return kept;
}

/* Turns the angles so that they run from the middle of the widest gap, and returns that angle. */
static double open_at_widest_gap(notch *notches, size_t count) {
    double seam = 0;
    double widest = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        double gap =
            (k + 1 < count ? notches[k + 1].first : notches[0].first + 2 * M_PI) - notches[k].last;
        if (gap > widest) {
            widest = gap;
            seam = notches[k].last + gap / 2;
        }
    }
    for (size_t k = 0; k < count; k++) {
        double shift = notches[k].first < seam ? 2 * M_PI : 0;
        notches[k].first += shift;
        notches[k].last += shift;
    }
    return seam;
}

/* The notches in the order of their angles, which lie in `range`. */
static size_t gather(notch *notches, double range[2], const sew_domain *domain, double rim) {
    size_t count = 0;
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *cut = &domain->obstacles.items[k];
        if (sew_obstacle_has_cut(cut) && sew_obstacle_front(cut) <= rim &&
            !(domain->mirrored && cimag(cut->position) < 0)) {
            notches[count] = notch_for(domain, cut);
            if (domain->mirrored && cut->angle < 0) {
                notches[count].first += 2 * M_PI;
                notches[count].last += 2 * M_PI;
            }
            notches[count].radius = fmin(notches[count].radius, rim);
            count++;
        }
    }
    count = merge_close(notches, count, domain);
    range[0] = domain->mirrored ? 0 : open_at_widest_gap(notches, count);
    range[1] = range[0] + (domain->mirrored ? M_PI : 2 * M_PI);
    count = merge_close(notches, count, domain);
    if (domain->mirrored && count > 0) {
        notch *last = &notches[count - 1];
        notches->first =
            too_close(domain, notches, notches, 2 * notches->first) ? 0 : notches->first;
        last->last = too_close(domain, last, last, 2 * (M_PI - last->last)) ? M_PI : last->last;
    }
    return count;
}

static void add_corner(sew_chain *chain, sew_domain *domain, double radius, double angle) {
    double complex w = sew_chain_point(chain, radius, angle);
    if (chain->count == 0 || chain->corners[chain->count - 1].w != w) {
        sew_chain_insert(chain, chain->count, sew_corner_at(domain, w));
    }
}

static void build(sew_chain *chain, sew_domain *domain, const notch *notches, size_t count,
                  const double range[2], sew_circle rim) {
    double angle = range[0];
    for (const notch *n = notches; n < notches + count; n++) {
        double front = n->radius * (1 - n->stand_off);
        if (n->first > range[0]) {
            sew_chain_add_arc(chain, domain, rim.radius, angle, n->first - n->stand_off,
                              rim.weight);
            if (n->radius < rim.radius) {
                add_corner(chain, domain, rim.radius, n->first - n->stand_off);
            }
            add_corner(chain, domain, n->radius, n->first - n->stand_off);
        }
        sew_chain_add_arc(chain, domain, front, n->first, n->last, rim.weight);
        add_corner(chain, domain, front, n->last);
        angle = n->last + n->stand_off;
        if (n->last < range[1] && n->radius < rim.radius) {
            add_corner(chain, domain, n->radius, angle);
        }
    }
    sew_chain_add_arc(chain, domain, rim.radius, angle, range[1], rim.weight);
    if (chain->half && angle < range[1]) {
        add_corner(chain, domain, rim.radius, M_PI);
    }
    sew_chain_weigh(chain, domain);
}

/* Returns the weight of all the notches together. */
static double choose_stand_offs(notch *notches, size_t count, sew_domain *domain,
                                const double range[2], double least_total) {
    double total = least_total;
    for (size_t k = 0; k < count; k++) {
        notch *n = &notches[k];
        double before = k > 0 ? n->first - n[-1].last : 2 * (n->first - range[0]);
        double after = k + 1 < count ? n[1].first - n->last : 2 * (range[1] - n->last);
        double room = fmin(before > 0 ? before : 1, after > 0 ? after : 1);
        total = sew_log_sum(total, choose_stand_off(n, domain, 0.4 * room, total));
    }
    return total;
}

static double weight_of_nearest_notch(sew_domain *domain) {
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        if (sew_obstacle_has_cut(&domain->obstacles.items[k])) {
            notch nearest = notch_for(domain, &domain->obstacles.items[k]);
            double weight = choose_stand_off(&nearest, domain, 1, -INFINITY);
            return weight < INFINITY ? weight : -INFINITY;
        }
    }
    return -INFINITY;
}

sew_status sew_chain_with_notches(sew_chain *chain, double *rim, sew_domain *domain,
                                  sew_error *error) {
    *chain = sew_chain_empty(domain);
    *rim = 0;
    sew_status status =
        sew_domain_survey(domain, 1.6 * sew_domain_free_radius(domain), false, error);
    double nearest = status == SEW_OK ? weight_of_nearest_notch(domain) : 0;
    sew_circle circle = {0, 0};
    if (status == SEW_OK) {
        status = sew_best_rim(&circle, domain, nearest, error);
    }
    if (status != SEW_OK || circle.radius == 0) {
        return status;
    }
    notch *notches = calloc(domain->obstacles.count + 1, sizeof *notches);
    if (!notches) {
        return sew_out_of_memory(error);
    }
    double range[2];
    size_t count = gather(notches, range, domain, circle.radius);
    circle.weight =
        choose_stand_offs(notches, count, domain, range, sew_log_sum(circle.weight, nearest - 4));
    if (circle.weight < INFINITY) {
        build(chain, domain, notches, count, range, circle);
    }
    free(notches);
    *rim = circle.radius;
    return SEW_OK;
}
