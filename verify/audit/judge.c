#include "verify/audit/judge.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/series/rounding.h"

enum {
    DOUBLE_BITS = 53,
    DOUBLE_DIGITS = 17,
    EXTRA_DIGITS = 3,
    GUARD_BITS = 64,
    SETTLED_BITS = 8,
    SHOWN_RATIONAL_BITS = 1024
};

#define BITS_PER_DIGIT 3.3219280948873623

typedef struct {
    const sew_real *claimed;
    const sew_part *right;
    bool rational; /* both are known as rationals, and so is their distance */
    fmpq_t exact_error;
    arb_t error;
} comparison;

long sew_digits_wanted(const sew_claim *claim, sew_standard standard) {
    const long candidates[] = {claim->value.re.digits, claim->value.im.digits, standard.digits};
    long most = DOUBLE_DIGITS;
    for (int k = 0; k < 3; k++) {
        most = candidates[k] > most ? candidates[k] : most;
    }
    return most + EXTRA_DIGITS;
}

static bool part_rational(fmpq_t value, const sew_part *part, slong bits) {
    if (part->exact) {
        fmpq_set(value, &part->rational);
        return true;
    }
    const arf_struct *middle = arb_midref(&part->ball);
    bool modest = arb_is_exact(&part->ball) && arb_is_finite(&part->ball) &&
                  (arf_is_zero(middle) ||
                   (arf_cmpabs_2exp_si(middle, bits) < 0 && arf_cmpabs_2exp_si(middle, -bits) > 0));
    if (modest) {
        arf_get_fmpq(value, middle);
    }
    return modest;
}

static void compare(comparison *c, const sew_real *claimed, const sew_part *right,
                    slong precision) {
    c->claimed = claimed;
    c->right = right;
    fmpq_init(c->exact_error);
    arb_init(c->error);
    fmpq_t value;
    fmpq_init(value);
    c->rational =
        part_rational(value, right, 64 * precision) && sew_real_rational(c->exact_error, claimed);
    if (c->rational) {
        fmpq_sub(c->exact_error, c->exact_error, value);
        fmpq_abs(c->exact_error, c->exact_error);
        arb_set_fmpq(c->error, c->exact_error, precision);
    } else {
        sew_real_ball(c->error, claimed, precision);
        arb_sub(c->error, c->error, &right->ball, precision);
        arb_abs(c->error, c->error);
    }
    fmpq_clear(value);
}

static void comparison_clear(comparison *c) {
    fmpq_clear(c->exact_error);
    arb_clear(c->error);
}

static sew_status at_most(const arb_t error, const arb_t bound) {
    return arb_le(error, bound) ? SEW_OK : arb_gt(error, bound) ? SEW_REFUTED : SEW_UNDECIDED;
}

static sew_status both(sew_status a, sew_status b) {
    return a == SEW_REFUTED || b == SEW_OK ? a : b;
}

/* Whether the error is at most the value of `bound`, or one unit in its last place. */
static sew_status within(const comparison *c, const sew_real *bound, bool unit, slong precision) {
    fmpq_t rational;
    arb_t ball;
    fmpq_init(rational);
    arb_init(ball);
    sew_status verdict = SEW_UNDECIDED;
    if (c->rational && (unit ? sew_real_unit_rational : sew_real_rational)(rational, bound)) {
        verdict = fmpq_cmp(c->exact_error, rational) <= 0 ? SEW_OK : SEW_REFUTED;
    } else {
        (unit ? sew_real_unit : sew_real_ball)(ball, bound, precision);
        verdict = at_most(c->error, ball);
    }
    fmpq_clear(rational);
    arb_clear(ball);
    return verdict;
}

/* A part that is missing or a plain 0 beside a decimal claims no more than that decimal does. */
static sew_status judge_as_printed(const comparison *c, const sew_real *other,
                                   const sew_real *radius, slong precision) {
    const sew_real *claimed = c->claimed;
    if (radius->written) {
        sew_status bounded = within(c, radius, false, precision);
        return claimed->exact ? bounded : both(bounded, within(c, claimed, true, precision));
    }
    bool borrows = claimed->exact && fmpq_is_zero(&claimed->mantissa);
    return within(c, borrows ? other : claimed, true, precision);
}

/* The spacing of doubles at `size`, as if their exponent had no limits. */
static void ulp_of(mag_t ulp, const arf_t size) {
    mag_zero(ulp);
    if (arf_sgn(size) > 0) {
        mag_one(ulp);
        mag_mul_2exp_fmpz(ulp, ulp, ARF_EXPREF(size));
        mag_mul_2exp_si(ulp, ulp, -DOUBLE_BITS);
    }
}

