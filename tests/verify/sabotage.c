/* Faults planted in what the verifier is handed: each has to be caught, and by the right check. */
#include <math.h>
#include <string.h>

#include "reference/replay/replay.h"
#include "tests/support/check.h"
#include "verify/verdict/verdict.h"

typedef void fault(sew_result *result, const sew_problem *problem);

static bool has_failed(const sew_report *report, const char *subject) {
    for (size_t k = 0; k < report->finding_count; k++) {
        if (strcmp(report->findings[k].subject, subject) == 0) {
            return report->findings[k].verdict == SEW_VERDICT_FAIL;
        }
    }
    return false;
}

/* `subject` is the finding that has to fail; NULL if none may. */
static void plant_in(const char *formula, long order, sew_method method, fault *spoil,
                     const char *subject) {
    sew_problem *problem = NULL;
    sew_result result;
    sew_report report;
    sew_error error;
    sew_problem_from_formula(&problem, formula, NULL, NULL, 0, NULL);
    sew_request request = {.problem = problem, .order = order, .method = method};
    if (CHECK(sew_derive(&result, problem, order, NULL, &error) == SEW_OK, "%s", error.message)) {
        spoil(&result, problem);
        if (CHECK(sew_judge(&report, &result, &request, &error) == SEW_OK, "%s", error.message)) {
            CHECK(subject ? report.verdict == SEW_VERDICT_FAIL && has_failed(&report, subject)
                          : report.verdict == SEW_VERDICT_PASS,
                  "%s, n = %ld: %s", formula, order, sew_verdict_name(report.verdict));
            sew_report_clear(&report);
        }
    }
    sew_problem_free(problem);
}

/* Both formulas are singular at 1. */
static void plant(fault *spoil, const char *subject) {
    plant_in("exp(z)/(1-z)", 8 + random_below(20), SEW_METHOD_SERIES, spoil, subject);
    plant_in("(1-z)^(11/2)", 10 + random_below(20), SEW_METHOD_CAUCHY, spoil, subject);
}

static void scale_value(sew_result *result, double factor) {
    result->derivative.re *= factor;
    result->coefficient.re *= factor;
}

static void do_nothing(sew_result *result, const sew_problem *problem) {
    (void)result;
    (void)problem;
}

static void flip_the_sign(sew_result *result, const sew_problem *problem) {
    (void)problem;
    scale_value(result, -1);
}

static void nudge_the_value(sew_result *result, const sew_problem *problem) {
    (void)problem;
    scale_value(result, 1 + 3 * pow(10, sew_scaled_log10(result->error_estimate) -
                                            sew_scaled_log10(result->derivative)));
}

static void lose_the_value(sew_result *result, const sew_problem *problem) {
    (void)problem;
    scale_value(result, NAN);
}

static void spoil_the_coefficient(sew_result *result, const sew_problem *problem) {
    (void)problem;
    result->coefficient.re *= 1 + 1e-13;
}

/* Takes out of the value what one panel of the quadrature put in. */
static void drop_a_segment(sew_result *result, const sew_problem *problem) {
    sew_proof *proof = NULL;
    if (!CHECK(sew_prove_contour(&proof, problem, &result->contour, NULL, NULL) == SEW_OK,
               "no proof")) {
        return;
    }
    sew_replay whole, rest;
    sew_replay_init(&whole);
    sew_replay_init(&rest);
    sew_replay_run(&whole, proof, result, NULL, NULL, NULL, 64);
    /* The lightest panels may go unnoticed, and rightly so. */
    double factor = 1;
    while (fabs(factor - 1) < 1e-9 && result->panel_count > 0) {
        result->panel_count--;
        sew_replay_run(&rest, proof, result, NULL, NULL, NULL, 64);
        acb_div(rest.computed, rest.computed, whole.computed, 64);
        factor = arf_get_d(arb_midref(acb_realref(rest.computed)), ARF_RND_NEAR);
    }
    scale_value(result, factor);
    sew_replay_clear(&whole);
    sew_replay_clear(&rest);
    sew_proof_free(proof);
}

static void use_too_few_nodes(sew_result *result, const sew_problem *problem) {
    sew_result starved;
    if (CHECK(sew_integrate(&starved, problem, &result->contour, result->order,
                            &(sew_options){.max_nodes = 24}, NULL) == SEW_OK,
              "no result")) {
        starved.error_estimate = result->error_estimate;
        sew_result_clear(result);
        *result = starved;
    }
}

static void replace_contour(sew_result *result, const sew_complex *vertices, size_t count) {
    sew_contour_clear(&result->contour);
    CHECK(sew_contour_from_polygon(&result->contour, vertices, count, NULL) == SEW_OK,
          "no polygon");
}

static void enclose_the_singularity(sew_result *result, const sew_problem *problem) {
    (void)problem;
    replace_contour(result, (sew_complex[]){{2, 2}, {-2, 2}, {-2, -2}, {2, -2}}, 4);
}

static void open_the_contour(sew_result *result, const sew_problem *problem) {
    (void)problem;
    replace_contour(result, (sew_complex[]){{0.5, 0.5}, {-0.5, 0.5}, {-0.5, -0.5}, {0.5, -0.5}}, 4);
    result->contour.loops[0].vertices[2] = (sew_complex){0.25, 0.25};
}

static void understate_kappa(sew_result *result, const sew_problem *problem) {
    (void)problem;
    result->kappa.re *= 0.95;
}

static void overstate_kappa(sew_result *result, const sew_problem *problem) {
    (void)problem;
    result->kappa.re *= 1.05;
}

static void an_honest_result_passes(void) {
    plant(do_nothing, NULL);
}

static void a_wrong_value_is_caught(void) {
    plant(flip_the_sign, "error_estimate");
    plant(nudge_the_value, "error_estimate");
    plant(lose_the_value, "error_estimate");
    plant(spoil_the_coefficient, "coefficient");
}

static void a_dropped_segment_is_caught(void) {
    plant(drop_a_segment, "error_estimate");
}

static void too_few_nodes_are_caught(void) {
    plant(use_too_few_nodes, "error_estimate");
}

static void a_bad_contour_is_caught(void) {
    plant(enclose_the_singularity, "contour");
    plant(open_the_contour, "contour");
}

static void a_misstated_kappa_is_caught(void) {
    plant(understate_kappa, "kappa");
    plant(overstate_kappa, "kappa");
}

TEST_MAIN("sabotage", TEST(an_honest_result_passes), TEST(a_wrong_value_is_caught),
          TEST(a_dropped_segment_is_caught), TEST(too_few_nodes_are_caught),
          TEST(a_bad_contour_is_caught), TEST(a_misstated_kappa_is_caught))
