#include "verify/suite/listing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/report/report.h"
#include "verify/suite/record.h"

static json_t *summary_of(const sew_listing *listing) {
    const size_t *tally = listing->tally;
    return json_pack("{sIsIsIsIsIsI}", "cases", (json_int_t)listing->written, "pass",
                     (json_int_t)tally[SEW_OK], "fail", (json_int_t)tally[SEW_REFUTED], "bad_input",
                     (json_int_t)tally[SEW_BAD_INPUT], "refused",
                     (json_int_t)tally[SEW_NOT_HOLOMORPHIC], "undecided",
                     (json_int_t)tally[SEW_UNDECIDED]);
}

static void begin_json(sew_listing *listing, size_t count) {
    (void)count;
    FILE *out = listing->answer->out;
    const char *key = NULL;
    json_t *value = NULL;
    fputs("{\n", out);
    json_object_foreach((json_t *)listing->header, key, value) {
        fprintf(out, " \"%s\": ", key);
        sew_json_print(out, value, false);
        fputs(",\n", out);
    }
    fputs(" \"cases\": [", out);
}

static void add_json(sew_listing *listing, json_t *record) {
    json_t *shown = listing->arguments->brief ? sew_record_brief(record) : json_incref(record);
    fputs(listing->written ? ",\n  " : "\n  ", listing->answer->out);
    sew_json_print(listing->answer->out, shown, false);
    json_decref(shown);
}

static void end_json(sew_listing *listing) {
    json_t *summary = summary_of(listing);
    fputs("],\n \"summary\": ", listing->answer->out);
    sew_json_print(listing->answer->out, summary, false);
    fputs("\n}\n", listing->answer->out);
    json_decref(summary);
}

static const sew_listing_style *style_of(const sew_listing *listing) {
    static const sew_listing_style json_listing = {begin_json, add_json, end_json};
    switch (listing->arguments->format) {
    case SEW_FORMAT_JSON:
        return &json_listing;
    case SEW_FORMAT_TAP:
        return &sew_tap_listing;
    case SEW_FORMAT_JUNIT:
        return &sew_junit_listing;
    default:
        return &sew_text_listing;
    }
}

sew_status sew_listing_begin(sew_listing *listing, sew_answer *answer,
                             const sew_arguments *arguments, const json_t *header, size_t count,
                             sew_error *error) {
    *listing = (sew_listing){.answer = answer,
                             .arguments = arguments,
                             .header = header,
                             .kept = answer->html ? json_array() : NULL,
                             .paper = json_array()};
    listing->body = open_memstream(&listing->body_text, &listing->body_size);
    if (!listing->body) {
        return sew_out_of_memory(error);
    }
    style_of(listing)->begin(listing, count);
    return SEW_OK;
}

sew_status sew_listing_add(sew_listing *listing, json_t *record, sew_error *error) {
    sew_progress_hide();
    style_of(listing)->add(listing, record);
    sew_progress_show();
    listing->written++;
    listing->tally[sew_record_status(record)]++;
    if (listing->kept) {
        json_array_append(listing->kept, record);
    }
    if (fflush(listing->answer->out) != 0 || ferror(listing->answer->out)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "output", "cannot write the results: %s",
                        strerror(errno));
    }
    return SEW_OK;
}

static sew_status write_report(const sew_listing *listing, sew_error *error) {
    json_t *document = json_deep_copy(listing->header);
    json_object_set(document, "cases", listing->kept);
    json_object_set_new(document, "summary", summary_of(listing));
    sew_status status =
        sew_report_write(listing->answer->html, document, listing->arguments, error);
    json_decref(document);
    return status;
}

sew_status sew_listing_end(sew_listing *listing, sew_error *error) {
    if (fflush(listing->body) != 0 || ferror(listing->body)) {
        return sew_out_of_memory(error);
    }
    sew_progress_hide();
    style_of(listing)->end(listing);
    sew_progress_show();
    for (sew_status status = SEW_UNDECIDED; status > SEW_OK; status--) {
        if (listing->tally[status]) {
            listing->answer->verdict = status;
        }
    }
    return listing->kept ? write_report(listing, error) : SEW_OK;
}

void sew_listing_clear(sew_listing *listing) {
    if (listing->body) {
        fclose(listing->body);
    }
    free(listing->body_text);
    json_decref(listing->kept);
    json_decref(listing->paper);
}
