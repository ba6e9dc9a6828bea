#include "src/contour/weight.h"

#include "src/base/array.h"

enum { MOST_KNOTS = 256, MOST_OBSTACLE_KNOTS = 12, MOST_DEPTH = 48 };

typedef struct {
    double t, density;
} knot;

typedef struct {
    sew_domain *domain;
    sew_path path;
    bool skips_shadows;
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
    double complex w = sew_path_at(&s->path, t);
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

/* A profile needs no accuracy where the weight is light, but must find where it ends. */
static bool is_settled(const scales *s, knot a, knot b, double doubt, double bound) {
    if (!s->profile) {
        return doubt < 0.25 || (doubt < 2 && bound < total(s) - 4);
    }
    double drop = fabs(a.density - b.density);
    bool ends_here = bound - drop < s->floor - 3;
    return !ends_here && doubt < (bound < s->floor + SEW_LOG_NEGLIGIBLE - 7 ? 3 : 0.25);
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
    double bound = top + log(b.t - a.t) + (fmin(a.density, b.density) < -1e17 ? 3 : doubt);
    bool light = bound < (s->profile ? s->floor : fmax(s->floor, total(s) - 9));
    if (light || depth == MOST_DEPTH || s->budget <= 0 || is_settled(s, a, b, doubt, bound)) {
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

static int insert_knot(knot *knots, int count, double t) {
    int k = 1;
    while (k < count - 1 && knots[k].t < t) {
        k++;
    }
    if (count == MOST_KNOTS || t - knots[k - 1].t < 1e-14 || knots[k].t - t < 1e-14) {
        return count;
    }
    memmove(knots + k + 1, knots + k, (size_t)(count - k) * sizeof *knots);
    knots[k].t = t;
    return count + 1;
}

/* Peaks stand where the path passes the point or a singularity. */
static int knots_at_peaks(knot *knots, int count, const scales *s) {
    const sew_path *path = &s->path;
    const sew_obstacles *obstacles = &s->domain->obstacles;
    double length = sew_path_speed(path, path->from);
    int limit = count + (s->profile ? MOST_KNOTS : MOST_OBSTACLE_KNOTS);
    double reach = 1.2 * fmax(sew_modulus(path->from), sew_modulus(path->to));
    if (path->turn == 0) {
        double t = sew_nearest_fraction(path->from, path->to, 0);
        count = t > 0.02 && t < 0.98 ? insert_knot(knots, count, t) : count;
    }
    for (size_t k = 0; k < obstacles->count && obstacles->items[k].inner < reach && count < limit;
         k++) {
        const sew_obstacle *obstacle = &obstacles->items[k];
        double t = 0;
        if (path->turn == 0) {
            t = sew_nearest_fraction(path->from, path->to, obstacle->position);
        } else {
            double angle = obstacle->angle - carg(path->from);
            t = (angle - 2 * M_PI * floor(angle / (2 * M_PI))) / cimag(path->turn);
        }
        if (obstacle->kind != SEW_MARK_REMOVABLE && t > 0 && t < 1 &&
            sew_modulus(sew_path_at(path, t) - obstacle->position) <
                0.3 * fmin(t, 1 - t) * length) {
            count = insert_knot(knots, count, t);
        }
    }
    return count;
}

/* Knots no further apart than `spacing` times their distance from the point. */
static int even_knots(knot *knots, int count, const scales *s, double spacing) {
    double speed = sew_path_speed(&s->path, s->path.from);
    double t = 0;
    for (int k = 0; k < MOST_KNOTS / 2; k++) {
        double step = spacing * sew_modulus(sew_path_at(&s->path, t)) / speed;
        /* Uneven, so that no period of f can hide between them. */
        t += step * (1 + 0.2 * sin(2.4 * k));
        if (t > 1 - 0.3 * step) {
            break;
        }
        count = insert_knot(knots, count, t);
    }
    return count;
}

static void weigh(scales *s, const double ends[2], double spacing) {
    knot knots[MOST_KNOTS];
    double speed = sew_path_speed(&s->path, s->path.from);
    knots[0] = (knot){0, ends[0]};
    knots[1] = (knot){1, ends[1]};
    int count = spacing > 0 ? even_knots(knots, 2, s, spacing) : 2;
    count = knots_at_peaks(knots, count, s);
    s->scale = -1e300;
    s->floor -= log(speed);
    int heaviest = 0;
    for (int k = 0; k < count; k++) {
        knots[k] = k > 0 && k < count - 1 ? sample(s, knots[k].t) : knots[k];
        heaviest = !s->profile && knots[k].density > knots[heaviest].density ? k : heaviest;
    }
    for (int k = 0; k < count - 1; k++) {
        int first = (k + heaviest + (heaviest > 0 ? count - 2 : 0)) % (count - 1);
        knot a = knots[first];
        knot b = knots[first + 1];
        bool is_long = (b.t - a.t) * speed > 0.6 * sew_modulus(sew_path_at(&s->path, a.t));
        double drop = fmin(a.density, b.density) < -1e17 ? 0 : fabs(a.density - b.density);
        bisect(s, a, b, fmax(is_long || s->profile ? 4 : 0, drop / 2), 0);
    }
    s->scale += log(speed);
}

sew_mass sew_weigh(sew_domain *domain, sew_path path, const double ends[2], double floor) {
    if (path.from == path.to && path.turn == 0) {
        return (sew_mass){-INFINITY, 0.5};
    }
    scales s = {.domain = domain, .path = path, .floor = floor, .budget = 200};
    weigh(&s, ends, 0);
    return (sew_mass){total(&s), s.sum > 0 ? s.moment / s.sum : 0.5};
}

double sew_weigh_circle(sew_domain *domain, double radius) {
    sew_path path =
        domain->mirrored ? sew_spiral(radius, -radius, M_PI) : sew_spiral(radius, radius, 2 * M_PI);
    scales s = {.domain = domain,
                .path = path,
                .skips_shadows = radius > sew_domain_free_radius(domain),
                .floor = -INFINITY,
                .budget = 500};
    double ends[2] = {sample(&s, 0).density, sample(&s, 1).density};
    weigh(&s, ends, 0.45);
    return total(&s) + (domain->mirrored ? M_LN2 : 0);
}

bool sew_profile_path(sew_profile *profile, sew_domain *domain, sew_path path, double floor) {
    scales s = {.domain = domain, .path = path, .floor = floor, .budget = 5000, .profile = profile};
    profile->count = 0;
    profile->weight = profile->dropped = -INFINITY;
    if (path.from == path.to && path.turn == 0) {
        return true;
    }
    double ends[2] = {sample(&s, 0).density, sample(&s, 1).density};
    weigh(&s, ends, 0.21);
    profile->weight = total(&s);
    profile->dropped += log(sew_path_speed(&path, path.from));
    return !s.out_of_memory;
}
