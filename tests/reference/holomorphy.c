#include <complex.h>
#include <string.h>

#include "reference/holomorphy/proof.h"
#include "src/base/array.h"
#include "tests/reference/contours.h"

#define SQUARE "2 2 -2 2 -2 -2 2 -2"
#define KEYHOLE "3 1e-9 3 3 -3 3 -3 -3 3 -3 3 -1e-9 0.999999999 -1e-9 0.999999999 1e-9"
#define HOOK "1 -1 4 -1 4 3 3 3 3 0 1 0 1 1 -1 1 -1 -1" /* 2+i lies in its bay */
#define BOW_TIE "-1 -1 1 -1 4 1 4 -1 1 1 -1 1"          /* clockwise round 3.5 */

typedef struct {
    const char *formula, *at, *contour;
    const char *message; /* a part of it */
} example;

static void expect(sew_status wanted, const sew_problem *problem, const sew_contour *contour,
                   const example *e) {
    sew_proof *proof = NULL;
    sew_error error = {.message = ""};
    sew_status status = sew_prove_contour(&proof, problem, contour, NULL, &error);
    CHECK(status == wanted && (status == SEW_OK) == (proof != NULL) &&
              (status == SEW_OK || strstr(error.message, e->message)),
          "%s along %s: status %d, %s", e->formula, e->contour, status, error.message);
    sew_proof_free(proof);
}

static void expect_all(sew_status wanted, const example *examples, size_t count) {
    for (size_t k = 0; k < count; k++) {
        test_contour made;
        sew_problem *problem = problem_from(examples[k].formula, examples[k].at);
        expect(wanted, problem, contour_from(&made, examples[k].contour), examples + k);
        sew_problem_free(problem);
    }
}

static void good_contours_are_proved(void) {
    static const example examples[] = {
        {"exp(z)", "0", "1e100", ""},
        {"1/(1-z)", "0", "0.9999999999999999", ""},
        {"1/(1-z)^3+log(1-z)*bessel_k(0,1-z)", "0", KEYHOLE, ""},
        {"log(z)", "-1+0.1i", "0.9", ""},
        {"log(z)", "-1", "0.5 0 0 1e100 -1e100 0 0 -1e100", ""},
        {"log(exp(z))", "0", "50", ""},
        {"acosh(1-i*z+z^2)*sqrt(z^2-i*z)", "0", "1e-90", ""},
        {"bessel_k(0,exp(z))", "0", "0.1 0 0 20 -0.1 0 0 -20", ""},
        {"1/(exp(z)-1-z/2)", "1e-100", "5e-101", ""},
        {"log(z-10^20)", "10^20+1", "0.9", ""},
        {"1/(z-2-i)+sqrt(z-2-i)", "0", HOOK, ""},
        {"1/(z-2-i)", "0", BOW_TIE, ""},
        {"sqrt(z-2-i)*sin(z)/z", "0", BOW_TIE, ""},
        {"sin(z-3.5)/(z-3.5)", "0", BOW_TIE, ""},
        {"1/(1-z)", "0", "0.5 0.5 0.5 0.5 -0.5 0.5 -0.5 -0.5 0.5 -0.5 0.5 0.5", ""},
        {"1/(1-z)", "0", "0.5 0.5 3 3 0.5 0.5 -0.5 0.5 -0.5 -0.5 0.5 -0.5", ""},
        {"sqrt(z+3)/(1-z)", "0", SQUARE ";0.9 0 1 0.1 1.1 0 1 -0.1", ""},
        {"exp(1/(1-z))/(z+i)", "0", SQUARE ";0.9 -0.1 1 0.1 1.1 -0.1;-0.1 -1.1 0 -0.9 0.1 -1.1",
         ""},
        {"1/(1-4*z+6*z^2-4*z^3+z^4)", "0", "0.9999", ""},
    };
    expect_all(SEW_OK, examples, SEW_COUNT_OF(examples));
}

