#include "verify/suite/case.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/formula/problem.h"
#include "verify/cli/json.h"
#include "verify/input/contour_file.h"
#include "verify/suite/plugin.h"
#include "verify/suite/record.h"

sew_case sew_case_from_arguments(const sew_arguments *arguments) {
    return (sew_case){.formula = arguments->formula,
                      .at = sew_arguments_point(arguments),
                      .order = arguments->order,
                      .bindings = arguments->bindings,
                      .plugin = arguments->plugin,
                      .min_digits = arguments->min_digits,
                      .max_kappa = arguments->max_kappa,
                      .re = arguments->value};
}

sew_status sew_contour_from_arguments(sew_contour *contour, bool *given,
                                      const sew_arguments *arguments, sew_error *error) {
    *contour = (sew_contour){.radius = arguments->radius};
    *given = arguments->contour_file || arguments->radius > 0;
    return arguments->contour_file ? sew_read_contour(contour, arguments->contour_file, error)
                                   : SEW_OK;
}

/* The formula, the plugin, or both. */
typedef struct {
    sew_problem *formula;
    sew_plugin plugin;
} functions;

/* Whoever chooses the kind of contour wants to see it for f itself. */
static sew_options options_of(const sew_setting *how) {
    sew_options options = how->options;
    options.may_reduce = options.shape == SEW_SHAPE_WALK && !options.on_grid && !options.max_nodes;
    return options;
}

static sew_status derive(json_t *record, const sew_problem *problem, long order,
                         const sew_setting *how, sew_error *error) {
    sew_result result;
    sew_options options = options_of(how);
    sew_status status = how->contour
                            ? sew_integrate(&result, problem, how->contour, order, &options, error)
                            : sew_derive(&result, problem, order, &options, error);
    if (status == SEW_OK) {
        sew_record_add_result(record, &result);
        sew_result_clear(&result);
    }
    return status;
}

/* Without the reference, all that can be judged is whether a refusal came where one is expected. */
static sew_status judge_refusal(json_t *record, sew_expectation expect, sew_status status,
                                const sew_error *error) {
    bool refused = status == SEW_NOT_HOLOMORPHIC;
    bool gave_up = status == SEW_UNDECIDED && expect == SEW_EXPECT_VALUE_OR_REFUSAL;
    if (expect == SEW_EXPECT_NOTHING || !(refused || gave_up || status == SEW_OK)) {
        return status;
    }
    if (status != SEW_OK) {
        json_object_set_new(record, "error", sew_json_error(error));
    }
    if (status != SEW_OK || expect == SEW_EXPECT_REFUSAL) {
        bool holds = status != SEW_OK && expect != SEW_EXPECT_VALUE && expect != SEW_EXPECT_ZERO;
        sew_report report = {.verdict = holds ? SEW_VERDICT_PASS : SEW_VERDICT_FAIL,
                             .finding_count = 1};
        report.findings[0] = (sew_finding){.subject = "expect", .verdict = report.verdict};
        snprintf(report.findings[0].reason, SEW_REASON_SIZE, "%s, %s expected",
                 status == SEW_OK ? "answered" : "refused", holds ? "as" : "which was not");
        sew_record_add_verdict(record, &report);
    }
    return SEW_OK;
}

/* On the command line --min-digits speaks of --value if there is one; in a suite, of both. */
static sew_claims claims_of(const sew_case *question, bool in_suite) {
    double digits = question->min_digits ? strtod(question->min_digits, NULL) : 0;
    bool has_value = question->re || question->im;
    return (sew_claims){.min_digits = has_value && !in_suite ? 0 : digits,
                        .max_kappa = question->max_kappa,
                        .value = has_value && !question->re ? "0" : question->re,
                        .value_im = question->im,
                        .value_digits = has_value ? digits : 0,
                        .expect = question->expect};
}

static sew_request request_of(const functions *given, const sew_case *question,
                              const sew_setting *how) {
    const sew_arguments *arguments = how->arguments;
    const sew_problem *plugin = given->plugin.problem;
    return (sew_request){.problem = plugin ? plugin : given->formula,
                         .truth = plugin ? given->formula : NULL,
                         .order = question->order,
                         .options = options_of(how),
                         .contour = how->contour,
                         .claims = claims_of(question, arguments->suite),
                         .method = arguments->method,
                         .kappa_width = arguments->kappa_width,
                         .edges = arguments->edges,
                         .optimality = arguments->optimality,
                         .budget = arguments->html || arguments->precision,
                         .replay_bits = arguments->precision};
}

static sew_status verify(json_t *record, const functions *given, const sew_case *question,
                         const sew_setting *how, sew_error *error) {
    sew_request request = request_of(given, question, how);
    sew_contour borrowed = {0};
    sew_status status = SEW_OK;
    /* A plugin that declares nothing would pass for entire, though the formula knows better. */
    bool borrows = request.truth && !given->plugin.declares && !request.contour &&
                   request.truth->formula.guard_count > 0;
    if (borrows) {
        status = sew_plan(&borrowed, request.truth, request.order, &request.options, error);
        request.contour = &borrowed;
    }
    sew_report report;
    if (status == SEW_OK) {
        status = sew_verify(&report, &request, error);
    }
    if (status == SEW_OK) {
        sew_record_add_report(record, &report);
        sew_report_clear(&report);
    }
    if (status == SEW_OK && borrows) {
        json_array_append_new(json_object_get(record, "notes"),
                              json_string("the plugin declares no singularities, so the contour "
                                          "is the formula's"));
    }
    sew_contour_clear(&borrowed);
    return status;
}

static sew_status load_functions(functions *given, const sew_case *question, const char *suite,
                                 sew_error *error) {
    sew_status status = SEW_OK;
    if (question->formula) {
        status =
            sew_problem_from_formula(&given->formula, question->formula, question->at,
                                     question->bindings.items, question->bindings.count, error);
    }
    if (status == SEW_OK && question->plugin.name) {
        status = sew_plugin_open(&given->plugin, &question->plugin, question->at, suite, error);
    }
    return status;
}

sew_status sew_case_run(json_t *record, const sew_case *question, const sew_setting *how,
                        sew_error *error) {
    functions given = {0};
    sew_status status = load_functions(&given, question, how->arguments->suite, error);
    if (status != SEW_OK) {
        status = judge_refusal(record, question->expect, status, error);
    } else if (how->arguments->command == SEW_COMMAND_VERIFY) {
        status = verify(record, &given, question, how, error);
    } else {
        const sew_problem *problem = given.plugin.problem ? given.plugin.problem : given.formula;
        status = derive(record, problem, question->order, how, error);
        status = judge_refusal(record, question->expect, status, error);
    }
    sew_plugin_close(&given.plugin);
    sew_problem_free(given.formula);
    return status;
}
