/* The catalogue's functions on complex balls. */
#ifndef SEW_BALL_FUNCTION_H
#define SEW_BALL_FUNCTION_H

#include "sew/arb.h"
#include "src/formula/branch.h"
#include "src/formula/formula.h"

typedef struct {
    sew_function function;
    acb_srcptr parameters[SEW_MAX_PARAMETERS];
    bool multivalued;  /* as in sew_node */
    sew_branch branch; /* read only if multivalued */
    /* Which differences of the parameters of hyp2f1 are known to be integers: ACB_HYPGEOM_2F1_*. */
    int integer_differences;
} sew_ball_call;

/* The call at `node`. Its parameters point into `values`, which has an entry for each node. */
sew_ball_call sew_ball_call_at(const sew_formula *formula, int node, acb_srcptr values,
                               sew_branch branch);

/* Encloses the function on its branch. The argument has to meet the branch's closed half-plane;
 * where it reaches across the axis the branch is continued analytically. The value is non-finite
 * unless that function is holomorphic on the whole ball. It may be the same object as `argument`.
 */
void sew_ball_function(acb_t value, const sew_ball_call *call, const acb_t argument,
                       slong precision);

/* Encloses the principal value, as Arb defines it, with no claim of holomorphy: for constants. */
void sew_ball_principal(acb_t value, const sew_ball_call *call, const acb_t argument,
                        slong precision);

#endif
