/* Someone else's number: how many of its digits are right? */
#include <math.h>

#include "reference/cauchy/failure.h"
#include "reference/series/batch.h"
#include "src/base/status.h"
#include "verify/input/number.h"
#include "verify/verdict/trial.h"

/* The second holds the imaginary part, if that is given apart. */
typedef struct {
    sew_number numbers[2];
    const sew_real *parts[2];
    double digits; /* claimed; 0: those printed */
} claim;

static bool is_zero(const sew_real *x) {
    return !x->written || fmpq_is_zero(&x->mantissa);
}

static bool read_real(sew_number *x, const char *text) {
    return sew_number_parse(x, text, SEW_DECIMAL_POINT) && !x->im.written;
}

/* The claim is to be cleared whatever the status. */
static sew_status read_claim(claim *c, const sew_claims *claims, sew_error *error) {
    sew_number_init(&c->numbers[0]);
    sew_number_init(&c->numbers[1]);
    c->parts[0] = &c->numbers[0].re;
    c->parts[1] = claims->value_im ? &c->numbers[1].re : &c->numbers[0].im;
    c->digits = claims->value_digits;
    const char *text = claims->value ? claims->value : "0";
    bool read = claims->value_im ? read_real(&c->numbers[0], text)
                                 : sew_number_parse(&c->numbers[0], text, SEW_DECIMAL_POINT);
    if (read && claims->value_im) {
        text = claims->value_im;
        read = read_real(&c->numbers[1], text);
    }
    if (!read) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "number", "the claimed value '%.60s' is not a %s",
                        text, claims->value_im ? "real number" : "number");
    }
    if (c->parts[0]->digits > SEW_MAX_DIGITS || c->parts[1]->digits > SEW_MAX_DIGITS) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "the claimed value has more than %ld digits",
                        SEW_MAX_DIGITS);
    }
    return SEW_OK;
}

static void clear_claim(claim *c) {
    sew_number_clear(&c->numbers[0]);
    sew_number_clear(&c->numbers[1]);
}

static bool is_positive_real(const char *text) {
    sew_number x;
    sew_number_init(&x);
    bool positive = read_real(&x, text) && fmpq_sgn(&x.re.mantissa) > 0;
    sew_number_clear(&x);
    return positive;
}

sew_status sew_check_claims(const sew_claims *claims, sew_error *error) {
    const double digits[] = {claims->min_digits, claims->value_digits};
    for (int k = 0; k < 2; k++) {
        if (!(digits[k] >= 0 && digits[k] <= SEW_MAX_DIGITS)) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                            "a claim must be of 0 to %ld digits, not %g", SEW_MAX_DIGITS,
                            digits[k]);
        }
    }
    if (claims->max_kappa && !is_positive_real(claims->max_kappa)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "number",
                        "the claimed kappa '%.60s' is not a positive number", claims->max_kappa);
    }
    claim c;
    sew_status status = read_claim(&c, claims, error);
    clear_claim(&c);
    return status;
}

void sew_claimed_real(arb_t x, const char *text, slong precision) {
    sew_number number;
    sew_number_init(&number);
    read_real(&number, text);
    sew_real_ball(x, &number.re, precision);
    sew_number_clear(&number);
}

/* The part whose last place sets the tolerance of part k: a bare or missing 0 goes by the other. */
static const sew_real *yardstick(const claim *c, int k) {
    const sew_real *part = c->parts[k];
    return !part->written || (part->exact && is_zero(part)) ? c->parts[1 - k] : part;
}

/* A whole number claims to be the nearest one. A fraction, and 0, claim to be exact. */
static bool is_whole(const sew_real *x) {
    return x->exact && !is_zero(x) && fmpz_is_one(fmpq_denref(&x->mantissa));
}

static void value_error(acb_t error, const sew_trial *trial, const claim *c) {
    slong precision = sew_trial_precision(trial);
    sew_real_ball(acb_realref(error), c->parts[0], precision);
    sew_real_ball(acb_imagref(error), c->parts[1], precision);
    acb_sub(error, error, trial->derivative, precision);
}

static sew_verdict within_last_places(const acb_t error, const claim *c, slong precision) {
    acb_t part;
    arb_t unit;
    acb_init(part);
    arb_init(unit);
    sew_verdict verdict = SEW_VERDICT_PASS;
    for (int k = 0; k < 2; k++) {
        acb_set_arb(part, k == 0 ? acb_realref(error) : acb_imagref(error));
        sew_real_unit(unit, yardstick(c, k), precision);
        if (is_whole(yardstick(c, k))) {
            arb_set_d(unit, 0.5);
        }
        verdict = sew_both(verdict, sew_compare_size(part, unit, precision));
    }
    acb_clear(part);
    arb_clear(unit);
    return verdict;
}

static sew_verdict holds(const sew_trial *trial, void *data) {
    const claim *c = data;
    acb_t error;
    acb_init(error);
    value_error(error, trial, c);
    sew_verdict verdict = c->digits > 0 ? sew_compare_digits(trial, error, c->digits)
                                        : within_last_places(error, c, sew_trial_precision(trial));
    acb_clear(error);
    return verdict;
}

/* ---- Ties, which only exact arithmetic can settle ---- */

typedef struct {
    const claim *claim;
    sew_verdict verdict;
} tie;

