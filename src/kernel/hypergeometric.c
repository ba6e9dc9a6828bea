/* 1F1 and 2F1 from their series and expansions, wherever the running error shows that they hold
 * enough digits. */
#include "src/kernel/special.h"

#define MAX_TERMS 800
/* 2F1 is summed where a transformation brings the argument within this radius. */
#define MAX_RADIUS 0.9

/* The sum of (a)_k (b)_k z^k / ((c)_k k!), where one of b and c may be absent. */
typedef struct {
    sew_fine a, b, c;
    bool has_b, has_c;
} series_kind;

static double distance(sew_fine x, sew_fine y) {
    return sew_fine_reach(sew_fine_sub(x, y));
}

/* Bounds the ratio of each term after the k-th to the one before it. For the divergent series with
 * no c it is the next ratio alone. */
static double ratio_bound(const series_kind *kind, int k, double size) {
    double bound = size * (1 + distance(kind->a, sew_fine_from_complex(1)) / (k + 1));
    if (!kind->has_c) {
        return bound * sew_fine_reach(sew_fine_add_d(kind->b, k));
    }
    double least = fmax(creal(sew_fine_value(kind->c)) - sew_fine_radius(kind->c) + k, 0);
    return bound * (kind->has_b ? 1 + distance(kind->b, kind->c) / least : 1 / least);
}

static sew_fine term_ratio(const series_kind *kind, int k) {
    sew_fine above = sew_fine_add_d(kind->a, k);
    sew_fine below = sew_fine_from_complex(k + 1);
    above = kind->has_b ? sew_fine_mul(above, sew_fine_add_d(kind->b, k)) : above;
    below = kind->has_c ? sew_fine_mul(below, sew_fine_add_d(kind->c, k)) : below;
    return sew_fine_div(above, below);
}

/* The terms are formed at the midpoint, and the disc enters through the derivative's own sum:
 * term by term it would be magnified by all that cancels. */
static sew_fine sum_series(const sew_query *query, series_kind kind, sew_fine z) {
    double spread = z.error / sew_cdd_abs(z.mantissa);
    bool narrow = spread < 0x1p-20;
    sew_fine at = narrow ? sew_fine_midpoint(z) : z;
    sew_fine term = sew_fine_from_complex(1);
    sew_fine sum = {0};
    sew_rough slope = {0};
    double bend = 0;
    for (int k = 1; k < MAX_TERMS && sew_fine_is_valid(term); k++) {
        term = sew_fine_mul(term, sew_fine_mul(term_ratio(&kind, k - 1), at));
        sum = sew_fine_add(sum, term);
        double size = sew_fine_reach(term);
        slope =
            sew_rough_add(slope, sew_rough_mul(sew_rough_from_fine(term), (sew_rough){k, 0, 0}));
        bend += size * k * k;
        if (size > sew_query_tolerance(query) * sew_fine_reach(sum)) {
            if (!kind.has_c && k > 8 && ratio_bound(&kind, k, sew_fine_reach(z)) > 4) {
                break;
            }
            continue;
        }
        double ratio = sew_fine_is_zero(term) ? 0 : ratio_bound(&kind, k, sew_fine_reach(z));
        if (ratio < 0.95) {
            sum = sew_fine_widen(sum, (kind.has_c ? 1.01 : 4) * ratio / (1 - ratio), term);
            if (narrow && spread > 0) {
                sum = sew_fine_widen(sum, spread, sew_fine_from_rough(slope));
                sum = sew_fine_widen(sum, spread * spread, sew_fine_from_complex(bend));
            }
            return sew_fine_add_d(sum, 1);
        }
    }
    return sew_fine_invalid();
}

static sew_fine sum_2f1(const sew_query *query, sew_fine a, sew_fine b, sew_fine c, sew_fine z) {
    return sum_series(query, (series_kind){a, b, c, true, true}, z);
}

static sew_fine sum_2f0(const sew_query *query, sew_fine a, sew_fine b, sew_fine z) {
    return sum_series(query, (series_kind){.a = a, .b = b, .has_b = true}, z);
}

static sew_fine sum_1f1(const sew_query *query, sew_fine a, sew_fine c, sew_fine z) {
    return sum_series(query, (series_kind){.a = a, .c = c, .has_c = true}, z);
}

static sew_fine power_of(sew_fine logarithm, sew_fine exponent) {
    return sew_fine_exp(sew_fine_mul(logarithm, exponent));
}

/* DLMF 13.7.2 */
static sew_fine asymptotic_1f1(const sew_query *query, sew_fine a, sew_fine b, sew_fine z) {
    sew_fine rest = sew_fine_sub(b, a);
    sew_fine inverse = sew_fine_inverse(z);
    sew_fine growing = sum_2f0(query, sew_fine_complement(a), rest, inverse);
    if (!sew_fine_is_valid(growing)) {
        return growing;
    }
    sew_fine algebraic = sum_2f0(query, a, sew_fine_complement(rest), sew_fine_neg(inverse));
    sew_fine factor = sew_fine_exp(sew_fine_sub(z, sew_fine_mul(rest, sew_fine_log(z))));
    growing = sew_fine_mul(sew_fine_mul(growing, factor), sew_fine_rgamma(a));
    factor = power_of(sew_fine_log_below(sew_fine_neg(z)), sew_fine_neg(a));
    algebraic = sew_fine_mul(sew_fine_mul(algebraic, factor), sew_fine_rgamma(rest));
    return sew_fine_mul(sew_fine_add(growing, algebraic), sew_fine_gamma(b));
}

