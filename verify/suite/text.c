/* A suite as a table for people. Its columns are fixed, so that a row is written when it is done.
 */
#include <math.h>
#include <string.h>

#include "verify/cli/json.h"
#include "verify/suite/describe.h"
#include "verify/suite/listing.h"
#include "verify/suite/paper.h"
#include "verify/suite/record.h"

static const char VERIFIED_COLUMNS[] = "%7s %7s %5s %9s  %-9s %-22s ";
static const char DERIVED_COLUMNS[] = "%7s  %-25s %-25s %-9s %-9s ";

static bool is_verified(const sew_listing *listing) {
    return strcmp(sew_text_of(listing->header, "command"), "derive") != 0;
}

static void begin_text(sew_listing *listing, size_t count) {
    (void)listing;
    (void)count;
}

static void write_heading(const sew_listing *listing) {
    FILE *out = listing->answer->out;
    fprintf(out, "%-9s", "verdict");
    if (is_verified(listing)) {
        fprintf(out, VERIFIED_COLUMNS, "order", "digits", "lost", "predicted", "kappa",
                "proved in");
    } else {
        fprintf(out, DERIVED_COLUMNS, "order", "re", "im", "error", "kappa");
    }
    fputs("case\n", out);
}

static void write_figures(const sew_listing *listing, const json_t *record) {
    FILE *out = listing->answer->out;
    const json_t *value = json_object_get(record, "derivative");
    sew_phrase kappa = sew_plain_figure(sew_text_of(record, "kappa"));
    sew_phrase order = {"-"};
    if (!isnan(sew_number_of(record, "order"))) {
        snprintf(order.text, sizeof order.text, "%.0f", sew_number_of(record, "order"));
    }
    if (is_verified(listing)) {
        bool zero = json_is_true(json_object_get(json_object_get(record, "reference"), "zero"));
        fprintf(out, VERIFIED_COLUMNS, order.text,
                zero ? "zero" : sew_plain_digits(record, "correct_digits").text,
                sew_plain_digits(record, "lost_digits").text,
                sew_plain_digits(record, "predicted_lost_digits").text, kappa.text,
                sew_plain_bounds(json_object_get(record, "kappa_bounds")).text);
    } else {
        fprintf(out, DERIVED_COLUMNS, order.text, value ? sew_text_of(value, "re") : "-",
                value ? sew_text_of(value, "im") : "-",
                sew_plain_figure(sew_text_of(record, "error_estimate")).text, kappa.text);
    }
}

static void add_text(sew_listing *listing, json_t *record) {
    const sew_answer *answer = listing->answer;
    sew_status status = sew_record_status(record);
    if (json_object_get(record, "table_1")) {
        json_array_append(listing->paper, record);
        if (status == SEW_OK) {
            return;
        }
    }
    if (listing->rows++ == 0) {
        write_heading(listing);
    }
    fprintf(answer->out, "%s%-9s%s", sew_colour_start(answer, status), sew_record_outcome(record),
            sew_colour_end(answer));
    write_figures(listing, record);
    sew_phrase label;
    fputs(sew_record_label(label.text, 80, record), answer->out);
    if (status == SEW_OK && json_object_get(record, "error")) {
        fputs(" (refused)", answer->out);
    }
    if (status != SEW_OK && json_object_get(record, "line")) {
        fprintf(answer->out, " (line %.0f)", sew_number_of(record, "line"));
    }
    fputc('\n', answer->out);
    if (status != SEW_OK) {
        sew_describe_faults(answer->out, record, "    ");
    }
}

static void end_text(sew_listing *listing) {
    const char *words[] = {is_verified(listing) ? "pass" : "answered", "fail", "bad input",
                           "refused", "undecided"};
    const sew_answer *answer = listing->answer;
    if (listing->rows) {
        fputc('\n', answer->out);
    }
    if (json_array_size(listing->paper)) {
        sew_paper_describe(answer->out, listing->paper);
    }
    fprintf(answer->out, "%zu case%s", listing->written, listing->written == 1 ? "" : "s");
    const char *separator = ": ";
    for (sew_status status = SEW_OK; status <= SEW_UNDECIDED; status++) {
        if (listing->tally[status]) {
            fprintf(answer->out, "%s%s%zu %s%s", separator, sew_colour_start(answer, status),
                    listing->tally[status], words[status], sew_colour_end(answer));
            separator = ", ";
        }
    }
    fputc('\n', answer->out);
}

const sew_listing_style sew_text_listing = {begin_text, add_text, end_text};
