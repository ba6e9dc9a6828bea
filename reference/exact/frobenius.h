/* A function near one of its branch points, or near infinity: the sum of two power series in a
 * variable v, each times a power of v and perhaps log v. docs/proofs-series.md lists them. */
#ifndef SEW_EXACT_FROBENIUS_H
#define SEW_EXACT_FROBENIUS_H

#include "reference/exact/value.h"

/* v^exponent (log v or 1) (terms[0] + terms[1] v + ...) */
typedef struct {
    const sew_exact *exponent;
    bool logarithmic;
    int stride; /* only the powers that it divides occur; 0 for a constant */
    const sew_exact **terms;
} sew_frobenius_part;

/* It holds where the argument u lies in the half-plane of the call's branch, with the principal
 * log v, and from there by continuation. */
typedef struct {
    const sew_exact *scale; /* v = scale (u - at), or scale / u where the call has no `at` */
    bool reversed;          /* v lies in the other half-plane than u */
    bool two_sided;         /* the principal value has another form in the other half-plane */
    sew_frobenius_part parts[2];
} sew_frobenius;

/* For a call whose `at` is one of its branch points, or NULL for infinity. */
bool sew_has_frobenius(const sew_field *field, const sew_exact_call *call);

/* With `length` terms in each part. Turns that are no shift are left out: they belong in log v.
 * Returns false if the field fails. */
bool sew_frobenius_init(sew_frobenius *form, sew_field *field, const sew_exact_call *call,
                        slong length);

/* Whether the ball `u` is so near to `at`, or with NULL to infinity, that no other singular point
 * of the function comes between. */
bool sew_frobenius_reaches(sew_function function, acb_srcptr at, const acb_t u);

static inline bool sew_frobenius_part_is_zero(const sew_frobenius_part *part) {
    return part->stride == 0 && sew_exact_is_zero(part->terms[0]);
}

#endif
