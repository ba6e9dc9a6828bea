#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/series/cost.h"
#include "reference/series/rational.h"
#include "src/base/array.h"
#include "src/formula/catalogue.h"
#include "tests/support/check.h"

enum { LENGTH = 14, PRECISION = 256, LEAST_BITS = 60 };

static sew_problem *problem_of(const char *formula, const char *at) {
    sew_problem *problem = NULL;
    sew_error error;
    CHECK(sew_problem_from_formula(&problem, formula, at, NULL, 0, &error) == SEW_OK, "%s: %s",
          formula, error.message);
    return problem;
}

static bool expand(acb_ptr c, const char *formula, const char *at, slong length, slong precision) {
    sew_problem *problem = problem_of(formula, at);
    sew_error error;
    bool done = problem && CHECK(sew_series(c, problem, length, NULL, &error, precision) == SEW_OK,
                                 "%s at %s: %s", formula, at, error.message);
    sew_problem_free(problem);
    return done;
}

static double log2_size(const acb_t x) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, x);
    double result = log2(mag_get_d(size));
    mag_clear(size);
    return result;
}

static bool agree(const acb_t a, const acb_t b) {
    return acb_overlaps(a, b) && acb_rel_one_accuracy_bits(a) >= LEAST_BITS &&
           acb_rel_one_accuracy_bits(b) >= LEAST_BITS;
}

static void check_identity(const char *left, const char *right, const char *at) {
    acb_ptr a = _acb_vec_init(2L * LENGTH), b = a + LENGTH;
    if (expand(a, left, at, LENGTH, PRECISION) && expand(b, right, at, LENGTH, PRECISION + 64)) {
        slong k = 0;
        while (k < LENGTH && agree(a + k, b + k)) {
            k++;
        }
        CHECK(k == LENGTH, "%s and %s differ at %s, order %ld", left, right, at, (long)k);
    }
    _acb_vec_clear(a, 2L * LENGTH);
}

/* Splits a row of the case files in place. */
static int split_row(char **cells, int most, char *line) {
    int count = 1;
    bool quoted = false;
    char *end = cells[0] = line;
    for (; *line && *line != '\n'; line++) {
        if (*line == '"') {
            quoted = !quoted;
        } else if (*line == ',' && !quoted && count < most) {
            *end++ = '\0';
            cells[count++] = end;
        } else {
            *end++ = *line;
        }
    }
    *end = '\0';
    return count;
}

/* The cells are the formula, point, order, expectation and the derivative's two parts. */
static void check_case(char *const *cell) {
    long order = strtol(cell[2], NULL, 10);
    sew_problem *problem = order <= 1000 ? problem_of(cell[0], cell[1]) : NULL;
    if (!problem) {
        return;
    }
    acb_t got, right;
    arb_t factorial;
    acb_init(got);
    acb_init(right);
    arb_init(factorial);
    sew_error error = {0};
    sew_status status = sew_series_coefficient(got, problem, order, NULL, NULL, &error, 110);
    if (strcmp(cell[3], "refuse") == 0) {
        CHECK(status == SEW_NOT_HOLOMORPHIC, "%s: status %d", cell[0], status);
    } else if (strcmp(cell[3], "zero") == 0) {
        CHECK(status == SEW_OK && acb_is_zero(got), "%s is not exactly zero", cell[0]);
    } else if (CHECK(status == SEW_OK, "%s: %s", cell[0], error.message)) {
        arb_fac_ui(factorial, (ulong)order, PRECISION);
        acb_mul_arb(got, got, factorial, PRECISION);
        arb_set_str(acb_realref(right), cell[4], PRECISION);
        arb_set_str(acb_imagref(right), cell[5], PRECISION);
        CHECK(!acb_is_real(right) || acb_is_real(got), "%s is not exactly real", cell[0]);
        acb_div(got, got, right, PRECISION);
        acb_sub_ui(got, got, 1, PRECISION);
        CHECK(log2_size(got) < -94, "%s at %s", cell[0], cell[1]);
    }
    acb_clear(got);
    acb_clear(right);
    arb_clear(factorial);
    sew_problem_free(problem);
}

