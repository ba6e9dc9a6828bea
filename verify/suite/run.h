/* The commands that run cases, and those that work on their results. */
#ifndef SEW_SUITE_RUN_H
#define SEW_SUITE_RUN_H

#include "verify/suite/case.h"

/* sew derive and sew verify, for one case or for --suite. */
sew_command sew_run_cases;
sew_command sew_run_merge;
sew_command sew_run_compare;

sew_status sew_run_suite(sew_answer *answer, const sew_setting *how, sew_error *error);

#endif
