/* The catalogue's functions at exact numbers. */
#ifndef SEW_EXACT_VALUE_H
#define SEW_EXACT_VALUE_H

#include "reference/exact/number.h"
#include "src/formula/branch.h"

typedef struct {
    sew_function function;
    const sew_exact *parameters[SEW_MAX_PARAMETERS];
    const sew_exact *at;
    bool multivalued;
    sew_branch branch;
    bool singular; /* `at` is one of the function's singular points */
} sew_exact_call;

static inline bool sew_call_is_principal(const sew_exact_call *call) {
    return !call->multivalued || (call->branch.turns == 0 && !call->branch.flipped);
}

/* Whether the call has a point that meets the axis of its singular ones, and in which interval. */
bool sew_call_is_on_axis(int64_t *interval, const sew_exact_call *call);

/* The value on the call's branch; at a singular point, the principal one. */
const sew_exact *sew_call_value(sew_field *field, const sew_exact_call *call);

/* The value of a single-valued function without parameters. */
const sew_exact *sew_exact_apply(sew_field *field, sew_function function, const sew_exact *at);

/* A name for the Taylor coefficient `order` of the call, which lies in the ball. */
const sew_exact *sew_call_opaque(sew_field *field, const sew_exact_call *call, slong order,
                                 const acb_t ball);

/* 1 / F' for asin, acos, asinh and acosh, on the sheet where F has this value. */
const sew_exact *sew_call_cofactor(sew_field *field, const sew_exact_call *call, const acb_t value);

/* The degree of a hypergeometric function that is a polynomial, or -1. */
slong sew_call_degree(const sew_field *field, const sew_exact_call *call);

/* The integer m for which at - m has its real part in (0, 1], if forms gain by it; else 0. */
slong sew_gamma_shift(const sew_field *field, const sew_exact *at);

/* The point of the set that is nearest to the middle of `at`. */
const sew_exact *sew_nearest_point(sew_field *field, sew_point_set set, const sew_exact *at);

#endif
