/* The aligned table for a terminal. */
#include <string.h>

#include "verify/table/formats.h"

/* One very long number must not push the others of its column out of sight. */
enum { MAX_PADDED = 120 };

static int width_of(const sew_table *table, int part) {
    size_t width = 0;
    for (size_t k = 0; k < table->count; k++) {
        const char *text = table->rows[k].parts[part];
        size_t length = strlen(text) + (text[0] != '-');
        width = length > width ? length : width;
    }
    return width > MAX_PADDED && table->notation == SEW_AS_INTEGERS ? 0 : (int)width;
}

static void write_title(FILE *out, const sew_table *table, const char *at) {
    const sew_arguments *arguments = table->arguments;
    fputs(arguments->coefficients ? "Taylor coefficients of " : "Derivatives of ", out);
    sew_write_one_line(out, arguments->formula);
    fputs(" at ", out);
    sew_write_one_line(out, at);
    for (size_t k = 0; k < arguments->bindings.count; k++) {
        fputs(k ? ", " : " with ", out);
        sew_write_one_line(out, arguments->bindings.items[k]);
    }
    if (table->notation == SEW_AS_DECIMALS) {
        fprintf(out, ", correctly rounded to %ld digit%s\n\n", table->digits,
                table->digits == 1 ? "" : "s");
    } else {
        fputs(table->doubted[SEW_DOUBT_INTEGER] ? ", as integers\n\n" : ", exactly\n\n", out);
    }
}

/* Integers line up on the right, and decimals on their first digit. */
static void write_cell(FILE *out, const sew_table *table, const char *text, int width, bool last) {
    if (table->notation == SEW_AS_INTEGERS) {
        fprintf(out, " %*s", width, text);
    } else {
        int space = text[0] != '-';
        fprintf(out, "  %*s%-*s", space, "", last ? 0 : width - space, text);
    }
}

void sew_table_write_text(FILE *out, const sew_table *table) {
    size_t orders = table->arguments->order_count;
    int order_width = snprintf(NULL, 0, "%ld", table->rows[orders - 1].order);
    const char *labels[] = {table->imaginary ? "real" : "value", "imaginary"};
    int widths[2], parts = 1 + table->imaginary;
    for (int part = 0; part < parts; part++) {
        int width = width_of(table, part), least = (int)strlen(labels[part]) + 1;
        widths[part] = width > 0 && width < least ? least : width;
    }
    for (size_t k = 0; k < table->count; k++) {
        const sew_table_row *row = &table->rows[k];
        if (k % orders == 0) {
            fputs(k ? "\n" : "", out);
            write_title(out, table, row->at);
            fprintf(out, "%*s", order_width, "n");
            for (int part = 0; part < parts; part++) {
                write_cell(out, table, labels[part], widths[part], part == parts - 1);
            }
            fputc('\n', out);
        }
        sew_doubt doubt = sew_row_doubt(row);
        fprintf(out, "%*ld", order_width, row->order);
        for (int part = 0; part < parts; part++) {
            write_cell(out, table, row->parts[part], widths[part], part == parts - 1);
        }
        if (doubt >= SEW_DOUBT_ZERO) {
            fprintf(out, "  +- %s%s", row->radius, doubt == SEW_DOUBT_TIE ? " (tie?)" : "");
        }
        fputc('\n', out);
    }
    for (int doubt = SEW_DOUBT_INTEGER; doubt <= SEW_DOUBT_TIE; doubt++) {
        if (table->doubted[doubt]) {
            fprintf(out, "\nNote: %s.\n", sew_doubt_sentence(doubt));
        }
    }
}