static void removable_points_are_no_obstacle(void) {
    static const example examples[] = {
        {"sin(z)/z", "0", "1000", ""},
        {"sin(z)/z", "1e-11", SQUARE, ""},
        {"(z-sin(z))/z^3", "1e-11", "4", ""},
        {"z^3/(z-sin(z))", "1e-11", "4", ""},
        {"z/(exp(z)-1)", "0", "6.28", ""},
        {"sin(z-1)/(z-1)", "0", "4", ""},
        {"log(sin(z-1)/(z-1))", "0", "2", ""},
        {"log(-sin(z)/z)", "0", "3", ""},
        {"zeta(z)-1/(z-1)", "1", "9", ""},
        {"1/(z^-2+z^-3)", "0", "0.9", ""},
        {"(1-sqrt(1-4*z))/(2*z)", "0", "0.24", ""},
        {"sin(2*z)/sin(z)", "0.3", "20", ""},
        {"gamma(z)*sin(pi*z)", "1", "6.5", ""},
        {"(exp(2*z)-4)/(exp(z)-2)", "0", "8", ""},
        {"sin(z-3.5-2*i)/(z-3.5-2*i)*sqrt(z-2-i)", "0", HOOK, ""},
        {"cos(sqrt(z))", "1", "1", ""},
        {"sin(sqrt(z))/sqrt(z)", "1", "30", ""},
        {"1/cos(sqrt(z))", "0", "2.4", ""},
        {"tan(sqrt(z))/sqrt(z)", "-1", "3.4", ""},
        {"asin(sqrt(z))^2", "-0.3", "1.2", ""},
        {"(z^(1/3))^3", "1", "2", ""},
        {"(z^(1/3))^3", "0", "2", ""},
    };
    expect_all(SEW_OK, examples, SEW_COUNT_OF(examples));
}

static void bad_contours_are_refuted(void) {
    static const example examples[] = {
        {"exp(z)", "0", "0.1 0.1 0.5 0.1 0.5 0.5", "number is 0"},
        {"exp(z)", "0", SQUARE " " SQUARE, "number is 2"},
        {"exp(z)", "0", "2 2 2 -2 -2 -2 -2 2", "reverse"},
        {"exp(z)", "0", "-1 -1 1 1 -1 1", "through the point"},
        {"1/(1-z)", "0", SQUARE, "of 1/(1-z) at 1"},
        {"1/(1-z)", "0", "1.0000000000001", "encloses a pole"},
        {"1/(1-z)", "0", "1", "passes through a pole"},
        {"sqrt(1-z)", "0", "1 -1 1 2 -1 0", "passes through a branch point"},
        {"log(1-z)", "0", SQUARE, "a branch point of log(1-z) at 1"},
        {"exp(z)+1/(10^30*(z-1.5-i/7))", "0", SQUARE, "at 1.5+0.142857143i"},
        {"exp(z)+1/(10^200*(z^3-2))", "0", SQUARE, "a pole"},
        {"exp(z)+sqrt(1-z)/10^100", "0", SQUARE, "a branch point"},
        {"tan(z)", "0", "2", "at 1.57079633"},
        {"1/((z-1)*(z-1.001))", "0", SQUARE, "a pole"},
        {"1/(z^2-2*z+1)", "0", SQUARE, "a pole"},
        {"1/(2-exp(z))", "0", "1", "at 0.693147181"},
        {"exp(-1/z^2)", "1", "1.5", "essential"},
        {"z/(exp(z)-1)", "0", "6.3", "6.28318531i"},
        {"sin(z)/(z-3.141592653589793238462643383279502884197)", "0", "4", "a pole"},
        {"sqrt(1-z)*sqrt(1+z)", "0", SQUARE, "a branch point"},
        {"sqrt(1-z^2)", "0", SQUARE, "a branch point"},
        {"bessel_k(0,z)", "1", SQUARE, "a branch point"},
        {"lambertw(z)", "0", "1", "at -0.367879441"},
        {"gamma(z)", "1", "1.5", "a pole"},
        {"1/(log(z)+4*i)", "-i", "0.9 0.1 0.1 0.9 -0.1 0.9 -0.5 2 -2 2 -2 -1 1 -1", "a pole"},
        {"1/cos(sqrt(z))", "0", "2.5", "at 2.4674011"},
        {"asin(sqrt(1-exp(z)))^2", "0", "7", "a branch point"},
        {"1/(z-3.5-2*i)+sqrt(z-2-i)", "0", HOOK, "at 3.5+2i"},
        {"1/((z-3.5)*(z-0.5))", "0", BOW_TIE, "a pole"},
        {"sqrt(z-3.5)", "0", BOW_TIE, "a branch point"},
        {"1/(1-z^2)", "0", SQUARE ";0.9 0 1 0.1 1.1 0 1 -0.1", "at -1"},
        {"1/(1-z)", "0", SQUARE ";0.9 0 1 -0.1 1.1 0 1 0.1", "at 1"},
    };
    expect_all(SEW_REFUTED, examples, SEW_COUNT_OF(examples));
}

