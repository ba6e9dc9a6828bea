#include "tests/property/generator.h"

#include <stdio.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/catalogue.h"
#include "tests/support/check.h"

#define PICK(words) (words)[random_below((long)SEW_COUNT_OF(words))]

static const char *const CONSTANTS[] = {"1",   "2", "3",     "(1/2)",   "(2/3)",
                                        "0.3", "5", "(-1)",  "1.7",     "(-2)",
                                        "pi",  "i", "(1+i)", "(1/2-i)", "10"};
static const char *const EXPONENTS[] = {"2",     "3",      "5",     "(-1)",   "(-2)", "(1/2)",
                                        "(3/2)", "(-1/2)", "(1/3)", "(-7/5)", "i"};
static const char *const PARAMETERS[] = {"0", "1", "2", "3", "1/2", "1/3", "5/2", "-1/4"};
/* Where formulas like to be singular, removably or not, and beside such points. */
static const char *const SPECIAL_POINTS[] = {"0",  "0",     "0",      "1",  "-1",
                                             "2",  "1/2",   "i",      "pi", "pi/2",
                                             "-2", "1e-11", "1+1e-6", "30", "-1+0.1i"};

static void append(question *q, const char *text) {
    size_t used = strlen(q->formula);
    snprintf(q->formula + used, sizeof q->formula - used, "%s", text);
}

static void append_expression(question *q, int depth);

static void append_linear(question *q) {
    long form = random_below(5);
    append(q, "(");
    if (form >= 3) {
        append(q, PICK(CONSTANTS));
        append(q, random_below(2) ? "+" : "-");
    }
    if (form == 2 || form == 4) {
        append(q, PICK(CONSTANTS));
        append(q, "*");
    }
    append(q, "z)");
}

static const sew_function_info *random_function(void) {
    long count = 0;
    while (sew_catalogue_row((size_t)count)) {
        count++;
    }
    return sew_catalogue_row((size_t)random_below(count));
}

static void append_call(question *q, int depth) {
    const sew_function_info *row = random_function();
    append(q, row->name);
    append(q, "(");
    for (int k = 1; k < sew_function_arity(row); k++) {
        append(q, PICK(PARAMETERS));
        append(q, ",");
    }
    append_expression(q, depth - 1);
    append(q, ")");
}

static void append_expression(question *q, int depth) {
    static const char *const operators[] = {"+", "-", "*", "/"};
    long form = depth <= 0 ? 0 : random_below(12);
    if (form == 0) {
        append_linear(q);
    } else if (form <= 6) {
        append_call(q, depth);
    } else if (form == 7) {
        append(q, "(");
        append_expression(q, depth - 1);
        append(q, ")^");
        append(q, PICK(EXPONENTS));
    } else {
        append(q, "(");
        if (form == 8) {
            append(q, PICK(CONSTANTS));
        } else {
            append_expression(q, depth - 1);
        }
        append(q, PICK(operators));
        append_expression(q, depth - 1);
        append(q, ")");
    }
}

question random_question(void) {
    static const long ORDER_BOUNDS[] = {4, 12, 12, 40, 40, 100, 300};
    question q = {.order = random_below(PICK(ORDER_BOUNDS))};
    append_expression(&q, 1 + (int)random_below(3));
    long form = random_below(3);
    long real = random_below(61) - 30;
    long imaginary = form == 2 ? random_below(41) - 20 : 0;
    if (form == 0) {
        snprintf(q.at, sizeof q.at, "%s", PICK(SPECIAL_POINTS));
    } else {
        snprintf(q.at, sizeof q.at, "%ld/10%+ld/10*i", real, imaginary);
    }
    return q;
}
