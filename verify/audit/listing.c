/* The audit as text and as JSON. */
#include <math.h>
#include <string.h>

#include "src/formula/source.h"
#include "verify/audit/audit.h"
#include "verify/cli/json.h"
#include "verify/input/text.h"

enum { VALUE_SIZE = 56, FIGURE_SIZE = 32, LISTED_FAILURES = 10 };

static const char *verdict_word(sew_status verdict) {
    return verdict == SEW_OK ? "pass" : verdict == SEW_REFUTED ? "fail" : "undecided";
}

const char *sew_audit_claim(char text[SEW_REMARK_SIZE], const sew_audit *audit) {
    sew_standard standard = audit->standard;
    int used = 0;
    if (standard.digits > 0) {
        used = snprintf(text, SEW_REMARK_SIZE, "%ld correct digits%s", standard.digits,
                        standard.ulps >= 0 ? " and " : "");
    }
    if (standard.ulps >= 0) {
        snprintf(text + used, SEW_REMARK_SIZE - (size_t)used, "an error of at most %g ulp",
                 standard.ulps);
    } else if (used == 0) {
        snprintf(text, SEW_REMARK_SIZE, "its printed digits%s",
                 audit->table->rows[0].radius.re.written ? " and its radius" : "");
    }
    return text;
}

static const char *shortened(char out[VALUE_SIZE], const char *text) {
    return sew_excerpt(out, VALUE_SIZE, text ? text : "", text ? strlen(text) : 0);
}

typedef struct {
    int at, order, given;
} widths;

static int wider(int width, const char *text) {
    size_t length = text ? strnlen(text, VALUE_SIZE - 1) : 0;
    return (int)length > width ? (int)length : width;
}

static widths measure(const sew_claim_table *table) {
    widths w = {0, (int)strlen("order"), (int)strlen("given")};
    for (size_t k = 0; k < table->count; k++) {
        char order[FIGURE_SIZE];
        snprintf(order, sizeof order, "%ld", table->rows[k].order);
        w.at = wider(table->rows[k].at ? wider(w.at, "at") : w.at, table->rows[k].at);
        w.order = wider(w.order, order);
        w.given = wider(w.given, table->rows[k].text);
    }
    w.at += w.at ? 2 : 0;
    return w;
}

static const char *ulps_text(char text[FIGURE_SIZE], double ulps) {
    if (isnan(ulps)) {
        return "-";
    }
    snprintf(text, FIGURE_SIZE, ulps >= 1e5 ? "%.1e" : ulps >= 100 ? "%.0f" : "%.2f", ulps);
    return text;
}

static void print_row(const sew_answer *answer, const sew_claim *row,
                      const sew_row_finding *finding, widths w) {
    char at[VALUE_SIZE], given[VALUE_SIZE], right[VALUE_SIZE], digits[FIGURE_SIZE],
        ulps[FIGURE_SIZE];
    snprintf(digits, sizeof digits, "%.1f", finding->correct_digits);
    bool zero = strcmp(finding->right, "0") == 0;
    fprintf(answer->out, "%-*s%*ld  %s%-9s%s  %6s  %8s  %-*s  %s\n", w.at, shortened(at, row->at),
            w.order, row->order, sew_colour_start(answer, finding->verdict),
            verdict_word(finding->verdict), sew_colour_end(answer),
            finding->exact ? "exact"
            : zero         ? "-"
                           : digits,
            ulps_text(ulps, finding->ulps), w.given, shortened(given, row->text),
            shortened(right, finding->right));
}

static void print_failures(FILE *out, const sew_audit *audit) {
    size_t listed = 0;
    for (size_t k = 0; k < audit->table->count && listed < LISTED_FAILURES; k++) {
        const sew_claim *row = &audit->table->rows[k];
        if (audit->findings[k].verdict == SEW_REFUTED) {
            fprintf(out, "%s%ld",
                    listed++            ? ", "
                    : audit->failed > 1 ? "failing orders: "
                                        : "failing order: ",
                    row->order);
            if (row->line) {
                fprintf(out, " (line %ld)", row->line);
            }
        }
    }
    if (listed) {
        fputs(listed < audit->failed ? ", ...\n" : "\n", out);
    }
}

static void print_remarks(FILE *out, const char *label, const sew_remarks *remarks) {
    for (size_t k = 0; k < remarks->count; k++) {
        fprintf(out, "%s: %s\n", label, remarks->texts[k]);
    }
}

