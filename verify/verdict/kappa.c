/* The enclosure of kappa: against the pipeline's figure, and against a claim. */
#include <math.h>

#include "reference/ball/convert.h"
#include "reference/cauchy/failure.h"
#include "sew/weight.h"
#include "verify/verdict/trial.h"

enum { BITS = 128, KAPPA_DIGITS = 4, TOLERANCE_PERCENT = 2 };

/* The rest of the width asked for is left for printing. */
static const double WEIGHT_SHARE = 0.975;
static const double NARROWING = 100;
static const double NARROWEST_FOR_CLAIMS = 1e-10;
/* The pipeline divides by its own result, so its kappa means something only with these digits. */
static const double DIGITS_FOR_KAPPA = 2.5;

double sew_trial_width(const sew_trial *trial) {
    double width = trial->request->kappa_width;
    return width > 0 ? fmin(width, 1) : SEW_DEFAULT_KAPPA_WIDTH;
}

sew_status sew_trial_weigh(sew_trial *trial, arb_ptr edges, double width) {
    if (!edges && trial->width > 0 && trial->width <= width) {
        return SEW_OK;
    }
    arb_t weight;
    arb_init(weight);
    sew_status status = sew_weight_bounds(weight, edges, trial->proof, trial->integrand_order,
                                          WEIGHT_SHARE * width, trial->limits, trial->error);
    if (trial->width == 0 || mag_cmp(arb_radref(weight), arb_radref(trial->weight)) < 0) {
        arb_swap(trial->weight, weight);
    }
    trial->width = width;
    arb_clear(weight);
    return status;
}

void sew_trial_kappa(arb_t kappa, const sew_trial *trial, const arb_t weight) {
    arb_t size, pi;
    arb_init(size);
    arb_init(pi);
    acb_abs(size, trial->integral, BITS);
    arb_const_pi(pi, BITS);
    arb_mul(size, size, pi, BITS);
    arb_mul_2exp_si(size, size, 1);
    arb_div(kappa, weight, size, BITS);
    arb_clear(size);
    arb_clear(pi);
}

/* Is kappa <= limit? That is, weight <= limit 2 pi |coefficient|, which needs no division. */
static sew_verdict at_most(const sew_trial *trial, const arb_t limit) {
    arb_t allowed, factor;
    arb_init(allowed);
    arb_init(factor);
    acb_abs(allowed, trial->integral, BITS);
    arb_mul(allowed, allowed, limit, BITS);
    arb_const_pi(factor, BITS);
    arb_mul_2exp_si(factor, factor, 1);
    arb_mul(allowed, allowed, factor, BITS);
    arb_one(factor);
    sew_verdict verdict = SEW_VERDICT_UNDECIDED;
    if (arb_lt(limit, factor) || arb_gt(trial->weight, allowed)) {
        verdict = SEW_VERDICT_FAIL;
    } else if (arb_le(trial->weight, allowed)) {
        verdict = SEW_VERDICT_PASS;
    }
    arb_clear(allowed);
    arb_clear(factor);
    return verdict;
}

static sew_status decide_claim(sew_verdict *verdict, sew_trial *trial) {
    arb_t limit;
    arb_init(limit);
    sew_claimed_real(limit, trial->request->claims.max_kappa, BITS);
    sew_status status = SEW_OK;
    *verdict = at_most(trial, limit);
    while (*verdict == SEW_VERDICT_UNDECIDED && status == SEW_OK &&
           trial->width > 1.5 * NARROWEST_FOR_CLAIMS) {
        status = sew_trial_weigh(trial, NULL, fmax(trial->width / NARROWING, NARROWEST_FOR_CLAIMS));
        *verdict = at_most(trial, limit);
    }
    arb_clear(limit);
    return status == SEW_OK || sew_is_interruption(trial->error) ? status : SEW_OK;
}

