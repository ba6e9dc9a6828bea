/* A text under the parser, and messages that point into it. */
#ifndef SEW_FORMULA_SOURCE_H
#define SEW_FORMULA_SOURCE_H

#include "sew.h"

typedef struct {
    int start, end; /* bytes */
} sew_span;

/* The length of the well-formed UTF-8 character at `text`, which ends in a NUL, or 0. */
int sew_utf8_length(const char *text);

/* Copies `length` bytes as one line of valid UTF-8, with "..." for the middle of what does not fit,
 * and returns `out`. */
const char *sew_excerpt(char *out, size_t size, const char *text, size_t length);

/* Adds the place to the message: the column in `label` ("the formula"), and the text with a caret
 * under the span. */
void sew_point_at(sew_error *error, const char *label, const char *text, sew_span span);

#endif
