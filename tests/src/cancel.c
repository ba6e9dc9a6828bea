/* Branch points that cancel, in both paths: each formula against a twin that has none. */
#include <stdio.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "tests/support/truth.h"

typedef struct {
    const char *formula, *twin;
    const char *at; /* the branch point */
} pair;

/* Their principal values are holomorphic at the branch point itself. */
static const pair EVERYWHERE[] = {
    {"exp(sqrt(z))+exp(-sqrt(z))", "2*cosh(sqrt(z))", "0"},
    {"1/(1+sqrt(z))+1/(1-sqrt(z))", "2/(1-z)", "0"},
    {"log((1+sqrt(z))/(1-sqrt(z)))/sqrt(z)", "2*hyp2f1(1/2,1,3/2,z)", "0"},
    {"(z+sqrt(z^2-1))^50+(z-sqrt(z^2-1))^50", "2*cos(50*acos(z))", "1"},
    {"sqrt(z)*sqrt(z+z^2)", "z*sqrt(1+z)", "0"},
    {"log(z)-log(2*z)+exp(z)", "exp(z)-log(2)", "0"},
    {"log(z*exp(z)+2*z)-log(z)", "log(exp(z)+2)", "0"},
    {"log1p(1/z)+log(z)", "log1p(z)", "0"},
    {"sqrt(1/z)*sin(sqrt(z))", "sinc(sqrt(z))", "0"},
    {"acos(z)^2", "4*asin(sqrt((1-z)/2))^2", "1"},
    {"acosh(z)^2", "-4*asin(sqrt((1-z)/2))^2", "1"},
    {"log(z+sqrt(z^2-1))^2", "-4*asin(sqrt((1-z)/2))^2", "1"},
    {"(asin(z)+pi/2)^2", "4*asin(sqrt((1+z)/2))^2", "-1"},
    {"(asinh(z)-i*pi/2)^2", "-4*asin(sqrt((1+i*z)/2))^2", "i"},
    {"atanh(z)+log(1-z)/2", "log1p(z)/2", "1"},
    {"acoth(z)+log(z-1)/2", "log1p(z)/2", "1"},
    {"atan(z)+i/2*log(1+i*z)", "i/2*log(1-i*z)", "i"},
    {"acot(z)-i/2*log(-1-i*z)", "-i/2*log(1-i*z)", "i"},
    {"acot(1/sqrt(z))/sqrt(z)", "hyp2f1(1/2,1,3/2,-z)", "0"},
    {"atanh(5+sqrt(z))+atanh(5-sqrt(z))", "log((36-z)/(16-z))/2-pi*i", "0"},
    {"tanh(log(z))*exp(z)", "(z^2-1)/(z^2+1)*exp(z)", "0"},
    {"z*sin(i*log(z*exp(z)))", "i/2*(z^2*exp(z)-exp(-z))", "0"},
    {"expm1(lgamma(z))*z", "gamma(1+z)-z", "0"},
    {"tan(atan(z))*exp(z)", "z*exp(z)", "i"},
    {"acot(1/z)+exp(z)", "atan(z)+exp(z)", "0"},
    {"acoth(1/z)+exp(z)", "atanh(z)+exp(z)", "0"},
    {"asech(z)+log(z)+1/(1-z)", "log(1+sqrt(1-z^2))+1/(1-z)", "0"},
    {"lgamma(z)+log(z)", "lgamma(1+z)", "0"},
    {"bessel_j(1/2,z)/sqrt(z)*exp(z)", "sqrt(2/pi)*sinc(z)*exp(z)", "0"},
    {"bessel_i(1/3,z)/z^(1/3)*exp(z)", "hyp1f1(5/6,5/3,2*z)/2^(1/3)/gamma(4/3)", "0"},
    {"bessel_j(1/2,sqrt(z))/z^(1/4)", "sqrt(2/pi)*sinc(sqrt(z))", "0"},
    {"bessel_i(0.37,z)*(z/2)^-0.37*exp(z)", "hyp1f1(0.87,1.74,2*z)/gamma(1.37)", "0"},
    {"bessel_i(pi,2*z)*z^(1-pi)*exp(2*z)", "z*hyp1f1(pi+1/2,2*pi+1,4*z)/gamma(1+pi)", "0"},

    {"((z+z^2)^i-z^i)^2/z^(2+2*i)", "((1+z)^i-1)^2/z^2", "0"},
    {"sqrt(z)*bessel_k(1/2,z)", "sqrt(pi/2)*exp(-z)", "0"},
    {"sqrt(z)*bessel_y(1/2,z)*exp(z)", "-sqrt(2/pi)*cos(z)*exp(z)", "0"},
};

