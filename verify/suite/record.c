/* From results and reports to records. */
#include "verify/suite/record.h"

#include <math.h>

#include "verify/cli/json.h"

enum { VALUE_DIGITS = 17, KAPPA_DIGITS = 4, ESTIMATE_DIGITS = 2 };

static void set_text(json_t *object, const char *key, const char *text) {
    json_object_set_new(object, key, sew_json_text(text));
}

static void set_number(json_t *object, const char *key, double value) {
    json_object_set_new(object, key, sew_json_number(value));
}

static json_t *tenths(double value) {
    return sew_json_number(round(10 * value) / 10 + 0.0);
}

json_t *sew_record_new(const sew_case *question) {
    json_t *record = json_pack("{ss}", "format", SEW_RESULT_FORMAT);
    if (question->name) {
        set_text(record, "name", question->name);
    }
    if (question->line) {
        json_object_set_new(record, "line", json_integer(question->line));
    }
    set_text(record, "formula", question->formula);
    set_text(record, "at", question->at ? question->at : "0");
    json_object_set_new(record, "order",
                        question->order >= 0 ? json_integer(question->order) : json_null());
    if (question->bindings.count) {
        json_t *bindings = json_array();
        for (size_t i = 0; i < question->bindings.count; i++) {
            json_array_append_new(bindings, sew_json_text(question->bindings.items[i]));
        }
        json_object_set_new(record, "let", bindings);
    }
    if (question->plugin.name) {
        set_text(record, "plugin", question->plugin.name);
    }
    return record;
}

static json_t *complex_value(sew_scaled value) {
    char re[SEW_DECIMAL_SIZE];
    char im[SEW_DECIMAL_SIZE];
    return json_pack("{ssss}", "re", sew_decimal(re, value.re, value.exponent, VALUE_DIGITS, false),
                     "im", sew_decimal(im, value.im, value.exponent, VALUE_DIGITS, false));
}

static json_t *vertex(sew_complex place) {
    return json_pack("[oo]", sew_json_number(place.re), sew_json_number(place.im));
}

static json_t *contour_shape(const sew_contour *contour) {
    if (contour->radius > 0) {
        return json_pack("{sf}", "radius", contour->radius);
    }
    json_t *loops = json_array();
    for (size_t i = 0; i < contour->loop_count; i++) {
        json_t *loop = json_array();
        for (size_t k = 0; k < contour->loops[i].count; k++) {
            json_array_append_new(loop, vertex(contour->loops[i].vertices[k]));
        }
        json_array_append_new(loops, loop);
    }
    return json_pack("{so}", "loops", loops);
}

void sew_record_add_result(json_t *record, const sew_result *result) {
    char text[SEW_DECIMAL_SIZE];
    const sew_scaled *estimate = &result->error_estimate;
    json_object_set_new(record, "derivative", complex_value(result->derivative));
    json_object_set_new(record, "coefficient", complex_value(result->coefficient));
    set_text(record, "error_estimate",
             sew_decimal(text, estimate->re, estimate->exponent, ESTIMATE_DIGITS, true));
    set_text(record, "kappa",
             sew_decimal(text, result->kappa.re, result->kappa.exponent, KAPPA_DIGITS, false));
    json_object_set_new(record, "hardware", json_boolean(result->hardware));
    json_object_set_new(record, "evaluations", json_integer(result->evaluations));
    if (result->reduced) {
        json_object_set_new(record, "reduced", json_integer(result->differentiations));
    }
    json_t *notes = json_array();
    for (size_t i = 0; i < result->note_count; i++) {
        json_array_append_new(notes, sew_json_text(result->notes[i]));
    }
    json_object_set_new(record, "notes", notes);
    if (result->grid) {
        json_object_set_new(record, "grid", json_integer(result->grid));
        set_number(record, "side", result->side);
    }
    json_object_set_new(record, "contour", contour_shape(&result->contour));
}

static json_t *bounds(const sew_bounds *pair) {
    return pair->low[0] ? json_pack("[ss]", pair->low, pair->high) : json_null();
}

