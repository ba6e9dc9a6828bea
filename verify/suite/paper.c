#include "verify/suite/paper.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/suite/describe.h"
#include "verify/suite/record.h"
#include "verify/verdict/figure.h"

enum { PAPER_GRID = 51 };

/* `walk` and `circle` are the paper's figures, and `max_kappa` is the most that rounds to `walk`.
 * `value` is a claim like any other: each run proves it again. */
static const struct {
    const char *name, *formula, *at, *order, *min_digits, *max_kappa, *walk, *circle, *value;
} CASES[] = {
    {NULL, "exp(z)", "0", "300", "14", "1.15", "1.1", "1.0", "1.0"},
    {NULL, "airy_ai(z)", "0", "300", "14", "1.35", "1.3", "1.2",
     "2.95537707499209819572978261072e+203"},
    {NULL, "rgamma(z)", "0", "300", "14", "1.75", "1.7", "1.6",
     "8.88188643625972999184273896614e+183"},
    {NULL, "rgamma(z)", "0", "2006", "10", "7.85e4", "7.8e+4", "4.7e+4",
     "-5.99698577479617738925796124593e+1483"},
    {NULL, "(1-z)^(11/2)", "0", "10", "14", "1.45", "1.4", "5.0e+5", "1.0658935546875e+3"},
    {"composite", "exp(1/(1+8*z)^(1/5))*(1-z)^(11/2)*bessel_j(0,z)", "1/sqrt(2)", "100", "13",
     "7.25e2", "7.2e+2", "4.3e+12", "3.67067157928384504073272932462e+197"},
};

sew_status sew_paper_suite(sew_suite *suite, sew_error *error) {
    *suite = (sew_suite){.count = SEW_COUNT_OF(CASES), .paper = true};
    suite->rows = calloc(suite->count, sizeof *suite->rows);
    if (!suite->rows) {
        return sew_out_of_memory(error);
    }
    for (size_t i = 0; i < suite->count; i++) {
        suite->rows[i] = (sew_suite_row){.cells = {[SEW_COLUMN_NAME] = CASES[i].name,
                                                   [SEW_COLUMN_FORMULA] = CASES[i].formula,
                                                   [SEW_COLUMN_AT] = CASES[i].at,
                                                   [SEW_COLUMN_ORDER] = CASES[i].order,
                                                   [SEW_COLUMN_EXPECT] = "value",
                                                   [SEW_COLUMN_MIN_DIGITS] = CASES[i].min_digits,
                                                   [SEW_COLUMN_MAX_KAPPA] = CASES[i].max_kappa,
                                                   [SEW_COLUMN_RE] = CASES[i].value}};
    }
    return SEW_OK;
}

static json_t *baseline(const sew_case *question, sew_options options, const char *published,
                        const sew_setting *how) {
    const sew_arguments plain = {.command = SEW_COMMAND_VERIFY,
                                 .method = how->arguments->method,
                                 .kappa_width = how->arguments->kappa_width};
    const sew_case unclaimed = {
        .formula = question->formula, .at = question->at, .order = question->order};
    options.limits = how->options.limits;
    json_t *record = json_object();
    sew_error error;
    sew_case_run(record, &unclaimed, &(sew_setting){.arguments = &plain, .options = options},
                 &error);
    json_t *figures =
        json_pack("{sO?sO?sO?ss}", "kappa", json_object_get(record, "kappa"), "kappa_bounds",
                  json_object_get(record, "kappa_bounds"), "correct_digits",
                  json_object_get(record, "correct_digits"), "published", published);
    json_decref(record);
    return figures;
}

