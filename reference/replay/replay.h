/* A result's quadrature once more, in MPC and in exact arithmetic side by side, to measure where
 * its error comes from. Everything here speaks of the Taylor coefficient. */
#ifndef SEW_REPLAY_REPLAY_H
#define SEW_REPLAY_REPLAY_H

#include "sew/proof.h"

/* Three sums over one rule. The truncation error is `exact` less the true coefficient, that of
 * evaluation is `evaluated` less `exact`, and that of rounding is `computed` less `evaluated`. */
typedef struct {
    acb_t exact;     /* in exact arithmetic */
    acb_t evaluated; /* with the values of f as they were computed, and all else exact */
    acb_t computed;
    long nodes;
} sew_replay;

void sew_replay_init(sew_replay *replay);
void sew_replay_clear(sew_replay *replay);

/* Replays the result's own nodes with `bits` bits. Given the true `coefficient`, and not NULL, it
 * takes a finer rule on the same contour where truncation would hide the rounding. */
sew_status sew_replay_run(sew_replay *replay, const sew_proof *proof, const sew_result *result,
                          const acb_t coefficient, const sew_limits *limits, sew_error *error,
                          slong bits);

/* The three sums of the double run itself, which keeps a record of its rounding errors. */
sew_status sew_replay_double_run(sew_replay *replay, const sew_proof *proof,
                                 const sew_result *result, const sew_limits *limits,
                                 sew_error *error);

#endif