sew_fine sew_hyp1f1(const sew_query *query) {
    sew_fine a = query->parameters[0];
    sew_fine b = query->parameters[1];
    sew_fine z = query->z;
    double size = sew_fine_reach(z);
    if (size > (query->fine ? 56 : 30) + sew_fine_reach(a) + sew_fine_reach(b)) {
        sew_fine value = sew_query_accept(query, asymptotic_1f1(query, a, b, z));
        if (sew_fine_is_valid(value)) {
            return value;
        }
    }
    /* Kummer's transformation, unless a pole of b ends the series. */
    if (creal(sew_fine_value(z)) < -1 && !sew_fine_is_zero(sew_fine_rgamma(b))) {
        sew_fine mirrored = sum_1f1(query, sew_fine_sub(b, a), b, sew_fine_neg(z));
        return sew_query_accept(query, sew_fine_mul(sew_fine_exp(z), mirrored));
    }
    return sew_query_accept(query, sum_1f1(query, a, b, z));
}

/* gamma(above) / (gamma(first) gamma(second)) */
static sew_fine gamma_quotient(sew_fine above, sew_fine first, sew_fine second) {
    return sew_fine_mul(sew_fine_gamma(above),
                        sew_fine_mul(sew_fine_rgamma(first), sew_fine_rgamma(second)));
}

/* The logarithm of -z or 1 - z, on the query's sheet. */
static sew_fine sheet_log(const sew_query *query, sew_fine x) {
    return sew_fine_add(sew_fine_log_below(x), sew_fine_pi_i(-2 * (double)query->turns));
}

/* One of the two terms of DLMF 15.8.2. */
static sew_fine term_at_infinity(const sew_query *query, sew_fine a, sew_fine b, sew_fine c) {
    sew_fine gap = sew_fine_sub(b, a);
    sew_fine rest = sew_fine_sub(c, a);
    sew_fine sum = sum_2f1(query, a, sew_fine_complement(rest), sew_fine_complement(gap),
                           sew_fine_inverse(query->z));
    sew_fine power = power_of(sheet_log(query, sew_fine_neg(query->z)), sew_fine_neg(a));
    return sew_fine_mul(sew_fine_mul(sum, power), gamma_quotient(gap, b, rest));
}

/* DLMF 15.8.4, but for the factor gamma(c). */
static sew_fine terms_at_one(const sew_query *query, sew_fine a, sew_fine b, sew_fine c) {
    sew_fine w = sew_fine_complement(query->z);
    sew_fine rest_a = sew_fine_sub(c, a);
    sew_fine rest_b = sew_fine_sub(c, b);
    sew_fine gap = sew_fine_sub(rest_a, b);
    sew_fine regular = sew_fine_mul(sum_2f1(query, a, b, sew_fine_complement(gap), w),
                                    gamma_quotient(gap, rest_a, rest_b));
    sew_fine singular = sew_fine_mul(sum_2f1(query, rest_a, rest_b, sew_fine_add_d(gap, 1), w),
                                     gamma_quotient(sew_fine_neg(gap), a, b));
    return sew_fine_add(regular, sew_fine_mul(singular, power_of(sheet_log(query, w), gap)));
}

/* Where this is an integer the transformation has logarithms instead. */
static bool is_degenerate(sew_fine gap) {
    bool odd;
    return sew_fine_reach(sew_fine_fraction(&odd, gap)) < 0x1p-30;
}

sew_fine sew_hyp2f1(const sew_query *query) {
    sew_fine a = query->parameters[0];
    sew_fine b = query->parameters[1];
    sew_fine c = query->parameters[2];
    sew_fine z = query->z;
    sew_fine w = sew_fine_complement(z);
    sew_fine pfaff = sew_fine_neg(sew_fine_div(z, w));
    bool principal = query->turns == 0;
    bool pole = sew_fine_is_zero(sew_fine_rgamma(c));
    double at_zero = principal ? sew_fine_reach(z) : 1;
    double by_pfaff = principal && !pole ? sew_fine_reach(pfaff) : 1;
    double at_one = is_degenerate(sew_fine_sub(c, sew_fine_add(a, b))) ? 1 : sew_fine_reach(w);
    double at_infinity =
        is_degenerate(sew_fine_sub(a, b)) ? 1 : sew_fine_reach(sew_fine_inverse(z));
    double best = fmin(fmin(at_zero, by_pfaff), fmin(at_one, at_infinity));
    sew_fine value;
    if (!(best < MAX_RADIUS)) {
        value = sew_fine_invalid();
    } else if (best == at_zero) {
        value = sum_2f1(query, a, b, c, z);
    } else if (best == by_pfaff) {
        value = sew_fine_mul(power_of(sew_fine_log(w), sew_fine_neg(a)),
                             sum_2f1(query, a, sew_fine_sub(c, b), c, pfaff));
    } else {
        value = best == at_one ? terms_at_one(query, a, b, c)
                               : sew_fine_add(term_at_infinity(query, a, b, c),
                                              term_at_infinity(query, b, a, c));
        value = sew_fine_mul(value, sew_fine_gamma(c));
    }
    return sew_query_accept(query, value);
}
