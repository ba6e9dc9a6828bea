/* sew functions: the catalogue. */
#ifndef SEW_CLI_FUNCTIONS_H
#define SEW_CLI_FUNCTIONS_H

#include "verify/cli/command.h"

sew_command sew_run_functions;

#endif
