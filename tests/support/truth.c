#include "tests/support/truth.h"

#include <math.h>

enum { BITS = 80, PRECISION = 256 };

sew_status true_derivative(acb_t derivative, const sew_problem *problem, long order) {
    sew_limits limits = {.memory = 1 << 24};
    sew_status status =
        sew_series_coefficient(derivative, problem, order, NULL, &limits, NULL, BITS);
    arb_t factorial;
    arb_init(factorial);
    arb_fac_ui(factorial, (ulong)order, PRECISION);
    acb_mul_arb(derivative, derivative, factorial, PRECISION);
    arb_clear(factorial);
    return status;
}

void true_constant(acb_t value, const char *formula) {
    sew_problem *problem = NULL;
    if (sew_problem_from_formula(&problem, formula, NULL, NULL, 0, NULL) != SEW_OK ||
        true_derivative(value, problem, 0) != SEW_OK) {
        acb_indeterminate(value);
    }
    sew_problem_free(problem);
}

bool is_out_of_range(const sew_problem *problem) {
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    bool known = true_derivative(value, problem, 0) == SEW_OK;
    acb_get_mag(size, value);
    bool outside = known && !mag_is_zero(size) && fmpz_bits(MAG_EXPREF(size)) > 49;
    acb_clear(value);
    mag_clear(size);
    return outside;
}

static void set_scaled(acb_t ball, sew_scaled x) {
    acb_set_d_d(ball, x.re, x.im);
    acb_mul_2exp_si(ball, ball, x.exponent);
}

static double log10_of(const mag_t x) {
    return mag_is_zero(x) ? -INFINITY
                          : log10(2) * (fmpz_get_d(MAG_EXPREF(x)) + log2(MAG_MAN(x)) - MAG_BITS);
}

accuracy accuracy_of(const sew_result *result, const acb_t truth) {
    acb_t ball;
    mag_t error, estimate, size;
    acb_init(ball);
    mag_init(error);
    mag_init(estimate);
    mag_init(size);
    set_scaled(ball, result->error_estimate);
    acb_get_mag(estimate, ball);
    set_scaled(ball, result->derivative);
    acb_sub(ball, ball, truth, PRECISION);
    acb_get_mag_lower(error, ball);
    acb_get_mag(size, truth);
    accuracy found = {!acb_is_finite(truth) || mag_cmp(error, estimate) > 0,
                      log10_of(size) - log10_of(error),
                      log10_of(estimate) - fmax(log10_of(error), log10_of(size) - 15.65)};
    acb_clear(ball);
    mag_clear(error);
    mag_clear(estimate);
    mag_clear(size);
    return found;
}
