/* Finding the layout: the delimiter, the header, and numbers that were split in pieces. */
#include "verify/input/columns.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/input/text.h"

enum { SAMPLE_ROWS = 200 };

/* Copies the 3 of "a[3] = 0.5" or "a(3) = 0.5", and returns what follows the sign of equality; or
 * returns any other line as it is. */
static const char *strip_assignment(char **out, const char *line) {
    const char *name = line + strspn(line, " \t");
    const char *open = name + strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    if (open == name || (*open != '[' && *open != '(')) {
        return line;
    }
    const char *index = open + 1 + strspn(open + 1, " "),
               *close = index + strspn(index, "0123456789");
    if (close == index || (*close != ']' && *close != ')')) {
        return line;
    }
    const char *equals = close + 1 + strspn(close + 1, " :");
    if (*equals != '=' || equals[1 + strspn(equals + 1, " ")] == '{') {
        return line;
    }
    memmove(*out, index, (size_t)(close - index));
    *out += close - index;
    *(*out)++ = '\t';
    return equals + 1;
}

/* Copies a line without its trailing comment, and without the brackets and markup that surround
 * rows in source code and in LaTeX. */
static char *strip_line(char *out, const char *line, const char *end) {
    const char *content = line + strspn(line, " \t");
    if (*content == '%' || *content == '!' || *content == '\\') {
        *out++ = '#';
        line = content + 1;
    } else if (*content != '#' && !memchr(line, '"', (size_t)(end - line))) {
        const char *start = strip_assignment(&out, line);
        for (const char *c = start; c < end; c++) {
            bool apart = c == line || strchr(" \t,", c[-1]);
            if (strncmp(c, "\\\\", 2) == 0 || strncmp(c, "/*", 2) == 0 ||
                (apart && (strncmp(c, "//", 2) == 0 || strncmp(c, "# ", 2) == 0))) {
                const char *close = *c == '/' && c[1] == '*' ? c + 2 : end;
                while (close < end && strncmp(close, "*/", 2) != 0) {
                    close++;
                }
                c = close + 1;
            } else if (strncmp(c, "\\phantom{-}", strlen("\\phantom{-}")) == 0) {
                c = strchr(c, '}');
            } else if (strncmp(c, "};", 2) == 0 || strncmp(c, "];", 2) == 0) {
                c++;
            } else if (!strchr(start > line ? ";" : "{}[]$", *c)) {
                *out++ = *c;
            }
        }
        return out;
    }
    memmove(out, line, (size_t)(end - line));
    return out + (end - line);
}

static void strip_syntax(char *text) {
    char *out = text;
    for (const char *line = text; *line;) {
        const char *end = line + strcspn(line, "\n");
        bool more = *end != '\0';
        out = strip_line(out, line, end);
        if (more) {
            *out++ = '\n';
        }
        line = end + more;
    }
    *out = '\0';
}

static size_t count_numeric(const sew_row *row) {
    size_t count = 0;
    for (size_t k = 0; k < row->count; k++) {
        count += sew_cell_is_numeric(row->cells[k]);
    }
    return count;
}

/* Makes one cell of (re, im). */
static void join_brackets(sew_row *row, char delimiter) {
    for (size_t k = 0; k + 1 < row->count; k++) {
        if (row->cells[k][0] != '(' || strchr(row->cells[k], ')')) {
            continue;
        }
        for (size_t last = k + 1; last < row->count && last <= k + 4; last++) {
            if (strchr(row->cells[last], ')')) {
                sew_row_join(row, k, last, delimiter);
                break;
            }
        }
    }
}

/* Whether the cells from `from` on are one number, given back their delimiter. */
static bool tail_is_numeric(const sew_row *row, size_t from, char delimiter) {
    for (size_t k = from + 1; k < row->count; k++) {
        row->cells[k][-1] = delimiter;
    }
    bool numeric = from < row->count && sew_cell_is_numeric(row->cells[from]);
    for (size_t k = from + 1; k < row->count; k++) {
        row->cells[k][-1] = '\0';
    }
    return numeric;
}

static sew_status split(sew_delimited *file, const char *text, char delimiter, size_t limit,
                        sew_error *error) {
    sew_status status = sew_split_text(file, text, delimiter, limit, error);
    for (size_t k = 0; k < file->count; k++) {
        join_brackets(&file->rows[k], delimiter);
    }
    return status;
}

/* How well a delimiter splits a row into numbers. */
static size_t score_row(const sew_row *row, char delimiter, int keys) {
    size_t numeric = count_numeric(row);
    if (row->count < 2) {
        return keys == 0 ? 3 * numeric : keys < 0 ? 2 * numeric : 0;
    }
    bool spaced = delimiter == ' ' && keys >= 0 && sew_cell_is_numeric(row->cells[0]) &&
                  tail_is_numeric(row, (size_t)keys, ' ');
    return numeric == row->count || spaced ? 3 : numeric >= 2 ? 2 : numeric;
}

/* The first of equals wins. */
static sew_status choose_delimiter(char *delimiter, const char *text, int keys, sew_error *error) {
    size_t best = 0;
    *delimiter = ' ';
    for (const char *c = "\t;|&, :"; *c; c++) {
        sew_delimited sample;
        sew_status status = split(&sample, text, *c, SAMPLE_ROWS, error);
        if (status != SEW_OK) {
            return status;
        }
        size_t score = 0;
        for (size_t k = 0; k < sample.count; k++) {
            const sew_row *row = &sample.rows[k];
            /* "1,5" under a header of two names, or among rows like "1,-5", is no decimal. */
            score += 2 * score_row(row, *c, keys);
            score += *c != ' ' && row->count > 1 && count_numeric(row) == 0;
        }
        sew_delimited_clear(&sample);
        if (score > best) {
            best = score;
            *delimiter = *c;
        }
    }
    return SEW_OK;
}

