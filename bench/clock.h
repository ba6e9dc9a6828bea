/* Timing for the benchmark's programs, in seconds of processor time. */
#ifndef SEW_BENCH_CLOCK_H
#define SEW_BENCH_CLOCK_H

#include <math.h>
#include <stdbool.h>
#include <time.h>

/* The thread's clock, since the process's only ticks while a limit is set on it. */
static inline double processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The least time of a run, over as many as fit in a twentieth of a second, and up to five
 * within half a second. NaN if one fails. */
static inline double least_time(bool (*run)(void *data), void *data) {
    double least = INFINITY, begun = processor_time(), now = begun;
    for (int runs = 0; now - begun < (runs < 5 ? 0.5 : 0.05); runs++) {
        double before = now;
        if (!run(data)) {
            return NAN;
        }
        now = processor_time();
        least = fmin(least, now - before);
    }
    return least;
}

#endif
