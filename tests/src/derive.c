/* The default pipeline, from a formula to a derivative. */
#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "tests/support/truth.h"

#define COMPOSITE "exp(1/(1+8*z)^(1/5))*(1-z)^(11/2)*bessel_j(0,z)"

typedef struct {
    const char *formula, *at;
    long order;
    const char *value; /* a constant formula; NULL: ask the series */
    double digits, kappa;
} example;

static void check_example(const example *e, const sew_options *options) {
    sew_problem *problem = NULL;
    sew_result result = {0};
    sew_error error = {0};
    acb_t truth;
    acb_init(truth);
    if (CHECK(sew_problem_from_formula(&problem, e->formula, e->at, NULL, 0, &error) == SEW_OK &&
                  sew_derive(&result, problem, e->order, options, &error) == SEW_OK,
              "%s at %s: %s", e->formula, e->at, error.message)) {
        if (e->value) {
            true_constant(truth, e->value);
        } else if (true_derivative(truth, problem, e->order, NULL) != SEW_OK) {
            acb_indeterminate(truth);
        }
        accuracy found = accuracy_of(&result, truth);
        double kappa = sew_scaled_value(result.kappa).re;
        CHECK(!found.refuted && (e->digits == 0 || found.digits >= e->digits) && kappa <= e->kappa,
              "%s at %s, order %ld: %.1f digits, estimate 1e%.1f times the error, kappa %g",
              e->formula, e->at, e->order, found.digits, found.log_slack, kappa);
        CHECK(result.hardware, "%s left hardware arithmetic", e->formula);
    }
    acb_clear(truth);
    sew_result_clear(&result);
    sew_problem_free(problem);
}

#define CHECK_EXAMPLES(options, ...)                                                               \
    static const example examples[] = {__VA_ARGS__};                                               \
    for (size_t k = 0; k < SEW_COUNT_OF(examples); k++) {                                          \
        check_example(&examples[k], options);                                                      \
    }

static const example PAPER[] = {
    {"exp(z)", "0", 300, "1", 14, 1.15},
    {"airy_ai(z)", "0", 300, "2.95537707499209819572978261072e203", 14, 1.35},
    {"rgamma(z)", "0", 300, "8.88188643625972999184273896614e183", 14, 1.75},
    {"rgamma(z)", "0", 2006, "-5.99698577479617738925796124593e1483", 10, 7.85e4},
    {"(1-z)^(11/2)", "0", 10, "1065.8935546875", 14, 1.45},
    {COMPOSITE, "1/sqrt(2)", 100, "3.67067157928384504073272932462e197", 13, 725}};

static void every_walk_matches_the_paper(void) {
    const sew_options knobs[] = {{0},
                                 {.on_grid = true},
                                 {.on_grid = true, .walk = SEW_WALK_HEURISTIC},
                                 {.on_grid = true, .levels = 2}};
    for (size_t j = 0; j < SEW_COUNT_OF(knobs); j++) {
        for (size_t k = 0; k < SEW_COUNT_OF(PAPER); k++) {
            check_example(&PAPER[k], &knobs[j]);
        }
    }
}

static double kappa_of(const example *e, sew_options options) {
    sew_problem *problem = NULL;
    sew_result result = {0};
    sew_problem_from_formula(&problem, e->formula, e->at, NULL, 0, NULL);
    bool derived = problem && sew_derive(&result, problem, e->order, &options, NULL) == SEW_OK;
    double kappa = derived ? sew_scaled_value(result.kappa).re : NAN;
    sew_result_clear(&result);
    sew_problem_free(problem);
    return kappa;
}

static void the_default_is_never_worse_than_the_best_circle(void) {
    static const double circles[] = {1.000, 1.155, 1.613, 4.706e4, 5.01e4, 1.817e12};
    for (size_t k = 0; k < SEW_COUNT_OF(PAPER); k++) {
        double circle = kappa_of(&PAPER[k], (sew_options){.shape = SEW_SHAPE_BEST_CIRCLE});
        double chosen = kappa_of(&PAPER[k], (sew_options){0});
        CHECK(fabs(circle / circles[k] - 1) < 0.03 && chosen <= circle, "%s: circle %g, default %g",
              PAPER[k].formula, circle, chosen);
    }
}

static void diagonals_and_levels_lower_kappa(void) {
    double axes = kappa_of(&PAPER[1], (sew_options){.on_grid = true, .no_diagonals = true});
    double plain = kappa_of(&PAPER[4], (sew_options){.on_grid = true, .side = 16});
    double refined = kappa_of(&PAPER[4], (sew_options){.on_grid = true, .side = 16, .levels = 4});
    CHECK(fabs(axes - 1.686) < 0.02, "Airy without diagonals: %g", axes);
    CHECK(fabs(plain - 1.439) < 0.005 && refined < 1.25, "plain %g, refined %g", plain, refined);
}

