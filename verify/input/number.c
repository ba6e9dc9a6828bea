/* The spellings of a number. Each reader moves the cursor past what it has read. */
#include "verify/input/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/literal.h"
#include "src/formula/spelling.h"

#define MAX_EXPONENT INT64_C(1000000000000000)
#define DIGITS "0123456789"

enum { THOUSANDS = 3, LONGEST_GROUP = 10, FLOAT_BITS = 24 };

typedef struct {
    const char *at;
    char mark;
    char *digits; /* room for all that the text has */
    size_t count;
    bool bracketed; /* so a comma parts re from im, and groups no thousands */
} cursor;

static bool take(cursor *c, const char *word) {
    size_t length = strlen(word);
    bool found = strncmp(c->at, word, length) == 0;
    c->at += found ? length : 0;
    return found;
}

/* Takes the first of the words that is there, and returns its index or -1. */
static int take_any(cursor *c, const char *const *words, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (*c->at == *words[k] && take(c, words[k])) {
            return (int)k;
        }
    }
    return -1;
}

#define TAKE_ANY(c, ...)                                                                           \
    take_any(c, (const char *const[]){__VA_ARGS__},                                                \
             SEW_COUNT_OF(((const char *const[]){__VA_ARGS__})))

static void skip_spaces(cursor *c) {
    c->at += strspn(c->at, " \t");
}

/* 1, -1, or 0 where there is no sign. */
static int take_sign(cursor *c) {
    int found = TAKE_ANY(c, "+", "⁺", "-", "−", "–", "⁻");
    return found < 0 ? 0 : found < 2 ? 1 : -1;
}

static size_t take_run(cursor *c) {
    size_t length = strspn(c->at, DIGITS);
    memcpy(c->digits + c->count, c->at, length);
    c->count += length;
    c->at += length;
    return length;
}

/* Takes a separator if from `least` to `most` digits follow it. */
static bool take_separator(cursor *c, const char *other_mark, size_t least, size_t most) {
    cursor next = *c;
    if (TAKE_ANY(&next, " ", "_", "'", "\\,", "\xC2\xA0", "\xE2\x80\x89", "\xE2\x80\xAF", "’",
                 other_mark) < 0) {
        return false;
    }
    size_t length = strspn(next.at, DIGITS);
    c->at = length >= least && length <= most ? next.at : c->at;
    return c->at == next.at;
}

/* Groups have one separator and, but for the first, one size: thousands, or a handbook's fives. */
static void take_whole_part(cursor *c) {
    bool leading_zero = *c->at == '0';
    size_t first = take_run(c), size = THOUSANDS;
    if (first == 0 || leading_zero) {
        return;
    }
    const char *other_mark = c->bracketed ? " " : c->mark == '.' ? "," : ".";
    if (first <= 5 && *c->at == ' ' && strspn(c->at + 1, DIGITS) == 5) {
        size = 5;
        other_mark = " ";
    }
    char separator = *c->at;
    while (first <= size && *c->at == separator && take_separator(c, other_mark, size, size)) {
        take_run(c);
    }
}

/* Groups are of one size, but for the last. Returns the count of digits. */
static size_t take_fractional_part(cursor *c) {
    size_t size = take_run(c), total = size;
    for (size_t last = size; last == size && size >= THOUSANDS && size <= LONGEST_GROUP &&
                             take_separator(c, " ", 1, size);) {
        last = take_run(c);
        total += last;
    }
    return total;
}

static bool take_integer(int64_t *value, cursor *c) {
    int sign = take_sign(c), digit = 0;
    bool any = false;
    for (*value = 0; (digit = TAKE_ANY(c, "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "⁰",
                                       "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹")) >= 0;) {
        *value = *value > MAX_EXPONENT ? *value : 10 * *value + digit % 10;
        any = true;
    }
    *value *= sign < 0 ? -1 : 1;
    return any;
}

static bool take_power_of_ten(int64_t *exponent, cursor *c) {
    if (TAKE_ANY(c, "×", "·", "⋅", "x", "*", "\\times", "\\cdot") < 0) {
        return false;
    }
    skip_spaces(c);
    /* A raised exponent that lost its place in copying shows only by a minus: ×10-3. */
    if (!take(c, "10") || (TAKE_ANY(c, "^", "**") < 0 && strspn(c->at, DIGITS) > 0)) {
        return false;
    }
    int bracket = TAKE_ANY(c, "(", "{");
    return take_integer(exponent, c) && (bracket < 0 || take(c, bracket ? "}" : ")"));
}

