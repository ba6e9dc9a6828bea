/* A suite as it was read: rows of cells that are not yet understood. */
#ifndef SEW_SUITE_SUITE_H
#define SEW_SUITE_SUITE_H

#include "verify/input/delimited.h"
#include "verify/suite/case.h"

typedef enum {
    SEW_COLUMN_NAME,
    SEW_COLUMN_FORMULA,
    SEW_COLUMN_AT,
    SEW_COLUMN_ORDER,
    SEW_COLUMN_LET,
    SEW_COLUMN_EXPECT,
    SEW_COLUMN_MIN_DIGITS,
    SEW_COLUMN_MAX_KAPPA,
    SEW_COLUMN_RE,
    SEW_COLUMN_IM,
    SEW_COLUMN_PLUGIN,
    SEW_COLUMN_POLES,
    SEW_COLUMN_CUTS,
    SEW_COLUMN_RAYS,
    SEW_COLUMN_REACH,
    SEW_COLUMN_PLUGIN_ERROR,
    SEW_COLUMN_COUNT
} sew_column;

typedef struct {
    long line;
    const char *cells[SEW_COLUMN_COUNT]; /* NULL where empty or absent */
    const char *fault;                   /* why the row cannot be trusted, or NULL */
} sew_suite_row;

typedef struct {
    sew_suite_row *rows;
    size_t count;
    bool paper;         /* the built-in suite */
    sew_delimited file; /* what the cells point into */
} sew_suite;

/* "paper" is the built-in suite. Clear the suite after a failure too. */
sew_status sew_suite_read(sew_suite *suite, const char *path, sew_error *error);
void sew_suite_clear(sew_suite *suite);

/* The record of one row. Whatever is wrong with the row is in the record, as its "error". */
json_t *sew_suite_run_row(const sew_suite *suite, size_t index, const sew_setting *how);

#endif
