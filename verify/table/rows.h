/* The rows of a table, as text that is ready to print. */
#ifndef SEW_TABLE_ROWS_H
#define SEW_TABLE_ROWS_H

#include "verify/cli/arguments.h"

typedef enum { SEW_AS_DECIMALS, SEW_AS_INTEGERS, SEW_AS_DOUBLES } sew_notation;

/* Why a part is not proved to be rounded correctly. */
typedef enum {
    SEW_DOUBT_NONE,
    SEW_DOUBT_INTEGER, /* it is only within the radius of the integer */
    SEW_DOUBT_ZERO,    /* it is printed as 0, and is within the radius of that */
    SEW_DOUBT_TIE      /* it cannot be told from the middle of two roundings */
} sew_doubt;

typedef struct {
    const char *at;
    long order;
    char *parts[2]; /* real and imaginary */
    sew_doubt doubts[2];
    char *radius; /* each part is that near the true one; "0" if both are exact */
} sew_table_row;

typedef struct {
    const sew_arguments *arguments;
    sew_notation notation;
    long digits;
    size_t point_count;
    sew_table_row *rows; /* all orders at the first point, then at the next */
    size_t count;
    bool imaginary;                    /* some imaginary part is not printed as zero */
    size_t doubted[SEW_DOUBT_TIE + 1]; /* the rows with each doubt */
} sew_table;

/* A value that is proved not to be an integer is SEW_REFUTED, and one outside the range of a
 * double SEW_BAD_INPUT, where the notation asks for that. Clear it after a failure too. */
sew_status sew_table_compute(sew_table *table, const sew_arguments *arguments,
                             sew_notation notation, sew_error *error);
void sew_table_clear(sew_table *table);

static inline sew_doubt sew_row_doubt(const sew_table_row *row) {
    return row->doubts[0] > row->doubts[1] ? row->doubts[0] : row->doubts[1];
}

#endif
