#include "verify/table/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/series/rounding.h"
#include "src/base/status.h"

enum {
    DEFAULT_DIGITS = 30,
    DOUBLE_BITS = 53,
    GUARD_BITS = 20,
    /* An integer is assumed once the value is within 2^-INTEGER_BITS of it. Up to the order
     * PROVED_ORDERS exact arithmetic is cheap, and is tried first. */
    INTEGER_BITS = 64,
    PROVED_ORDERS = 400
};

typedef struct {
    sew_table *table;
    sew_table_row *rows; /* of the present point */
    sew_rounded rounded;
    /* The failure of the lowest order, if any. */
    sew_error failure;
    long failed_order;
} judging;

static bool is_exact(const sew_part *part) {
    return part->exact || arb_is_exact(&part->ball);
}

static bool may_replace_failure(judging *j, const sew_table_row *row) {
    bool first = j->failure.status == SEW_OK || row->order < j->failed_order;
    j->failed_order = first ? row->order : j->failed_order;
    return first;
}

/* Refuses a value that the notation cannot hold, and shows it. */
static void refuse(judging *j, const sew_table_row *row, const sew_part *part, bool imaginary) {
    const sew_arguments *arguments = j->table->arguments;
    if (!may_replace_failure(j, row)) {
        return;
    }
    sew_round_decimal(&j->rounded, part, 12);
    char *text = sew_rounded_text(&j->rounded);
    char subject[320];
    snprintf(subject, sizeof subject, "%sthe %s of order %ld at %.100s is about %.100s",
             imaginary ? "the imaginary part of " : "",
             arguments->coefficients ? "coefficient" : "derivative", row->order, row->at,
             text ? text : "?");
    free(text);
    if (j->table->notation == SEW_AS_INTEGERS) {
        sew_error_set(&j->failure, SEW_REFUTED, "not-integer",
                      "%s, and is proved not to be an integer%s", subject,
                      arguments->coefficients
                          ? "; for an exponential generating function, leave out --coefficients"
                          : "");
    } else {
        sew_error_set(&j->failure, SEW_BAD_INPUT, "range",
                      "%s, outside the range of a double; ask for other orders, rescale the "
                      "variable, or use --format csv",
                      subject);
    }
}

static sew_doubt doubt_of(bool decided, const sew_part *part) {
    return decided                          ? SEW_DOUBT_NONE
           : arb_contains_zero(&part->ball) ? SEW_DOUBT_ZERO
                                            : SEW_DOUBT_TIE;
}

/* Each of these three returns false if the part needs a better enclosure, or is refused. */

static bool as_decimal(judging *j, sew_table_row *row, int k, const sew_part *part, bool last,
                       mag_t radius) {
    bool decided = sew_round_decimal(&j->rounded, part, j->table->digits);
    if (!decided && !last) {
        return false;
    }
    row->doubts[k] = doubt_of(decided, part);
    row->parts[k] = sew_rounded_text(&j->rounded);
    sew_rounded_error(radius, &j->rounded, part);
    return true;
}

static bool as_double(judging *j, sew_table_row *row, int k, const sew_part *part, bool last,
                      mag_t radius) {
    double x;
    bool decided = sew_round_double(&x, part);
    if (!decided && !last) {
        return false;
    }
    if (isinf(x) || (x == 0 && !arb_contains_zero(&part->ball))) {
        refuse(j, row, part, k == 1);
        return false;
    }
    char text[SEW_DECIMAL_SIZE];
    snprintf(text, sizeof text, "%a", x);
    row->doubts[k] = doubt_of(decided, part);
    row->parts[k] = strdup(text);
    arb_get_mag(radius, &part->ball);
    mag_mul_ui(radius, radius, row->doubts[k] == SEW_DOUBT_ZERO);
    return true;
}

static bool as_integer(judging *j, sew_table_row *row, int k, const sew_part *part, bool last,
                       mag_t radius) {
    if (part->exact ? !fmpz_is_one(fmpq_denref(&part->rational)) : !arb_contains_int(&part->ball)) {
        refuse(j, row, part, k == 1);
        return false;
    }
    bool near = mag_cmp_2exp_si(arb_radref(&part->ball), -INTEGER_BITS / 2) < 0;
    if (!is_exact(part) && !(near && (last || row->order > PROVED_ORDERS))) {
        return false;
    }
    if (arf_cmpabs_2exp_si(arb_midref(&part->ball), WORD(1) << 30) > 0) {
        return false;
    }
    fmpz *integer = &j->rounded.significand;
    fmpz_zero(&j->rounded.exponent);
    if (part->exact) {
        fmpz_set(integer, fmpq_numref(&part->rational));
    } else {
        arf_get_fmpz(integer, arb_midref(&part->ball), ARF_RND_NEAR);
    }
    row->doubts[k] = is_exact(part) ? SEW_DOUBT_NONE : SEW_DOUBT_INTEGER;
    row->parts[k] = malloc(fmpz_sizeinbase(integer, 10) + 2);
    if (row->parts[k]) {
        fmpz_get_str(row->parts[k], 10, integer);
    }
    sew_rounded_error(radius, &j->rounded, part);
    return true;
}