static void kappa_comes_near_1_at_any_order(void) {
    CHECK_EXAMPLES(NULL, {COMPOSITE, "1/sqrt(2)", 100, NULL, 15, 1.01},
                   {"exp(z)", "0", 1000000, "1", 15, 1.01},
                   {"(1-z)^(11/2)", "0", 1000000, "gamma(10^6-11/2)/gamma(-11/2)", 15, 1.01},
                   {"1/(1-z)", "0", 1000000, "gamma(10^6+1)", 15, 1.05},
                   {"1/(1-z)^7", "0", 10000, "gamma(10007)/720", 15, 1.05},
                   {"1/sqrt(1-z)", "0", 10000, "gamma(10000.5)/sqrt(pi)", 15, 1.05},
                   {"log(1+z)", "0", 10000, "-gamma(10000)", 14, 4},
                   {"(1-z)^(11/2)", "0", 48, NULL, 15, 1.01},
                   {"(1-z)^(101/2)", "0", 1000, NULL, 15, 1.01}, {"exp(z)", "0", 0, "1", 15, 1.01},
                   {"5", "0", 0, "5", 15, 1.01})
}

static void singularities_are_found_from_the_formula(void) {
    CHECK_EXAMPLES(
        NULL, {"1/(2-exp(z))", "0", 150, NULL, 15, 1.1},
        {"exp(z)+1/(10^6*(z-3-i/7))", "0", 40, NULL, 15, 1.1},
        {"exp(z)+10^-30/(z-2)", "0", 40, NULL, 0, INFINITY},
        {"1/(z^2-2.001z+1.001)", "0", 100, NULL, 15, 1.1},
        {"1/((1-z)*(1+0.001i-z))", "0", 100, NULL, 15, 1.1},
        {"1/(1-6z+15z^2-20z^3+15z^4-6z^5+z^6)", "0", 100, NULL, 15, 1.1},
        {"1/(1-z^16)", "0", 64, "gamma(65)", 14, 1.2}, {"tan(z)", "1+i", 3, NULL, 15, 1.1},
        {"log(cos(z))", "0", 50, NULL, 15, 2}, {"sqrt(1+exp(z))", "0", 30, NULL, 15, 2},
        {"sqrt(digamma(erf(1+i-10z)))", "0.4-0.7i", 23, NULL, 0, INFINITY},
        {"csc(erf(sinh(pi+z)))", "0.6", 28, NULL, 0, INFINITY},
        {"tan(1/(1-z))", "0", 20, NULL, 15, 1.1}, {"exp(z/(1-z))", "0", 100, NULL, 15, 1.1},
        {"digamma(z)", "-1048576*pi", 4, "-4964.14015725876973060700881687", 14, 1.5})
}

static void removable_points_cost_nothing(void) {
    CHECK_EXAMPLES(
        NULL, {"sin(z)/z", "0", 40, "1/41", 15, 1.1}, {"sin(z)/z", "1", 40, NULL, 15, 2},
        {"sin(z)/z", "1e-11", 4, NULL, 15, 1.1},
        {"sqrt(z^2)*sinc(sqrt(z))", "0.3i", 42, NULL, 14, 2},
        {"(lambertw(z)-lambertw(1))/(z-1)", "1-1e-13", 28, NULL, 14, 10},
        {"(ellipk(z)-ellipk(-0.7))/(z+0.7)", "-0.7-1e-13", 28, NULL, 14, 10},
        {"(ci(1.7-2*z/3)-log(pi*(1.7-2*z/3))+log(pi)+digamma(1))/(1.7-2*z/3)", "0", 81, NULL, 14,
         20},
        {"(exp(z)-1-z-z^2/2)/z^3", "1e-11", 5, NULL, 15, 1.1},
        {"1/(z^-2+z^-3)", "0", 10, "-gamma(11)", 15, 1.1}, {"log(sin(z)/z)", "0", 30, NULL, 14, 3},
        {"log(sin(z)/z)", "1/2", 30, NULL, 14, 3}, {"gamma(z)*sin(pi z)", "1/2", 40, NULL, 14, 4},
        {"zeta(z)-1/(z-1)", "1", 20, NULL, 14, 2}, {"cos(5*acos(z))", "1", 3, "840", 15, 1.1},
        {"cosh(-6*acosh(z))", "1", 2, "420", 15, 1.1},
        {"cos(1000*acos(z))", "-1", 1, "-10^6", 14, 1.1},
        {"exp(exp(log(z)))", "0", 30, "1", 15, 1.1},
        {"exp(z^(1/3)*z^(2/3))*z^(7/5)/z^(2/5)", "1", 0, "e", 15, 1.1},
        {"exp(z^(1/3)*z^(2/3))", "0", 30, "1", 15, 1.1},
        {"cos(sqrt(z))", "0", 12, "gamma(13)/gamma(25)", 15, 1.1},
        {"sin(sqrt(z))/sqrt(z)", "2", 30, NULL, 15, 1.1})
}