static bool take_exponent(int64_t *exponent, cursor *c, bool pointed) {
    /* Fortran drops the letter before an exponent of three digits. */
    if (pointed && (*c->at == '+' || *c->at == '-') && strspn(c->at + 1, DIGITS) == 3 &&
        (!c->at[4] || strchr(",)", c->at[4]))) {
        return take_integer(exponent, c);
    }
    cursor next = *c;
    skip_spaces(&next);
    bool found = false;
    if (TAKE_ANY(&next, "e", "E", "d", "D", "q", "Q", "b", "*^") >= 0) {
        found = take_integer(exponent, &next);
    } else if (take(&next, "(")) { /* 1.5(-3); without a sign it would be an uncertainty */
        found = strspn(next.at, DIGITS) == 0 && take_integer(exponent, &next) && take(&next, ")");
    } else {
        found = take_power_of_ten(exponent, &next);
    }
    *exponent = found ? *exponent : 0;
    c->at = found ? next.at : c->at;
    return found;
}

/* Handbooks put the exponent first: (-3)1.5. */
static bool take_leading_exponent(int64_t *exponent, cursor *c) {
    cursor next = *c;
    bool found = take(&next, "(");
    skip_spaces(&next);
    found = found && take_integer(exponent, &next) && take(&next, ")");
    skip_spaces(&next);
    found = found && *next.at && strchr(DIGITS "+-", *next.at) && strchr(next.at, c->mark);
    *exponent = found ? *exponent : 0;
    c->at = found ? next.at : c->at;
    return found;
}

static bool take_decimal(sew_real *x, cursor *c) {
    c->count = 0;
    take_whole_part(c);
    bool pointed = *c->at == c->mark && strncmp(c->at, "...", 3) != 0 &&
                   (c->mark == '.' || strspn(c->at + 1, DIGITS) > 0);
    c->at += pointed;
    size_t places = pointed ? take_fractional_part(c) : 0;
    if (c->count == 0) {
        return false;
    }
    c->digits[c->count] = '\0';
    fmpq_one(&x->mantissa);
    fmpz_set_str(fmpq_numref(&x->mantissa), c->digits, 10);
    x->digits = (long)(c->count - strspn(c->digits, "0"));
    if (*c->at == '`') { /* Mathematica's mark of precision */
        c->at += strspn(c->at, "`");
        c->at += strspn(c->at, DIGITS ".");
    }
    if (pointed) {
        TAKE_ANY(c, "...", "…");
    }
    bool scaled = take_exponent(&x->exponent, c, pointed);
    x->exact = !pointed && !scaled;
    x->exponent -= (int64_t)places;
    x->base = 10;
    return true;
}

/* %a drops trailing zeros, so a short hex float is taken to have a float's bits at least. */
static bool take_hexadecimal(sew_real *x, cursor *c) {
    sew_literal literal;
    int length = c->at[0] == '0' ? sew_scan_literal(&literal, c->at) : 0;
    if (length == 0 || !literal.hexadecimal) {
        return false;
    }
    mpz_t digits;
    mpz_init(digits);
    bool read = sew_literal_digits(digits, &literal);
    long bits = (long)mpz_sizeinbase(digits, 2);
    long padding = !literal.whole && bits < FLOAT_BITS ? FLOAT_BITS - bits : 0;
    x->exact = literal.whole || mpz_sgn(digits) == 0;
    mpz_mul_2exp(digits, digits, (mp_bitcnt_t)padding);
    fmpq_one(&x->mantissa);
    fmpz_set_mpz(fmpq_numref(&x->mantissa), digits);
    mpz_clear(digits);
    x->exponent = literal.exponent - padding;
    x->base = 2;
    x->digits = (long)ceil((double)(bits + padding) * log10(2));
    c->at += length;
    return read;
}

static bool take_unsigned(sew_real *x, cursor *c) {
    if (!take_hexadecimal(x, c) && !take_decimal(x, c)) {
        return false;
    }
    if (!x->exact) { /* the suffix of a type in source code */
        TAKE_ANY(c, "f", "F", "L", "l", "Q", "_dp", "_wp", "_qp", "_real64", "_8");
    }
    return x->exponent >= -MAX_EXPONENT && x->exponent <= MAX_EXPONENT;
}

