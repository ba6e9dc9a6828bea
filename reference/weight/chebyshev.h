/* Interpolation in the zeros of the Chebyshev polynomials, in ball arithmetic. */
#ifndef SEW_WEIGHT_CHEBYSHEV_H
#define SEW_WEIGHT_CHEBYSHEV_H

#include "sew/arb.h"

#define SEW_CHEBYSHEV_SIZES 16

typedef struct {
    slong size, precision;
    arb_ptr cosines; /* T_j(x_k) at [j * size + k], so that row 1 holds the nodes */
} sew_chebyshev;

/* Rules of some sizes, each made when it is first asked for. All zero is empty. */
typedef struct {
    sew_chebyshev rules[SEW_CHEBYSHEV_SIZES];
} sew_chebyshev_cache;

/* The smallest rule with `least` nodes or more; NULL if none is so large. */
const sew_chebyshev *sew_chebyshev_rule(sew_chebyshev_cache *cache, double least);
void sew_chebyshev_cache_clear(sew_chebyshev_cache *cache);

static inline arb_srcptr sew_chebyshev_node(const sew_chebyshev *rule, slong k) {
    return rule->cosines + rule->size + k;
}

/* The interpolant of `values`, in powers of x, without those last Chebyshev terms that together
 * stay below `tolerance`. The most that this changes it on [-1, 1] is added to `error`. */
void sew_chebyshev_interpolate(acb_poly_t interpolant, mag_t error, const sew_chebyshev *rule,
                               acb_srcptr values, const mag_t tolerance);

#endif
