/* The course of a verification. */
#include <math.h>
#include <stdlib.h>

#include "reference/cauchy/failure.h"
#include "reference/holomorphy/proof.h"
#include "src/base/status.h"
#include "src/formula/derivative.h"
#include "src/formula/problem.h"
#include "verify/verdict/trial.h"

static sew_status check_request(const sew_request *request, sew_error *error) {
    double width = request->kappa_width;
    if (width != 0 && !(width >= SEW_MIN_KAPPA_WIDTH && isfinite(width))) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the width of kappa's enclosure must be %g or more, not %g",
                        SEW_MIN_KAPPA_WIDTH, width);
    }
    long bits = request->replay_bits;
    if (bits != 0 && (bits < SEW_MIN_REPLAY_BITS || bits > SEW_MAX_REPLAY_BITS)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the precision of a replay must be from %ld to %ld bits, not %ld",
                        SEW_MIN_REPLAY_BITS, SEW_MAX_REPLAY_BITS, bits);
    }
    sew_status status = sew_check_order(request->order, error);
    return status == SEW_OK ? sew_check_claims(&request->claims, error) : status;
}

static void start_report(sew_report *report) {
    *report = (sew_report){.correct_digits = NAN,
                           .value_digits = NAN,
                           .lost_digits = NAN,
                           .predicted_lost_digits = NAN};
}

/* A contour of the user's that is proved bad is an error; one of the pipeline's is a finding. */
static sew_status prove_contour(sew_trial *trial) {
    sew_report *report = trial->report;
    sew_proof *proof = NULL;
    sew_status status = sew_prove_contour(&proof, trial->integrand, &report->result.contour,
                                          trial->limits, trial->error);
    if (status == SEW_OK) {
        trial->proof = proof;
        trial->mirrored = proof->mirror_sign != 0;
        sew_add_finding(report, "contour", SEW_VERDICT_PASS,
                        "the contour winds once, and %s is holomorphic on it and inside it",
                        report->result.reduced ? "the reduced integrand" : "f");
        return SEW_OK;
    }
    if (status == SEW_UNDECIDED) {
        return sew_trial_give_up(trial, "contour", status);
    }
    if (trial->request->contour) {
        return status;
    }
    sew_add_finding(report, "contour", SEW_VERDICT_FAIL, "%s", trial->error->message);
    return SEW_OK;
}

static void judge_expected_value(const sew_trial *trial) {
    sew_report *report = trial->report;
    const sew_reference *reference = &report->reference;
    sew_expectation expect = trial->request->claims.expect;
    if (expect == SEW_EXPECT_REFUSAL) {
        sew_add_finding(report, "expect", SEW_VERDICT_FAIL,
                        "a refusal was expected, but the function is holomorphic at the point");
    } else if (expect == SEW_EXPECT_ZERO && !reference->zero) {
        sew_add_finding(report, "expect", SEW_VERDICT_FAIL,
                        "zero was expected, but the derivative is proved not to be zero");
    } else if (expect == SEW_EXPECT_ZERO) {
        sew_add_finding(report, "expect", SEW_VERDICT_PASS, "the derivative lies within %s of zero",
                        reference->radius);
    }
}

static void leave_open(sew_report *report, const sew_claims *claims, const char *cause) {
    if (claims->min_digits > 0 && !report->answered) {
        sew_add_finding(report, "min_digits", SEW_VERDICT_UNDECIDED, "%s", cause);
    }
    if (claims->max_kappa) {
        sew_add_finding(report, "max_kappa", SEW_VERDICT_UNDECIDED, "%s", cause);
    }
}

static sew_status judge_contour(sew_trial *trial) {
    const sew_request *request = trial->request;
    sew_status status = request->edges ? sew_report_edges(trial) : SEW_OK;
    if (status == SEW_OK) {
        status = sew_judge_kappa(trial);
    }
    if (status == SEW_OK && request->optimality) {
        status = sew_judge_optimality(trial);
    }
    if (status == SEW_OK && (request->budget || request->replay_bits > 0)) {
        status = sew_measure_errors(trial);
    }
    return status;
}

static sew_status run_trial(sew_trial *trial) {
    sew_report *report = trial->report;
    const sew_claims *claims = &trial->request->claims;
    sew_status status = report->answered ? prove_contour(trial) : SEW_OK;
    if (status != SEW_OK) {
        return status;
    }
    status = sew_trial_certify(trial, SEW_REFERENCE_BITS);
    if (status != SEW_OK) {
        /* What is proved false stays false. */
        return report->verdict == SEW_VERDICT_FAIL ? sew_trial_give_up(trial, "reference", status)
                                                   : status;
    }
    if (report->answered) {
        status = sew_judge_accuracy(trial);
    }
    if (status == SEW_OK && (claims->value || claims->value_im)) {
        status = sew_judge_value(trial);
    }
    sew_report_reference(trial);
    judge_expected_value(trial);
    if (status == SEW_OK && trial->proof) {
        return judge_contour(trial);
    }
    leave_open(report, claims,
               report->answered ? "the contour is not proved" : "the pipeline gave no result");
    return status;
}

