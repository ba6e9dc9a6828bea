/* The pages of sew verify. */
#include "verify/report/sections.h"

#include <math.h>

#include "verify/cli/json.h"
#include "verify/plot/markup.h"
#include "verify/suite/describe.h"
#include "verify/suite/record.h"

#define LABEL_SIZE 100

void sew_report_result(sew_page *page, const json_t *record) {
    static const char *const ends[] = {"Every claim holds", "A claim is false", "The input is bad",
                                       "The function is not holomorphic at the point",
                                       "Undecided within the limits"};
    char label[LABEL_SIZE];
    sew_status status = sew_record_status(record);
    sew_html_begin(page->out, "sew verify", sew_record_label(label, sizeof label, record));
    if (isnan(sew_number_of(record, "correct_digits"))) {
        sew_html_headline(page->out, status, "%s.", ends[status]);
    } else {
        sew_html_headline(page->out, status, "%s. %s digits of the result are proved correct.",
                          ends[status], sew_plain_digits(record, "correct_digits").text);
    }
    sew_report_case(page, record);
}

static void write_row(sew_page *page, const json_t *record, size_t rank) {
    FILE *out = page->out;
    char label[LABEL_SIZE];
    fputs("<tr><td>", out);
    sew_html_badge(out, sew_record_status(record), sew_record_outcome(record));
    fputs("</td><td>", out);
    if (rank <= SEW_MOST_SECTIONS) {
        fprintf(out, "<a href=\"#case-%zu\">", rank);
    }
    sew_write_markup(out, sew_record_label(label, 60, record));
    fputs(rank <= SEW_MOST_SECTIONS ? "</a>" : "", out);
    fputs("</td><td class=\"right\">", out);
    sew_html_value(out, json_object_get(record, "order"));
    fputs("</td>", out);
    const char *const cell = "td class=\"right\"";
    sew_html_element(out, cell, sew_plain_digits(record, "correct_digits").text);
    sew_html_element(out, cell, sew_plain_digits(record, "lost_digits").text);
    sew_html_element(out, cell, sew_plain_digits(record, "predicted_lost_digits").text);
    sew_html_element(out, cell, sew_plain_bounds(json_object_get(record, "kappa_bounds")).text);
    fputs("<td class=\"right\">", out);
    sew_html_value(out, json_object_get(record, "evaluations"));
    fputs("</td></tr>\n", out);
}

static void write_section(sew_page *page, const json_t *record, size_t rank) {
    char label[LABEL_SIZE];
    fprintf(page->out, "<section id=\"case-%zu\"><h3>", rank);
    sew_html_badge(page->out, sew_record_status(record), sew_record_outcome(record));
    fputc(' ', page->out);
    sew_write_markup(page->out, sew_record_label(label, sizeof label, record));
    fputs(" <span class=\"note\">order ", page->out);
    sew_html_value(page->out, json_object_get(record, "order"));
    fputs("</span></h3>\n", page->out);
    sew_report_case(page, record);
    sew_report_case_command(page, record);
    fputs("</section>\n", page->out);
}

void sew_report_suite(sew_page *page, const json_t *suite) {
    const json_t *cases = json_object_get(suite, "cases");
    const char *name = page->arguments->suite;
    size_t count = json_array_size(cases);
    sew_html_begin(page->out, name ? "sew verify --suite" : "sew merge", name ? name : "");
    sew_report_tally(page->out, cases, "case");
    sew_html_table(page->out, "verdict|case|>order|>correct digits|>lost|>predicted|>κ, proved|"
                              ">evaluations");
    sew_ranking ranking = sew_rank(cases, SEW_MOST_ROWS);
    for (const json_t *record; (record = sew_ranking_next(&ranking));) {
        write_row(page, record, ranking.rank);
    }
    sew_html_table_end(page->out);
    sew_html_omitted(page->out, count, SEW_MOST_ROWS, "rows");
    fputs("<p class=\"note\">Correct digits are a proved lower bound. Lost is how far they fall "
          "short of a double's 15.95, and predicted is the loss that the condition number κ "
          "accounts for, log₁₀ κ.</p>\n",
          page->out);
    ranking = sew_rank(cases, SEW_MOST_SECTIONS);
    for (const json_t *record; (record = sew_ranking_next(&ranking));) {
        write_section(page, record, ranking.rank);
    }
    sew_html_omitted(page->out, count, SEW_MOST_SECTIONS, "cases");
}
