/* The formats that programs read back: CSV, JSON and b-files. */
#include <csv.h>
#include <string.h>

#include "verify/cli/command.h"
#include "verify/cli/json.h"
#include "verify/table/formats.h"

const char *sew_doubt_name(sew_doubt doubt) {
    static const char *const names[] = {"", "assumed-integer", "unproved-zero", "unresolved-tie"};
    return names[doubt];
}

const char *sew_doubt_sentence(sew_doubt doubt) {
    static const char *const sentences[] = {
        "",
        "each value is assumed to be an integer, and is proved to lie within 2^-31 of the one "
        "shown",
        "a value that could not be proved zero is shown as 0, and lies within its radius of that",
        "a value that cannot be told from a tie may be rounded the wrong way in its last digit"};
    return sentences[doubt];
}

static const char *quantity(const sew_table *table) {
    return table->arguments->coefficients ? "coefficient" : "derivative";
}

void sew_write_one_line(FILE *out, const char *text) {
    for (; *text; text++) {
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
}

static void write_field(FILE *out, const char *prefix, const char *key, const char *text,
                        sew_text_writer *write) {
    fprintf(out, "%s%s: ", prefix, key);
    write(out, text);
    fputc('\n', out);
}

void sew_table_write_heading(FILE *out, const sew_table *table, const char *prefix,
                             sew_text_writer *write) {
    const sew_arguments *arguments = table->arguments;
    write_field(out, prefix, "format", SEW_TABLE_FORMAT, write);
    write_field(out, prefix, "formula", arguments->formula, write);
    if (table->point_count == 1) {
        write_field(out, prefix, "at", table->rows[0].at, write);
    }
    for (size_t k = 0; k < arguments->bindings.count; k++) {
        write_field(out, prefix, "let", arguments->bindings.items[k], write);
    }
    write_field(out, prefix, "quantity", quantity(table), write);
    if (table->notation == SEW_AS_DECIMALS) {
        fprintf(out, "%sdigits: %ld\n", prefix, table->digits);
    } else if (table->notation == SEW_AS_INTEGERS) {
        write_field(out, prefix, "integers", "true", write);
    }
    for (int doubt = SEW_DOUBT_INTEGER; doubt <= SEW_DOUBT_TIE; doubt++) {
        if (table->doubted[doubt]) {
            write_field(out, prefix, "note", sew_doubt_sentence(doubt), write);
        }
    }
}

void sew_table_write_csv(FILE *out, const sew_table *table) {
    sew_table_write_heading(out, table, "# ", sew_write_one_line);
    fprintf(out, "%sorder,re,im,radius,note\n", table->point_count > 1 ? "at," : "");
    for (size_t k = 0; k < table->count; k++) {
        const sew_table_row *row = &table->rows[k];
        if (table->point_count > 1) {
            csv_fwrite(out, row->at, strlen(row->at));
            fputc(',', out);
        }
        fprintf(out, "%ld,%s,%s,%s,%s\n", row->order, row->parts[0], row->parts[1], row->radius,
                sew_doubt_name(sew_row_doubt(row)));
    }
}

void sew_table_write_bfile(FILE *out, const sew_table *table) {
    sew_table_write_heading(out, table, "# ", sew_write_one_line);
    for (size_t k = 0; k < table->count; k++) {
        fprintf(out, "%ld %s\n", table->rows[k].order, table->rows[k].parts[0]);
    }
}

/* Takes over the item. Releases the list, and gives NULL, without memory. */
static json_t *appended(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

static json_t *words_json(sew_words words) {
    json_t *list = json_array();
    for (size_t k = 0; list && k < words.count; k++) {
        list = appended(list, sew_json_text(words.items[k]));
    }
    return list;
}

static json_t *rows_json(const sew_table *table) {
    json_t *list = json_array();
    for (size_t k = 0; list && k < table->count; k++) {
        const sew_table_row *row = &table->rows[k];
        sew_doubt doubt = sew_row_doubt(row);
        list = appended(list, json_pack("{s:o*, s:I, s:s, s:s, s:s, s:s*}", "at",
                                        table->point_count > 1 ? sew_json_text(row->at) : NULL,
                                        "order", (json_int_t)row->order, "re", row->parts[0], "im",
                                        row->parts[1], "radius", row->radius, "note",
                                        doubt ? sew_doubt_name(doubt) : NULL));
    }
    return list;
}

static json_t *notes_json(const sew_table *table) {
    json_t *list = json_array();
    for (int doubt = SEW_DOUBT_INTEGER; list && doubt <= SEW_DOUBT_TIE; doubt++) {
        list =
            table->doubted[doubt] ? appended(list, json_string(sew_doubt_sentence(doubt))) : list;
    }
    return list;
}

sew_status sew_table_write_json(FILE *out, const sew_table *table, sew_error *error) {
    const sew_arguments *arguments = table->arguments;
    bool integers = table->notation == SEW_AS_INTEGERS;
    json_t *at =
        table->point_count > 1 ? words_json(arguments->points) : sew_json_text(table->rows[0].at);
    json_t *document = json_pack("{s:s, s:o, s:o, s:o, s:s, s:o, s:o, s:o}", "format",
                                 SEW_TABLE_FORMAT, "formula", sew_json_text(arguments->formula),
                                 "at", at, "let", words_json(arguments->bindings), "quantity",
                                 quantity(table), integers ? "integers" : "digits",
                                 integers ? json_true() : json_integer(table->digits), "notes",
                                 notes_json(table), "rows", rows_json(table));
    return sew_write_json(out, document, error);
}
