#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "verify/verdict/figure.h"

enum { BITS = 300, PASS = SEW_OK, FAIL = SEW_REFUTED, UNDECIDED = SEW_UNDECIDED, ERROR = 10 };

/* The verdict's status, or ERROR plus the status of a failure. `report` may be NULL. */
static int outcome(sew_report *report, const char *formula, sew_request request) {
    sew_problem *problem = NULL;
    sew_report scratch;
    sew_report *filled = report ? report : &scratch;
    CHECK(sew_problem_from_formula(&problem, formula, NULL, NULL, 0, NULL) == SEW_OK, "%s",
          formula);
    request.truth = request.problem ? problem : NULL;
    request.problem = request.problem ? request.problem : problem;
    sew_status status = sew_verify(filled, &request, NULL);
    int result = status == SEW_OK ? (int)sew_verdict_status(filled->verdict) : ERROR + (int)status;
    if (!report) {
        sew_report_clear(filled);
    }
    sew_problem_free(problem);
    return result;
}

static double number(const char *text) {
    return strtod(text, NULL);
}

static void figures_are_rounded_as_asked(void) {
    arf_t x;
    arb_t exact, printed, read;
    arf_init(x);
    arb_init(exact);
    arb_init(printed);
    arb_init(read);
    for (long k = 0; k < test_repeats(500); k++) {
        arf_set_d(x, k % 4 ? random_between(-1, 1) : pow(10, (double)random_below(40) - 20));
        arf_mul_2exp_si(x, x, k % 2 ? random_below(2000000) - 1000000 : 0);
        arb_set_arf(exact, x);
        long digits = 2 + random_below(30);
        bool up = random_below(2);
        char text[SEW_FIGURE_SIZE];
        sew_write_figure(text, sizeof text, printed, x, digits, up ? ARF_RND_CEIL : ARF_RND_FLOOR);
        sew_read_figure(read, text, BITS);
        CHECK(arb_overlaps(read, printed) && !(up ? arb_lt : arb_gt)(read, exact), "%s", text);
        arb_sub(read, read, exact, BITS);
        arb_div(read, read, exact, BITS);
        CHECK(fabs(arf_get_d(arb_midref(read), ARF_RND_NEAR)) < 1.01 * pow(10, 1 - (double)digits),
              "%s has not %ld digits", text, digits);
    }
    arb_set_str(exact, "12.34567 +/- 0.01", BITS);
    sew_bounds bounds = sew_figure_bounds(exact, 1, 5);
    CHECK(!strcmp(bounds.low, "12.335") && !strcmp(bounds.high, "12.356"), "%s", bounds.low);
    arb_indeterminate(exact);
    bounds = sew_figure_bounds(exact, 1, 5);
    CHECK(!strcmp(bounds.low, "1.0000") && !strcmp(bounds.high, "inf"), "%s", bounds.high);
    arf_clear(x);
    arb_clear(exact);
    arb_clear(printed);
    arb_clear(read);
}

static void the_printed_ball_holds_the_derivative(void) {
    sew_report report;
    if (!CHECK(outcome(&report, "sin(1+z)", (sew_request){.order = 40}) == PASS, "no pass")) {
        return;
    }
    arb_t ball, other;
    arb_init(ball);
    arb_init(other);
    sew_read_figure(ball, report.reference.re, BITS);
    sew_read_figure(other, report.reference.radius, BITS);
    arb_add_error(ball, other);
    arb_one(other);
    arb_sin(other, other, BITS);
    CHECK(arb_contains(ball, other) && arb_rel_accuracy_bits(ball) > 95, "%s", report.reference.re);
    arb_set_d(ball, sew_scaled_value(report.result.derivative).re);
    arb_sub(ball, ball, other, BITS);
    double error = fabs(arf_get_d(arb_midref(ball), ARF_RND_NEAR));
    CHECK(error <= number(report.true_error) && report.correct_digits <= -log10(error / sin(1)) &&
              report.correct_digits > 14,
          "%g digits, and the error %s for %g", report.correct_digits, report.true_error, error);
    arb_clear(ball);
    arb_clear(other);
    sew_report_clear(&report);
}

