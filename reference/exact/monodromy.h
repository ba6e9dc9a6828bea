/* Proves that a branch point cancels: the formula, read as a form in the germs of its calls, is
 * the same after a way round the point. docs/proofs-series.md has the argument. */
#ifndef SEW_EXACT_MONODROMY_H
#define SEW_EXACT_MONODROMY_H

#include "reference/exact/expansion.h"

/* For an expansion in which every node has a series. Returns after how many laps round the point
 * each guard's node is proved to be back, if the formula is back after one; else 0. Without
 * bearings, the principal values have to give that same function in every direction; if they may
 * not, `*direction` is one in which they seem to differ. The field's atoms get used up. */
int sew_laps_to_close(double *direction, sew_expansion *expansion);

#endif
