/* libFuzzer harness: any bytes are refused with a message, or read as a table to check. */
#include "tests/fuzz/fuzz.h"
#include "verify/audit/claims.h"
#include "verify/input/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    sew_arguments arguments = {.first = (long)(size % 2) - 1, .column = size % 5 ? 0 : 2};
    sew_claim_table table = {.path = "fuzz"};
    sew_error error = {0};
    char *text = NULL;
    sew_status status = sew_decode_text(&text, (const char *)data, size, table.path, &error);
    if (status == SEW_OK) {
        status = sew_text_is_json(text) ? sew_claims_from_json(&table, text, &error)
                                        : sew_claims_from_columns(&table, text, &arguments, &error);
    }
    require(status == SEW_OK || (status == SEW_BAD_INPUT && error.message[0]));
    for (size_t k = 0; status == SEW_OK && k < table.count; k++) {
        require(table.rows[k].order >= 0 && table.rows[k].order <= SEW_MAX_ORDER);
    }
    sew_claims_clear(&table);
    free(text);
    return 0;
}
