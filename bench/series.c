/* series FORMULA POINT ORDER BITS: the certified rival. It runs a formula in postfix notation on
 * Arb's power series and uses nothing of sew. With BITS = 0 it first finds the least precision that
 * gives 16 digits, which is not timed. */
#include <stdlib.h>
#include <string.h>

#include "bench/ball.h"
#include "bench/clock.h"

enum { DEPTH = 16, MOST_BITS = 1 << 16, CANCELLED_TERMS = 2 };

typedef void unary(acb_poly_t, const acb_poly_t, slong, slong);
typedef void binary(acb_poly_t, const acb_poly_t, const acb_poly_t, slong, slong);

/* ---- What Arb has under another signature, or leaves to its user ---- */

static void negate(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    (void)n, (void)prec;
    acb_poly_neg(y, x);
}

static void expm1_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    acb_poly_exp_series(y, x, n, prec);
    acb_poly_add_si(y, y, -1, prec);
}

static void sec_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    acb_poly_cos_series(y, x, n, prec);
    acb_poly_inv_series(y, y, n, prec);
}

static void asin_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    acb_poly_t slope;
    acb_t start;
    acb_poly_init(slope);
    acb_init(start);
    acb_poly_mullow(y, x, x, n, prec);
    acb_poly_neg(y, y);
    acb_poly_add_si(y, y, 1, prec);
    acb_poly_rsqrt_series(y, y, n, prec);
    acb_poly_derivative(slope, x, prec);
    acb_poly_mullow(y, y, slope, n - 1, prec);
    acb_poly_integral(y, y, prec);
    acb_poly_get_coeff_acb(start, x, 0);
    acb_asin(start, start, prec);
    acb_poly_set_coeff_acb(y, 0, start);
    acb_poly_clear(slope);
    acb_clear(start);
}

static void hurwitz(acb_poly_t y, const acb_poly_t x, int deflate, slong n, slong prec) {
    acb_t one;
    acb_init(one);
    acb_one(one);
    acb_poly_zeta_series(y, x, one, deflate, n, prec);
    acb_clear(one);
}

static void zeta_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    hurwitz(y, x, 0, n, prec);
}

static void deflated_zeta_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    hurwitz(y, x, 1, n, prec);
}

static void lambertw_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    fmpz_t branch = {0};
    acb_poly_lambertw_series(y, x, branch, 0, n, prec);
}

static void airy_ai_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    acb_hypgeom_airy_series(y, NULL, NULL, NULL, x, n, prec);
}

/* The next three take only z itself as their argument, and the dilogarithm only at 0. */
static void dilogarithm_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    (void)x;
    acb_poly_fit_length(y, n);
    for (slong k = 1; k < n; k++) {
        acb_one(y->coeffs + k);
        acb_div_ui(y->coeffs + k, y->coeffs + k, k * k, prec);
    }
    _acb_poly_set_length(y, n);
}

/* From the equation z y'' + y' + sign z y = 0; the slope is minus the function of order 1. */
static void bessel_series(acb_poly_t y, acb_srcptr z, int sign, slong n, slong prec) {
    acb_poly_fit_length(y, n + 1);
    acb_ptr c = y->coeffs;
    for (slong k = 0; k < 2; k++) {
        acb_set_si(c + k, k);
        (sign > 0 ? acb_hypgeom_bessel_j : acb_hypgeom_bessel_k)(c + k, c + k, z, prec);
    }
    acb_neg(c + 1, c + 1);
    for (slong k = 2; k < n; k++) {
        acb_mul(c + k, c + k - 2, z, prec);
        if (k > 2) {
            acb_add(c + k, c + k, c + k - 3, prec);
        }
        acb_addmul_si(c + k, c + k - 1, sign * (k - 1) * (k - 1), prec);
        acb_div(c + k, c + k, z, prec);
        acb_div_si(c + k, c + k, -sign * k * (k - 1), prec);
    }
    _acb_poly_set_length(y, n);
}

