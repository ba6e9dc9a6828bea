#include <math.h>
#include <string.h>

#include "reference/ball/walker.h"
#include "reference/cauchy/gauss.h"
#include "sew/series.h"
#include "src/base/array.h"
#include "src/formula/catalogue.h"
#include "tests/reference/contours.h"

static bool by_cauchy(acb_t value, const sew_problem *problem, const sew_contour *contour,
                      long order, slong bits, const char *name) {
    sew_proof *proof = NULL;
    sew_error error;
    sew_status status = sew_prove_contour(&proof, problem, contour, NULL, &error);
    if (status == SEW_OK) {
        status = sew_cauchy_coefficient(value, proof, order, NULL, &error, bits);
    }
    sew_proof_free(proof);
    return CHECK(status == SEW_OK, "%s: %s", name, error.message);
}

static void compare(const char *formula, const char *at, const sew_contour *contour, long order,
                    slong bits) {
    sew_problem *problem = problem_from(formula, at);
    acb_t integral, series;
    acb_init(integral);
    acb_init(series);
    sew_error error = {.message = ""};
    if (by_cauchy(integral, problem, contour, order, bits, formula)) {
        sew_status status =
            sew_series_coefficient(series, problem, order, NULL, NULL, &error, bits);
        CHECK(status == SEW_OK && acb_overlaps(integral, series) &&
                  acb_rel_accuracy_bits(integral) >= bits && acb_rel_accuracy_bits(series) >= bits,
              "%s at %s, n = %ld: %ld and %ld bits. %s", formula, at, order,
              (long)acb_rel_accuracy_bits(integral), (long)acb_rel_accuracy_bits(series),
              error.message);
    }
    acb_clear(integral);
    acb_clear(series);
    sew_problem_free(problem);
}

/* The points lie on cuts, beside them and away from them, and the contours cross the cuts. */
static void the_integral_agrees_with_the_series_on_the_whole_catalogue(void) {
    static const char *const points[] = {"-5/2",  "5/2",         "-5/2-i/100", "5/2+i/100",
                                         "5*i/2", "1/100-5*i/2", "2/3+3*i/4"};
    static const char *const parameters[][3] = {{"", "", ""},
                                                {"2,", "1/3,", "1/2+i,"},
                                                {"1,3,", "1/3,5/2,", "i,2,"},
                                                {"1/3,2/3,1,", "1/2,1/5,9/4,", "1,1,2,"}};
    for (int function = 0; function < SEW_FUNCTION_COUNT; function++) {
        const sew_function_info *info = sew_function_lookup((sew_function)function);
        bool slow = function == SEW_POLYLOG || function == SEW_HYP2F1;
        long count = info->sheets == SEW_SINGLE_VALUED || slow ? 2 : (long)SEW_COUNT_OF(points);
        for (long k = 0; k < test_repeats(count); k++) {
            char formula[64];
            snprintf(formula, sizeof formula, "%s(%sz)", info->name,
                     parameters[info->parameter_count][random_below(3)]);
            test_contour made;
            const char *shape = random_below(2) ? "0.1" : "0.1 0.05 -0.1 0.08 0 -0.1";
            compare(formula, points[(size_t)k % SEW_COUNT_OF(points)], contour_from(&made, shape),
                    1 + random_below(4), 40);
        }
    }
}

