/* Sums of n^-s: Riemann's zeta function and the polylogarithm. */
#include "src/kernel/special.h"
#include "src/number/tables.h"

#define MAX_TERMS 4000
#define KEPT_POWERS 128
#define MAX_POLYLOG_ORDER 30

/* Gives 2^-s, 3^-s, ... in turn; only a prime needs an exponential, while its cofactor is kept. */
typedef struct {
    sew_fine minus_s;
    bool fine;
    sew_fine kept[KEPT_POWERS];
} powers;

static sew_fine complex_power(sew_fine base, sew_fine exponent, bool fine) {
    if (fine) {
        return sew_fine_exp(sew_fine_mul(exponent, sew_fine_log(base)));
    }
    sew_rough logarithm = sew_rough_log(sew_rough_from_fine(base));
    return sew_fine_from_rough(
        sew_rough_exp(sew_rough_mul(sew_rough_from_fine(exponent), logarithm)));
}

static sew_fine fresh_power(const powers *table, int n) {
    if (table->fine) {
        return complex_power(sew_fine_from_complex(n), table->minus_s, true);
    }
    double logarithm = log(n);
    sew_rough factor = {logarithm, 2 * SEW_EPSILON * logarithm, 0};
    return sew_fine_from_rough(
        sew_rough_exp(sew_rough_mul(sew_rough_from_fine(table->minus_s), factor)));
}

static sew_fine next_power(powers *table, int n) {
    int factor = 2;
    while (factor * factor <= n && (n % factor != 0 || n / factor >= KEPT_POWERS)) {
        factor++;
    }
    sew_fine power = factor * factor <= n
                         ? sew_fine_mul(table->kept[factor], table->kept[n / factor])
                         : fresh_power(table, n);
    if (n < KEPT_POWERS) {
        table->kept[n] = power;
    }
    return power;
}

/* What the Euler-Maclaurin formula adds to the terms up to x^-s, divided by that. Re x > 0. */
static sew_fine zeta_tail(sew_fine s, sew_fine x, double tolerance) {
    sew_fine sum = sew_fine_add_d(sew_fine_div(x, sew_fine_add_d(s, -1)), -0.5);
    sew_fine inverse_square = sew_fine_inverse(sew_fine_mul(x, x));
    sew_fine rising = sew_fine_div(s, x);
    double least_real = creal(sew_fine_value(s)) - sew_fine_radius(s);
    double slant = exp(fabs(cimag(sew_fine_value(s)) * carg(sew_fine_value(x))));
    for (int k = 0;; k++) {
        sew_fine term = sew_fine_mul(rising, sew_fine_from_constant(sew_bernoulli_table[k]));
        sew_fine next = sew_fine_add_d(s, 2 * k + 1);
        /* Backlund's bound on the remainder; off the axis, from |x + t|^2 >= |x|^2 + t^2. */
        double decay = fmax(least_real + 2 * k + 1, 0);
        double excess = x.mantissa.im.hi == 0 ? sew_fine_reach(next) / decay
                                              : 1 + 1.6 * slant * sew_fine_reach(next) /
                                                        sqrt(fmin(decay, decay * decay));
        if (k == SEW_BERNOULLI_COUNT - 1 || excess * sew_fine_reach(term) < tolerance) {
            return sew_fine_widen(sum, excess, term);
        }
        sum = sew_fine_add(sum, term);
        sew_fine factor = sew_fine_mul(sew_fine_mul(next, sew_fine_add_d(next, 1)), inverse_square);
        rising = sew_fine_mul(rising, factor);
    }
}

/* For Re s >= -1/2. The leading 1 is added last, so that zeta(s) - 1 keeps its digits. */
static sew_fine right_zeta(const sew_query *query, sew_fine s) {
    double real = sew_ldexp(s.mantissa.re.hi - s.error, s.exponent);
    double count = (sew_fine_reach(s) + (query->fine ? 40 : 22)) / (query->fine ? 2.9 : 3.6);
    if (!(count < MAX_TERMS) && !(real > 8)) {
        return sew_fine_invalid();
    }
    powers table;
    table.minus_s = sew_fine_neg(s);
    table.fine = query->fine;
    /* Far to the right the terms are negligible from here on, beside the second. */
    double enough = real > 8 ? 2 * pow(sew_query_tolerance(query), -1 / real) : INFINITY;
    sew_fine sum = {0};
    for (int n = 2;; n++) {
        sew_fine power = next_power(&table, n);
        sum = sew_fine_add(sum, power);
        if (n >= enough) {
            return sew_fine_add_d(sew_fine_widen(sum, n / (real - 1), power), 1);
        }
        if (n >= count) {
            sew_fine tail = zeta_tail(s, sew_fine_from_complex(n), sew_query_tolerance(query));
            return sew_fine_add_d(sew_fine_add(sum, sew_fine_mul(power, tail)), 1);
        }
    }
}