static sew_status find_integrand(sew_trial *trial, sew_problem *reduced) {
    const sew_result *result = &trial->report->result;
    trial->integrand = trial->truth;
    trial->integrand_order = trial->request->order;
    if (!trial->report->answered || !result->reduced) {
        return SEW_OK;
    }
    if (!sew_problem_has_formula(trial->truth) || result->differentiations < 0 ||
        result->differentiations > result->order ||
        !sew_formula_reduce(&reduced->formula, &trial->truth->formula, result->order,
                            result->differentiations)) {
        return SEW_FAIL(trial->error, SEW_BAD_INPUT, "usage",
                        "the result is of a reduced integrand that this function does not have");
    }
    trial->integrand = reduced;
    trial->integrand_order -= result->differentiations;
    return SEW_OK;
}

static sew_status hold_trial(sew_report *report, const sew_request *request, sew_error *error) {
    sew_error latest = {.kind = ""};
    sew_trial trial = {.request = request,
                       .truth = request->truth ? request->truth : request->problem,
                       .limits = &request->options.limits,
                       .report = report,
                       .error = &latest};
    acb_init(trial.coefficient);
    acb_init(trial.derivative);
    arb_init(trial.factorial);
    arb_init(trial.weight);
    acb_init(trial.integral);
    arb_init(trial.integrand_factorial);
    sew_problem reduced = {0};
    sew_status status = find_integrand(&trial, &reduced);
    status = status == SEW_OK ? run_trial(&trial) : status;
    if (trial.proof) {
        sew_proof_free(trial.proof);
    }
    if (trial.integrand == &reduced) {
        sew_formula_clear(&reduced.formula);
    }
    acb_clear(trial.integral);
    arb_clear(trial.integrand_factorial);
    acb_clear(trial.coefficient);
    acb_clear(trial.derivative);
    arb_clear(trial.factorial);
    arb_clear(trial.weight);
    if (status != SEW_OK) {
        sew_report_clear(report);
        sew_error_set(error, status, latest.kind, "%s", latest.message);
    }
    return status;
}

/* Returns whether some claim speaks of the pipeline's refusal, so that there is a report. */
static bool judge_refusal(sew_report *report, const sew_claims *claims) {
    const sew_error *refusal = &report->refusal;
    bool proved = refusal->status == SEW_NOT_HOLOMORPHIC;
    if (claims->expect == SEW_EXPECT_NOTHING || (!proved && refusal->status != SEW_UNDECIDED) ||
        sew_is_interruption(refusal)) {
        return false;
    }
    sew_verdict verdict = SEW_VERDICT_UNDECIDED;
    if (claims->expect == SEW_EXPECT_VALUE_OR_REFUSAL) {
        verdict = SEW_VERDICT_PASS;
    } else if (proved) {
        verdict = claims->expect == SEW_EXPECT_REFUSAL ? SEW_VERDICT_PASS : SEW_VERDICT_FAIL;
    }
    sew_add_finding(report, "expect", verdict, "%s: %s", proved ? "refused" : "given up",
                    refusal->message);
    return true;
}

sew_status sew_verify(sew_report *report, const sew_request *request, sew_error *error) {
    start_report(report);
    sew_status status = check_request(request, error);
    if (status != SEW_OK) {
        return status;
    }
    sew_result result;
    sew_error *refusal = &report->refusal;
    status = request->contour ? sew_integrate(&result, request->problem, request->contour,
                                              request->order, &request->options, refusal)
                              : sew_derive(&result, request->problem, request->order,
                                           &request->options, refusal);
    if (status == SEW_OK) {
        return sew_judge(report, &result, request, error);
    }
    if (judge_refusal(report, &request->claims)) {
        return SEW_OK;
    }
    /* Someone else's value can be judged without the pipeline. */
    if (status == SEW_UNDECIDED && !sew_is_interruption(refusal) && !request->contour &&
        (request->claims.value || request->claims.value_im)) {
        return hold_trial(report, request, error);
    }
    return SEW_FAIL(error, status, refusal->kind, "%s", refusal->message);
}

sew_status sew_judge(sew_report *report, sew_result *result, const sew_request *request,
                     sew_error *error) {
    start_report(report);
    report->answered = true;
    report->result = *result;
    *result = (sew_result){0};
    sew_status status = check_request(request, error);
    if (status == SEW_OK && report->result.order != request->order) {
        status = SEW_FAIL(error, SEW_BAD_INPUT, "usage", "the result is of order %ld, not %ld",
                          report->result.order, request->order);
    }
    if (status != SEW_OK) {
        sew_report_clear(report);
        return status;
    }
    return hold_trial(report, request, error);
}

void sew_report_clear(sew_report *report) {
    if (report->answered) {
        sew_result_clear(&report->result);
    }
    free(report->edges);
    free(report->replay.re);
    free(report->replay.im);
    start_report(report);
}

const char *sew_verdict_name(sew_verdict verdict) {
    static const char *const names[] = {"pass", "fail", "undecided"};
    return names[verdict];
}

sew_status sew_verdict_status(sew_verdict verdict) {
    static const sew_status statuses[] = {SEW_OK, SEW_REFUTED, SEW_UNDECIDED};
    return statuses[verdict];
}