static void claims_are_three_valued(void) {
    static const struct {
        const char *formula;
        long order;
        sew_claims claims;
        int expected;
    } cases[] = {
        {"sin(1+z)", 8, {.min_digits = 13}, PASS},
        {"sin(1+z)", 8, {.min_digits = 25}, FAIL},
        {"sin(1+z)", 8, {.value = "0.841470984807896506652502321630298999622563060798"}, PASS},
        {"sin(1+z)", 8, {.value = "0.841470984807896506652502321630298999622563060796"}, FAIL},
        {"sin(1+z)", 8, {.value = "0.8414709", .value_digits = 6.5}, PASS},
        {"sin(1+z)", 8, {.value = "0.8414709", .value_digits = 7.5}, FAIL},
        {"1/(1-z)", 10, {.value = "3628800", .value_digits = 200}, PASS},
        {"1/(1-z)", 10, {.value = "3628801"}, FAIL},
        {"exp(i*z+1)", 1, {.value = "2.718i"}, PASS},
        {"exp(i*z+1)", 1, {.value = "0", .value_im = "2.718"}, PASS},
        {"exp(i*z+1)", 1, {.value = "2.718"}, FAIL},
        {"exp(z/3)", 2, {.value = "1/9"}, PASS},
        {"exp(z/3)", 2, {.value = "111111111111/1000000000000"}, FAIL},
        {"exp(z)", 5, {.value = "1.001"}, PASS},
        {"exp(z)", 5, {.value = "1.001", .value_digits = 3}, PASS},
        {"exp(z)", 5, {.value = "0"}, FAIL},
        {"exp(z)", 5, {.value = "one"}, ERROR + SEW_BAD_INPUT},
        {"exp(z)", 5, {.value = "1", .value_im = "2i"}, ERROR + SEW_BAD_INPUT},
        {"exp(z)", 5, {.min_digits = 1e9}, ERROR + SEW_BAD_INPUT},
        {"exp(z)", 5, {.max_kappa = "-2"}, ERROR + SEW_BAD_INPUT},
        {"exp(z)", 5, {.max_kappa = "0.99"}, FAIL},
        {"exp(z)", 5, {.expect = SEW_EXPECT_ZERO}, FAIL},
        {"exp(z)", 5, {.expect = SEW_EXPECT_REFUSAL}, FAIL},
        {"sin(z)", 6, {.expect = SEW_EXPECT_ZERO, .value = "0", .min_digits = 10}, PASS},
        {"sin(z)", 6, {.value = "0", .min_digits = 10}, PASS},
        {"sin(z)", 6, {.value = "1e-300", .value_digits = 1}, FAIL},
        {"sin(z)", 6, {.max_kappa = "1e30"}, FAIL},
        {"gamma(1/3)*gamma(2/3)*sqrt(3)-2*pi+z", 0, {.value = "0"}, PASS},
        {"gamma(1/4)^2/(4*sqrt(pi))-ellipk(1/2)+z", 0, {.expect = SEW_EXPECT_ZERO}, PASS},
        {"gamma(1/4)^2/(4*sqrt(pi))-ellipk(1/2)+z", 0, {.value = "0"}, UNDECIDED},
        {"1/(z-10^-400)", 1, {.value = "-1.000e800"}, PASS},
        {"1/(z-10^-400)", 1, {.value = "-1.002e800"}, FAIL},
        {"1/(z-10^-400)", 1, {.value = "-1.000e800", .min_digits = 3, .max_kappa = "2"}, UNDECIDED},
        {"1/(z-10^-400)", 1, {.expect = SEW_EXPECT_VALUE}, UNDECIDED},
        {"1/z", 2, {.expect = SEW_EXPECT_NOTHING}, ERROR + SEW_NOT_HOLOMORPHIC},
        {"1/z", 2, {.expect = SEW_EXPECT_VALUE}, FAIL},
        {"1/z", 2, {.expect = SEW_EXPECT_REFUSAL}, PASS},
        {"1/z", 2, {.expect = SEW_EXPECT_VALUE_OR_REFUSAL}, PASS},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        int got = outcome(NULL, cases[k].formula,
                          (sew_request){.order = cases[k].order, .claims = cases[k].claims});
        CHECK(got == cases[k].expected, "case %zu, %s: %d, not %d", k, cases[k].formula, got,
              cases[k].expected);
    }
}

