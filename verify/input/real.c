/* The value of a number that has been read. */
#include <float.h>
#include <math.h>

#include "verify/input/number.h"

enum { MAX_EXPANSION = 20000, DOUBLE_WORK_BITS = 256, LONG_DIGITS = 64 };

static void init_real(sew_real *x) {
    *x = (sew_real){.base = 10, .exact = true};
    fmpq_init(&x->mantissa);
}

void sew_number_init(sew_number *x) {
    init_real(&x->re);
    init_real(&x->im);
}

void sew_number_clear(sew_number *x) {
    fmpq_clear(&x->re.mantissa);
    fmpq_clear(&x->im.mantissa);
}

static ulong exponent_size(const sew_real *x) {
    return (ulong)(x->exponent < 0 ? -x->exponent : x->exponent);
}

/* A division keeps a binary fraction such as 0.25 exact. */
static void scale_ball(arb_t ball, const sew_real *x, slong precision) {
    arb_t power;
    arb_init(power);
    arb_ui_pow_ui(power, (ulong)x->base, exponent_size(x), precision);
    (x->exponent < 0 ? arb_div : arb_mul)(ball, ball, power, precision);
    arb_clear(power);
}

void sew_real_ball(arb_t ball, const sew_real *x, slong precision) {
    arb_set_fmpq(ball, &x->mantissa, precision);
    scale_ball(ball, x, precision);
}

void sew_real_unit(arb_t unit, const sew_real *x, slong precision) {
    arb_set_si(unit, !x->exact);
    scale_ball(unit, x, precision);
}

static bool scale_rational(fmpq_t value, const sew_real *x) {
    if (fmpq_is_zero(value) || x->exponent == 0) {
        return true;
    }
    if (exponent_size(x) > (ulong)(MAX_EXPANSION + 4 * x->digits)) {
        return false;
    }
    fmpz_t power;
    fmpz_init_set_ui(power, (ulong)x->base);
    fmpz_pow_ui(power, power, exponent_size(x));
    (x->exponent < 0 ? fmpq_div_fmpz : fmpq_mul_fmpz)(value, value, power);
    fmpz_clear(power);
    return true;
}

bool sew_real_rational(fmpq_t value, const sew_real *x) {
    fmpq_set(value, &x->mantissa);
    return scale_rational(value, x);
}

bool sew_real_unit_rational(fmpq_t unit, const sew_real *x) {
    fmpq_set_si(unit, !x->exact, 1);
    return scale_rational(unit, x);
}

double sew_real_to_double(const sew_real *x) {
    arb_t ball;
    arb_init(ball);
    sew_real_ball(ball, x, DOUBLE_WORK_BITS + 4 * x->digits);
    double value = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return value;
}

bool sew_real_recover_double(sew_real *x) {
    double value = sew_real_to_double(x);
    if (x->exact || x->base != 10 || x->digits > DBL_DECIMAL_DIG || !isnormal(value)) {
        return false;
    }
    int exponent = 0;
    fmpz_set_d(fmpq_numref(&x->mantissa), ldexp(frexp(value, &exponent), DBL_MANT_DIG));
    x->exponent = exponent - DBL_MANT_DIG;
    x->base = 2;
    return true;
}

bool sew_number_to_long(long *value, const sew_number *x) {
    fmpq_t rational;
    fmpq_init(rational);
    bool whole = !x->im.written && (x->re.exponent < LONG_DIGITS) &&
                 sew_real_rational(rational, &x->re) && fmpz_is_one(fmpq_denref(rational)) &&
                 fmpz_fits_si(fmpq_numref(rational));
    if (whole) {
        *value = fmpz_get_si(fmpq_numref(rational));
    }
    fmpq_clear(rational);
    return whole;
}
