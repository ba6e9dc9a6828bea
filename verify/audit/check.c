#include <stdlib.h>

#include "src/base/status.h"
#include "verify/audit/audit.h"
#include "verify/input/text.h"
#include "verify/report/report.h"

static sew_status pose(sew_audit *audit, const sew_claim_table *table,
                       const sew_arguments *arguments, sew_error *error) {
    const char *at = sew_arguments_point(arguments);
    bool own_bindings = arguments->bindings.count == 0;
    *audit = (sew_audit){
        .table = table,
        .formula = arguments->formula ? arguments->formula : table->formula,
        .at = at          ? at
              : table->at ? table->at
                          : "0",
        .bindings = own_bindings ? (const char *const *)table->bindings : arguments->bindings.items,
        .binding_count = own_bindings ? table->binding_count : arguments->bindings.count,
        .coefficients = arguments->coefficients || table->coefficients,
        .standard = {arguments->digits, arguments->ulps},
        .method = arguments->method,
        .limits = &arguments->options.limits,
    };
    if (!audit->formula) {
        return SEW_BAD_FILE(error, table->path, 0,
                            "the file does not say what it is a table of; give --formula F");
    }
    if (at && table->rows[0].at) {
        return SEW_BAD_FILE(error, table->path, table->rows[0].line,
                            "each row has its own point; leave out --at");
    }
    return SEW_OK;
}

static sew_status present(sew_answer *answer, const sew_audit *audit,
                          const sew_arguments *arguments, sew_error *error) {
    bool json = arguments->format == SEW_FORMAT_JSON;
    json_t *document = json || answer->html ? sew_audit_json(audit) : NULL;
    sew_status status = SEW_OK;
    if (answer->html) {
        status = document ? sew_report_write(answer->html, document, arguments, error)
                          : sew_out_of_memory(error);
    }
    if (status == SEW_OK && json) {
        return sew_write_json(answer->out, document, error);
    }
    if (status == SEW_OK) {
        sew_audit_print(answer, audit);
    }
    json_decref(document);
    return status;
}

sew_status sew_run_check(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    sew_claim_table table;
    sew_audit audit = {0};
    sew_status status = sew_claims_read(&table, arguments, error);
    if (status == SEW_OK) {
        status = pose(&audit, &table, arguments, error);
    }
    if (status == SEW_OK) {
        status = sew_audit_run(&audit, error);
    }
    if (status == SEW_OK) {
        sew_audit_explain(&audit);
        answer->verdict = sew_audit_verdict(&audit);
        status = present(answer, &audit, arguments, error);
    }
    for (size_t k = 0; audit.findings && k < table.count; k++) {
        free(audit.findings[k].right);
    }
    free(audit.findings);
    sew_claims_clear(&table);
    return status;
}
