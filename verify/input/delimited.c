#include "verify/input/delimited.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "src/formula/spelling.h"
#include "verify/input/text.h"

enum { MAX_LINES_IN_A_ROW = 20, HEADER_SEARCH = 100 };

/* The cells of one row as they arrive, each with its NUL. */
typedef struct {
    char *bytes;
    size_t length, capacity, count;
    char delimiter;
    bool ended, failed;
} collector;

static void trim(const char **text, size_t *length, const char *blanks) {
    for (; *length > 0 && strchr(blanks, **text); --*length) {
        ++*text;
    }
    while (*length > 0 && strchr(blanks, (*text)[*length - 1])) {
        --*length;
    }
}

static void on_cell(void *field, size_t length, void *data) {
    collector *cells = data;
    const char *text = length ? field : "";
    trim(&text, &length, " \t\n");
    /* Runs of spaces are one delimiter, and a Markdown row begins with a bar. */
    if (length == 0 && (cells->delimiter == ' ' || (cells->delimiter == '|' && !cells->count))) {
        return;
    }
    if (!SEW_RESERVE(cells->bytes, cells->capacity, cells->length + length + 1)) {
        cells->failed = true;
        return;
    }
    memcpy(cells->bytes + cells->length, text, length);
    cells->length += length;
    cells->bytes[cells->length++] = '\0';
    cells->count++;
}

static void on_row_end(int terminator, void *data) {
    (void)terminator;
    ((collector *)data)->ended = true;
}

static size_t line_length(const char *text) {
    return strcspn(text, "\n");
}

static const char *next_line(const char *text) {
    text += line_length(text);
    return text + (*text != '\0');
}

static bool feed_line(struct csv_parser *parser, collector *cells, const char *line) {
    for (const char *end = line + line_length(line); line < end;) {
        size_t length = strcspn(line, cells->delimiter == ' ' ? "\t\n" : "\n");
        if (csv_parse(parser, line, length, on_cell, on_row_end, cells) != length ||
            (line + length < end && csv_parse(parser, " ", 1, on_cell, on_row_end, cells) != 1)) {
            return false;
        }
        line += length + 1;
    }
    return csv_parse(parser, "\n", 1, on_cell, on_row_end, cells) == 1;
}

/* Collects the row at `text` from at most `lines` lines, and returns how many it took. */
static long collect(collector *cells, const char *text, unsigned char options, long lines) {
    struct csv_parser parser;
    cells->length = cells->count = 0;
    cells->ended = false;
    if (csv_init(&parser, options) != 0) {
        cells->failed = true;
        return 1;
    }
    /* No text holds a carriage return, so it stands for no delimiter. */
    csv_set_delim(&parser, cells->delimiter == '\n' ? '\r' : (unsigned char)cells->delimiter);
    csv_set_blk_size(&parser, line_length(text) + 2);
    long taken = 0;
    for (; *text && taken < lines && !cells->ended && feed_line(&parser, cells, text); taken++) {
        text = next_line(text);
    }
    cells->failed = cells->failed || csv_error(&parser) == CSV_ENOMEM;
    if (!cells->ended) {
        csv_fini(&parser, on_cell, NULL, cells);
    }
    csv_free(&parser);
    return taken;
}

/* One allocation holds a row's pointers and then its texts. */
static bool keep(sew_row **rows, size_t *count, size_t *capacity, const collector *cells,
                 long line) {
    if (!SEW_RESERVE(*rows, *capacity, *count + 1)) {
        return false;
    }
    char **pointers = malloc(cells->count * sizeof *pointers + cells->length);
    if (!pointers) {
        return false;
    }
    char *text = memcpy(pointers + cells->count, cells->bytes, cells->length);
    size_t filled = 0;
    for (size_t k = 0; k < cells->count; k++) {
        pointers[k] = text;
        filled = *text ? k + 1 : filled;
        text += strlen(text) + 1;
    }
    (*rows)[(*count)++] = (sew_row){line, pointers, filled, !cells->ended};
    return true;
}

/* A spreadsheet that saves a comment again may quote it, and pads it with delimiters. */
static bool keep_comment(sew_delimited *file, collector *cells, const char *text, long line) {
    size_t length = line_length(text);
    trim(&text, &length, "\"#/;, \t");
    *cells = (collector){cells->bytes, 0, cells->capacity, 0, '\n', true, false};
    on_cell((void *)text, length, cells);
    cells->delimiter = file->delimiter;
    return !cells->failed &&
           keep(&file->comments, &file->comment_count, &file->comment_capacity, cells, line);
}

static bool is_comment(const char *text) {
    bool error_cell = *text == '#' && text[1] >= 'A' && text[1] <= 'Z' &&
                      text[strcspn(text, "! \n")] == '!'; /* a spreadsheet's #NUM! */
    return (*text == '#' && !error_cell) || strncmp(text, "\"# ", 3) == 0 ||
           strncmp(text, "//", 2) == 0;
}

