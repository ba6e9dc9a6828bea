/* A table under audit: what it says, and then what was found. */
#ifndef SEW_AUDIT_CLAIMS_H
#define SEW_AUDIT_CLAIMS_H

#include "verify/cli/arguments.h"
#include "verify/input/number.h"

typedef struct {
    long line; /* in the file; 0 in JSON */
    long order;
    char *at;   /* its own point, or NULL */
    char *text; /* the value as it was written */
    bool finite;
    sew_number value;
    sew_number radius; /* a bound on the error of each part, if radius.re.written */
} sew_claim;

typedef struct {
    sew_status verdict;    /* SEW_OK, SEW_REFUTED or SEW_UNDECIDED */
    bool exact;            /* proved equal to the right value */
    double correct_digits; /* a proved lower bound, in tenths */
    double ulps;           /* the error, in units in the last place of a double */
    char *right;           /* the right value, with more digits than the claim */
} sew_row_finding;

enum { SEW_MAX_REMARKS = 8, SEW_REMARK_SIZE = 256 };

typedef struct {
    char texts[SEW_MAX_REMARKS][SEW_REMARK_SIZE];
    size_t count;
} sew_remarks;

typedef struct {
    const char *path;
    sew_claim *rows;
    size_t count, capacity;
    /* What one of sew's own tables says of itself; NULL, none and false in any other. */
    char *formula, *at;
    char **bindings;
    size_t binding_count, binding_capacity;
    bool coefficients;
    sew_remarks notes; /* on how the file was read */
} sew_claim_table;

/* Reads the file that the arguments name. Clear the table after a failure too. */
sew_status sew_claims_read(sew_claim_table *table, const sew_arguments *arguments,
                           sew_error *error);
void sew_claims_clear(sew_claim_table *table);

/* ---- For the readers of the two kinds of file ---- */

sew_status sew_claims_from_columns(sew_claim_table *table, char *text,
                                   const sew_arguments *arguments, sew_error *error);
sew_status sew_claims_from_json(sew_claim_table *table, const char *text, sew_error *error);

/* Appends a row whose numbers are still to be read. `im` and `at` may be empty. */
sew_status sew_claims_add(sew_claim **row, sew_claim_table *table, long line, const char *re,
                          const char *im, const char *at, sew_error *error);

/* Takes in "format", "formula", "at", "let" or "quantity", and ignores any other key. */
sew_status sew_claims_describe(sew_claim_table *table, const char *key, const char *value,
                               long line, sew_error *error);

/* Moves a real number to the imaginary part. Returns false unless both numbers are real. */
bool sew_number_set_imaginary(sew_number *x, sew_number *im);

void sew_remarks_add(sew_remarks *remarks, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
