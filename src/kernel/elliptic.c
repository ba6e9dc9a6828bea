/* The complete elliptic integrals, by the arithmetic-geometric mean. */
#include "src/kernel/special.h"

/* Enough for any exponent: each step halves it, and a few more converge. */
#define MAX_STEPS 64

/* K(m), and K(m) - E(m). */
typedef struct {
    sew_fine first, difference;
} integrals;

/* `rest` is 1 - m, in the closed upper half-plane, so that every mean is in the first quadrant. */
static integrals by_means(const sew_query *query, sew_fine m, sew_fine rest) {
    sew_fine a = sew_fine_from_complex(1);
    sew_fine b =
        rest.error < sew_cdd_abs(rest.mantissa) / 2 ? sew_fine_sqrt(rest) : sew_fine_invalid();
    sew_fine sum = sew_fine_ldexp(m, -1);
    for (int n = 0; n < MAX_STEPS && sew_fine_is_valid(b); n++) {
        sew_fine gap = sew_fine_ldexp(sew_fine_sub(a, b), -1);
        sew_fine mean = sew_fine_ldexp(sew_fine_add(a, b), -1);
        sew_fine term = sew_fine_ldexp(sew_fine_mul(gap, gap), n);
        sum = sew_fine_add(sum, term);
        sew_rough ratio = sew_rough_div(sew_rough_from_fine(gap), sew_rough_from_fine(mean));
        double size = sew_fine_reach(sew_fine_from_rough(ratio));
        if (size < 0.5 && (size * size < sew_query_tolerance(query) ||
                           sew_modulus(ratio.mantissa) < ratio.error)) {
            sew_fine first = sew_fine_div(sew_fine_ldexp(sew_fine_pi(), -1),
                                          sew_fine_widen(mean, size * size / 2, mean));
            return (integrals){first, sew_fine_mul(first, sew_fine_widen(sum, size * size, term))};
        }
        b = sew_fine_sqrt(sew_fine_mul(a, b));
        a = mean;
    }
    return (integrals){sew_fine_invalid(), sew_fine_invalid()};
}

/* K(m) and K(m) - E(m) on the query's sheet. */
static integrals on_sheet(const sew_query *query, sew_fine m) {
    sew_fine mirrored = sew_fine_conj(m);
    integrals own = by_means(query, mirrored, sew_fine_complement(mirrored));
    own = (integrals){sew_fine_conj(own.first), sew_fine_conj(own.difference)};
    if (query->turns == 0) {
        return own;
    }
    /* Upwards across the cut K jumps by 2 i K(1 - m), and K - E by 2 i E(1 - m). */
    integrals other = by_means(query, sew_fine_complement(m), m);
    sew_fine second = sew_fine_sub(other.first, other.difference);
    return (integrals){sew_fine_sub(own.first, sew_fine_mul_i(sew_fine_ldexp(other.first, 1))),
                       sew_fine_sub(own.difference, sew_fine_mul_i(sew_fine_ldexp(second, 1)))};
}

sew_fine sew_elliptic_integral(const sew_query *query) {
    sew_fine m = query->z;
    if (query->function == SEW_ELLIPK) {
        return on_sheet(query, m).first;
    }
    sew_fine rest = sew_fine_complement(m);
    if (sew_fine_holds_zero(rest)) {
        return sew_logarithmic_limit(sew_fine_from_complex(1), rest);
    }
    /* Near 1 the slope of E, (E - K) / (2 m), is far below those of the two terms. */
    double gap = sew_fine_reach(rest);
    bool by_slope = gap < 0.25 && m.error < gap / 16;
    integrals both = on_sheet(query, by_slope ? sew_fine_midpoint(m) : m);
    sew_fine value = sew_fine_sub(both.first, both.difference);
    return by_slope ? sew_fine_widen(value, m.error, both.difference) : value;
}
