/* Tables in the format sew-table/1. */
#include <stdlib.h>

#include "verify/audit/claims.h"
#include "verify/input/text.h"

enum { NUMBER_SIZE = 40, DOUBLE_DIGITS = 17 };

/* A member as text. A JSON real has been rounded to a double, and gets its shortest form. */
static const char *member(char buffer[NUMBER_SIZE], const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    if (json_is_string(value)) {
        return json_string_value(value);
    }
    *buffer = '\0';
    if (json_is_integer(value)) {
        snprintf(buffer, NUMBER_SIZE, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    }
    for (int places = 1; json_is_real(value) && places < DOUBLE_DIGITS; places++) {
        snprintf(buffer, NUMBER_SIZE, "%.*e", places, json_real_value(value));
        if (strtod(buffer, NULL) == json_real_value(value)) {
            break;
        }
    }
    return buffer;
}

/* Returns the key that is at fault, or NULL. */
static const char *read_numbers(sew_claim *row, const json_t *object) {
    char buffer[NUMBER_SIZE];
    sew_number part;
    sew_number_init(&part);
    const char *fault = NULL;
    if (!sew_number_parse(&part, member(buffer, object, "order"), SEW_DECIMAL_POINT) ||
        !sew_number_to_long(&row->order, &part) || row->order < 0 || row->order > SEW_MAX_ORDER) {
        fault = "order";
    } else if (row->finite &&
               !sew_number_parse(&row->value, member(buffer, object, "re"), SEW_DECIMAL_POINT)) {
        fault = "re";
    } else if (row->finite && json_object_get(object, "im") &&
               !(sew_number_parse(&part, member(buffer, object, "im"), SEW_DECIMAL_POINT) &&
                 sew_number_set_imaginary(&row->value, &part))) {
        fault = "im";
    } else if (json_object_get(object, "radius") &&
               !sew_number_parse(&row->radius, member(buffer, object, "radius"),
                                 SEW_DECIMAL_POINT)) {
        fault = "radius";
    }
    sew_number_clear(&part);
    return fault;
}

static sew_status read_row(sew_claim_table *table, const json_t *object, sew_error *error) {
    char re[NUMBER_SIZE], im[NUMBER_SIZE], at[NUMBER_SIZE];
    sew_claim *row = NULL;
    sew_status status = sew_claims_add(&row, table, 0, member(re, object, "re"),
                                       member(im, object, "im"), member(at, object, "at"), error);
    const char *fault = status == SEW_OK ? read_numbers(row, object) : NULL;
    return fault ? SEW_BAD_FILE(error, table->path, 0, "row %zu has no valid \"%s\"", table->count,
                                fault)
                 : status;
}

static sew_status read_document(sew_claim_table *table, const json_t *document, sew_error *error) {
    static const char *const keys[] = {"format", "formula", "at", "quantity", NULL};
    sew_status status = SEW_OK;
    for (const char *const *key = keys; *key && status == SEW_OK; key++) {
        char buffer[NUMBER_SIZE];
        const char *value = member(buffer, document, *key);
        status = *value ? sew_claims_describe(table, *key, value, 0, error) : SEW_OK;
    }
    const json_t *bindings = json_object_get(document, "let");
    for (size_t k = 0; k < json_array_size(bindings) && status == SEW_OK; k++) {
        const char *binding = json_string_value(json_array_get(bindings, k));
        status = sew_claims_describe(table, "let", binding ? binding : "", 0, error);
    }
    const json_t *rows = json_object_get(document, "rows");
    for (size_t k = 0; k < json_array_size(rows) && status == SEW_OK; k++) {
        status = read_row(table, json_array_get(rows, k), error);
        if (status == SEW_OK && !table->rows[k].at &&
            json_is_array(json_object_get(document, "at"))) {
            status = SEW_BAD_FILE(error, table->path, 0, "row %zu has no \"at\"", k + 1);
        }
    }
    return status;
}

sew_status sew_claims_from_json(sew_claim_table *table, const char *text, sew_error *error) {
    json_t *document = NULL;
    sew_status status = sew_parse_json(&document, text, table->path, error);
    if (status == SEW_OK) {
        status = read_document(table, document, error);
    }
    json_decref(document);
    return status;
}
