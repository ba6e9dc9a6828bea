#include "verify/report/html.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "verify/cli/json.h"
#include "verify/plot/formats.h"
#include "verify/plot/markup.h"

static const char style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:1180px;"
    "margin:0 auto;padding:20px 24px 48px}\n"
    "h1{font-size:22px;margin:8px 0;overflow-wrap:anywhere}h1 span{color:#5f6368;font-weight:400}\n"
    "h2{font-size:18px;margin:32px 0 8px}h3{font-size:17px;margin:0 0 8px;overflow-wrap:anywhere}\n"
    "h4{font-size:13px;color:#5f6368;margin:14px 0 2px}p{margin:6px 0;overflow-wrap:anywhere}\n"
    "a{color:#005c99}code,pre{font:13px/1.5 ui-monospace,monospace;overflow-wrap:anywhere}\n"
    "pre{background:#f4f5f7;padding:8px 12px;margin:4px 0;border-radius:4px;white-space:pre-wrap}\n"
    "section{border-top:1px solid #c9ccd1;margin-top:24px;padding-top:16px}\n"
    ".scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{text-align:left;vertical-align:baseline;padding:3px 18px 3px 0}\n"
    "th{font-weight:400;color:#5f6368;font-size:14px}thead th{border-bottom:1px solid #5f6368}\n"
    ".scroll td{border-bottom:1px solid #e3e5e8}.scroll td code{overflow-wrap:break-word}\n"
    ".long{font:13px ui-monospace,monospace;max-width:44ch;overflow-wrap:break-word}\n"
    "tbody th{white-space:nowrap}.right{text-align:right;white-space:nowrap}\n"
    ".headline{font-size:18px;padding:12px 16px;margin:12px 0 18px;border-radius:4px;"
    "border-left:6px solid}\n"
    ".badge{font-size:13px;font-weight:600;padding:1px 8px;border-radius:4px;white-space:nowrap}\n"
    ".good{color:#00507f;background:#e1eef8}.bad{color:#9c2f00;background:#fde3d3}\n"
    ".open{color:#5c4a00;background:#f8efc4}.note{color:#5f6368}\n"
    ".parts{display:flex;flex-wrap:wrap;gap:4px 28px;align-items:flex-start}\n"
    ".parts>div{flex:1 1 480px;min-width:0}figure{margin:8px 0 0;max-width:100%}\n"
    "figcaption{font-size:13px;font-weight:600;color:#5f6368}\n"
    "svg{max-width:100%;height:auto;display:block}\n"
    ".bar{display:inline-block;height:10px;background:#90bde0}.bar.least{background:#d77d29}\n"
    "summary{cursor:pointer;color:#005c99;margin:8px 0}@media print{section{break-inside:avoid}}\n";

static const char *class_of(sew_status status) {
    return status == SEW_OK ? "good" : status == SEW_UNDECIDED ? "open" : "bad";
}

void sew_html_begin(FILE *out, const char *title, const char *subject) {
    fprintf(out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
            "<meta name=\"generator\" content=\"sew %s\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" "
            "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
            "<title>%s ",
            sew_version(), title);
    sew_write_markup(out, subject);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1><span>%s</span> ", style,
            title);
    sew_write_markup(out, subject);
    fputs("</h1>\n", out);
}

void sew_html_end(const sew_page *page) {
    char *command = sew_command_line(page->arguments);
    fputs("<section><h3>To reproduce this page</h3>\n", page->out);
    sew_html_element(page->out, "pre", command ? command : "");
    fputs("<h4>Versions</h4>\n<pre>", page->out);
    sew_write_versions(page->out);
    fputs("</pre></section>\n</body>\n</html>\n", page->out);
    free(command);
}

void sew_html_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    sew_write_markup(out, text);
    fprintf(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void sew_html_badge(FILE *out, sew_status status, const char *word) {
    fprintf(out, "<span class=\"badge %s\">", class_of(status));
    sew_write_markup(out, word);
    fputs("</span>", out);
}

void sew_html_headline(FILE *out, sew_status status, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(out, "<p class=\"headline %s\">", class_of(status));
    sew_write_markup(out, text);
    fputs("</p>\n", out);
}

void sew_html_table(FILE *out, const char *columns) {
    fputs("<div class=\"scroll\"><table>\n<thead><tr>", out);
    while (*columns) {
        bool right = *columns == '>';
        columns += right;
        size_t length = strcspn(columns, "|");
        fprintf(out, "<th%s>%.*s</th>", right ? " class=\"right\"" : "", (int)length, columns);
        columns += length + (columns[length] == '|');
    }
    fputs("</tr></thead>\n<tbody>\n", out);
}

void sew_html_table_end(FILE *out) {
    fputs("</tbody></table></div>\n", out);
}

void sew_html_value(FILE *out, const json_t *value) {
    const char *im = sew_text_of(value, "im");
    if (json_is_string(value)) {
        sew_write_markup(out, json_string_value(value));
    } else if (json_is_number(value)) {
        fprintf(out, json_is_integer(value) ? "%.0f" : "%.6g", json_number_value(value));
    } else if (json_is_boolean(value)) {
        fputs(json_is_true(value) ? "yes" : "no", out);
    } else if (json_object_get(value, "re")) {
        sew_write_markup(out, sew_text_of(value, "re"));
        if (*im && strcmp(im, "0") != 0) {
            fputs(*im == '-' ? " - " : " + ", out);
            sew_write_markup(out, im + (*im == '-'));
            fputs("&nbsp;i", out);
        }
    } else if (json_array_size(value)) {
        for (size_t k = 0; k < json_array_size(value); k++) {
            fputs(k ? ", " : "", out);
            sew_html_value(out, json_array_get(value, k));
        }
    } else {
        fputs("–", out);
    }
}

void sew_html_notes(FILE *out, const json_t *notes) {
    for (size_t k = 0; k < json_array_size(notes); k++) {
        fputs("<p class=\"note\">Note: ", out);
        sew_html_value(out, json_array_get(notes, k));
        fputs("</p>\n", out);
    }
}

void sew_html_omitted(FILE *out, size_t count, size_t most, const char *things) {
    if (count > most) {
        fprintf(out, "<p class=\"note\">%zu more %s are left out here; --json has them all.</p>\n",
                count - most, things);
    }
}

void sew_html_figure(FILE *out, sew_drawing *drawing) {
    fputs("<figure>", out);
    if (sew_write_svg(out, drawing, NULL) != SEW_OK) {
        fputs("<p class=\"note\">There was no memory for the picture.</p>", out);
    }
    fputs("</figure>\n", out);
    sew_drawing_clear(drawing);
}
