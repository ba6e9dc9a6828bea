/* Strict readers for the values of options. `what` names the option or column in a message. */
#ifndef SEW_CLI_VALUES_H
#define SEW_CLI_VALUES_H

#include "verify/cli/arguments.h"

#define SEW_USAGE(error, ...) SEW_FAIL(error, SEW_BAD_INPUT, "usage", __VA_ARGS__)

/* A whole number, as 1000, 1000.0 or 1e3. */
sew_status sew_read_whole(long *value, const char *what, const char *text, long least, long most,
                          sew_error *error);
/* A decimal, as 0.5 or 5e-1. With an infinite `most` it may pass the double range. */
sew_status sew_read_decimal(double *value, const char *what, const char *text, double least,
                            double most, sew_error *error);

sew_status sew_read_orders(sew_arguments *arguments, const char *text, sew_error *error);
sew_status sew_read_shard(sew_arguments *arguments, const char *text, sew_error *error);
sew_status sew_read_contour_choice(sew_arguments *arguments, const char *text, sew_error *error);
sew_status sew_read_format(sew_arguments *arguments, const char *text, sew_error *error);

sew_status sew_words_append(sew_words *words, const char *word, sew_error *error);

/* The place of `word` among choices such as "exact|heuristic", or -1. */
int sew_choice_index(const char *choices, const char *word);

#endif
