/* From the cells of a row to a case, and to its record. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/cli/values.h"
#include "verify/input/number.h"
#include "verify/suite/paper.h"
#include "verify/suite/record.h"
#include "verify/suite/suite.h"

#define BAD_ROW(error, ...) SEW_FAIL(error, SEW_BAD_INPUT, "row", __VA_ARGS__)

/* A case, and the copies of the cells that it points into. */
typedef struct {
    sew_case question;
    char *cells[SEW_COLUMN_COUNT];
} row_case;

/* As in 1,000: thousands to some, and decimals to others. */
static bool may_group_thousands(const char *text, const char *comma) {
    const char *start = comma;
    while (start > text && isdigit((unsigned char)start[-1])) {
        start--;
    }
    return *start != '0' && comma - start <= 3 && strspn(comma + 1, "0123456789") == 3 &&
           tolower((unsigned char)comma[4]) != 'e';
}

/* Inside brackets a comma separates arguments. Outside them, between digits, it can only be a
 * decimal comma or a mark of thousands, and only a file split by semicolons settles which. */
static sew_status mend_decimal_commas(char *text, char delimiter, sew_error *error) {
    int depth = 0;
    for (char *place = text; *place; place++) {
        depth += (*place == '(' || *place == '[') - (*place == ')' || *place == ']');
        if (*place != ',' || depth > 0 || place == text || !isdigit((unsigned char)place[-1]) ||
            !isdigit((unsigned char)place[1])) {
            continue;
        }
        if (delimiter != ';' && may_group_thousands(text, place)) {
            return BAD_ROW(error,
                           "the comma in '%.60s' may mark decimals or thousands; write a "
                           "point, or leave it out",
                           text);
        }
        *place = '.';
    }
    return SEW_OK;
}

static bool starts_binding(const char *text) {
    text += strspn(text, " ");
    size_t length = strcspn(text, "=,;()[]");
    return text[length] == '=' && !isdigit((unsigned char)*text);
}

/* Items are separated by semicolons; bindings also by commas. */
static sew_status split_list(sew_words *words, char *text, sew_error *error) {
    sew_status status = SEW_OK;
    while (status == SEW_OK && text) {
        char *item = text + strspn(text, " ");
        char *end = item;
        while (*end && *end != ';' && !(*end == ',' && starts_binding(end + 1))) {
            end++;
        }
        text = *end ? end + 1 : NULL;
        *end = '\0';
        status = *item ? sew_words_append(words, item, error) : SEW_OK;
    }
    return status;
}

static sew_status read_expectation(sew_expectation *expect, char *text, sew_error *error) {
    for (char *place = text; *place; place++) {
        *place = (char)(strchr(" _", *place) ? '-' : tolower((unsigned char)*place));
    }
    *expect = (sew_expectation)(sew_choice_index(SEW_EXPECTATIONS, text) + 1);
    return *expect ? SEW_OK
                   : BAD_ROW(error, "expect is one of " SEW_EXPECTATIONS ", not '%.60s'", text);
}

/* An order is whole, so a mark before three digits groups thousands, unless they are zeros. */
static sew_status read_order(long *order, const char *text, char delimiter, sew_error *error) {
    const char *mark = strpbrk(text, ".,");
    if (mark && strcmp(mark + 1, "000") == 0 && may_group_thousands(text, mark) &&
        (*mark == ',' || delimiter == ';')) {
        return BAD_ROW(error,
                       "the order '%.60s' may have decimals or thousands; write its digits alone",
                       text);
    }
    sew_number number;
    sew_number_init(&number);
    long value = 0;
    bool whole = (sew_number_parse(&number, text, SEW_DECIMAL_POINT) &&
                  sew_number_to_long(&value, &number)) ||
                 (sew_number_parse(&number, text, SEW_DECIMAL_COMMA) &&
                  sew_number_to_long(&value, &number) && delimiter == ';');
    sew_number_clear(&number);
    if (!whole) {
        return BAD_ROW(error, "the order needs a whole number, not '%.60s'", text);
    }
    sew_status status = sew_check_order(value, error);
    *order = status == SEW_OK ? value : -1;
    return status;
}

static sew_status read_cell(sew_case *question, sew_column column, char *text, sew_error *error) {
    sew_plugin_request *plugin = &question->plugin;
    double ignored = 0;
    switch (column) {
    case SEW_COLUMN_LET:
        return split_list(&question->bindings, text, error);
    case SEW_COLUMN_EXPECT:
        return read_expectation(&question->expect, text, error);
    case SEW_COLUMN_MIN_DIGITS:
        question->min_digits = text;
        return sew_read_decimal(&ignored, "min_digits", text, 0, SEW_MAX_DIGITS, error);
    case SEW_COLUMN_MAX_KAPPA:
        question->max_kappa = text;
        return sew_read_decimal(&ignored, "max_kappa", text, 0, INFINITY, error);
    case SEW_COLUMN_POLES:
        return split_list(&plugin->poles, text, error);
    case SEW_COLUMN_CUTS:
        return split_list(&plugin->cuts, text, error);
    case SEW_COLUMN_RAYS:
        return split_list(&plugin->rays, text, error);
    case SEW_COLUMN_REACH:
        return sew_read_decimal(&plugin->reach, "reach", text, 1e-300, 1e300, error);
    case SEW_COLUMN_PLUGIN_ERROR:
        return sew_read_decimal(&plugin->relative_error, "plugin_error", text, 1e-17, 1, error);
    default:
        return SEW_OK;
    }
}

