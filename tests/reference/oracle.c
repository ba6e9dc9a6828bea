#include <math.h>
#include <string.h>

#include "reference/exact/removable.h"
#include "src/base/array.h"
#include "tests/support/check.h"

enum { MAX_NODES = 128 };

typedef struct {
    sew_problem *problem;
    int64_t hits[MAX_NODES];
    sew_bearing bearings[MAX_NODES];
    int laps, cut_node;
    sew_error error;
} germ;

static sew_status ask(germ *g, const char *formula, const char *at) {
    *g = (germ){.error = {.kind = ""}};
    sew_status status = sew_problem_from_formula(&g->problem, formula, at, NULL, 0, &g->error);
    if (status != SEW_OK) {
        return status;
    }
    return sew_oracle_germ(g->hits, &g->laps, g->bearings, &g->cut_node, g->problem, NULL,
                           &g->error);
}

static void expect(const char *formula, const char *at, sew_status wanted, const char *kind,
                   const char *words) {
    germ g;
    sew_status status = ask(&g, formula, at);
    CHECK(status == wanted && (!kind || strcmp(g.error.kind, kind) == 0) &&
              (!words || strstr(g.error.message, words)),
          "%s at %s: status %d, %s: %s", formula, at, status, g.error.kind, g.error.message);
    sew_problem_free(g.problem);
}

