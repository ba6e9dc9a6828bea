/* The parser: what texts mean, and how the others are refused. */
#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/problem.h"
#include "src/formula/source.h"
#include "tests/support/check.h"

static const char *const bindings[] = {"a=3/2", "nu = a - 1", "beta=2", "c=sqrt(2)+pi", "K_1=7"};

static sew_status parse(sew_problem **problem, const char *text, sew_error *error) {
    return sew_problem_from_formula(problem, text, "1/3", bindings, SEW_COUNT_OF(bindings), error);
}

static bool same_tree(const sew_formula *f, int i, const sew_formula *g, int j) {
    if (i < 0 || j < 0) {
        return i == j;
    }
    const sew_node *x = &f->nodes[i], *y = &g->nodes[j];
    bool same = x->op == y->op && x->function == y->function && x->power == y->power &&
                (x->op != SEW_OP_RATIONAL || mpq_equal(x->rational, y->rational));
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        same = same && same_tree(f, x->parameters[k], g, y->parameters[k]);
    }
    bool commutes = x->op == SEW_OP_ADD || x->op == SEW_OP_MUL;
    return same && ((same_tree(f, x->a, g, y->a) && same_tree(f, x->b, g, y->b)) ||
                    (commutes && same_tree(f, x->a, g, y->b) && same_tree(f, x->b, g, y->a)));
}

static bool reads_as(const char *typed, const char *plain) {
    sew_problem *p = NULL, *q = NULL;
    sew_error error = {0};
    bool same = CHECK(parse(&p, typed, &error) == SEW_OK && parse(&q, plain, &error) == SEW_OK,
                      "%s, %s: %s", typed, plain, error.message) &&
                same_tree(&p->formula, p->formula.root, &q->formula, q->formula.root);
    sew_problem_free(p);
    sew_problem_free(q);
    return same;
}

/* Calls `test` with the two tab-separated fields of each line of a data file. */
static void for_each_pair(const char *name, void (*test)(const char *, const char *)) {
    char path[1024], line[512];
    const char *source = getenv("SEW_SOURCE");
    snprintf(path, sizeof path, "%s/tests/data/%s", source ? source : "..", name);
    FILE *file = fopen(path, "r");
    if (!CHECK(file, "%s cannot be read", path)) {
        return;
    }
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *tab = strchr(line, '\t');
        if (tab) {
            *tab = '\0';
            test(line, tab + 1);
        }
    }
    fclose(file);
}

static void check_meaning(const char *typed, const char *plain) {
    CHECK(reads_as(typed, plain), "%s is not read as %s", typed, plain);
}

static void spellings_and_simplifications(void) {
    for_each_pair("formula-meanings.tsv", check_meaning);
    CHECK(!reads_as("z-1", "1-z") && !reads_as("exp(z)", "sin(z)"), "all trees compare equal");
    CHECK(!reads_as("(log(exp(z))-z)/(log(exp(z))-z)", "1"), "0/0 has become 1");
    CHECK(!reads_as("(z+tan(pi/2))-(z+tan(pi/2)+1)", "-1"), "an undefined constant has vanished");
}

static void check_refusal(const char *typed, const char *saying) {
    sew_problem *problem = NULL;
    sew_error error = {0};
    sew_status status = parse(&problem, typed, &error);
    sew_status expected = strstr(saying, "no complex") ? SEW_NOT_HOLOMORPHIC : SEW_BAD_INPUT;
    CHECK(status == expected && !problem && strstr(error.message, saying), "%s: %d, %s", typed,
          status, error.message);
    sew_problem_free(problem);
    CHECK(parse(&problem, typed, NULL) == status, "%s, with no sew_error", typed);
    sew_problem_free(problem);
}

static void refusals(void) {
    for_each_pair("formula-refusals.tsv", check_refusal);
    check_refusal("z+\xE9", "not UTF-8");
}

