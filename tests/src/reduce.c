/* Integrands without their low terms. */
#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/derivative.h"
#include "src/formula/problem.h"
#include "tests/support/check.h"
#include "tests/support/truth.h"

/* Returns false where the formula is not reduced. */
static bool check_derivative(const char *formula, const char *at, int count) {
    enum { ORDER = 3 };
    sew_problem *problem = NULL, reduced = {0};
    acb_t expected, found;
    acb_init(expected);
    acb_init(found);
    bool made = CHECK(sew_problem_from_formula(&problem, formula, at, NULL, 0, NULL) == SEW_OK,
                      "%s", formula) &&
                sew_formula_reduce(&reduced.formula, &problem->formula, ORDER, count);
    if (made) {
        CHECK(true_derivative(expected, problem, ORDER, NULL) == SEW_OK &&
                  true_derivative(found, &reduced, ORDER - count, NULL) == SEW_OK &&
                  acb_rel_accuracy_bits(found) > 60 && acb_overlaps(expected, found),
              "%s at %s, differentiated %d times", formula, at, count);
        sew_formula_clear(&reduced.formula);
    }
    acb_clear(expected);
    acb_clear(found);
    sew_problem_free(problem);
    return made;
}

static void every_derivative_is_right_on_and_off_the_cuts(void) {
    static const char *const points[] = {"7/3",   "-7/3", "1/5",  "-1/5", "7i/3",
                                         "-7i/3", "i/5",  "-2+i", "3-2i"};
    static const char *const parameters[] = {"", "1/3,", "1/3,5/4,", "1/3,5/4,2/7,"};
    int lacking = 0;
    for (int function = 0; function < SEW_FUNCTION_COUNT; function++) {
        const sew_function_info *row = sew_function_lookup(function);
        char formula[64];
        snprintf(formula, sizeof formula, "%s(%sz)", row->name, parameters[row->parameter_count]);
        bool made = true;
        for (size_t k = 0; made && k < SEW_COUNT_OF(points); k++) {
            made = check_derivative(formula, points[k], 1);
        }
        lacking += !made;
    }
    CHECK(lacking == 4, "%d functions have no derivative", lacking);
}

static void operators_and_low_terms(void) {
    static const char *const formulas[] = {
        "1+tan(2z)*cot(z^2)-tanh(z)/coth(3z)", "-(z^2+exp(z)*pi)/3+(1+z)^5/(2-z)^2",
        "2*(z^3+z^2/7)-(1+z)*(2-z)", "z^z+(1+z)^(1/3)*sin(z)/cos(2z)-z"};
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        for (int count = 0; count <= 3; count++) {
            CHECK(check_derivative(formulas[k], "2/3+i/5", count), "%s is not reduced",
                  formulas[k]);
        }
    }
    CHECK(!check_derivative("z*(1+exp(z))", "0", 0) && !check_derivative("(1+z)^2", "0", 1),
          "a formula is reduced to itself, or to nothing");
}

static void a_tiny_part_keeps_its_digits(void) {
    static const struct {
        const char *formula, *at;
        long order;
        int differentiations;
        const char *value;
    } examples[] = {{"exp(z)+10^30", "0", 5, 0, "1"},
                    {"zeta(z)-10^40*(1+z)^6", "0", 7, 0, NULL},
                    {"erf(z)", "10", 2, 1, "-40/sqrt(pi)*exp(-100)"},
                    {"tanh(z)", "50", 1, 1, "1/cosh(50)^2"},
                    {"tan(z)", "30i", 9, 1, NULL},
                    {"expit(z)", "50000", 3, 1, "exp(-50000)"},
                    {"lambertw(erf(z))", "-12", 6, 1, NULL},
                    {"z*erf(z)", "20", 4, 2, NULL}};
    for (size_t k = 0; k < SEW_COUNT_OF(examples); k++) {
        const char *formula = examples[k].formula;
        long order = examples[k].order;
        sew_problem *problem = NULL;
        sew_result result = {0}, plain = {0};
        acb_t truth;
        acb_init(truth);
        sew_problem_from_formula(&problem, formula, examples[k].at, NULL, 0, NULL);
        if (CHECK(problem && true_derivative(truth, problem, order, NULL) == SEW_OK &&
                      sew_derive_formula(&result, formula, examples[k].at, order, NULL) == SEW_OK &&
                      sew_derive(&plain, problem, order, NULL, NULL) == SEW_OK,
                  "%s", formula)) {
            if (examples[k].value) {
                true_constant(truth, examples[k].value);
            }
            accuracy found = accuracy_of(&result, truth);
            double factorial =
                sew_scaled_log10(result.derivative) - sew_scaled_log10(result.coefficient);
            CHECK(!found.refuted && found.digits >= 14, "%s: %.1f digits", formula, found.digits);
            CHECK(result.order == order &&
                      fabs(factorial - log10(tgamma((double)order + 1))) < 1e-9,
                  "%s: the coefficient is of another order", formula);
            CHECK(result.reduced && !plain.reduced &&
                      result.differentiations == examples[k].differentiations &&
                      strstr(result.notes[result.note_count - 1], "contour and kappa"),
                  "%s: differentiated %d times", formula, result.differentiations);
        }
        acb_clear(truth);
        sew_result_clear(&result);
        sew_result_clear(&plain);
        sew_problem_free(problem);
    }
}

TEST_MAIN("reduce", TEST(every_derivative_is_right_on_and_off_the_cuts),
          TEST(operators_and_low_terms), TEST(a_tiny_part_keeps_its_digits))
