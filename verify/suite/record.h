/* A record is the JSON of one case, sew-result/1. Every other form of output is made from records,
 * so a case reads the same whether it was just run, resumed or merged. */
#ifndef SEW_SUITE_RECORD_H
#define SEW_SUITE_RECORD_H

#include "verify/suite/case.h"

#define SEW_RESULT_FORMAT "sew-result/1"
#define SEW_SUITE_FORMAT "sew-suite/1"

/* A record that holds the question alone. */
json_t *sew_record_new(const sew_case *question);

void sew_record_add_result(json_t *record, const sew_result *result);
void sew_record_add_verdict(json_t *record, const sew_report *report);
/* The result, what was proved about it, and the verdict. */
void sew_record_add_report(json_t *record, const sew_report *report);

/* A new record with only what sew compare reads. */
json_t *sew_record_brief(const json_t *record);

/* The exit code that the case would give on its own. */
sew_status sew_record_status(const json_t *record);

/* "pass", "fail" or "undecided"; without a verdict "answered", "bad input" or "refused". */
const char *sew_record_outcome(const json_t *record);

/* The case's name, or else its question, on one line and shortened to fit. Returns `text`. */
const char *sew_record_label(char *text, size_t size, const json_t *record);

/* Reads a result of a suite, or of one case, which becomes a suite of one. */
sew_status sew_results_load(json_t **suite, const char *path, sew_error *error);

#endif
