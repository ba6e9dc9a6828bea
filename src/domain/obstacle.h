/* What a contour has to stay out of: boxes in polar coordinates about the point. A box that
 * reaches to infinity is a radial cut, so what remains is star-shaped but for small gaps. */
#ifndef SEW_DOMAIN_OBSTACLE_H
#define SEW_DOMAIN_OBSTACLE_H

#include "src/domain/curve.h"

typedef enum {
    SEW_MARK_ISOLATED,  /* a pole or an essential singularity */
    SEW_MARK_BRANCH,    /* a branch point */
    SEW_MARK_REMOVABLE, /* no singularity; a contour may enclose it */
    SEW_MARK_WALL       /* what could not be surveyed, or a piece of a declared cut */
} sew_mark_kind;

typedef struct {
    sew_mark_kind kind;
    double complex position;
    double angle, half_angle; /* the half angle is well below pi / 2 */
    double inner, outer;
    int guard;     /* that is hit here, or -1 */
    int64_t *hits; /* owned; round a removable point, by guard */
    int laps;      /* that they take, if it is a branch point that cancels; else 0 */
    double complex direction, spread; /* exp(i angle), exp(i half_angle) */
} sew_obstacle;

/* In the order of their inner radii. */
typedef struct {
    sew_obstacle *items;
    size_t count, capacity;
} sew_obstacles;

/* The box round a disc, with the cut behind it. */
sew_obstacle sew_obstacle_at(sew_mark_kind kind, double complex position, double clearance);
sew_obstacle sew_obstacle_wall(double inner, double first_angle, double last_angle);

/* Takes the cut away, and leaves the box as a gap in the domain. */
void sew_obstacle_drop_cut(sew_obstacle *obstacle);

static inline bool sew_obstacle_has_cut(const sew_obstacle *obstacle) {
    return obstacle->outer == INFINITY;
}

/* The nearest that anything in the box's convex hull comes to the origin. */
static inline double sew_obstacle_front(const sew_obstacle *obstacle) {
    return obstacle->inner * creal(obstacle->spread);
}

bool sew_obstacle_meets(const sew_obstacle *obstacle, double complex from, double complex to);

/* Takes over `obstacle.hits`, also when it fails for want of memory. */
bool sew_obstacles_add(sew_obstacles *obstacles, sew_obstacle obstacle);
void sew_obstacles_clear(sew_obstacles *obstacles);

/* The nearest obstacle that a segment meets, or NULL. Its ends may be the same. */
const sew_obstacle *sew_obstacles_meet(const sew_obstacles *obstacles, double complex from,
                                       double complex to);

#endif