static bool exact_part(fmpq_t value, const sew_part *part) {
    if (part->exact) {
        fmpq_set(value, &part->rational);
    }
    return part->exact || arb_is_zero(&part->ball);
}

/* truth, error and unit have two parts each. */
static bool holds_exactly(const claim *c, const fmpq *truth, fmpq *error, fmpq *unit) {
    if (c->digits == 0) {
        return fmpq_cmp(error, unit) <= 0 && fmpq_cmp(error + 1, unit + 1) <= 0;
    }
    fmpq_mul(error, error, error);
    fmpq_addmul(error, error + 1, error + 1);
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, lround(2 * c->digits));
    fmpq_mul(error, error, unit);
    fmpq_mul(unit, truth, truth);
    fmpq_addmul(unit, truth + 1, truth + 1);
    return fmpq_cmp(error, unit) <= 0;
}

static bool settle(size_t index, const sew_enclosure *value, void *data) {
    (void)index;
    tie *t = data;
    const claim *c = t->claim;
    fmpq *truth = _fmpq_vec_init(6);
    fmpq *error = truth + 2;
    fmpq *unit = truth + 4;
    bool exact = exact_part(truth, &value->re) && exact_part(truth + 1, &value->im);
    for (int k = 0; k < 2 && exact; k++) {
        exact = sew_real_rational(error + k, c->parts[k]) &&
                sew_real_unit_rational(unit + k, yardstick(c, k));
        if (is_whole(yardstick(c, k))) {
            fmpq_set_si(unit + k, 1, 2);
        }
        fmpq_sub(error + k, error + k, truth + k);
        fmpq_abs(error + k, error + k);
    }
    if (exact) {
        t->verdict = holds_exactly(c, truth, error, unit) ? SEW_VERDICT_PASS : SEW_VERDICT_FAIL;
    }
    _fmpq_vec_clear(truth, 6);
    return exact;
}

static sew_status break_tie(sew_verdict *verdict, const sew_trial *trial, const claim *c) {
    if (2 * c->digits != floor(2 * c->digits)) {
        return SEW_OK;
    }
    tie t = {c, SEW_VERDICT_UNDECIDED};
    sew_batch batch = {.problem = trial->truth,
                       .orders = &trial->request->order,
                       .count = 1,
                       .method = trial->request->method,
                       .bits = SEW_REFERENCE_BITS,
                       .judge = settle,
                       .data = &t};
    sew_status status = sew_batch_run(&batch, trial->limits, trial->error);
    *verdict = t.verdict;
    return status == SEW_OK || sew_is_interruption(trial->error) ? status : SEW_OK;
}

/* ---- The finding ---- */

static void find_on_value(const sew_trial *trial, const claim *c, sew_verdict verdict,
                          double claimed) {
    sew_report *report = trial->report;
    if (acb_contains_zero(trial->derivative)) {
        static const char *const words[] = {"the derivative is zero, as the value has it",
                                            "the derivative is about zero, and the value is not",
                                            "the derivative can be neither told from zero nor "
                                            "proved to be zero"};
        sew_add_finding(report, "value", verdict, "%s", words[verdict]);
        return;
    }
    acb_t error;
    acb_init(error);
    value_error(error, trial, c);
    report->value_digits =
        sew_reported_digits(sew_proved_digits(error, trial->derivative), claimed);
    acb_clear(error);
    char standard[64] = "the digits that it prints";
    if (c->digits > 0) {
        snprintf(standard, sizeof standard, "the %g claimed", c->digits);
    } else if (yardstick(c, 0)->exact && !is_whole(yardstick(c, 0))) {
        snprintf(standard, sizeof standard, "its claim to be exact");
    }
    static const char *const relations[] = {
        "which meets", "which falls short of",
        "which at the limit of precision is too close to tell from"};
    sew_add_finding(report, "value", verdict, "the value has %.1f correct digits, %s %s",
                    report->value_digits, relations[verdict], standard);
}

static sew_status judge_claim(sew_trial *trial, claim *c) {
    double printed = (double)FLINT_MAX(c->parts[0]->digits, c->parts[1]->digits);
    double claimed = c->digits > 0 ? c->digits : printed;
    /* A long value gets its digits counted, however few of them are claimed. */
    double counted = fmax(claimed, printed);
    sew_verdict verdict = SEW_VERDICT_UNDECIDED;
    sew_status status = sew_trial_certify(trial, sew_bits_for_digits(counted));
    if (status == SEW_OK || !sew_is_interruption(trial->error)) {
        status = sew_trial_decide(&verdict, trial, holds, c, sew_bits_for_digits(claimed));
    }
    if (status == SEW_OK && verdict == SEW_VERDICT_UNDECIDED) {
        status = break_tie(&verdict, trial, c);
    }
    find_on_value(trial, c, verdict, counted);
    return status;
}

sew_status sew_judge_value(sew_trial *trial) {
    const sew_claims *claims = &trial->request->claims;
    claim c;
    sew_status status = read_claim(&c, claims, trial->error);
    /* Next to an expected zero, the value 0 only says the same again. */
    if (status == SEW_OK &&
        !(claims->expect == SEW_EXPECT_ZERO && is_zero(c.parts[0]) && is_zero(c.parts[1]))) {
        status = judge_claim(trial, &c);
    }
    clear_claim(&c);
    return status;
}
