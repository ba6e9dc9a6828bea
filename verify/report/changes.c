/* The page of sew compare. */
#include "verify/report/sections.h"

#include "verify/cli/json.h"
#include "verify/plot/markup.h"
#include "verify/suite/record.h"

#define LABEL_SIZE 100

static bool is_regression(const json_t *change) {
    return json_is_true(json_object_get(change, "regression"));
}

static void write_row(FILE *out, const json_t *change) {
    char label[LABEL_SIZE];
    bool worse = is_regression(change);
    fputs("<tr><td>", out);
    sew_html_badge(out, worse ? SEW_REFUTED : SEW_OK, worse ? "regression" : "no harm");
    fputs("</td>", out);
    sew_html_element(out, "td", sew_record_label(label, sizeof label, change));
    fputs("<td class=\"right\">", out);
    sew_html_value(out, json_object_get(change, "order"));
    fputs("</td>", out);
    sew_html_element(out, "td", sew_text_of(change, "message"));
    fputs("</tr>\n", out);
}

static void write_table(FILE *out, const json_t *changes) {
    size_t shown = 0;
    sew_html_table(out, "verdict|case|>order|change");
    for (int worse = 1; worse >= 0; worse--) {
        for (size_t k = 0; k < json_array_size(changes) && shown < SEW_MOST_ROWS; k++) {
            if (is_regression(json_array_get(changes, k)) == worse) {
                write_row(out, json_array_get(changes, k));
                shown++;
            }
        }
    }
    sew_html_table_end(out);
    sew_html_omitted(out, json_array_size(changes), SEW_MOST_ROWS, "changes");
}

static void write_side(sew_page *page, const char *heading, const json_t *record) {
    if (json_is_object(record)) {
        fprintf(page->out, "<h2>%s ", heading);
        sew_html_badge(page->out, sew_record_status(record), sew_record_outcome(record));
        fputs("</h2>\n", page->out);
        sew_report_case(page, record);
    }
}

/* A case's changes follow one another, and it is shown once. */
static void write_regressed_cases(sew_page *page, const json_t *changes) {
    const json_t *last = NULL;
    size_t count = 0;
    for (size_t k = 0; k < json_array_size(changes); k++) {
        const json_t *change = json_array_get(changes, k);
        const json_t *before = json_object_get(change, "old_record");
        if (!is_regression(change) || !before || before == last) {
            continue;
        }
        last = before;
        if (++count <= SEW_MOST_SECTIONS) {
            char label[LABEL_SIZE];
            fputs("<section>", page->out);
            sew_html_element(page->out, "h3", sew_record_label(label, sizeof label, change));
            write_side(page, "Before", before);
            write_side(page, "After", json_object_get(change, "new_record"));
            fputs("</section>\n", page->out);
        }
    }
    sew_html_omitted(page->out, count, SEW_MOST_SECTIONS, "cases");
}

void sew_report_changes(sew_page *page, const json_t *comparison) {
    const json_t *summary = json_object_get(comparison, "summary");
    const json_t *changes = json_object_get(comparison, "changes");
    double regressions = sew_number_of(summary, "regressions");
    double compared = sew_number_of(summary, "compared");
    char files[1024];
    snprintf(files, sizeof files, "%.500s %.500s", sew_text_of(comparison, "old"),
             sew_text_of(comparison, "new"));
    sew_html_begin(page->out, "sew compare", files);
    sew_html_headline(page->out, regressions > 0 ? SEW_REFUTED : SEW_OK,
                      "%.0f regression%s in %.0f case%s compared.", regressions,
                      regressions == 1 ? "" : "s", compared, compared == 1 ? "" : "s");
    if (json_array_size(changes)) {
        write_table(page->out, changes);
    }
    write_regressed_cases(page, changes);
}
