/* Lambert's W over the upper half-plane: branch 0, and branch -1, which continues it from below. */
#include "src/kernel/special.h"
#include "src/number/tables.h"

/* W = -1 + p - p^2 / 3 + ..., where p^2 = 2 (e z + 1). */
static const double numerators[] = {-1, 1, -1, 11, -43, 769, -221, 680863};
static const double denominators[] = {1, 1, 3, 72, 540, 17280, 8505, 43545600};
enum { BRANCH_TERMS = sizeof numerators / sizeof *numerators };

static sew_fine near_branch_point(sew_fine p) {
    sew_fine sum = {.error = 0.02};
    for (int k = BRANCH_TERMS - 1; k >= 0; k--) {
        sew_fine coefficient =
            sew_fine_div_d(sew_fine_from_complex(numerators[k]), denominators[k]);
        sum = sew_fine_add(sew_fine_mul(sum, p), coefficient);
    }
    return sum;
}

static double complex first_guess(double complex p, double complex logarithm, bool lower) {
    if (sew_modulus(p) < 1) {
        double complex sum = 0;
        for (int k = BRANCH_TERMS - 1; k >= 0; k--) {
            sum = sum * p + numerators[k] / denominators[k];
        }
        return sum;
    }
    if (lower || creal(logarithm) > 3) {
        double complex second = clog(logarithm);
        return logarithm - second + second / logarithm;
    }
    /* Winitzki's uniform approximation (2003), good to about 1%. */
    double complex twice = 2 * clog(1 + 0.8842 * p);
    return (twice - clog(1 + 0.9294 * clog(1 + 0.5106 * p)) - 1.213) / (1 + 1 / (twice + 4.688));
}

/* Halley's method on w - exp(logarithm - w). */
static double complex solve_in_doubles(double complex w, double complex logarithm) {
    for (int round = 0; round < 12; round++) {
        double complex y = cexp(logarithm - w);
        double complex step = (w - y) / (1 + y + (w - y) * y / (2 * (1 + y)));
        w -= step;
        if (sew_taxicab(step) <= 0x1p-20 * fmin(sew_taxicab(w), sew_taxicab(1 + w))) {
            break;
        }
    }
    return w;
}

/* Newton's method on w - z exp(-w); its last step carries the disc, and bounds what is left. */
static sew_fine polish(const sew_query *query, sew_fine w) {
    for (int round = 0;; round++) {
        w = sew_fine_midpoint(w);
        sew_fine y = sew_fine_mul(query->z, sew_fine_exp(sew_fine_neg(w)));
        sew_fine slope = sew_fine_add_d(y, 1);
        sew_fine step = sew_fine_div(sew_fine_sub(w, y), slope);
        w = sew_fine_sub(w, step);
        double reach = sew_fine_reach(step);
        double bend = sew_fine_reach(y) / sew_cdd_abs(slope.mantissa) * reach;
        if (round == 8 || !(bend * reach > sew_query_tolerance(query) + sew_fine_radius(step))) {
            return bend < 0.125 && reach < 0.125 ? sew_fine_widen(w, bend, step)
                                                 : sew_fine_invalid();
        }
    }
}

sew_fine sew_lambertw(const sew_query *query) {
    sew_fine z = query->z;
    bool lower = query->turns != 0;
    sew_fine centre = sew_fine_midpoint(z);
    if (lower && sew_fine_holds_zero(z)) {
        return sew_fine_invalid();
    }
    if (!lower && sew_fine_reach(centre) < 0x1p-20) {
        return z.exponent < 0 ? sew_fine_widen(z, 0x1p-124, z)
                              : polish(query, sew_fine_mul(z, sew_fine_complement(z)));
    }
    sew_fine inverse_e = sew_fine_from_constant(sew_inverse_e);
    sew_fine p =
        sew_fine_sqrt(sew_fine_ldexp(sew_fine_div(sew_fine_add(z, inverse_e), inverse_e), 1));
    p = lower ? sew_fine_neg(p) : p;
    if (sew_fine_reach(p) < 0x1p-10) {
        return near_branch_point(p);
    }
    if (sew_fine_holds_zero(p)) {
        return sew_fine_invalid();
    }
    sew_fine logarithm = sew_fine_sub(sew_fine_log(centre), sew_fine_pi_i(lower ? 2 : 0));
    if (sew_fine_reach(logarithm) > 0x1p12) {
        return polish(query, sew_fine_sub(logarithm, sew_fine_log(logarithm)));
    }
    double complex plain = sew_fine_value(logarithm);
    double complex w = solve_in_doubles(first_guess(sew_fine_value(p), plain, lower), plain);
    return polish(query, sew_fine_from_complex(w));
}