void sew_paper_add_baselines(json_t *record, size_t index, const sew_case *question,
                             const sew_setting *how) {
    if (how->arguments->command != SEW_COMMAND_VERIFY || !json_object_get(record, "reference")) {
        return;
    }
    const sew_options walk = {.grid = PAPER_GRID, .on_grid = true};
    const sew_options circle = {.shape = SEW_SHAPE_BEST_CIRCLE};
    json_object_set_new(record, "table_1",
                        json_pack("{soso}", "walk",
                                  baseline(question, walk, CASES[index].walk, how), "circle",
                                  baseline(question, circle, CASES[index].circle, how)));
}

static void write_case_columns(FILE *out, const json_t *record) {
    char label[40];
    fprintf(out, "%-12s %5.0f", sew_record_label(label, sizeof label, record),
            sew_number_of(record, "order"));
}

static void describe_digits(FILE *out, const json_t *records) {
    fprintf(out, "%-12s %5s  %-25s %7s %5s %10s  %s\n", "f(z)", "n", " derivative, in doubles",
            "correct", "lost", "predicted", "correct on the best circle");
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        const json_t *circle = json_object_get(json_object_get(record, "table_1"), "circle");
        const char *value = sew_text_of(json_object_get(record, "derivative"), "re");
        write_case_columns(out, record);
        fprintf(out, "  %c%-24s %7s %5s %10s %8s\n", *value == '-' ? '-' : ' ',
                value + (*value == '-'), sew_plain_digits(record, "correct_digits").text,
                sew_plain_digits(record, "lost_digits").text,
                sew_plain_digits(record, "predicted_lost_digits").text,
                sew_plain_digits(circle, "correct_digits").text);
    }
}

static json_t *four_digits(const json_t *bound, arf_rnd_t direction) {
    sew_figure figure;
    arb_t value;
    arb_init(value);
    bool read = json_is_string(bound) && arb_set_str(value, json_string_value(bound), 128) == 0;
    sew_write_figure(figure.text, sizeof figure.text, NULL, arb_midref(value), 4, direction);
    arb_clear(value);
    return read ? json_string(figure.text) : NULL;
}

/* Rounded outwards to what fits in a column. */
static sew_phrase kappa_bounds(const json_t *figures) {
    const json_t *bounds = json_object_get(figures, "kappa_bounds");
    json_t *rounded = json_pack("[o*o*]", four_digits(json_array_get(bounds, 0), ARF_RND_FLOOR),
                                four_digits(json_array_get(bounds, 1), ARF_RND_CEIL));
    sew_phrase phrase = sew_plain_bounds(rounded);
    json_decref(rounded);
    return phrase;
}

static void describe_kappa(FILE *out, const json_t *records) {
    static const char row[] = "  %-20s  %-20s %-7s  %-22s %s\n";
    fprintf(out, "%-12s %5s", "f(z)", "n");
    fprintf(out, row, "sew's contour", "plain 51x51 walk", "paper", "best circle", "paper");
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        const json_t *walk = json_object_get(json_object_get(record, "table_1"), "walk");
        const json_t *circle = json_object_get(json_object_get(record, "table_1"), "circle");
        write_case_columns(out, record);
        fprintf(out, row, kappa_bounds(record).text, kappa_bounds(walk).text,
                sew_text_of(walk, "published"), kappa_bounds(circle).text,
                sew_text_of(circle, "published"));
    }
}

void sew_paper_describe(FILE *out, const json_t *records) {
    fputs("Table 1 of Bornemann and Wechslberger, \"Optimal contours for high-order derivatives\"\n"
          "\nDigits, proved in ball arithmetic. A contour is predicted to lose log10(kappa) of a "
          "double's\n"
          "15.95. A result that happens to be exact has all the 30 that are looked at.\n",
          out);
    describe_digits(out, records);
    fputs("\nThe condition number kappa, in proved bounds, beside the paper's figures.\n", out);
    describe_kappa(out, records);
    fputc('\n', out);
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (json_object_get(record, "name")) {
            fprintf(out, "%s: %s at %s\n", sew_text_of(record, "name"),
                    sew_text_of(record, "formula"), sew_text_of(record, "at"));
        }
    }
}
