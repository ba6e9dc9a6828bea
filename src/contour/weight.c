#include "src/contour/weight.h"

#include <stdlib.h>

#include "src/base/array.h"

enum { MOST_KNOTS = 512, MOST_OBSTACLE_KNOTS = 12, MOST_DEPTH = 48 };

typedef struct {
    double t, density;
} knot;

typedef struct {
    sew_domain *domain;
    sew_curve path;
    bool skips_shadows;
    double complex hazards[2]; /* the singularities nearest to the path's ends, or the point */
    double speed;
    knot *knots;
    int knot_count, knot_capacity;
    double floor; /* like the sums below, per unit of speed */
    double scale, sum, moment;
    long budget;
    sew_profile *profile;
    bool out_of_memory;
} scales;

double sew_density(sew_domain *domain, double complex w) {
    return sew_domain_log_size(domain, w) - 0.5 * ((double)domain->order + 1) * log(sew_dot(w, w));
}

static knot sample(scales *s, double t) {
    double complex w = sew_curve_at(&s->path, t);
    s->budget--;
    const sew_obstacle *cover =
        s->skips_shadows ? sew_obstacles_meet(&s->domain->obstacles, w, w) : NULL;
    if (cover && sew_obstacle_has_cut(cover)) {
        return (knot){t, -1e18};
    }
    return (knot){t, sew_density(s->domain, w)};
}

static double total(const scales *s) {
    return s->sum > 0 ? s->scale + log(s->sum) : -INFINITY;
}

/* Adds width * exp(height) at t. */
static void add(scales *s, double height, double width, double t) {
    if (height > s->scale) {
        double shrink = exp(s->scale - height);
        s->sum *= shrink;
        s->moment *= shrink;
        s->scale = height;
    } else {
        width *= height - s->scale > -700 ? exp(height - s->scale) : 0;
    }
    s->sum += width;
    s->moment += width * t;
}

/* Exact where the density's logarithm is linear; `bend` is how far it rises above its chord. */
static void add_piece(scales *s, knot a, knot b, double bend) {
    double drop = fabs(a.density - b.density);
    double share = drop < 1e-3 ? 1 - drop / 2 : -expm1(-drop) / drop;
    double lift = fmax(-0.5, fmin(bend, 0.5)) * (2.0 / 3) / sqrt(1 + drop * drop / 36);
    knot high = a.density > b.density ? a : b;
    knot low = a.density > b.density ? b : a;
    add(s, high.density, (b.t - a.t) * share * (1 + lift + lift * lift / 2),
        high.t + (low.t - high.t) / sqrt(4 + drop * drop));
}

static void keep_span(scales *s, double from, double to) {
    sew_profile *profile = s->profile;
    if (profile->count > 0 && profile->spans[profile->count - 1].to == from) {
        profile->spans[profile->count - 1].to = to;
    } else if (SEW_RESERVE(profile->spans, profile->capacity, profile->count + 1)) {
        profile->spans[profile->count++] = (sew_span){from, to};
    } else {
        s->out_of_memory = true;
    }
}

/* Three samples say little about a stretch that is long beside its distance from a singularity. */
static bool is_near_hazard(const scales *s, knot a, knot b) {
    double complex w = sew_curve_at(&s->path, (a.t + b.t) / 2);
    double length = (b.t - a.t) * s->speed;
    double least = fmin(sew_modulus(w - s->hazards[0]), sew_modulus(w - s->hazards[1]));
    for (size_t k = 0; s->profile && k < s->domain->obstacles.count; k++) {
        least = fmin(least, sew_modulus(w - s->domain->obstacles.items[k].position));
    }
    return length > 1.1 * least;
}

/* A profile needs no accuracy where the weight is light, but must find where it ends. */
static bool is_settled(const scales *s, knot a, knot b, double doubt, double bound) {
    double drop = fabs(a.density - b.density);
    bool heavy = bound > (s->profile ? s->floor + SEW_LOG_NEGLIGIBLE - 7 : total(s) - 4);
    if (heavy && fmin(a.density, b.density) > -1e17 && drop > 5) {
        return false;
    }
    bool ends_here = s->profile && bound - drop < s->floor - 3;
    return !ends_here && doubt < (heavy ? 0.25 : 2);
}

/* `inherited` is the bend of the interval that this one is a half of: a smooth density would show
 * a quarter of it here, so much less may be an inflection that hides a peak. */
