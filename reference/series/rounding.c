/* Rounding is monotone, so a ball is decided once both of its ends round alike. */
#include "reference/series/rounding.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A dyadic number with a larger exponent is too long to be a tie at any number of digits. */
enum { EXACT_EXPONENT_BITS = 21, GUARD_BITS = 64 };

void sew_rounded_init(sew_rounded *x) {
    fmpz_init(&x->significand);
    fmpz_init(&x->exponent);
}

void sew_rounded_clear(sew_rounded *x) {
    fmpz_clear(&x->significand);
    fmpz_clear(&x->exponent);
}

static void times_power_of_ten(fmpz_t result, const fmpz_t x, slong power) {
    fmpz_t scale;
    fmpz_init_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, (ulong)FLINT_MAX(power, 0));
    fmpz_mul(result, x, scale);
    fmpz_clear(scale);
}

/* To nearest with ties to even, or else away from zero. */
static void round_fraction(sew_rounded *x, const fmpq_t value, long digits, bool away) {
    fmpz_zero(&x->significand);
    fmpz_zero(&x->exponent);
    if (fmpq_is_zero(value)) {
        return;
    }
    fmpz_t top, bottom, limit;
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_init_set_ui(limit, 1);
    times_power_of_ten(limit, limit, digits);
    double bits = (double)fmpz_bits(fmpq_numref(value)) - (double)fmpz_bits(fmpq_denref(value));
    slong exponent = (slong)floor((bits - 1.01) * log10(2)) - digits;
    do {
        exponent++;
        fmpz_abs(top, fmpq_numref(value));
        times_power_of_ten(top, top, -exponent);
        times_power_of_ten(bottom, fmpq_denref(value), exponent);
        fmpz_fdiv_qr(&x->significand, top, top, bottom);
        fmpz_mul_2exp(top, top, 1);
        int side = fmpz_cmp(top, bottom);
        bool up =
            away ? !fmpz_is_zero(top) : side > 0 || (side == 0 && fmpz_is_odd(&x->significand));
        fmpz_add_ui(&x->significand, &x->significand, up);
    } while (fmpz_cmp(&x->significand, limit) >= 0);
    fmpz_mul_si(&x->significand, &x->significand, fmpq_sgn(value));
    fmpz_set_si(&x->exponent, exponent);
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(limit);
}

static bool get_exact(fmpq_t value, const sew_part *part) {
    const arf_struct *middle = arb_midref(&part->ball);
    if (part->exact) {
        fmpq_set(value, &part->rational);
        return true;
    }
    bool exact = arb_is_exact(&part->ball) && arf_is_finite(middle) &&
                 (arf_is_zero(middle) || fmpz_bits(ARF_EXPREF(middle)) <= EXACT_EXPONENT_BITS);
    if (exact) {
        arf_get_fmpq(value, middle);
    }
    return exact;
}

/* x 10^power */
static void scale_ball(arb_t result, const arb_t x, const fmpz_t power, slong precision) {
    arb_t scale;
    fmpz_t size;
    arb_init(scale);
    fmpz_init(size);
    fmpz_abs(size, power);
    arb_set_ui(scale, 10);
    arb_pow_fmpz(scale, scale, size, precision + 2 * (slong)fmpz_bits(power));
    (fmpz_sgn(power) < 0 ? arb_div : arb_mul)(result, x, scale, precision);
    arb_clear(scale);
    fmpz_clear(size);
}

/* Sets `near_one` to x 10^-decade, for a finite ball whose middle is not zero. */
static void take_out_decade(arb_t near_one, fmpz_t decade, const arb_t x, slong precision) {
    const fmpz *exponent = ARF_EXPREF(arb_midref(x));
    slong bits = (slong)fmpz_bits(exponent) + GUARD_BITS;
    arb_t ratio;
    arb_init(ratio);
    arb_set_ui(ratio, 2);
    arb_log_base_ui(ratio, ratio, 10, bits);
    arb_mul_fmpz(ratio, ratio, exponent, bits);
    arf_get_fmpz(decade, arb_midref(ratio), ARF_RND_FLOOR);
    fmpz_neg(decade, decade);
    scale_ball(near_one, x, decade, precision);
    fmpz_neg(decade, decade);
    arb_clear(ratio);
}

static void round_point(sew_rounded *x, const arf_t point, const fmpz_t decade, long digits,
                        bool away) {
    fmpq_t value;
    fmpq_init(value);
    arf_get_fmpq(value, point);
    round_fraction(x, value, digits, away);
    fmpz_add(&x->exponent, &x->exponent, decade);
    fmpq_clear(value);
}

