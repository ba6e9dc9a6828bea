/* sew compare. */
#include <stdlib.h>

#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/report/report.h"
#include "verify/suite/changes.h"
#include "verify/suite/describe.h"
#include "verify/suite/identity.h"
#include "verify/suite/record.h"
#include "verify/suite/run.h"

static json_int_t count_with(const json_t *changes, const char *flag) {
    json_int_t count = 0;
    for (size_t i = 0; i < json_array_size(changes); i++) {
        count += json_is_true(json_object_get(json_array_get(changes, i), flag));
    }
    return count;
}

/* In the old run's order, then the cases that were added. `seen` starts all false. */
static json_t *comparison(const json_t *old, const json_t *new, const size_t *partners, bool *seen,
                          const sew_arguments *arguments) {
    json_t *changes = json_array();
    json_int_t compared = 0;
    for (size_t i = 0; i < json_array_size(old); i++) {
        if (partners[i] != SEW_NO_PARTNER) {
            seen[partners[i]] = true;
            compared++;
        }
        sew_find_changes(changes, json_array_get(old, i), json_array_get(new, partners[i]),
                         arguments);
    }
    for (size_t i = 0; i < json_array_size(new); i++) {
        if (!seen[i]) {
            sew_find_changes(changes, NULL, json_array_get(new, i), arguments);
        }
    }
    json_t *summary = json_pack("{sIsIsIsIsI}", "compared", compared, "regressions",
                                count_with(changes, "regression"), "improvements",
                                count_with(changes, "improvement"), "missing",
                                (json_int_t)json_array_size(old) - compared, "added",
                                (json_int_t)json_array_size(new) - compared);
    return json_pack("{sssosos{sfsfsf}soso}", "format", "sew-compare/1", "old",
                     sew_json_text(arguments->operands.items[0]), "new",
                     sew_json_text(arguments->operands.items[1]), "tolerances", "digits",
                     arguments->digits_tolerance, "kappa", arguments->kappa_tolerance,
                     "evaluations", arguments->evaluations_tolerance, "summary", summary, "changes",
                     changes);
}

static void describe_change(const sew_answer *answer, const json_t *change) {
    bool worse = json_is_true(json_object_get(change, "regression"));
    bool better = json_is_true(json_object_get(change, "improvement"));
    const char *word = better ? "better" : "changed";
    sew_status tone = better ? SEW_OK : SEW_UNDECIDED;
    fprintf(answer->out, "%s%-11s%s%s: %s\n", sew_colour_start(answer, worse ? SEW_REFUTED : tone),
            worse ? "regression" : word, sew_colour_end(answer), sew_case_title(change).text,
            sew_text_of(change, "message"));
}

static void write_count(FILE *out, const char *before, double count, const char *noun) {
    fprintf(out, "%s%.0f %s%s", before, count, noun, count == 1 ? "" : "s");
}

/* Regressions come last, where the end of a log shows them. */
static void describe_comparison(const sew_answer *answer, const json_t *document) {
    const json_t *changes = json_object_get(document, "changes");
    const json_t *summary = json_object_get(document, "summary");
    for (int worse = 0; worse <= 1; worse++) {
        for (size_t i = 0; i < json_array_size(changes); i++) {
            const json_t *change = json_array_get(changes, i);
            if (json_is_true(json_object_get(change, "regression")) == worse) {
                describe_change(answer, change);
            }
        }
    }
    write_count(answer->out, json_array_size(changes) ? "\n" : "",
                sew_number_of(summary, "compared"), "case");
    fprintf(answer->out, " compared, %.0f missing, %.0f added: %s",
            sew_number_of(summary, "missing"), sew_number_of(summary, "added"),
            sew_colour_start(answer, answer->verdict));
    write_count(answer->out, "", sew_number_of(summary, "regressions"), "regression");
    fputs(sew_colour_end(answer), answer->out);
    write_count(answer->out, ", ", sew_number_of(summary, "improvements"), "improvement");
    fputc('\n', answer->out);
}

static sew_status present(sew_answer *answer, json_t *document, const sew_arguments *arguments,
                          sew_error *error) {
    bool regressed = sew_number_of(json_object_get(document, "summary"), "regressions") > 0;
    answer->verdict = regressed ? SEW_REFUTED : SEW_OK;
    sew_status status =
        answer->html ? sew_report_write(answer->html, document, arguments, error) : SEW_OK;
    const json_t *changes = json_object_get(document, "changes");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_object_del(json_array_get(changes, i), "old_record");
        json_object_del(json_array_get(changes, i), "new_record");
    }
    if (status == SEW_OK && arguments->format == SEW_FORMAT_JSON) {
        status = sew_write_json(answer->out, json_incref(document), error);
    } else if (status == SEW_OK) {
        describe_comparison(answer, document);
    }
    return status;
}

static sew_status compare_cases(sew_answer *answer, const json_t *old, const json_t *new,
                                const sew_arguments *arguments, sew_error *error) {
    size_t *partners = calloc(json_array_size(old) + 1, sizeof *partners);
    bool *seen = calloc(json_array_size(new) + 1, sizeof *seen);
    sew_status status =
        partners && seen ? sew_match_cases(partners, old, new, error) : sew_out_of_memory(error);
    if (status == SEW_OK) {
        json_t *document = comparison(old, new, partners, seen, arguments);
        status = present(answer, document, arguments, error);
        json_decref(document);
    }
    free(partners);
    free(seen);
    return status;
}

sew_status sew_run_compare(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    json_t *old = NULL;
    json_t *new = NULL;
    sew_status status = sew_results_load(&old, arguments->operands.items[0], error);
    if (status == SEW_OK) {
        status = sew_results_load(&new, arguments->operands.items[1], error);
    }
    if (status == SEW_OK) {
        status = compare_cases(answer, json_object_get(old, "cases"), json_object_get(new, "cases"),
                               arguments, error);
    }
    json_decref(old);
    json_decref(new);
    return status;
}