static void report_bounds(const sew_trial *trial) {
    sew_report *report = trial->report;
    long digits = sew_digits_for_width(trial->width);
    arb_t kappa;
    arb_init(kappa);
    sew_trial_kappa(kappa, trial, trial->weight);
    report->weight = sew_figure_bounds(trial->weight, 0, digits);
    report->kappa = sew_figure_bounds(kappa, 1, digits);
    if (arb_is_finite(kappa) && arb_is_positive(kappa)) {
        arb_log_base_ui(kappa, kappa, 10, BITS);
        double lost = arf_get_d(arb_midref(kappa), ARF_RND_NEAR);
        report->predicted_lost_digits = round(10 * fmax(lost, 0)) / 10;
    }
    arb_clear(kappa);
}

/* A result that admits to having no digits may give any kappa. */
static bool figure_is_meant(const sew_report *report) {
    const sew_result *result = &report->result;
    return report->correct_digits >= DIGITS_FOR_KAPPA &&
           sew_scaled_log10(result->derivative) - sew_scaled_log10(result->error_estimate) >=
               DIGITS_FOR_KAPPA;
}

static bool figure_is_refuted(const sew_trial *trial) {
    sew_scaled figure = trial->report->result.kappa;
    acb_t stated;
    arb_t kappa, end;
    acb_init(stated);
    arb_init(kappa);
    arb_init(end);
    sew_ball_from_scaled(stated, figure);
    acb_mul_ui(stated, stated, 100, BITS);
    sew_trial_kappa(kappa, trial, trial->weight);
    arb_mul_ui(end, kappa, 100 - TOLERANCE_PERCENT, BITS);
    bool refuted = !isfinite(figure.re) || arb_lt(acb_realref(stated), end);
    arb_mul_ui(end, kappa, 100 + TOLERANCE_PERCENT, BITS);
    refuted = refuted || arb_gt(acb_realref(stated), end);
    acb_clear(stated);
    arb_clear(kappa);
    arb_clear(end);
    return refuted;
}

static void find_on_figure(const sew_trial *trial) {
    sew_report *report = trial->report;
    bool refuted = figure_is_refuted(trial);
    sew_scaled figure = report->result.kappa;
    char text[SEW_DECIMAL_SIZE];
    sew_add_finding(report, "kappa", refuted ? SEW_VERDICT_FAIL : SEW_VERDICT_PASS,
                    "the pipeline's kappa %s is %s %d%% of the proved [%s, %s]",
                    sew_decimal(text, figure.re, figure.exponent, KAPPA_DIGITS, false),
                    refuted ? "not within" : "within", TOLERANCE_PERCENT, report->kappa.low,
                    report->kappa.high);
}

static void find_on_claim(const sew_trial *trial, sew_verdict verdict) {
    static const char *const relations[] = {"at most", "above",
                                            "too close, at the limit of the width, to tell from"};
    sew_report *report = trial->report;
    const char *claimed = trial->request->claims.max_kappa;
    if (acb_contains_zero(trial->integral)) {
        sew_add_finding(
            report, "max_kappa", verdict,
            "the derivative cannot be told from zero, and kappa is %s the %.40s claimed",
            relations[verdict], claimed);
    } else {
        sew_add_finding(report, "max_kappa", verdict,
                        "kappa lies in [%s, %s], %s the %.40s claimed", report->kappa.low,
                        report->kappa.high, relations[verdict], claimed);
    }
}

sew_status sew_judge_kappa(sew_trial *trial) {
    const sew_request *request = trial->request;
    const char *claimed = request->claims.max_kappa;
    if (acb_contains_zero(trial->integral) && !claimed && trial->width == 0) {
        trial->report->kappa = (sew_bounds){"1", "inf"};
        return SEW_OK;
    }
    sew_status status = sew_trial_weigh(trial, NULL, sew_trial_width(trial));
    bool weighed = status == SEW_OK;
    status = sew_trial_give_up(trial, "kappa", status);
    sew_verdict verdict = SEW_VERDICT_UNDECIDED;
    if (weighed && claimed) {
        status = decide_claim(&verdict, trial);
    }
    report_bounds(trial);
    if (weighed && figure_is_meant(trial->report)) {
        find_on_figure(trial);
    }
    if (claimed) {
        find_on_claim(trial, verdict);
    }
    return status;
}