static bool take_denominator(sew_real *x, cursor *c) {
    sew_real below = {.base = 10};
    fmpq_init(&below.mantissa);
    skip_spaces(c);
    bool valid =
        take_unsigned(&below, c) && below.base == x->base && !fmpq_is_zero(&below.mantissa);
    if (valid) {
        fmpq_div(&x->mantissa, &x->mantissa, &below.mantissa);
        x->exponent -= below.exponent;
        x->digits += below.digits;
        x->exact = true;
    }
    fmpq_clear(&below.mantissa);
    return valid;
}

static bool take_imaginary_unit(cursor *c) {
    cursor next = *c;
    skip_spaces(&next);
    take(&next, "*");
    skip_spaces(&next);
    bool found = TAKE_ANY(&next, "im", "i", "I", "j", "J", "%i") >= 0;
    c->at = found ? next.at : c->at;
    return found;
}

/* A signed real or imaginary term goes to its part of `x`, which must still be free. */
static bool take_term(sew_number *x, cursor *c, bool needs_sign) {
    sew_real term = {.base = 10, .exact = true, .written = true, .digits = 1};
    fmpq_init(&term.mantissa);
    fmpq_one(&term.mantissa);
    int64_t leading = 0;
    skip_spaces(c);
    take_leading_exponent(&leading, c);
    int sign = take_sign(c);
    skip_spaces(c);
    bool imaginary = *c->at != '*' && take_imaginary_unit(c), valid = sign || !needs_sign;
    if (!imaginary || take(c, "*")) {
        valid = valid && take_unsigned(&term, c);
        cursor next = *c;
        skip_spaces(&next);
        if (valid && TAKE_ANY(&next, "//", "/", "⁄") >= 0) {
            c->at = next.at;
            valid = take_denominator(&term, c);
        }
        imaginary = imaginary || take_imaginary_unit(c);
    }
    if (sign < 0) {
        fmpq_neg(&term.mantissa, &term.mantissa);
    }
    term.exponent += leading;
    sew_real *part = imaginary ? &x->im : &x->re;
    valid = valid && !part->written && leading >= -MAX_EXPONENT && leading <= MAX_EXPONENT &&
            (leading == 0 || term.base == 10);
    fmpq_clear(&part->mantissa);
    *part = term;
    skip_spaces(c);
    return valid;
}

/* The second half of (re, im). */
static bool take_pair(sew_number *x, cursor *c) {
    sew_number second;
    sew_number_init(&second);
    bool valid = take_term(&second, c, false) && !second.im.written && !x->im.written;
    sew_real imaginary = second.re;
    second.re = x->im;
    x->im = imaginary;
    sew_number_clear(&second);
    return valid;
}

static bool take_number(sew_number *x, cursor *c) {
    skip_spaces(c);
    cursor ahead = *c;
    int64_t unused = 0;
    c->bracketed = !take_leading_exponent(&unused, &ahead) && take(c, "(");
    if (!take_term(x, c, false)) {
        return false;
    }
    if (c->bracketed && TAKE_ANY(c, ",", ";") >= 0) {
        if (!take_pair(x, c)) {
            return false;
        }
    } else if (*c->at && *c->at != ')' && !take_term(x, c, true)) {
        return false;
    }
    /* (1.5) is no complex number, and to an accountant it is negative. */
    if (c->bracketed && !(x->im.written && take(c, ")"))) {
        return false;
    }
    skip_spaces(c);
    return !*c->at;
}

bool sew_number_parse(sew_number *x, const char *text, sew_decimal_mark mark) {
    sew_number_clear(x);
    sew_number_init(x);
    cursor c = {text, (char)mark, malloc(strlen(text) + 1), 0, false};
    bool valid = c.digits && take_number(x, &c);
    free(c.digits);
    return valid;
}

bool sew_is_number(const char *text, sew_decimal_mark mark) {
    sew_number x;
    sew_number_init(&x);
    bool valid = sew_number_parse(&x, text, mark);
    sew_number_clear(&x);
    return valid;
}

bool sew_is_not_finite(const char *text) {
    text += *text == '+' || *text == '-';
    return sew_is_loosely_among(text, "nan nan(ind) inf infinity ∞ indeterminate complexinfinity "
                                      "overflow #num! #div/0! (nan+nanj) (inf+nanj)");
}
