#include "src/formula/names.h"

#include <string.h>

#include "src/base/array.h"
#include "src/formula/spelling.h"

#define ANY (~0U)
#define PYTHON (SEW_FROM_MATH | SEW_FROM_MPMATH | SEW_FROM_SYMPY | SEW_FROM_SP)
#define REAL_ROOT                                                                                  \
    "is the real root, which is not holomorphic; write u^(1/3) for the principal cube root, or "   \
    "-(-u)^(1/3) where u is negative"

/* The first row that fits is taken, and all of them go before the catalogue. */
// clang-format off
static const sew_spelling spellings[] = {
    {"sinc", SEW_FROM_NUMPY, "z", "sinc(pi*z)", NULL},
    {"sinc", SEW_FROM_SP, "z", NULL,
     "is sinc(pi*u) in SciPy and sinc(u) in SymPy; write one of those"},
    {"sincpi", ANY, "z", "sinc(pi*z)", NULL},
    {"Log", SEW_FROM_BRACKETS, "b, z", "log(z)/log(b)", NULL},
    {"log", PYTHON, "z, b", "log(z)/log(b)", NULL},
    {"log Log ln", ANY, "a, b", NULL,
     "with two arguments has the base first in some systems and last in others; write "
     "log(u)/log(base)"},
    {"lg", ANY, "z", NULL, "has base 10 to some and base 2 to others; write log10 or log2"},
    {"EllipticK EllipticE", SEW_FROM_NOWHERE, "k", NULL,
     "takes the modulus k in Maple and the parameter m in Mathematica; ellipk and ellipe take m, "
     "so write ellipk(k^2) or ellipk(m)"},
    {"ellK comp_ellint_1", ANY, "k", "ellipk(k^2)", NULL},
    {"ellE comp_ellint_2", ANY, "k", "ellipe(k^2)", NULL},
    {"dilog", ANY, "z", NULL,
     "is polylog(2, u) in PARI and polylog(2, 1-u) in Maple and MATLAB; write one of those"},
    {"spence", ANY, "z", "polylog(2, 1-z)", NULL},
    {"expint", ANY, "z", NULL,
     "is E1 in MATLAB and Ei in C++; the catalogue has ei, and E1(u) is -ei(-u) for u > 0"},
    {"jn yn", SEW_FROM_SYMPY | SEW_FROM_SP, "n, z", NULL,
     "is a spherical Bessel function in SymPy; write it with bessel_j or bessel_y"},
    {"airy", ANY, "z", NULL, "stands for several functions; write airy_ai or airy_bi"},
    {"cbrt", SEW_FROM_NUMPY | SEW_FROM_MATH | SEW_FROM_SP, "z", NULL, REAL_ROOT},
    {"CubeRoot", ANY, "z", NULL, REAL_ROOT},
    {"nthroot Surd surd real_root", ANY, "z, n", NULL, REAL_ROOT},
    {"W", ANY, "z", "lambertw(z)", NULL},
    {"besselj0", ANY, "z", "bessel_j(0, z)", NULL},
    {"besselj1", ANY, "z", "bessel_j(1, z)", NULL},
    {"bessely0", ANY, "z", "bessel_y(0, z)", NULL},
    {"bessely1", ANY, "z", "bessel_y(1, z)", NULL},
    {"square sqr", ANY, "z", "z^2", NULL},
    {"reciprocal", ANY, "z", "1/z", NULL},
    {"expj cis", ANY, "z", "exp(i*z)", NULL},
    {"complex Complex mpc", ANY, "x, y", "x+i*y", NULL},
    {"Rational Fraction", ANY, "p, q", "p/q", NULL},
    {"mpf Integer", ANY, "x", "x", NULL},
};

static const struct {
    const char *names;
    unsigned origins;
    const char *definition;
} constants[] = {
    {"pi Pi PI M_PI", ANY, "pi"},
    {"i I im ImaginaryI", ANY, "i"},
    {"j", SEW_FROM_MPMATH, "i"},
    {"e E M_E ExponentialE", ANY, "exp(1)"},
    {"tau", SEW_FROM_MATH, "2*pi"},
    {"EulerGamma euler_gamma eulergamma Euler euler", ANY, "-digamma(1)"},
    {"GoldenRatio", ANY, "(1+sqrt(5))/2"},
    {"Degree", ANY, "pi/180"},
    {"inf Inf INF infty infinity Infinity oo nan NaN NAN", ANY, ""},
};
// clang-format on

static const char not_holomorphic[] = "abs fabs cabs absolute conj conjugate bar overline re real "
                                      "creal im imag cimag arg angle phase carg sign sgn signum "
                                      "floor ceil ceiling round heaviside max min";

const sew_spelling *sew_find_spelling(const char *name, sew_origin origin, int arity) {
    for (size_t k = 0; k < SEW_COUNT_OF(spellings); k++) {
        const sew_spelling *row = &spellings[k];
        sew_function_info shape = {.arguments = row->arguments};
        if ((row->origins & origin) && sew_is_among(name, row->names) &&
            (arity == 0 || arity == sew_function_arity(&shape))) {
            return row;
        }
    }
    return NULL;
}

const sew_function_info *sew_find_function(const char *name) {
    const sew_function_info *row = NULL;
    for (size_t k = 0; name[1] && (row = sew_catalogue_row(k)); k++) {
        if (sew_is_loosely_among(name, row->name) || sew_is_loosely_among(name, row->aliases)) {
            break;
        }
    }
    return row;
}

const char *sew_find_constant(const char *name, sew_origin origin) {
    for (size_t k = 0; k < SEW_COUNT_OF(constants); k++) {
        if ((constants[k].origins & origin) && sew_is_among(name, constants[k].names)) {
            return constants[k].definition;
        }
    }
    return NULL;
}

bool sew_is_not_holomorphic(const char *name) {
    return sew_is_loosely_among(name, not_holomorphic);
}

bool sew_is_function(const char *name, sew_origin origin) {
    return sew_find_function(name) || sew_find_spelling(name, origin, 0) ||
           sew_is_not_holomorphic(name);
}

const char *sew_nearest_function(const char *name) {
    const char *nearest = NULL;
    /* Distances are doubled, so that a name wins a tie against an alias. */
    size_t least = 2 * ((strlen(name) + 1) / 3) + 2;
    const sew_function_info *row = NULL;
    for (size_t k = 0; (row = sew_catalogue_row(k)); k++) {
        size_t by_name = 2 * sew_distance_to_list(name, row->name);
        size_t by_alias = 2 * sew_distance_to_list(name, row->aliases) + 1;
        size_t distance = by_name < by_alias ? by_name : by_alias;
        if (distance < least) {
            least = distance;
            nearest = row->name;
        }
    }
    return nearest;
}
