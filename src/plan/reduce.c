#include "src/plan/reduce.h"

#include "src/base/status.h"
#include "src/contour/polygon.h"
#include "src/formula/derivative.h"
#include "src/plan/result.h"
#include "src/plan/search.h"

enum { SAMPLES = 8, MOST_DERIVATIVES = 3 };
static const double ENOUGH_DIGITS = 11;
static const double LEAST_GAIN = 2; /* in digits */

static bool has_enough_digits(const sew_result *result) {
    return sew_scaled_log10(result->derivative) >=
           sew_scaled_log10(result->error_estimate) + ENOUGH_DIGITS;
}

/* The sizes of the first Taylor terms on a circle, on one scale. */
static void measure_terms(double sizes[SAMPLES], sew_domain *domain, double radius) {
    sew_fine values[SAMPLES];
    long evaluations = 0;
    int64_t exponent = -SEW_MAX_EXPONENT;
    for (int j = 0; j < SAMPLES; j++) {
        double complex w = sew_polar(radius, 0.3 + 2 * M_PI * j / SAMPLES);
        values[j] = sew_domain_value(&evaluations, domain, sew_cdd_from(w));
        exponent = values[j].exponent > exponent ? values[j].exponent : exponent;
    }
    for (int k = 0; k < SAMPLES; k++) {
        double complex sum = 0;
        for (int j = 0; j < SAMPLES; j++) {
            sum += sew_fine_value(sew_fine_ldexp(values[j], -exponent)) *
                   sew_polar(1, -2 * M_PI * j * k / SAMPLES);
        }
        sizes[k] = cabs(sum);
    }
}

/* How many derivatives remove the polynomial that f is close to inside its contour; 0 if it is
 * close to none. That spares a derivative that is simply zero the further searches. */
static int derivatives_needed(sew_domain *domain, const sew_contour *contour) {
    double sizes[SAMPLES], head = 0;
    measure_terms(sizes, domain, sew_contour_distance(contour, 0) / 4);
    for (int count = 1; count <= MOST_DERIVATIVES && count <= domain->order; count++) {
        double tail = 0;
        for (int k = count; k < SAMPLES; k++) {
            tail += sizes[k];
        }
        head = (head + sizes[count - 1]) / 4;
        if (tail < 1e-3 * head) {
            return count;
        }
    }
    return 0;
}

static sew_scaled times(sew_scaled x, double factor) {
    sew_rough product =
        sew_rough_normalise((sew_rough){factor * sew_complex_of(x.re, x.im), 0, x.exponent});
    return (sew_scaled){creal(product.mantissa), cimag(product.mantissa), product.exponent};
}

static sew_status search_reduced(sew_result *result, const sew_problem *problem, long order,
                                 const sew_options *options) {
    sew_domain domain;
    sew_status status = sew_domain_open(&domain, problem, order, &options->limits, NULL);
    if (status != SEW_OK) {
        return status;
    }
    status = sew_search(result, &domain, options, NULL);
    sew_domain_close(&domain);
    return status;
}

static sew_status offer(sew_result *best, const sew_domain *domain, int count,
                        const sew_options *options, sew_error *error) {
    sew_problem problem = {0};
    if (!sew_formula_reduce(&problem.formula, &domain->problem->formula, domain->order, count)) {
        return SEW_OK;
    }
    sew_result result = {0};
    sew_status status = search_reduced(&result, &problem, domain->order - count, options);
    sew_formula_clear(&problem.formula);
    if (status != SEW_OK) {
        return sew_limits_check(&options->limits, "the search", -1, error);
    }
    double gain = sew_scaled_log10(best->error_estimate) - sew_scaled_log10(result.error_estimate);
    if (gain > LEAST_GAIN && isfinite(result.kappa.re)) {
        double falling = 1;
        for (int k = 0; k < count; k++) {
            falling *= (double)(domain->order - k);
        }
        sew_result_clear(best);
        *best = result;
        best->order = domain->order;
        best->coefficient = times(result.coefficient, 1 / falling);
        best->reduced = true;
        best->differentiations = count;
    } else {
        sew_result_clear(&result);
    }
    return SEW_OK;
}

sew_status sew_result_improve(sew_result *result, sew_domain *domain, const sew_options *options,
                              sew_error *error) {
    if (has_enough_digits(result) || !sew_problem_has_formula(domain->problem)) {
        return SEW_OK;
    }
    int count = derivatives_needed(domain, &result->contour);
    sew_status status = offer(result, domain, 0, options, error);
    if (status == SEW_OK && count > 0 && !has_enough_digits(result)) {
        status = offer(result, domain, count, options, error);
    }
    if (status != SEW_OK) {
        sew_result_clear(result);
    }
    return status;
}