static void add_proof(json_t *record, const sew_report *report) {
    const sew_reference *ball = &report->reference;
    json_object_set_new(record, "reference",
                        json_pack("{sssssssssb}", "re", ball->re, "im", ball->im, "radius",
                                  ball->radius, "method", ball->method, "zero", ball->zero));
    set_text(record, "true_error", report->true_error);
    json_object_set_new(record, "kappa_bounds", bounds(&report->kappa));
    json_object_set_new(record, "weight_bounds", bounds(&report->weight));
    json_object_set_new(record, "correct_digits", tenths(report->correct_digits));
    json_object_set_new(record, "lost_digits", tenths(report->lost_digits));
    json_object_set_new(record, "predicted_lost_digits", tenths(report->predicted_lost_digits));
    if (!isnan(report->value_digits)) {
        json_object_set_new(record, "value_correct_digits", tenths(report->value_digits));
    }
}

static json_t *edge_list(const sew_report *report) {
    json_t *edges = json_array();
    for (size_t i = 0; i < report->edge_count; i++) {
        const sew_edge_report *edge = &report->edges[i];
        json_array_append_new(edges, json_pack("{sIsIsososososo}", "loop", (json_int_t)edge->loop,
                                               "edge", (json_int_t)edge->index, "from",
                                               vertex(edge->from), "to", vertex(edge->to),
                                               "trapezoid", sew_json_text(edge->trapezoid),
                                               "bounds", bounds(&edge->weight), "share",
                                               sew_json_number(edge->share)));
    }
    return edges;
}

static void add_optimality(json_t *record, const sew_optimality *optimality) {
    set_text(record, "optimality_gap", optimality->gap);
    json_object_set_new(record, "optimality",
                        json_pack("{sosisosI}", "least_kappa",
                                  sew_json_text(optimality->least_kappa), "grid", optimality->grid,
                                  "side", sew_json_number(optimality->side), "edges_bounded",
                                  (json_int_t)optimality->edges_bounded));
}

static json_t *error_part(const sew_error_part *part) {
    return json_pack("{soso}", "size", sew_json_text(part->size), "digits", tenths(part->digits));
}

static json_t *budget_parts(const sew_budget *budget) {
    return json_pack("{sososo}", "truncation", error_part(&budget->truncation), "evaluation",
                     error_part(&budget->evaluation), "rounding", error_part(&budget->rounding));
}

static json_t *replay_figures(const sew_replay_report *replay) {
    return json_pack("{sIsIs{soso}sososo}", "bits", (json_int_t)replay->bits, "evaluations",
                     (json_int_t)replay->nodes, "derivative", "re", sew_json_text(replay->re), "im",
                     sew_json_text(replay->im), "correct_digits", tenths(replay->correct_digits),
                     "lost_digits", tenths(replay->lost_digits), "error_budget",
                     budget_parts(&replay->budget));
}

void sew_record_add_verdict(json_t *record, const sew_report *report) {
    json_t *claims = json_array();
    for (size_t i = 0; i < report->finding_count; i++) {
        const sew_finding *finding = &report->findings[i];
        json_array_append_new(claims, json_pack("{ssssso}", "claim", finding->subject, "verdict",
                                                sew_verdict_name(finding->verdict), "detail",
                                                sew_json_text(finding->reason)));
    }
    json_object_set_new(record, "claims", claims);
    set_text(record, "verdict", sew_verdict_name(report->verdict));
}

void sew_record_add_report(json_t *record, const sew_report *report) {
    if (report->answered) {
        sew_record_add_result(record, &report->result);
    } else {
        json_object_set_new(record, "error", sew_json_error(&report->refusal));
    }
    if (report->certified) {
        add_proof(record, report);
    }
    if (report->edge_count) {
        json_object_set_new(record, "edges", edge_list(report));
    }
    if (report->has_optimality) {
        add_optimality(record, &report->optimality);
    }
    if (report->has_budget) {
        json_object_set_new(record, "error_budget", budget_parts(&report->budget));
    }
    if (report->has_replay) {
        json_object_set_new(record, "replay", replay_figures(&report->replay));
    }
    sew_record_add_verdict(record, report);
}
