/* The page of sew check. */
#include "verify/report/sections.h"

#include <math.h>
#include <string.h>

#include "verify/cli/json.h"
#include "verify/plot/chart.h"
#include "verify/plot/markup.h"
#include "verify/suite/record.h"

/* A member's key, as words. */
static void write_heading(FILE *out, const char *key) {
    char words[64];
    snprintf(words, sizeof words, "%s", key);
    for (char *gap = words; (gap = strchr(gap, '_'));) {
        *gap = ' ';
    }
    sew_html_element(out, "th", words);
}

static void write_facts(FILE *out, const json_t *audit) {
    const char *key = NULL;
    json_t *value = NULL;
    fputs("<table><tbody>\n", out);
    json_object_foreach((json_t *)audit, key, value) {
        bool scalar = json_is_string(value) || json_is_number(value);
        bool bindings = strcmp(key, "let") == 0 && json_array_size(value);
        if ((scalar || bindings) && strcmp(key, "format") != 0 && strcmp(key, "verdict") != 0) {
            fputs("<tr>", out);
            write_heading(out, key);
            fputs("<td><code>", out);
            sew_html_value(out, value);
            fputs("</code></td></tr>\n", out);
        }
    }
    fputs("</tbody></table>\n", out);
}

/* In a long table, a point stands for the worst row of its stretch. */
static void trace_rows(sew_curve *curve, const json_t *rows, bool passing) {
    size_t count = json_array_size(rows);
    size_t stretch = 1 + count / SEW_CURVE_POINTS;
    for (size_t start = 0; start < count; start += stretch) {
        double order = NAN;
        double least = INFINITY;
        for (size_t k = start; k < start + stretch && k < count; k++) {
            const json_t *row = json_array_get(rows, k);
            double digits = sew_number_of(row, "correct_digits");
            if ((sew_record_status(row) == SEW_OK) == passing && digits < least) {
                least = digits;
                order = sew_number_of(row, "order");
            }
        }
        sew_curve_add(curve, order, least);
    }
}

static void write_chart(FILE *out, const json_t *rows) {
    static const char *const labels[] = {"does not pass", "passes"};
    sew_curve curves[] = {{.style = {{.colour = SEW_VERMILION}, SEW_SYMBOL_CROSS}},
                          {.style = {{.colour = SEW_BLUE}, SEW_SYMBOL_DOT}}};
    sew_legend legend = {0};
    for (size_t k = 0; k < 2; k++) {
        trace_rows(&curves[k], rows, k);
        if (curves[k].count) {
            sew_legend_add(&legend, curves[k].style, labels[k]);
        }
    }
    if (!legend.count) {
        return;
    }
    sew_frame frame = {{SEW_FRAME_LEFT, SEW_FRAME_TOP, 520, 200},
                       {"order n", SEW_AXIS_WHOLE, 0, 0},
                       {"correct digits", SEW_AXIS_WHOLE, 0, 1}};
    sew_drawing drawing = {.width = SEW_FRAME_LEFT + frame.box.width + 24,
                           .height = SEW_FRAME_TOP + frame.box.height + SEW_FRAME_BOTTOM};
    bool thinned = json_array_size(rows) >= SEW_CURVE_POINTS;
    sew_draw_chart(&drawing, frame, thinned ? "The worst row of each stretch" : "Row by row",
                   curves, 2);
    sew_draw_legend(&drawing, &legend);
    sew_html_figure(out, &drawing);
}

/* Every key that any row has, but the verdict, which comes first. */
static json_t *columns_of(const json_t *rows) {
    json_t *columns = json_object();
    for (size_t k = 0; k < json_array_size(rows); k++) {
        json_object_update_missing(columns, json_array_get(rows, k));
    }
    json_object_del(columns, "verdict");
    return columns;
}

static void write_row(FILE *out, const json_t *row, json_t *columns) {
    const char *key = NULL;
    json_t *unused = NULL;
    fputs("<tr><td>", out);
    sew_html_badge(out, sew_record_status(row), sew_text_of(row, "verdict"));
    fputs("</td>", out);
    json_object_foreach(columns, key, unused) {
        const json_t *value = json_object_get(row, key);
        fputs(json_is_number(value) ? "<td>" : "<td class=\"long\">", out);
        sew_html_value(out, value);
        fputs("</td>", out);
    }
    fputs("</tr>\n", out);
}

static void write_rows(FILE *out, const json_t *rows) {
    json_t *columns = columns_of(rows);
    const char *key = NULL;
    json_t *unused = NULL;
    fputs("<h2>Rows</h2>\n<div class=\"scroll\"><table>\n<thead><tr><th>verdict</th>", out);
    json_object_foreach(columns, key, unused) {
        write_heading(out, key);
    }
    fputs("</tr></thead>\n<tbody>\n", out);
    sew_ranking ranking = sew_rank(rows, SEW_MOST_ROWS);
    for (const json_t *row; (row = sew_ranking_next(&ranking));) {
        write_row(out, row, columns);
    }
    sew_html_table_end(out);
    sew_html_omitted(out, json_array_size(rows), SEW_MOST_ROWS, "rows");
    json_decref(columns);
}

void sew_report_audit(sew_page *page, const json_t *audit) {
    const json_t *rows = json_object_get(audit, "rows");
    const sew_words *files = &page->arguments->operands;
    sew_html_begin(page->out, "sew check", files->count ? files->items[0] : "");
    sew_report_tally(page->out, rows, "row");
    sew_html_notes(page->out, json_object_get(audit, "hints"));
    sew_html_notes(page->out, json_object_get(audit, "notes"));
    fputs("<div class=\"parts\"><div>\n", page->out);
    write_facts(page->out, audit);
    fputs("</div>\n", page->out);
    write_chart(page->out, rows);
    fputs("</div>\n", page->out);
    write_rows(page->out, rows);
}
