/* Tables in columns: which column is which, and the rows. */
#include <string.h>

#include "src/base/array.h"
#include "src/formula/spelling.h"
#include "verify/audit/claims.h"
#include "verify/input/columns.h"
#include "verify/input/text.h"

#define ORDER_NAMES "order n degree"
#define INDEX_NAMES "k index i j m power"
#define RE_NAMES "re real realpart"
#define IM_NAMES "im imag imaginary imaginarypart"
#define VALUE_NAMES "value values derivative coefficient coeff coef an a(n) cn c(n) ak ck"
#define ERROR_NAMES "radius error err abserr relerr errorestimate uncertainty"
#define ALL_NAMES                                                                                  \
    ORDER_NAMES " " INDEX_NAMES " " RE_NAMES " " IM_NAMES " " VALUE_NAMES " " ERROR_NAMES " at"

enum { SAMPLE_ROWS = 50 };

/* A column is -1 where there is none. */
typedef struct {
    sew_claim_table *table;
    const sew_columns *source;
    long order, at, re, im, radius;
    bool sequence; /* every cell is the next value */
    long next;     /* the order of the next value, where there is no column of orders */
    sew_decimal_mark mark;
} reader;

static bool parse_order(long *order, const char *text) {
    sew_number x;
    sew_number_init(&x);
    bool valid = (sew_number_parse(&x, text, SEW_DECIMAL_POINT) && sew_number_to_long(order, &x)) ||
                 (sew_number_parse(&x, text, SEW_DECIMAL_COMMA) && sew_number_to_long(order, &x));
    sew_number_clear(&x);
    return valid;
}

/* Whether most cells are whole numbers; if `counting`, each one more than the last. */
static bool holds_orders(const sew_columns *source, long column, bool counting) {
    size_t sample = source->count < SAMPLE_ROWS ? source->count : SAMPLE_ROWS, good = 0;
    for (size_t k = 0; k < sample; k++) {
        long order = 0, before = 0;
        good +=
            parse_order(&order, sew_cell(&source->rows[k], column)) && order >= 0 &&
            (!counting || (k > 0 && parse_order(&before, sew_cell(&source->rows[k - 1], column)) &&
                           order - 1 == before));
    }
    return counting ? sample > 2 && good == sample - 1 : 2 * good >= sample;
}

static sew_status find_orders(reader *r, const sew_arguments *arguments, sew_error *error) {
    const sew_columns *source = r->source;
    long line = source->rows[0].line, named = sew_find_column(source->header, ORDER_NAMES, 0);
    if (arguments->first >= 0) {
        bool has_orders = source->width > 1 && (named >= 0 || holds_orders(source, 0, true));
        return has_orders && !arguments->column
                   ? SEW_BAD_FILE(error, r->table->path, line,
                                  "the file has a column of orders; leave out --first, or choose "
                                  "the values to number anew with --column K")
                   : SEW_OK;
    }
    r->order = named >= 0 ? named : sew_find_column(source->header, INDEX_NAMES, 0);
    for (long k = 0; r->order < 0 && source->width > 1 && (size_t)k < source->width; k++) {
        bool valued =
            k == r->at || k + 1 == arguments->column ||
            sew_find_column(source->header, RE_NAMES " " IM_NAMES " " VALUE_NAMES, k) == k;
        r->order = !valued && holds_orders(source, k, false) ? k : -1;
    }
    return r->order >= 0 ? SEW_OK
                         : SEW_BAD_FILE(error, r->table->path, line,
                                        "there is no column of orders; say with --first N which "
                                        "order the first value has");
}

static sew_status find_unnamed_values(reader *r, sew_error *error) {
    const sew_columns *source = r->source;
    long found = 0;
    for (long k = 0; (size_t)k < source->width; k++) {
        bool other =
            k == r->order || k == r->at || sew_find_column(source->header, ERROR_NAMES, k) == k ||
            (source->header && k == 0 && source->width > 1 && !*sew_cell(source->header, 0));
        if (!other && sew_column_is_numeric(source, k)) {
            *(found++ ? &r->im : &r->re) = k;
        }
    }
    r->sequence =
        r->order < 0 && !source->header && (found > 2 || (found == 2 && source->count == 1));
    if (found == 1 || r->sequence) {
        return SEW_OK;
    }
    if (found == 2 && !source->header) {
        sew_remarks_add(&r->table->notes,
                        "columns %ld and %ld were read as the real and the imaginary part; "
                        "--column K takes one alone",
                        r->re + 1, r->im + 1);
        return SEW_OK;
    }
    return SEW_BAD_FILE(error, r->table->path, source->rows[0].line, "%s",
                        found ? "several columns could hold the values; choose one with --column K"
                              : "there is no column of values beside the orders");
}