sew_fine sew_zeta(const sew_query *query) {
    sew_fine s = query->z;
    if (creal(sew_fine_value(s)) >= -0.5) {
        return right_zeta(query, s);
    }
    /* zeta(s) = 2 (2 pi)^(s - 1) sin(pi s / 2) gamma(1 - s) zeta(1 - s) */
    sew_fine mirror = sew_fine_complement(s);
    sew_fine log_two_pi = sew_fine_from_constant(sew_dd_scale(sew_log_root_two_pi, 2));
    sew_fine factor = sew_fine_mul(sew_fine_exp(sew_fine_neg(sew_fine_mul(mirror, log_two_pi))),
                                   sew_fine_ldexp(sew_fine_sin_pi(sew_fine_ldexp(s, -1)), 1));
    return sew_fine_mul(sew_fine_mul(factor, sew_fine_gamma(mirror)), right_zeta(query, mirror));
}

/* ---- The polylogarithm ---- */

/* The order as an integer from 1 to MAX_POLYLOG_ORDER, or 0. */
static int whole_order(sew_fine s) {
    double x = s.mantissa.re.hi;
    bool whole = x >= 1 && x <= MAX_POLYLOG_ORDER && sew_fine_is_zero(sew_fine_add_d(s, -rint(x)));
    return whole ? (int)x : 0;
}

/* The sum of z^n n^-s, for |z| below 1. */
static sew_fine polylog_series(const sew_query *query, sew_fine z) {
    sew_fine s = query->parameters[0];
    int order = whole_order(s);
    double growth = fmax(sew_fine_radius(s) - creal(sew_fine_value(s)), 0);
    powers table;
    table.minus_s = sew_fine_neg(s);
    table.fine = query->fine;
    sew_fine sum = {0};
    sew_fine power = sew_fine_from_complex(1);
    for (int n = 2; n < MAX_TERMS / 4; n++) {
        power = sew_fine_mul(power, z);
        sew_fine term = order ? sew_fine_div(power, sew_fine_power(sew_fine_from_complex(n), order))
                              : sew_fine_mul(power, next_power(&table, n));
        sum = sew_fine_add(sum, term);
        double ratio = sew_fine_reach(z) * (growth > 0 ? exp(growth / n) : 1);
        if (ratio < 1 && sew_fine_reach(term) <= sew_query_tolerance(query) * sew_fine_reach(sum)) {
            return sew_fine_mul(z,
                                sew_fine_add_d(sew_fine_widen(sum, ratio / (1 - ratio), term), 1));
        }
    }
    return sew_fine_invalid();
}

/* x^k / k! */
static sew_fine divided_power(sew_fine x, int k) {
    return sew_fine_mul(sew_fine_power(x, k),
                        sew_fine_from_constant(sew_inverse_factorial_table[k]));
}

/* The expansion in mu = log z (DLMF 25.12.12 at an integer order), for 1/2 <= |z| <= 2. */
static sew_fine polylog_near_circle(const sew_query *query, int order, sew_fine mu) {
    sew_fine sum = {0};
    sew_fine harmonic = {0};
    sew_fine power = sew_fine_from_complex(1);
    for (int k = 1; k < order; k++) {
        sew_fine zeta = sew_fine_from_constant(sew_zeta_table[order - k - 1]);
        sum = sew_fine_add(sum, sew_fine_mul(zeta, power));
        harmonic = sew_fine_add(harmonic, sew_fine_inverse(sew_fine_from_complex(k)));
        power = sew_fine_div_d(sew_fine_mul(power, mu), k);
    }
    sew_fine factor = sew_fine_sub(harmonic, sew_fine_log_below(sew_fine_neg(mu)));
    factor = sew_fine_sub(factor, sew_fine_div_d(mu, 2 * order));
    sum = sew_fine_add(sum, sew_fine_mul(power, factor));
    sew_fine square = sew_fine_mul(mu, mu);
    for (int k = 0;; k++) {
        power =
            sew_fine_div_d(sew_fine_mul(power, square), (order + 2.0 * k) * (order + 2 * k + 1));
        sew_fine term = sew_fine_mul(power, sew_fine_from_constant(sew_digamma_table[k]));
        sum = sew_fine_sub(sum, term);
        if (k == SEW_BERNOULLI_COUNT - 1 || sew_fine_reach(term) < sew_query_tolerance(query)) {
            return sew_fine_widen(sum, 1, term);
        }
    }
}

