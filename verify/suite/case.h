/* One question with its claims, from the command line or from a row of a suite. */
#ifndef SEW_SUITE_CASE_H
#define SEW_SUITE_CASE_H

#include "verify/cli/command.h"
#include "verify/verdict/verdict.h"

/* It owns nothing. */
typedef struct {
    const char *name;
    long line; /* in a suite's file, or 0 */
    const char *formula, *at;
    long order; /* negative if it could not be read */
    sew_words bindings;
    sew_plugin_request plugin;
    const char *min_digits, *max_kappa, *re, *im;
    sew_expectation expect;
} sew_case;

/* The words of the `expect` column, in the order of sew_expectation after its first. */
#define SEW_EXPECTATIONS "value|zero|refuse|value-or-refuse"

/* How cases are run: the same for all the cases of a suite. */
typedef struct {
    const sew_arguments *arguments;
    sew_options options;
    const sew_contour *contour; /* the user's own, or NULL */
} sew_setting;

sew_case sew_case_from_arguments(const sew_arguments *arguments);

/* Reads --contour FILE, or makes the circle of --radius. `*given` tells whether there was either;
 * clear the contour in any case. */
sew_status sew_contour_from_arguments(sew_contour *contour, bool *given,
                                      const sew_arguments *arguments, sew_error *error);

/* Derives or verifies, as the command says, and adds the answer to a record of the case. */
sew_status sew_case_run(json_t *record, const sew_case *question, const sew_setting *how,
                        sew_error *error);

#endif
