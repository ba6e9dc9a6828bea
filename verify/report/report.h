/* One self-contained HTML page from what a command would print as JSON. */
#ifndef SEW_REPORT_REPORT_H
#define SEW_REPORT_REPORT_H

#include "verify/cli/command.h"

/* `document` is of the format sew-result/1, sew-suite/1, sew-check/1 or sew-compare/1. A field that
 * it lacks is left out of the page, and so is a picture that cannot be drawn within the limits. */
sew_status sew_report_write(FILE *out, const json_t *document, const sew_arguments *arguments,
                            sew_error *error);

#endif
