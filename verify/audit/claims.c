#include "verify/audit/claims.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "verify/input/text.h"

void sew_remarks_add(sew_remarks *remarks, const char *format, ...) {
    if (remarks->count < SEW_MAX_REMARKS) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(remarks->texts[remarks->count++], SEW_REMARK_SIZE, format, arguments);
        va_end(arguments);
    }
}

bool sew_number_set_imaginary(sew_number *x, sew_number *im) {
    bool real = !x->im.written && !im->im.written;
    sew_real unused = x->im;
    x->im = im->re;
    im->re = unused;
    return real;
}

sew_status sew_claims_add(sew_claim **row, sew_claim_table *table, long line, const char *re,
                          const char *im, const char *at, sew_error *error) {
    if (!SEW_RESERVE(table->rows, table->capacity, table->count + 1)) {
        return sew_out_of_memory(error);
    }
    sew_claim *made = *row = &table->rows[table->count++];
    size_t size = strlen(re) + strlen(im) + sizeof "+i";
    *made = (sew_claim){.line = line, .text = malloc(size), .at = *at ? strdup(at) : NULL};
    made->finite = !sew_is_not_finite(re) && !sew_is_not_finite(im);
    sew_number_init(&made->value);
    sew_number_init(&made->radius);
    if (!made->text || (*at && !made->at)) {
        return sew_out_of_memory(error);
    }
    im = strcmp(im, "0") == 0 ? "" : im;
    snprintf(made->text, size, "%s%s%s%s", re, !*im || *im == '-' || *im == '+' ? "" : "+", im,
             *im ? "i" : "");
    return SEW_OK;
}

sew_status sew_claims_describe(sew_claim_table *table, const char *key, const char *value,
                               long line, sew_error *error) {
    char **text = NULL;
    if (strcmp(key, "format") == 0 && strcmp(value, "sew-table/1") != 0) {
        return SEW_BAD_FILE(error, table->path, line,
                            "the format is '%.40s', but this version checks 'sew-table/1'", value);
    }
    if (strcmp(key, "quantity") == 0) {
        table->coefficients = strcmp(value, "coefficient") == 0;
        if (!table->coefficients && strcmp(value, "derivative") != 0) {
            return SEW_BAD_FILE(error, table->path, line,
                                "the quantity is '%.40s', not 'derivative' or 'coefficient'",
                                value);
        }
    } else if (strcmp(key, "let") == 0) {
        if (!SEW_RESERVE(table->bindings, table->binding_capacity, table->binding_count + 1)) {
            return sew_out_of_memory(error);
        }
        text = &table->bindings[table->binding_count++];
    } else if (strcmp(key, "formula") == 0 || strcmp(key, "at") == 0) {
        text = *key == 'f' ? &table->formula : &table->at;
        if (*text) {
            return SEW_BAD_FILE(error, table->path, line,
                                "'%s' is given again; check one table at a time", key);
        }
    }
    if (text) {
        *text = strdup(value);
    }
    return text && !*text ? sew_out_of_memory(error) : SEW_OK;
}

/* The shortest decimal of a double may be half an ulp away from it, which is not its error. */
static void recover_doubles(sew_claim_table *table) {
    size_t count = 0;
    for (size_t k = 0; k < table->count; k++) {
        count += sew_real_recover_double(&table->rows[k].value.re);
        count += sew_real_recover_double(&table->rows[k].value.im);
    }
    if (count > 0) {
        sew_remarks_add(&table->notes,
                        "decimals of up to 17 digits were read as the nearest doubles");
    }
}

sew_status sew_claims_read(sew_claim_table *table, const sew_arguments *arguments,
                           sew_error *error) {
    *table = (sew_claim_table){.path = arguments->operands.items[0]};
    char *text = NULL;
    sew_status status = sew_read_text(&text, table->path, error);
    if (status == SEW_OK) {
        status = sew_text_is_json(text) ? sew_claims_from_json(table, text, error)
                                        : sew_claims_from_columns(table, text, arguments, error);
    }
    free(text);
    if (status == SEW_OK && table->count == 0) {
        return SEW_BAD_FILE(error, table->path, 0, "the table has no rows");
    }
    if (status == SEW_OK && arguments->ulps >= 0) {
        recover_doubles(table);
    }
    return status;
}

void sew_claims_clear(sew_claim_table *table) {
    for (size_t k = 0; k < table->count; k++) {
        sew_claim *row = &table->rows[k];
        free(row->at);
        free(row->text);
        sew_number_clear(&row->value);
        sew_number_clear(&row->radius);
    }
    for (size_t k = 0; k < table->binding_count; k++) {
        free(table->bindings[k]);
    }
    free(table->rows);
    free(table->formula);
    free(table->at);
    free(table->bindings);
    *table = (sew_claim_table){0};
}
