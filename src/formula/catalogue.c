#include "src/formula/catalogue.h"

#include "src/base/array.h"

#define KERNEL(function, its_name, its_arguments, its_aliases, its_cut)                            \
    .kernel = (function), .name = (its_name), .arguments = (its_arguments),                        \
    .aliases = (its_aliases), .cut = (its_cut)

#define DEFINED(function, name, arguments, aliases, cut, formula)                                  \
    KERNEL(function, name, arguments, aliases, cut), .definition = (formula)

/* The rows with kernels come first, in the order of sew_function. acot and acoth have no parity,
 * because their cut passes through 0. */
// clang-format off
static const sew_function_info rows[] = {
    {KERNEL(SEW_EXP, "exp", "z", "cexp", "entire"), .zeros_known = true},
    {KERNEL(SEW_EXPM1, "expm1", "z", "", "entire")},
    {KERNEL(SEW_LOG, "log", "z", "ln clog", "(-inf, 0]"), .singular = {SEW_SET_ZERO, false},
     .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_LOG1P, "log1p", "z", "", "(-inf, -1]"), .singular = {SEW_SET_MINUS_ONE, false},
     .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_SQRT, "sqrt", "z", "csqrt", "(-inf, 0]"), .singular = {SEW_SET_ZERO, false},
     .sheets = SEW_SHEETS_PI_I, .zeros_known = true, .zeros = {SEW_SET_ZERO, false}},
    {KERNEL(SEW_SINC, "sinc", "z", "", "entire"), .parity = SEW_EVEN},
    {KERNEL(SEW_SIN, "sin", "z", "csin", "entire"), .parity = SEW_ODD,
     .zeros_known = true, .zeros = {SEW_SET_PI_MULTIPLES, false}},
    {KERNEL(SEW_COS, "cos", "z", "ccos", "entire"), .parity = SEW_EVEN,
     .zeros_known = true, .zeros = {SEW_SET_ODD_HALF_PI_MULTIPLES, false}},
    {KERNEL(SEW_SINH, "sinh", "z", "csinh", "entire"), .parity = SEW_ODD,
     .zeros_known = true, .zeros = {SEW_SET_PI_MULTIPLES, true}},
    {KERNEL(SEW_COSH, "cosh", "z", "ccosh", "entire"), .parity = SEW_EVEN,
     .zeros_known = true, .zeros = {SEW_SET_ODD_HALF_PI_MULTIPLES, true}},
    {KERNEL(SEW_ASIN, "asin", "z", "arcsin", "(-inf, -1] and [1, inf)"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, false}, .sheets = SEW_SHEETS_PI, .parity = SEW_ODD},
    {KERNEL(SEW_ACOS, "acos", "z", "arccos", "(-inf, -1] and [1, inf)"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, false}, .sheets = SEW_SHEETS_PI},
    {KERNEL(SEW_ATAN, "atan", "z", "arctan arctg", "(-i inf, -i] and [i, i inf)"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, true}, .sheets = SEW_SHEETS_PI, .parity = SEW_ODD},
    {KERNEL(SEW_ACOT, "acot", "z", "arccot", "[-i, i]"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, true}, .sheets = SEW_SHEETS_PI},
    {KERNEL(SEW_ASINH, "asinh", "z", "arcsinh arsinh", "(-i inf, -i] and [i, i inf)"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, true}, .sheets = SEW_SHEETS_PI_I, .parity = SEW_ODD},
    {KERNEL(SEW_ACOSH, "acosh", "z", "arccosh arcosh", "(-inf, 1]"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, false}, .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_ATANH, "atanh", "z", "arctanh artanh", "(-inf, -1] and [1, inf)"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, false}, .sheets = SEW_SHEETS_PI_I, .parity = SEW_ODD},
    {KERNEL(SEW_ACOTH, "acoth", "z", "arccoth arcoth", "[-1, 1]"),
     .singular = {SEW_SET_PLUS_MINUS_ONE, false}, .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_GAMMA, "gamma", "z", "tgamma", "poles at 0, -1, -2, ..."),
     .singular = {SEW_SET_NONPOSITIVE_INTEGERS, false}, .zeros_known = true},
    {KERNEL(SEW_RGAMMA, "rgamma", "z", "", "entire"),
     .zeros_known = true, .zeros = {SEW_SET_NONPOSITIVE_INTEGERS, false}},
    {KERNEL(SEW_LGAMMA, "lgamma", "z", "LogGamma lngamma gammaln", "(-inf, 0]"),
     .singular = {SEW_SET_NONPOSITIVE_INTEGERS, false}, .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_DIGAMMA, "digamma", "z", "psi PolyGamma", "poles at 0, -1, -2, ..."),
     .singular = {SEW_SET_NONPOSITIVE_INTEGERS, false}},
    {KERNEL(SEW_ZETA, "zeta", "z", "RiemannZeta", "a pole at 1"), .singular = {SEW_SET_ONE, false}},
    {KERNEL(SEW_POLYLOG, "polylog", "s, z", "", "[1, inf)"), .parameter_count = 1,
     .singular = {SEW_SET_ONE, false}, .sheets = SEW_SHEETS_ADJACENT},
    {KERNEL(SEW_LAMBERTW, "lambertw", "z", "ProductLog", "(-inf, -1/e]"),
     .singular = {SEW_SET_MINUS_INVERSE_E, false}, .sheets = SEW_SHEETS_ADJACENT},
    {KERNEL(SEW_ERF, "erf", "z", "", "entire"), .parity = SEW_ODD},
    {KERNEL(SEW_ERFC, "erfc", "z", "", "entire")},
    {KERNEL(SEW_ERFI, "erfi", "z", "", "entire"), .parity = SEW_ODD},
    {KERNEL(SEW_EI, "ei", "z", "expi ExpIntegralEi", "(-inf, 0]"),
     .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_SI, "si", "z", "SinIntegral sinint", "entire"), .parity = SEW_ODD},
    {KERNEL(SEW_CI, "ci", "z", "CosIntegral cosint", "(-inf, 0]"),
     .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_PI_I},
    {KERNEL(SEW_AIRY_AI, "airy_ai", "z", "Ai AiryAi", "entire")},
    {KERNEL(SEW_AIRY_BI, "airy_bi", "z", "Bi AiryBi", "entire")},
    {KERNEL(SEW_BESSEL_J, "bessel_j", "nu, z", "BesselJ jv jn cyl_bessel_j", "(-inf, 0]; entire for an integer nu"),
     .parameter_count = 1, .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_SPIRAL},
    {KERNEL(SEW_BESSEL_Y, "bessel_y", "nu, z", "BesselY yv yn cyl_neumann", "(-inf, 0]"),
     .parameter_count = 1, .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_SPIRAL},
    {KERNEL(SEW_BESSEL_I, "bessel_i", "nu, z", "BesselI iv cyl_bessel_i", "(-inf, 0]; entire for an integer nu"),
     .parameter_count = 1, .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_SPIRAL},
    {KERNEL(SEW_BESSEL_K, "bessel_k", "nu, z", "BesselK kv kn cyl_bessel_k", "(-inf, 0]"),
     .parameter_count = 1, .singular = {SEW_SET_ZERO, false}, .sheets = SEW_SHEETS_SPIRAL},
    {KERNEL(SEW_ELLIPK, "ellipk", "m", "elliptic_k", "[1, inf)"), .singular = {SEW_SET_ONE, false},
     .sheets = SEW_SHEETS_ADJACENT},
    {KERNEL(SEW_ELLIPE, "ellipe", "m", "elliptic_e", "[1, inf)"), .singular = {SEW_SET_ONE, false},
     .sheets = SEW_SHEETS_ADJACENT},
    {KERNEL(SEW_HYP1F1, "hyp1f1", "a, b, z", "Hypergeometric1F1 KummerM", "entire"),
     .parameter_count = 2},
    {KERNEL(SEW_HYP2F1, "hyp2f1", "a, b, c, z", "Hypergeometric2F1", "[1, inf)"),
     .parameter_count = 3, .singular = {SEW_SET_ONE, false}, .sheets = SEW_SHEETS_ADJACENT},
    {DEFINED(SEW_SIN, "tan", "z", "tg ctan", "poles at the odd multiples of pi/2",
             "sin(z)/cos(z)")},
    {DEFINED(SEW_SIN, "cot", "z", "cotan ctg", "poles at the multiples of pi", "cos(z)/sin(z)")},
    {DEFINED(SEW_COS, "sec", "z", "", "poles at the odd multiples of pi/2", "1/cos(z)")},
    {DEFINED(SEW_SIN, "csc", "z", "cosec", "poles at the multiples of pi", "1/sin(z)")},
    {DEFINED(SEW_SINH, "tanh", "z", "ctanh", "poles at the odd multiples of i pi/2",
             "sinh(z)/cosh(z)")},
    {DEFINED(SEW_SINH, "coth", "z", "cotanh", "poles at the multiples of i pi", "cosh(z)/sinh(z)")},
    {DEFINED(SEW_COSH, "sech", "z", "", "poles at the odd multiples of i pi/2", "1/cosh(z)")},
    {DEFINED(SEW_SINH, "csch", "z", "cosech", "poles at the multiples of i pi", "1/sinh(z)")},
    {DEFINED(SEW_ACOS, "asec", "z", "arcsec", "[-1, 1]", "acos(1/z)")},
    {DEFINED(SEW_ASIN, "acsc", "z", "arccsc arccosec", "[-1, 1]", "asin(1/z)")},
    {DEFINED(SEW_ACOSH, "asech", "z", "arcsech arsech", "(-inf, 0] and [1, inf)", "acosh(1/z)")},
    {DEFINED(SEW_ASINH, "acsch", "z", "arccsch arcsch", "[-i, i]", "asinh(1/z)")},
    {DEFINED(SEW_LOG, "log2", "z", "", "(-inf, 0]", "log(z)/log(2)")},
    {DEFINED(SEW_LOG, "log10", "z", "", "(-inf, 0]", "log(z)/log(10)")},
    {DEFINED(SEW_EXP, "exp2", "z", "", "entire", "2^z")},
    {DEFINED(SEW_EXP, "exp10", "z", "", "entire", "10^z")},
    {DEFINED(SEW_EXP, "pow", "z, a", "power cpow", "(-inf, 0]; none for an integer a", "z^a")},
    {DEFINED(SEW_EXP, "cbrt", "z", "", "(-inf, 0]", "z^(1/3)")},
    {DEFINED(SEW_EXP, "root", "z, n", "sqrtn", "(-inf, 0]", "z^(1/n)")},
    {DEFINED(SEW_SIN, "sinpi", "z", "", "entire", "sin(pi*z)")},
    {DEFINED(SEW_COS, "cospi", "z", "", "entire", "cos(pi*z)")},
    {DEFINED(SEW_EXP, "expit", "z", "sigmoid LogisticSigmoid", "poles at the odd multiples of i pi",
             "1/(1+exp(-z))")},
    {DEFINED(SEW_GAMMA, "factorial", "z", "", "poles at -1, -2, ...", "gamma(z+1)")},
    {DEFINED(SEW_GAMMA, "beta", "a, b", "", "poles where a or b is 0, -1, -2, ...",
             "gamma(a)*gamma(b)*rgamma(a+b)")},
    {DEFINED(SEW_GAMMA, "binomial", "z, k", "binom", "poles at -1, -2, ...",
             "gamma(z+1)*rgamma(k+1)*rgamma(z-k+1)")},
    {DEFINED(SEW_ERFC, "erfcx", "z", "", "entire", "exp(z^2)*erfc(z)")},
    {DEFINED(SEW_ERFI, "dawson", "z", "dawsn DawsonF", "entire", "sqrt(pi)/2*exp(-z^2)*erfi(z)")},
    {DEFINED(SEW_SI, "shi", "z", "SinhIntegral sinhint", "entire", "-i*si(i*z)")},
};
// clang-format on

const sew_function_info *sew_function_lookup(sew_function function) {
    return &rows[function];
}

const sew_function_info *sew_catalogue_row(size_t index) {
    return index < SEW_COUNT_OF(rows) ? &rows[index] : NULL;
}

int sew_function_arity(const sew_function_info *row) {
    int arity = 1;
    for (const char *c = row->arguments; *c; c++) {
        arity += *c == ',';
    }
    return arity;
}
