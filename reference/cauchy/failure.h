/* What a failure of one method means for the next. */
#ifndef SEW_CAUCHY_FAILURE_H
#define SEW_CAUCHY_FAILURE_H

#include <string.h>

#include "sew.h"

static inline bool sew_error_is(const sew_error *error, const char *kind) {
    return strcmp(error->kind, kind) == 0;
}

/* Whether the time ran out, or the caller cancelled. */
static inline bool sew_is_interruption(const sew_error *error) {
    return sew_error_is(error, "time-limit") || sew_error_is(error, "cancelled");
}

/* Whether a failure leaves it open that another way succeeds. */
static inline bool sew_may_go_on(sew_status status, const sew_error *error) {
    return status == SEW_UNDECIDED && !sew_is_interruption(error);
}

#endif