/* The first column whose name has one of the `words` in it, as "Re f" and "value_re" have. */
static long find_part(const sew_row *header, const char *words) {
    for (long k = 0; header && (size_t)k < header->count; k++) {
        for (const char *c = header->cells[k]; *c; c += strspn(c, " _-.()")) {
            char word[SEW_NAME_SIZE];
            size_t length = strcspn(c, " _-.()");
            snprintf(word, sizeof word, "%.*s", (int)length, c);
            if (sew_is_loosely_among(word, words)) {
                return k;
            }
            c += length;
        }
    }
    return -1;
}

static sew_status find_values(reader *r, const sew_arguments *arguments, sew_error *error) {
    const sew_row *header = r->source->header;
    r->re = find_part(header, RE_NAMES);
    r->im = find_part(header, IM_NAMES);
    r->radius = sew_find_column(header, "radius", 0);
    if (arguments->column) {
        if (r->re != arguments->column - 1) {
            r->im = r->radius = -1;
        }
        r->re = arguments->column - 1;
        return (size_t)r->re < r->source->width && r->re != r->order
                   ? SEW_OK
                   : SEW_BAD_FILE(error, r->table->path, r->source->rows[0].line, "column %ld %s",
                                  arguments->column,
                                  r->re == r->order ? "holds the orders" : "does not exist");
    }
    if (r->im < 0 && sew_find_column(header, RE_NAMES, 0) < 0) {
        r->re = -1; /* "real value" alone may be the name of a reference column */
    }
    if (r->re < 0) {
        r->re = sew_find_column(header, VALUE_NAMES, 0);
        bool several = r->re >= 0 && sew_find_column(header, VALUE_NAMES, r->re + 1) >= 0;
        r->re = several ? -1 : r->re;
    }
    if (r->re < 0 && r->im >= 0) {
        return SEW_BAD_FILE(error, r->table->path, header->line,
                            "the header names an imaginary part, but no real part");
    }
    return r->re >= 0 ? SEW_OK : find_unnamed_values(r, error);
}

static sew_status read_order(long *order, reader *r, const sew_row *row, sew_error *error) {
    *order = r->next++;
    const char *cell = sew_cell(row, r->order);
    if (r->order >= 0 && (!parse_order(order, cell) || *order < 0)) {
        return SEW_BAD_FILE(error, r->table->path, row->line,
                            "'%.40s' is not an order: a whole number, 0 or more", cell);
    }
    return *order <= SEW_MAX_ORDER
               ? SEW_OK
               : SEW_BAD_FILE(error, r->table->path, row->line,
                              "order %ld is past the limit of %ld", *order, SEW_MAX_ORDER);
}

static sew_status read_value(reader *r, const sew_row *row, long re, long im, sew_error *error) {
    sew_claim *claim = NULL;
    sew_status status = sew_claims_add(&claim, r->table, row->line, sew_cell(row, re),
                                       sew_cell(row, im), sew_cell(row, r->at), error);
    if (status == SEW_OK) {
        status = read_order(&claim->order, r, row, error);
    }
    if (status == SEW_OK && r->at >= 0 && !claim->at) {
        status = SEW_BAD_FILE(error, r->table->path, row->line, "the point is missing");
    }
    if (status != SEW_OK || !claim->finite) {
        return status;
    }
    status = sew_columns_number(&claim->value, r->source, row, re, r->mark, error);
    sew_number part;
    sew_number_init(&part);
    if (status == SEW_OK && *sew_cell(row, im)) {
        status = sew_columns_number(&part, r->source, row, im, r->mark, error);
        if (status == SEW_OK && !sew_number_set_imaginary(&claim->value, &part)) {
            status = SEW_BAD_FILE(error, r->table->path, row->line,
                                  "two columns hold numbers that are not both real; choose one "
                                  "with --column K");
        }
    }
    sew_number_clear(&part);
    if (status == SEW_OK && *sew_cell(row, r->radius)) {
        status = sew_columns_number(&claim->radius, r->source, row, r->radius, r->mark, error);
    }
    return status;
}

