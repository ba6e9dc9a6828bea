/* The built-in suite: the six cases of Table 1 in Bornemann and Wechslberger's paper. */
#ifndef SEW_SUITE_PAPER_H
#define SEW_SUITE_PAPER_H

#include "verify/suite/suite.h"

sew_status sew_paper_suite(sew_suite *suite, sew_error *error);

/* Adds "table_1" to a verified case: the kappa of the paper's two contours, the plain 51x51 walk
 * and the best circle, each as it is proved here and as the paper prints it. */
void sew_paper_add_baselines(json_t *record, size_t index, const sew_case *question,
                             const sew_setting *how);

/* Writes the records that have "table_1" beside the paper's figures. */
void sew_paper_describe(FILE *out, const json_t *records);

#endif