static double complex evaluate(const sew_formula *formula, int index, double complex z) {
    static double complex (*const functions[SEW_FUNCTION_COUNT])(double complex) = {
        [SEW_EXP] = cexp,   [SEW_LOG] = clog,     [SEW_SQRT] = csqrt,  [SEW_SIN] = csin,
        [SEW_COS] = ccos,   [SEW_SINH] = csinh,   [SEW_COSH] = ccosh,  [SEW_ASIN] = casin,
        [SEW_ACOS] = cacos, [SEW_ASINH] = casinh, [SEW_ACOSH] = cacosh};
    const sew_node *node = &formula->nodes[index];
    double complex a = node->a >= 0 ? evaluate(formula, node->a, z) : 0;
    double complex b = node->b >= 0 ? evaluate(formula, node->b, z) : 0;
    const double complex values[] = {
        [SEW_OP_I] = I,       [SEW_OP_PI] = M_PI,   [SEW_OP_VARIABLE] = z,
        [SEW_OP_NEG] = -a,    [SEW_OP_ADD] = a + b, [SEW_OP_SUB] = a - b,
        [SEW_OP_MUL] = a * b, [SEW_OP_DIV] = a / b, [SEW_OP_POWER] = cpow(a, (double)node->power)};
    if (node->op == SEW_OP_CALL) {
        return functions[node->function] ? functions[node->function](a) : NAN;
    }
    return node->op == SEW_OP_RATIONAL ? mpq_get_d(node->rational) : values[node->op];
}

static void rewriting_keeps_values(void) {
    for (long repeat = test_repeats(20); repeat > 0; repeat--) {
        double complex z = random_between(-3, 3) + I * random_between(-3, 3), t = ctan(z);
        const struct {
            const char *text;
            double complex value;
        } cases[] = {
            {"tan(z)+2cot(z)+3sec(z)+5csc(z)", t + 2 / t + 3 / ccos(z) + 5 / csin(z)},
            {"tanh(z)+2coth(z)+3sech(z)+5csch(z)",
             ctanh(z) + 2 / ctanh(z) + 3 / ccosh(z) + 5 / csinh(z)},
            {"asec(z)+2acsc(z)+3asech(z)+5acsch(z)",
             cacos(1 / z) + 2 * casin(1 / z) + 3 * cacosh(1 / z) + 5 * casinh(1 / z)},
            {"z/(-(2 tan(z)^3 (1/z)))", -z * z / (2 * t * t * t)},
            {"(z^(1/3))^5+(z^(-3/2))^3", cpow(z, 5.0 / 3) + cpow(z, -4.5)},
            {"(z^2)^(1/2)+(z^3)^(2/3)", csqrt(z * z) + cpow(z * z * z, 2.0 / 3)},
            {"(e^z)^z+(-8)^(1/3)+(-4)^(3/2)", cpow(cexp(z), z) + 1 + I * sqrt(3) - 8 * I},
            {"i^7 z+i^z+(-1)^z+(1/2)^-z", -I * z + cpow(I, z) + cexp(I * M_PI * z) + cpow(2, z)},
            {"log2(z)+log10(z)+exp2(z)+exp10(z)+expit(z)",
             clog(z) / log(2) + clog(z) / log(10) + cpow(2, z) + cpow(10, z) + 1 / (1 + cexp(-z))},
        };
        for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
            sew_problem *problem = NULL;
            if (CHECK(parse(&problem, cases[k].text, NULL) == SEW_OK, "%s", cases[k].text)) {
                double complex got = evaluate(&problem->formula, problem->formula.root, z);
                CHECK(cabs(got - cases[k].value) <= 1e-11 * (1 + cabs(got)), "%s at %a%+ai",
                      cases[k].text, creal(z), cimag(z));
            }
            sew_problem_free(problem);
        }
    }
}

