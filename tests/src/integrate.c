/* Contours and functions of the user's own. */
#include <complex.h>
#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "tests/support/truth.h"

#define POLYGON(...)                                                                               \
    (sew_contour) {                                                                                \
        .loops = &(sew_loop){(sew_complex[]){__VA_ARGS__},                                         \
                             sizeof(sew_complex[]){__VA_ARGS__} / sizeof(sew_complex)},            \
        .loop_count = 1                                                                            \
    }
#define SQUARE(r) POLYGON({r, r}, {-(r), r}, {-(r), -(r)}, {r, -(r)})
#define CIRCLE(r) ((sew_contour){.radius = (r)})
/* Round the point and over the top of 1, to end behind it and below the axis. */
#define HOOK                                                                                       \
    POLYGON({0.5, -0.5}, {0.5, 0.5}, {1.5, 0.5}, {1.5, -0.5}, {2, -0.5}, {2, 1}, {-0.5, 1},        \
            {-0.5, -0.5})

static sew_problem *formula_problem(const char *formula, const char *at) {
    sew_problem *problem = NULL;
    CHECK(sew_problem_from_formula(&problem, formula, at, NULL, 0, NULL) == SEW_OK, "%s", formula);
    return problem;
}

static void check_result(sew_result *result, const char *formula, const char *at, double digits) {
    sew_problem *problem = formula_problem(formula, at);
    acb_t truth;
    acb_init(truth);
    if (true_derivative(truth, problem, result->order, NULL) != SEW_OK) {
        acb_indeterminate(truth);
    }
    accuracy found = accuracy_of(result, truth);
    CHECK(!found.refuted && found.digits >= digits, "%s: %.1f digits, estimate 1e%.1f of the error",
          formula, found.digits, found.log_slack);
    acb_clear(truth);
    sew_problem_free(problem);
    sew_result_clear(result);
}

static void check_good(const char *formula, long order, sew_contour contour, double digits) {
    sew_problem *problem = formula_problem(formula, NULL);
    sew_result result;
    sew_error error = {0};
    if (CHECK(sew_integrate(&result, problem, &contour, order, NULL, &error) == SEW_OK, "%s: %s",
              formula, error.message)) {
        check_result(&result, formula, NULL, digits);
    }
    sew_problem_free(problem);
}

static void check_refused(sew_problem *problem, sew_contour contour, const char *words) {
    sew_result result;
    sew_error error = {0};
    sew_status status = sew_integrate(&result, problem, &contour, 4, NULL, &error);
    CHECK(status == SEW_BAD_INPUT && strstr(error.message, words), "wanted '%s', got %d: %s", words,
          status, error.message);
    sew_result_clear(&result);
    sew_problem_free(problem);
}

static void good_contours_give_the_derivative(void) {
    check_good("1/(1-z)", 9, SQUARE(0.5), 13);
    check_good("sin(z-1)/(z-1)", 4, CIRCLE(4), 14);
    check_good("1/(1-z)", 3, CIRCLE(0.9999), 9);
    check_good("z^3+z^67", 3, CIRCLE(1), 14);
    check_good("z^3+z^4099", 3, CIRCLE(1), 13);
    check_good("log(1-z)", 5, HOOK, 13);
    check_good("(1-z)^(101/2)", 1000,
               POLYGON({1 - 1e-9, 0}, {1, 1e-9}, {3, 1e-8}, {0, 3}, {-3, 0}, {0, -3}, {3, -1e-8},
                       {1, -1e-9}),
               14);
    check_good("sqrt(exp(1)-exp(z))*sin(z)/z", 5, HOOK, 12);
}

static void bad_contours_are_refused_with_the_place(void) {
    check_refused(formula_problem("1/(1-z)", NULL), SQUARE(2), "at 1+0i");
    check_refused(formula_problem("log(1-z)", NULL), SQUARE(2), "a branch point of log(1-z)");
    check_refused(formula_problem("exp(z)+1/(10^30*(z-1.5))", NULL), CIRCLE(2), "at 1.5+0i");
    check_refused(formula_problem("1/(1-z)", NULL), CIRCLE(1), "runs through");
    check_refused(formula_problem("1/((1-z)*(1.75-z))", NULL), HOOK, "encloses");
    check_refused(formula_problem("z", NULL), POLYGON({1, 1}, {1, -1}, {-1, 0}), "reverse");
    check_refused(formula_problem("z", NULL), POLYGON({1, 1}, {2, 1}, {2, 2}), "winds 0");
    check_refused(formula_problem("z", NULL), POLYGON({-1, 0}, {1, 0}, {0, 1}),
                  "through the point");
    check_refused(formula_problem("z", NULL), POLYGON({1, 0}, {NAN, 1}, {0, -1}), "vertex 2");
    check_refused(formula_problem("z", NULL), CIRCLE(0), "positive radius");
    check_refused(formula_problem("z", NULL), CIRCLE(1e200), "size");
}