static void clear_row(sew_table_row *row) {
    free(row->parts[0]);
    free(row->parts[1]);
    free(row->radius);
    row->parts[0] = row->parts[1] = row->radius = NULL;
}

static bool judge(size_t index, const sew_enclosure *value, void *data) {
    judging *j = data;
    sew_table_row *row = &j->rows[index];
    sew_notation notation = j->table->notation;
    mag_t radius, largest;
    mag_init(radius);
    mag_init(largest);
    bool done = j->failure.status == SEW_OK || row->order < j->failed_order;
    for (int k = 0; k < 2 && done; k++) {
        done = (notation == SEW_AS_DECIMALS ? as_decimal
                : notation == SEW_AS_INTEGERS
                    ? as_integer
                    : as_double)(j, row, k, k ? &value->im : &value->re, value->last, radius);
        mag_max(largest, largest, radius);
    }
    if (done) {
        sew_round_bound(&j->rounded, largest);
        row->radius = sew_rounded_text(&j->rounded);
    } else {
        clear_row(row);
    }
    mag_clear(radius);
    mag_clear(largest);
    return done || (j->failure.status != SEW_OK && row->order >= j->failed_order);
}

static bool is_printed_zero(const char *text) {
    return strcmp(text, "0") == 0 || strcmp(text, "0x0p+0") == 0;
}

static sew_status take_stock(sew_table *table, const sew_table_row *row, sew_error *error) {
    if (!row->parts[0] || !row->parts[1] || !row->radius) {
        return SEW_FAIL(error, SEW_UNDECIDED, "undecided",
                        "the value of order %ld at %.100s could not be settled within the limits",
                        row->order, row->at);
    }
    table->imaginary = table->imaginary || !is_printed_zero(row->parts[1]);
    table->doubted[sew_row_doubt(row)]++;
    return SEW_OK;
}

static sew_status compute_point(sew_table *table, size_t point, sew_error *error) {
    const sew_arguments *arguments = table->arguments;
    const char *at = arguments->points.count ? arguments->points.items[point] : "0";
    sew_problem *problem;
    sew_status status =
        sew_problem_from_formula(&problem, arguments->formula, at, arguments->bindings.items,
                                 arguments->bindings.count, error);
    if (status != SEW_OK) {
        return status;
    }
    judging j = {.table = table, .rows = table->rows + point * arguments->order_count};
    for (size_t k = 0; k < arguments->order_count; k++) {
        j.rows[k] = (sew_table_row){.at = at, .order = arguments->orders[k]};
    }
    slong bits = table->notation == SEW_AS_DECIMALS  ? (slong)((double)table->digits * log2(10))
                 : table->notation == SEW_AS_DOUBLES ? DOUBLE_BITS
                                                     : INTEGER_BITS;
    sew_batch batch = {problem,
                       arguments->orders,
                       arguments->order_count,
                       arguments->coefficients,
                       arguments->method,
                       bits + GUARD_BITS,
                       table->notation == SEW_AS_INTEGERS,
                       judge,
                       &j};
    sew_rounded_init(&j.rounded);
    status = sew_batch_run(&batch, &arguments->options.limits, error);
    sew_rounded_clear(&j.rounded);
    sew_problem_free(problem);
    if (j.failure.status != SEW_OK) {
        return SEW_FAIL(error, j.failure.status, j.failure.kind, "%s", j.failure.message);
    }
    for (size_t k = 0; status == SEW_OK && k < arguments->order_count; k++) {
        status = take_stock(table, &j.rows[k], error);
    }
    return status;
}

sew_status sew_table_compute(sew_table *table, const sew_arguments *arguments,
                             sew_notation notation, sew_error *error) {
    *table = (sew_table){.arguments = arguments,
                         .notation = notation,
                         .digits = arguments->digits ? arguments->digits : DEFAULT_DIGITS,
                         .point_count = arguments->points.count ? arguments->points.count : 1};
    size_t count = table->point_count * arguments->order_count;
    double bytes = (double)count * (2 * (double)table->digits + 512);
    sew_status status = sew_limits_reserve(&arguments->options.limits, "the table", bytes, error);
    if (status != SEW_OK) {
        return status;
    }
    table->rows = calloc(count + 1, sizeof *table->rows);
    if (!table->rows) {
        return sew_out_of_memory(error);
    }
    table->count = count;
    for (size_t point = 0; status == SEW_OK && point < table->point_count; point++) {
        status = compute_point(table, point, error);
    }
    return status;
}

void sew_table_clear(sew_table *table) {
    for (size_t k = 0; k < table->count; k++) {
        clear_row(&table->rows[k]);
    }
    free(table->rows);
}
