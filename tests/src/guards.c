/* Where formulas can be singular, which roots are free of sign, and which nodes are affine. */
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/problem.h"
#include "tests/support/check.h"

/* As "z:pi*i 1+z:0!", where ! marks a branch point. */
static void describe(char *out, size_t size, const sew_formula *formula) {
    static const char *const sets[] = {"none", "0", "1", "-1", "+-1", "-1/e", "-N", "pi", "pi/2"};
    *out = '\0';
    for (int k = 0; k < formula->guard_count; k++) {
        const sew_guard *guard = &formula->guards[k];
        char text[64];
        size_t used = strlen(out);
        snprintf(out + used, size - used, "%s%s:%s%s%s", k ? " " : "",
                 sew_formula_quote(text, sizeof text, formula, guard->node), sets[guard->set.kind],
                 guard->set.imaginary ? "*i" : "", guard->kind == SEW_GUARD_BRANCH ? "!" : "");
    }
}

static int count_sign_free(const sew_formula *formula) {
    int count = 0;
    for (int k = 0; k < formula->count; k++) {
        count += formula->nodes[k].sign_free;
    }
    return count;
}

static void guards_and_free_signs(void) {
    static const struct {
        const char *formula, *guards;
        int sign_free;
    } cases[] = {
        {"exp(z)/(3*exp(z^2))+log(2)", "", 0},
        {"1/(-(z^3*(z-1)*cos(2*z)))", "z:0 z-1:0 2*z:pi/2", 0},
        {"tan(z)+sec(z)+coth(z)+sech(z)", "z:pi*i z:pi/2 z:pi/2*i", 0},
        {"1/tan(z)^2", "z:pi", 0},
        {"z/(gamma(z)*gamma(1-z))", "", 0},
        {"1/rgamma(z)", "z:-N", 0},
        {"1/(2-exp(z))", "2-exp(z):0", 0},
        {"1/log(z)", "z:0! log(z):0", 0},
        {"log(z*(1+z))", "z*(1+z):0!", 0},
        {"log(z)/sqrt(z)", "z:0! z:0!", 0},
        {"zeta(z)+digamma(z)+lgamma(2*z)", "z:1 z:-N 2*z:-N!", 0},
        {"atan(z)+lambertw(z)+log1p(z)", "z:-1! z:+-1*i! z:-1/e!", 0},
        {"bessel_j(2,z)+bessel_i(-1,z)+hyp2f1(1/2,-3,2,z)+hyp1f1(1,2,z)", "", 0},
        {"bessel_j(1/2,z)+bessel_k(0,2*z)+hyp2f1(1,1,2,z)", "z:0! z:1! 2*z:0!", 0},
        {"polylog(-2,z)+polylog(2,2*z)", "z:1 2*z:1!", 0},
        {"cos(sqrt(z))+bessel_i(0,2*sqrt(z))", "", 1},
        {"sqrt(z)^2", "", 0},
        {"sin(sqrt(z))/sqrt(z)", "z:0", 1},
        {"tan(sqrt(z))*sqrt(z)*bessel_j(1,sqrt(z))^2", "sqrt(z):pi/2", 1},
        {"cosh(sqrt(z))*sqrt(1+z)", "1+z:0!", 1},
        {"cos(sqrt(z)*sqrt(1+z))", "", 2},
        {"cos(sqrt(z)+sqrt(1+z))", "z:0! 1+z:0!", 0},
        {"cos(sqrt(z))+sqrt(z)", "z:0!", 0},
        {"sin(sqrt(z))", "z:0!", 0},
        {"cos(1+sqrt(z))", "z:0!", 0},
        {"exp(sqrt(z))", "z:0!", 0},
        {"cos(sqrt(sqrt(z)))", "z:0!", 1},
        {"acot(sqrt(z))*sqrt(z)", "z:0! sqrt(z):+-1*i!", 0},
        /* On asin's other sheets, these have true branch points at the zeros of the radicand. */
        {"asin(sqrt(z))/sqrt(z)", "z:0 sqrt(z):+-1!", 1},
        {"asin(sqrt(1-exp(z)))^2", "1-exp(z):0 sqrt(1-exp(z)):+-1!", 1},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_problem *problem = NULL;
        const char *text = cases[k].formula;
        if (CHECK(sew_problem_from_formula(&problem, text, NULL, NULL, 0, NULL) == SEW_OK, "%s",
                  text)) {
            char guards[256];
            describe(guards, sizeof guards, &problem->formula);
            CHECK(strcmp(guards, cases[k].guards) == 0, "%s has the guards %s", text, guards);
            CHECK(count_sign_free(&problem->formula) == cases[k].sign_free, "%s", text);
        }
        sew_problem_free(problem);
    }
}

static void many_roots_are_told_apart(void) {
    enum { ROOTS = 200 };
    char text[ROOTS * 24] = "0";
    for (int k = 1; k <= ROOTS; k++) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "+%s(sqrt(z+%d))", k % 5 ? "cos" : "sin", k);
    }
    sew_problem *problem = NULL;
    if (CHECK(sew_problem_from_formula(&problem, text, NULL, NULL, 0, NULL) == SEW_OK, "refused")) {
        CHECK(count_sign_free(&problem->formula) == ROOTS / 5 * 4 &&
                  problem->formula.guard_count == ROOTS / 5,
              "%d guards", problem->formula.guard_count);
    }
    sew_problem_free(problem);
}

static void affine_nodes(void) {
    static const char *const formulas[] = {
        "z", "-(2z+pi)/sqrt(3)-i*z", "exp(1)", "z*z", "1/z", "z^2", "z+exp(z)"};
    for (size_t k = 0; k < SEW_COUNT_OF(formulas); k++) {
        sew_problem *problem = NULL;
        CHECK(sew_problem_from_formula(&problem, formulas[k], NULL, NULL, 0, NULL) == SEW_OK &&
                  problem->formula.nodes[problem->formula.root].affine == (k < 3),
              "%s", formulas[k]);
        sew_problem_free(problem);
    }
}

TEST_MAIN("guards", TEST(guards_and_free_signs), TEST(many_roots_are_told_apart),
          TEST(affine_nodes))
