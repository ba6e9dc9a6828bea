/* Finds a suite's columns, and sorts the cells of each row into them. */
#include "verify/suite/suite.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/distance.h"
#include "src/base/status.h"
#include "verify/input/text.h"
#include "verify/suite/paper.h"

/* An alias counts only in a file that lacks the name. */
static const struct {
    const char *name, *aliases;
} COLUMNS[SEW_COLUMN_COUNT] = {
    [SEW_COLUMN_NAME] = {"name", "label"},
    [SEW_COLUMN_FORMULA] = {"formula", "function expression"},
    [SEW_COLUMN_AT] = {"at", "point z0 x0"},
    [SEW_COLUMN_ORDER] = {"order", "n"},
    [SEW_COLUMN_LET] = {"let", ""},
    [SEW_COLUMN_EXPECT] = {"expect", ""},
    [SEW_COLUMN_MIN_DIGITS] = {"min_digits", ""},
    [SEW_COLUMN_MAX_KAPPA] = {"max_kappa", ""},
    [SEW_COLUMN_RE] = {"re", ""},
    [SEW_COLUMN_IM] = {"im", ""},
    [SEW_COLUMN_PLUGIN] = {"plugin", ""},
    [SEW_COLUMN_POLES] = {"poles", ""},
    [SEW_COLUMN_CUTS] = {"cuts", ""},
    [SEW_COLUMN_RAYS] = {"rays", ""},
    [SEW_COLUMN_REACH] = {"reach", ""},
    [SEW_COLUMN_PLUGIN_ERROR] = {"plugin_error", ""},
};

typedef struct {
    const sew_delimited *file;
    const sew_row *header;
    long places[SEW_COLUMN_COUNT]; /* -1 where the file has no such column */
} layout;

/* Other columns are ignored, so a misspelt claim would go unjudged in silence. */
static void remark_on_misspelling(const layout *columns, const char *name) {
    for (size_t i = 0; strlen(name) > 5 && i < columns->header->count; i++) {
        if (sew_edit_distance(columns->header->cells[i], name) <= 2) {
            sew_remark("%s: the column '%s' is ignored; did you mean '%s'?",
                       sew_input_name(columns->file->path), columns->header->cells[i], name);
        }
    }
}

static sew_status find_columns(layout *columns, sew_error *error) {
    const sew_row *header = columns->header;
    for (sew_column column = 0; column < SEW_COLUMN_COUNT; column++) {
        const char *name = COLUMNS[column].name;
        const char *names = sew_find_column(header, name, 0) >= 0 ? name : COLUMNS[column].aliases;
        long place = columns->places[column] = sew_find_column(header, names, 0);
        if (place >= 0 && sew_find_column(header, names, place + 1) >= 0) {
            return SEW_BAD_FILE(error, columns->file->path, header->line,
                                "two columns could be '%s'", name);
        }
        if (place < 0) {
            remark_on_misspelling(columns, name);
        }
    }
    if (columns->places[SEW_COLUMN_ORDER] < 0) {
        return SEW_BAD_FILE(error, columns->file->path, header->line,
                            "the header has no column named 'order'");
    }
    return SEW_OK;
}

static long open_brackets(const char *text) {
    long depth = 0;
    for (; *text; text++) {
        depth += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
    }
    return depth;
}

/* A formula such as bessel_j(0,z) that was typed without quotes has been split at its commas. */
static void rejoin_formula(sew_row *row, long place) {
    long depth = open_brackets(sew_cell(row, place));
    size_t last = (size_t)place;
    while (depth > 0 && ++last < row->count) {
        depth += open_brackets(row->cells[last]);
    }
    if (depth == 0 && last > (size_t)place) {
        sew_row_join(row, (size_t)place, last, ',');
    }
}

static const char *fault_of(const sew_row *row, const layout *columns) {
    if (row->open_quote) {
        return "a quotation mark is not closed";
    }
    if (row->count > columns->header->count) {
        return "the row has more cells than the header; put quotes round a cell that holds the "
               "delimiter";
    }
    if (columns->file->delimiter == ' ' && row->count < columns->header->count) {
        return "the row has fewer cells than the header, and spaces do not show which are empty";
    }
    return NULL;
}

/* As in two suites that were joined end to end. */
static bool repeats_header(const sew_row *row, const sew_row *header) {
    bool same = row->count == header->count;
    for (size_t i = 0; same && i < row->count; i++) {
        same = strcmp(row->cells[i], header->cells[i]) == 0;
    }
    return same;
}

static sew_suite_row sort_cells(sew_row *row, const layout *columns) {
    if (columns->file->delimiter == ',' && columns->places[SEW_COLUMN_FORMULA] >= 0) {
        rejoin_formula(row, columns->places[SEW_COLUMN_FORMULA]);
    }
    sew_suite_row sorted = {.line = row->line, .fault = fault_of(row, columns)};
    for (sew_column column = 0; column < SEW_COLUMN_COUNT; column++) {
        const char *cell = sew_cell(row, columns->places[column]);
        sorted.cells[column] = *cell ? cell : NULL;
    }
    return sorted;
}

sew_status sew_suite_read(sew_suite *suite, const char *path, sew_error *error) {
    if (strcmp(path, "paper") == 0) {
        return sew_paper_suite(suite, error);
    }
    *suite = (sew_suite){0};
    sew_delimited *file = &suite->file;
    size_t header = 0;
    sew_status status =
        sew_read_delimited(file, &header, path, "formula function expression plugin", error);
    if (status != SEW_OK) {
        return status;
    }
    layout columns = {.file = file, .header = &file->rows[header]};
    status = find_columns(&columns, error);
    if (status != SEW_OK) {
        return status;
    }
    suite->rows = calloc(file->count, sizeof *suite->rows);
    if (!suite->rows) {
        return sew_out_of_memory(error);
    }
    for (size_t i = header + 1; i < file->count; i++) {
        if (!repeats_header(&file->rows[i], columns.header)) {
            suite->rows[suite->count++] = sort_cells(&file->rows[i], &columns);
        }
    }
    return suite->count ? SEW_OK
                        : SEW_BAD_FILE(error, path, 0, "there is no case under the header");
}

void sew_suite_clear(sew_suite *suite) {
    free(suite->rows);
    sew_delimited_clear(&suite->file);
}