/* On |z| = 2, kappa for exp at n = 5 is 5! I0(2) / 32 = 8.54844488376... */
static void kappa_is_narrowed_until_a_claim_is_decided(void) {
    static const struct {
        const char *claimed;
        int expected;
    } cases[] = {
        {"9", PASS}, {"8.548445", PASS}, {"8.548444", FAIL}, {"8.54844488376025", UNDECIDED}};
    sew_request request = {.order = 5, .contour = &(sew_contour){.radius = 2}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        request.claims.max_kappa = cases[k].claimed;
        CHECK(outcome(NULL, "exp(z)", request) == cases[k].expected, "%s", cases[k].claimed);
    }
    request.claims.max_kappa = NULL;
    for (long k = 0; k < test_repeats(10); k++) {
        request.kappa_width = pow(10, random_between(-11, 0));
        sew_report report;
        outcome(&report, "exp(z)", request);
        double low = number(report.kappa.low);
        double high = number(report.kappa.high);
        CHECK(low < 8.5484448837603 && high > 8.5484448837602 &&
                  high <= low * (1 + request.kappa_width) && report.predicted_lost_digits == 0.9,
              "[%s, %s] for the width %g", report.kappa.low, report.kappa.high,
              request.kappa_width);
        sew_report_clear(&report);
    }
}