static void j0_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    bessel_series(y, x->coeffs, 1, n, prec);
}

static void k0_series(acb_poly_t y, const acb_poly_t x, slong n, slong prec) {
    bessel_series(y, x->coeffs, -1, n, prec);
}

/* Cancels exact common zeros. */
static void divide(acb_poly_t y, const acb_poly_t a, const acb_poly_t b, slong n, slong prec) {
    slong zeros = acb_poly_valuation(b);
    acb_poly_t divisor;
    acb_poly_init(divisor);
    zeros = zeros > 0 && zeros <= CANCELLED_TERMS && acb_poly_valuation(a) >= zeros ? zeros : 0;
    acb_poly_shift_right(divisor, b, zeros);
    acb_poly_shift_right(y, a, zeros);
    acb_poly_div_series(y, y, divisor, n, prec);
    acb_poly_clear(divisor);
}

static void power(acb_poly_t y, const acb_poly_t a, const acb_poly_t b, slong n, slong prec) {
    if (b->length == 1 && acb_is_int(b->coeffs) && arb_is_positive(acb_realref(b->coeffs))) {
        slong exponent = arf_get_si(arb_midref(acb_realref(b->coeffs)), ARF_RND_NEAR);
        acb_poly_pow_ui_trunc_binexp(y, a, exponent, n, prec);
    } else {
        acb_poly_pow_series(y, a, b, n, prec);
    }
}

static const struct {
    const char *name;
    unary *of_one;
    binary *of_two;
} OPERATIONS[] = {
    {"+", NULL, acb_poly_add_series},
    {"-", NULL, acb_poly_sub_series},
    {"*", NULL, acb_poly_mullow},
    {"/", NULL, divide},
    {"^", NULL, power},
    {"negate", negate, NULL},
    {"exp", acb_poly_exp_series, NULL},
    {"expm1", expm1_series, NULL},
    {"log", acb_poly_log_series, NULL},
    {"sqrt", acb_poly_sqrt_series, NULL},
    {"sin", acb_poly_sin_series, NULL},
    {"cos", acb_poly_cos_series, NULL},
    {"tan", acb_poly_tan_series, NULL},
    {"sec", sec_series, NULL},
    {"cosh", acb_poly_cosh_series, NULL},
    {"asin", asin_series, NULL},
    {"atan", acb_poly_atan_series, NULL},
    {"gamma", acb_poly_gamma_series, NULL},
    {"rgamma", acb_poly_rgamma_series, NULL},
    {"lgamma", acb_poly_lgamma_series, NULL},
    {"digamma", acb_poly_digamma_series, NULL},
    {"zeta", zeta_series, NULL},
    {"deflated_zeta", deflated_zeta_series, NULL},
    {"lambertw", lambertw_series, NULL},
    {"erf", acb_hypgeom_erf_series, NULL},
    {"ellipk", acb_poly_elliptic_k_series, NULL},
    {"airy_ai", airy_ai_series, NULL},
    {"dilogarithm", dilogarithm_series, NULL},
    {"j0", j0_series, NULL},
    {"k0", k0_series, NULL},
};

/* ---- The interpreter ---- */

typedef struct {
    acb_poly_struct values[DEPTH];
    int count;
    const acb_poly_struct *z;
    slong length, prec;
} machine;

static bool load(acb_poly_t value, const machine *m, const char *word) {
    acb_t constant;
    acb_init(constant);
    bool known = true;
    if (strcmp(word, "pi") == 0) {
        acb_const_pi(constant, m->prec);
    } else if (strcmp(word, "i") == 0) {
        acb_onei(constant);
    } else {
        known = word[0] >= '0' && word[0] <= '9';
        acb_set_si(constant, strtol(word, NULL, 10));
    }
    acb_poly_set_acb(value, constant);
    acb_clear(constant);
    if (strcmp(word, "z") == 0) {
        acb_poly_set(value, m->z);
        return true;
    }
    return known;
}

