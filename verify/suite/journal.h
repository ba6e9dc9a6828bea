/* The finished cases of a run, kept beside its output so that an interrupted run can resume.
 * The file is JSON, an object a line: {"format", "key"}, then {"index", "case"} in any order. */
#ifndef SEW_SUITE_JOURNAL_H
#define SEW_SUITE_JOURNAL_H

#include <stdio.h>
#include <sys/types.h>

#include <jansson.h>

#include "sew.h"

typedef struct {
    off_t start;
    size_t length; /* 0: not in the journal */
} sew_journal_entry;

/* All zero is a journal that keeps nothing. */
typedef struct {
    char *path;
    FILE *file;
    sew_journal_entry *entries;
    size_t recovered; /* cases that an earlier run left */
    _Atomic size_t added;
} sew_journal;

/* Opens OUTPUT.journal for `count` cases. What it holds counts only if it was written under the
 * same `key`. Close the journal after a failure too. */
sew_status sew_journal_open(sew_journal *journal, const char *output, const char *key, size_t count,
                            bool restart, sew_error *error);

/* The record that an earlier run left, or NULL. Threads may call this and the next at once. */
json_t *sew_journal_recall(const sew_journal *journal, size_t index);
sew_status sew_journal_add(sew_journal *journal, size_t index, json_t *record, sew_error *error);

/* The file stays, unless it holds no case. */
void sew_journal_close(sew_journal *journal);

#endif
