/* Calls whose argument has a constant term that depends on log t. */
#ifndef SEW_EXACT_LOGARITHMIC_H
#define SEW_EXACT_LOGARITHMIC_H

#include "reference/exact/expansion.h"

/* As those of singular.h. */
bool sew_expand_at_logarithm(sew_shape_at *result, sew_expansion *expansion, sew_local u);

/* The lowest power of s in any of its three terms. */
static inline slong sew_wave_start(const sew_wave *wave) {
    if (!sew_exact_is_zero(wave->falling)) {
        return -FLINT_ABS(wave->valuation);
    }
    return sew_exact_is_zero(wave->constant) ? wave->valuation : FLINT_MIN(wave->valuation, 0);
}

#endif
