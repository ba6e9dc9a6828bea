#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/starts.h"

/* Covers the cuts between two angles, from `radius` outwards. The contour comes in along the ray at
 * first - stand_off, turns in front of them, and leaves at last + stand_off. */
typedef struct {
    double first, last, radius;
    double least_stand_off, stand_off;
} notch;

/* One side of the turn, as offsets in radius and angle, in stand-offs. It follows the path of
 * steepest descent round a simple pole. */
enum { TURN_CORNERS = 3 };
static const double TURN[TURN_CORNERS][2] = {{-0.4, 0}, {0, 0.63}, {1.3, 1}};

static notch notch_for(const sew_domain *domain, const sew_obstacle *cut) {
    if (cut->kind == SEW_MARK_WALL) {
        return (notch){cut->angle - cut->half_angle, cut->angle + cut->half_angle,
                       sew_obstacle_front(cut), sew_domain_clearance(domain), 0};
    }
    return (notch){cut->angle, cut->angle, sew_modulus(cut->position), 5.5 * cut->half_angle, 0};
}

static double turn_radius(const notch *n, int corner) {
    return n->radius * (1 + TURN[corner][0] * n->stand_off);
}

/* `side` is -1 for the way in, and 1 for the way out. */
static double turn_angle(const notch *n, int corner, int side) {
    return (side < 0 ? n->first : n->last) + side * TURN[corner][1] * n->stand_off;
}

/* Of the turn and of the banks, as far as they matter and the survey has got. */
static double side_weight(sew_domain *domain, const notch *n, int side, double floor) {
    double bank = n->radius * (1 + 3 * n->stand_off + fmin(10 / ((double)domain->order + 1), 1));
    double weight = -INFINITY;
    sew_corner from = {0};
    for (int k = 0; k <= TURN_CORNERS; k++) {
        double radius = fmin(k < TURN_CORNERS ? turn_radius(n, k) : bank, 0.999 * domain->reach);
        double angle = turn_angle(n, k < TURN_CORNERS ? k : k - 1, side);
        sew_corner to = sew_corner_at(domain, sew_polar(radius, angle));
        double edge = k > 0 ? sew_edge_mass(domain, &from, &to, floor).weight : -INFINITY;
        weight = k == TURN_CORNERS && edge == INFINITY ? weight : sew_log_sum(weight, edge);
        floor = fmax(floor, weight - 6);
        from = to;
    }
    return weight;
}

static double notch_weight(sew_domain *domain, notch n, double stand_off, double floor) {
    n.stand_off = stand_off;
    bool on_axis = domain->mirrored && (n.first <= 0 || n.last >= M_PI);
    double weight = side_weight(domain, &n, n.first <= 0 ? 1 : -1, floor);
    return sew_log_sum(weight,
                       on_axis ? weight : side_weight(domain, &n, n.first <= 0 ? -1 : 1, floor));
}

/* The widest stand-off that is nearly the lightest, since room makes the quadrature cheap.
 * Returns the notch's weight. */
static double choose_stand_off(notch *n, sew_domain *domain, double widest, double others) {
    double best = INFINITY;
    double trial = fmin(widest, fmin(0.5, 8 / sqrt((double)domain->order + 1)));
    n->stand_off = n->least_stand_off;
    for (int worse = 0; trial > n->least_stand_off / 2.7 && worse < 2; trial /= 2.7) {
        double stand_off = fmax(trial, n->least_stand_off);
        double weight = notch_weight(domain, *n, stand_off, others - 6);
        bool pays = sew_log_sum(weight, others) < sew_log_sum(best, others) - 0.004;
        if (pays) {
            best = weight;
            n->stand_off = stand_off;
        }
        worse = pays || best == INFINITY ? 0 : worse + 1;
        if (best < others - 6) {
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

static void add_turn_corner(sew_chain *chain, sew_domain *domain, const notch *n, int corner,
                            int side, double rim) {
    if (turn_radius(n, corner) < rim) {
        add_corner(chain, domain, turn_radius(n, corner), turn_angle(n, corner, side));
    }
}

static void build(sew_chain *chain, sew_domain *domain, const notch *notches, size_t count,
                  const double range[2], sew_circle rim) {
    double angle = range[0];
    for (const notch *n = notches; n < notches + count; n++) {
        if (n->first > range[0]) {
            sew_chain_add_arc(chain, domain, rim.radius, angle, n->first - n->stand_off,
                              rim.weight);
            add_corner(chain, domain, rim.radius, n->first - n->stand_off);
            for (int k = TURN_CORNERS - 1; k > 0; k--) {
                add_turn_corner(chain, domain, n, k, -1, rim.radius);
            }
        }
        sew_chain_add_arc(chain, domain, turn_radius(n, 0), n->first, n->last, rim.weight);
        for (int k = 0; k < (n->last < range[1] ? TURN_CORNERS : 1); k++) {
            add_turn_corner(chain, domain, n, k, 1, rim.radius);
        }
        angle = n->last + n->stand_off;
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
    sew_domain_allow(domain, 1e5, 1e4);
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
    sew_domain_allow(domain, 1e5, 1e4);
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
