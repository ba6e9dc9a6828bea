#include "verify/suite/describe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "verify/cli/json.h"
#include "verify/cli/values.h"
#include "verify/suite/record.h"

sew_phrase sew_plain_figure(const char *decimal) {
    sew_phrase plain;
    snprintf(plain.text, sizeof plain.text, "%s", decimal && *decimal ? decimal : "-");
    char *point = strchr(plain.text, '.');
    char *exponent = strchr(plain.text, 'e');
    long shift = exponent ? strtol(exponent + 1, NULL, 10) : -1;
    long decimals = point && exponent > point ? exponent - point - 1 : 0;
    if (shift < 0 || shift > 3 || shift > decimals) {
        return plain;
    }
    *exponent = '\0';
    if (shift > 0) {
        memmove(point, point + 1, (size_t)shift);
        point[shift] = shift < decimals ? '.' : '\0';
    }
    return plain;
}

sew_phrase sew_plain_bounds(const json_t *bounds) {
    sew_phrase plain = {"-"};
    if (json_array_size(bounds) == 2) {
        snprintf(plain.text, sizeof plain.text, "[%.70s, %.70s]",
                 sew_plain_figure(json_string_value(json_array_get(bounds, 0))).text,
                 sew_plain_figure(json_string_value(json_array_get(bounds, 1))).text);
    }
    return plain;
}

sew_phrase sew_plain_digits(const json_t *object, const char *key) {
    sew_phrase plain = {"-"};
    if (!isnan(sew_number_of(object, key))) {
        snprintf(plain.text, sizeof plain.text, "%.1f", sew_number_of(object, key));
    }
    return plain;
}

sew_phrase sew_case_title(const json_t *record) {
    sew_phrase name;
    char label[128];
    double order = sew_number_of(record, "order");
    snprintf(name.text, sizeof name.text, isnan(order) ? "%s" : "%s, order %.0f",
             sew_record_label(label, sizeof label, record), order);
    return name;
}

void sew_write_complex(FILE *out, const json_t *value) {
    const char *im = sew_text_of(value, "im");
    fputs(sew_text_of(value, "re"), out);
    if (*im && strcmp(im, "0") != 0) {
        fprintf(out, " %c %s i", *im == '-' ? '-' : '+', im + (*im == '-'));
    }
}

static void start_line(FILE *out, const char *label) {
    fprintf(out, "%-13s", label);
}

static void describe_values(FILE *out, const json_t *record) {
    const json_t *reference = json_object_get(record, "reference");
    start_line(out, "derivative");
    sew_write_complex(out, json_object_get(record, "derivative"));
    fprintf(out, " +/- %s\n", sew_text_of(record, "error_estimate"));
    if (reference) {
        start_line(out, "certified");
        sew_write_complex(out, reference);
        fprintf(out, " +/- %s (%s)\n", sew_text_of(reference, "radius"),
                sew_text_of(reference, "method"));
    }
    start_line(out, "coefficient");
    sew_write_complex(out, json_object_get(record, "coefficient"));
    fputc('\n', out);
}

static void describe_accuracy(FILE *out, const json_t *record) {
    const json_t *bounds = json_object_get(record, "kappa_bounds");
    const char *kappa = sew_text_of(record, "kappa");
    start_line(out, "kappa");
    fputs(strcmp(kappa, "inf") == 0 ? "infinite: the result cannot be told from zero"
                                    : sew_plain_figure(kappa).text,
          out);
    if (json_is_array(bounds)) {
        fprintf(out, ", proved in %s", sew_plain_bounds(bounds).text);
    }
    fputc('\n', out);
    if (!isnan(sew_number_of(record, "correct_digits"))) {
        start_line(out, "digits");
        fprintf(out, "%s correct; %s lost, and kappa predicts %s\n",
                sew_plain_digits(record, "correct_digits").text,
                sew_plain_digits(record, "lost_digits").text,
                sew_plain_digits(record, "predicted_lost_digits").text);
    }
}

static void describe_contour(FILE *out, const json_t *record) {
    const json_t *contour = json_object_get(record, "contour");
    const json_t *loops = json_object_get(contour, "loops");
    size_t loop_count = json_array_size(loops);
    start_line(out, "contour");
    if (loops) {
        fprintf(out, "polygon of %zu vertices", json_array_size(json_array_get(loops, 0)));
    } else {
        fprintf(out, "circle of radius %.6g", sew_number_of(contour, "radius"));
    }
    if (loop_count > 1) {
        fprintf(out, " and %zu inner loop%s", loop_count - 1, loop_count > 2 ? "s" : "");
    }
    fprintf(out, ", %.0f evaluations %s\n", sew_number_of(record, "evaluations"),
            json_is_true(json_object_get(record, "hardware")) ? "in hardware arithmetic"
                                                              : "partly in multiple precision");
    const json_t *notes = json_object_get(record, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++) {
        start_line(out, "note");
        fprintf(out, "%s\n", json_string_value(json_array_get(notes, i)));
    }
}

