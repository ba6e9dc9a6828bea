/* What watches over the process: the time limit, the progress line, signals and lack of memory. */
#ifndef SEW_CLI_WATCH_H
#define SEW_CLI_WATCH_H

#include "verify/cli/command.h"

/* From now on a fatal signal first removes the temporary files, a closed pipe is a write error,
 * and an allocation that fails inside GMP, FLINT or Jansson ends the process with exit 4. */
void sew_guard_process(bool json_errors);

/* Ends the process with exit 4 from any thread, at any moment, leaving no temporary file. The
 * words must need no escaping in JSON. */
_Noreturn void sew_give_up(const char *kind, const char *message);

/* Fills in the deadline and the progress callback of `arguments->options.limits`. If there is a
 * deadline or a terminal, it starts a thread, which draws the progress line and gives up on behalf
 * of a step that overruns the deadline without looking at it. */
sew_status sew_watch_start(sew_arguments *arguments, sew_error *error);
void sew_watch_stop(void);

#endif