/* The slot above the top of the stack takes the result first. */
static bool execute(machine *m, const char *word) {
    acb_poly_struct *spare = &m->values[m->count];
    for (size_t k = 0; k < sizeof OPERATIONS / sizeof *OPERATIONS; k++) {
        int arity = OPERATIONS[k].of_one ? 1 : 2;
        if (strcmp(word, OPERATIONS[k].name) != 0 || m->count < arity) {
            continue;
        }
        acb_poly_struct *first = spare - arity;
        slong length = first->length <= 1 && spare[-1].length <= 1 ? 1 : m->length;
        acb_poly_zero(spare);
        if (OPERATIONS[k].of_one) {
            OPERATIONS[k].of_one(spare, first, length, m->prec);
        } else {
            OPERATIONS[k].of_two(spare, first, first + 1, length, m->prec);
        }
        acb_poly_swap(first, spare);
        m->count -= arity - 1;
        return true;
    }
    return ++m->count < DEPTH && load(spare, m, word);
}

static bool interpret(acb_poly_t result, const char *program, const acb_poly_t z, slong length,
                      slong prec) {
    machine m = {.z = z, .length = length, .prec = prec};
    for (int k = 0; k < DEPTH; k++) {
        acb_poly_init(&m.values[k]);
    }
    bool understood = true;
    char word[32];
    for (int used = 0; understood && sscanf(program, "%31s%n", word, &used) == 1; program += used) {
        understood = execute(&m, word);
    }
    acb_poly_swap(result, &m.values[0]);
    for (int k = 0; k < DEPTH; k++) {
        acb_poly_clear(&m.values[k]);
    }
    return understood && m.count == 1;
}

typedef struct {
    const char *formula, *point;
    slong order, prec;
    acb_t coefficient;
} trial;

static bool run(void *data) {
    trial *t = data;
    acb_poly_t z, series;
    acb_poly_init(z);
    acb_poly_init(series);
    slong length = t->order + 1 + (strchr(t->formula, '/') ? CANCELLED_TERMS : 0);
    bool understood = interpret(z, t->point, series, 1, t->prec);
    acb_poly_set_coeff_si(z, 1, 1);
    understood = understood && interpret(series, t->formula, z, length, t->prec);
    acb_poly_get_coeff_acb(t->coefficient, series, t->order);
    acb_poly_clear(z);
    acb_poly_clear(series);
    forget_constants();
    return understood && acb_is_finite(t->coefficient);
}

static bool suffices(trial *t, slong prec) {
    t->prec = prec;
    return run(t) && acb_rel_accuracy_bits(t->coefficient) >= SIXTEEN_DIGITS;
}

/* In whole limbs, which is what the time depends on. 0 if there is none. */
static slong least_precision(trial *t) {
    slong low = 0, high = FLINT_BITS;
    for (; !suffices(t, high); high *= 2) {
        if (high >= MOST_BITS) {
            return 0;
        }
        low = high;
    }
    while (high - low > FLINT_BITS) {
        slong middle = (low + high) / 2;
        *(suffices(t, middle) ? &high : &low) = middle;
    }
    return high;
}

int main(int argc, char **argv) {
    if (argc != 5) {
        fputs("usage: series FORMULA POINT ORDER BITS\n", stderr);
        return EXIT_FAILURE;
    }
    trial t = {.formula = argv[1], .point = argv[2], .order = strtol(argv[3], NULL, 10)};
    acb_init(t.coefficient);
    slong given = strtol(argv[4], NULL, 10);
    t.prec = given ? given : least_precision(&t);
    double seconds = t.prec ? least_time(run, &t) : NAN;
    if (isnan(seconds)) {
        fputs("the formula has no series here\n", stderr);
    } else {
        printf("seconds %g\nbits %ld\n", seconds, (long)t.prec);
        print_ball(t.coefficient);
    }
    acb_clear(t.coefficient);
    flint_cleanup();
    return isnan(seconds) ? EXIT_FAILURE : EXIT_SUCCESS;
}
