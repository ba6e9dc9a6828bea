/* The table of commands. */
#ifndef SEW_CLI_COMMANDS_H
#define SEW_CLI_COMMANDS_H

#include "verify/cli/command.h"

#define SEW_MAX_EXAMPLES 6

typedef struct {
    const char *name;
    sew_command *run;
    const char *usage[2]; /* what follows the name */
    const char *summary;  /* a phrase */
    const char *details;  /* sentences */
    const char *formats;  /* between bars */
    bool takes_formula;   /* its operand is one; otherwise it takes files */
    size_t least_files, most_files;
    const char *examples[SEW_MAX_EXAMPLES];
} sew_command_info;

/* NULL for SEW_COMMAND_NONE. */
const sew_command_info *sew_command_at(sew_command_id id);

/* The format of this name, or that a file's suffix stands for, if the command writes it;
 * otherwise SEW_FORMAT_DEFAULT. */
sew_format sew_format_named(sew_command_id id, const char *name);
sew_format sew_format_of_path(sew_command_id id, const char *path);

#endif
