/* Short Laurent series in the local variable s, with exact coefficients. */
#ifndef SEW_EXACT_LOCAL_H
#define SEW_EXACT_LOCAL_H

#include "reference/exact/number.h"

#define SEW_ENDLESS (WORD(1) << 40)

/* The sum of terms[k] s^(valuation + k) over k < length, plus O(s^order). A polynomial has the
 * order SEW_ENDLESS. The first term is not known to be zero; with none, valuation = order. */
typedef struct {
    slong valuation, length, order;
    const sew_exact *const *terms;
} sew_local;

/* The series of a field, each cut off after `terms` terms. If the field fails, results mean
 * nothing, but are safe to go on with. */
typedef struct {
    sew_field *field;
    slong terms;
} sew_locals;

/* c s^power */
sew_local sew_local_monomial(sew_locals *ring, const sew_exact *c, slong power);
/* The coefficient of s^power, for a power below the order. */
const sew_exact *sew_local_term(const sew_locals *ring, sew_local a, slong power);

static inline bool sew_local_is_zero(sew_local a) {
    return a.valuation == SEW_ENDLESS;
}

/* Whether the valuation is proved. */
static inline bool sew_local_has_lead(sew_local a) {
    return a.length > 0 && sew_exact_is_nonzero(a.terms[0]);
}

sew_local sew_local_add(sew_locals *ring, sew_local a, sew_local b);
sew_local sew_local_sub(sew_locals *ring, sew_local a, sew_local b);
sew_local sew_local_mul(sew_locals *ring, sew_local a, sew_local b);
/* `b` has a lead. */
sew_local sew_local_div(sew_locals *ring, sew_local a, sew_local b);
sew_local sew_local_power(sew_locals *ring, sew_local a, int64_t power);
/* c a + d */
sew_local sew_local_affine(sew_locals *ring, const sew_exact *c, sew_local a, const sew_exact *d);
/* The terms above s^power. */
sew_local sew_local_above(sew_local a, slong power);

/* How many coefficients of an outer function a composition with `inner` takes; its valuation is
 * positive. */
slong sew_local_reach(const sew_locals *ring, sew_local inner);
/* The sum of outer[k] inner^k over k < count, plus O(inner^count). */
sew_local sew_local_compose(sew_locals *ring, const sew_exact *const *outer, slong count,
                            sew_local inner);

#endif