static void every_row_of_the_catalogue_can_be_called(void) {
    static const char *const arguments[] = {"z", "1/3, z", "1/3, 1/5, z", "1/3, 1/5, 1/7, z"};
    const sew_function_info *row = NULL;
    for (size_t k = 0; (row = sew_catalogue_row(k)); k++) {
        CHECK(k < SEW_FUNCTION_COUNT ? row->kernel == k && !row->definition
                                     : row->definition != NULL,
              "%s is out of place", row->name);
        char plain[128], typed[128];
        const char *list = arguments[sew_function_arity(row) - 1];
        snprintf(plain, sizeof plain, "%s(%s)", row->name, list);
        check_meaning(plain, plain);
        for (const char *alias = row->aliases; *alias; alias += strspn(alias, " ")) {
            int length = (int)strcspn(alias, " ");
            snprintf(typed, sizeof typed, "%.*s[%s]", length, alias, list);
            check_meaning(typed, plain);
            alias += length;
        }
    }
}

static char *repeated(const char *head, int count, const char *middle, const char *tail) {
    char *text = malloc((strlen(head) + strlen(tail)) * (size_t)count + strlen(middle) + 1);
    char *next = text;
    for (int k = -count; text && k <= count; k++) {
        next = stpcpy(next, k < 0 ? head : k == 0 ? middle : tail);
    }
    return text;
}

static void limits(void) {
    static const struct {
        const char *head;
        int count;
        const char *tail, *refusal;
    } cases[] = {
        {"(", 256, ")", NULL},          {"sin(", 256, ")", NULL},
        {"(", 257, ")", "nesting"},     {"(", 20000, ")", "nesting"},
        {"z^", 20000, "", "nesting"},   {"sin ", 9000, "", "nesting"},
        {"√", 9000, "", "nesting"},     {"|", 20000, "", "nesting"},
        {"(z)^2", 9000, "", "nesting"}, {"J_", 31, "", "needs an"},
        {"z+", 32767, "", NULL},        {"z+", 32768, "", "64 KiB"},
        {"-", 60000, "", NULL},         {"tan(z)/", 9000, "", NULL},
        {"9^4000*", 9000, "", NULL},    {"", 20000, "²", "whole number"},
        {"y", 64, "", "63 characters"}, {"1/z ", 9000, "", "two readings"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        char *text = repeated(cases[k].head, cases[k].count, "z", cases[k].tail);
        sew_problem *problem = NULL;
        sew_error error = {0};
        sew_status status = parse(&problem, text, &error);
        CHECK(cases[k].refusal ? status == SEW_BAD_INPUT && strstr(error.message, cases[k].refusal)
                               : status == SEW_OK,
              "%d times %s: %s", cases[k].count, cases[k].head, error.message);
        sew_problem_free(problem);
        free(text);
    }
}

static void nodes_are_shared_and_none_is_idle(void) {
    sew_problem *problem = NULL;
    if (CHECK(parse(&problem, "sin(1+z)*sin(z+1)+0*cos(z)+1e999999999", NULL) == SEW_OK,
              "refused")) {
        /* 1, z, 1+z, sin, the product, 10, its power, the sum, and the point */
        CHECK(problem->formula.count == 9, "%d nodes", problem->formula.count);
    }
    sew_problem_free(problem);
}

static void carets_count_characters(void) {
    check_refusal("π×z+#", "(column 5 of the formula)\n  π×z+#\n      ^");
    check_refusal("1+gama(z)", "\n  1+gama(z)\n    ^~~~");
    char *text = repeated("z+", 500, "?", "+z");
    check_refusal(text, "(column 1001 of the formula)\n  ...z+z");
    check_refusal(text, "+z+...\n                                             ^");
    free(text);
    char out[12];
    CHECK(strcmp(sew_excerpt(out, sizeof out, "ππππππππ", 16), "πππ...π") == 0, "%s", out);
}

static void nodes_quote_their_source(void) {
    sew_problem *problem = NULL;
    if (!CHECK(sew_problem_from_formula(&problem, "1 + tan(c*z)", "log(5)", bindings, 4, NULL) ==
                   SEW_OK,
               "refused")) {
        return;
    }
    const sew_formula *formula = &problem->formula;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        const char *source = node->op == SEW_OP_DIV  ? "tan(c*z)"
                             : node->op == SEW_OP_PI ? "c"
                             : k == formula->point   ? "log(5)"
                                                     : NULL;
        char text[32];
        sew_formula_quote(text, sizeof text, formula, k);
        CHECK(source ? strcmp(text, source) == 0 : *text != '\0', "node %d is '%s'", k, text);
    }
    sew_problem_free(problem);
}