static void a_constant_in_disguise_hits_no_guard(void) {
    CHECK_EXAMPLES(NULL, {"z*asin((1-z)+z)", "2", 1, "pi/2", 15, 1.1},
                   {"z*hyp2f1(3,0,1/3,z/z)", "2", 1, "1", 15, 1.1},
                   {"exp(z)+log(z/z)+sqrt(hyp1f1(0,2,z)-1)", "1e-5", 4, "exp(1e-5)", 15, 1.1})
}

static void cuts_move_out_of_the_way(void) {
    CHECK_EXAMPLES(
        NULL, {"log(z)", "-1+0.1i", 50, "-gamma(50)/(-1+0.1i)^50", 14, 3},
        {"log(z)", "-1", 0, "pi*i", 15, 1.1}, {"log(z)", "exp(i*pi)", 0, "pi*i", 15, 1.1},
        {"sqrt(z)", "-4", 1, "-i/4", 15, 1.1}, {"asin(z)", "2", 20, NULL, 14, 20},
        {"atan(z)", "2i", 20, NULL, 14, 3}, {"1+i+sqrt(ci(z))", "30", 6, NULL, 13, 30},
        {"log(atanh(z)-acoth(10z)-5)", "pi/10", 3, NULL, 14, 20}, {"acot(z)", "2", 50, NULL, 14, 3},
        {"lambertw(z)", "-1", 20, NULL, 14, 5}, {"bessel_k(0,z)", "-2", 25, NULL, 14, 3})
}

static void any_scale_will_do(void) {
    CHECK_EXAMPLES(NULL, {"1/(1-10^20*z)", "0", 10, "gamma(11)*10^200", 15, 1.1},
                   {"1/(z-1-10^-20)", "1", 10, "-gamma(11)*10^220", 11, 1.1},
                   {"log(cos(z))*log(1-z)", "1+(1+i)*1e-16", 20, NULL, 14, 20},
                   {"exp(cos(0.3*(z-1e20)))", "1e20", 8, NULL, 10, 3},
                   {"hyp2f1(1/3,1/2,1/3,-exp(z))", "10^4", 3, "-exp(-5000)/8", 14, 1.2},
                   {"exp(z/10^9)", "0", 12, "10^-108", 15, 1.1},
                   {"exp(z)", "10^12", 3, "exp(10^12)", 15, 1.1},
                   {"sin(z)", "10^15", 4, "sin(10^15)", 14, 2})
}

static void no_peak_or_frequency_hides_from_the_quadrature(void) {
    CHECK_EXAMPLES(NULL, {"exp(z^50)", "0", 5000, "gamma(5001)/gamma(101)", 15, 1.1},
                   {"1+exp(z^50)", "0", 5000, "gamma(5001)/gamma(101)", 15, 1.1},
                   {"lambertw(z)", "0", 100, "-10^198", 14, 10},
                   {"tan(z)", "0", 101, NULL, 15, 1.1}, {"beta(1/3,z)", "30", 1, NULL, 14, 4})
}

static void a_zero_is_zero_with_a_bound(void) {
    static const char *const zeros[] = {"sin(z)", "z^3+2*z", "sin(z)^2+cos(z)^2", "7",
                                        "0",      "z-z",     "atan(z+(1-z))",     "1/(z-(0.3+z))"};
    for (size_t k = 0; k < SEW_COUNT_OF(zeros); k++) {
        sew_result result;
        sew_status status = sew_derive_formula(&result, zeros[k], NULL, 6, NULL);
        CHECK(status == SEW_OK && result.derivative.re == 0 && result.derivative.im == 0 &&
                  sew_scaled_log10(result.error_estimate) < -13 && isinf(result.kappa.re) &&
                  result.note_count == 1,
              "%s: status %d, value %g", zeros[k], status, result.derivative.re);
        sew_result_clear(&result);
    }
}