static void independent_values_are_met(void) {
    static const char *const files[] = {"derivatives", "paper", "reports"};
    const char *source = getenv("SEW_SOURCE");
    for (size_t k = 0; k < SEW_COUNT_OF(files); k++) {
        char line[1024], *cells[12];
        snprintf(line, sizeof line, "%s/tests/data/%s.csv", source ? source : "..", files[k]);
        FILE *file = fopen(line, "r");
        if (!CHECK(file, "cannot open %s", line)) {
            continue;
        }
        for (int row = 0; fgets(line, sizeof line, file); row++) {
            if (row > 0 && split_row(cells, 12, line) > 6) {
                check_case(cells + (k == 0));
            }
        }
        fclose(file);
    }
}

static const char *const PARAMETERS[][SEW_MAX_PARAMETERS] = {
    {"1/3", "3/4+i", "5/2"}, {"2", "3", "4"}, {"-3", "1/2", "3/2"}};

static void write_call(char *text, size_t size, sew_function function, size_t choice,
                       const char *argument) {
    const sew_function_info *info = sew_function_lookup(function);
    int used = snprintf(text, size, "%s(", info->name);
    for (int k = 0; k < info->parameter_count && k < SEW_MAX_PARAMETERS; k++) {
        used += snprintf(text + used, size - (size_t)used, "%s,", PARAMETERS[choice][k]);
    }
    snprintf(text + used, size - (size_t)used, "%s)", argument);
}

/* The series, summed a little way from its point, has to give the value there. */
static void check_against_value(const char *formula, const char *at, const char *step) {
    char moved[128];
    snprintf(moved, sizeof moved, "(%s)+(%s)/2^16", at, step);
    acb_ptr c = _acb_vec_init(LENGTH + 3), t = c + LENGTH, sum = t + 1, value = t + 2;
    if (expand(c, formula, at, LENGTH, PRECISION) && expand(t, "z/2^16", step, 1, PRECISION) &&
        expand(value, formula, moved, 1, PRECISION)) {
        _acb_poly_evaluate(sum, c, LENGTH, t, PRECISION);
        acb_sub(sum, sum, value, PRECISION);
        CHECK(log2_size(sum) < fmax(log2_size(value), 0) - 150, "%s at %s", formula, at);
    }
    _acb_vec_clear(c, LENGTH + 3);
}

/* A step along an axis stays on a cut, and so on the germ of the principal value. */
static void every_function_sums_to_its_value(void) {
    static const char *const points[][2] = {
        {"-5/2", "1"}, {"7/3", "1"}, {"1/2", "1"}, {"-3i/2", "i"}, {"i/2", "i"}};
    for (int f = 0; f < SEW_FUNCTION_COUNT; f++) {
        size_t choices = sew_function_lookup(f)->parameter_count ? SEW_COUNT_OF(PARAMETERS) : 1;
        for (size_t choice = 0; choice < choices; choice++) {
            char formula[128], at[64];
            write_call(formula, sizeof formula, f, choice, "z");
            bool slow = f == SEW_POLYLOG && choice == 0;
            for (size_t k = 0; k < (slow ? 2 : SEW_COUNT_OF(points)); k++) {
                check_against_value(formula, points[k][0], points[k][1]);
            }
            write_call(formula, sizeof formula, f, choice, "z+sin(z)/8");
            for (long k = slow; k < test_repeats(1); k++) {
                snprintf(at, sizeof at, "%ld/7+%ld*i/2", 2 * random_below(20) - 19,
                         (random_below(2) ? -1 : 1) * (3 + random_below(3)));
                check_against_value(formula, at, "1+i");
            }
        }
    }
}

static void equations_hold_at_their_singular_points(void) {
    static const char *const formulas[] = {"sinc(z)",
                                           "si(z+z^2)",
                                           "bessel_j(3,z)",
                                           "bessel_j(-3,2*z)",
                                           "bessel_i(-2,z)",
                                           "ellipk(z)",
                                           "ellipe(z)",
                                           "hyp1f1(1/3,i,z)",
                                           "hyp2f1(1/3,i,5/2,z^2)",
                                           "hyp1f1(-2,-3,z)",
                                           "hyp2f1(-3,1,1,1+z)",
                                           "polylog(3,z)",
                                           "polylog(1/2+i,z)",
                                           "polylog(-2,z)",
                                           "lambertw(z)",
                                           "lambertw(z+z^3)",
                                           "rgamma(z-2)",
                                           "gamma(z-3)*z",
                                           "digamma(sin(z)-2)*z",
                                           "zeta(1+z+z^2)*z",
                                           "polylog(-2,exp(z))*z^3",
                                           "cos(sqrt(z+z^2))",
                                           "asin(sqrt(z))^2",
                                           "cosh(sqrt(z-4))"};
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        check_against_value(formulas[k], "0", "1+i");
    }
}

