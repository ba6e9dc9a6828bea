/* Runs a suite, or a shard of it: rows through the threads into the journal and the listing. */
#include "verify/suite/run.h"

#include <math.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/options.h"
#include "verify/suite/header.h"
#include "verify/suite/journal.h"
#include "verify/suite/listing.h"
#include "verify/suite/pool.h"

typedef struct {
    const sew_suite *suite;
    const sew_setting *how;
    size_t first, stride, count; /* the shard's rows */
    sew_journal journal;
    sew_listing listing;
} suite_run;

static json_t *make_record(size_t index, const sew_limits *pool_limits, void *data,
                           sew_error *error) {
    suite_run *run = data;
    json_t *record = sew_journal_recall(&run->journal, index);
    if (record) {
        return record;
    }
    sew_setting how = *run->how;
    how.options.limits.progress = pool_limits->progress;
    how.options.limits.progress_data = pool_limits->progress_data;
    const sew_limits whole_run = how.options.limits;
    if (how.arguments->case_time_limit > 0) {
        how.options.limits.deadline = fmin(sew_now() + how.arguments->case_time_limit,
                                           whole_run.deadline > 0 ? whole_run.deadline : INFINITY);
    }
    record = sew_suite_run_row(run->suite, run->first + index * run->stride, &how);
    /* A case that the end of the run cut short is not a result. */
    if (sew_limits_check(&whole_run, "the suite", -1, error) != SEW_OK ||
        sew_journal_add(&run->journal, index, record, error) != SEW_OK) {
        json_decref(record);
        return NULL;
    }
    return record;
}

static sew_status take_record(size_t index, json_t *record, void *data, sew_error *error) {
    suite_run *run = data;
    sew_status status = sew_listing_add(&run->listing, record, error);
    if (status != SEW_OK) {
        return status;
    }
    return sew_limits_check(&run->how->options.limits, "the suite",
                            (double)(index + 1) / (double)run->count, error);
}

/* A plugin need not be safe for threads, unless the user asks for them. */
static long thread_count(const suite_run *run) {
    const sew_arguments *arguments = run->how->arguments;
    if (arguments->jobs) {
        return arguments->jobs;
    }
    long cores = arguments->allow_plugins ? 1 : sew_core_count();
    return cores < SEW_MAX_JOBS ? cores : SEW_MAX_JOBS;
}

static sew_status open_journal(suite_run *run, const json_t *header, sew_error *error) {
    const sew_arguments *arguments = run->how->arguments;
    char key[SEW_KEY_SIZE];
    sew_journal_key(key, header, run->suite, arguments);
    sew_status status = sew_journal_open(&run->journal, arguments->output, key, run->count,
                                         arguments->restart, error);
    if (status == SEW_OK && run->journal.recovered) {
        sew_remark("resuming: %zu of %zu cases are in %s", run->journal.recovered, run->count,
                   run->journal.path);
    }
    return status;
}

static sew_status run_rows(suite_run *run, sew_answer *answer, sew_error *error) {
    const sew_arguments *arguments = run->how->arguments;
    json_t *header = sew_suite_header(run->suite, run->how);
    sew_status status = answer->regular_file ? open_journal(run, header, error) : SEW_OK;
    if (status == SEW_OK) {
        status = sew_listing_begin(&run->listing, answer, arguments, header, run->count, error);
    }
    if (status == SEW_OK) {
        const sew_work work = {run->count, make_record, take_record, run};
        status = sew_pool_run(&work, thread_count(run), error);
    }
    if (status == SEW_OK) {
        status = sew_listing_end(&run->listing, error);
    }
    size_t saved = run->journal.recovered + run->journal.added;
    if (status == SEW_OK && saved) {
        answer->spent_file = strdup(run->journal.path);
    } else if (saved) {
        sew_remark("%zu of %zu cases are kept in %s; the same command resumes from there", saved,
                   run->count, run->journal.path);
    }
    sew_listing_clear(&run->listing);
    sew_journal_close(&run->journal);
    json_decref(header);
    return status;
}

sew_status sew_run_suite(sew_answer *answer, const sew_setting *how, sew_error *error) {
    const sew_arguments *arguments = how->arguments;
    sew_suite suite;
    sew_status status = sew_suite_read(&suite, arguments->suite, error);
    if (status == SEW_OK) {
        /* Rows are dealt out in turn, since neighbours tend to cost alike. */
        suite_run run = {.suite = &suite,
                         .how = how,
                         .first = arguments->shard ? (size_t)arguments->shard - 1 : 0,
                         .stride = arguments->shard ? (size_t)arguments->shard_count : 1};
        run.count = (suite.count + run.stride - 1 - run.first) / run.stride;
        status = run_rows(&run, answer, error);
    }
    sew_suite_clear(&suite);
    return status;
}
