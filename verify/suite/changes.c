#include "verify/suite/changes.h"

#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "verify/cli/json.h"
#include "verify/suite/describe.h"
#include "verify/suite/record.h"

/* A small rule can grow by one doubling of one panel and mean nothing by it. */
enum { EVALUATIONS_SLACK = 32, PRECISION = 128 };

typedef struct {
    json_t *changes;
    const json_t *old, *new;
    const sew_arguments *arguments;
} case_pair;

typedef enum { WORSE, BETTER, NEUTRAL } effect;

/* Takes over the three values. */
static void note_change(const case_pair *pair, const char *kind, effect outcome, json_t *before,
                        json_t *after, json_t *message) {
    static const char *const keys[] = {"name", "formula", "at", "order", "let", "plugin"};
    json_t *change = json_object();
    for (size_t i = 0; i < SEW_COUNT_OF(keys); i++) {
        json_object_set(change, keys[i],
                        json_object_get(pair->new ? pair->new : pair->old, keys[i]));
    }
    json_object_update_new(change, json_pack("{sssbsbso?so?so?}", "kind", kind, "regression",
                                             outcome == WORSE, "improvement", outcome == BETTER,
                                             "old", before, "new", after, "message", message));
    if (pair->arguments->html) {
        json_object_set(change, "old_record", (json_t *)pair->old);
        json_object_set(change, "new_record", (json_t *)pair->new);
    }
    json_array_append_new(pair->changes, change);
}

static void note_words(const case_pair *pair, const char *kind, effect outcome, const char *before,
                       const char *after) {
    note_change(pair, kind, outcome, sew_json_text(before), sew_json_text(after),
                json_sprintf("%s: %s -> %s", kind, before, after));
}

/* Decimals may lie far outside the double range. What is no number becomes NaN. */
static void read_decimal(arb_t value, const json_t *object, const char *key) {
    const char *text = sew_text_of(object, key);
    if (!*text || strlen(text) >= SEW_FIGURE_SIZE || arb_set_str(value, text, PRECISION) != 0) {
        arb_indeterminate(value);
    }
}

static void read_derivative(acb_t value, const json_t *record) {
    read_decimal(acb_realref(value), json_object_get(record, "derivative"), "re");
    read_decimal(acb_imagref(value), json_object_get(record, "derivative"), "im");
}

/* Destroys `value`. */
static double log10_of(arb_t value) {
    if (!arb_is_positive(value)) {
        return arb_is_zero(value) ? -INFINITY : NAN;
    }
    arb_log_base_ui(value, value, 10, PRECISION);
    return arf_get_d(arb_midref(value), ARF_RND_NEAR);
}

typedef struct {
    double size, estimate, kappa;
} logarithms;

static logarithms logarithms_of(const json_t *record) {
    logarithms found;
    acb_t derivative;
    arb_t value;
    acb_init(derivative);
    arb_init(value);
    read_derivative(derivative, record);
    acb_abs(value, derivative, PRECISION);
    found.size = log10_of(value);
    read_decimal(value, record, "error_estimate");
    found.estimate = log10_of(value);
    read_decimal(value, record, "kappa");
    found.kappa = log10_of(value);
    arb_clear(value);
    acb_clear(derivative);
    return found;
}

/* Two honest results of one case lie within their estimates of each other. */
static bool values_disagree(const case_pair *pair) {
    acb_t a;
    acb_t b;
    arb_t gap;
    arb_t estimate;
    acb_init(a);
    acb_init(b);
    arb_init(gap);
    arb_init(estimate);
    read_derivative(a, pair->old);
    read_derivative(b, pair->new);
    acb_sub(a, a, b, PRECISION);
    acb_abs(gap, a, PRECISION);
    read_decimal(estimate, pair->old, "error_estimate");
    arb_sub(gap, gap, estimate, PRECISION);
    read_decimal(estimate, pair->new, "error_estimate");
    bool disagree = !arb_is_finite(acb_realref(b)) || arb_gt(gap, estimate);
    acb_clear(a);
    acb_clear(b);
    arb_clear(gap);
    arb_clear(estimate);
    return disagree;
}

/* Digits beyond those that kappa leaves are luck, which the next last-bit change takes away. */
static double earned_digits(double digits, logarithms figures) {
    return fmin(digits, SEW_DOUBLE_DIGITS - fmax(figures.kappa, 0));
}

