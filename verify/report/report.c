#include "verify/report/report.h"

#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/report/sections.h"
#include "verify/suite/record.h"

static const struct {
    const char *format;
    void (*write)(sew_page *page, const json_t *document);
} pages[] = {{SEW_RESULT_FORMAT, sew_report_result},
             {SEW_SUITE_FORMAT, sew_report_suite},
             {"sew-check/1", sew_report_audit},
             {"sew-compare/1", sew_report_changes}};

sew_status sew_report_write(FILE *out, const json_t *document, const sew_arguments *arguments,
                            sew_error *error) {
    const char *format = sew_text_of(document, "format");
    for (size_t k = 0; k < SEW_COUNT_OF(pages); k++) {
        if (strcmp(format, pages[k].format) == 0) {
            sew_page page = {.out = out,
                             .arguments = arguments,
                             .options = json_object_get(document, "options")};
            pages[k].write(&page, document);
            sew_html_end(&page);
            return SEW_OK;
        }
    }
    return SEW_FAIL(error, SEW_BAD_INPUT, "format", "there is no report for the format '%.40s'",
                    format);
}
