/* Reading the numbers, once the layout is known. */
#include <string.h>

#include "src/formula/source.h"
#include "verify/input/columns.h"
#include "verify/input/text.h"

enum { SAMPLE_ROWS = 50, QUOTE_SIZE = 64 };

bool sew_cell_is_numeric(const char *text) {
    return sew_is_number(text, SEW_DECIMAL_POINT) ||
           (strpbrk(text, ",.") && sew_is_number(text, SEW_DECIMAL_COMMA)) ||
           sew_is_not_finite(text);
}

bool sew_column_is_numeric(const sew_columns *table, long column) {
    size_t numeric = 0, sample = table->count < SAMPLE_ROWS ? table->count : SAMPLE_ROWS;
    for (size_t k = 0; k < sample; k++) {
        numeric += sew_cell_is_numeric(sew_cell(&table->rows[k], column));
    }
    return 2 * numeric >= sample;
}

sew_status sew_columns_check_row(const sew_columns *table, const sew_row *row, sew_error *error) {
    if (row->open_quote) {
        return SEW_BAD_FILE(error, table->file.path, row->line, "a quotation mark is never closed");
    }
    /* A remark after the last column does no harm, but a number there is a piece of another. */
    const char *extra = sew_cell(row, (long)table->width);
    bool shifted = table->header && table->file.delimiter == ' ' && row->count < table->width;
    if (!shifted && !(*extra && strchr("0123456789+-.*(", *extra))) {
        return SEW_OK;
    }
    bool comma = table->file.delimiter == ',';
    return SEW_BAD_FILE(error, table->file.path, row->line,
                        "this row has %zu columns, but line %ld has %zu%s", row->count,
                        table->header ? table->header->line : table->rows[0].line, table->width,
                        comma ? "; a number with a comma in it needs quotation marks" : "");
}

static const char *quote(char out[QUOTE_SIZE], const char *text) {
    return sew_excerpt(out, QUOTE_SIZE, text, strlen(text));
}

sew_status sew_columns_mark(sew_decimal_mark *mark, const sew_columns *table, const long *columns,
                            size_t count, sew_error *error) {
    size_t only_point = 0, only_comma = 0;
    const char *doubtful = NULL;
    long line = 0;
    for (size_t k = 0; k < table->count * count; k++) {
        const sew_row *row = &table->rows[k / count];
        const char *cell = sew_cell(row, columns[k % count]);
        if (!strpbrk(cell, ",.")) {
            continue;
        }
        bool point = sew_is_number(cell, SEW_DECIMAL_POINT);
        bool comma = sew_is_number(cell, SEW_DECIMAL_COMMA);
        only_point += point && !comma;
        only_comma += comma && !point;
        /* 1.234 is in doubt only where semicolons suggest that commas are decimal marks. */
        if (point && comma && !doubtful && (strchr(cell, ',') || table->file.delimiter == ';')) {
            doubtful = cell;
            line = row->line;
        }
    }
    *mark = only_comma > only_point ? SEW_DECIMAL_COMMA : SEW_DECIMAL_POINT;
    if (doubtful && only_point == 0 && only_comma == 0) {
        char text[QUOTE_SIZE];
        return SEW_BAD_FILE(error, table->file.path, line,
                            "the mark in '%s' may begin decimals or group thousands, and no other "
                            "number tells which; write thousands without it, or one decimal with "
                            "more places",
                            quote(text, doubtful));
    }
    return SEW_OK;
}

sew_status sew_columns_number(sew_number *x, const sew_columns *table, const sew_row *row,
                              long column, sew_decimal_mark mark, sew_error *error) {
    const char *cell = sew_cell(row, column), *path = table->file.path;
    if (sew_number_parse(x, cell, mark)) {
        return SEW_OK;
    }
    if (!*cell) {
        return SEW_BAD_FILE(error, path, row->line, "column %ld is empty", column + 1);
    }
    char text[QUOTE_SIZE];
    bool point = mark == SEW_DECIMAL_POINT;
    if (sew_is_number(cell, point ? SEW_DECIMAL_COMMA : SEW_DECIMAL_POINT)) {
        return SEW_BAD_FILE(error, path, row->line,
                            "'%s' has a decimal %s, but other rows have a %s", quote(text, cell),
                            point ? "comma" : "point", point ? "point" : "comma");
    }
    return SEW_BAD_FILE(error, path, row->line,
                        "'%s' in column %ld is not a number; a line that begins with # is skipped",
                        quote(text, cell), column + 1);
}
