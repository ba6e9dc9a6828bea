/* The power series of I, and Temme's series of K, which holds at and near integer orders. */
#include "src/base/array.h"
#include "src/kernel/bessel/modified.h"

/* The Taylor coefficients of 1 / Gamma(1 + x), from PARI/GP's 1/gamma(1 + x + O(x^36)) at 80
 * digits, each rounded to a double and its remainder to another. */
static const sew_dd RECIPROCAL_GAMMA[] = {
    {0x1.0000000000000p+0, 0x0.0p+0},
    {0x1.2788cfc6fb619p-1, -0x1.6cb90701fbfabp-58},
    {-0x1.4fcf4026afa2ep-1, 0x1.8a3db7a90c42ap-56},
    {-0x1.5815e8fa27048p-5, 0x1.b85ea59bc3638p-60},
    {0x1.5512320b43fbep-3, 0x1.77e9bfd84d0f8p-57},
    {-0x1.59af103c34092p-5, -0x1.ef8da0241c465p-59},
    {-0x1.3b4af28483e21p-7, -0x1.38dbcf40c139bp-61},
    {0x1.d919c527f60b2p-8, -0x1.a91714b11611fp-62},
    {-0x1.317112ce3a2a8p-10, 0x1.0b48922be53b9p-64},
    {-0x1.c364fe6f1563dp-13, 0x1.6707f71f86f2ep-69},
    {0x1.0c8a78cd9f9d2p-13, -0x1.6193e5e682992p-67},
    {-0x1.51ce8af47eabep-16, 0x1.26de8c501cb48p-75},
    {-0x1.4fad41fc34fbbp-20, -0x1.01776ab160dc8p-75},
    {0x1.302509dbc0de3p-20, -0x1.bf09003481b1ap-75},
    {-0x1.b9986666c225dp-23, -0x1.d12e45de59d01p-79},
    {0x1.a44b7ba22d629p-28, -0x1.4d6f19c81365fp-82},
    {0x1.57bc3fc384334p-28, -0x1.30a82205f48c5p-86},
    {-0x1.44b4cedca388fp-30, -0x1.f1c4c0ce1c9c5p-84},
    {0x1.cae7675c18607p-34, -0x1.d04082c7c66aap-89},
    {0x1.11d065bfaf067p-37, 0x1.16b58cf85bbf4p-91},
    {-0x1.0423bac8ca3fbp-38, 0x1.56e661d0c83b0p-92},
    {0x1.1f20151323cd0p-41, 0x1.c8f6862a8bddcp-96},
    {-0x1.72cb88ea5ae6ep-46, -0x1.de95486d20bfdp-100},
    {-0x1.815f72a05f16fp-48, -0x1.a4cb318673048p-103},
    {0x1.6198491a83bcdp-50, -0x1.07669bbb14734p-104},
    {-0x1.10613dde57a89p-53, 0x1.0ac528c8febccp-107},
    {0x1.5e3fee81de0eap-60, -0x1.bf04525509a98p-115},
    {0x1.a0dc770fb8a4ap-60, -0x1.92dc0de693e1ep-114},
    {-0x1.0f635344a29eap-62, 0x1.c5c86e6ee7520p-120},
    {0x1.43d79a4b90ce8p-66, 0x1.1cc98752f9af2p-124},
    {0x1.435a100c67b42p-73, 0x1.cc8bd883afb88p-129},
    {-0x1.f0aee5efb2fccp-73, 0x1.41119dde8b2c8p-128},
    {0x1.089cd2aab3897p-75, -0x1.f245358d858b4p-129},
    {-0x1.0c11b581fb5bap-79, -0x1.e8f7ed7596709p-133},
    {-0x1.d3919adcde092p-86, -0x1.c1a9cecfd9adfp-140},
    {0x1.7165deac7ad6cp-86, 0x1.39182e4a7fb69p-140},
};

/* 1 / Gamma(1 +- mu) = even +- mu odd, for |mu| <= 1/2. */
typedef struct {
    sew_dd even, odd, plus, minus;
} gamma_parts;