/* Their principal values jump there, but the germ from the right goes on through it. */
static const pair FROM_THE_RIGHT[] = {
    {"sqrt(1-cos(z))", "sqrt(2)*sin(z/2)", "0"},
    {"sqrt(1-cos(3+z))", "sqrt(2)*sin((3+z)/2)", "-3"},
    {"sqrt(1+cos(exp(z)))", "-sqrt(2)*cos(exp(z)/2)", "log(pi)"},
    {"sqrt(z^2)+exp(z)", "z+exp(z)", "0"},
    {"(z^3)^(1/3)*exp(z)", "z*exp(z)", "0"},
    {"log(z^2)-2*log(z)+sin(z)", "sin(z)", "0"},
    {"atan(1/z)", "pi/2-atan(z)", "0"},
    {"acsch(z)+log(z)", "log(1+sqrt(1+z^2))", "0"},
    {"acos(1/z)+i*log(z)", "i*log(1+sqrt(1-z^2))", "0"},
};

static sew_problem *problem_of(const char *formula, const char *at, const char *offset) {
    char point[64];
    snprintf(point, sizeof point, "%s+(%s)", at, offset);
    sew_problem *problem = NULL;
    sew_error error = {0};
    CHECK(sew_problem_from_formula(&problem, formula, point, NULL, 0, &error) == SEW_OK, "%s",
          error.message);
    return problem;
}

static void check_pair(const pair *p, const char *offset, long order) {
    sew_problem *problem = problem_of(p->formula, p->at, offset);
    sew_problem *twin = problem_of(p->twin, p->at, offset);
    sew_result result = {0};
    sew_error error = {0};
    sew_proof *proof = NULL;
    acb_t truth, own;
    acb_init(truth);
    acb_init(own);
    if (CHECK(true_derivative(truth, twin, order, &error) == SEW_OK &&
                  true_derivative(own, problem, order, &error) == SEW_OK &&
                  sew_derive(&result, problem, order, NULL, &error) == SEW_OK &&
                  sew_prove_contour(&proof, problem, &result.contour, NULL, &error) == SEW_OK,
              "%s at %s+%s: %s", p->formula, p->at, offset, error.message)) {
        accuracy found = accuracy_of(&result, truth);
        CHECK(acb_overlaps(own, truth) && acb_rel_accuracy_bits(own) > 60,
              "the series of %s at %s+%s", p->formula, p->at, offset);
        CHECK(!found.refuted && found.digits >= 13, "%s at %s+%s: %.1f digits", p->formula, p->at,
              offset, found.digits);
    }
    acb_clear(truth);
    acb_clear(own);
    sew_proof_free(proof);
    sew_result_clear(&result);
    sew_problem_free(twin);
    sew_problem_free(problem);
}

static void it_costs_nothing_at_the_point(void) {
    for (size_t k = 0; k < SEW_COUNT_OF(EVERYWHERE); k++) {
        check_pair(&EVERYWHERE[k], "0", 1);
        check_pair(&EVERYWHERE[k], "0", 41);
    }
}

static void it_costs_nothing_from_near_or_far(void) {
    for (size_t k = 0; k < SEW_COUNT_OF(EVERYWHERE); k++) {
        check_pair(&EVERYWHERE[k], k % 2 ? "1e-11*(1+i)" : "-0.2-0.1i", 41);
    }
    for (size_t k = 0; k < SEW_COUNT_OF(FROM_THE_RIGHT); k++) {
        check_pair(&FROM_THE_RIGHT[k], "0.3+0.1i", 61);
    }
}

/* These have no twin. The value at the point is known in closed form, and the
 * higher terms are held against the pipeline, which shares no expansion with the series. */
