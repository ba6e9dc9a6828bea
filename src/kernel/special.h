/* The special functions, as the dispatcher calls them. docs/kernels.md gives the methods. */
#ifndef SEW_KERNEL_SPECIAL_H
#define SEW_KERNEL_SPECIAL_H

#include "src/formula/catalogue.h"
#include "src/kernel/elementary.h"

/* A call, mirrored if need be so that the midpoint of z lies in the closed upper half-plane. On the
 * axis the limit from above is meant. The argument and the parameters are valid. */
typedef struct {
    sew_function function;
    sew_fine parameters[SEW_MAX_PARAMETERS];
    sew_fine z;
    /* For adjacent and spiral sheets: 0, or -1 for the continuation from below. For ei and ci: the
     * multiple of pi i to add, which may cancel one that the principal value holds. */
    int64_t turns;
    bool fine;
} sew_query;

/* Where a series may stop, relative to its sum. */
static inline double sew_query_tolerance(const sew_query *query) {
    return query->fine ? 0x1p-80 : 0x1p-40;
}

/* The value, or an invalid one if it has too few digits to spare a call of Arb. */
static inline sew_fine sew_query_accept(const sew_query *query, sew_fine value) {
    double allowed = query->fine ? 0x1p-56 : 0x1p-24;
    return value.error <= allowed * sew_cdd_abs(value.mantissa) ? value : sew_fine_invalid();
}

/* A function that stays within |u| (|log |u|| + 16) of `limit`, over a small disc u that holds 0.
 */
static inline sew_fine sew_logarithmic_limit(sew_fine limit, sew_fine u) {
    double logarithm = sew_fine_is_zero(u) ? 0 : log(u.error) + (double)u.exponent * M_LN2;
    return sew_fine_reach(u) < 0.125 ? sew_fine_widen(limit, 16 - logarithm, u)
                                     : sew_fine_invalid();
}

/* These take the whole plane, but lgamma and digamma only the closed upper half. */
sew_fine sew_fine_gamma(sew_fine z);
sew_fine sew_fine_rgamma(sew_fine z);
sew_fine sew_fine_lgamma(sew_fine z);
sew_fine sew_fine_digamma(sew_fine z);
sew_rough sew_rough_gamma(sew_rough z);
sew_rough sew_rough_rgamma(sew_rough z);
sew_rough sew_rough_lgamma(sew_rough z);

/* erf, erfc and erfi; the last is given as erf, for the dispatcher to turn. */
sew_fine sew_error_function(const sew_query *query);
sew_fine sew_exponential_integral(const sew_query *query);
/* si and ci */
sew_fine sew_circular_integral(const sew_query *query);
sew_fine sew_lambertw(const sew_query *query);
/* ellipk and ellipe */
sew_fine sew_elliptic_integral(const sew_query *query);

/* These decline, with an invalid value, where they cannot be quick and accurate. */
sew_fine sew_zeta(const sew_query *query);
sew_fine sew_polylog(const sew_query *query);
sew_fine sew_hyp1f1(const sew_query *query);
sew_fine sew_hyp2f1(const sew_query *query);

/* From Arb, for the functions whose hardware kernels leave gaps. Clears `*hardware` unless it
 * declines at once. */
sew_fine sew_fallback(const sew_query *query, bool *hardware);

#endif
