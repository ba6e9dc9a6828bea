/* The expansion of a call from its form in frobenius.h. */
#ifndef SEW_EXACT_RAMIFIED_H
#define SEW_EXACT_RAMIFIED_H

#include "reference/exact/expansion.h"

/* Whether the call has a form that can be expanded. `offset` is the argument less the call's point,
 * or the argument itself if that is infinite; it has a lead. */
bool sew_can_ramify(sew_expansion *expansion, const sew_exact_call *call, sew_local offset);

/* Sets the series and the `ramified` of a node that can. Returns false after any trouble. */
bool sew_expand_ramified(sew_expansion *expansion, int node, sew_local offset);

/* The variable v of the call's form, for the argument u. */
const sew_exact *sew_ramified_variable(sew_field *field, const sew_shape_at *shape,
                                       const sew_exact *u);

/* log(lead s^valuation), with the symbol for log t. */
const sew_exact *sew_log_of_first_term(const sew_expansion *expansion, const sew_ramified *r);

#endif