static bool starts_data(const sew_row *row, char delimiter, bool after_header) {
    bool alone = row->count > 0 && row->cells[0][strspn(row->cells[0], "iIjJ")] == '\0';
    if (sew_cell_is_numeric(sew_cell(row, 0)) && !(alone && count_numeric(row) < row->count)) {
        return true;
    }
    size_t numeric = count_numeric(row);
    if (after_header && numeric > 0) {
        return true;
    }
    return delimiter == ' ' ? tail_is_numeric(row, 0, ' ') : numeric >= 2 && !alone;
}

static size_t count_names(const sew_row *row, const char *names) {
    size_t count = 0;
    for (long k = 0; (k = sew_find_column(row, names, k)) >= 0; k++) {
        count++;
    }
    return count;
}

/* The header is the line above the numbers with the most known names, and the last of equals. */
static void find_rows(sew_columns *table, const char *names) {
    sew_delimited *file = &table->file;
    size_t first = 0, most = 0;
    for (; first < file->count && !starts_data(&file->rows[first], file->delimiter, most > 1);
         first++) {
        size_t known = count_names(&file->rows[first], names);
        if (known >= most) {
            most = known;
            table->header = &file->rows[first];
        }
    }
    table->count = file->count - first;
    table->rows = table->count ? file->rows + first : NULL;
}

/* As NumPy's savetxt and gnuplot's users write it. */
static sew_status find_comment_header(sew_columns *table, const char *names, sew_error *error) {
    const sew_row *last = NULL;
    for (size_t k = 0; k < table->file.comment_count; k++) {
        last = table->file.comments[k].line < table->rows[0].line ? &table->file.comments[k] : last;
    }
    sew_delimited *split_up = &table->comment_header;
    sew_status status =
        sew_split_text(split_up, sew_cell(last, 0), table->file.delimiter, 1, error);
    if (last && split_up->count && split_up->rows[0].count == table->rows[0].count &&
        count_names(&split_up->rows[0], names) > 0) {
        split_up->rows[0].line = last->line;
        table->header = &split_up->rows[0];
    }
    return status;
}

/* In a file split by spaces, "3 0.16666 66667" and "3 1.5 + 2i" have two columns. */
static sew_status join_pieces(sew_columns *table, size_t keys, sew_error *error) {
    const sew_row *doubtful = NULL;
    bool columns = true; /* every row could also be a real and an imaginary part */
    for (size_t k = 0; k < table->count; k++) {
        const sew_row *row = &table->rows[k];
        if (!sew_cell_is_numeric(sew_cell(row, 0)) && keys > 0) {
            continue;
        }
        if (row->count > keys + 1 && !tail_is_numeric(row, keys, ' ')) {
            return SEW_OK;
        }
        const char *last = sew_cell(row, (long)keys + 1);
        columns = columns && row->count == keys + 2 && count_numeric(row) == row->count &&
                  !strpbrk(last, "iIjJ");
        doubtful = !doubtful && last[strspn(last, "0")] ? row : doubtful;
    }
    size_t named = table->header ? table->header->count : 0;
    if (columns && named != keys + 1) {
        return named == keys + 2 || !doubtful
                   ? SEW_OK
                   : SEW_BAD_FILE(error, table->file.path, doubtful->line,
                                  "'%.40s %.40s' may be one number in groups of digits, or two "
                                  "columns; add a header that names the columns",
                                  doubtful->cells[keys], doubtful->cells[keys + 1]);
    }
    for (size_t k = 0; k < table->count; k++) {
        if (table->rows[k].count > keys + 1) {
            sew_row_join(&table->rows[k], keys, table->rows[k].count - 1, ' ');
        }
    }
    return SEW_OK;
}

/* Words above the numbers that do not fit them are a title. */
static void measure(sew_columns *table, const char *names) {
    const sew_row *header = table->header;
    size_t usual = table->rows[0].count;
    if (header && header->count != usual &&
        (table->file.delimiter == ' ' || header->count == 1 || count_names(header, names) == 0)) {
        table->header = NULL;
    }
    table->width = table->header ? table->header->count : usual;
}

sew_status sew_columns_parse(sew_columns *table, char *text, const char *path, sew_layout layout,
                             sew_error *error) {
    *table = (sew_columns){0};
    strip_syntax(text);
    char delimiter = ' ';
    sew_status status = choose_delimiter(&delimiter, text, layout.keys, error);
    if (status == SEW_OK) {
        status = split(&table->file, text, delimiter, SIZE_MAX, error);
        table->file.path = path;
    }
    if (status == SEW_OK) {
        find_rows(table, layout.names);
        if (table->count == 0) {
            status = SEW_BAD_FILE(error, path, 0, "%s",
                                  table->file.count ? "no line is a row of numbers"
                                                    : "the file has no rows");
        }
    }
    if (status == SEW_OK && !table->header) {
        status = find_comment_header(table, layout.names, error);
    }
    if (status == SEW_OK && delimiter == ' ' && layout.keys >= 0) {
        status = join_pieces(table, (size_t)layout.keys, error);
    }
    if (status != SEW_OK) {
        sew_columns_clear(table);
        return status;
    }
    measure(table, layout.names);
    return SEW_OK;
}

void sew_columns_clear(sew_columns *table) {
    sew_delimited_clear(&table->file);
    sew_delimited_clear(&table->comment_header);
    *table = (sew_columns){0};
}
