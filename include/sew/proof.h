/* Proofs of holomorphy, and certified Cauchy integrals along the contours that they cover. */
#ifndef SEW_PROOF_H
#define SEW_PROOF_H

#include "../sew.h"
#include "arb.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Gives a problem made from a callback its twin in ball arithmetic, in the convention of
 * acb_calc_integrate: with order 1 it returns a non-finite ball unless the function is holomorphic
 * on the whole input. Call this before the problem is shared between threads. */
SEW_API void sew_problem_set_ball_callback(sew_problem *problem, acb_calc_func_t function,
                                           void *data);

/* Holds that a contour winds once round the point, and that the function is holomorphic on it and
 * on all that it encloses. It keeps a copy of the contour; the problem has to outlive it. */
typedef struct sew_proof sew_proof;

/* A contour that is proved bad gives SEW_REFUTED, with the place. */
SEW_API sew_status sew_prove_contour(sew_proof **proof, const sew_problem *problem,
                                     const sew_contour *contour, const sew_limits *limits,
                                     sew_error *error);
SEW_API void sew_proof_free(sew_proof *proof);

/* Encloses a Taylor coefficient to `bits` relative bits by Cauchy's integral. One that cannot be
 * told from zero at the limit comes back as a ball that holds zero, with SEW_OK. */
SEW_API sew_status sew_cauchy_coefficient(acb_t coefficient, const sew_proof *proof, long order,
                                          const sew_limits *limits, sew_error *error, slong bits);

typedef enum { SEW_METHOD_AUTO, SEW_METHOD_SERIES, SEW_METHOD_CAUCHY } sew_method;

/* Encloses a Taylor coefficient by the method asked for, and sets `*method` to the one used.
 * Without a proof (NULL) it plans and proves a contour itself when it needs one. */
SEW_API sew_status sew_certify(acb_t coefficient, sew_method *method, const sew_problem *problem,
                               const sew_proof *proof, long order, const sew_limits *limits,
                               sew_error *error, slong bits);

#ifdef __cplusplus
}
#endif

#endif