static bool round_ball(sew_rounded *x, const arb_t ball, long digits, slong precision) {
    arb_t near_one;
    arf_t end;
    fmpz_t decade;
    sew_rounded other;
    arb_init(near_one);
    arf_init(end);
    fmpz_init(decade);
    sew_rounded_init(&other);
    take_out_decade(near_one, decade, ball, precision);
    arb_get_lbound_arf(end, near_one, precision);
    round_point(x, end, decade, digits, false);
    arb_get_ubound_arf(end, near_one, precision);
    round_point(&other, end, decade, digits, false);
    bool decided = fmpz_equal(&x->significand, &other.significand) &&
                   fmpz_equal(&x->exponent, &other.exponent);
    if (!decided) {
        round_point(x, arb_midref(near_one), decade, digits, false);
    }
    arb_clear(near_one);
    arf_clear(end);
    fmpz_clear(decade);
    sew_rounded_clear(&other);
    return decided;
}

bool sew_round_decimal(sew_rounded *x, const sew_part *part, long digits) {
    fmpq_t value;
    fmpq_init(value);
    bool decided = get_exact(value, part);
    if (decided || !arb_is_finite(&part->ball) || arb_contains_zero(&part->ball)) {
        round_fraction(x, value, digits, false);
    } else {
        /* The ball may be far more precise than the digits need, except near a tie. */
        slong enough = (slong)((double)digits * log2(10)) + GUARD_BITS;
        slong all = arb_bits(&part->ball) + enough;
        decided =
            round_ball(x, &part->ball, digits, enough) || round_ball(x, &part->ball, digits, all);
    }
    fmpq_clear(value);
    return decided;
}

bool sew_round_double(double *x, const sew_part *part) {
    arb_t ball;
    arf_t end;
    arb_init(ball);
    arf_init(end);
    arb_set(ball, &part->ball);
    /* A fraction is a tie, or no nearer to one than its height allows. */
    if (part->exact) {
        arb_set_fmpq(ball, &part->rational, 2 * (slong)fmpq_height_bits(&part->rational) + 128);
    }
    slong precision = arb_bits(ball) + GUARD_BITS;
    arb_get_lbound_arf(end, ball, precision);
    double low = arf_get_d(end, ARF_RND_NEAR);
    arb_get_ubound_arf(end, ball, precision);
    bool decided = low == arf_get_d(end, ARF_RND_NEAR);
    *x = arb_contains_zero(ball) ? 0 : arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    arf_clear(end);
    return decided;
}

void sew_round_bound(sew_rounded *x, const mag_t bound) {
    fmpz_zero(&x->significand);
    fmpz_zero(&x->exponent);
    if (mag_is_special(bound)) {
        return;
    }
    arb_t ball;
    fmpz_t decade;
    arb_init(ball);
    fmpz_init(decade);
    arf_set_mag(arb_midref(ball), bound);
    take_out_decade(ball, decade, ball, GUARD_BITS);
    arb_get_ubound_arf(arb_midref(ball), ball, GUARD_BITS);
    round_point(x, arb_midref(ball), decade, 2, true);
    arb_clear(ball);
    fmpz_clear(decade);
}

void sew_rounded_error(mag_t error, const sew_rounded *x, const sew_part *part) {
    slong precision = (slong)fmpz_bits(&x->significand) + GUARD_BITS;
    arb_t distance;
    fmpq_t value, printed;
    arb_init(distance);
    fmpq_init(value);
    fmpq_init(printed);
    if (get_exact(value, part) && fmpz_bits(&x->exponent) < 30) {
        slong exponent = fmpz_get_si(&x->exponent);
        times_power_of_ten(fmpq_numref(printed), &x->significand, exponent);
        times_power_of_ten(fmpq_denref(printed), fmpq_denref(printed), -exponent);
        fmpq_canonicalise(printed);
        fmpq_sub(value, value, printed);
        arb_set_fmpq(distance, value, GUARD_BITS);
    } else {
        arb_set_fmpz(distance, &x->significand);
        scale_ball(distance, distance, &x->exponent, precision);
        arb_sub(distance, distance, &part->ball, GUARD_BITS);
    }
    arb_get_mag(error, distance);
    arb_clear(distance);
    fmpq_clear(value);
    fmpq_clear(printed);
}

char *sew_rounded_text(const sew_rounded *x) {
    char *text =
        malloc(fmpz_sizeinbase(&x->significand, 10) + fmpz_sizeinbase(&x->exponent, 10) + 32);
    if (!text) {
        return NULL;
    }
    fmpz_get_str(text, 10, &x->significand);
    if (fmpz_is_zero(&x->significand)) {
        return text;
    }
    char *digits = text + (text[0] == '-');
    size_t rest = strlen(digits) - 1;
    char *end = digits + 1;
    if (rest > 0) {
        memmove(digits + 2, digits + 1, rest);
        digits[1] = '.';
        end += rest + 1;
    }
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_add_ui(exponent, &x->exponent, rest);
    *end++ = 'e';
    if (fmpz_sgn(exponent) >= 0) {
        *end++ = '+';
    }
    fmpz_get_str(end, 10, exponent);
    fmpz_clear(exponent);
    return text;
}
