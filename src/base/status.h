/* The one way to report an error, and to honour limits. */
#ifndef SEW_BASE_STATUS_H
#define SEW_BASE_STATUS_H

#include "sew.h"

/* Fills in `error`, which may be NULL. `kind` must be a string constant. */
void sew_error_set(sew_error *error, sew_status status, const char *kind, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* `return SEW_FAIL(error, status, kind, format, ...)`. A macro, so that analysers see the value. */
#define SEW_FAIL(error, status, ...) (sew_error_set(error, status, __VA_ARGS__), (status))

static inline sew_status sew_out_of_memory(sew_error *error) {
    return SEW_FAIL(error, SEW_UNDECIDED, "memory", "out of memory");
}

/* Reports progress, and gives SEW_UNDECIDED once the deadline has passed or the caller cancels. */
sew_status sew_limits_check(const sew_limits *limits, const char *step, double done,
                            sew_error *error);

/* Gives SEW_UNDECIDED if `step`, which is estimated to need `bytes`, may not have them. */
sew_status sew_limits_reserve(const sew_limits *limits, const char *step, double bytes,
                              sew_error *error);

sew_status sew_check_order(long order, sew_error *error);

#endif
