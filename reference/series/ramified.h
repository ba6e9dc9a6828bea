/* The long series of a call at a branch point, or at infinity. The symbol for log t keeps its
 * arbitrary value: where the branch point cancels, the formula's series does not depend on it. */
#ifndef SEW_SERIES_RAMIFIED_H
#define SEW_SERIES_RAMIFIED_H

#include "reference/exact/expansion.h"

/* `length` terms from the power at which the first part starts. `offset` is as for sew_can_ramify,
 * from its first term on. If the field fails, the result means nothing. */
void sew_series_of_ramified(acb_poly_t result, const sew_expansion *local,
                            const sew_shape_at *shape, const acb_poly_t offset, slong length);

/* In place, from the argument's series to `length` terms from sew_wave_start on. */
void sew_series_of_wave(acb_poly_t series, const sew_wave *wave, slong length, slong precision);

#endif
