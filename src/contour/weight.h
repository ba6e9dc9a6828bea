/* Estimates of the weight, the integral of d(w) = |f| |w|^(-n-1), along segments and arcs. Both are
 * natural logarithms throughout. They are good to about a percent, however peaked d is. */
#ifndef SEW_CONTOUR_WEIGHT_H
#define SEW_CONTOUR_WEIGHT_H

#include "src/domain/domain.h"

/* A part this far below the total cannot show in a double. */
#define SEW_LOG_NEGLIGIBLE 44.0

static inline double sew_log_sum(double a, double b) {
    double larger = a > b ? a : b;
    double gap = -fabs(a - b);
    return gap > -40 ? larger + log1p(exp(gap)) : larger;
}

double sew_density(sew_domain *domain, double complex w);

typedef struct {
    double weight;
    double centre; /* the fraction of the way at which the weight balances */
} sew_mass;

/* `ends` holds the density at both ends. Parts below `floor` are only bounded. */
sew_mass sew_weigh(sew_domain *domain, sew_curve path, const double ends[2], double floor);

/* The whole circle. Where it crosses a cut's shadow it counts nothing. */
double sew_weigh_circle(sew_domain *domain, double radius);

typedef struct {
    double from, to;
} sew_span;

/* The stretches of a path that are not below `floor`, and a bound on the rest. */
typedef struct {
    sew_span *spans;
    size_t count, capacity;
    double weight, dropped;
} sew_profile;

/* Looks harder than sew_weigh, and at other points, since a result rests on it. It overwrites what
 * the profile held; the caller zeroes that at first, and frees `spans` at last. */
bool sew_profile_path(sew_profile *profile, sew_domain *domain, sew_curve path, double floor);

#endif
