#include "verify/input/contour_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/input/columns.h"
#include "verify/input/text.h"

#define X_NAMES "x re real realpart re(z) re(w) rez dx"
#define Y_NAMES "y im imag imaginary imaginarypart im(z) im(w) imz dy"

enum { FEWEST_VERTICES = 3 };

/* The second column is -1 for complex numbers. */
static sew_status find_columns(long columns[2], const sew_columns *table, sew_error *error) {
    columns[0] = sew_find_column(table->header, X_NAMES, 0);
    columns[1] = sew_find_column(table->header, Y_NAMES, 0);
    if (columns[0] >= 0 && columns[1] >= 0) {
        return SEW_OK;
    }
    if (columns[0] >= 0 || columns[1] >= 0) {
        return SEW_BAD_FILE(error, table->file.path, table->header->line,
                            "the header has no column named %s", columns[0] < 0 ? "x" : "y");
    }
    size_t found = 0;
    for (long k = 0; (size_t)k < table->width; k++) {
        if (sew_column_is_numeric(table, k) && found++ < 2) {
            columns[found - 1] = k;
        }
    }
    if (found == 0 || found > 2) {
        return SEW_BAD_FILE(
            error, table->file.path, table->rows[0].line,
            "there are %zu columns of numbers; name two of them x and y in a header", found);
    }
    return SEW_OK;
}

static sew_status read_vertex(sew_complex *vertex, const sew_columns *table, const sew_row *row,
                              const long columns[2], sew_decimal_mark mark, sew_error *error) {
    sew_number x, y;
    sew_number_init(&x);
    sew_number_init(&y);
    bool pair = columns[1] >= 0;
    sew_status status = sew_columns_check_row(table, row, error);
    if (status == SEW_OK) {
        status = sew_columns_number(&x, table, row, columns[0], mark, error);
    }
    if (status == SEW_OK && pair) {
        status = sew_columns_number(&y, table, row, columns[1], mark, error);
    }
    *vertex = (sew_complex){sew_real_to_double(&x.re), sew_real_to_double(pair ? &y.re : &x.im)};
    if (status == SEW_OK && pair && (x.im.written || y.im.written)) {
        status = SEW_BAD_FILE(error, table->file.path, row->line, "x and y must be real");
    }
    if (status == SEW_OK && !(isfinite(vertex->re) && isfinite(vertex->im))) {
        status = SEW_BAD_FILE(error, table->file.path, row->line,
                              "this vertex lies outside the range of doubles");
    }
    sew_number_clear(&x);
    sew_number_clear(&y);
    return status;
}

static sew_status read_polygon(sew_contour *contour, const sew_columns *table, sew_error *error) {
    long columns[2];
    sew_decimal_mark mark = SEW_DECIMAL_POINT;
    sew_status status = find_columns(columns, table, error);
    if (status == SEW_OK) {
        status = sew_columns_mark(&mark, table, columns, 2, error);
    }
    sew_complex *vertices = calloc(table->count, sizeof *vertices);
    if (!vertices) {
        return sew_out_of_memory(error);
    }
    bool flat = true;
    for (size_t k = 0; k < table->count && status == SEW_OK; k++) {
        status = read_vertex(&vertices[k], table, &table->rows[k], columns, mark, error);
        flat = flat && vertices[k].im == 0;
    }
    if (status == SEW_OK && (table->count < FEWEST_VERTICES || flat)) {
        status = SEW_BAD_FILE(error, table->file.path, 0,
                              "a contour needs three rows of x and y or more, not all with y = 0");
    }
    if (status == SEW_OK) {
        status = sew_contour_from_polygon(contour, vertices, table->count, error);
    }
    free(vertices);
    return status;
}

static bool read_loop(sew_loop *loop, const json_t *list) {
    loop->count = json_array_size(list);
    loop->vertices = calloc(loop->count + 1, sizeof *loop->vertices);
    for (size_t k = 0; loop->vertices && k < loop->count; k++) {
        if (json_unpack(json_array_get(list, k), "[FF!]", &loop->vertices[k].re,
                        &loop->vertices[k].im) != 0) {
            return false;
        }
    }
    return loop->vertices && loop->count >= FEWEST_VERTICES;
}

static sew_status read_json(sew_contour *contour, const json_t *document, const char *path,
                            sew_error *error) {
    const json_t *inner = json_object_get(document, "contour");
    const json_t *loops = json_object_get(inner ? inner : document, "loops");
    contour->radius = json_number_value(json_object_get(inner ? inner : document, "radius"));
    size_t count = json_array_size(loops);
    bool valid = count > 0 ? contour->radius == 0 : contour->radius > 0;
    contour->loops = count ? calloc(count, sizeof *contour->loops) : NULL;
    if (count && !contour->loops) {
        return sew_out_of_memory(error);
    }
    contour->loop_count = count;
    for (size_t k = 0; k < count && valid; k++) {
        valid = read_loop(&contour->loops[k], json_array_get(loops, k));
    }
    if (!valid) {
        sew_contour_clear(contour);
        return SEW_BAD_FILE(
            error, path, 0,
            "expected a \"contour\" with a positive \"radius\", or with \"loops\" of "
            "three [x, y] or more");
    }
    return SEW_OK;
}

sew_status sew_read_contour(sew_contour *contour, const char *path, sew_error *error) {
    *contour = (sew_contour){0};
    char *text = NULL;
    sew_status status = sew_read_text(&text, path, error);
    if (status != SEW_OK) {
        return status;
    }
    if (sew_text_is_json(text)) {
        json_t *document = NULL;
        status = sew_parse_json(&document, text, path, error);
        status = status == SEW_OK ? read_json(contour, document, path, error) : status;
        json_decref(document);
    } else {
        sew_columns table;
        status =
            sew_columns_parse(&table, text, path, (sew_layout){X_NAMES " " Y_NAMES, -1}, error);
        status = status == SEW_OK ? read_polygon(contour, &table, error) : status;
        sew_columns_clear(&table);
    }
    free(text);
    return status;
}
