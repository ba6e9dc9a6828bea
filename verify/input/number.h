/* Numbers as other programs and books print them, read exactly and with what their digits claim. */
#ifndef SEW_INPUT_NUMBER_H
#define SEW_INPUT_NUMBER_H

#include "sew.h"
#include "sew/arb.h"

/* mantissa * base^exponent. Unless it is exact, the mantissa is the integer of its printed digits,
 * so that base^exponent is one unit in the last place. */
typedef struct {
    fmpq mantissa;
    int64_t exponent;
    int base;     /* 10, or 2 for a hex float */
    bool exact;   /* written as an integer or a fraction */
    bool written; /* false for the missing part of a real or an imaginary number */
    long digits;  /* significant decimal digits printed */
} sew_real;

typedef struct {
    sew_real re, im;
} sew_number;

/* The other mark may group thousands. */
typedef enum { SEW_DECIMAL_POINT = '.', SEW_DECIMAL_COMMA = ',' } sew_decimal_mark;

void sew_number_init(sew_number *x);
void sew_number_clear(sew_number *x);

/* Reads the whole text: 12, -3/4, 1.5e-3, 1.5D-3, 1.5*^-3, 1.5×10^-3, 0x1.8p-3, 0.12345 678,
 * 1,234.5, 1+2i, (1+2j), 1 + 2*I, (1, 2) and their like. Returns false if it is no number. */
bool sew_number_parse(sew_number *x, const char *text, sew_decimal_mark mark);
bool sew_is_number(const char *text, sew_decimal_mark mark);

/* NaN, inf, -Infinity, Indeterminate and the like. */
bool sew_is_not_finite(const char *text);

/* A real number that is whole, however it is written, and that fits. */
bool sew_number_to_long(long *value, const sew_number *x);

void sew_real_ball(arb_t ball, const sew_real *x, slong precision);
/* One unit in the last place; 0 for an exact number. */
void sew_real_unit(arb_t unit, const sew_real *x, slong precision);
/* The nearest double; past their range, an infinity. */
double sew_real_to_double(const sew_real *x);
/* Replaces a decimal of at most 17 digits by the double that it was printed from. Returns false,
 * and changes nothing, for any other number and outside the range of normal doubles. */
bool sew_real_recover_double(sew_real *x);
/* Both return false if the exponent is too large to multiply out. */
bool sew_real_rational(fmpq_t value, const sew_real *x);
bool sew_real_unit_rational(fmpq_t unit, const sew_real *x);

#endif
