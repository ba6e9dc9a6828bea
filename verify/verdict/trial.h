/* The state of one verification, and its steps. A step adds findings to the report; it fails only
 * when there is to be no report at all, as when the time is up. */
#ifndef SEW_VERDICT_TRIAL_H
#define SEW_VERDICT_TRIAL_H

#include "verify/verdict/figure.h"

/* The reference has about 31 digits, unless a claim needs more. */
#define SEW_REFERENCE_BITS 104L
#define SEW_MOST_DIGITS 30.0

typedef struct {
    const sew_request *request;
    const sew_problem *truth;
    const sew_limits *limits;
    sew_report *report;
    sew_error *error;

    /* What was integrated: the truth, or where the result is `reduced`, that. Its Taylor
     * coefficient of this order is the integral. */
    const sew_problem *integrand;
    long integrand_order;
    acb_t integral;
    arb_t integrand_factorial;

    sew_proof *proof; /* NULL unless the result's contour is proved */
    bool mirrored;    /* |f| is proved to be the same at conjugate points */
    sew_method method;
    slong bits; /* that the reference was asked for; 0 until there is one */
    acb_t coefficient, derivative;
    arb_t factorial;
    double width; /* that the weight was asked for; 0 until there is one */
    arb_t weight;
} sew_trial;

static inline sew_verdict sew_both(sew_verdict a, sew_verdict b) {
    return a == SEW_VERDICT_PASS || b == SEW_VERDICT_FAIL ? b : a;
}

void sew_add_finding(sew_report *report, const char *subject, sew_verdict verdict,
                     const char *format, ...) __attribute__((format(printf, 4, 5)));

/* After a step of the reference path has failed: an undecided finding, with the error's message,
 * or the status itself if the whole verification has to end. */
sew_status sew_trial_give_up(sew_trial *trial, const char *subject, sew_status status);

/* Makes the reference good to `bits` relative bits, if it is not zero. */
sew_status sew_trial_certify(sew_trial *trial, slong bits);

static inline slong sew_trial_precision(const sew_trial *trial) {
    return trial->bits + 64;
}

/* A comparison with the reference as it stands. */
typedef sew_verdict sew_comparison(const sew_trial *trial, void *data);

/* Raises the reference's accuracy, from `bits` up to a limit, until the comparison is decided. */
sew_status sew_trial_decide(sew_verdict *verdict, sew_trial *trial, sew_comparison *compare,
                            void *data, slong bits);

/* Is |error| <= allowed? */
sew_verdict sew_compare_size(const acb_t error, const arb_t allowed, slong precision);

/* Is |error| <= 10^-digits |derivative|? */
sew_verdict sew_compare_digits(const sew_trial *trial, const acb_t error, double digits);

/* The bits of reference that a claim of so many digits needs at first. */
slong sew_bits_for_digits(double digits);

/* A lower bound on the correct digits, as a report has it. */
double sew_reported_digits(double digits, double claimed);
double sew_lost_digits(double available, double correct);

/* Fails on a claim that cannot be read. */
sew_status sew_check_claims(const sew_claims *claims, sew_error *error);

sew_status sew_judge_accuracy(sew_trial *trial);
sew_status sew_judge_value(sew_trial *trial);
sew_status sew_judge_kappa(sew_trial *trial);
sew_status sew_judge_optimality(sew_trial *trial);
sew_status sew_measure_errors(sew_trial *trial);
void sew_report_reference(const sew_trial *trial);

/* Encloses the contour's weight to `width`, unless that is done; `edges` may be NULL. */
sew_status sew_trial_weigh(sew_trial *trial, arb_ptr edges, double width);
/* kappa for a contour of this weight. */
void sew_trial_kappa(arb_t kappa, const sew_trial *trial, const arb_t weight);
double sew_trial_width(const sew_trial *trial);
sew_status sew_report_edges(sew_trial *trial);

/* Encloses a real number that sew_check_claims has accepted. */
void sew_claimed_real(arb_t x, const char *text, slong precision);

#endif
