/* Where a formula can be singular. */
#ifndef SEW_FORMULA_GUARDS_H
#define SEW_FORMULA_GUARDS_H

#include "src/formula/formula.h"

/* Sets `sign_free` on the square roots that deserve it. For such a root whose odd values pass
 * through a call with other sheets, zero_owner[its argument] becomes that call. */
sew_status sew_find_sign_free_roots(int *zero_owner, sew_formula *formula, sew_error *error);

/* Fills in the guards and the `sign_free` flags of a formula whose nodes are complete. */
sew_status sew_find_guards(sew_formula *formula, sew_error *error);

#endif