static void bisect(scales *s, knot a, knot b, double inherited, int depth) {
    knot middle = sample(s, (a.t + b.t) / 2);
    double top = fmax(fmax(a.density, b.density), middle.density);
    if (top == INFINITY || s->scale == INFINITY) {
        s->scale = INFINITY;
        s->sum = 1;
        return;
    }
    double bend = middle.density - (a.density + b.density) / 2;
    double doubt = fmax(fabs(bend), inherited / 8);
    double lowest = fmin(a.density, b.density);
    /* An end may sit in a zero of f, right beside the peak that the other two samples point to. */
    double ceiling = lowest < -1e17 ? top + 3 : fmax(top + doubt, 2 * middle.density - lowest);
    double bound = ceiling + log(b.t - a.t);
    /* At a branch point the dip can be of any depth, and the samples may all miss it. */
    bool blind = lowest > -1e17 && is_near_hazard(s, a, b);
    bool light = !blind && bound < (s->profile ? s->floor : fmax(s->floor, total(s) - 9));
    if (light || depth == MOST_DEPTH || s->budget <= 0 ||
        (!blind && is_settled(s, a, b, doubt, bound))) {
        add_piece(s, a, middle, bend / 4);
        add_piece(s, middle, b, bend / 4);
        if (s->profile && light) {
            s->profile->dropped = sew_log_sum(s->profile->dropped, bound);
        } else if (s->profile) {
            keep_span(s, a.t, b.t);
        }
        return;
    }
    /* The heavier half first, so that the lighter can be judged against it. */
    bool backwards = !s->profile && b.density > a.density;
    bisect(s, backwards ? middle : a, backwards ? b : middle, fabs(bend), depth + 1);
    bisect(s, backwards ? a : middle, backwards ? middle : b, fabs(bend), depth + 1);
}

static void insert_knot(scales *s, double t) {
    knot *knots = s->knots;
    int k = s->knot_count - 1;
    while (k > 1 && knots[k - 1].t > t) {
        k--;
    }
    if (s->knot_count < s->knot_capacity && t - knots[k - 1].t > 1e-14 && knots[k].t - t > 1e-14) {
        memmove(knots + k + 1, knots + k, (size_t)(s->knot_count++ - k) * sizeof *knots);
        knots[k].t = t;
    }
}

static double fraction_nearest(const sew_curve *path, const sew_obstacle *obstacle) {
    if (path->turn == 0) {
        return sew_nearest_fraction(path->from, path->to, obstacle->position);
    }
    double angle = obstacle->angle - carg(path->from);
    return (angle - 2 * M_PI * floor(angle / (2 * M_PI))) / cimag(path->turn);
}

/* Peaks stand where the path passes the point or a singularity. */
static void knots_at_peaks(scales *s) {
    const sew_curve *path = &s->path;
    const sew_obstacles *obstacles = &s->domain->obstacles;
    int limit = s->knot_count + (s->profile ? MOST_KNOTS : MOST_OBSTACLE_KNOTS);
    double reach = 2 * fmax(sew_modulus(path->from), sew_modulus(path->to));
    double t = path->turn == 0 ? sew_nearest_fraction(path->from, path->to, 0) : 0;
    if (t > 0.02 && t < 0.98) {
        insert_knot(s, t);
    }
    for (size_t k = 0; k < obstacles->count && obstacles->items[k].inner < reach; k++) {
        double complex position = obstacles->items[k].position;
        if (obstacles->items[k].kind == SEW_MARK_REMOVABLE) {
            continue;
        }
        for (int end = 0; end < 2; end++) {
            double complex w = end ? path->to : path->from;
            if (sew_dot(w - position, w - position) <
                sew_dot(w - s->hazards[end], w - s->hazards[end])) {
                s->hazards[end] = position;
            }
        }
        t = fraction_nearest(path, &obstacles->items[k]);
        if (t > 0 && t < 1 && s->knot_count < limit &&
            sew_modulus(sew_curve_at(path, t) - position) < 0.3 * fmin(t, 1 - t) * s->speed) {
            insert_knot(s, t);
        }
    }
}

/* Knots no further apart than `spacing` times their distance from the point. */
static void even_knots(scales *s, double spacing) {
    double t = 0;
    for (int k = 0; spacing > 0 && k < MOST_KNOTS * 3 / 4; k++) {
        double step = spacing * sew_modulus(sew_curve_at(&s->path, t)) / s->speed;
        /* Uneven, so that no period of f can hide between them. */
        t += step * (0.8 + 0.4 * fmod(0.618034 * k + 0.3, 1));
        if (t > 1 - 0.3 * step) {
            break;
        }
        insert_knot(s, t);
    }
}