static gamma_parts split_gamma(sew_dd mu) {
    sew_dd square = sew_dd_mul(mu, mu), even = {0, 0}, odd = {0, 0};
    for (int k = mu.hi == 0 ? 0 : (int)SEW_COUNT_OF(RECIPROCAL_GAMMA) - 2; k >= 0; k -= 2) {
        even = sew_dd_add(sew_dd_mul(even, square), RECIPROCAL_GAMMA[k]);
        odd = sew_dd_add(sew_dd_mul(odd, square), RECIPROCAL_GAMMA[k + 1]);
    }
    sew_dd shift = sew_dd_mul(mu, odd);
    return (gamma_parts){even, odd, sew_dd_add(even, shift), sew_dd_sub(even, shift)};
}

static sew_cdd divided(sew_cdd a, sew_dd b) {
    return sew_cdd_mul_dd(a, sew_dd_div(sew_dd_from(1), b));
}

/* (w/2)^a / Gamma(a + 1) */
static sew_fine leading_term(const sew_modified *at) {
    long whole = lround(at->order.hi);
    sew_dd mu = sew_dd_add_d(at->order, (double)-whole);
    sew_fine half = sew_fine_from_cdd(sew_cdd_scale(at->w, 0.5));
    sew_fine power = sew_fine_power(half, whole);
    if (mu.hi == 0) {
        return whole < 2 ? power : sew_fine_div(power, sew_fine_factorial(whole));
    }
    sew_fine fraction = sew_fine_from_cdd(sew_cdd_from_dd(mu));
    sew_fine rising = sew_fine_from_complex(1);
    for (long k = 1; k <= whole; k++) {
        rising = sew_fine_mul(rising, sew_fine_add_d(fraction, (double)k));
    }
    sew_fine reciprocal = {sew_cdd_from_dd(split_gamma(mu).plus), 4 * SEW_DD_EPSILON, 0};
    power = sew_fine_mul(power, sew_fine_exp(sew_fine_mul(fraction, sew_fine_log(half))));
    return sew_fine_div(sew_fine_mul(power, reciprocal), rising);
}

sew_jet sew_modified_i_series(const sew_modified *at) {
    sew_cdd quarter = sew_cdd_scale(sew_cdd_mul(at->w, at->w), 0.25);
    sew_cdd term = sew_cdd_from(1), sum = term;
    double a = at->order.hi, size = 1, mass = 1, ratio = at->size * at->size / 4 / (a + 1), k = 0;
    double complex slope = a;
    while (ratio > 0.5 ||
           size * ratio > fmax(at->tolerance * sew_cdd_abs(sum), SEW_DD_EPSILON * mass) || k < 1) {
        k++;
        term = sew_cdd_mul(term, divided(quarter, sew_dd_mul_d(sew_dd_add_d(at->order, k), k)));
        sum = sew_cdd_add(sum, term);
        slope += (a + 2 * k) * sew_cdd_value(term);
        size *= ratio;
        mass += size;
        ratio = at->size * at->size / 4 / ((k + 1) * (a + k + 1));
    }
    double tail = 2 * size * ratio;
    sew_fine lead = leading_term(at);
    sew_fine series = {sum, tail + 2 * k * SEW_DD_EPSILON * mass, 0};
    double steepness = cabs(slope) + (a + 2 * k + 4) * (tail + k * SEW_EPSILON * (mass - 1));
    return (sew_jet){sew_fine_mul(lead, sew_fine_normalise(series)),
                     sew_jet_times(sew_jet_bound(lead), steepness * (1 + 0x1p-40))};
}

/* sinh(x) / x, given exp(x) and exp(-x). */
static sew_cdd sinh_ratio(sew_cdd x, sew_cdd up, sew_cdd down) {
    if (sew_cdd_abs(x) > 0.25) {
        return sew_cdd_div(sew_cdd_scale(sew_cdd_sub(up, down), 0.5), x);
    }
    sew_cdd square = sew_cdd_mul(x, x), sum = sew_cdd_from(1);
    for (int k = 20; k >= 2; k -= 2) {
        sum = sew_cdd_add_d(sew_cdd_div_d(sew_cdd_mul(sum, square), k * (k + 1)), 1);
    }
    return sum;
}

