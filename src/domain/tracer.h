/* Follows a path in steps so short that no watched argument can pass a singular value unseen, and
 * counts how the guards' arguments wind: the argument principle (docs/method.md). */
#ifndef SEW_DOMAIN_TRACER_H
#define SEW_DOMAIN_TRACER_H

#include "src/domain/curve.h"
#include "src/eval/evaluator.h"

typedef enum {
    SEW_WATCH_BRANCHES,  /* enough to keep every call on its sheet */
    SEW_WATCH_NONAFFINE, /* the guards whose hits have no closed form */
    SEW_WATCH_ALL,
    SEW_WATCH_PACE /* the branches, and every argument that is not affine: see sew_domain_pace */
} sew_watch_scope;

typedef struct sew_watch sew_watch;

typedef struct {
    sew_evaluator *evaluator;
    const sew_program *program;
    sew_watch *watches;
    int watch_count;
    sew_locus *here, *next, *probe; /* by watch */
    sew_cursor next_cursor, probe_cursor;
    long steps; /* made so far; following fails once it reaches step_limit */
    long step_limit;
    double effort_limit;     /* or once the evaluator's effort reaches this */
    int culprit;             /* the guard that stopped the last failed path, or -1 */
    int64_t *hits;           /* by guard: the sum of direction * interval since the last reset */
    double complex *nearest; /* by guard: where on the way a hit seemed closest */
    double *nearness;
    double *trail; /* if not NULL, receives the t that each step reaches; as long as the steps
                      allowed */
    size_t trail_count;
} sew_tracer;

bool sew_tracer_init(sew_tracer *tracer, sew_evaluator *evaluator, sew_watch_scope scope);
void sew_tracer_clear(sew_tracer *tracer);

/* Forgets the hits, and allows `steps` more, or fewer if f is very slow. */
void sew_tracer_reset(sew_tracer *tracer, long steps);

/* Moves the cursor, which stands at the path's start, to its end. It fails, with the cursor where
 * it got stuck, at a singular value, at values lost in rounding, and at the step limit. */
bool sew_tracer_follow(sew_cursor *cursor, sew_tracer *tracer, sew_curve path);

/* Along a circle about `centre` to `end`, counterclockwise for positive `half_turns`. */
bool sew_tracer_go_round(sew_cursor *cursor, sew_tracer *tracer, double complex centre,
                         double complex end, int half_turns);

/* Once round, from and to the cursor's position. */
static inline bool sew_tracer_encircle(sew_cursor *cursor, sew_tracer *tracer,
                                       double complex centre) {
    return sew_tracer_go_round(cursor, tracer, centre, cursor->w, 2);
}

/* The first guard whose hits differ from `expected` (NULL: none are), or -1. */
int sew_tracer_mismatch(const sew_tracer *tracer, const int64_t *expected);

#endif
