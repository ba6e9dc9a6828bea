/* A file of numbers in columns, whose layout has to be found from the numbers themselves. */
#ifndef SEW_INPUT_COLUMNS_H
#define SEW_INPUT_COLUMNS_H

#include "verify/input/delimited.h"
#include "verify/input/number.h"

typedef struct {
    sew_delimited file;
    sew_delimited comment_header; /* holds a header that was written as a comment */
    const sew_row *header;        /* or NULL */
    sew_row *rows;                /* from the first that holds numbers to the end of the file */
    size_t count;
    size_t width; /* of the header, or else of the widest row */
} sew_columns;

typedef struct {
    const char *names; /* what a header is likely to hold, as for sew_find_column */
    /* The columns before the value: 1 for orders, 0 for none. Spaces or a comma in what follows
     * them may be part of one number. Negative where a row is never a single value. */
    int keys;
} sew_layout;

/* Takes a decoded text, which it changes. After a failure there is nothing to clear. */
sew_status sew_columns_parse(sew_columns *table, char *text, const char *path, sew_layout layout,
                             sew_error *error);
void sew_columns_clear(sew_columns *table);

/* A number with either decimal mark, or NaN or an infinity. */
bool sew_cell_is_numeric(const char *text);

/* Whether most of a column's first cells are numeric. */
bool sew_column_is_numeric(const sew_columns *table, long column);

/* Refuses a row whose cells do not line up with the others, up to the last column that is used. */
sew_status sew_columns_check_row(const sew_columns *table, const sew_row *row, sew_error *error);

/* Finds the decimal mark of the given columns (-1 is none), or says why it cannot be known. */
sew_status sew_columns_mark(sew_decimal_mark *mark, const sew_columns *table, const long *columns,
                            size_t count, sew_error *error);

/* Reads a cell, or names its line and says what is wrong with it. */
sew_status sew_columns_number(sew_number *x, const sew_columns *table, const sew_row *row,
                              long column, sew_decimal_mark mark, sew_error *error);

#endif