static bool says_nothing(const char *text, long line) {
    size_t length = line_length(text);
    bool rule = length >= 3 && strspn(text, "-=_+|: \t") == length;
    bool hint = line == 1 && strncasecmp(text + (*text == '"'), "sep=", strlen("sep=")) == 0;
    return rule || hint || strspn(text, ",;|\" \t") == length || strncmp(text, "```", 3) == 0;
}

/* A quoted cell may span lines, but one stray quotation mark must not swallow the rows below. */
static long keep_row(sew_delimited *file, collector *cells, const char *text, long line) {
    long taken = collect(cells, text, CSV_STRICT, MAX_LINES_IN_A_ROW);
    if (!cells->ended) {
        collect(cells, text, 0, 1);
        taken = 1;
    }
    if (cells->count > 0 && !cells->failed) {
        cells->failed = !keep(&file->rows, &file->count, &file->capacity, cells, line);
    }
    return taken;
}

sew_status sew_split_text(sew_delimited *file, const char *text, char delimiter, size_t limit,
                          sew_error *error) {
    *file = (sew_delimited){.delimiter = delimiter};
    collector cells = {.delimiter = delimiter};
    for (long line = 1; *text && file->count < limit && !cells.failed;) {
        const char *content = text + strspn(text, " \t");
        long taken = 1;
        if (is_comment(content)) {
            cells.failed = !keep_comment(file, &cells, content, line);
        } else if (!says_nothing(content, line)) {
            taken = keep_row(file, &cells, text, line);
        }
        for (; taken > 0; taken--, line++) {
            text = next_line(text);
        }
    }
    free(cells.bytes);
    if (cells.failed) {
        sew_delimited_clear(file);
        return sew_out_of_memory(error);
    }
    return SEW_OK;
}

static void free_rows(sew_row *rows, size_t count) {
    for (size_t k = 0; k < count; k++) {
        free(rows[k].cells);
    }
    free(rows);
}

void sew_delimited_clear(sew_delimited *file) {
    free_rows(file->rows, file->count);
    free_rows(file->comments, file->comment_count);
    *file = (sew_delimited){0};
}

void sew_row_join(sew_row *row, size_t from, size_t to, char glue) {
    for (size_t k = from + 1; k <= to; k++) {
        row->cells[k][-1] = glue;
    }
    memmove(row->cells + from + 1, row->cells + to + 1, (row->count - to - 1) * sizeof *row->cells);
    row->count -= to - from;
}

const char *sew_cell(const sew_row *row, long column) {
    return row && column >= 0 && (size_t)column < row->count ? row->cells[column] : "";
}

long sew_find_column(const sew_row *header, const char *names, long from) {
    for (long k = from; header && (size_t)k < header->count; k++) {
        char name[SEW_NAME_SIZE];
        size_t used = 0;
        for (const char *c = header->cells[k]; *c && used + 1 < sizeof name; c++) {
            if (*c == ' ' && (c[1] == '(' || c[1] == '[')) {
                break;
            }
            if (!strchr(" -_.:$", *c)) {
                name[used++] = *c;
            }
        }
        name[used] = '\0';
        if (sew_is_loosely_among(name, names)) {
            return k;
        }
    }
    return -1;
}

/* The widest row that has one of the names; a title may be one of them too. */
static size_t header_width(size_t *header, const sew_delimited *file, const char *names) {
    size_t width = 0;
    for (size_t k = 0; k < file->count; k++) {
        if (width < 2 && file->rows[k].count > width &&
            sew_find_column(&file->rows[k], names, 0) >= 0) {
            width = file->rows[k].count;
            *header = k;
        }
    }
    return width;
}

static sew_status find_header(char *delimiter, size_t *header, const char *text, const char *names,
                              sew_error *error) {
    size_t widest = 0;
    for (const char *c = ",;\t| "; *c && widest < 2; c++) {
        sew_delimited sample;
        sew_status status = sew_split_text(&sample, text, *c, HEADER_SEARCH, error);
        if (status != SEW_OK) {
            return status;
        }
        size_t row = 0, width = header_width(&row, &sample, names);
        if (width > widest) {
            widest = width;
            *header = row;
            *delimiter = *c;
        }
        sew_delimited_clear(&sample);
    }
    return SEW_OK;
}

sew_status sew_read_delimited(sew_delimited *file, size_t *header, const char *path,
                              const char *names, sew_error *error) {
    *file = (sew_delimited){0};
    char *text = NULL, delimiter = '\0';
    sew_status status = sew_read_text(&text, path, error);
    if (status == SEW_OK) {
        status = find_header(&delimiter, header, text, names, error);
    }
    if (status == SEW_OK && !delimiter) {
        status = SEW_BAD_FILE(error, path, 0, "there is no header with a column named '%.*s'",
                              (int)strcspn(names, " "), names);
    }
    if (status == SEW_OK) {
        status = sew_split_text(file, text, delimiter, SIZE_MAX, error);
        file->path = path;
    }
    free(text);
    return status;
}
