/* Roots, exponentials and logarithms of exact numbers. A ball chooses the branch, so these serve
 * on every sheet. */
#ifndef SEW_EXACT_ELEMENTARY_H
#define SEW_EXACT_ELEMENTARY_H

#include "reference/exact/number.h"

/* The square root of `square` that lies in the ball `hint`. Without a hint (NULL) it is either
 * one, and the principal one wherever a ball can tell. */
const sew_exact *sew_exact_root(sew_field *field, const sew_exact *square, const acb_t hint);

const sew_exact *sew_exact_exp(sew_field *field, const sew_exact *a);

/* The logarithm of `a` that lies in the ball `value`. */
const sew_exact *sew_exact_log(sew_field *field, const sew_exact *a, const acb_t value);

/* The simplest fraction in the ball, if its height has at most `bits` bits: only a guess. */
bool sew_guess_fraction(fmpq_t guess, const arb_t x, slong bits);

#endif