static bool may_hold_decimals(sew_column column) {
    return column != SEW_COLUMN_ORDER && column != SEW_COLUMN_NAME &&
           column != SEW_COLUMN_FORMULA && column != SEW_COLUMN_PLUGIN;
}

static sew_status read_cells(row_case *parsed, const sew_suite_row *row, char delimiter,
                             sew_error *error) {
    const char *order = row->cells[SEW_COLUMN_ORDER];
    sew_status status =
        order ? read_order(&parsed->question.order, order, delimiter, error) : SEW_OK;
    for (sew_column column = 0; status == SEW_OK && column < SEW_COLUMN_COUNT; column++) {
        if (!row->cells[column] || !may_hold_decimals(column)) {
            continue;
        }
        char *text = parsed->cells[column] = strdup(row->cells[column]);
        status = text ? mend_decimal_commas(text, delimiter, error) : sew_out_of_memory(error);
        if (status == SEW_OK) {
            status = read_cell(&parsed->question, column, text, error);
        }
    }
    if (parsed->cells[SEW_COLUMN_AT]) {
        parsed->question.at = parsed->cells[SEW_COLUMN_AT];
    }
    parsed->question.re = parsed->cells[SEW_COLUMN_RE];
    parsed->question.im = parsed->cells[SEW_COLUMN_IM];
    return status;
}

/* --let binds a name for every row that does not bind it itself. */
static sew_status add_common_bindings(sew_words *bindings, const sew_words *common,
                                      sew_error *error) {
    sew_status status = SEW_OK;
    size_t own_count = bindings->count;
    for (size_t i = 0; status == SEW_OK && i < common->count; i++) {
        size_t length = strcspn(common->items[i], " =");
        bool bound = false;
        for (size_t k = 0; k < own_count; k++) {
            bound |= strcspn(bindings->items[k], " =") == length &&
                     strncmp(bindings->items[k], common->items[i], length) == 0;
        }
        status = bound ? SEW_OK : sew_words_append(bindings, common->items[i], error);
    }
    return status;
}

static sew_status check_complete(const sew_case *question, const sew_arguments *arguments,
                                 sew_error *error) {
    bool plugin_serves = question->plugin.name && arguments->command == SEW_COMMAND_DERIVE;
    if (!question->formula && !plugin_serves) {
        return BAD_ROW(error, "the formula is missing");
    }
    if (question->order < 0) {
        return BAD_ROW(error, "the order is missing");
    }
    if (question->plugin.name && !arguments->allow_plugins) {
        return BAD_ROW(error, "the row names a plugin, whose code runs only with --allow-plugins");
    }
    return SEW_OK;
}

static sew_status read_row(row_case *parsed, const sew_suite_row *row, char delimiter,
                           const sew_arguments *arguments, sew_error *error) {
    *parsed = (row_case){.question = {.name = row->cells[SEW_COLUMN_NAME],
                                      .line = row->line,
                                      .formula = row->cells[SEW_COLUMN_FORMULA],
                                      .order = -1,
                                      .at = row->cells[SEW_COLUMN_AT],
                                      .plugin.name = row->cells[SEW_COLUMN_PLUGIN],
                                      .min_digits = arguments->min_digits,
                                      .max_kappa = arguments->max_kappa}};
    if (row->fault) {
        return BAD_ROW(error, "%s", row->fault);
    }
    sew_status status = read_cells(parsed, row, delimiter, error);
    if (status == SEW_OK) {
        status = add_common_bindings(&parsed->question.bindings, &arguments->bindings, error);
    }
    return status == SEW_OK ? check_complete(&parsed->question, arguments, error) : status;
}

static void clear_row_case(row_case *parsed) {
    free(parsed->question.bindings.items);
    free(parsed->question.plugin.poles.items);
    free(parsed->question.plugin.cuts.items);
    free(parsed->question.plugin.rays.items);
    for (sew_column column = 0; column < SEW_COLUMN_COUNT; column++) {
        free(parsed->cells[column]);
    }
}

json_t *sew_suite_run_row(const sew_suite *suite, size_t index, const sew_setting *how) {
    row_case parsed;
    sew_error error = {0};
    const sew_suite_row *row = &suite->rows[index];
    sew_status status = read_row(&parsed, row, suite->file.delimiter, how->arguments, &error);
    json_t *record = sew_record_new(&parsed.question);
    if (status == SEW_OK) {
        status = sew_case_run(record, &parsed.question, how, &error);
    }
    if (status != SEW_OK) {
        json_object_set_new(record, "error", sew_json_error(&error));
    } else if (suite->paper) {
        sew_paper_add_baselines(record, index, &parsed.question, how);
    }
    clear_row_case(&parsed);
    return record;
}
