/* One record in full. */
#include "verify/report/sections.h"

#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "verify/cli/json.h"
#include "verify/plot/markup.h"
#include "verify/suite/describe.h"
#include "verify/suite/record.h"

#define PIXELS_A_DIGIT 8.0
#define MOST_EDGES 500

static void write_claims(FILE *out, const json_t *record) {
    const json_t *claims = json_object_get(record, "claims");
    const json_t *error = json_object_get(record, "error");
    for (size_t k = 0; k < json_array_size(claims); k++) {
        const json_t *claim = json_array_get(claims, k);
        fputs("<p>", out);
        sew_html_badge(out, sew_record_status(claim), sew_text_of(claim, "verdict"));
        fputc(' ', out);
        sew_write_markup(out, sew_text_of(claim, "detail"));
        fputs("</p>\n", out);
    }
    if (error) {
        sew_html_element(out, "pre", sew_text_of(error, "message"));
    }
    sew_html_notes(out, json_object_get(record, "notes"));
}

/* A row for a member, if it is there. `after` follows the value. */
static void write_figure(FILE *out, const char *name, const json_t *object, const char *key,
                         const char *after) {
    const json_t *value = json_object_get(object, key);
    if (value && !json_is_null(value)) {
        fprintf(out, "<tr><th>%s</th><td><code>", name);
        sew_html_value(out, value);
        fputs("</code> ", out);
        sew_html_element(out, "span class=\"note\"", after);
        fputs("</td></tr>\n", out);
    }
}

static void write_figures(FILE *out, const json_t *record) {
    const json_t *reference = json_object_get(record, "reference");
    const json_t *replay = json_object_get(record, "replay");
    const json_t *bounds = json_object_get(record, "kappa_bounds");
    char text[512];
    fputs("<table><tbody>\n", out);
    write_figure(out, "formula", record, "formula", "");
    write_figure(out, "plugin", record, "plugin", "");
    write_figure(out, "where", record, "let", "");
    write_figure(out, "point", record, "at", "");
    write_figure(out, "order", record, "order", "");
    write_figure(out, "line of the suite", record, "line", "");
    snprintf(text, sizeof text, "± %s", sew_text_of(record, "error_estimate"));
    write_figure(out, "derivative", record, "derivative", text);
    snprintf(text, sizeof text, "± %s, by %s", sew_text_of(reference, "radius"),
             strcmp(sew_text_of(reference, "method"), "series") ? "Cauchy's integral" : "series");
    write_figure(out, "certified", record, "reference", text);
    write_figure(out, "coefficient", record, "coefficient", "");
    snprintf(text, sizeof text, "(%s lost, and κ predicts %s)",
             sew_plain_digits(record, "lost_digits").text,
             sew_plain_digits(record, "predicted_lost_digits").text);
    write_figure(out, "correct digits", record, "correct_digits", text);
    write_figure(out, "of the claimed value", record, "value_correct_digits", "digits are correct");
    snprintf(text, sizeof text, "proved to lie in %s", sew_plain_bounds(bounds).text);
    write_figure(out, "κ", record, "kappa", json_is_array(bounds) ? text : "");
    write_figure(out, "optimality gap", record, "optimality_gap", "times the grid's best, at most");
    write_figure(out, "evaluations", record, "evaluations",
                 json_is_false(json_object_get(record, "hardware")) ? "some in multiple precision"
                                                                    : "in hardware arithmetic");
    snprintf(text, sizeof text, "at %.0f bits, with %s correct digits",
             sew_number_of(replay, "bits"), sew_plain_digits(replay, "correct_digits").text);
    write_figure(out, "replay", replay, "derivative", text);
    fputs("</tbody></table>\n", out);
}

/* The shortest bar is the part that limits the result. */
static void write_budget(FILE *out, const json_t *budget) {
    static const char *const parts[] = {"truncation", "evaluation", "rounding"};
    if (!json_is_object(budget)) {
        return;
    }
    double least = INFINITY;
    for (size_t k = 0; k < SEW_COUNT_OF(parts); k++) {
        least = fmin(least, sew_number_of(json_object_get(budget, parts[k]), "digits"));
    }
    fputs("<h4>Error budget</h4>\n", out);
    sew_html_table(out, "source|>error|digits that it alone would leave");
    for (size_t k = 0; k < SEW_COUNT_OF(parts); k++) {
        const json_t *part = json_object_get(budget, parts[k]);
        double digits = sew_number_of(part, "digits");
        fprintf(out, "<tr><td>%s</td><td class=\"right\"><code>", parts[k]);
        sew_html_value(out, json_object_get(part, "size"));
        fprintf(out, "</code></td><td><span class=\"bar%s\" style=\"width:%.0fpx\"></span> ",
                digits == least ? " least" : "", PIXELS_A_DIGIT * fmin(fmax(digits, 0), 30));
        sew_write_markup(out, sew_plain_digits(part, "digits").text);
        fputs("</td></tr>\n", out);
    }
    sew_html_table_end(out);
}

static void write_vertex(FILE *out, const json_t *vertex) {
    fprintf(out, "<td>%.6g, %.6g</td>", json_number_value(json_array_get(vertex, 0)),
            json_number_value(json_array_get(vertex, 1)));
}

static void write_edges(FILE *out, const json_t *edges) {
    size_t count = json_array_size(edges);
    if (!count) {
        return;
    }
    fprintf(out, "<details><summary>The weights of the edges (%zu)</summary>\n", count);
    sew_html_table(out, "from|to|trapezoid weight|proved bounds|>share");
    for (size_t k = 0; k < count && k < MOST_EDGES; k++) {
        const json_t *edge = json_array_get(edges, k);
        fputs("<tr>", out);
        write_vertex(out, json_object_get(edge, "from"));
        write_vertex(out, json_object_get(edge, "to"));
        sew_html_element(out, "td", sew_text_of(edge, "trapezoid"));
        sew_html_element(out, "td", sew_plain_bounds(json_object_get(edge, "bounds")).text);
        fprintf(out, "<td class=\"right\">%.2f%%</td></tr>\n", 100 * sew_number_of(edge, "share"));
    }
    sew_html_table_end(out);
    sew_html_omitted(out, count, MOST_EDGES, "edges");
    fputs("</details>\n", out);
}

void sew_report_case(sew_page *page, const json_t *record) {
    write_claims(page->out, record);
    fputs("<div class=\"parts\"><div>\n", page->out);
    write_figures(page->out, record);
    write_budget(page->out, json_object_get(record, "error_budget"));
    fputs("</div>\n", page->out);
    sew_report_picture(page, record);
    fputs("</div>\n", page->out);
    write_edges(page->out, json_object_get(record, "edges"));
}
