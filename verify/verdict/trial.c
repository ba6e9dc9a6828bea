#include "verify/verdict/trial.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "reference/cauchy/failure.h"
#include "src/base/status.h"

/* A comparison that is still open at four times the first accuracy is taken for a tie. */
enum { MAX_DOUBLINGS = 2, REFERENCE_DIGITS = 30, RADIUS_DIGITS = 2, CLAIM_GUARD_BITS = 24 };

void sew_add_finding(sew_report *report, const char *subject, sew_verdict verdict,
                     const char *format, ...) {
    report->verdict = sew_both(report->verdict, verdict);
    if (report->finding_count == SEW_MAX_FINDINGS) {
        return;
    }
    sew_finding *finding = &report->findings[report->finding_count++];
    *finding = (sew_finding){.subject = subject, .verdict = verdict};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->reason, sizeof finding->reason, format, arguments);
    va_end(arguments);
}

sew_status sew_trial_give_up(sew_trial *trial, const char *subject, sew_status status) {
    if (status == SEW_OK || sew_is_interruption(trial->error)) {
        return status;
    }
    sew_add_finding(trial->report, subject, SEW_VERDICT_UNDECIDED, "%s", trial->error->message);
    return SEW_OK;
}

sew_status sew_trial_certify(sew_trial *trial, slong bits) {
    if (bits <= trial->bits || (trial->bits > 0 && acb_is_exact(trial->derivative))) {
        trial->bits = FLINT_MAX(trial->bits, bits);
        return SEW_OK;
    }
    acb_t coefficient;
    acb_init(coefficient);
    sew_method method = trial->request->method;
    /* A reduced formula is the pipeline's own work, so the reference does without it. */
    const sew_proof *proof = trial->integrand == trial->truth ? trial->proof : NULL;
    sew_status status = sew_certify(coefficient, &method, trial->truth, proof,
                                    trial->request->order, trial->limits, trial->error, bits);
    if (status == SEW_OK) {
        trial->bits = bits;
        trial->method = method;
        acb_swap(trial->coefficient, coefficient);
        arb_fac_ui(trial->factorial, trial->request->order, sew_trial_precision(trial));
        acb_mul_arb(trial->derivative, trial->coefficient, trial->factorial,
                    sew_trial_precision(trial));
        arb_fac_ui(trial->integrand_factorial, trial->integrand_order, sew_trial_precision(trial));
        acb_set(trial->integral, trial->coefficient);
        for (long k = trial->request->order; k > trial->integrand_order; k--) {
            acb_mul_si(trial->integral, trial->integral, k, sew_trial_precision(trial));
        }
    }
    acb_clear(coefficient);
    return status;
}

sew_status sew_trial_decide(sew_verdict *verdict, sew_trial *trial, sew_comparison *compare,
                            void *data, slong bits) {
    *verdict = compare(trial, data);
    for (int k = 0; k <= MAX_DOUBLINGS && *verdict == SEW_VERDICT_UNDECIDED; k++) {
        sew_status status = sew_trial_certify(trial, bits << k);
        if (status != SEW_OK) {
            return sew_is_interruption(trial->error) ? status : SEW_OK;
        }
        *verdict = compare(trial, data);
    }
    return SEW_OK;
}

sew_verdict sew_compare_size(const acb_t error, const arb_t allowed, slong precision) {
    arb_t size;
    arb_init(size);
    acb_abs(size, error, precision);
    sew_verdict verdict = SEW_VERDICT_UNDECIDED;
    if (acb_is_zero(error) || arb_le(size, allowed)) {
        verdict = SEW_VERDICT_PASS;
    } else if (arb_gt(size, allowed)) {
        verdict = SEW_VERDICT_FAIL;
    }
    arb_clear(size);
    return verdict;
}

sew_verdict sew_compare_digits(const sew_trial *trial, const acb_t error, double digits) {
    slong precision = sew_trial_precision(trial);
    arb_t allowed, size;
    arb_init(allowed);
    arb_init(size);
    arb_set_ui(allowed, 10);
    arb_set_d(size, -digits);
    arb_pow(allowed, allowed, size, precision);
    acb_abs(size, trial->derivative, precision);
    arb_mul(allowed, allowed, size, precision);
    sew_verdict verdict = sew_compare_size(error, allowed, precision);
    arb_clear(allowed);
    arb_clear(size);
    return verdict;
}

slong sew_bits_for_digits(double digits) {
    return FLINT_MAX(SEW_REFERENCE_BITS, lround(digits * M_LN10 / M_LN2) + CLAIM_GUARD_BITS);
}

double sew_reported_digits(double digits, double claimed) {
    return floor(10 * fmax(0, fmin(digits, fmax(SEW_MOST_DIGITS, ceil(claimed))))) / 10;
}

double sew_lost_digits(double available, double correct) {
    return round(10 * fmax(0, available - fmax(0, correct))) / 10;
}

/* A part that cannot be told from zero is printed as 0. */
static void write_part(char text[SEW_FIGURE_SIZE], mag_t distance, const arb_t part,
                       slong precision) {
    arb_t printed;
    arb_init(printed);
    const arf_struct *centre = arb_contains_zero(part) ? arb_midref(printed) : arb_midref(part);
    sew_write_figure(text, SEW_FIGURE_SIZE, printed, centre, REFERENCE_DIGITS, ARF_RND_NEAR);
    arb_sub(printed, printed, part, precision);
    arb_get_mag(distance, printed);
    arb_clear(printed);
}

void sew_report_reference(const sew_trial *trial) {
    sew_reference *reference = &trial->report->reference;
    mag_t across, up;
    mag_init(across);
    mag_init(up);
    write_part(reference->re, across, acb_realref(trial->derivative), sew_trial_precision(trial));
    write_part(reference->im, up, acb_imagref(trial->derivative), sew_trial_precision(trial));
    mag_hypot(across, across, up);
    memcpy(reference->radius, sew_figure_above(across, RADIUS_DIGITS).text, SEW_FIGURE_SIZE);
    reference->method = trial->method == SEW_METHOD_CAUCHY ? "cauchy" : "series";
    reference->zero = acb_contains_zero(trial->derivative);
    trial->report->certified = true;
    mag_clear(across);
    mag_clear(up);
}
