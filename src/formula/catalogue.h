/* The functions that a formula can hold, and where each of them is singular. */
#ifndef SEW_FORMULA_CATALOGUE_H
#define SEW_FORMULA_CATALOGUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Those with kernels. The others (tan, sec, asec, ...) are defined by formulas in these. */
typedef enum {
    SEW_EXP,
    SEW_EXPM1,
    SEW_LOG,
    SEW_LOG1P,
    SEW_SQRT,
    SEW_SINC,
    SEW_SIN,
    SEW_COS,
    SEW_SINH,
    SEW_COSH,
    SEW_ASIN,
    SEW_ACOS,
    SEW_ATAN,
    SEW_ACOT,
    SEW_ASINH,
    SEW_ACOSH,
    SEW_ATANH,
    SEW_ACOTH,
    SEW_GAMMA,
    SEW_RGAMMA,
    SEW_LGAMMA,
    SEW_DIGAMMA,
    SEW_ZETA,
    SEW_POLYLOG,
    SEW_LAMBERTW,
    SEW_ERF,
    SEW_ERFC,
    SEW_ERFI,
    SEW_EI,
    SEW_SI,
    SEW_CI,
    SEW_AIRY_AI,
    SEW_AIRY_BI,
    SEW_BESSEL_J,
    SEW_BESSEL_Y,
    SEW_BESSEL_I,
    SEW_BESSEL_K,
    SEW_ELLIPK,
    SEW_ELLIPE,
    SEW_HYP1F1,
    SEW_HYP2F1,
    SEW_FUNCTION_COUNT
} sew_function;

#define SEW_MAX_PARAMETERS 3

typedef enum {
    SEW_SET_EMPTY,
    SEW_SET_ZERO,
    SEW_SET_ONE,
    SEW_SET_MINUS_ONE,
    SEW_SET_PLUS_MINUS_ONE,
    SEW_SET_MINUS_INVERSE_E,
    SEW_SET_NONPOSITIVE_INTEGERS,
    SEW_SET_PI_MULTIPLES,
    SEW_SET_ODD_HALF_PI_MULTIPLES
} sew_set_kind;

/* A discrete set of values of an argument u. It lies on the real axis of v, where v = u, or
 * v = -i u if `imaginary`. Sides, crossings and intervals all speak of v.
 *
 * The points cut that axis into intervals, numbered from left to right in steps of 2, such that a
 * symmetric set has symmetric numbers: one point has -1 and 1 beside it; {-1, 1} makes -2, 0, 2;
 * (0, pi) is 1 among the multiples of pi; (-pi/2, pi/2) is 0 among the odd multiples of pi/2;
 * (0, inf) is 1 and (-1, 0) is -1 among the nonpositive integers. A point has the number between
 * those of its two intervals. Along a closed curve, the sum of direction * interval over the
 * crossings of the axis (upwards is +1) is thus twice the sum of its winding numbers round the
 * points. */
typedef struct {
    sew_set_kind kind;
    bool imaginary;
} sew_point_set;

/* How the values on other sheets follow from the principal value F(u). */
typedef enum {
    SEW_SINGLE_VALUED,
    SEW_SHEETS_PI,   /* (flipped ? -F : F) + turns * pi: asin, acos, atan, acot */
    SEW_SHEETS_PI_I, /* (flipped ? -F : F) + turns * pi * i: sqrt, log, lgamma, ei, asinh, ... */
                     /* The Bessel functions: the value at u exp(2 pi i turns). */
    SEW_SHEETS_SPIRAL,
    /* One branch point, and a formula in the kernel. turns = +1 is the continuation from above
     * the cut into the open lower half-plane, -1 from below into the upper one, and there are no
     * further sheets: lambertw, polylog, ellipk, ellipe, hyp2f1. */
    SEW_SHEETS_ADJACENT
} sew_sheet_kind;

/* Whether every sheet is the principal one, perhaps negated, plus a constant. */
static inline bool sew_sheets_are_shifts(sew_sheet_kind sheets) {
    return sheets == SEW_SHEETS_PI || sheets == SEW_SHEETS_PI_I;
}

/* Of the function on the sheet that passes through 0. */
typedef enum { SEW_NO_PARITY, SEW_EVEN, SEW_ODD } sew_parity;

/* A row of the catalogue. One with a definition fills in no sets, sheets or parity, since no node
 * ever holds it. */
typedef struct {
    const char *name;
    const char *arguments;  /* their names, as "nu, z" */
    const char *aliases;    /* separated by spaces; case and underscores do not matter */
    const char *cut;        /* the singularities and the principal cut, in words */
    const char *definition; /* a formula in the arguments; NULL for a function with kernels */
    sew_function kernel;    /* the function itself, or the chief one in its definition */
    int parameter_count;    /* constants that stand before the argument */
    sew_point_set singular;
    sew_sheet_kind sheets;
    bool zeros_known; /* `zeros` holds them all */
    sew_point_set zeros;
    sew_parity parity;
} sew_function_info;

const sew_function_info *sew_function_lookup(sew_function function);

/* Every function that a user can call, in the order of a listing; NULL past the last. */
const sew_function_info *sew_catalogue_row(size_t index);

int sew_function_arity(const sew_function_info *row);

#endif
