/* The bookkeeping of analytic continuation, in integers: both paths use it. */
#ifndef SEW_FORMULA_BRANCH_H
#define SEW_FORMULA_BRANCH_H

#include "src/formula/catalogue.h"

/* A sheet (see sew_sheet_kind) over one closed half-plane. On the axis itself, the principal value
 * F is to be read as its limit from `side`. */
typedef struct {
    int64_t turns;
    bool flipped;
    int side; /* +1: Im v >= 0; -1: Im v <= 0 */
} sew_branch;

/* Whether the principal value jumps across this interval of the function's singular set. */
bool sew_branch_is_cut(sew_function function, int64_t interval);

/* The branch that gives the principal value, as Arb defines it, on this interval of the axis.
 * acot and acoth change sides in the middle of their cut, so `sign` is that of v there. */
sew_branch sew_branch_on_axis(sew_function function, int64_t interval, int sign);

/* Continues through `interval` to the other side. Returns false, and changes nothing, where the
 * function has no sheet to go on to. */
bool sew_branch_cross(sew_branch *branch, sew_function function, int64_t interval);

#endif
