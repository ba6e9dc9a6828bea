/* What changed in one case between two runs. */
#ifndef SEW_SUITE_CHANGES_H
#define SEW_SUITE_CHANGES_H

#include "verify/cli/command.h"

/* Appends to `changes` what goes past the tolerances. `old` is NULL for a case that was added, and
 * `new` for one that is missing. For --html, a change also holds "old_record" and "new_record". */
void sew_find_changes(json_t *changes, const json_t *old, const json_t *new,
                      const sew_arguments *arguments);

#endif