static void compare_digits(const case_pair *pair, logarithms old, logarithms new) {
    double tolerance = pair->arguments->digits_tolerance + 1e-9;
    double before = sew_number_of(pair->old, "correct_digits");
    double after = sew_number_of(pair->new, "correct_digits");
    if (isnan(before) || isnan(after)) {
        return;
    }
    bool lost = earned_digits(before, old) - after > tolerance;
    if (lost || earned_digits(after, new) - before > tolerance) {
        note_change(pair, "digits", lost ? WORSE : BETTER, json_real(before), json_real(after),
                    json_sprintf("%.1f digits %s: %.1f -> %.1f", fabs(after - before),
                                 lost ? "lost" : "gained", before, after));
    }
}

/* `growth` and `tolerance` are logarithms. */
static void compare_figure(const case_pair *pair, const char *key, double growth,
                           double tolerance) {
    if (fabs(growth) > tolerance) {
        note_words(pair, key, growth > 0 ? WORSE : BETTER,
                   sew_plain_figure(sew_text_of(pair->old, key)).text,
                   sew_plain_figure(sew_text_of(pair->new, key)).text);
    }
}

static void compare_evaluations(const case_pair *pair) {
    double factor = pair->arguments->evaluations_tolerance;
    double before = sew_number_of(pair->old, "evaluations");
    double after = sew_number_of(pair->new, "evaluations");
    double less = fmin(before, after);
    if (fabs(after - before) > fmax((factor - 1) * less, factor > 1 ? EVALUATIONS_SLACK : 0)) {
        note_change(pair, "evaluations", after > before ? WORSE : BETTER,
                    json_incref(json_object_get(pair->old, "evaluations")),
                    json_incref(json_object_get(pair->new, "evaluations")),
                    json_sprintf("evaluations: %.0f -> %.0f", before, after));
    }
}

static const char *arithmetic_of(const json_t *record) {
    return json_is_false(json_object_get(record, "hardware")) ? "multiple precision" : "hardware";
}

static void compare_results(const case_pair *pair) {
    logarithms old = logarithms_of(pair->old);
    logarithms new = logarithms_of(pair->new);
    if (values_disagree(pair)) {
        note_change(pair, "value", WORSE, json_incref(json_object_get(pair->old, "derivative")),
                    json_incref(json_object_get(pair->new, "derivative")),
                    json_string("the two values differ by more than their error estimates"));
    }
    compare_digits(pair, old, new);
    /* An estimate of 0 is an exact result. One of a last place is as good, unless the value is 0.
     */
    double last_place = fmin(old.size, new.size) - SEW_DOUBLE_DIGITS;
    compare_figure(pair, "error_estimate",
                   fmax(new.estimate, last_place) - fmax(old.estimate, last_place),
                   pair->arguments->digits_tolerance);
    compare_figure(pair, "kappa", new.kappa - old.kappa, log10(pair->arguments->kappa_tolerance));
    compare_evaluations(pair);
    if (strcmp(arithmetic_of(pair->old), arithmetic_of(pair->new)) != 0) {
        bool hardware = strcmp(arithmetic_of(pair->new), "hardware") == 0;
        note_words(pair, "arithmetic", hardware ? BETTER : WORSE, arithmetic_of(pair->old),
                   arithmetic_of(pair->new));
    }
}

/* A proved failure is the worst outcome; the ways of having no answer rank alike. */
static int badness(sew_status status) {
    return status == SEW_REFUTED ? 2 : status != SEW_OK;
}

static void compare_outcomes(const case_pair *pair) {
    sew_status before = sew_record_status(pair->old);
    sew_status after = sew_record_status(pair->new);
    bool had_answer = json_object_get(pair->old, "derivative");
    bool has_answer = json_object_get(pair->new, "derivative");
    if (before != after) {
        int growth = badness(after) - badness(before);
        effect outcome = after == SEW_OK ? BETTER : NEUTRAL;
        note_words(pair, "verdict", growth > 0 ? WORSE : outcome, sew_record_outcome(pair->old),
                   sew_record_outcome(pair->new));
    } else if (had_answer != has_answer) {
        note_words(pair, "answer", had_answer ? WORSE : BETTER, had_answer ? "a value" : "refused",
                   has_answer ? "a value" : "refused");
    }
    if (had_answer && has_answer) {
        compare_results(pair);
    }
}

void sew_find_changes(json_t *changes, const json_t *old, const json_t *new,
                      const sew_arguments *arguments) {
    const case_pair pair = {changes, old, new, arguments};
    if (old && new) {
        compare_outcomes(&pair);
    } else if (old) {
        note_change(&pair, "missing", WORSE, json_string(sew_record_outcome(old)), NULL,
                    json_string("missing from the new run"));
    } else {
        note_change(&pair, "added", NEUTRAL, NULL, json_string(sew_record_outcome(new)),
                    json_sprintf("a new case: %s", sew_record_outcome(new)));
    }
}
