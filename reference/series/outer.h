/* Long series of the catalogue's functions, in ball arithmetic at the precision of the field. */
#ifndef SEW_SERIES_OUTER_H
#define SEW_SERIES_OUTER_H

#include "reference/exact/value.h"

/* step^pole F(at + step), below the power `length`. The constant term of `step` is zero. If the
 * field fails, the result means nothing. */
void sew_series_of_call(acb_poly_t result, sew_field *field, const sew_exact_call *call,
                        const acb_poly_t step, slong length);

/* y(c t^power), in place. */
void sew_substitute_monomial(acb_poly_t y, const acb_t c, slong power, slong precision);

/* y(step), in place and below the power `length`. The constant term of `step` is zero. */
void sew_substitute(acb_poly_t y, const acb_poly_t step, slong length, slong precision);

/* Whether a call takes a general composition, for a step with more than one term. */
bool sew_series_composes(sew_function function);

#endif