static void logarithmic_solutions_have_their_series(void) {
    static const pair limits[] = {
        {"ei(z)-log(z)", "-digamma(1)", "0"},
        {"(ei(z)-log(z)+digamma(1))/z", "1", "0"},
        {"1/(ei(z)-log(z))", "-1/digamma(1)", "0"},
        {"ci(z)-log(z)", "-digamma(1)", "0"},
        {"bessel_k(0,z)+log(z)*bessel_i(0,z)", "log(2)+digamma(1)", "0"},
        {"z^3*(bessel_k(3,z)-log(z)*bessel_i(3,z))", "8", "0"},
        {"z*(bessel_y(1,z)-2/pi*log(z)*bessel_j(1,z))", "-2/pi", "0"},
        {"z*(bessel_y(-1,z)+2/pi*log(z)*bessel_j(1,z))", "2/pi", "0"},
        {"polylog(2,z)+log(z)*log(1-z)", "pi^2/6", "1"},
        {"polylog(3,z)+log(z)^2*log(1-z)/2", "zeta(3)", "1"},
    };
    acb_t value, wanted;
    acb_init(value);
    acb_init(wanted);
    for (size_t k = 0; k < SEW_COUNT_OF(limits); k++) {
        sew_problem *problem = problem_of(limits[k].formula, limits[k].at, "0");
        true_constant(wanted, limits[k].twin);
        CHECK(true_derivative(value, problem, 0, NULL) == SEW_OK && acb_overlaps(value, wanted) &&
                  acb_rel_accuracy_bits(wanted) > 60,
              "the value of %s", limits[k].formula);
        sew_result result = {0};
        if (CHECK(true_derivative(value, problem, 24, NULL) == SEW_OK &&
                      sew_derive(&result, problem, 24, NULL, NULL) == SEW_OK,
                  "%s", limits[k].formula)) {
            accuracy found = accuracy_of(&result, value);
            CHECK(!found.refuted && found.digits >= 13, "%s: %.1f digits", limits[k].formula,
                  found.digits);
        }
        sew_result_clear(&result);
        sew_problem_free(problem);
    }
    acb_clear(value);
    acb_clear(wanted);
}

/* From 1/2, the circle of radius 3/4 encloses 0. */
static void what_nearly_cancels_is_never_enclosed(void) {
    static const char *const formulas[] = {
        "ei(z)-(1+10^-60)*log(z)",
        "exp(z)+z^20*sqrt(z)*atan(1/sqrt(z))",
        "exp(z)+z^20*sqrt(z)*asinh(1/sqrt(z))",
        "exp(sqrt(z))+exp(-sqrt(z))+z^200*sqrt(z)/10^80",
        "bessel_j(1/2,z)/z^(1/2+10^-50)",
        "bessel_k(0,z)+log(z)*bessel_j(0,z/10^30)*bessel_i(0,z)",
        "(sqrt(z^2)+z/10^40)/z^2*z/(sqrt(z^2)/z-1+z)",
        "exp(z)+(log(z^2)-2*log(-z+i/10^30*z))/z/10^60",
        "exp(z)+(atan(1/z)+pi/2)/z/10^60",
    };
    const sew_contour circle = {.radius = 0.75};
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        sew_problem *problem = problem_of(formulas[k], "1/2", "0");
        sew_result result = {0};
        sew_proof *proof = NULL;
        CHECK(sew_integrate(&result, problem, &circle, 5, NULL, NULL) == SEW_BAD_INPUT &&
                  sew_prove_contour(&proof, problem, &circle, NULL, NULL) != SEW_OK,
              "%s", formulas[k]);
        sew_proof_free(proof);
        sew_result_clear(&result);
        sew_problem_free(problem);
    }
}

/* Behind the pole at 1/2 no ray from the point arrives, so hits are counted along the contour. */
static void a_contour_may_stray_round_it(void) {
    sew_complex corners[] = {{0.3, -0.1},  {1, -0.1},    {1, 0.3}, {0.8, 0.3}, {0.8, 0.05},
                             {0.7, -0.05}, {0.3, -0.05}, {0.3, 1}, {-1, 1},    {-1, -1}};
    sew_loop loop = {corners, SEW_COUNT_OF(corners)};
    const sew_contour hook = {.loops = &loop, .loop_count = 1};
    sew_problem *problem = problem_of("(ei(z)-log(z))/(1-2*z)", "0", "0");
    sew_result result = {0};
    sew_error error = {0};
    acb_t truth;
    acb_init(truth);
    if (CHECK(sew_integrate(&result, problem, &hook, 6, NULL, &error) == SEW_OK &&
                  true_derivative(truth, problem, 6, &error) == SEW_OK,
              "%s", error.message)) {
        accuracy found = accuracy_of(&result, truth);
        CHECK(!found.refuted && found.digits >= 11, "%.1f digits", found.digits);
    }
    sew_result_clear(&result);
    sew_problem_free(problem);
    problem = problem_of("(1/(2+sqrt(z))+1/(2-sqrt(z)))/(1-2*z)", "0", "0");
    CHECK(sew_integrate(&result, problem, &hook, 6, NULL, &error) == SEW_UNDECIDED, "%s",
          error.message);
    sew_result_clear(&result);
    sew_problem_free(problem);
    acb_clear(truth);
}

TEST_MAIN("cancelling branch points", TEST(it_costs_nothing_at_the_point),
          TEST(it_costs_nothing_from_near_or_far), TEST(logarithmic_solutions_have_their_series),
          TEST(what_nearly_cancels_is_never_enclosed), TEST(a_contour_may_stray_round_it))