static void hard_contours_give_the_right_coefficient(void) {
    static const struct {
        const char *formula, *at, *contour;
        long order;
        slong bits;
    } cases[] = {
        {"(1-z)^(11/2)", "0", "9 1e-12 0 9 -9 0 0 -9 9 -1e-12 0.999999999 -1e-12 0.999999999 1e-12",
         300, 100},
        {"log(1+z)", "0", "1e100 0 -1e100 1e100 -0.99 0 -1e100 -1e100", 20, 64},
        {"log(z)", "-1+0.1i", "0.95", 50, 64},
        {"bessel_j(1/3,z)*ellipe(1-z)", "-2", "1.99 1e-7 3 1e-7 0 3 -3 0 0 -3 3 -1e-7 1.99 -1e-7",
         30, 40},
        {"sqrt(z)", "-3", "2 2 -2 2 -2 -2 2 -2", 5, 64},
        {"1/(1-z)", "0", "9 9 -9 9 -9 -9 9 -9;0.99 0 1 0.01 1.01 0 1 -0.01", 100, 64},
        {"1/(z-2-i)", "0", "-1 -1 1 -1 4 1 4 -1 1 1 -1 1", 3, 64},
        {"1/(1-z)", "0", "0.5 0 0.9 0 0.5 0 0 0.5 0 0.5 -0.5 0 0 -0.5", 3, 64},
        {"exp(z)", "0", "1", 60, 64},
        {"exp(z)", "0", "7", 7, 1000},
        {"exp(1000000*z)", "1/3", "2e-5", 20, 64},
        {"z/(exp(z)-1)", "0", "1e-40", 0, 64},
        {"(exp(z)-1-z)/z^2", "1e-30", "1e-31", 1, 64},
        {"zeta(z)-1/(z-1)", "1", "6", 20, 64},
        {"1/(1-3*z+3*z^2-z^3)", "0", "0.99", 300, 64},
        {"1/gamma(z)+z/exp(z^2)", "0", "5", 50, 64},
        {"sin(sqrt(z))/sqrt(z)", "1", "400", 10, 64},
        {"airy_ai(z)*bessel_j(3,z)", "0", "40", 300, 64},
        {"(1+z)^4000", "0", "0.5", 1333, 64},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        test_contour made;
        compare(cases[k].formula, cases[k].at, contour_from(&made, cases[k].contour),
                cases[k].order, cases[k].bits);
    }
}

static void a_zero_is_a_small_ball(void) {
    const char *formulas[] = {"sin(z)", "sin(z)^2+cos(z)^2-1", "0*z"};
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        sew_problem *problem = problem_from(formulas[k], "0");
        by_cauchy(value, problem, &(sew_contour){.radius = 2}, 2, 64, formulas[k]);
        acb_get_mag(size, value);
        CHECK(acb_contains_zero(value) && mag_cmp_2exp_si(size, -500) < 0, "%s", formulas[k]);
        sew_problem_free(problem);
    }
    acb_clear(value);
    mag_clear(size);
}

static bool holds_decimal(const acb_t value, const char *text) {
    arb_t known;
    arb_init(known);
    arb_set_str(known, text, 128);
    bool holds = arb_overlaps(known, acb_realref(value)) && arb_contains_zero(acb_imagref(value)) &&
                 acb_rel_accuracy_bits(value) >= 64;
    arb_clear(known);
    return holds;
}

static void the_cheaper_method_is_chosen(void) {
    static const struct {
        const char *formula;
        long order;
        sew_method asked, used;
        const char *value;
    } cases[] = {
        {"rgamma(z)", 2006, SEW_METHOD_AUTO, SEW_METHOD_CAUCHY,
         "-2.7960654665698774842e-4272 +/- 1e-4291"},
        {"exp(z)", 300, SEW_METHOD_AUTO, SEW_METHOD_SERIES,
         "3.2673597611053264236e-615 +/- 1e-634"},
        {"exp(z)", 300, SEW_METHOD_CAUCHY, SEW_METHOD_CAUCHY,
         "3.2673597611053264236e-615 +/- 1e-634"},
        {"(1-z)^(11/2)", 10, SEW_METHOD_SERIES, SEW_METHOD_SERIES, "2.93731689453125e-4"},
        {"(1-z)^(11/2)", 10, SEW_METHOD_CAUCHY, SEW_METHOD_CAUCHY, "2.93731689453125e-4"},
    };
    acb_t value;
    acb_init(value);
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_problem *problem = problem_from(cases[k].formula, "0");
        sew_method method = cases[k].asked;
        CHECK(sew_certify(value, &method, problem, NULL, cases[k].order, NULL, NULL, 64) ==
                      SEW_OK &&
                  method == cases[k].used && holds_decimal(value, cases[k].value),
              "case %zu, method %d", k, method);
        sew_problem_free(problem);
    }
    acb_clear(value);
}

static bool count_down(const char *step, double done, void *data) {
    (void)step;
    (void)done;
    return --*(long *)data > 0;
}