static void a_point_on_a_cut_gets_a_note(void) {
    sew_result result;
    sew_derive_formula(&result, "exp(z)*log(z)", "-1", 3, NULL);
    CHECK(result.note_count == 1 && strstr(result.notes[0], "cut of log(z)"), "%s",
          result.notes[0]);
    sew_result_clear(&result);
}

static void what_has_no_answer_is_refused(void) {
    static const struct {
        const char *formula, *at;
        long order;
        sew_status status;
    } refusals[] = {{"sqrt(z)", "0", 3, SEW_NOT_HOLOMORPHIC},
                    {"tan(z)", "pi/2", 2, SEW_NOT_HOLOMORPHIC},
                    {"(sin(z)+10^-40)/z", "0", 2, SEW_NOT_HOLOMORPHIC},
                    {"tan(z)", "1.5707963267948966192313216916397514420985", 2, SEW_UNDECIDED},
                    {"1/(1-10^120*z)", "0", 2, SEW_UNDECIDED},
                    {"cot(cospi(5+10*z))", "2.3+1.6i", 0, SEW_UNDECIDED},
                    {"exp(exp(z))", "100", 2, SEW_BAD_INPUT},
                    {"exp(-exp(z))", "100", 2, SEW_UNDECIDED},
                    {"z*exp(10^30)", "0", 1, SEW_BAD_INPUT},
                    {"exp(z)", "0", -1, SEW_BAD_INPUT},
                    {"exp(z)", "0", SEW_MAX_ORDER + 1, SEW_BAD_INPUT}};
    for (size_t k = 0; k < SEW_COUNT_OF(refusals); k++) {
        sew_result result;
        sew_error error = {0};
        sew_status status = sew_derive_formula(&result, refusals[k].formula, refusals[k].at,
                                               refusals[k].order, &error);
        CHECK(status == refusals[k].status && error.message[0], "%s at %s: status %d, %s",
              refusals[k].formula, refusals[k].at, status, error.message);
        sew_result_clear(&result);
    }
}

static void options_are_checked_and_limits_hold(void) {
    const struct {
        sew_options options;
        const char *kind;
    } refusals[] = {{{.grid = 50}, "limit"},
                    {{.side = -1}, "limit"},
                    {{.on_grid = true, .levels = SEW_MAX_LEVELS + 1}, "limit"},
                    {{.on_grid = true, .grid = 3, .side = 10}, "no-walk"},
                    {{.limits.deadline = 1e-9}, "time-limit"}};
    sew_problem *problem = NULL;
    sew_problem_from_formula(&problem, "1/(2-exp(z))", NULL, NULL, 0, NULL);
    for (size_t k = 0; problem && k < SEW_COUNT_OF(refusals); k++) {
        sew_result result;
        sew_error error = {.kind = ""};
        sew_derive(&result, problem, 5, &refusals[k].options, &error);
        CHECK(strcmp(error.kind, refusals[k].kind) == 0, "options %zu: %s", k, error.kind);
        sew_result_clear(&result);
    }
    sew_problem_free(problem);
}

static void too_few_nodes_still_give_an_honest_estimate(void) {
    for (long nodes = 4; nodes < 400; nodes += 1 + nodes / 2) {
        for (size_t k = 0; k < SEW_COUNT_OF(PAPER); k += 2) {
            example loose = {PAPER[k].formula, PAPER[k].at, PAPER[k].order,
                             PAPER[k].value,   0,           INFINITY};
            check_example(&loose, &(sew_options){.max_nodes = nodes, .on_grid = true, .grid = 21});
            check_example(&loose,
                          &(sew_options){.max_nodes = nodes, .shape = SEW_SHAPE_BEST_CIRCLE});
        }
    }
}

TEST_MAIN("derive", TEST(every_walk_matches_the_paper),
          TEST(the_default_is_never_worse_than_the_best_circle),
          TEST(diagonals_and_levels_lower_kappa), TEST(kappa_comes_near_1_at_any_order),
          TEST(singularities_are_found_from_the_formula), TEST(removable_points_cost_nothing),
          TEST(a_constant_in_disguise_hits_no_guard), TEST(cuts_move_out_of_the_way),
          TEST(any_scale_will_do), TEST(no_peak_or_frequency_hides_from_the_quadrature),
          TEST(a_zero_is_zero_with_a_bound), TEST(a_point_on_a_cut_gets_a_note),
          TEST(what_has_no_answer_is_refused), TEST(options_are_checked_and_limits_hold),
          TEST(too_few_nodes_still_give_an_honest_estimate))