static void points_and_bindings(void) {
    static const char *const cases[][4] = {
        {"z", "a=1", "b=2", "the point must be a constant"},
        {"1/0", "a=1", "b=2", "division by zero (column 1 of the point)"},
        {"", "a=1", "b=2", "the point is empty"},
        {"0,5", "a=1", "b=2", "with a point"},
        {"0", "a", "b=2", "NAME=VALUE"},
        {"0", "a=1", "a=2", "has a value already"},
        {"0", "pi=3", "b=2", "has a value already"},
        {"0", "a=b", "b=2", "'b' has no value"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_problem *problem = NULL;
        sew_error error = {0};
        CHECK(sew_problem_from_formula(&problem, "z", cases[k][0], &cases[k][1], 2, &error) ==
                      SEW_BAD_INPUT &&
                  strstr(error.message, cases[k][3]),
              "%s: %s", cases[k][3], error.message);
        sew_problem_free(problem);
    }
    sew_problem *problem = NULL;
    CHECK(sew_problem_from_formula(&problem, NULL, NULL, NULL, 0, NULL) == SEW_BAD_INPUT, "NULL");
}

static double complex identity(double complex z, void *data) {
    (void)data;
    return z;
}

static void callbacks_are_checked_and_copied(void) {
    sew_complex poles[] = {{1, 2}, {NAN, 0}};
    const sew_cut cuts[] = {
        {{1, 0}, {2, 0}, true}, {{1, 0}, {1, 0}, true}, {{1, 0}, {INFINITY, 0}, false}};
    const sew_callback bad[] = {
        {.value = NULL},
        {.value = identity, .pole_count = 1},
        {.value = identity, .poles = poles, .pole_count = 2},
        {.value = identity, .cuts = cuts + 1, .cut_count = 1},
        {.value = identity, .cuts = cuts + 2, .cut_count = 1},
        {.value = identity, .reach = -1},
        {.value = identity, .relative_error = NAN},
        {.value = identity, .absolute_error = INFINITY},
    };
    sew_problem *problem = NULL;
    for (size_t k = 0; k <= SEW_COUNT_OF(bad); k++) {
        const sew_callback *callback = k < SEW_COUNT_OF(bad) ? &bad[k] : NULL;
        CHECK(sew_problem_from_callback(&problem, callback, NULL, NULL) == SEW_BAD_INPUT, "%zu", k);
    }
    sew_callback good = {
        .value = identity, .poles = poles, .pole_count = 1, .cuts = cuts, .cut_count = 1};
    if (CHECK(sew_problem_from_callback(&problem, &good, "pi", NULL) == SEW_OK, "refused")) {
        poles[0].re = 5;
        CHECK(!sew_problem_has_formula(problem) && problem->callback.poles[0].re == 1 &&
                  problem->formula.nodes[problem->formula.point].op == SEW_OP_PI,
              "the problem is not its own copy");
    }
    sew_problem_free(problem);
}

TEST_MAIN("formula", TEST(spellings_and_simplifications), TEST(refusals),
          TEST(rewriting_keeps_values), TEST(every_row_of_the_catalogue_can_be_called),
          TEST(limits), TEST(nodes_are_shared_and_none_is_idle), TEST(carets_count_characters),
          TEST(nodes_quote_their_source), TEST(points_and_bindings),
          TEST(callbacks_are_checked_and_copied))
