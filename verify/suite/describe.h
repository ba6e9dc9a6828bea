/* Records as text for people. */
#ifndef SEW_SUITE_DESCRIBE_H
#define SEW_SUITE_DESCRIBE_H

#include "verify/cli/command.h"

/* Short texts are returned by value, so that several can stand in one call of printf. */
typedef struct {
    char text[160];
} sew_phrase;

/* A decimal without its exponent where that is shorter to read: 1.004, 271.3, but 4.706e+4. */
sew_phrase sew_plain_figure(const char *decimal);

/* "[low, high]", or "-". */
sew_phrase sew_plain_bounds(const json_t *bounds);

/* A number of digits to a tenth, or "-". */
sew_phrase sew_plain_digits(const json_t *object, const char *key);

/* The label and the order. It stays the same when rows are added above the case. */
sew_phrase sew_case_title(const json_t *record);

/* Writes {"re", "im"} as re, or as re + im i. */
void sew_write_complex(FILE *out, const json_t *value);

/* One case in full. */
void sew_describe_record(const sew_answer *answer, const json_t *record);

/* Why a case did not pass: its error and the claims that do not hold, each line after `prefix`. */
void sew_describe_faults(FILE *out, const json_t *record, const char *prefix);

#endif
