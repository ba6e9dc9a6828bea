/* Laurent coefficients of the catalogue's functions, as exact numbers. */
#ifndef SEW_EXACT_TAYLOR_H
#define SEW_EXACT_TAYLOR_H

#include "reference/exact/value.h"

/* The order of the pole that the call has at its point: 0 at an ordinary point, and -1 at a
 * singular one that is not known for a pole. */
slong sew_call_pole(const sew_field *field, const sew_exact_call *call);

/* The first `length` coefficients of t^pole F(at + t), in an array that the field owns; NULL if
 * the field fails. */
const sew_exact **sew_taylor(sew_field *field, const sew_exact_call *call, slong length);

#endif