/* Temme's three sequences (J. Comput. Phys. 19, 1975), each times (w^2/4)^k / k!. */
typedef struct {
    sew_cdd f, p, q;
    double f_mass; /* what |f| would be if nothing cancelled */
    double error;  /* of the first terms, relative */
} temme_terms;

static temme_terms first_terms(const sew_modified *at) {
    sew_dd mu = at->order;
    gamma_parts gamma = split_gamma(mu);
    sew_cdd logarithm = sew_cdd_neg(sew_cdd_log(sew_cdd_scale(at->w, 0.5)));
    sew_cdd exponent = sew_cdd_mul_dd(logarithm, mu), up = sew_cdd_from(1), down = up, ratio = up;
    if (mu.hi != 0) {
        up = sew_fine_with_exponent(sew_fine_exp(sew_fine_from_cdd(exponent)), 0).mantissa;
        down = sew_cdd_div(down, up);
        ratio = sinh_ratio(exponent, up, down);
    }
    sew_cdd steady = sew_cdd_mul_dd(sew_cdd_add(up, down), sew_dd_scale(gamma.odd, -0.5));
    sew_cdd growing = sew_cdd_mul_dd(sew_cdd_mul(ratio, logarithm), gamma.even);
    return (temme_terms){divided(sew_cdd_add(steady, growing), sew_dd_mul(gamma.plus, gamma.minus)),
                         divided(up, sew_dd_scale(gamma.plus, 2)),
                         divided(down, sew_dd_scale(gamma.minus, 2)),
                         (sew_cdd_abs(up) + sew_cdd_abs(down)) * (1 + sew_cdd_abs(logarithm)),
                         SEW_DD_EPSILON * (16 + 4 * sew_cdd_abs(exponent))};
}

static void next_terms(temme_terms *t, sew_cdd quarter, sew_dd mu, double k) {
    sew_dd above = sew_dd_add_d(mu, k), below = sew_dd_add_d(sew_dd_neg(mu), k);
    sew_cdd factor = divided(quarter, sew_dd_mul_d(sew_dd_mul(above, below), k));
    t->f_mass = (k * t->f_mass + sew_cdd_abs(t->p) + sew_cdd_abs(t->q)) * sew_cdd_abs(factor);
    t->f = sew_cdd_mul(sew_cdd_add(sew_cdd_mul_d(t->f, k), sew_cdd_add(t->p, t->q)), factor);
    t->p = sew_cdd_mul(sew_cdd_mul_dd(t->p, above), factor);
    t->q = sew_cdd_mul(sew_cdd_mul_dd(t->q, below), factor);
}

void sew_modified_k_series(sew_fine k[2], const sew_modified *at) {
    sew_cdd quarter = sew_cdd_scale(sew_cdd_mul(at->w, at->w), 0.25);
    temme_terms t = first_terms(at);
    sew_cdd sums[2] = {t.f, t.p};
    double masses[2] = {t.f_mass, sew_cdd_abs(t.p)}, last[2], count = 0;
    do {
        next_terms(&t, quarter, at->order, ++count);
        sums[0] = sew_cdd_add(sums[0], t.f);
        sums[1] = sew_cdd_add(sums[1], sew_cdd_sub(t.p, sew_cdd_mul_d(t.f, count)));
        last[0] = t.f_mass;
        last[1] = sew_cdd_abs(t.p) + count * t.f_mass;
        masses[0] += last[0];
        masses[1] += last[1];
        /* Past |w| terms, each is less than half the one before. */
    } while (count < at->size + 1 || last[0] > at->tolerance * sew_cdd_abs(sums[0]) ||
             last[1] > at->tolerance * sew_cdd_abs(sums[1]));
    double shrink = 2 * at->size * at->size / (count * count);
    for (int j = 0; j < 2; j++) {
        double error = last[j] * shrink + (t.error + 4 * count * SEW_DD_EPSILON) * masses[j];
        k[j] = sew_fine_normalise((sew_fine){sums[j], error, 0});
    }
    k[1] = sew_fine_div(k[1], sew_fine_from_cdd(sew_cdd_scale(at->w, 0.5)));
}