static void identities_hold(void) {
    static const char *const cases[][3] = {
        {"gamma(z)*gamma(1-z)*sin(pi*z)", "pi+0*z", "-2"},
        {"bessel_j(1/2,z)", "sqrt(2/pi)*sin(z)/sqrt(z)", "-3"},
        {"bessel_j(1,z)*bessel_y(0,z)-bessel_j(0,z)*bessel_y(1,z)", "2/(pi*z)", "-2+i"},
        {"hyp2f1(1,1,2,z)", "-log(1-z)/z", "0"},
        {"hyp2f1(1,1,2,z)", "-log(1-z)/z", "3"},
        {"polylog(2,z)+polylog(2,-z)", "polylog(2,z^2)/2", "1+2i"},
        {"lambertw(z)*exp(lambertw(z))", "z", "-2"},
        {"log(z)", "log(-z)+i*pi", "exp(i*pi)"},
        {"(z^2-2)/(z-sqrt(2))", "z+sqrt(2)", "sqrt(2)"},
        {"sin(z)/(z-pi)", "-sinc(z-pi)", "pi"},
        {"3/(2-z)^(11/2)", "3*exp(-11/2*log(2-sin(asin(z))))", "1/2"},
        {"(2*z^2+z^5)^3/z^6", "8+12*z^3+6*z^6+z^9", "0"},
        {"exp(log(1+z^2)/pi)", "hyp2f1(-1/pi,1,1,-z^2)", "0"},
        {"exp(2/log(z))", "exp(2/log(sin(asin(z))))", "1/2"},
        {"1/(z^-2+z^-3)", "z^3/(1+z)", "0"},
        {"(exp(z^5)-1)/z^5", "hyp1f1(1,2,z^5)", "0"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        check_identity(cases[k][0], cases[k][1], cases[k][2]);
    }
}

/* A formula whose coefficients at 0 are rational. */
static void write_rational_formula(char *text, size_t size) {
    static const char *const outer[] = {"expm1(",
                                        "sin(",
                                        "log1p(",
                                        "sinc(",
                                        "cosh(",
                                        "asin(",
                                        "sqrt(4+",
                                        "lambertw(",
                                        "polylog(2,",
                                        "bessel_j(1,",
                                        "hyp2f1(1/2,1/3,2,",
                                        "1/(3+"};
    static const char *const inner[] = {"z",       "z^2",           "i*z^3/3",
                                        "z/5+z^2", "(1+i)*z-z^4/7", "tan(z)^2"};
    const char *parts[4];
    for (int k = 0; k < 4; k++) {
        parts[k] = k % 2 ? inner[random_below(SEW_COUNT_OF(inner))]
                         : outer[random_below(SEW_COUNT_OF(outer))];
    }
    snprintf(text, size, "%s%s)%c(%s%s))*z^6", parts[0], parts[1], "+-*/"[random_below(4)],
             parts[2], parts[3]);
}

static void exact_coefficients_lie_in_their_balls(void) {
    acb_ptr c = _acb_vec_init(LENGTH);
    fmpq_t re, im;
    fmpq_init(re);
    fmpq_init(im);
    for (long repeat = 0; repeat < test_repeats(200); repeat++) {
        char formula[128];
        write_rational_formula(formula, sizeof formula);
        sew_problem *problem = problem_of(formula, "0");
        sew_rational_series exact;
        sew_rational_series_init(&exact, problem, SEW_FIRST_EFFORT, LENGTH, NULL, NULL);
        bool holds = expand(c, formula, "0", LENGTH, PRECISION);
        for (slong k = 0; holds && k < LENGTH; k++) {
            holds = CHECK(sew_rational_coefficient(re, im, &exact, k) &&
                              acb_rel_one_accuracy_bits(c + k) > LEAST_BITS &&
                              arb_contains_fmpq(acb_realref(c + k), re) &&
                              arb_contains_fmpq(acb_imagref(c + k), im),
                          "%s, order %ld", formula, (long)k);
        }
        sew_rational_series_clear(&exact);
        sew_problem_free(problem);
    }
    fmpq_clear(re);
    fmpq_clear(im);
    _acb_vec_clear(c, LENGTH);
}

static sew_status coefficient_of(acb_t c, const char *formula, const char *at, long order,
                                 const sew_limits *limits, sew_error *error) {
    sew_problem *problem = problem_of(formula, at);
    sew_status status = sew_series_coefficient(c, problem, order, NULL, limits, error, 64);
    sew_problem_free(problem);
    return status;
}

static void deep_cancellation_is_not_taken_for_zero(void) {
    static const char *const cases[][3] = {
        {"sin(z)/z", "10^-100", "sinc(z+10^-100)"},
        {"sin(z)^2+cos(z)^2+exp(z)/10^700", "1", "exp(z+1)/10^700"},
        {"exp(z/1000)+exp(z)*exp(-z)", "1/3", "exp((z+1/3)/1000)"},
        {"gamma(z)*rgamma(z)+exp(z)", "1/3", "exp(z+1/3)"}};
    acb_t a, b;
    acb_init(a);
    acb_init(b);
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        CHECK(coefficient_of(a, cases[k][0], cases[k][1], 61, NULL, NULL) == SEW_OK &&
                  coefficient_of(b, cases[k][2], "0", 61, NULL, NULL) == SEW_OK &&
                  acb_overlaps(a, b) && acb_rel_accuracy_bits(a) >= 64,
              "%s", cases[k][0]);
    }
    acb_clear(a);
    acb_clear(b);
}

