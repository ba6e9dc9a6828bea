/* The domain of holomorphy about the point, found from the formula as far out as it is needed, and
 * the function continued over it (docs/method.md). One domain serves one thread, and may not be
 * moved in memory. */
#ifndef SEW_DOMAIN_DOMAIN_H
#define SEW_DOMAIN_DOMAIN_H

#include "src/domain/obstacle.h"
#include "src/domain/oracle.h"
#include "src/domain/tracer.h"

/* Contours stay between these radii, where products of positions cannot overflow. */
#define SEW_LEAST_RADIUS 1e-100
#define SEW_GREATEST_RADIUS 1e100

/* The hits of one affine guard, in one direction along its set, that are not yet obstacles. */
typedef struct {
    int guard;
    sew_fine start, slope; /* the argument is start + slope w */
    int64_t point, stride;
    double complex next; /* infinite when there are no more */
} sew_front;

typedef struct {
    const sew_problem *problem;
    long order;
    const sew_limits *limits;
    sew_evaluator evaluator;
    sew_tracer steering, surveyor, auditor, pacer; /* one for each sew_watch_scope */

    /* The germ. */
    sew_cursor origin;
    bool mirrored;           /* f is real on the real axis near the point */
    bool hardware_constants; /* no constant needed multiple precision */
    int cut_node;            /* a call that stands on its cut at the point, or -1 */
    double core;             /* this disc holds no singularity, unless a removable one */
    int64_t *core_hits;      /* by guard, round the core */
    int core_laps;           /* that they take, if a branch point cancels at the point; else 0 */
    sew_bearing *bearings;   /* by node: the oracle's, if it was asked */
    sew_cursor anchor;       /* where continuation starts: the point, or the rim of the core */

    /* The survey: within `reach` and outside the obstacles, f is holomorphic. */
    sew_obstacles obstacles;
    double reach;
    double horizon; /* the survey can go no further */
    double stride;  /* the ratio of the radii of its next annulus */
    sew_front *fronts;
    int front_count;
    bool encloses_branch; /* a branch point that cancels has gone without a cut */
    int gaps_left;        /* isolated singularities that may still go without a cut */

    sew_cursor last, spare;
    bool last_is_set;
    bool following; /* see sew_domain_follow_from */
    double spacing; /* f needs samples this close, as a share of |w|; 0: no closer than usual */
    long samples;   /* rough values of f so far */
    double sample_effort; /* what they took, without the steering */
    double effort_limit;  /* see sew_domain_allow */
} sew_domain;

/* Fails where the function is not holomorphic at the point, or that cannot be decided. */
sew_status sew_domain_open(sew_domain *domain, const sew_problem *problem, long order,
                           const sew_limits *limits, sew_error *error);
void sew_domain_close(sew_domain *domain);

/* Forgets the survey. The next one gives no cut to the `gaps` nearest isolated singularities. */
sew_status sew_domain_restart(sew_domain *domain, int gaps, sew_error *error);

/* Surveys out to `radius`, or to the horizon. With `until_cut` it stops soon after the first cut.
 */
sew_status sew_domain_survey(sew_domain *domain, double radius, bool until_cut, sew_error *error);

/* The radius of the largest circle that lies within reach and meets no cut. */
double sew_domain_free_radius(const sew_domain *domain);

/* Gives the next optional step of a search this much effort (see sew_evaluator), or enough for
 * `samples` values of a slow function. Efforts, unlike times, keep results reproducible. */
static inline void sew_domain_allow(sew_domain *domain, double effort, double samples) {
    double each = domain->sample_effort / (double)(domain->samples + 1);
    domain->effort_limit = domain->evaluator.effort + fmax(effort, samples * each);
}

static inline bool sew_domain_is_spent(const sew_domain *domain) {
    return domain->evaluator.effort > domain->effort_limit;
}

bool sew_domain_passable(const sew_domain *domain, double complex from, double complex to);

/* Brings a cursor from the point to w, along their ray. */
bool sew_domain_steer(sew_cursor *cursor, sew_domain *domain, double complex w);

/* From now on each value is continued from the one before, starting with this cursor, so that f can
 * be followed along any contour. NULL goes back to continuation along rays. */
void sew_domain_follow_from(sew_domain *domain, const sew_cursor *cursor);

/* log(|f| + its error in units of a double's precision), to a few digits: finite, or +infinity
 * where f cannot be evaluated. */
double sew_domain_log_size(sew_domain *domain, double complex w);

/* `*evaluations` counts the values of f that it took. */
sew_fine sew_domain_value(long *evaluations, sew_domain *domain, sew_cdd w);

/* Fractions of a path, in rising order, between which every argument within the formula is nearly
 * linear, so that no peak of f can hide between them as those of exp(z^50) would between even
 * samples. The caller frees `*fractions`. It fails if f is too wild there, or memory is short. */
bool sew_domain_pace(double **fractions, size_t *count, sew_domain *domain, sew_curve path);

/* How near, as a share of its distance from the point, a contour may come to a singularity. The
 * integrand changes by a factor e over 1 / order of that distance, so nothing is lost by this. */
static inline double sew_domain_clearance(const sew_domain *domain) {
    return 2e-4 / ((double)domain->order + 1);
}

#endif