static bool has_worst(const sew_audit *audit) {
    const sew_row_finding *worst = &audit->findings[audit->worst];
    return !worst->exact && (worst->verdict == SEW_REFUTED || strcmp(worst->right, "0") != 0);
}

void sew_audit_print(const sew_answer *answer, const sew_audit *audit) {
    const sew_claim_table *table = audit->table;
    FILE *out = answer->out;
    widths w = measure(table);
    char text[SEW_REMARK_SIZE], at[VALUE_SIZE];
    fprintf(out, "%s of %s", audit->coefficients ? "Taylor coefficients" : "derivatives",
            sew_excerpt(text, sizeof text, audit->formula, strlen(audit->formula)));
    fprintf(out, "%s%s", w.at ? "" : " at ", w.at ? "" : shortened(at, audit->at));
    fprintf(out, "; each row claims %s\n\n", sew_audit_claim(text, audit));
    fprintf(out, "%-*s%*s  %-9s  %6s  %8s  %-*s  %s\n", w.at, w.at ? "at" : "", w.order, "order",
            "verdict", "digits", "ulps", w.given, "given", "right value");
    for (size_t k = 0; k < table->count; k++) {
        print_row(answer, &table->rows[k], &audit->findings[k], w);
    }
    fprintf(out, "\n%s%zu row%s: %zu pass, %zu fail, %zu undecided%s\n",
            sew_colour_start(answer, sew_audit_verdict(audit)), table->count,
            table->count == 1 ? "" : "s", audit->passed, audit->failed, audit->undecided,
            sew_colour_end(answer));
    print_failures(out, audit);
    if (has_worst(audit)) {
        fprintf(out, "fewest correct digits: %.1f, at order %ld\n",
                audit->findings[audit->worst].correct_digits, table->rows[audit->worst].order);
    }
    print_remarks(out, "note", &table->notes);
    print_remarks(out, "hint", &audit->hints);
}

/* Releases the list, and gives NULL, if the item cannot be added. */
static json_t *append(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

static json_t *remarks_json(const sew_remarks *remarks) {
    json_t *list = json_array();
    for (size_t k = 0; k < remarks->count; k++) {
        list = append(list, sew_json_text(remarks->texts[k]));
    }
    return list;
}

static json_t *row_json(const sew_claim *row, const sew_row_finding *finding) {
    double ulps = finding->ulps < 1e5 ? round(finding->ulps * 1000) / 1000 : round(finding->ulps);
    return json_pack("{s:o*, s:I, s:o*, s:s, s:f, s:o, s:b, s:o, s:s}", "at",
                     row->at ? sew_json_text(row->at) : NULL, "order", (json_int_t)row->order,
                     "line", row->line ? json_integer(row->line) : NULL, "verdict",
                     verdict_word(finding->verdict), "correct_digits", finding->correct_digits,
                     "ulps", sew_json_number(ulps), "exact", finding->exact, "given",
                     sew_json_text(row->text), "right", finding->right);
}

json_t *sew_audit_json(const sew_audit *audit) {
    const sew_claim_table *table = audit->table;
    json_t *rows = json_array(), *bindings = json_array();
    for (size_t k = 0; k < table->count && rows; k++) {
        rows = append(rows, row_json(&table->rows[k], &audit->findings[k]));
    }
    for (size_t k = 0; k < audit->binding_count; k++) {
        bindings = append(bindings, sew_json_text(audit->bindings[k]));
    }
    json_t *summary = json_pack(
        "{s:I, s:I, s:I, s:I, s:o*}", "rows", (json_int_t)table->count, "pass",
        (json_int_t)audit->passed, "fail", (json_int_t)audit->failed, "undecided",
        (json_int_t)audit->undecided, "fewest_correct_digits",
        has_worst(audit) ? json_real(audit->findings[audit->worst].correct_digits) : NULL);
    char claim[SEW_REMARK_SIZE];
    return json_pack(
        "{s:s, s:o, s:o, s:o*, s:o, s:s, s:s, s:s, s:o, s:o, s:o, s:o}", "format", "sew-check/1",
        "file", sew_json_text(sew_input_name(table->path)), "formula",
        sew_json_text(audit->formula), "at", table->rows[0].at ? NULL : sew_json_text(audit->at),
        "let", bindings, "quantity", audit->coefficients ? "coefficient" : "derivative", "claim",
        sew_audit_claim(claim, audit), "verdict", verdict_word(sew_audit_verdict(audit)), "summary",
        summary, "notes", remarks_json(&table->notes), "hints", remarks_json(&audit->hints), "rows",
        rows);
}
