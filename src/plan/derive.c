/* The double pipeline's public entry points. */
#include "src/base/status.h"
#include "src/contour/audit.h"
#include "src/plan/reduce.h"
#include "src/plan/result.h"
#include "src/plan/search.h"

static const sew_options DEFAULTS = {0};

static sew_status check_options(const sew_options *options, sew_error *error) {
    if (options->grid != 0 &&
        (options->grid < 3 || options->grid > SEW_MAX_GRID || options->grid % 2 == 0)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the grid needs an odd number of vertices a side, from 3 to %d, not %d",
                        SEW_MAX_GRID, options->grid);
    }
    if (options->side != 0 &&
        !(options->side >= SEW_LEAST_RADIUS && options->side <= SEW_GREATEST_RADIUS)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit",
                        "the grid's side must be from %g to %g, not %g", SEW_LEAST_RADIUS,
                        SEW_GREATEST_RADIUS, options->side);
    }
    if (options->levels < 0 || options->levels > SEW_MAX_LEVELS) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "there may be 0 to %d levels, not %d",
                        SEW_MAX_LEVELS, options->levels);
    }
    return SEW_OK;
}

static sew_status integrate_given(sew_result *result, sew_domain *domain,
                                  const sew_contour *contour, long max_nodes, sew_error *error) {
    sew_contour copy;
    bool strays = false;
    sew_status status = sew_contour_audit(&strays, domain, contour, error);
    if (status == SEW_OK) {
        status = sew_contour_copy(&copy, contour, error);
    }
    return status == SEW_OK ? sew_result_on(result, domain, &copy, strays, max_nodes, error)
                            : status;
}

/* Along `contour`, or without one along the best that can be found. */
static sew_status derive(sew_result *result, const sew_problem *problem, const sew_contour *contour,
                         long order, const sew_options *options, sew_error *error) {
    sew_domain domain;
    *result = (sew_result){0};
    options = options ? options : &DEFAULTS;
    sew_status status = check_options(options, error);
    if (status == SEW_OK) {
        status = sew_domain_open(&domain, problem, order, &options->limits, error);
    }
    if (status != SEW_OK) {
        return status;
    }
    status = contour ? integrate_given(result, &domain, contour, options->max_nodes, error)
                     : sew_search(result, &domain, options, error);
    if (status == SEW_OK && !contour && options->may_reduce) {
        status = sew_result_improve(result, &domain, options, error);
    }
    if (status == SEW_OK) {
        sew_result_annotate(result, &domain);
    }
    sew_domain_close(&domain);
    return status;
}

sew_status sew_derive(sew_result *result, const sew_problem *problem, long order,
                      const sew_options *options, sew_error *error) {
    return derive(result, problem, NULL, order, options, error);
}

sew_status sew_integrate(sew_result *result, const sew_problem *problem, const sew_contour *contour,
                         long order, const sew_options *options, sew_error *error) {
    return derive(result, problem, contour, order, options, error);
}

sew_status sew_derive_formula(sew_result *result, const char *formula, const char *at, long order,
                              sew_error *error) {
    sew_problem *problem = NULL;
    *result = (sew_result){0};
    sew_status status = sew_problem_from_formula(&problem, formula, at, NULL, 0, error);
    if (status == SEW_OK) {
        status = sew_derive(result, problem, order, &(sew_options){.may_reduce = true}, error);
    }
    sew_problem_free(problem);
    return status;
}

/* Only its integral tells whether a contour is good enough, so planning includes that. */
sew_status sew_plan(sew_contour *contour, const sew_problem *problem, long order,
                    const sew_options *options, sew_error *error) {
    sew_result result;
    sew_options as_given = options ? *options : DEFAULTS;
    as_given.may_reduce = false;
    sew_status status = sew_derive(&result, problem, order, &as_given, error);
    *contour = result.contour;
    result.contour = (sew_contour){0};
    sew_result_clear(&result);
    return status;
}