static void refusals_and_limits_come_through(void) {
    acb_t value;
    acb_init(value);
    sew_error error;
    sew_problem *problem = problem_from("sqrt(z)", "0");
    for (sew_method asked = SEW_METHOD_AUTO; asked <= SEW_METHOD_CAUCHY; asked++) {
        sew_method method = asked;
        CHECK(sew_certify(value, &method, problem, NULL, 3, NULL, &error, 64) ==
                  SEW_NOT_HOLOMORPHIC,
              "method %d", asked);
        CHECK(sew_certify(value, &method, problem, NULL, -1, NULL, &error, 64) == SEW_BAD_INPUT,
              "method %d", asked);
    }
    sew_problem_free(problem);
    problem = problem_from("sqrt(z+3)*sin(z-1)/(z-1)", "0");
    sew_status status = SEW_UNDECIDED;
    for (long allowed = 1; status == SEW_UNDECIDED; allowed += 1 + allowed / 3) {
        long left = allowed;
        sew_limits limits = {.progress = count_down, .progress_data = &left};
        sew_proof *proof = NULL;
        status = sew_prove_contour(&proof, problem, &(sew_contour){.radius = 2}, &limits, &error);
        if (status == SEW_OK) {
            status = sew_cauchy_coefficient(value, proof, 5, &limits, &error, 64);
        }
        CHECK(status == SEW_OK ? allowed > 1 : strcmp(error.kind, "cancelled") == 0, "%ld: %s",
              allowed, error.message);
        sew_proof_free(proof);
    }
    sew_problem_free(problem);
    acb_clear(value);
}

/* The integral of 1 / (2 - x) is log 3; on the ellipse with rho = 3 it is at most 3. */
static void the_rules_keep_their_error_bound(void) {
    sew_gauss_cache cache = {0};
    arb_t sum, term;
    mag_t error;
    arb_init(sum);
    arb_init(term);
    mag_init(error);
    for (slong degree = 2; degree < 40; degree += 5) {
        const sew_gauss_rule *rule = sew_gauss_rule_get(&cache, degree, 256);
        arb_log_ui(sum, 3, 256);
        for (slong k = 0; k < rule->degree; k++) {
            (k % 2 ? arb_neg : arb_set)(term, rule->nodes + k / 2);
            arb_sub_ui(term, term, 2, 256);
            arb_div(term, rule->weights + k / 2, term, 256);
            arb_add(sum, sum, term, 256);
        }
        bool inexact = !arb_contains_zero(sum);
        mag_set_ui(error, 3);
        sew_gauss_error(error, rule->degree, 3, error);
        arb_add_error_mag(sum, error);
        CHECK(rule->degree >= degree && inexact && arb_contains_zero(sum), "%ld", (long)degree);
    }
    sew_gauss_cache_clear(&cache);
    arb_clear(sum);
    arb_clear(term);
    mag_clear(error);
}

/* Three times round 0, log z has gained 6 pi i. */
static void tracks_continue_through_many_sheets(void) {
    sew_problem *problem = problem_from("log(z)", "1");
    sew_ball_evaluator *evaluator = NULL;
    sew_germ germ;
    sew_ball_evaluator_new(&evaluator, problem, NULL);
    sew_germ_init(&germ, evaluator, 0.5, NULL, NULL);
    sew_sheet sheet;
    sew_track track = {0};
    sew_walker walker;
    sew_walker_init(&walker, evaluator, NULL, NULL);
    sew_track_reach(walker.sheets, evaluator, &germ, (sew_complex){2, 0}, NULL, NULL);
    for (int turn = 0; turn < 3; turn++) {
        sew_track_clear(&track);
        track.path = (sew_path){.radius = 2};
        sew_walker_follow(&track, &walker, &track.path, 0, NULL);
    }
    sew_walker_clear(&walker);
    acb_t t, value;
    acb_init(t);
    acb_init(value);
    acb_one(t);
    CHECK(sew_track_evaluate(value, evaluator, &track, t, 64), "no value");
    sew_complex end = sew_nearest_complex(value);
    CHECK(fabs(end.re - log(3)) + fabs(end.im - 6 * M_PI) < 1e-14, "%g%+gi", end.re, end.im);
    sew_error error;
    CHECK(sew_track_reach(&sheet, evaluator, &germ, (sew_complex){-3, 0}, NULL, &error) ==
                  SEW_UNDECIDED &&
              strcmp(error.kind, "obstacle") == 0,
          "went through the branch point");
    acb_clear(t);
    acb_clear(value);
    sew_track_clear(&track);
    sew_germ_clear(&germ);
    sew_ball_evaluator_free(evaluator);
    sew_problem_free(problem);
}

TEST_MAIN("cauchy", TEST(the_integral_agrees_with_the_series_on_the_whole_catalogue),
          TEST(hard_contours_give_the_right_coefficient), TEST(a_zero_is_a_small_ball),
          TEST(the_cheaper_method_is_chosen), TEST(refusals_and_limits_come_through),
          TEST(the_rules_keep_their_error_bound), TEST(tracks_continue_through_many_sheets))