/* Encloses the ulp between two exact numbers: they differ where `size` straddles a power of 2. */
static void ulp_bounds(arb_t low, arb_t high, const arb_t size, slong precision) {
    arf_t end;
    mag_t ulp;
    arf_init(end);
    mag_init(ulp);
    for (int upper = 0; upper < 2; upper++) {
        (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(end, size, precision);
        ulp_of(ulp, end);
        arb_zero(upper ? high : low);
        arf_set_mag(arb_midref(upper ? high : low), ulp);
    }
    arf_clear(end);
    mag_clear(ulp);
}

static double to_double(const arb_t x) {
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

/* Sets the error in ulps, and judges it if it is claimed. */
static sew_status judge_ulps(double *ulps, const arb_t error, const arb_t size, double claimed,
                             slong precision) {
    arb_t low, high, scratch;
    arb_init(low);
    arb_init(high);
    arb_init(scratch);
    ulp_bounds(low, high, size, precision);
    arb_div(scratch, error, high, precision);
    *ulps = arb_is_zero(error) ? 0 : arb_is_zero(low) ? NAN : to_double(scratch);
    arb_set_d(scratch, claimed);
    arb_mul(low, low, scratch, precision);
    arb_mul(high, high, scratch, precision);
    sew_status verdict = claimed < 0 || arb_le(error, low) ? SEW_OK
                         : arb_gt(error, high)             ? SEW_REFUTED
                                                           : SEW_UNDECIDED;
    arb_clear(low);
    arb_clear(high);
    arb_clear(scratch);
    return verdict;
}

static sew_status judge_digits(const comparison parts[2], const arb_t error, const arb_t size,
                               long digits, slong precision) {
    sew_real bound = {.exponent = -digits, .base = 10, .digits = digits};
    fmpq_init(&bound.mantissa);
    sew_status verdict = SEW_UNDECIDED;
    if (parts[0].right->exact && arb_is_zero(parts[1].error) &&
        arb_is_zero(&parts[1].right->ball)) {
        fmpq_abs(&bound.mantissa, &parts[0].right->rational);
        verdict = within(&parts[0], &bound, false, precision);
    } else {
        arb_t allowed;
        arb_init(allowed);
        sew_real_unit(allowed, &bound, precision);
        arb_mul(allowed, allowed, size, precision);
        verdict = at_most(error, allowed);
        arb_clear(allowed);
    }
    fmpq_clear(&bound.mantissa);
    return verdict;
}

static double correct_digits(const arb_t error, const arb_t size, long most) {
    arb_t digits;
    arf_t lower;
    arb_init(digits);
    arf_init(lower);
    arb_get_mag(arb_radref(digits), error);
    arf_set_mag(arb_midref(digits), arb_radref(digits));
    mag_zero(arb_radref(digits));
    arb_div(digits, size, digits, GUARD_BITS);
    arb_log_base_ui(digits, digits, 10, GUARD_BITS);
    arb_mul_ui(digits, digits, 10, GUARD_BITS);
    arb_get_lbound_arf(lower, digits, GUARD_BITS);
    double tenths = arb_is_finite(digits) ? floor(arf_get_d(lower, ARF_RND_FLOOR)) : 0;
    arb_clear(digits);
    arf_clear(lower);
    return arb_is_zero(error) ? (double)most : fmin(fmax(tenths / 10, 0), (double)most);
}

/* NULL unless the part is a rational of about `digits` digits or fewer. */
static char *rational_text(const sew_part *part, long digits) {
    slong most = SHOWN_RATIONAL_BITS + (slong)(2 * BITS_PER_DIGIT * (double)digits);
    fmpq_t value;
    fmpq_init(value);
    char *text = NULL;
    if (part_rational(value, part, most) && fmpq_height_bits(value) < (ulong)most) {
        text = malloc(fmpz_sizeinbase(fmpq_numref(value), 10) +
                      fmpz_sizeinbase(fmpq_denref(value), 10) + sizeof "-/");
    }
    if (text) {
        fmpq_get_str(text, 10, value);
    }
    fmpq_clear(value);
    return text;
}

/* A rational in full if the claim is one; else the digits that the enclosure has. */
static char *part_text(const sew_part *part, bool as_rational, long digits) {
    char *text = as_rational ? rational_text(part, digits) : NULL;
    if (text) {
        return text;
    }
    double known = (double)arb_rel_accuracy_bits(&part->ball) / BITS_PER_DIGIT - 1;
    sew_rounded rounded;
    sew_rounded_init(&rounded);
    sew_round_decimal(&rounded, part,
                      part->exact ? digits : (long)fmax(1, fmin(known, (double)digits)));
    text = sew_rounded_text(&rounded);
    sew_rounded_clear(&rounded);
    return text;
}

static char *right_text(const sew_enclosure *value, const sew_claim *claim, long digits) {
    bool as_rational = claim->finite && claim->value.re.exact && claim->value.im.exact;
    char *re = part_text(&value->re, as_rational, digits);
    char *im = part_text(&value->im, as_rational, digits), *text = NULL;
    if (re && im) {
        size_t size = strlen(re) + strlen(im) + sizeof "+i";
        bool real = strcmp(im, "0") == 0;
        text = malloc(size);
        if (text) {
            snprintf(text, size, "%s%s%s%s", re, real || *im == '-' ? "" : "+", real ? "" : im,
                     real ? "" : "i");
        }
    }
    free(re);
    free(im);
    return text;
}

static sew_status judge_verdict(sew_row_finding *finding, const sew_claim *claim,
                                const comparison parts[2], const arb_t error, const arb_t size,
                                sew_standard standard, slong precision) {
    sew_status verdict = judge_ulps(&finding->ulps, error, size, standard.ulps, precision);
    if (standard.digits > 0) {
        return both(verdict, judge_digits(parts, error, size, standard.digits, precision));
    }
    for (int k = 0; k < 2 && standard.ulps < 0; k++) {
        verdict = both(verdict, judge_as_printed(&parts[k], parts[1 - k].claimed, &claim->radius.re,
                                                 precision));
    }
    return verdict;
}

/* Whether the figures of a finding are as good as they need to be. Round a value that may be zero,
 * that is so once the ball is far smaller than anything that the claim could show. */
static bool is_settled(const arb_t size, const arb_t error, const sew_claim *claim, slong bits) {
    if (!arb_contains_zero(size)) {
        return arb_rel_accuracy_bits(size) >= bits + SETTLED_BITS;
    }
    return claim->radius.re.written || arb_is_zero(size) || arb_rel_accuracy_bits(error) >= bits;
}

/* A wrong integer is best answered with the right one, so it is worth waiting for the proof. */
static bool awaits_integer(const sew_claim *claim, const sew_part *right) {
    return claim->finite && claim->value.re.exact && !claim->radius.re.written && !right->exact &&
           mag_cmp_2exp_si(arb_radref(&right->ball), -SETTLED_BITS) < 0 &&
           arb_contains_int(&right->ball) && !arb_contains_zero(&right->ball);
}

static void modulus(arb_t size, const arb_t re, const arb_t im, slong precision) {
    if (arb_is_zero(im)) {
        arb_abs(size, re);
    } else {
        arb_hypot(size, re, im, precision);
    }
}

bool sew_judge_claim(sew_row_finding *finding, const sew_claim *claim, const sew_enclosure *value,
                     sew_standard standard) {
    long digits = sew_digits_wanted(claim, standard);
    slong bits = (slong)ceil((double)digits * BITS_PER_DIGIT);
    slong precision = GUARD_BITS + FLINT_MAX(bits, FLINT_MAX(arb_bits(&value->re.ball),
                                                             arb_bits(&value->im.ball)));
    comparison parts[2];
    compare(&parts[0], &claim->value.re, &value->re, precision);
    compare(&parts[1], &claim->value.im, &value->im, precision);
    arb_t error, size;
    arb_init(error);
    arb_init(size);
    modulus(error, parts[0].error, parts[1].error, precision);
    modulus(size, &value->re.ball, &value->im.ball, precision);

    free(finding->right);
    *finding =
        (sew_row_finding){.verdict = claim->finite ? SEW_UNDECIDED : SEW_REFUTED, .ulps = NAN};
    if (claim->finite && arb_is_finite(size)) {
        finding->verdict = judge_verdict(finding, claim, parts, error, size, standard, precision);
        finding->exact = arb_is_zero(error);
        finding->correct_digits = correct_digits(error, size, digits);
    }
    bool done = finding->verdict != SEW_UNDECIDED && is_settled(size, error, claim, bits) &&
                !(finding->verdict == SEW_REFUTED && awaits_integer(claim, &value->re));
    if (done || value->last) {
        finding->right = arb_is_finite(size) ? right_text(value, claim, digits) : strdup("unknown");
    }
    comparison_clear(&parts[0]);
    comparison_clear(&parts[1]);
    arb_clear(error);
    arb_clear(size);
    return done;
}