static void removable_points_are_holomorphic(void) {
    static const char *const cases[][2] = {
        {"sin(z)/z", "0"},
        {"z/(exp(z)-1)", "0"},
        {"zeta(z)-1/(z-1)", "1"},
        {"1/(z^-2+z^-3)", "0"},
        {"z*cot(z)", "0"},
        {"(1-sqrt(1-4z))/(2z)", "0"},
        {"sin(z)/(z-pi)", "pi"},
        {"sin(z-1/3)/(z-1/3)", "1/3"},
        {"(z^2-2)/(z-sqrt(2))", "sqrt(2)"},
        {"gamma(z)*sin(pi*z)", "-2"},
        {"gamma(z)*sin(pi*z)", "-1000"},
        {"cos(sqrt(z))", "0"},
        {"sin(sqrt(z))/sqrt(z)", "0"},
        {"asin(sqrt(z))^2/z", "0"},
        {"log(sin(z)/z)", "0"},
        {"1/tan(z)", "pi/2"},
        {"gamma(z)-1/z", "0"},
        {"digamma(z)+1/z", "0"},
        {"(gamma(z)-1/z-digamma(1))/z", "0"},
        {"(zeta(z)-1/(z-1)+digamma(1))/(z-1)", "1"},
        {"(gamma(1+z)*gamma(1-z)-1-pi^2*z^2/6)/z^4", "0"},
        {"(exp(z^100)-1)/z^100", "0"},
        {"(sin(z)-z+z^3/6-z^5/120)/z^7", "0"},
        {"(1+z)^(1/z)", "0"},
        {"bessel_j(5,z)/z^5", "0"},
        {"polylog(-2,z)*(1-z)^3", "1"},
        {"polylog(2,z)/z", "0"},
        {"(ellipk(z)-pi/2)/z", "0"},
        {"(erf(z)-2*z/sqrt(pi))/z^3", "0"},
        {"lambertw(z)/z", "0"},
        {"(airy_ai(z)-airy_ai(1))/(z-1)", "1"},
        {"(z^5-1)/(z-exp(2*pi*i/5))", "exp(2*pi*i/5)"},
        {"sin(z)/z", "10^-4000"},
        {"gamma(z)", "-3+10^-60"},
        {"tan(z)", "1.5707963267948966192313216916397514420985846996875529"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        expect(cases[k][0], cases[k][1], SEW_OK, NULL, NULL);
    }
}

/* (c + z) / z is holomorphic at 0 if and only if c is zero. */
static void hidden_zeros_are_proved(void) {
    static const char *const zeros[] = {
        "sin(1)^2+cos(1)^2-1",
        "sqrt(2)*sqrt(3)-sqrt(6)",
        "sqrt(3+2*sqrt(2))-1-sqrt(2)",
        "sin(pi/6)-1/2",
        "cos(pi/12)^2-1/2-sqrt(3)/4",
        "exp(i*pi)+1",
        "cos(pi/5)-cos(2*pi/5)-1/2",
        "cos(pi/8)^2-1/2-sqrt(2)/4",
        "exp(log(7))-7",
        "log(6)-log(2)-log(3)",
        "log(-1)-i*pi",
        "log(exp(1+i))-1-i",
        "log(exp(i))-i",
        "log(pi^2)-2*log(pi)",
        "log(-2*pi/3)-log(pi)-log(2/3)-pi*i",
        "log(10+20i)+log(1/(1+2i))-log(10)",
        "exp(1/2)^2-e",
        "e*exp(1/3)-exp(4/3)",
        "(2^(1/3))^3-2",
        "sqrt(-3+4i)-1-2i",
        "sqrt(pi^2)-pi",
        "sqrt(1/pi)*sqrt(pi)-1",
        "atan(1)-pi/4",
        "acot(1)-pi/4",
        "asin(1/2)-pi/6",
        "acos(-1/2)-2*pi/3",
        "sin(asin(1/3))-1/3",
        "cosh(acosh(3))-3",
        "sinh(asinh(3))-3",
        "atanh(1/3)-log(2)/2",
        "acoth(3)-log(2)/2",
        "gamma(5/2)-3*sqrt(pi)/4",
        "gamma(pi+1)-pi*gamma(pi)",
        "gamma(-1/3)*rgamma(2/3)+3",
        "gamma(1/3)*gamma(2/3)-2*pi/sqrt(3)",
        "lgamma(3)-log(2)",
        "digamma(3)-digamma(1)-3/2",
        "digamma(-1/2)-digamma(1/2)-2",
        "zeta(4)-pi^4/90",
        "zeta(-1)+1/12",
        "zeta(0)+1/2",
        "polylog(2,1)-pi^2/6",
        "polylog(1,1/2)-log(2)",
        "polylog(-1,1/3)-3/4",
        "lambertw(e)-1",
        "lambertw(-1/e)+1",
        "erf(1)+erfc(1)-1",
        "sinc(pi)",
        "expm1(log1p(pi))-pi",
        "hyp2f1(-2,1,3,1/3)-43/54",
        "exp(i*pi/1001)^2-exp(2*i*pi/1001)",
    };
    for (size_t k = 0; k < SEW_COUNT_OF(zeros); k++) {
        char formula[256];
        snprintf(formula, sizeof formula, "((%s)+z)/z", zeros[k]);
        expect(formula, "0", SEW_OK, NULL, NULL);
        snprintf(formula, sizeof formula, "((%s)+10^-90+z)/z", zeros[k]);
        expect(formula, "0", SEW_NOT_HOLOMORPHIC, "pole", "order 1");
    }
}

static void singularities_are_named(void) {
    static const char *const cases[][4] = {
        {"1/z", "0", "pole", "1/z has a pole of order 1 at 0"},
        {"exp(z)+sin(z)/z^4", "0", "pole", "order 3 at 0, from sin(z)/z^4"},
        {"gamma(z)", "-3", "pole", "gamma(z)"},
        {"tan(z)", "pi/2", "pole", "tan(z)"},
        {"zeta(z)^2", "1", "pole", "order 2"},
        {"polylog(-2,z)", "1", "pole", "order 3"},
        {"1/(2-exp(z))", "log(2)", "pole", NULL},
        {"1/(1+z^2)", "i", "pole", NULL},
        {"cos(sqrt(z))/z", "0", "pole", "order 1"},
        {"exp(-log(z))", "0", "pole", NULL},
        {"exp(-1/z^2)", "0", "essential", "exp(-1/z^2)"},
        {"z^2*sin(1/z)+1", "0", "essential", "sin(1/z)"},
        {"exp(exp(1/z))^2", "0", "essential", NULL},
        {"tan(1/z)", "0", "essential", NULL},
        {"exp(tan(z))*sqrt(z-pi/2)", "pi/2", "essential", NULL},
        {"hyp1f1(1/2,1,1/z)", "0", "essential", NULL},
        {"sqrt(z)", "0", "branch-point", "sqrt(z)"},
        {"z*log(z)", "0", "branch-point", "log(z)"},
        {"1+z^40*log(z)", "0", "branch-point", NULL},
        {"1/log(z)", "0", "branch-point", NULL},
        {"z^z", "0", "branch-point", NULL},
        {"z^(1/3)+z^(1/2)", "0", "branch-point", NULL},
        {"z^pi", "0", "branch-point", NULL},
        {"z^(1/1000)", "0", "branch-point", NULL},
        {"z^(1/z)", "0", "branch-point", NULL},
        {"sin(log(z))", "0", "branch-point", NULL},
        {"log(log(z))", "0", "branch-point", NULL},
        {"sqrt(ei(z))", "0", "branch-point", NULL},
        {"airy_ai(log(z))", "0", "branch-point", NULL},
        {"acsc(ei(z))", "0", "branch-point", NULL},
        {"exp(log(z)^2)", "0", "branch-point", NULL},
        {"cosh(2*log(z))", "0", "pole", "order 2"},
        {"3+2*asec(ellipe(z))", "1", "branch-point", NULL},
        {"log(exp(1/z))", "0", "branch-point", "another singularity"},
        {"log1p(-1/z)", "0", "branch-point", NULL},
        {"sqrt(-1/z)", "0", "branch-point", NULL},
        {"(1-z)^(11/2)", "1", "branch-point", NULL},
        {"sqrt(z^2)", "0", "branch-point", "two sheets"},
        {"sqrt(z^4)", "0", "branch-point", "two sheets"},
        {"log(z)-log((1+i/1000)*z)", "0", "branch-point", "two sheets"},
        {"acos(cos(z))", "0", "branch-point", "two sheets"},
        {"bessel_j(1/2,z)/z^(3/2)", "0", "pole", "order 1"},
        {"atan(1/z)", "0", "branch-point", "two sheets"},
        {"atanh(1/z)", "0", "branch-point", "two sheets"},
        {"asin(z)^2", "1", "branch-point", NULL},
        {"exp(asinh(z))", "i", "branch-point", NULL},
        {"acosh(z)", "1", "branch-point", NULL},
        {"acosh(z)", "-1", "branch-point", NULL},
        {"atan(z)", "i", "branch-point", NULL},
        {"asec(z)", "0", "branch-point", NULL},
        {"lambertw(z)", "-1/e", "branch-point", NULL},
        {"lgamma(z)", "-2", "branch-point", NULL},
        {"bessel_k(0,z)", "0", "branch-point", "bessel_k(0,z)"},
        {"bessel_j(1/2,z)", "0", "branch-point", NULL},
        {"z*ei(z)", "0", "branch-point", NULL},
        {"polylog(2,z)", "1", "branch-point", NULL},
        {"ellipe(z)", "1", "branch-point", NULL},
        {"hyp2f1(1/2,1/2,1,z)", "1", "branch-point", NULL},
        {"hyp2f1(1/3,1/2,1,z)", "1", "branch-point", NULL},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        expect(cases[k][0], cases[k][1], SEW_NOT_HOLOMORPHIC, cases[k][2], cases[k][3]);
    }
}

static void what_may_cancel_is_never_called_singular(void) {
    static const char *const cases[][2] = {
        {"exp(log(z))", "0"},
        {"z^pi/bessel_j(pi,z)", "0"},
        {"ellipk(z)+log(1-z)*ellipk(1-z)/pi", "1"},
        {"cbrt(z)^3", "0"},
        {"exp(1/z)*exp(-1/z)", "0"},
        {"log(exp(1/z))*z", "0"},
        {"1/log(exp(1/z))", "0"},
        {"log(exp(1/z))-1/z", "0"},
        {"hyp1f1(1/2,1/2,log(z))", "0"},
        {"log(z)*(exp(log(z))-z)", "0"},
        {"z^pi*z^(1-pi)", "0"},

        {"sin(asin(z))", "1"},
        {"bessel_k(1/2,z)^2*z", "0"},
        {"hyp2f1(1,2,2,z)*(1-z)", "1"},
        {"lambertw(z)*exp(lambertw(z))", "-1/e"},
        {"sqrt(z)*sqrt(1/z)", "0"},
        {"cosh(acosh(z))", "1"},
        {"(bessel_j(1/2,1)-sqrt(2/pi)*sin(1)+z)/z", "0"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        germ g;
        sew_status status = ask(&g, cases[k][0], cases[k][1]);
        CHECK(status == SEW_OK || (status == SEW_UNDECIDED && strstr(g.error.message, "try")),
              "%s: %d, %s", cases[k][0], status, g.error.message);
        sew_problem_free(g.problem);
    }
}

static void undefined_constants_are_bad_input(void) {
    expect("z", "1/sin(pi)", SEW_BAD_INPUT, "undefined", "1/sin(pi)");
    expect("z+log(cos(pi/2))", "0", SEW_BAD_INPUT, "undefined", NULL);
    expect("z*gamma(cos(pi))", "0", SEW_BAD_INPUT, "undefined", NULL);
    expect("hyp1f1(1,cos(pi),z)", "0", SEW_BAD_INPUT, "undefined", NULL);
    expect("1/(2*z-z-z)", "1", SEW_BAD_INPUT, NULL, NULL);
    expect("z*10^10^10^10", "0", SEW_BAD_INPUT, "limit", NULL);
    expect("exp(exp(exp(z)))", "10", SEW_BAD_INPUT, "limit", NULL);
    expect("sin(z)", "10^999999999", SEW_BAD_INPUT, "limit", NULL);
}

static int64_t total_hits(const germ *g) {
    int64_t sum = 0;
    for (int k = 0; k < g->problem->formula.guard_count; k++) {
        sum += g->hits[k];
    }
    return sum;
}

static void hits_count_windings(void) {
    static const struct {
        const char *formula;
        int64_t hits;
    } cases[] = {{"1/(1-z)", 0},
                 {"sin(z)/z", 2},
                 {"z^2/(1-cos(z))", 4},
                 {"1/(z^-2+z^-3)", -4},
                 {"sqrt(z)/sin(sqrt(z))", 1}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        germ g;
        if (CHECK(ask(&g, cases[k].formula, "0") == SEW_OK, "%s", g.error.message)) {
            CHECK(total_hits(&g) == cases[k].hits, "%s: %ld", cases[k].formula,
                  (long)total_hits(&g));
        }
        sew_problem_free(g.problem);
    }
}

static void a_point_on_a_cut_takes_the_principal_side(void) {
    static const struct {
        const char *formula, *at;
        int side;
        bool on_cut;
    } cases[] = {
        {"log(z)", "-1", 1, true},           {"log(z)", "exp(i*pi)", 1, true},
        {"log(z)", "-1-i/10^80", -1, false}, {"asin(z)", "2", -1, true},
        {"log(z^2)", "i*sqrt(3)", 1, true},  {"log(z)", "exp(i*pi*(1+10^-60))", -1, false}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        germ g;
        if (CHECK(ask(&g, cases[k].formula, cases[k].at) == SEW_OK, "%s", g.error.message)) {
            int root = g.problem->formula.root;
            CHECK(g.bearings[root].branch.side == cases[k].side &&
                      g.cut_node == (cases[k].on_cut ? root : -1),
                  "%s at %s", cases[k].formula, cases[k].at);
        }
        sew_problem_free(g.problem);
    }
}

/* Whether any guard finds a removable point near `near`. The bearings are principal, but with
 * `turns` added. */
static bool removable_near(const char *formula, sew_complex near, int64_t turns) {
    char at[96];
    snprintf(at, sizeof at, "(%.17g)+(%.17g)*i", near.re + 2e-4, near.im + 1e-4);
    germ beside, origin;
    bool found = false;
    ask(&origin, formula, "0");
    if (CHECK(ask(&beside, formula, at) == SEW_OK, "%s", beside.error.message)) {
        const sew_formula *f = &origin.problem->formula, *other = &beside.problem->formula;
        for (int k = 0, j = 0; k < f->count; k++) {
            while (f->nodes[k].variable && !other->nodes[j++].variable) {
            }
            if (f->nodes[k].variable) {
                origin.bearings[k] = beside.bearings[j - 1];
                origin.bearings[k].branch.turns += turns;
            }
        }
        sew_disc disc = {{near.re + 1e-4, near.im - 1e-4}, 1e-3};
        for (int k = 0; k < f->guard_count && !found; k++) {
            found = sew_oracle_removable(origin.hits, &origin.laps, origin.problem, k, disc, near,
                                         origin.bearings, NULL);
        }
    }
    sew_problem_free(beside.problem);
    sew_problem_free(origin.problem);
    return found;
}

static void removable_points_are_found_far_away(void) {
    static const struct {
        const char *formula;
        sew_complex near;
        int64_t turns;
        bool removable;
    } cases[] = {
        {"sin(z-1)/(z-1)", {1, 0}, 0, true},
        {"sin(z-1)/(z-1)", {1.01, 0}, 0, false},
        {"sin(z)/(z-pi)", {M_PI, 0}, 0, true},
        {"sin(z)/(z-3.141592653589793238462643383279502884197)", {M_PI, 0}, 0, false},
        {"sin(pi*z)/(z^2-1)", {-1, 0}, 0, true},
        {"(exp(2*z)-1)/(exp(z)-1)", {0, 2 * M_PI}, 0, true},
        {"z/(exp(z)-1)", {0, 2 * M_PI}, 0, false},
        {"sin(z)^2/(1-cos(z))", {2 * M_PI, 0}, 0, true},
        {"(z-sqrt(2))/(z^2-2)", {M_SQRT2, 0}, 0, true},
        {"sin(cos(z)-z)/(cos(z)-z)", {0.739085, 0}, 0, true},
        {"cos(cos(z)-z)/(cos(z)-z)", {0.739085, 0}, 0, false},
        {"(z^10-1)/(z^5-1)", {0.309017, 0.951057}, 0, true},
        {"(exp(2*z)-4)/(exp(z)-2)", {M_LN2, 0}, 0, true},
        {"1/(2-exp(z))", {M_LN2, 0}, 0, false},
        {"gamma(z+1/2)*cos(pi*z)", {-3.5, 0}, 0, true},
        {"tan(z)", {M_PI_2, 0}, 0, false},
        {"log(z+2)/(z+1)", {-1, 0}, 0, true},
        {"log(z+2)/(z+1)", {-1, 0}, 2, false},
        {"(log(z-2)-i*pi)/(z-1)", {1, 0}, 0, true},
        {"(log(z-2)-3*i*pi)/(z-1)", {1, 0}, 2, true},
        {"(log(z-2)-log(-1-i/10^5)-2*pi*i)/(z-1+i/10^5)", {1, -1e-5}, 0, true},
        {"(log(z-2)-log(-1-i/10^5))/(z-1+i/10^5)", {1, -1e-5}, 0, false},
        {"(log(z-2)-log(-1-i/10^4)-2*pi*i)/(z-1+i/10^4)", {1, -1e-4}, 0, true},
        {"(log(z-2)-log(-1-i/10^4))/(z-1+i/10^4)", {1, -1e-4}, 0, false},
        {"asin(sqrt(z-1))^2", {1, 0}, 0, true},
        {"asin(sqrt(z-1))^2", {1, 0}, 1, false},
        {"asin(sqrt(z-1))^2", {1, 0}, -2, false},
        {"asinh(sqrt(z-1))/sqrt(z-1)", {1, 0}, 0, true},
        {"asinh(sqrt(z-1))/sqrt(z-1)", {1, 0}, 1, false},
        {"atan(sqrt(z-1))/sqrt(z-1)", {1, 0}, 1, false},
        {"acos(z)^2", {1, 0}, 2, false},
        {"acosh(z)^2", {1, 0}, 2, false},
        {"(asin(z)-pi/2)^2", {1, 0}, 2, false},
        {"sqrt(z-1)", {1, 0}, 0, false},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        CHECK(removable_near(cases[k].formula, cases[k].near, cases[k].turns) == cases[k].removable,
              "%s near %g%+gi", cases[k].formula, cases[k].near.re, cases[k].near.im);
    }
}

TEST_MAIN("oracle", TEST(removable_points_are_holomorphic), TEST(hidden_zeros_are_proved),
          TEST(singularities_are_named), TEST(what_may_cancel_is_never_called_singular),
          TEST(undefined_constants_are_bad_input), TEST(hits_count_windings),
          TEST(a_point_on_a_cut_takes_the_principal_side),
          TEST(removable_points_are_found_far_away))
