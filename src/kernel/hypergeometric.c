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

/* A disc with no exponent, for the inner loop: sew_fine's arithmetic is five times slower. */
typedef struct {
    sew_cdd middle;
    double size, error;
} factor;

SEW_INLINE factor shifted(const sew_fine *x, int k) {
    sew_cdd sum = sew_cdd_add_d(x->mantissa, k);
    double size = sew_cdd_abs(sum);
    double underflow = size < 0x1p-400 && sew_cdd_value(sum) != 0 ? 0x1p-400 : 0;
    return (factor){sum, size, x->error + SEW_DD_EPSILON / 8 * size + underflow};
}

SEW_INLINE factor product(factor x, factor y) {
    double size = x.size * y.size;
    double error = x.error * (y.size + y.error) + x.size * y.error + SEW_DD_EPSILON / 2 * size;
    return (factor){sew_cdd_mul(x.middle, y.middle), size, error};
}

/* The ratio of term k + 1 to term k, but for z. */
static factor term_ratio(const series_kind *kind, int k) {
    factor above = shifted(&kind->a, k);
    factor below = {sew_cdd_from(k + 1), k + 1, 0};
    above = kind->has_b ? product(above, shifted(&kind->b, k)) : above;
    below = kind->has_c ? product(below, shifted(&kind->c, k)) : below;
    double size = above.size / below.size;
    double error = below.size > below.error + 0x1p-400
                       ? (above.error + size * below.error) / (below.size - below.error)
                       : INFINITY;
    return (factor){sew_cdd_div(above.middle, below.middle), size, error + SEW_DD_EPSILON * size};
}

/* A narrow disc enters through the derivative's own sum: term by term it would be magnified by all
 * that cancels. */
