/* Walks along paths in steps that ball arithmetic can vouch for. It continues the sheets, and can
 * count how the guards' nodes wind round their sets. docs/proofs.md has the argument. */
#ifndef SEW_BALL_WALKER_H
#define SEW_BALL_WALKER_H

#include "reference/ball/tally.h"
#include "reference/ball/track.h"

typedef struct sew_walker {
    sew_ball_evaluator *evaluator;
    const sew_limits *limits;
    sew_sheet *sheets; /* hold where the walker stands */
    slong precision;
    long steps;

    /* After a loop: */
    int64_t *counts; /* for each guard, the sum of direction * interval */
    bool *counted;   /* for each guard: may its node be back, and is the sum then certain? */
    bool *returned;  /* for each node: is it back at its first value, or minus that? */
    acb_ptr hulls;   /* for each sheet, a rectangle that holds all of its call's arguments */

    /* After a failure: was something in the way, where, and which guard (or -1)? */
    bool blocked;
    acb_struct obstacle;
    int blocking_guard;

    /* If not NULL, has to hold on each ball of a loop, of which the nodes have been surveyed. */
    bool (*condition)(const struct sew_walker *walker, const acb_t w, const void *data);
    const void *condition_data;

    bool counting;
    sew_tally *tallies, *first_tallies;
    sew_sheet *trial, *first_sheets;
    acb_ptr first_values;
} sew_walker;

static inline const sew_formula *sew_walker_formula(const sew_walker *walker) {
    return &sew_ball_problem(walker->evaluator)->formula;
}

/* Has to be cleared even after a failure. */
sew_status sew_walker_init(sew_walker *walker, sew_ball_evaluator *evaluator,
                           const sew_limits *limits, sew_error *error);
void sew_walker_clear(sew_walker *walker);

/* Continues the sheets along the path from the parameter `start`. The pieces are appended to
 * `track` unless that is NULL. */
sew_status sew_walker_follow(sew_track *track, sew_walker *walker, const sew_path *path,
                             double start, sew_error *error);

/* Sets the sheets to those of the germ, continued along the ray to `target`. */
sew_status sew_germ_leave(sew_walker *walker, const sew_germ *germ, sew_complex target,
                          sew_error *error);

/* Steps onto the first point of the path, with as many bits as that takes. */
sew_status sew_walker_stand(sew_walker *walker, const sew_path *path, sew_error *error);

/* Continues the sheets over one small ball that holds the place where the walker stands. */
bool sew_walker_hop(sew_walker *walker, const acb_t ball);

/* SEW_UNDECIDED once the limits, or the steps that one walker may take, are used up. */
sew_status sew_walker_check(const sew_walker *walker, sew_error *error);

/* Writes point + w with a few digits, and returns `text`. */
const char *sew_describe_position(char *text, size_t size, sew_ball_evaluator *evaluator,
                                  const acb_t w);

#endif
