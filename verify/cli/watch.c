#include "verify/cli/watch.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "src/base/status.h"

static const double QUIET_SECONDS = 1;
static const double TICK_SECONDS = 0.1;
/* A step that looks at the deadline names itself in the message, so it gets time to do so. */
static const double GRACE_SECONDS = 0.3;

/* There is one terminal and one deadline for the process. */
static struct {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    pthread_t thread;
    bool running, stopping;
    bool terminal, drawn;
    int hidden;
    double start, time_limit;
    char step[56];
    double done;
} watch = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool note_progress(const char *step, double done, void *data) {
    (void)data;
    pthread_mutex_lock(&watch.lock);
    strncpy(watch.step, step, sizeof watch.step - 1);
    watch.done = done;
    pthread_mutex_unlock(&watch.lock);
    return true;
}

static void wipe_line(void) {
    if (watch.drawn) {
        fputs("\r\033[K", stderr);
        watch.drawn = false;
    }
}

static void draw_line(double elapsed) {
    char share[16] = "";
    if (watch.done >= 0 && watch.done <= 1) {
        snprintf(share, sizeof share, " %d%%", (int)(100 * watch.done));
    }
    fprintf(stderr, "\r%s%s, %.0f s\033[K", watch.step, share, floor(elapsed));
    watch.drawn = true;
}

static bool in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static void wait_a_tick(void) {
    double seconds = 0;
    double fraction = modf(sew_now() + TICK_SECONDS, &seconds);
    struct timespec until = {.tv_sec = (time_t)seconds, .tv_nsec = (long)(fraction * 1e9)};
    pthread_cond_timedwait(&watch.wake, &watch.lock, &until);
}

static void *keep_watch(void *unused) {
    pthread_mutex_lock(&watch.lock);
    while (!watch.stopping) {
        double elapsed = sew_now() - watch.start;
        if (watch.time_limit > 0 && elapsed > watch.time_limit + GRACE_SECONDS) {
            sew_give_up("time-limit", "the time limit passed");
        }
        if (watch.terminal && !watch.hidden && elapsed > QUIET_SECONDS && !in_background()) {
            draw_line(elapsed);
        }
        wait_a_tick();
    }
    wipe_line();
    pthread_mutex_unlock(&watch.lock);
    return unused;
}

static bool terminal_can_redraw(void) {
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

sew_status sew_watch_start(sew_arguments *arguments, sew_error *error) {
    sew_limits *limits = &arguments->options.limits;
    watch.start = sew_now();
    watch.time_limit = arguments->time_limit;
    watch.terminal = terminal_can_redraw();
    limits->deadline = watch.time_limit > 0 ? watch.start + watch.time_limit : 0;
    limits->progress = watch.terminal ? note_progress : NULL;
    if (!watch.terminal && watch.time_limit == 0) {
        return SEW_OK;
    }
    note_progress("working", -1, NULL);
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&watch.wake, &attributes);
    pthread_condattr_destroy(&attributes);
    watch.running = pthread_create(&watch.thread, NULL, keep_watch, NULL) == 0;
    return watch.running ? SEW_OK
                         : SEW_FAIL(error, SEW_UNDECIDED, "memory", "cannot start a thread");
}

void sew_watch_stop(void) {
    if (!watch.running) {
        return;
    }
    pthread_mutex_lock(&watch.lock);
    watch.stopping = true;
    pthread_cond_signal(&watch.wake);
    pthread_mutex_unlock(&watch.lock);
    pthread_join(watch.thread, NULL);
    watch.running = false;
}

void sew_progress_hide(void) {
    pthread_mutex_lock(&watch.lock);
    watch.hidden++;
    wipe_line();
    pthread_mutex_unlock(&watch.lock);
}

void sew_progress_show(void) {
    pthread_mutex_lock(&watch.lock);
    watch.hidden--;
    pthread_mutex_unlock(&watch.lock);
}
