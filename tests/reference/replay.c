#include <math.h>

#include "reference/ball/convert.h"
#include "reference/replay/replay.h"
#include "sew/series.h"
#include "src/base/array.h"
#include "tests/support/check.h"

enum { BITS = 400 };

typedef struct {
    sew_problem *problem;
    sew_result result;
    sew_proof *proof;
    acb_t coefficient;
    sew_replay sums;
} run;

static void finish(run *r) {
    sew_proof_free(r->proof);
    sew_result_clear(&r->result);
    sew_problem_free(r->problem);
    acb_clear(r->coefficient);
    sew_replay_clear(&r->sums);
}

/* On the circle of that radius, or with 0 on the pipeline's own contour. */
static bool start(run *r, const char *formula, const char *at, long order, double radius,
                  long max_nodes) {
    *r = (run){0};
    acb_init(r->coefficient);
    sew_replay_init(&r->sums);
    sew_error error;
    sew_options options = {.max_nodes = max_nodes};
    bool ready =
        sew_problem_from_formula(&r->problem, formula, at, NULL, 0, &error) == SEW_OK &&
        (radius > 0 ? sew_integrate(&r->result, r->problem, &(sew_contour){.radius = radius}, order,
                                    &options, &error)
                    : sew_derive(&r->result, r->problem, order, &options, &error)) == SEW_OK &&
        sew_prove_contour(&r->proof, r->problem, &r->result.contour, NULL, &error) == SEW_OK &&
        sew_series_coefficient(r->coefficient, r->problem, order, NULL, NULL, &error, BITS) ==
            SEW_OK;
    if (!CHECK(ready, "%s: %s", formula, error.message)) {
        finish(r);
    }
    return ready;
}

static double digits_between(const run *r, const acb_t a, const acb_t b) {
    acb_t error;
    mag_t size;
    acb_init(error);
    mag_init(size);
    acb_sub(error, a, b, BITS);
    acb_div(error, error, r->coefficient, BITS);
    acb_get_mag(size, error);
    double digits = -sew_mag_log(size) / M_LN10;
    acb_clear(error);
    mag_clear(size);
    return digits;
}

static double digits_lost(run *r, slong bits) {
    sew_error error;
    CHECK(sew_replay_run(&r->sums, r->proof, &r->result, r->coefficient, NULL, &error, bits) ==
              SEW_OK,
          "%s", error.message);
    return (double)bits * log10(2) - digits_between(r, r->sums.computed, r->coefficient);
}

/* Rounding errors partly cancel, so the loss lies a little below the prediction. */
static void the_loss_is_log_kappa_at_every_precision(void) {
    static const struct {
        const char *formula;
        long order;
        double radius;
    } cases[] = {{"exp(z)", 30, 12}, {"1/(1-z)", 15, 0.5}, {"(1-z)^(11/2)", 10, 0.9}};
    static const slong precisions[] = {24, 53, 113, 256};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        run r;
        if (!start(&r, cases[k].formula, NULL, cases[k].order, cases[k].radius, 0)) {
            continue;
        }
        double predicted = sew_scaled_log10(r.result.kappa);
        for (size_t j = 0; j < SEW_COUNT_OF(precisions); j++) {
            double lost = digits_lost(&r, precisions[j]);
            CHECK(predicted > 4 && predicted - 2.5 < lost && lost < predicted + 0.5,
                  "%s at %ld bits: %.1f digits lost, %.1f predicted", cases[k].formula,
                  (long)precisions[j], lost, predicted);
        }
        finish(&r);
    }
}

static void every_operation_is_replayed_on_its_branch(void) {
    static const char *const cases[][2] = {{"log(z)", "-1+i/10"},
                                           {"-sqrt(z)*z^3", "-1-i/10"},
                                           {"asin(z)+acosh(z)", "2+i/5"},
                                           {"atan(z)*cosh(z)-sinh(z)", "1/2"},
                                           {"gamma(z)/cos(z)", "1/3"},
                                           {"bessel_k(1/3,z)", "-2+i/4"},
                                           {"sin(z)/z", "0"},
                                           {"cos(sqrt(z))", "1"},
                                           {"exp(z)", "10^12"},
                                           {"exp(z)+1/(10^6*(z-3-i/7))", "0"}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        run r;
        if (start(&r, cases[k][0], cases[k][1], 20, 0, 0)) {
            double lost = digits_lost(&r, 80) - sew_scaled_log10(r.result.kappa);
            CHECK(-3 < lost && lost < 2, "%s: %.1f digits lost beyond kappa", cases[k][0], lost);
            finish(&r);
        }
    }
}

static void the_budget_names_the_cause(void) {
    static const struct {
        const char *formula;
        long order;
        double radius;
        long max_nodes;
        int cause;
    } cases[] = {{"1/(1-z)", 5, 0.5, 32, 0},
                 {"(exp(z)+10^22/3)-10^22/3", 5, 5, 0, 1},
                 {"exp(z)", 30, 6, 0, 2}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        run r;
        if (!start(&r, cases[k].formula, NULL, cases[k].order, cases[k].radius,
                   cases[k].max_nodes)) {
            continue;
        }
        CHECK(sew_replay_double_run(&r.sums, r.proof, &r.result, NULL, NULL) == SEW_OK, "failed");
        double digits[] = {digits_between(&r, r.sums.exact, r.coefficient),
                           digits_between(&r, r.sums.evaluated, r.sums.exact),
                           digits_between(&r, r.sums.computed, r.sums.evaluated)};
        int cause = cases[k].cause;
        CHECK(digits[cause] + 1 < fmin(digits[(cause + 1) % 3], digits[(cause + 2) % 3]),
              "%s: truncation %.1f, evaluation %.1f, rounding %.1f", cases[k].formula, digits[0],
              digits[1], digits[2]);
        finish(&r);
    }
}

static void without_the_truth_the_nodes_stay_the_same(void) {
    run r;
    if (!start(&r, "1/(1-z)", NULL, 5, 0.5, 16)) {
        return;
    }
    sew_replay_run(&r.sums, r.proof, &r.result, NULL, NULL, NULL, 200);
    /* N nodes alias the coefficient with those N, 2N, ... further on. */
    double right = log10(exp2((double)r.result.panels[0].nodes) - 1);
    double digits = digits_between(&r, r.sums.computed, r.coefficient);
    CHECK(r.sums.nodes == r.result.panels[0].nodes && fabs(digits - right) < 1e-6,
          "%ld nodes, %g digits for %g", r.sums.nodes, digits, right);
    r.result.panels[0].nodes = 0;
    CHECK(sew_replay_run(&r.sums, r.proof, &r.result, NULL, NULL, NULL, 53) == SEW_BAD_INPUT,
          "a panel without nodes was taken");
    finish(&r);
}

TEST_MAIN("replay", TEST(the_loss_is_log_kappa_at_every_precision),
          TEST(every_operation_is_replayed_on_its_branch), TEST(the_budget_names_the_cause),
          TEST(without_the_truth_the_nodes_stay_the_same))
