#include "src/eval/callback.h"

#include <float.h>

static sew_rough call(const sew_callback *callback, double complex z) {
    sew_rough value = {0, 0, 0};
    if (callback->value) {
        value.mantissa = callback->value(z, callback->data);
        value.error = DBL_TRUE_MIN; /* what a plain double loses to underflow */
    } else {
        sew_scaled scaled = callback->scaled((sew_complex){creal(z), cimag(z)}, callback->data);
        value.mantissa = sew_complex_of(scaled.re, scaled.im);
        value.exponent = sew_clamp_exponent(scaled.exponent, 4 * SEW_MAX_EXPONENT);
    }
    value = sew_rough_normalise(value);
    double relative = callback->relative_error > 0 ? callback->relative_error : 4 * DBL_EPSILON;
    value.error += relative * sew_modulus(value.mantissa);
    return sew_rough_add(value, sew_rough_normalise((sew_rough){0, callback->absolute_error, 0}));
}

sew_rough sew_callback_rough(const sew_evaluator *evaluator, double complex w) {
    double complex point = sew_rough_value(evaluator->rough[evaluator->formula->point]);
    return call(&evaluator->problem->callback, point + w);
}

sew_fine sew_callback_fine(long *calls, const sew_evaluator *evaluator, sew_cdd w, double probe) {
    const sew_callback *callback = &evaluator->problem->callback;
    sew_fine node = sew_fine_add(evaluator->fine[evaluator->formula->point], sew_fine_from_cdd(w));
    double complex z = sew_fine_value(node);
    sew_fine value = sew_fine_from_rough(call(callback, z));
    sew_fine miss = sew_fine_sub(node, sew_fine_from_complex(z));
    ++*calls;
    if (sew_fine_value(miss) == 0) {
        return value;
    }
    double step = fmax(probe, 16 * DBL_EPSILON * sew_modulus(z));
    double complex beside = z + step;
    sew_fine rise = sew_fine_sub(sew_fine_from_rough(call(callback, beside)), value);
    sew_fine correction = sew_fine_mul(miss, sew_fine_div(rise, sew_fine_from_complex(beside - z)));
    ++*calls;
    /* The slope itself is good to about a thousandth of step / probe. */
    correction.error += fmin(4, 0.01 * step / probe) * sew_cdd_abs(correction.mantissa);
    return sew_fine_add(value, sew_fine_normalise(correction));
}
