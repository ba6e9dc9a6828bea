/* Unsigned numerals, read exactly: 12, 1_000, .5, 1.5e-3, 1.5D-3, 1.5*^-3, 1.5`20, 0x1.8p-3. */
#ifndef SEW_FORMULA_LITERAL_H
#define SEW_FORMULA_LITERAL_H

#include <stdbool.h>
#include <stdint.h>

#include <gmp.h>

/* A longer exponent is read as this one. */
#define SEW_LITERAL_MAX_EXPONENT INT64_C(2000000000000000000)

/* The value is digits * 10^exponent, or digits * 2^exponent if they are hexadecimal. */
typedef struct {
    const char *digits; /* with the point and any underscores still among them */
    int length;
    bool hexadecimal;
    bool whole; /* written with neither a point nor an exponent */
    int64_t exponent;
} sew_literal;

/* Returns the bytes of the numeral that the text begins with, or 0. */
int sew_scan_literal(sew_literal *literal, const char *text);

/* The digits as one integer. Returns false without memory. */
bool sew_literal_digits(mpz_t digits, const sew_literal *literal);

#endif
