/* Walks along paths in steps that ball arithmetic can vouch for. It continues the sheets, and can
 * count how the guards' nodes wind round their sets. docs/proofs.md has the argument. */
#ifndef SEW_BALL_WALKER_H
#define SEW_BALL_WALKER_H

#include "reference/ball/track.h"

/* The crossings of one guard's axis so far, and where its node stands. */
typedef struct {
    int64_t count, gate;
    int side;
} sew_tally;

typedef struct {
    sew_ball_evaluator *evaluator;
    const sew_limits *limits;
    sew_sheet *sheets; /* hold where the walker stands */
    slong precision;
    long steps;

    /* After a loop: */
    int64_t *counts; /* for each guard, the sum of direction * interval */
    bool *returned;  /* for each node: is it back at its first value, or minus that? */
    acb_ptr hulls;   /* for each sheet, a rectangle that holds all of its call's arguments */

    /* After a failure: was something in the way, where, and which guard (or -1)? */
    bool blocked;
    acb_struct obstacle;
    int blocking_guard;

    bool counting;
    sew_tally *tallies, *first_tallies;
    sew_sheet *trial, *first_sheets;
    acb_ptr first_values;
} sew_walker;

/* Has to be cleared even after a failure. */
sew_status sew_walker_init(sew_walker *walker, sew_ball_evaluator *evaluator,
                           const sew_limits *limits, sew_error *error);
void sew_walker_clear(sew_walker *walker);

/* Continues the sheets along the path from the parameter `start`. The pieces are appended to
 * `track` unless that is NULL. */
sew_status sew_walker_follow(sew_track *track, sew_walker *walker, const sew_path *path,
                             double start, sew_error *error);

/* Continues the sheets over one small ball that holds the place where the walker stands. */
bool sew_walker_hop(sew_walker *walker, const acb_t ball);

/* SEW_UNDECIDED once the limits, or the steps that one walker may take, are used up. */
sew_status sew_walker_check(const sew_walker *walker, sew_error *error);

/* Walks round the closed loop of `count` paths, on which no guard may be hit. `tracks`, if not
 * NULL, has an entry for each path. */
sew_status sew_walker_loop(sew_track *tracks, sew_walker *walker, const sew_path *paths,
                           size_t count, sew_error *error);

/* The loop round a square, from its corner centre + radius (1 - i). */
sew_status sew_walker_square(sew_walker *walker, const acb_t centre, double radius,
                             sew_error *error);

/* After a loop: does `hits` account for all that it encloses? */
bool sew_walker_matches(const sew_walker *walker, const int64_t *hits);

/* After a loop round a square, how a multivalued call stands to it. */
typedef enum {
    SEW_CALL_CLEAR,    /* one rectangle without singular points holds all its arguments */
    SEW_CALL_CENTRAL,  /* it has a branch point inside, and which sheet it is on does not matter */
    SEW_CALL_UNSETTLED /* a smaller square may tell */
} sew_call_standing;

/* `place` is set for a clear call. Calls count as central only if they all have one argument, which
 * goes once round the branch point: then each sheet there is reached from any other. */
sew_call_standing sew_walker_standing(sew_place *place, const sew_walker *walker, size_t sheet);

/* Writes point + w with a few digits, and returns `text`. */
const char *sew_describe_position(char *text, size_t size, sew_ball_evaluator *evaluator,
                                  const acb_t w);

#endif