static void doubtful_contours_do_not_pass(void) {
    static const example examples[] = {
        {"tan(z)", "0", "1 0 2 0 0 1 -1 0 0 -1", "at 1.57079633"},
        {"sin(z-1)/(z-1)", "0", "1", "passes through"},
        {"sqrt(1-z)", "0", SQUARE ";0.9 0 1 0.1 1.1 0 1 -0.1", "branch point"},
        {"ellipk(1-exp(z))", "0.2", "0.1 0 0 7 -0.1 0 0 -7", "sheet"},
    };
    expect_all(SEW_UNDECIDED, examples, SEW_COUNT_OF(examples));
    static const example malformed[] = {{"z", "0", "-1", "positive radius"},
                                        {"z", "0", "1 0 0 1", "three or more"},
                                        {"z", "0", "1 0 0 nan -1 -1", "finite"}};
    expect_all(SEW_BAD_INPUT, malformed, SEW_COUNT_OF(malformed));
}

/* On one sheet the formula is 0, and on the other it has a pole at 1. */
static void removability_depends_on_the_sheet(void) {
    const char *formulas[] = {"(sqrt((z-1)^2)-z+1)/(z-1)^2", "(sqrt(z+3)+2)/(z-1)"};
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        sew_problem *problem = problem_from(formulas[k], "0");
        sew_proof *proof = NULL;
        CHECK(sew_prove_contour(&proof, problem, &(sew_contour){.radius = 2}, NULL, NULL) ==
                  SEW_REFUTED,
              "%s", formulas[k]);
        sew_proof_free(proof);
        sew_problem_free(problem);
    }
}

static void hints_are_only_hints(void) {
    sew_disc hints[] = {{{-1, 0}, 1e-6}, {{1, 0}, 1e-6}, {{0, 9}, 1}};
    sew_contour contour = {.radius = 2, .removable = hints, .removable_count = 3};
    const example examples[] = {{"sin(z-1)/(z-1)*sqrt(z+5)", "0", "2", ""},
                                {"sin(z-1)/(z^2-1)", "0", "2", "at -1"}};
    for (int k = 0; k < 2; k++) {
        sew_problem *problem = problem_from(examples[k].formula, "0");
        expect(k ? SEW_REFUTED : SEW_OK, problem, &contour, examples + k);
        sew_problem_free(problem);
    }
}

static double complex logarithm(double complex z, void *data) {
    (void)data;
    return clog(1 - z);
}

static int ball_logarithm(acb_ptr value, const acb_t z, void *data, slong order, slong precision) {
    (void)data;
    acb_sub_ui(value, z, 1, precision);
    acb_neg(value, value);
    acb_log_analytic(value, value, order != 0, precision);
    return 0;
}

