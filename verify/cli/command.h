/* What a command is handed, and what it hands back. */
#ifndef SEW_CLI_COMMAND_H
#define SEW_CLI_COMMAND_H

#include <stdio.h>

#include <jansson.h>

#include "verify/cli/arguments.h"

/* The streams are open before the command starts, and are checked for write errors and closed
 * after it. Files appear under their names only if it returns SEW_OK. */
typedef struct {
    FILE *out;          /* -o FILE, or standard output */
    FILE *html;         /* --html FILE, or NULL */
    bool regular_file;  /* `out` is to become one */
    bool terminal;      /* `out` is a terminal */
    bool colour;        /* and NO_COLOR is not set */
    sew_status verdict; /* the exit code of a command that answered; it starts as SEW_OK */
    char *spent_file;   /* if set, removed once the outputs are in place; the caller frees it */
} sew_answer;

/* Returns SEW_OK if it answered, even with a verdict of SEW_REFUTED or SEW_UNDECIDED. Any other
 * status is a failure to answer: the caller prints `error` and exits with that status. */
typedef sew_status sew_command(sew_answer *answer, const sew_arguments *arguments,
                               sew_error *error);

/* Prints "sew: ..." and a newline on standard error, out of the way of the progress line. */
void sew_remark(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Call these round output to a terminal: the progress line is wiped, and stays away between them.
 */
void sew_progress_hide(void);
void sew_progress_show(void);

/* Writes a JSON document and a newline, and releases it. NULL counts as a lack of memory. */
sew_status sew_write_json(FILE *out, json_t *document, sew_error *error);

/* The escape sequence that starts a verdict's colour, and the one that ends it; "" without colour.
 */
const char *sew_colour_start(const sew_answer *answer, sew_status verdict);
const char *sew_colour_end(const sew_answer *answer);

/* The command line, quoted for a shell, or NULL without memory. Free it. */
char *sew_command_line(const sew_arguments *arguments);

/* "sew 1.0.0" and the libraries' versions, one a line. */
void sew_write_versions(FILE *out);

#endif
