#include "src/formula/problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"

void sew_problem_free(sew_problem *problem) {
    if (problem) {
        sew_formula_clear(&problem->formula);
        free((void *)problem->callback.poles);
        free((void *)problem->callback.cuts);
        free(problem);
    }
}

static sew_status make_problem(sew_problem **problem, const char *formula, const char *at,
                               const char *const *bindings, size_t binding_count,
                               sew_error *error) {
    sew_problem *made = calloc(1, sizeof *made);
    if (!made) {
        return sew_out_of_memory(error);
    }
    sew_status status =
        sew_formula_parse(&made->formula, formula, at, bindings, binding_count, error);
    if (status == SEW_OK) {
        *problem = made;
    } else {
        free(made);
    }
    return status;
}

sew_status sew_problem_from_formula(sew_problem **problem, const char *formula, const char *at,
                                    const char *const *bindings, size_t binding_count,
                                    sew_error *error) {
    *problem = NULL;
    if (!formula || (binding_count > 0 && !bindings)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "usage", "the %s NULL",
                        formula ? "bindings are" : "formula is");
    }
    return make_problem(problem, formula, at, bindings, binding_count, error);
}

static bool is_finite(sew_complex z) {
    return isfinite(z.re) && isfinite(z.im);
}

static const char *fault_in_fields(const sew_callback *callback) {
    if (!callback) {
        return "is NULL";
    }
    if (!callback->value == !callback->scaled) {
        return "must set exactly one of `value` and `scaled`";
    }
    if ((callback->pole_count && !callback->poles) || (callback->cut_count && !callback->cuts)) {
        return "counts poles or cuts, but their array is NULL";
    }
    if (!(callback->reach >= 0)) {
        return "needs a `reach` that is positive, or 0 for the whole plane";
    }
    if (!(callback->relative_error >= 0 && callback->relative_error < 1)) {
        return "needs a `relative_error` from 0 to below 1";
    }
    if (!(callback->absolute_error >= 0 && isfinite(callback->absolute_error))) {
        return "needs an `absolute_error` that is finite and not negative";
    }
    return NULL;
}

static sew_status check_callback(const sew_callback *callback, sew_error *error) {
    const char *fault = fault_in_fields(callback);
    if (fault) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "callback", "the callback %s", fault);
    }
    for (size_t k = 0; k < callback->pole_count; k++) {
        if (!is_finite(callback->poles[k])) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "callback", "poles[%zu] is not finite", k);
        }
    }
    for (size_t k = 0; k < callback->cut_count; k++) {
        const sew_cut *cut = &callback->cuts[k];
        if (!is_finite(cut->from) || !is_finite(cut->to)) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "callback",
                            "cuts[%zu] is not finite; set `ray` for a cut that has no end", k);
        }
        if (cut->ray && cut->from.re == cut->to.re && cut->from.im == cut->to.im) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "callback",
                            "cuts[%zu] is a ray with no direction: `to` equals `from`", k);
        }
    }
    return SEW_OK;
}

static void *copy_of(const void *items, size_t count, size_t size) {
    void *copy = count ? calloc(count, size) : NULL;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

sew_status sew_problem_from_callback(sew_problem **problem, const sew_callback *callback,
                                     const char *at, sew_error *error) {
    *problem = NULL;
    sew_problem *made = NULL;
    sew_status status = check_callback(callback, error);
    if (status == SEW_OK) {
        status = make_problem(&made, NULL, at, NULL, 0, error);
    }
    if (status != SEW_OK) {
        return status;
    }
    sew_callback *own = &made->callback;
    *own = *callback;
    own->reach = isinf(own->reach) ? 0 : own->reach;
    own->poles = copy_of(callback->poles, callback->pole_count, sizeof *callback->poles);
    own->cuts = copy_of(callback->cuts, callback->cut_count, sizeof *callback->cuts);
    if ((own->pole_count && !own->poles) || (own->cut_count && !own->cuts)) {
        sew_problem_free(made);
        return sew_out_of_memory(error);
    }
    *problem = made;
    return SEW_OK;
}
