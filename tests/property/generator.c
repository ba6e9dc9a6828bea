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

static long random_order(void) {
    static const long ORDER_BOUNDS[] = {4, 12, 12, 40, 40, 100, 300};
    return random_below(PICK(ORDER_BOUNDS));
}

static void choose_point(question *q) {
    long form = random_below(3);
    long real = random_below(61) - 30;
    long imaginary = form == 2 ? random_below(41) - 20 : 0;
    if (form == 0) {
        snprintf(q->at, sizeof q->at, "%s", PICK(SPECIAL_POINTS));
    } else {
        snprintf(q->at, sizeof q->at, "%ld/10%+ld/10*i", real, imaginary);
    }
}

question random_question(void) {
    question q = {.order = random_order()};
    append_expression(&q, 1 + (int)random_below(3));
    choose_point(&q);
    return q;
}

/* In these, U is one subformula, F one function, C a constant and P a parameter. */
static const char *const CANCELLING[] = {"F(C+sqrt(U))+F(C-sqrt(U))",
                                         "(F(C+sqrt(U))-F(C-sqrt(U)))/sqrt(U)",
                                         "F(sqrt(U^2))",
                                         "F(log(U^2)-2*log(U))",
                                         "F(ei(U)-log(U))",
                                         "(ci(U)-log(C*U)+log(C)+digamma(1))/U",
                                         "F(bessel_j(P,U)/U^(P))",
                                         "bessel_i(P,sqrt(U))/U^((P)/2)",
                                         "bessel_k(0,U)+log(U)*bessel_i(0,U)",
                                         "U^2*(bessel_y(2,U)-2/pi*log(C*U)*bessel_j(2,U))",
                                         "F(acos(U)^2)",
                                         "acos(U)^2/(1-U)",
                                         "acosh(U)/sqrt(U-1)",
                                         "F(atan(C/U))",
                                         "(atanh(C/U)-i*pi/2)/U",
                                         "acot(C/U)/U",
                                         "F(asech(U)+log(U))",
                                         "F(asin(C/U)-i*log(U))",
                                         "lgamma(U)+log(U+2)+log(U+1)+log(U)",
                                         "F(asin(sin(U)))",
                                         "F(sqrt(1-cos(U)))",
                                         "(U^3)^(1/3)/(U+(U^3)^(1/3))",
                                         "sqrt(U)*sqrt(C*U+U^2)",
                                         "polylog(2,U)+log(U)*log(1-U)",
                                         "1/(C+U^(1/3))/(C^2-C*U^(1/3)+U^(2/3))",
                                         "log((C+sqrt(U))/(C-sqrt(U)))*sqrt(U)"};

/* Each has a branch point where U is 0. */
static const char *const BRANCHED[] = {"sqrt(U)",
                                       "sqrt(U)",
                                       "sqrt(U)",
                                       "sqrt(C*U)",
                                       "sqrt(U^2)",
                                       "sqrt(1/U)",
                                       "U^(P)",
                                       "log(U)",
                                       "log(C*U)",
                                       "log(U^2)",
                                       "ei(U)",
                                       "ci(sqrt(U))",
                                       "acos(1-U)",
                                       "asin(U-1)",
                                       "acosh(1+U)",
                                       "acosh(U-1)",
                                       "atanh(1-U)",
                                       "lgamma(U-1)",
                                       "atan(C/U)",
                                       "atan(C/sqrt(U))",
                                       "acoth(C/sqrt(U))",
                                       "asinh(C/sqrt(U))",
                                       "asec(U)",
                                       "asech(sqrt(U))",
                                       "bessel_j(P,U)",
                                       "bessel_y(P,U)",
                                       "bessel_i(P,sqrt(U))",
                                       "bessel_k(P,sqrt(U))",
                                       "F(sqrt(U))",
                                       "F(sqrt(U))",
                                       "F(C+sqrt(U))",
                                       "F(C-sqrt(U))",
                                       "F(U^(1/3))",
                                       "sin(C*log(U))",
                                       "polylog(2,1-U)"};

typedef struct {
    const char *inner, *function, *constant, *parameter;
} letters;

static letters random_letters(const char *inner) {
    const sew_function_info *row = random_function();
    while (sew_function_arity(row) > 1) {
        row = random_function();
    }
    const char *constant = PICK(CONSTANTS);
    return (letters){inner, row->name, constant, PICK(PARAMETERS)};
}

static void append_pattern(question *q, const char *pattern, letters meaning) {
    const char *const meanings[] = {meaning.inner, meaning.function, meaning.constant,
                                    meaning.parameter};
    static const char names[] = "UFCP";
    for (const char *c = pattern; *c; c++) {
        const char *name = strchr(names, *c), itself[] = {*c, '\0'};
        append(q, name ? meanings[name - names] : itself);
    }
}

question random_cancelling_question(void) {
    question q = {.order = random_order()}, inner = {0};
    append(&inner, "(");
    append_expression(&inner, (int)random_below(3) / 2);
    append(&inner, ")");
    letters meaning = random_letters(inner.formula);
    append_pattern(&q, PICK(CANCELLING), meaning);
    choose_point(&q);
    return q;
}

question random_hidden_question(void) {
    static const char *const points[] = {"0.3", "-0.3", "0.2+0.2i", "-0.1-0.3i", "0.3i", "0"};
    static const char *const joints[] = {"*", "*", "*", "/", "+", "-"};
    static const char *const inners[] = {"z", "z", "(-z)", "(i*z)", "(z+z^2)"};
    question q = {.order = 30 + random_below(20)};
    letters meaning = random_letters(PICK(inners));
    append(&q, "exp(z)+z^20*(");
    for (long k = 1 + random_below(2); k >= 0; k--) {
        append_pattern(&q, PICK(BRANCHED), meaning);
        append(&q, k ? PICK(joints) : ")");
    }
    snprintf(q.at, sizeof q.at, "%s", PICK(points));
    return q;
}

question random_plateau_question(void) {
    static const char *const outer[] = {"csc(2+U)",  "1/(3+U)", "log(3+U)",    "gamma(2+U)",
                                        "sqrt(3+U)", "tanh(U)", "1/(3+10^9*U)"};
    static const char *const flat[] = {"erf",  "erfc",    "erfi",    "gamma", "rgamma",
                                       "zeta", "airy_ai", "airy_bi", "exp",   "ei",
                                       "tan",  "tanh",    "dawson",  "ci"};
    static const char *const steep[] = {"F(sinh(pi+z))", "F(C*exp(2+z))", "F((C+z)^3)",
                                        "F(10*C*(z+3))", "F(40+z^2)",     "F(C*(3+z)^2)",
                                        "F(9*C/z)"};
    question q = {.order = random_below(60)}, inner = {0};
    letters meaning = random_letters(inner.formula);
    meaning.function = PICK(flat);
    append_pattern(&inner, PICK(steep), meaning);
    append_pattern(&q, PICK(outer), meaning);
    choose_point(&q);
    return q;
}
