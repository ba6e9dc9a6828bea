#include "src/base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "config.h"

static const double DEFAULT_MEMORY = 0x1p31;

const char *sew_version(void) {
    return PACKAGE_VERSION;
}

double sew_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A message that was cut short must not end inside a UTF-8 sequence. */
static void end_with_ellipsis(char *text, size_t size) {
    size_t end = size - sizeof "...";
    while (end > 0 && ((unsigned char)text[end] & 0xC0) == 0x80) {
        end--;
    }
    snprintf(text + end, size - end, "...");
}

void sew_error_set(sew_error *error, sew_status status, const char *kind, const char *format, ...) {
    if (!error) {
        return;
    }
    /* A copy, since the arguments may quote the message that is being replaced. */
    sew_error next = {.status = status, .kind = kind};
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(next.message, sizeof next.message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof next.message) {
        end_with_ellipsis(next.message, sizeof next.message);
    }
    *error = next;
}

sew_status sew_limits_check(const sew_limits *limits, const char *step, double done,
                            sew_error *error) {
    if (!limits) {
        return SEW_OK;
    }
    if (limits->deadline > 0 && sew_now() > limits->deadline) {
        return SEW_FAIL(error, SEW_UNDECIDED, "time-limit", "the time limit passed during %s",
                        step);
    }
    if (limits->progress && !limits->progress(step, done, limits->progress_data)) {
        return SEW_FAIL(error, SEW_UNDECIDED, "cancelled", "cancelled during %s", step);
    }
    return SEW_OK;
}

sew_status sew_limits_reserve(const sew_limits *limits, const char *step, double bytes,
                              sew_error *error) {
    double allowed = limits && limits->memory ? (double)limits->memory : DEFAULT_MEMORY;
    if (bytes <= allowed) {
        return SEW_OK;
    }
    return SEW_FAIL(error, SEW_UNDECIDED, "memory",
                    "%s would need about %.0f MiB, and the limit is %.0f MiB", step, bytes / 0x1p20,
                    allowed / 0x1p20);
}

sew_status sew_check_order(long order, sew_error *error) {
    if (order < 0 || order > SEW_MAX_ORDER) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "the order must be from 0 to %ld, not %ld",
                        SEW_MAX_ORDER, order);
    }
    return SEW_OK;
}
