/* `sew check`: proves or refutes each row of a table that something else produced. */
#ifndef SEW_AUDIT_AUDIT_H
#define SEW_AUDIT_AUDIT_H

#include "verify/audit/judge.h"
#include "verify/cli/command.h"

sew_command sew_run_check;

/* The question is the command line's, and where that is silent, the table's own. */
typedef struct {
    const sew_claim_table *table;
    const char *formula, *at;
    const char *const *bindings;
    size_t binding_count;
    bool coefficients;
    sew_standard standard;
    sew_method method;
    const sew_limits *limits;

    sew_row_finding *findings; /* one for each row */
    size_t passed, failed, undecided;
    size_t worst; /* the row with the fewest correct digits */
    sew_remarks hints;
} sew_audit;

/* Judges the rows that `indices` name, all at one point, as the values of orders `shift` higher.
 * findings[k] belongs to indices[k]. */
sew_status sew_audit_rows(sew_row_finding *findings, const sew_audit *audit, const size_t *indices,
                          size_t count, long shift, sew_error *error);

/* Judges every row, and counts. */
sew_status sew_audit_run(sew_audit *audit, sew_error *error);

/* Looks for one mistake that would explain the failures. */
void sew_audit_explain(sew_audit *audit);

/* What the rows claim, in words. */
const char *sew_audit_claim(char text[SEW_REMARK_SIZE], const sew_audit *audit);

void sew_audit_print(const sew_answer *answer, const sew_audit *audit);
/* The format sew-check/1; NULL without memory. */
json_t *sew_audit_json(const sew_audit *audit);

static inline sew_status sew_audit_verdict(const sew_audit *audit) {
    return audit->failed ? SEW_REFUTED : audit->undecided ? SEW_UNDECIDED : SEW_OK;
}

#endif