/* Words with no digit among them, as a header that is repeated on each page; or, below the last
 * row, anything that begins with a word in place of an order, as "Source: ..." or "Total". */
static bool is_prose(const reader *r, const sew_row *row, bool below) {
    if (r->order < 0) {
        return false;
    }
    bool digits = false;
    for (size_t k = 0; k < row->count; k++) {
        digits = digits || strpbrk(row->cells[k], "0123456789") || sew_is_not_finite(row->cells[k]);
    }
    const char *order = sew_cell(row, r->order);
    return !digits || (below && *order && !strpbrk(order, "0123456789"));
}

static sew_status read_rows(reader *r, sew_error *error) {
    const sew_columns *source = r->source;
    size_t end = source->count, skipped = 0;
    while (end > 0 && is_prose(r, &source->rows[end - 1], true)) {
        end--;
    }
    long first_skipped = 0;
    sew_status status = SEW_OK;
    for (size_t k = 0; k < source->count && status == SEW_OK; k++) {
        const sew_row *row = &source->rows[k];
        if (k >= end || is_prose(r, row, false)) {
            first_skipped = skipped++ ? first_skipped : row->line;
        } else if (r->sequence) {
            for (long column = 0; (size_t)column < row->count && status == SEW_OK; column++) {
                status = read_value(r, row, column, -1, error);
            }
        } else {
            status = sew_columns_check_row(source, row, error);
            status = status == SEW_OK ? read_value(r, row, r->re, r->im, error) : status;
        }
    }
    if (skipped) {
        sew_remarks_add(&r->table->notes, "%zu line%s of text left out, from line %ld on", skipped,
                        skipped == 1 ? "" : "s", first_skipped);
    }
    return status;
}

/* sew's own tables begin with comments "key: value", of which the first gives the format. */
static sew_status read_description(sew_claim_table *table, const sew_delimited *file,
                                   sew_error *error) {
    bool own = false;
    sew_status status = SEW_OK;
    for (size_t k = 0; k < file->comment_count && status == SEW_OK; k++) {
        const char *comment = sew_cell(&file->comments[k], 0);
        size_t length = strcspn(comment, ":");
        own = own || strncmp(comment, "format: sew-", strlen("format: sew-")) == 0;
        if (own && comment[length]) {
            char key[sizeof "quantity" + 1];
            snprintf(key, sizeof key, "%.*s", (int)length, comment);
            const char *value = comment + length + 1;
            status = sew_claims_describe(table, key, value + strspn(value, " "),
                                         file->comments[k].line, error);
        }
    }
    return status;
}

sew_status sew_claims_from_columns(sew_claim_table *table, char *text,
                                   const sew_arguments *arguments, sew_error *error) {
    sew_columns source;
    sew_layout layout = {
        ALL_NAMES, arguments->column > 2 ? -1 : arguments->first < 0 || arguments->column == 2};
    sew_status status = sew_columns_parse(&source, text, table->path, layout, error);
    if (status != SEW_OK) {
        return status;
    }
    reader r = {table,
                &source,
                -1,
                sew_find_column(source.header, "at point", 0),
                -1,
                -1,
                -1,
                false,
                arguments->first,
                SEW_DECIMAL_POINT};
    status = read_description(table, &source.file, error);
    status = status == SEW_OK ? find_orders(&r, arguments, error) : status;
    status = status == SEW_OK ? find_values(&r, arguments, error) : status;
    if (status == SEW_OK) {
        const long columns[] = {r.re, r.im, r.radius};
        status = sew_columns_mark(&r.mark, &source, columns, SEW_COUNT_OF(columns), error);
    }
    status = status == SEW_OK ? read_rows(&r, error) : status;
    sew_columns_clear(&source);
    return status;
}
