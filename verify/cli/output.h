/* Output that appears whole or not at all. */
#ifndef SEW_CLI_OUTPUT_H
#define SEW_CLI_OUTPUT_H

#include <stdio.h>

#include "sew.h"

typedef struct {
    FILE *stream;      /* what to write to */
    const char *name;  /* for messages */
    char *temporary;   /* the file behind the stream, or NULL if the stream is written in place */
    char *target;      /* what that is renamed to, with symbolic links followed */
    FILE *destination; /* where a stream that is held back is copied to, or NULL */
} sew_output;

/* NULL and "-" mean standard output. A regular file is written under a temporary name beside it;
 * a device or a pipe is written in place. With `hold`, nothing reaches standard output before the
 * commit. An output that failed to open, or is all zero, may be discarded. */
sew_status sew_output_open(sew_output *output, const char *path, bool hold, sew_error *error);

/* Fails if anything that was written so far has been lost. */
sew_status sew_output_flush(sew_output *output, sew_error *error);

/* Puts the output in its place. Discard it afterwards all the same. */
sew_status sew_output_commit(sew_output *output, sew_error *error);
void sew_output_discard(sew_output *output);

/* Removes the temporary files of all open outputs. Safe in a signal handler. */
void sew_output_abandon_all(void);

/* Whether two paths name one regular file, present or about to be made. */
bool sew_same_file(const char *a, const char *b);

#endif