static void callbacks_are_covered_with_balls(void) {
    sew_problem *problem = NULL;
    sew_problem_from_callback(&problem, &(sew_callback){.value = logarithm}, NULL, NULL);
    test_contour made;
    const example bare = {"a callback", "0", "0.5", "twin"};
    expect(SEW_UNDECIDED, problem, contour_from(&made, bare.contour), &bare);
    sew_problem_set_ball_callback(problem, ball_logarithm, NULL);
    const example examples[] = {{"a callback", "0", "0.999", ""},
                                {"a callback", "0", KEYHOLE, ""},
                                {"a callback", "0", SQUARE, "does not confirm"}};
    for (int k = 0; k < 3; k++) {
        expect(k < 2 ? SEW_OK : SEW_UNDECIDED, problem, contour_from(&made, examples[k].contour),
               examples + k);
    }
    sew_problem_free(problem);
}

static void symmetry_is_claimed_only_where_it_holds(void) {
    static const struct {
        example e;
        int sign;
    } cases[] = {{{"sin(z)/z*bessel_j(0,z)", "0", SQUARE, ""}, 1},
                 {{"sqrt(z)", "-3", SQUARE, ""}, -1},
                 {{"log(z)", "-3", SQUARE, ""}, 0},
                 {{"exp(z)+i*z/10^60", "0", "1", ""}, 0},
                 {{"exp(z)", "0", HOOK, ""}, 0}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        test_contour made;
        sew_problem *problem = problem_from(cases[k].e.formula, cases[k].e.at);
        sew_proof *proof = NULL;
        sew_prove_contour(&proof, problem, contour_from(&made, cases[k].e.contour), NULL, NULL);
        CHECK(proof && proof->mirror_sign == cases[k].sign, "%s", cases[k].e.formula);
        sew_proof_free(proof);
        sew_problem_free(problem);
    }
}

/* Counts the crossings of a horizontal ray. */
static int winding_round(const sew_loop *loop, double x, double y) {
    int sum = 0;
    for (size_t k = 0; k < loop->count; k++) {
        sew_complex a = loop->vertices[k];
        sew_complex b = loop->vertices[(k + 1) % loop->count];
        if ((a.im > y) != (b.im > y) && a.re + (y - a.im) / (b.im - a.im) * (b.re - a.re) > x) {
            sum += b.im > y ? 1 : -1;
        }
    }
    return sum;
}

static void random_polygons_pass_exactly_when_they_avoid_the_poles(void) {
    sew_problem *problem = problem_from("1/((z-1.03-0.51*i)*(z+0.77-1.21*i))", "0");
    for (long trial = test_repeats(300); trial > 0; trial--) {
        sew_complex vertices[8];
        sew_loop loop = {vertices, (size_t)(3 + random_below(6))};
        for (size_t k = 0; k < loop.count; k++) {
            vertices[k] = (sew_complex){random_between(-2, 2), random_between(-2, 2)};
        }
        bool good = winding_round(&loop, 0, 0) == 1 && winding_round(&loop, 1.03, 0.51) == 0 &&
                    winding_round(&loop, -0.77, 1.21) == 0;
        sew_proof *proof = NULL;
        sew_status status = sew_prove_contour(
            &proof, problem, &(sew_contour){.loops = &loop, .loop_count = 1}, NULL, NULL);
        CHECK(status == (good ? SEW_OK : SEW_REFUTED), "trial %ld: status %d", trial, status);
        sew_proof_free(proof);
    }
    sew_problem_free(problem);
}

TEST_MAIN("holomorphy", TEST(good_contours_are_proved), TEST(removable_points_are_no_obstacle),
          TEST(bad_contours_are_refuted), TEST(doubtful_contours_do_not_pass),
          TEST(removability_depends_on_the_sheet), TEST(hints_are_only_hints),
          TEST(callbacks_are_covered_with_balls), TEST(symmetry_is_claimed_only_where_it_holds),
          TEST(random_polygons_pass_exactly_when_they_avoid_the_poles))
