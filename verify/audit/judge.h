/* Holding one claimed value against an enclosure of the right one. */
#ifndef SEW_AUDIT_JUDGE_H
#define SEW_AUDIT_JUDGE_H

#include "reference/series/batch.h"
#include "verify/audit/claims.h"

/* What each row claims. With neither, it claims what its own digits and its radius say. */
typedef struct {
    long digits; /* a relative error of at most 10^-digits; or 0 */
    double ulps; /* an error of at most so many ulps of a double; or negative */
} sew_standard;

/* The digits to which the right value is wanted. No more than these are counted as correct. */
long sew_digits_wanted(const sew_claim *claim, sew_standard standard);

/* Fills in the finding, and returns whether a tighter enclosure could not change it. Without
 * memory, `right` is NULL. */
bool sew_judge_claim(sew_row_finding *finding, const sew_claim *claim, const sew_enclosure *value,
                     sew_standard standard);

#endif
