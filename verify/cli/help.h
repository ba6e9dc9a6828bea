/* The command's descriptions of itself, all made from the tables of commands and options. */
#ifndef SEW_CLI_HELP_H
#define SEW_CLI_HELP_H

#include <stdio.h>

#include "verify/cli/arguments.h"

#define SEW_TAGLINE "high-order derivatives in double precision, with proofs of how good they are"

/* What an exit code means; NULL past the last. */
const char *sew_exit_meaning(int code);

/* The overview for SEW_COMMAND_NONE. */
void sew_write_help(FILE *out, sew_command_id command);

/* sew.1, in roff. */
void sew_write_manual(FILE *out);

/* A script for bash. */
void sew_write_completion(FILE *out);

#endif
