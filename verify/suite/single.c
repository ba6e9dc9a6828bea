/* sew derive and sew verify for the one case of the command line. */
#include "src/base/status.h"
#include "verify/report/report.h"
#include "verify/suite/describe.h"
#include "verify/suite/listing.h"
#include "verify/suite/record.h"
#include "verify/suite/run.h"

static sew_status list_alone(sew_answer *answer, json_t *record, const sew_arguments *arguments,
                             sew_error *error) {
    json_t *header = json_pack("{ss}", "format", SEW_SUITE_FORMAT);
    sew_listing listing;
    sew_status status = sew_listing_begin(&listing, answer, arguments, header, 1, error);
    if (status == SEW_OK) {
        status = sew_listing_add(&listing, record, error);
    }
    if (status == SEW_OK) {
        status = sew_listing_end(&listing, error);
    }
    sew_listing_clear(&listing);
    json_decref(header);
    return status;
}

static sew_status present(sew_answer *answer, json_t *record, const sew_arguments *arguments,
                          sew_error *error) {
    if (arguments->format == SEW_FORMAT_TAP || arguments->format == SEW_FORMAT_JUNIT) {
        return list_alone(answer, record, arguments, error);
    }
    answer->verdict = sew_record_status(record);
    sew_status status =
        answer->html ? sew_report_write(answer->html, record, arguments, error) : SEW_OK;
    sew_progress_hide();
    if (status == SEW_OK && arguments->format == SEW_FORMAT_JSON) {
        status = sew_write_json(answer->out, json_incref(record), error);
    } else if (status == SEW_OK) {
        sew_describe_record(answer, record);
    }
    sew_progress_show();
    return status;
}

static sew_status run_single(sew_answer *answer, const sew_setting *how, sew_error *error) {
    sew_case question = sew_case_from_arguments(how->arguments);
    json_t *record = sew_record_new(&question);
    sew_status status = sew_case_run(record, &question, how, error);
    if (status == SEW_OK) {
        status = present(answer, record, how->arguments, error);
    }
    json_decref(record);
    return status;
}

sew_status sew_run_cases(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    sew_contour contour;
    bool given = false;
    sew_status status = sew_contour_from_arguments(&contour, &given, arguments, error);
    const sew_setting how = {arguments, arguments->options, given ? &contour : NULL};
    if (status == SEW_OK) {
        status = (arguments->suite ? sew_run_suite : run_single)(answer, &how, error);
    }
    sew_contour_clear(&contour);
    return status;
}
