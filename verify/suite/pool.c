#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "verify/suite/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "sew/arb.h"
#include "src/base/status.h"

/* The others may run this far ahead of a slow case. */
enum { WINDOW = 2048, STACK_BYTES = 8 << 20 };

typedef struct {
    const sew_work *work;
    pthread_mutex_t lock;
    pthread_cond_t made, room;
    size_t started, taken;
    json_t *waiting[WINDOW];
    atomic_bool failed;
    sew_error failure;
} pool;

long sew_core_count(void) {
#ifdef CPU_COUNT
    /* A batch system gives a job only some of the machine's cores. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? count : 1;
}

static void fail(pool *shared, const sew_error *error) {
    pthread_mutex_lock(&shared->lock);
    if (!shared->failed) {
        shared->failure = *error;
        shared->failed = true;
    }
    pthread_cond_broadcast(&shared->made);
    pthread_cond_broadcast(&shared->room);
    pthread_mutex_unlock(&shared->lock);
}

static bool still_wanted(const char *step, double done, void *data) {
    (void)step;
    (void)done;
    return !((pool *)data)->failed;
}

static bool claim(size_t *index, pool *shared) {
    pthread_mutex_lock(&shared->lock);
    while (!shared->failed && shared->started >= shared->taken + WINDOW) {
        pthread_cond_wait(&shared->room, &shared->lock);
    }
    bool claimed = !shared->failed && shared->started < shared->work->count;
    *index = shared->started;
    shared->started += claimed;
    pthread_mutex_unlock(&shared->lock);
    return claimed;
}

static void *make_records(void *data) {
    pool *shared = data;
    const sew_limits limits = {.progress = still_wanted, .progress_data = shared};
    size_t index = 0;
    while (claim(&index, shared)) {
        sew_error error;
        json_t *record = shared->work->make(index, &limits, shared->work->data, &error);
        if (!record) {
            fail(shared, &error);
        }
        pthread_mutex_lock(&shared->lock);
        shared->waiting[index % WINDOW] = record;
        if (index == shared->taken) {
            pthread_cond_signal(&shared->made);
        }
        pthread_mutex_unlock(&shared->lock);
    }
    flint_cleanup();
    return NULL;
}

/* NULL once the run has failed. */
static json_t *next_record(pool *shared) {
    pthread_mutex_lock(&shared->lock);
    json_t **slot = &shared->waiting[shared->taken % WINDOW];
    while (!*slot && !shared->failed) {
        pthread_cond_wait(&shared->made, &shared->lock);
    }
    json_t *record = *slot;
    *slot = NULL;
    shared->taken++;
    pthread_cond_broadcast(&shared->room);
    pthread_mutex_unlock(&shared->lock);
    return record;
}

static void take_records(pool *shared) {
    const sew_work *work = shared->work;
    for (size_t index = 0; index < work->count && !shared->failed; index++) {
        sew_error error;
        json_t *record = next_record(shared);
        if (record && work->take(index, record, work->data, &error) != SEW_OK) {
            fail(shared, &error);
        }
        json_decref(record);
    }
}

/* Fewer threads than were asked for will do. */
static size_t start_threads(pthread_t *threads, size_t wanted, pool *shared) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    size_t count = 0;
    while (count < wanted && !pthread_create(&threads[count], &attributes, make_records, shared)) {
        count++;
    }
    pthread_attr_destroy(&attributes);
    return count;
}

sew_status sew_pool_run(const sew_work *work, long threads, sew_error *error) {
    if (!work->count) {
        return SEW_OK;
    }
    pool shared = {.work = work,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .made = PTHREAD_COND_INITIALIZER,
                   .room = PTHREAD_COND_INITIALIZER};
    size_t wanted = (size_t)threads < work->count ? (size_t)threads : work->count;
    pthread_t *handles = calloc(wanted, sizeof *handles);
    size_t count = handles ? start_threads(handles, wanted, &shared) : 0;
    if (count) {
        take_records(&shared);
    }
    for (size_t i = 0; i < count; i++) {
        pthread_join(handles[i], NULL);
    }
    free(handles);
    for (size_t i = 0; i < WINDOW; i++) {
        json_decref(shared.waiting[i]);
    }
    if (shared.failed) {
        *error = shared.failure;
        return error->status;
    }
    return count ? SEW_OK : SEW_FAIL(error, SEW_UNDECIDED, "memory", "cannot start a thread");
}
