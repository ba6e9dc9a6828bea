/* `sew table`: certified, correctly rounded values at many orders. */
#ifndef SEW_TABLE_TABLE_H
#define SEW_TABLE_TABLE_H

#include "verify/cli/command.h"

sew_command sew_run_table;

#endif