static scales scales_on(sew_domain *domain, sew_curve path, knot *knots, int capacity,
                        double floor) {
    double speed = sew_curve_speed(&path, path.from);
    knots[0].t = 0;
    knots[1].t = 1;
    return (scales){.domain = domain,
                    .path = path,
                    .speed = speed,
                    .knots = knots,
                    .knot_count = 2,
                    .knot_capacity = capacity,
                    .floor = floor - log(speed),
                    .scale = -1e300};
}

/* Returns the weight. */
static double weigh(scales *s, const double ends[2], long budget) {
    knots_at_peaks(s);
    knot *knots = s->knots;
    int last = s->knot_count - 1;
    int heaviest = 0;
    knots[0].density = ends[0];
    knots[last].density = ends[1];
    s->budget = budget + 12L * last;
    for (int k = 1; k <= last; k++) {
        knots[k] = k < last ? sample(s, knots[k].t) : knots[k];
        heaviest = !s->profile && knots[k].density > knots[heaviest].density ? k : heaviest;
    }
    for (int k = 0; k < last; k++) {
        int first = (k + (heaviest > 0 ? heaviest - 1 : 0)) % last;
        knot a = knots[first];
        knot b = knots[first + 1];
        bool is_long = (b.t - a.t) * s->speed > 0.6 * sew_modulus(sew_curve_at(&s->path, a.t));
        double drop = fmin(a.density, b.density) < -1e17 ? 0 : fabs(a.density - b.density);
        bisect(s, a, b, fmax(is_long || s->profile ? 4 : 0, drop / 2), 0);
    }
    return total(s) + log(s->speed);
}

sew_mass sew_weigh(sew_domain *domain, sew_curve path, const double ends[2], double floor) {
    if (path.from == path.to && path.turn == 0) {
        return (sew_mass){-INFINITY, 0.5};
    }
    knot knots[MOST_KNOTS];
    scales s = scales_on(domain, path, knots, MOST_KNOTS, floor);
    even_knots(&s, domain->spacing);
    double weight = weigh(&s, ends, 200);
    return (sew_mass){weight, s.sum > 0 ? s.moment / s.sum : 0.5};
}

double sew_weigh_circle(sew_domain *domain, double radius) {
    sew_curve path =
        domain->mirrored ? sew_spiral(radius, -radius, M_PI) : sew_spiral(radius, radius, 2 * M_PI);
    knot knots[MOST_KNOTS];
    scales s = scales_on(domain, path, knots, MOST_KNOTS, -INFINITY);
    s.skips_shadows = radius > sew_domain_free_radius(domain);
    double ends[2] = {sample(&s, 0).density, sample(&s, 1).density};
    even_knots(&s, domain->spacing > 0 ? domain->spacing : 0.45);
    return weigh(&s, ends, 400) + (domain->mirrored ? M_LN2 : 0);
}

bool sew_profile_path(sew_profile *profile, sew_domain *domain, sew_curve path, double floor) {
    profile->count = 0;
    profile->weight = profile->dropped = -INFINITY;
    if (path.from == path.to && path.turn == 0) {
        return true;
    }
    double *paces = NULL;
    size_t pace_count = 0;
    bool paced = sew_domain_pace(&paces, &pace_count, domain, path);
    int capacity = (int)pace_count + MOST_KNOTS;
    knot *knots = malloc((size_t)capacity * sizeof *knots);
    bool had_memory = knots != NULL;
    profile->weight = INFINITY;
    if (had_memory && paced) {
        scales s = scales_on(domain, path, knots, capacity, floor);
        s.profile = profile;
        for (size_t k = 0; k < pace_count; k++) {
            insert_knot(&s, paces[k]);
        }
        /* Nothing is known of a callback's insides, so it is sampled more densely instead. */
        even_knots(&s, sew_problem_has_formula(domain->problem) ? 0.21 : 0.03);
        double ends[2] = {sample(&s, 0).density, sample(&s, 1).density};
        profile->weight = weigh(&s, ends, 5000 + 40L * s.knot_count);
        profile->dropped += log(s.speed);
        had_memory = !s.out_of_memory;
    }
    free(paces);
    free(knots);
    return had_memory;
}