static void zeros_are_exact_or_tiny(void) {
    static const char *const exact[][2] = {{"tan(z)", "0"},         {"cos(z)", "pi/2"},
                                           {"(z^3-1)/(z-1)", "1"},  {"hyp2f1(-5,pi,3,z)", "1/3"},
                                           {"z/(exp(z)-1)*z", "0"}, {"sin(pi*z)", "3"}};
    acb_t c;
    acb_init(c);
    for (size_t k = 0; k < SEW_COUNT_OF(exact); k++) {
        CHECK(coefficient_of(c, exact[k][0], exact[k][1], 200, NULL, NULL) == SEW_OK &&
                  acb_is_zero(c),
              "%s", exact[k][0]);
    }
    CHECK(coefficient_of(
              c, "airy_ai(z)*airy_bi(z)/airy_ai(z)-airy_bi(z)+bessel_j(1/2,z)-sqrt(2/pi/z)*sin(z)",
              "1", 20, NULL, NULL) == SEW_OK &&
              acb_contains_zero(c) && mag_cmp_2exp_si(arb_radref(acb_realref(c)), -500) < 0,
          "a hidden zero");
    acb_clear(c);
}

static void limits_are_kept(void) {
    acb_t c;
    acb_init(c);
    sew_error error = {.kind = ""};
    sew_limits limits = {.memory = 1 << 20};
    coefficient_of(c, "tan(z)", "1", 20000, &limits, &error);
    CHECK(strcmp(error.kind, "memory") == 0, "%s", error.message);
    limits = (sew_limits){.deadline = 1e-9};
    coefficient_of(c, "tan(z)", "1", 100, &limits, &error);
    CHECK(strcmp(error.kind, "time-limit") == 0, "%s", error.message);
    CHECK(coefficient_of(c, "z", "0", -1, NULL, NULL) == SEW_BAD_INPUT, "a negative order");

    sew_problem *problem = problem_of("rgamma(z)", "0");
    sew_series_coefficient_within(c, problem, 2006, NULL, 0.05, NULL, &error, 64);
    CHECK(strcmp(error.kind, "budget") == 0, "%s", error.message);
    CHECK(sew_series_cost(problem, 2000, 14000) > 100 * sew_series_cost(problem, 200, 1000),
          "cost");
    sew_problem_free(problem);
    acb_clear(c);
}

TEST_MAIN("series", TEST(independent_values_are_met), TEST(every_function_sums_to_its_value),
          TEST(equations_hold_at_their_singular_points), TEST(identities_hold),
          TEST(deep_cancellation_is_not_taken_for_zero), TEST(zeros_are_exact_or_tiny),
          TEST(exact_coefficients_lie_in_their_balls), TEST(limits_are_kept))
