#include "src/plan/result.h"

#include <stdarg.h>
#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/audit.h"
#include "src/quadrature/quadrature.h"

/* Rounding to a double, and then to 17 decimal digits. */
static const double FINAL_ROUNDING = 1.7e-16;

static sew_scaled scaled_of(double complex mantissa, int64_t exponent) {
    if (!isfinite(creal(mantissa))) {
        return (sew_scaled){creal(mantissa), 0, 0};
    }
    sew_rough normal = sew_rough_normalise((sew_rough){mantissa, 0, exponent});
    return (sew_scaled){creal(normal.mantissa), cimag(normal.mantissa), normal.exponent};
}

/* A part that is within the error of zero is noise. Returns what was dropped. */
static double complex drop_noise(sew_cdd *value, double error) {
    sew_dd none = {0, 0};
    double complex dropped = sew_complex_of(fabs(value->re.hi) <= error ? value->re.hi : 0,
                                            fabs(value->im.hi) <= error ? value->im.hi : 0);
    value->re = fabs(value->re.hi) <= error ? none : value->re;
    value->im = fabs(value->im.hi) <= error ? none : value->im;
    return dropped;
}

static bool fill(sew_result *result, sew_integral integral, const sew_domain *domain) {
    if (domain->mirrored) {
        integral.value.re = sew_dd_from(0);
        integral.rounding = sew_complex_of(0, cimag(integral.rounding));
    }
    double complex dropped = drop_noise(&integral.value, integral.error);
    integral.error += cabs(dropped);
    integral.rounding -= dropped;
    double size = sew_cdd_abs(integral.value);
    sew_fine factorial = sew_fine_factorial(domain->order);
    sew_cdd inverse = {{0, 0}, sew_dd_div(sew_dd_from(-0.5), sew_dd_pi())}; /* 1 / (2 pi i) */
    sew_cdd factor = sew_cdd_mul(inverse, factorial.mantissa);
    int64_t exponent = integral.exponent + factorial.exponent;
    double estimate = (integral.error * 1.001 + FINAL_ROUNDING * size) * sew_cdd_abs(factor);
    sew_cdd derivative = sew_cdd_mul(integral.value, factor);

    result->coefficient =
        scaled_of(sew_cdd_value(sew_cdd_mul(integral.value, inverse)), integral.exponent);
    result->derivative = scaled_of(sew_cdd_value(derivative), exponent);
    result->rounding = scaled_of(integral.rounding * sew_cdd_value(factor) -
                                     sew_complex_of(derivative.re.lo, derivative.im.lo),
                                 exponent);
    result->error_estimate = scaled_of(estimate, exponent);
    result->weight = scaled_of(integral.weight, integral.exponent);
    result->kappa = scaled_of(size > 0 ? fmax(1, integral.weight / size) : INFINITY, 0);
    /* At the ends of the exponent's range a bound would be lost, or rounded to zero. */
    return isfinite(estimate) && (estimate == 0 || llabs(exponent) < SEW_MAX_EXPONENT - 4096);
}

sew_status sew_result_on(sew_result *result, sew_domain *domain, sew_contour *contour, bool strays,
                         long max_nodes, sew_error *error) {
    sew_integral integral = {0};
    domain->evaluator.hardware = domain->hardware_constants;
    sew_status status =
        contour->radius > 0
            ? sew_integrate_circle(&integral, domain, contour->radius, max_nodes, error)
            : sew_integrate_loops(&integral, domain, contour, strays, max_nodes, error);
    *result = (sew_result){.order = domain->order,
                           .hardware = domain->evaluator.hardware,
                           .evaluations = integral.evaluations,
                           .contour = *contour,
                           .panels = integral.panels,
                           .panel_count = integral.panel_count};
    *contour = (sew_contour){0};
    if (status == SEW_OK && !sew_contour_note_removable(&result->contour, domain)) {
        status = sew_out_of_memory(error);
    }
    if (status == SEW_OK && !fill(result, integral, domain)) {
        status = SEW_FAIL(error, SEW_UNDECIDED, "range",
                          "the result is beyond the range of 2^(+-2^50); rescale the function");
    }
    if (status != SEW_OK) {
        sew_result_clear(result);
    }
    return status;
}

void sew_result_clear(sew_result *result) {
    sew_contour_clear(&result->contour);
    free(result->panels);
    *result = (sew_result){0};
}

__attribute__((format(printf, 2, 3))) static void note(sew_result *result, const char *format,
                                                       ...) {
    va_list arguments;
    va_start(arguments, format);
    if (result->note_count < SEW_MAX_NOTES) {
        vsnprintf(result->notes[result->note_count++], SEW_NOTE_SIZE, format, arguments);
    }
    va_end(arguments);
}

void sew_result_annotate(sew_result *result, const sew_domain *domain) {
    char text[96];
    if (domain->cut_node >= 0) {
        note(result,
             "the point lies on the branch cut of %s: this is the derivative of the germ that "
             "continues the principal value",
             sew_formula_quote(text, sizeof text, domain->evaluator.formula, domain->cut_node));
    }
    double digits = sew_scaled_log10(result->derivative) - sew_scaled_log10(result->error_estimate);
    if (!(digits > -INFINITY)) {
        note(result, "the derivative cannot be told from zero: it is 0 within the error estimate");
    } else if (digits < 8) {
        note(result, "only about %.0f digits can be trusted; `sew table` gives any number of them",
             floor(fmax(digits, 0)));
    }
    if (result->reduced) {
        static const char *const integrands[] = {"f without its polynomial terms", "f'", "f''",
                                                 "f'''"};
        note(result,
             "f is mostly a polynomial that adds nothing to this derivative, so the contour "
             "and kappa are those of %s",
             integrands[result->differentiations]);
    }
    if (result->contour.loop_count > 1) {
        note(result, "the contour encloses isolated singularities, and takes each out with a small "
                     "clockwise loop");
    }
    if (!result->hardware) {
        note(result, "some values came from multiple precision, for want of a hardware kernel");
    }
}
