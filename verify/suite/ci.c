/* A suite for continuous integration: TAP and JUnit XML. */
#include <stdlib.h>

#include "verify/cli/json.h"
#include "verify/plot/markup.h"
#include "verify/suite/describe.h"
#include "verify/suite/listing.h"
#include "verify/suite/record.h"

static void write_outcome(FILE *out, const json_t *record) {
    fputs(sew_record_outcome(record), out);
    if (json_object_get(record, "line")) {
        fprintf(out, ", line %.0f", sew_number_of(record, "line"));
    }
}

static void begin_tap(sew_listing *listing, size_t count) {
    fprintf(listing->answer->out, "TAP version 13\n1..%zu\n", count);
}

static void add_tap(sew_listing *listing, json_t *record) {
    FILE *out = listing->answer->out;
    bool passed = sew_record_status(record) == SEW_OK;
    sew_phrase name = sew_case_title(record);
    fprintf(out, "%s %zu - ", passed ? "ok" : "not ok", listing->written + 1);
    /* Unescaped, "# TODO" in a name would excuse a failure. */
    for (const char *place = name.text; *place; place++) {
        fprintf(out, "%s%c", *place == '#' || *place == '\\' ? "\\" : "", *place);
    }
    fputc('\n', out);
    if (!passed) {
        fputs("# ", out);
        write_outcome(out, record);
        fputc('\n', out);
        sew_describe_faults(out, record, "# ");
    }
}

static void end_tap(sew_listing *listing) {
    (void)listing;
}

const sew_listing_style sew_tap_listing = {begin_tap, add_tap, end_tap};

static void begin_junit(sew_listing *listing, size_t count) {
    (void)count;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", listing->answer->out);
}

static void write_suite_name(FILE *out, const sew_listing *listing) {
    const char *name = sew_text_of(listing->header, "suite");
    sew_write_markup(out, *name ? name : "sew");
}

static void write_junit_faults(FILE *out, const json_t *record) {
    const char *element = sew_record_status(record) == SEW_REFUTED ? "failure" : "error";
    fprintf(out, "\n   <%s message=\"", element);
    write_outcome(out, record);
    fputs("\">", out);
    char *text = NULL;
    size_t size = 0;
    FILE *faults = open_memstream(&text, &size);
    if (faults) {
        sew_describe_faults(faults, record, "");
        fclose(faults);
        sew_write_markup(out, text ? text : "");
        free(text);
    }
    fprintf(out, "</%s>\n  ", element);
}

static void add_junit(sew_listing *listing, json_t *record) {
    FILE *out = listing->body;
    fputs("  <testcase classname=\"", out);
    write_suite_name(out, listing);
    fputs("\" name=\"", out);
    sew_write_markup(out, sew_case_title(record).text);
    fputs("\">", out);
    if (sew_record_status(record) != SEW_OK) {
        write_junit_faults(out, record);
    }
    fputs("</testcase>\n", out);
}

static void end_junit(sew_listing *listing) {
    FILE *out = listing->answer->out;
    size_t failures = listing->tally[SEW_REFUTED];
    fputs(" <testsuite name=\"", out);
    write_suite_name(out, listing);
    fprintf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n", listing->written, failures,
            listing->written - listing->tally[SEW_OK] - failures);
    fwrite(listing->body_text, 1, listing->body_size, out);
    fputs(" </testsuite>\n</testsuites>\n", out);
}

const sew_listing_style sew_junit_listing = {begin_junit, add_junit, end_junit};