static void describe_optimality(FILE *out, const json_t *record) {
    const json_t *optimality = json_object_get(record, "optimality");
    start_line(out, "optimality");
    fprintf(out, "within a factor %s of the best walk on the %.0fx%.0f grid of side %.6g",
            sew_plain_figure(sew_text_of(record, "optimality_gap")).text,
            sew_number_of(optimality, "grid"), sew_number_of(optimality, "grid"),
            sew_number_of(optimality, "side"));
    if (*sew_text_of(optimality, "least_kappa")) {
        fprintf(out, " (kappa >= %s)",
                sew_plain_figure(sew_text_of(optimality, "least_kappa")).text);
    }
    fputc('\n', out);
}

static void describe_budget(FILE *out, const char *label, const json_t *budget) {
    const char *source = NULL;
    json_t *part = NULL;
    json_object_foreach((json_t *)budget, source, part) {
        start_line(out, label);
        fprintf(out, "%-10s  %s", source, sew_plain_figure(sew_text_of(part, "size")).text);
        if (!isnan(sew_number_of(part, "digits"))) {
            fprintf(out, ", which alone leaves %.1f digits", sew_number_of(part, "digits"));
        }
        fputc('\n', out);
        label = "";
    }
}

static void describe_replay(FILE *out, const json_t *replay) {
    start_line(out, "replay");
    fprintf(out, "%.0f bits, %.0f evaluations: %s digits correct, %s lost\n",
            sew_number_of(replay, "bits"), sew_number_of(replay, "evaluations"),
            sew_plain_digits(replay, "correct_digits").text,
            sew_plain_digits(replay, "lost_digits").text);
    start_line(out, "");
    sew_write_complex(out, json_object_get(replay, "derivative"));
    fputc('\n', out);
    describe_budget(out, "", json_object_get(replay, "error_budget"));
}

static void describe_edges(FILE *out, const json_t *edges) {
    fprintf(out, "\n%4s %4s  %-26s %-14s %-32s %7s\n", "loop", "edge", "from", "trapezoid",
            "certified weight", "share");
    for (size_t i = 0; i < json_array_size(edges); i++) {
        const json_t *edge = json_array_get(edges, i);
        const json_t *from = json_object_get(edge, "from");
        sew_phrase place;
        snprintf(place.text, sizeof place.text, "%.6g%+.6gi",
                 json_number_value(json_array_get(from, 0)),
                 json_number_value(json_array_get(from, 1)));
        fprintf(out, "%4.0f %4.0f  %-26s %-14s %-32s %6.2f%%\n", sew_number_of(edge, "loop"),
                sew_number_of(edge, "edge"), place.text,
                sew_plain_figure(sew_text_of(edge, "trapezoid")).text,
                sew_plain_bounds(json_object_get(edge, "bounds")).text,
                100 * sew_number_of(edge, "share"));
    }
}

static void describe_claims(const sew_answer *answer, const json_t *record) {
    const json_t *claims = json_object_get(record, "claims");
    fputc('\n', answer->out);
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i);
        fprintf(answer->out, "%s%-13s%s%s\n", sew_colour_start(answer, sew_record_status(claim)),
                sew_text_of(claim, "verdict"), sew_colour_end(answer),
                sew_text_of(claim, "detail"));
    }
    start_line(answer->out, "verdict");
    fprintf(answer->out, "%s%s%s\n", sew_colour_start(answer, sew_record_status(record)),
            sew_record_outcome(record), sew_colour_end(answer));
}

void sew_describe_record(const sew_answer *answer, const json_t *record) {
    FILE *out = answer->out;
    fprintf(out, "%s\n", sew_case_title(record).text);
    if (json_object_get(record, "derivative")) {
        describe_values(out, record);
        describe_accuracy(out, record);
        describe_contour(out, record);
    }
    if (json_object_get(record, "optimality")) {
        describe_optimality(out, record);
    }
    describe_budget(out, "error budget", json_object_get(record, "error_budget"));
    if (json_object_get(record, "replay")) {
        describe_replay(out, json_object_get(record, "replay"));
    }
    if (json_object_get(record, "edges")) {
        describe_edges(out, json_object_get(record, "edges"));
    }
    if (json_object_get(record, "verdict")) {
        describe_claims(answer, record);
    }
}

static void write_prefixed(FILE *out, const char *prefix, const char *text) {
    while (*text) {
        int length = (int)strcspn(text, "\r\n");
        fprintf(out, "%s%.*s\n", prefix, length, text);
        text += length + (text[length] != '\0');
    }
}

void sew_describe_faults(FILE *out, const json_t *record, const char *prefix) {
    const json_t *claims = json_object_get(record, "claims");
    write_prefixed(out, prefix, sew_text_of(json_object_get(record, "error"), "message"));
    for (size_t i = 0; i < json_array_size(claims); i++) {
        if (sew_record_status(json_array_get(claims, i)) != SEW_OK) {
            write_prefixed(out, prefix, sew_text_of(json_array_get(claims, i), "detail"));
        }
    }
}
