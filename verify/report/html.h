/* The pieces that every page is made of. Tags and classes are the caller's own constants; all
 * other text is escaped. */
#ifndef SEW_REPORT_HTML_H
#define SEW_REPORT_HTML_H

#include "verify/cli/command.h"
#include "verify/plot/drawing.h"

typedef struct {
    FILE *out;
    const sew_arguments *arguments;
    const json_t *options; /* those that a suite was run with */
    size_t pictures;       /* drawn so far */
} sew_page;

void sew_html_begin(FILE *out, const char *title, const char *subject);
/* Closes the page with the command and the versions. */
void sew_html_end(const sew_page *page);

/* <TAG>text</TAG> */
void sew_html_element(FILE *out, const char *tag, const char *text);
/* A word on the colour of a status. */
void sew_html_badge(FILE *out, sew_status status, const char *word);
/* The one sentence at the top of a page. */
void sew_html_headline(FILE *out, sew_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Opens a table whose columns' names stand between bars. A leading '>' aligns one to the right. */
void sew_html_table(FILE *out, const char *columns);
void sew_html_table_end(FILE *out);

/* Any JSON value, for reading. A complex number becomes re + im i. */
void sew_html_value(FILE *out, const json_t *value);
/* A paragraph for each string of a list. */
void sew_html_notes(FILE *out, const json_t *notes);

/* Says how many things a long page leaves out, if any. */
void sew_html_omitted(FILE *out, size_t count, size_t most, const char *things);

/* A drawing, which is then cleared. */
void sew_html_figure(FILE *out, sew_drawing *drawing);

#endif