static sew_fine sum_series(const sew_query *query, series_kind kind, sew_fine z) {
    kind.a = sew_fine_with_exponent(kind.a, 0);
    kind.b = sew_fine_with_exponent(kind.b, 0);
    kind.c = sew_fine_with_exponent(kind.c, 0);
    z = sew_fine_with_exponent(z, 0);
    factor at = {z.mantissa, sew_taxicab(sew_cdd_value(z.mantissa)), z.error};
    at.size = at.size < 0x1p-400 ? at.size : sew_cdd_abs(z.mantissa);
    double reach = at.size + z.error;
    double spread = z.error < 0x1p-20 * at.size ? z.error / at.size : 0;
    at.error = spread > 0 ? 0 : z.error;
    factor term = {sew_cdd_from(1), 1, 0};
    sew_fine sum = {0};
    double complex slope = 0;
    for (int k = 1; k < MAX_TERMS && term.size + term.error < 0x1p900; k++) {
        term = product(term, product(term_ratio(&kind, k - 1), at));
        sum.mantissa = sew_cdd_add(sum.mantissa, term.middle);
        double total = sew_taxicab(sew_cdd_value(sum.mantissa));
        slope += k * sew_cdd_value(term.middle);
        sum.error += term.error + SEW_DD_EPSILON / 8 * total +
                     spread * (spread + 4 * SEW_EPSILON) * k * k * term.size;
        double last = term.size + term.error;
        if (last <= sew_query_tolerance(query) * total + SEW_LEAST_ERROR) {
            double ratio = last == 0 ? 0 : ratio_bound(&kind, k, reach);
            if (ratio < 0.95) {
                sum.error += (kind.has_c ? 1.01 : 4) * ratio / (1 - ratio) * last;
                sum.error += spread * sew_taxicab(slope) + (reach > 0 ? 16 * SEW_LEAST_ERROR : 0);
                return sew_fine_add_d(sew_fine_normalise(sum), 1);
            }
        } else if (!kind.has_c && k > 8 && k * reach > 2) {
            break;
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

static bool is_pole(sew_fine lower) {
    bool odd;
    return lower.mantissa.re.hi <= 0 && sew_fine_is_zero(sew_fine_fraction(&odd, lower));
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
    sew_fine scale = sew_fine_exp(sew_fine_sub(z, sew_fine_mul(rest, sew_fine_log(z))));
    growing = sew_fine_mul(sew_fine_mul(growing, scale), sew_fine_rgamma(a));
    scale = power_of(sew_fine_log_below(sew_fine_neg(z)), sew_fine_neg(a));
    algebraic = sew_fine_mul(sew_fine_mul(algebraic, scale), sew_fine_rgamma(rest));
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
    if (creal(sew_fine_value(z)) < -1 && !is_pole(b)) {
        sew_fine mirrored = sum_1f1(query, sew_fine_sub(b, a), b, sew_fine_neg(z));
        return sew_query_accept(query, sew_fine_mul(sew_fine_exp(z), mirrored));
    }
    return sew_query_accept(query, sum_1f1(query, a, b, z));
}

/* gamma(above) / (gamma(first) gamma(second)) */
static sew_fine gamma_quotient(const sew_query *query, sew_fine above, sew_fine first,
                               sew_fine second) {
    if (!query->fine) {
        sew_rough below = sew_rough_mul(sew_rough_rgamma(sew_rough_from_fine(first)),
                                        sew_rough_rgamma(sew_rough_from_fine(second)));
        return sew_fine_from_rough(
            sew_rough_mul(sew_rough_gamma(sew_rough_from_fine(above)), below));
    }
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
    return sew_fine_mul(sew_fine_mul(sum, power), gamma_quotient(query, gap, b, rest));
}

/* DLMF 15.8.4, but for the factor gamma(c). */
static sew_fine terms_at_one(const sew_query *query, sew_fine a, sew_fine b, sew_fine c) {
    sew_fine w = sew_fine_complement(query->z);
    sew_fine rest_a = sew_fine_sub(c, a);
    sew_fine rest_b = sew_fine_sub(c, b);
    sew_fine gap = sew_fine_sub(rest_a, b);
    sew_fine regular = sew_fine_mul(sum_2f1(query, a, b, sew_fine_complement(gap), w),
                                    gamma_quotient(query, gap, rest_a, rest_b));
    sew_fine singular = sew_fine_mul(sum_2f1(query, rest_a, rest_b, sew_fine_add_d(gap, 1), w),
                                     gamma_quotient(query, sew_fine_neg(gap), a, b));
    return sew_fine_add(regular, sew_fine_mul(singular, power_of(sheet_log(query, w), gap)));
}

static sew_fine transformed(const sew_query *query, bool at_one, sew_fine a) {
    sew_fine b = query->parameters[1];
    sew_fine c = query->parameters[2];
    return at_one
               ? terms_at_one(query, a, b, c)
               : sew_fine_add(term_at_infinity(query, a, b, c), term_at_infinity(query, b, a, c));
}

/* The two terms have poles, which cancel, where their exponents differ by an integer. The sum is
 * entire in a, and grows with it by a factor e over no less than 1 / `rate`; so near such a pole it
 * is the mean of four values round a, up to the term of degree 4. */
static sew_fine by_transformation(const sew_query *query, bool at_one) {
    static const double complex directions[] = {1, I, -1, -I};
    sew_fine a = query->parameters[0];
    sew_fine b = query->parameters[1];
    sew_fine c = query->parameters[2];
    sew_fine gap = sew_fine_sub(at_one ? sew_fine_sub(c, b) : b, a);
    double rate = 4 + sew_fine_reach(sew_fine_log(sew_fine_complement(query->z))) +
                  2 * log1p(sew_fine_reach(a) + sew_fine_reach(b) + sew_fine_reach(c));
    double share = query->fine ? 0x1p-15 : 0x1p-7;
    bool odd;
    if (!(sew_fine_reach(sew_fine_fraction(&odd, gap)) < share / rate / 2)) {
        return transformed(query, at_one, a);
    }
    sew_fine sum = {0};
    sew_fine slope = {0};
    for (int k = 0; k < 4; k++) {
        sew_fine step = sew_fine_from_complex(share / rate * directions[k]);
        sew_fine value = transformed(query, at_one, sew_fine_add(a, step));
        sum = sew_fine_add(sum, value);
        slope =
            sew_fine_add(slope, sew_fine_mul(value, sew_fine_from_complex(conj(directions[k]))));
    }
    double cube = share * share * share;
    return sew_fine_ldexp(sew_fine_widen(sew_fine_widen(sum, cube * share, sum), cube, slope), -2);
}

/* The principal value less the jump over the cut (DLMF 15.2.3). */
static sew_fine by_jump(const sew_query *query) {
    sew_fine a = query->parameters[0];
    sew_fine b = query->parameters[1];
    sew_fine c = query->parameters[2];
    sew_fine gap = sew_fine_sub(c, sew_fine_add(a, b));
    sew_query other = *query;
    other.turns = 0;
    sew_fine principal = sew_hyp2f1(&other);
    other.parameters[0] = sew_fine_conj(sew_fine_sub(c, a));
    other.parameters[1] = sew_fine_conj(sew_fine_sub(c, b));
    other.parameters[2] = sew_fine_conj(sew_fine_add_d(gap, 1));
    other.z = sew_fine_conj(sew_fine_complement(query->z));
    sew_fine jump =
        sew_fine_conj(sew_fine_mul(sew_hyp2f1(&other), sew_fine_rgamma(other.parameters[2])));
    jump = sew_fine_mul(jump, power_of(sew_fine_log(sew_fine_add_d(query->z, -1)), gap));
    return sew_fine_sub(principal, sew_fine_mul(sew_fine_mul(jump, sew_fine_pi_i(2)),
                                                gamma_quotient(query, c, a, b)));
}

sew_fine sew_hyp2f1(const sew_query *query) {
    sew_fine a = query->parameters[0];
    sew_fine b = query->parameters[1];
    sew_fine c = query->parameters[2];
    sew_fine z = query->z;
    sew_fine w = sew_fine_complement(z);
    sew_fine pfaff = sew_fine_neg(sew_fine_div(z, w));
    bool principal = query->turns == 0;

    double at_zero = is_pole(a) || is_pole(b) ? 0 : principal ? sew_fine_reach(z) : 1;
    double by_pfaff = principal && !is_pole(c) ? sew_fine_reach(pfaff) : 1;
    double at_one = sew_fine_reach(w);
    double at_infinity = sew_fine_reach(sew_fine_inverse(z));
    double best = fmin(fmin(at_zero, by_pfaff), fmin(at_one, at_infinity));
    /* One series is quicker than the two, or eight, of a transformation. */
    best = fmin(at_zero, by_pfaff) < 0.75 ? fmin(at_zero, by_pfaff) : best;
    sew_fine value;
    if (!(best < MAX_RADIUS)) {
        value = principal ? sew_fine_invalid() : by_jump(query);
    } else if (best == at_zero) {
        value = sum_2f1(query, a, b, c, z);
    } else if (best == by_pfaff) {
        value = sew_fine_mul(power_of(sew_fine_log(w), sew_fine_neg(a)),
                             sum_2f1(query, a, sew_fine_sub(c, b), c, pfaff));
    } else {
        value = sew_fine_mul(by_transformation(query, best == at_one), sew_fine_gamma(c));
    }
    return sew_query_accept(query, value);
}