static void edges_are_listed_with_their_shares(void) {
    sew_complex vertices[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    sew_contour square = {.loops = &(sew_loop){vertices, 4}, .loop_count = 1};
    sew_report report;
    outcome(&report, "z^0+0*z", (sew_request){.contour = &square, .edges = true});
    CHECK(report.edge_count == 4, "%zu edges", report.edge_count);
    for (size_t k = 0; k < report.edge_count; k++) {
        const sew_edge_report *edge = &report.edges[k];
        CHECK(
            number(edge->weight.low) <= 2 * asinh(1) && 2 * asinh(1) <= number(edge->weight.high) &&
                fabs(number(edge->trapezoid) - sqrt(2)) < 1e-4 && fabs(edge->share - 0.25) < 0.01,
            "[%s, %s], %s, %g", edge->weight.low, edge->weight.high, edge->trapezoid, edge->share);
    }
    sew_report_clear(&report);
}

static void the_gap_tells_a_good_contour_from_a_bad_one(void) {
    sew_request request = {
        .order = 10, .optimality = true, .options = {.grid = 21, .on_grid = true}};
    sew_report report;
    outcome(&report, "exp(z)", request);
    double gap = number(report.optimality.gap);
    CHECK(report.has_optimality && 1 <= gap && gap < 1.05, "the gap is %g", gap);
    sew_report_clear(&report);
    request.contour = &(sew_contour){.radius = 0.5};
    request.options.side = 16;
    outcome(&report, "(1-z)^(11/2)", request);
    double least = number(report.optimality.least_kappa);
    gap = number(report.optimality.gap);
    CHECK(1 <= least && gap > 1000 && fabs(gap * least / number(report.kappa.high) - 1) < 1e-3,
          "the gap is %g, and kappa at least %g", gap, least);
    sew_report_clear(&report);
}

static void a_replay_brings_both_budgets(void) {
    sew_request request = {
        .order = 30, .contour = &(sew_contour){.radius = 6}, .replay_bits = 200, .edges = true};
    sew_report report;
    if (!CHECK(outcome(&report, "exp(z)", request) == PASS && report.has_replay, "no replay")) {
        return;
    }
    const sew_replay_report *replay = &report.replay;
    CHECK(8 < replay->lost_digits && replay->lost_digits < 11.5 && strlen(replay->re) > 60 &&
              fabs(number(replay->re) - 1) < 1e-15,
          "%s, with %g digits lost", replay->re, replay->lost_digits);
    CHECK(fabs(report.budget.rounding.digits - report.correct_digits) < 0.2 &&
              replay->budget.truncation.digits > 49,
          "rounding leaves %g digits of %g", report.budget.rounding.digits, report.correct_digits);
    sew_report_clear(&report);
    request.replay_bits = 1;
    CHECK(outcome(NULL, "exp(z)", request) == ERROR + SEW_BAD_INPUT, "one bit was taken");
}

static double complex scaled_exp(double complex z, void *data) {
    return *(double *)data * cexp(z);
}

static int exp_in_balls(acb_ptr value, const acb_t z, void *data, slong order, slong precision) {
    (void)data;
    (void)order;
    acb_exp(value, z, precision);
    return 0;
}

static void a_callback_is_judged_against_its_truth(void) {
    double factor = 1;
    sew_problem *problem = NULL;
    sew_problem_from_callback(&problem, &(sew_callback){.value = scaled_exp, .data = &factor}, NULL,
                              NULL);
    sew_request request = {.problem = problem, .order = 6, .replay_bits = 64};
    sew_report report;
    CHECK(sew_verify(&report, &request, NULL) == SEW_UNDECIDED, "judged against nothing");
    CHECK(outcome(NULL, "exp(z)", request) == PASS, "a right callback failed");
    CHECK(outcome(NULL, "exp(z)+1/(z-1)", request) == FAIL, "a hidden pole passed");
    CHECK(outcome(NULL, "1/z", request) == FAIL, "a pole at the point passed");
    sew_problem_set_ball_callback(problem, exp_in_balls, NULL);
    factor = 1 + 1e-10;
    CHECK(sew_verify(&report, &request, NULL) == SEW_OK && report.verdict == SEW_VERDICT_FAIL &&
              fabs(report.budget.evaluation.digits - 10) < 0.2,
          "evaluation leaves %g digits", report.budget.evaluation.digits);
    sew_report_clear(&report);
    sew_problem_free(problem);
}

static bool count_down(const char *step, double done, void *data) {
    (void)step;
    (void)done;
    return --*(long *)data > 0;
}

static void a_cancelled_run_leaves_no_report(void) {
    long calls = 1L << 40;
    sew_request request = {.order = 6,
                           .claims = {.max_kappa = "100", .value = "-14.765625"},
                           .edges = true,
                           .optimality = true,
                           .replay_bits = 64,
                           .options = {.grid = 11, .limits = {0, 0, count_down, &calls}}};
    CHECK(outcome(NULL, "sqrt(1-z)", request) == PASS, "no pass");
    long all = (1L << 40) - calls;
    for (long k = 0; k < test_repeats(12); k++) {
        long allowed = 1 + random_below(all);
        calls = allowed;
        CHECK(outcome(NULL, "sqrt(1-z)", request) == ERROR + SEW_UNDECIDED, "after %ld of %ld",
              allowed, all);
    }
}

TEST_MAIN("verdict", TEST(figures_are_rounded_as_asked),
          TEST(the_printed_ball_holds_the_derivative), TEST(claims_are_three_valued),
          TEST(kappa_is_narrowed_until_a_claim_is_decided),
          TEST(edges_are_listed_with_their_shares),
          TEST(the_gap_tells_a_good_contour_from_a_bad_one), TEST(a_replay_brings_both_budgets),
          TEST(a_callback_is_judged_against_its_truth), TEST(a_cancelled_run_leaves_no_report))
