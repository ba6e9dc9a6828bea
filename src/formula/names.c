#include "src/formula/names.h"

#include <string.h>

#include "src/base/array.h"
#include "src/base/distance.h"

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

/* Lower case, without underscores. */
static void fold(char out[SEW_NAME_SIZE], const char *name, size_t length) {
    size_t used = 0;
    for (size_t k = 0; k < length && used + 1 < SEW_NAME_SIZE; k++) {
        if (name[k] != '_' || k + 1 == length) {
            out[used++] = (char)(name[k] >= 'A' && name[k] <= 'Z' ? name[k] - 'A' + 'a' : name[k]);
        }
    }
    out[used] = '\0';
}

/* Moves to the next word of a list, and returns its length. */
static size_t next_word(const char **list, size_t previous) {
    *list += previous;
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}

bool sew_is_among(const char *name, const char *list) {
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        if (strncmp(name, list, length) == 0 && !name[length]) {
            return true;
        }
    }
    return false;
}

static bool is_among_folded(const char *folded, const char *list) {
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        char word[SEW_NAME_SIZE];
        fold(word, list, length);
        if (strcmp(word, folded) == 0) {
            return true;
        }
    }
    return false;
}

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
    char folded[SEW_NAME_SIZE];
    fold(folded, name, strlen(name));
    const sew_function_info *row = NULL;
    for (size_t k = 0; name[1] && (row = sew_catalogue_row(k)); k++) {
        if (is_among_folded(folded, row->name) || is_among_folded(folded, row->aliases)) {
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
    char folded[SEW_NAME_SIZE];
    fold(folded, name, strlen(name));
    return sew_is_among(folded, not_holomorphic);
}

bool sew_is_function(const char *name, sew_origin origin) {
    return sew_find_function(name) || sew_find_spelling(name, origin, 0) ||
           sew_is_not_holomorphic(name);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t distance_to_list(const char *folded, const char *list) {
    size_t least = SEW_NAME_SIZE;
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        char word[SEW_NAME_SIZE];
        fold(word, list, length);
        least = smaller(least, sew_edit_distance(folded, word));
    }
    return least;
}

const char *sew_nearest_function(const char *name) {
    char folded[SEW_NAME_SIZE];
    fold(folded, name, strlen(name));
    const char *nearest = NULL;
    /* Distances are doubled, so that a name wins a tie against an alias. */
    size_t least = 2 * ((strlen(folded) + 1) / 3) + 2;
    const sew_function_info *row = NULL;
    for (size_t k = 0; (row = sew_catalogue_row(k)); k++) {
        size_t distance = smaller(2 * distance_to_list(folded, row->name),
                                  2 * distance_to_list(folded, row->aliases) + 1);
        if (distance < least) {
            least = distance;
            nearest = row->name;
        }
    }
    return nearest;
}