static void a_polygon_loses_its_repeated_vertices(void) {
    static const sew_complex closed[] = {{1, 0}, {0, 1}, {0, 1}, {-1, -1}, {1, 0}};
    sew_contour contour;
    CHECK(sew_contour_from_polygon(&contour, closed, 5, NULL) == SEW_OK &&
              contour.loops->count == 3,
          "not a triangle");
    sew_contour_clear(&contour);
    CHECK(sew_contour_from_polygon(&contour, closed, 3, NULL) == SEW_BAD_INPUT,
          "two vertices pass");
}

static void a_plan_serves_other_orders(void) {
    static const char *const formula = "exp(z)+1/(10^6*(z-3))";
    sew_problem *problem = formula_problem(formula, NULL);
    sew_contour contour;
    CHECK(sew_plan(&contour, problem, 40, NULL, NULL) == SEW_OK && contour.loop_count == 2,
          "%zu loops", contour.loop_count);
    check_good(formula, 38, contour, 14);
    sew_contour_clear(&contour);
    sew_problem_free(problem);
}

static double complex logarithm_over_pole(double complex z, void *data) {
    (void)data;
    return clog(z) / (z - 2);
}

static sew_scaled scaled_exponential(sew_complex z, void *data) {
    (void)data;
    long double exponent = floorl(z.re / logl(2));
    long double complex mantissa = cexpl(z.re - exponent * logl(2) + I * z.im);
    return (sew_scaled){(double)creall(mantissa), (double)cimagl(mantissa), (int64_t)exponent};
}

static double complex noisy_exponential(double complex z, void *data) {
    (void)data;
    return cexp(z) * (1 + 1e-11 * sin(1e13 * creal(z) + 1e12 * cimag(z)));
}

static const sew_complex POLE[] = {{2, 0}};
static const sew_cut NEGATIVE_AXIS[] = {{{0, 0}, {-1, 0}, true}};
static const sew_callback LOGARITHM = {.value = logarithm_over_pole,
                                       .poles = POLE,
                                       .pole_count = 1,
                                       .cuts = NEGATIVE_AXIS,
                                       .cut_count = 1};

static sew_problem *callback_problem(sew_callback callback, const char *at) {
    sew_problem *problem = NULL;
    CHECK(sew_problem_from_callback(&problem, &callback, at, NULL) == SEW_OK, "at %s", at);
    return problem;
}

static void check_callback(sew_callback callback, const char *formula, const char *at, long order,
                           double digits) {
    sew_problem *problem = callback_problem(callback, at);
    sew_result result;
    sew_error error = {0};
    if (CHECK(sew_derive(&result, problem, order, NULL, &error) == SEW_OK, "%s", error.message)) {
        check_result(&result, formula, at, digits);
    }
    sew_problem_free(problem);
}

static void a_callback_works_as_well_as_a_formula(void) {
    check_callback(LOGARITHM, "log(z)/(z-2)", "1/3", 60, 14);
    check_callback(LOGARITHM, "log(z)/(z-2)", "3/2", 200, 14);
    check_callback(LOGARITHM, "log(z)/(z-2)", "-1+2i", 20, 12);
    check_callback((sew_callback){.scaled = scaled_exponential}, "exp(z)", "0", 2000, 14);
    check_callback((sew_callback){.scaled = scaled_exponential, .reach = 5}, "exp(z)", "1", 9, 13);
    check_callback((sew_callback){.value = noisy_exponential}, "exp(z)", "0", 20, 10);
}

static void what_a_callback_declares_is_respected(void) {
    static const char *const singular[] = {"2", "0", "-3"};
    for (size_t k = 0; k < SEW_COUNT_OF(singular); k++) {
        sew_problem *problem = callback_problem(LOGARITHM, singular[k]);
        sew_result result;
        CHECK(sew_derive(&result, problem, 1, NULL, NULL) == SEW_NOT_HOLOMORPHIC, "%s",
              singular[k]);
        sew_problem_free(problem);
    }
    check_refused(callback_problem(LOGARITHM, "3"), CIRCLE(1.5), "at 2+0i");

    check_refused(callback_problem(LOGARITHM, "-9+i"),
                  POLYGON({-1, 0.5}, {-1, -0.5}, {2, -0.5}, {2, -2}, {3, -2}, {3, 0.5}), "the cut");
    check_refused(callback_problem((sew_callback){.value = noisy_exponential, .reach = 1}, "0"),
                  CIRCLE(2), "reaches");
}

TEST_MAIN("integrate", TEST(good_contours_give_the_derivative),
          TEST(bad_contours_are_refused_with_the_place),
          TEST(a_polygon_loses_its_repeated_vertices), TEST(a_plan_serves_other_orders),
          TEST(a_callback_works_as_well_as_a_formula), TEST(what_a_callback_declares_is_respected))
