/* Certified Taylor coefficients from power series in ball arithmetic. */
#ifndef SEW_SERIES_H
#define SEW_SERIES_H

#include "../sew.h"
#include "arb.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Encloses the coefficients 0..length-1, working at `precision` bits. They may come out wide. */
SEW_API sew_status sew_series(acb_ptr coefficients, const sew_problem *problem, long length,
                              const sew_limits *limits, sew_error *error, slong precision);

/* Encloses one coefficient to `bits` relative bits, raising the precision as needed. One that
 * cannot be told from zero at the limit comes back as a ball that holds zero, with SEW_OK.
 * `scale`, if not NULL, is a guess at the size of the terms that cancel in it; it only sets that
 * limit. */
SEW_API sew_status sew_series_coefficient(acb_t coefficient, const sew_problem *problem, long order,
                                          const mag_t scale, const sew_limits *limits,
                                          sew_error *error, slong bits);

#ifdef __cplusplus
}
#endif

#endif
