/* Threads that make records in any order, and hand them over in their own. */
#ifndef SEW_SUITE_POOL_H
#define SEW_SUITE_POOL_H

#include <jansson.h>

#include "sew.h"

typedef struct {
    size_t count;
    /* Called on any thread. `limits` cancel the work once the run has failed. NULL ends the run. */
    json_t *(*make)(size_t index, const sew_limits *limits, void *data, sew_error *error);
    /* Called on the caller's thread, for 0, 1, 2, ... The pool releases the record afterwards. */
    sew_status (*take)(size_t index, json_t *record, void *data, sew_error *error);
    void *data;
} sew_work;

/* Returns the first failure. Only a bounded number of records wait at any time. */
sew_status sew_pool_run(const sew_work *work, long threads, sew_error *error);

/* The cores that this process may use. */
long sew_core_count(void);

#endif
