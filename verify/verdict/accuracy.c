/* The result's true error: against its own estimate, and against a claim of digits. */
#include <math.h>
#include <string.h>

#include "reference/ball/convert.h"
#include "verify/verdict/trial.h"

enum { VALUE_DIGITS = 17, ERROR_DIGITS = 2 };

/* A user may take either form of the result, so both are held to every claim. */
typedef enum { BINARY, PRINTED, FORMS } form;

static void read_back(arb_t x, double mantissa, int64_t exponent, int digits, bool round_up,
                      slong precision) {
    char text[SEW_DECIMAL_SIZE];
    sew_read_figure(x, sew_decimal(text, mantissa, exponent, digits, round_up), precision);
}

static void true_error(acb_t error, const sew_trial *trial, form which) {
    sew_scaled value = trial->report->result.derivative;
    slong precision = sew_trial_precision(trial);
    if (which == BINARY) {
        sew_ball_from_scaled(error, value);
    } else {
        read_back(acb_realref(error), value.re, value.exponent, VALUE_DIGITS, false, precision);
        read_back(acb_imagref(error), value.im, value.exponent, VALUE_DIGITS, false, precision);
    }
    acb_sub(error, error, trial->derivative, precision);
}

static void estimate_in(arb_t estimate, const sew_trial *trial, form which) {
    sew_scaled x = trial->report->result.error_estimate;
    arb_set_d(estimate, x.re);
    arb_mul_2exp_si(estimate, estimate, x.exponent);
    if (which == PRINTED) {
        read_back(estimate, x.re, x.exponent, ERROR_DIGITS, true, sew_trial_precision(trial));
    }
}

static sew_verdict estimate_covers(const sew_trial *trial, void *data) {
    (void)data;
    acb_t error;
    arb_t estimate;
    acb_init(error);
    arb_init(estimate);
    sew_verdict verdict = SEW_VERDICT_PASS;
    for (form which = BINARY; which < FORMS; which++) {
        true_error(error, trial, which);
        estimate_in(estimate, trial, which);
        verdict = sew_both(verdict, sew_compare_size(error, estimate, sew_trial_precision(trial)));
    }
    acb_clear(error);
    arb_clear(estimate);
    return verdict;
}

/* The coefficient is the same number over n!, rounded on its own. */
static bool coefficient_disagrees(const sew_trial *trial) {
    const sew_result *result = &trial->report->result;
    slong precision = sew_trial_precision(trial);
    acb_t derivative, error;
    arb_t allowed;
    acb_init(derivative);
    acb_init(error);
    arb_init(allowed);
    sew_ball_from_scaled(derivative, result->derivative);
    sew_ball_from_scaled(error, result->coefficient);
    acb_mul_arb(error, error, trial->factorial, precision);
    acb_sub(error, error, derivative, precision);
    acb_abs(allowed, derivative, precision);
    arb_mul_2exp_si(allowed, allowed, -50);
    bool disagrees = sew_compare_size(error, allowed, precision) == SEW_VERDICT_FAIL;
    acb_clear(derivative);
    acb_clear(error);
    arb_clear(allowed);
    return disagrees;
}

static sew_verdict has_digits(const sew_trial *trial, void *data) {
    acb_t error;
    acb_init(error);
    sew_verdict verdict = SEW_VERDICT_PASS;
    for (form which = BINARY; which < FORMS; which++) {
        true_error(error, trial, which);
        verdict = sew_both(verdict, sew_compare_digits(trial, error, *(const double *)data));
    }
    acb_clear(error);
    return verdict;
}

static void report_error(const sew_trial *trial, double claimed) {
    sew_report *report = trial->report;
    acb_t error;
    mag_t size, worst;
    acb_init(error);
    mag_init(size);
    mag_init(worst);
    double digits = INFINITY;
    for (form which = BINARY; which < FORMS; which++) {
        true_error(error, trial, which);
        acb_get_mag(size, error);
        mag_max(worst, worst, size);
        digits = fmin(digits, sew_proved_digits(error, trial->derivative));
    }
    memcpy(report->true_error, sew_figure_above(worst, ERROR_DIGITS).text, SEW_FIGURE_SIZE);
    if (!acb_contains_zero(trial->derivative)) {
        report->correct_digits = sew_reported_digits(digits, claimed);
        report->lost_digits = sew_lost_digits(SEW_DOUBLE_DIGITS, digits);
    }
    acb_clear(error);
    mag_clear(size);
    mag_clear(worst);
}

static void find_on_estimate(const sew_trial *trial, sew_verdict verdict) {
    static const char *const relations[] = {"covers", "falls short of", "cannot be told from"};
    sew_report *report = trial->report;
    sew_scaled estimate = report->result.error_estimate;
    char text[SEW_DECIMAL_SIZE];
    sew_add_finding(report, "error_estimate", verdict, "the estimate %s %s the true error, %s%s",
                    sew_decimal(text, estimate.re, estimate.exponent, ERROR_DIGITS, true),
                    relations[verdict], verdict == SEW_VERDICT_FAIL ? "" : "at most ",
                    report->true_error);
    if (coefficient_disagrees(trial)) {
        sew_add_finding(report, "coefficient", SEW_VERDICT_FAIL,
                        "the coefficient is not the derivative over %ld!", report->result.order);
    }
}

static void find_on_digits(const sew_trial *trial, sew_verdict verdict, double claimed) {
    sew_report *report = trial->report;
    if (verdict == SEW_VERDICT_UNDECIDED) {
        sew_add_finding(
            report, "min_digits", verdict,
            "%g digits can be neither proved nor refuted with a reference of %ld bits%s", claimed,
            (long)trial->bits, acb_contains_zero(trial->derivative) ? " that holds zero" : "");
    } else if (acb_contains_zero(trial->derivative)) {
        sew_add_finding(report, "min_digits", verdict, "the derivative is zero, and the result %s",
                        verdict == SEW_VERDICT_PASS ? "is exact" : "has no digit of that");
    } else {
        sew_add_finding(report, "min_digits", verdict, "%.1f digits are correct, %s %g claimed",
                        report->correct_digits, verdict == SEW_VERDICT_PASS ? "with" : "not the",
                        claimed);
    }
}

static bool is_a_number(const sew_result *result) {
    return isfinite(result->derivative.re) && isfinite(result->derivative.im) &&
           result->error_estimate.re >= 0;
}

sew_status sew_judge_accuracy(sew_trial *trial) {
    if (!is_a_number(&trial->report->result)) {
        sew_add_finding(trial->report, "error_estimate", SEW_VERDICT_FAIL,
                        "the result or its error estimate is not a number");
        return SEW_OK;
    }
    const sew_claims *claims = &trial->request->claims;
    bool zero_expected = claims->expect == SEW_EXPECT_ZERO && acb_contains_zero(trial->derivative);
    double claimed = zero_expected ? 0 : claims->min_digits;
    sew_verdict covered = SEW_VERDICT_PASS;
    sew_verdict enough = SEW_VERDICT_PASS;
    sew_status status = sew_trial_decide(&covered, trial, estimate_covers, NULL, trial->bits);
    if (status == SEW_OK && claimed > 0) {
        status =
            sew_trial_decide(&enough, trial, has_digits, &claimed, sew_bits_for_digits(claimed));
    }
    report_error(trial, claimed);
    find_on_estimate(trial, covered);
    if (claimed > 0) {
        find_on_digits(trial, enough, claimed);
    }
    return status;
}
