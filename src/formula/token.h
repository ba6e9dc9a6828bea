/* The words of a formula, in all the spellings that people use. */
#ifndef SEW_FORMULA_TOKEN_H
#define SEW_FORMULA_TOKEN_H

#include "src/formula/source.h"
#include "src/formula/spelling.h"

typedef enum {
    SEW_TOKEN_END,
    SEW_TOKEN_INVALID,
    SEW_TOKEN_NUMBER,
    SEW_TOKEN_NAME,
    SEW_TOKEN_PLUS,
    SEW_TOKEN_MINUS,
    SEW_TOKEN_TIMES,
    SEW_TOKEN_DIVIDE,
    SEW_TOKEN_POWER,
    SEW_TOKEN_SUPERSCRIPT, /* an integer in raised digits */
    SEW_TOKEN_FACTORIAL,
    SEW_TOKEN_OPEN,
    SEW_TOKEN_CLOSE,
    SEW_TOKEN_COMMA,
    SEW_TOKEN_BAR,
    SEW_TOKEN_RADICAL,
    SEW_TOKEN_FRACTION /* \frac */
} sew_token_kind;

/* The library that a name was taken from, as in np.sinc. */
typedef enum {
    SEW_FROM_NOWHERE = 1,
    SEW_FROM_NUMPY = 2, /* and SciPy, and their imitators */
    SEW_FROM_MATH = 4,  /* Python's math and cmath, and the like */
    SEW_FROM_MPMATH = 8,
    SEW_FROM_SYMPY = 16,
    SEW_FROM_SP = 32,       /* SciPy to some, SymPy to others */
    SEW_FROM_BRACKETS = 64, /* no prefix, and square brackets: Mathematica */
} sew_origin;

typedef struct {
    sew_token_kind kind;
    sew_span span;
    bool spaced; /* white space stands before it */
    sew_origin origin;
    /* A name without its prefix; a bracket; the degree of a radical; in ASCII, a number that was
     * written in other characters; and otherwise empty. */
    char text[SEW_NAME_SIZE];
} sew_token;

/* Reads the token that begins at `position`, or after the white space there. */
void sew_read_token(sew_token *token, const char *text, int position);

#endif
