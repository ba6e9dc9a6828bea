/* Files of rows and columns, split by commas, semicolons, tabs, bars or spaces. */
#ifndef SEW_INPUT_DELIMITED_H
#define SEW_INPUT_DELIMITED_H

#include "sew.h"

/* Cells are trimmed and unquoted, and empty ones at the end of a row are dropped. */
typedef struct {
    long line; /* where it begins, from 1 */
    char **cells;
    size_t count;
    bool open_quote; /* a quotation mark is never closed, so the cells are in doubt */
} sew_row;

/* Empty rows, rules and code fences are left out. A title and a header are rows like any other. */
typedef struct {
    const char *path;
    char delimiter; /* ' ' for runs of spaces and tabs; '\n' for a single column */
    sew_row *rows;
    size_t count, capacity;
    sew_row *comments; /* each has one cell: what follows the #, trimmed */
    size_t comment_count, comment_capacity;
} sew_delimited;

/* Reads a file of texts under a header, such as a suite. The delimiter is the one that makes a cell
 * of one of the `names` (a list as in sew_is_loosely_among), and `*header` is the index of that
 * row. A file with no such row is refused. After a failure there is nothing to clear. */
sew_status sew_read_delimited(sew_delimited *file, size_t *header, const char *path,
                              const char *names, sew_error *error);
void sew_delimited_clear(sew_delimited *file);

/* Splits at most `limit` rows of a decoded text. A first line "sep=X" is skipped. */
sew_status sew_split_text(sew_delimited *file, const char *text, char delimiter, size_t limit,
                          sew_error *error);

/* Replaces the cells from `from` to `to` by one, with `glue` between them. */
void sew_row_join(sew_row *row, size_t from, size_t to, char glue);

/* The cell, or "" where the row has none; the column may be -1. */
const char *sew_cell(const sew_row *row, long column);

/* The first column from `from` on that a header calls by one of the `names`, or -1. Case, spaces,
 * hyphens, underscores and a unit in brackets after a space do not matter: "Min. digits" is
 * min_digits. */
long sew_find_column(const sew_row *header, const char *names, long from);

#endif