/* The inversion formula (DLMF 25.12.13 at an integer order), for |z| > 2. */
static sew_fine polylog_far(const sew_query *query, int order) {
    sew_fine logarithm = sew_fine_log_below(sew_fine_neg(query->z));
    sew_fine sum = divided_power(logarithm, order);
    for (int k = 2; k <= order; k += 2) {
        sew_fine zeta = sew_fine_from_constant(sew_zeta_table[k - 2]);
        sew_fine twice_eta = sew_fine_mul_d(zeta, 2 - ldexp(1, 2 - k));
        sum = sew_fine_add(sum, sew_fine_mul(twice_eta, divided_power(logarithm, order - k)));
    }
    sew_fine inverted = polylog_series(query, sew_fine_inverse(query->z));
    return sew_fine_sub(order % 2 ? inverted : sew_fine_neg(inverted), sum);
}

/* The sum of (a + k)^-s over k >= 0, continued in s, for Re a >= 0. */
static sew_fine hurwitz_zeta(const sew_query *query, sew_fine s, sew_fine a) {
    double far = (fabs(cimag(sew_fine_value(s))) + fmax(creal(sew_fine_value(s)), 0)) / 2 +
                 (query->fine ? 11 : 6);
    sew_fine sum = {0};
    for (int k = 0; k < MAX_TERMS && sew_fine_is_valid(sum); k++) {
        sew_fine x = sew_fine_add_d(a, k);
        sew_fine power = complex_power(x, sew_fine_neg(s), query->fine);
        sum = sew_fine_add(sum, power);
        if (k > 0 && sew_fine_reach(x) >= far) {
            double tolerance = sew_query_tolerance(query) / fmax(1, sew_fine_reach(power));
            return sew_fine_add(sum, sew_fine_mul(power, zeta_tail(s, x, tolerance)));
        }
    }
    return sew_fine_invalid();
}

/* Jonquiere's formula (DLMF 25.12.13, solved for one polylogarithm): gamma(1 - s) times the sum of
 * (2 pi i k - log z)^(s - 1) over all integers k. */
static sew_fine polylog_by_hurwitz(const sew_query *query) {
    sew_fine rest = sew_fine_complement(query->parameters[0]);
    sew_fine a = sew_fine_div(sew_fine_log(query->z), sew_fine_pi_i(2));
    sew_fine up = complex_power(sew_fine_pi_i(2), sew_fine_neg(rest), query->fine);
    sew_fine down = complex_power(sew_fine_pi_i(-2), sew_fine_neg(rest), query->fine);
    up = sew_fine_mul(up, hurwitz_zeta(query, rest, sew_fine_complement(a)));
    down = sew_fine_mul(down, hurwitz_zeta(query, rest, a));
    return sew_fine_mul(sew_fine_gamma(rest), sew_fine_add(up, down));
}

static sew_fine polylog_of_any_order(const sew_query *query) {
    sew_fine s = query->parameters[0];
    sew_fine z = query->z;
    if (sew_fine_is_zero(s)) {
        return sew_fine_div(z, sew_fine_complement(z));
    }
    double reach = sew_fine_reach(z);
    sew_fine value =
        reach < 0.6 ? sew_fine_invalid() : sew_query_accept(query, polylog_by_hurwitz(query));
    if (!sew_fine_is_valid(value) && reach < 0.9) {
        value = polylog_series(query, z);
    }
    if (query->turns != 0) {
        sew_fine jump = complex_power(sew_fine_log(z), sew_fine_add_d(s, -1), true);
        jump = sew_fine_mul(sew_fine_mul(jump, sew_fine_pi_i(2)), sew_fine_rgamma(s));
        value = sew_fine_sub(value, jump);
    }
    return sew_query_accept(query, value);
}

sew_fine sew_polylog(const sew_query *query) {
    sew_fine z = query->z;
    int order = whole_order(query->parameters[0]);
    double reach = sew_fine_reach(z);
    if (order == 0) {
        return polylog_of_any_order(query);
    }
    sew_fine rest = sew_fine_complement(z);
    if (order > 1 && sew_fine_holds_zero(rest)) {
        return sew_logarithmic_limit(sew_fine_from_constant(sew_zeta_table[order - 2]), rest);
    }
    if (reach >= 0.5 && !(z.error < sew_cdd_abs(z.mantissa) / 8)) {
        return sew_fine_invalid();
    }
    sew_fine value = reach < 0.5 ? polylog_series(query, z)
                     : reach > 2 ? polylog_far(query, order)
                                 : polylog_near_circle(query, order, sew_fine_log(z));
    if (query->turns != 0) {
        sew_fine jump = sew_fine_mul(sew_fine_pi_i(2), divided_power(sew_fine_log(z), order - 1));
        value = sew_fine_sub(value, jump);
    }
    return value;
}
