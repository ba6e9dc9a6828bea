/* Reading records, which may come from a file and so may lack anything. */
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "src/formula/source.h"
#include "verify/cli/json.h"
#include "verify/cli/values.h"
#include "verify/input/text.h"
#include "verify/suite/record.h"

json_t *sew_record_brief(const json_t *record) {
    static const char kept[] = "name|formula|at|order|let|plugin|derivative|error_estimate|kappa|"
                               "hardware|evaluations|correct_digits|error|verdict";
    json_t *brief = json_object();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)record, key, value) {
        if (sew_choice_index(kept, key) >= 0) {
            json_object_set(brief, key, value);
        }
    }
    return brief;
}

sew_status sew_record_status(const json_t *record) {
    int verdict = sew_choice_index("pass|fail|undecided", sew_text_of(record, "verdict"));
    const json_t *error = json_object_get(record, "error");
    if (verdict >= 0) {
        return sew_verdict_status((sew_verdict)verdict);
    }
    if (!error) {
        return SEW_OK;
    }
    double status = sew_number_of(error, "status");
    return status >= SEW_REFUTED && status <= SEW_UNDECIDED ? (sew_status)status : SEW_UNDECIDED;
}

const char *sew_record_outcome(const json_t *record) {
    static const char *const words[] = {"pass", "fail", "bad input", "refused", "undecided"};
    sew_status status = sew_record_status(record);
    return status == SEW_OK && !json_object_get(record, "verdict") ? "answered" : words[status];
}

static void append(char *text, size_t size, const char *before, const char *piece) {
    size_t used = strlen(text);
    char short_piece[200];
    if (piece && *piece) {
        snprintf(text + used, size - used, "%s%s", used ? before : "",
                 sew_excerpt(short_piece, sizeof short_piece, piece, strlen(piece)));
    }
}

const char *sew_record_label(char *text, size_t size, const json_t *record) {
    char whole[1024] = "";
    const char *at = sew_text_of(record, "at");
    const json_t *bindings = json_object_get(record, "let");
    append(whole, sizeof whole, "", sew_text_of(record, "name"));
    if (!whole[0]) {
        append(whole, sizeof whole, "", sew_text_of(record, "plugin"));
        append(whole, sizeof whole, " as ", sew_text_of(record, "formula"));
        append(whole, sizeof whole, " at ", strcmp(at, "0") != 0 ? at : NULL);
        for (size_t i = 0; i < json_array_size(bindings); i++) {
            append(whole, sizeof whole, ", ", json_string_value(json_array_get(bindings, i)));
        }
    }
    return sew_excerpt(text, size, whole, strlen(whole));
}

static bool is_record(const json_t *record) {
    return json_object_get(record, "formula") && json_object_get(record, "order") &&
           (json_is_object(json_object_get(record, "derivative")) ||
            json_is_object(json_object_get(record, "error")));
}

static sew_status check_suite(const json_t *suite, const char *path, sew_error *error) {
    const char *format = sew_text_of(suite, "format");
    const json_t *cases = json_object_get(suite, "cases");
    if (strcmp(format, SEW_SUITE_FORMAT) != 0 && strncmp(format, "sew-", 4) == 0) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "format",
                        "%s has the format %.40s, and " SEW_SUITE_FORMAT " is needed", path,
                        format);
    }
    if (strcmp(format, SEW_SUITE_FORMAT) != 0 || !json_is_array(cases)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "format",
                        "%s is not what sew verify --suite FILE --json writes", path);
    }
    for (size_t i = 0; i < json_array_size(cases); i++) {
        if (!is_record(json_array_get(cases, i))) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "format",
                            "%s: case %zu lacks its formula, its order or its result", path, i + 1);
        }
    }
    return SEW_OK;
}

sew_status sew_results_load(json_t **suite, const char *path, sew_error *error) {
    *suite = NULL;
    char *text = NULL;
    json_t *document = NULL;
    sew_status status = sew_read_text(&text, path, error);
    if (status == SEW_OK) {
        status = sew_text_is_json(text)
                     ? sew_parse_json(&document, text, path, error)
                     : SEW_BAD_FILE(
                           error, path, 0,
                           "this is not JSON; results come from sew verify --suite FILE --json");
    }
    free(text);
    if (status != SEW_OK) {
        return status;
    }
    if (strcmp(sew_text_of(document, "format"), SEW_RESULT_FORMAT) == 0) {
        document = json_pack("{sss[o]}", "format", SEW_SUITE_FORMAT, "cases", document);
    }
    status = check_suite(document, path, error);
    if (status == SEW_OK) {
        *suite = document;
    } else {
        json_decref(document);
    }
    return status;
}
