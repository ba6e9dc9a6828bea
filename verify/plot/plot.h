#ifndef SEW_PLOT_PLOT_H
#define SEW_PLOT_PLOT_H

#include "verify/cli/command.h"

/* sew plot. As JSON, the picture is the member "svg" of a document of the format sew-picture/1. */
sew_command sew_run_plot;

#endif
