/* Dispatch. A call is turned and mirrored until its kernel sees only the closed upper half-plane;
 * the value is then mirrored back and moved to its sheet. */
#include "src/kernel/kernel.h"

#include "src/kernel/bessel/bessel.h"
#include "src/kernel/special.h"

/* A kernel is `plain` if it needs only the argument. Without a rough one, the fine one serves. */
typedef struct {
    sew_fine (*plain)(sew_fine z);
    sew_rough (*plain_rough)(sew_rough z);
    sew_fine (*general)(const sew_query *query);
    sew_rough (*general_rough)(const sew_query *query);
    int turned;      /* f(u) = turned i kernel(-i u), unless this is 0 */
    bool adds_turns; /* the kernel adds the sheet's multiple of pi i itself */
    bool falls_back; /* Arb is asked where the kernel gives an invalid value */
    bool partial;    /* which happens for ordinary arguments too */
} kernel;

static sew_fine fine_sinh(sew_fine z) {
    sew_fine sine, cosine;
    sew_fine_sinh_cosh(&sine, &cosine, z);
    return sine;
}

static sew_fine fine_cosh(sew_fine z) {
    sew_fine sine, cosine;
    sew_fine_sinh_cosh(&sine, &cosine, z);
    return cosine;
}

static sew_fine fine_cos(sew_fine z) {
    return fine_cosh(sew_fine_mul_i(z));
}

static sew_rough rough_sinh(sew_rough z) {
    sew_rough sine, cosine;
    sew_rough_sinh_cosh(&sine, &cosine, z);
    return sine;
}

static sew_rough rough_cosh(sew_rough z) {
    sew_rough sine, cosine;
    sew_rough_sinh_cosh(&sine, &cosine, z);
    return cosine;
}

static sew_rough rough_cos(sew_rough z) {
    return rough_cosh(sew_rough_mul_i(z));
}

static const kernel kernels[SEW_FUNCTION_COUNT] = {
    [SEW_EXP] = {.plain = sew_fine_exp, sew_rough_exp},
    [SEW_EXPM1] = {.plain = sew_fine_expm1, sew_rough_expm1},
    [SEW_LOG] = {.plain = sew_fine_log, sew_rough_log},
    [SEW_LOG1P] = {.plain = sew_fine_log1p, sew_rough_log1p},
    [SEW_SQRT] = {.plain = sew_fine_sqrt, sew_rough_sqrt},
    [SEW_SINC] = {.plain = sew_fine_sinc, sew_rough_sinc},
    [SEW_SIN] = {.plain = fine_sinh, rough_sinh, .turned = 1},
    [SEW_COS] = {.plain = fine_cos, rough_cos},
    [SEW_SINH] = {.plain = fine_sinh, rough_sinh},
    [SEW_COSH] = {.plain = fine_cosh, rough_cosh},
    [SEW_ASIN] = {.plain = sew_fine_asin, sew_rough_asin},
    [SEW_ACOS] = {.plain = sew_fine_acos, sew_rough_acos},
    [SEW_ATAN] = {.plain = sew_fine_atanh, sew_rough_atanh, .turned = 1},
    [SEW_ACOT] = {.plain = sew_fine_acoth, sew_rough_acoth, .turned = -1},
    [SEW_ASINH] = {.plain = sew_fine_asin, sew_rough_asin, .turned = 1},
    [SEW_ACOSH] = {.plain = sew_fine_acosh, sew_rough_acosh},
    [SEW_ATANH] = {.plain = sew_fine_atanh, sew_rough_atanh},
    [SEW_ACOTH] = {.plain = sew_fine_acoth, sew_rough_acoth},
    [SEW_GAMMA] = {.plain = sew_fine_gamma, sew_rough_gamma},
    [SEW_RGAMMA] = {.plain = sew_fine_rgamma, sew_rough_rgamma},
    [SEW_LGAMMA] = {.plain = sew_fine_lgamma, sew_rough_lgamma},
    [SEW_DIGAMMA] = {.plain = sew_fine_digamma},
    [SEW_ZETA] = {.general = sew_zeta, .falls_back = true},
    [SEW_POLYLOG] = {.general = sew_polylog, .falls_back = true, .partial = true},
    [SEW_LAMBERTW] = {.general = sew_lambertw},
    [SEW_ERF] = {.general = sew_error_function},
    [SEW_ERFC] = {.general = sew_error_function},
    [SEW_ERFI] = {.general = sew_error_function, .turned = 1},
    [SEW_EI] = {.general = sew_exponential_integral, .adds_turns = true},
    [SEW_SI] = {.general = sew_circular_integral},
    [SEW_CI] = {.general = sew_circular_integral, .adds_turns = true},
    [SEW_AIRY_AI] = {.general = sew_airy, sew_quick_airy, .falls_back = true},
    [SEW_AIRY_BI] = {.general = sew_airy, sew_quick_airy, .falls_back = true},
    [SEW_BESSEL_J] = {.general = sew_bessel, sew_quick_bessel, .falls_back = true},
    [SEW_BESSEL_Y] = {.general = sew_bessel, sew_quick_bessel, .falls_back = true},
    [SEW_BESSEL_I] = {.general = sew_bessel, sew_quick_bessel, .falls_back = true},
    [SEW_BESSEL_K] = {.general = sew_bessel, sew_quick_bessel, .falls_back = true},
    [SEW_ELLIPK] = {.general = sew_elliptic_integral},
    [SEW_ELLIPE] = {.general = sew_elliptic_integral},
    [SEW_HYP1F1] = {.general = sew_hyp1f1, .falls_back = true, .partial = true},
    [SEW_HYP2F1] = {.general = sew_hyp2f1, .falls_back = true, .partial = true},
};

bool sew_kernel_is_hardware(sew_function function) {
    return !kernels[function].partial;
}

/* Whether the kernel's argument, with this imaginary part, has to be mirrored. */
static bool is_below(const sew_call *call, double height) {
    return height < 0 || (height == 0 && call->branch.side < 0);
}

static bool has_real_parameters(const sew_call *call) {
    for (int k = 0; k < sew_function_lookup(call->function)->parameter_count; k++) {
        if (call->parameters[k].mantissa.im.hi != 0) {
            return false;
        }
    }
    return true;
}

/* Returns false if a parameter is invalid, or the function has no such sheet. */
static bool make_query(sew_query *query, const sew_call *call, sew_fine z, bool below, bool fine) {
    const sew_function_info *info = sew_function_lookup(call->function);
    *query = (sew_query){.function = call->function, .z = z, .fine = fine};
    for (int k = 0; k < info->parameter_count; k++) {
        query->parameters[k] = below ? sew_fine_conj(call->parameters[k]) : call->parameters[k];
        if (!sew_fine_is_valid(call->parameters[k])) {
            return false;
        }
    }
    bool turns = info->sheets == SEW_SHEETS_ADJACENT || info->sheets == SEW_SHEETS_SPIRAL;
    if (turns || kernels[call->function].adds_turns) {
        query->turns = below ? -call->branch.turns : call->branch.turns;
    }
    return !turns || query->turns == 0 || query->turns == -1;
}

static sew_fine answer(const sew_query *query, bool *hardware) {
    const kernel *row = &kernels[query->function];
    sew_fine value = sew_fine_invalid();
    if (!query->fine && row->general_rough) {
        value = sew_fine_from_rough(row->general_rough(query));
    }
    if (!sew_fine_is_valid(value) && (row->plain || row->general)) {
        value = row->plain ? row->plain(query->z) : row->general(query);
    }
    return sew_fine_is_valid(value) || !row->falls_back ? value : sew_fallback(query, hardware);
}

static bool is_principal(const sew_call *call) {
    return call->branch.turns == 0 && !call->branch.flipped;
}

static sew_fine onto_sheet(const sew_call *call, sew_fine value) {
    sew_sheet_kind sheets = sew_function_lookup(call->function)->sheets;
    if (!sew_sheets_are_shifts(sheets)) {
        return value;
    }
    value = call->branch.flipped ? sew_fine_neg(value) : value;
    if (call->branch.turns == 0 || kernels[call->function].adds_turns) {
        return value;
    }
    sew_fine offset = sew_fine_pi_i((double)call->branch.turns);
    return sew_fine_add(value, sheets == SEW_SHEETS_PI ? sew_fine_div_i(offset) : offset);
}

static sew_fine evaluate(const sew_call *call, sew_fine argument, bool fine, bool *hardware);

static sew_fine bessel_on_far_sheet(const sew_call *call, sew_fine argument, bool fine,
                                    bool *hardware) {
    sew_call principal = *call;
    principal.branch.turns = 0;
    sew_fine value = evaluate(&principal, argument, fine, hardware);
    sew_fine regular = value;
    if (call->function == SEW_BESSEL_Y || call->function == SEW_BESSEL_K) {
        principal.function = call->function == SEW_BESSEL_Y ? SEW_BESSEL_J : SEW_BESSEL_I;
        regular = evaluate(&principal, argument, fine, hardware);
    }
    return sew_bessel_turn(call->function, call->parameters[0], call->branch.turns, value, regular);
}

static sew_fine evaluate(const sew_call *call, sew_fine argument, bool fine, bool *hardware) {
    int turned = kernels[call->function].turned;
    sew_fine z = turned ? sew_fine_div_i(argument) : argument;
    bool below = is_below(call, z.mantissa.im.hi);
    if (sew_function_lookup(call->function)->sheets == SEW_SHEETS_SPIRAL &&
        call->branch.turns != 0 && call->branch.turns != (below ? 1 : -1)) {
        return bessel_on_far_sheet(call, argument, fine, hardware);
    }
    sew_query query;
    if (!sew_fine_is_valid(z) ||
        !make_query(&query, call, below ? sew_fine_conj(z) : z, below, fine)) {
        return sew_fine_invalid();
    }
    sew_fine value = answer(&query, hardware);
    value = below ? sew_fine_conj(value) : value;
    value = turned > 0 ? sew_fine_mul_i(value) : turned < 0 ? sew_fine_div_i(value) : value;
    return is_principal(call) ? value : onto_sheet(call, value);
}

/* For real inputs, an imaginary part that is lost in the error becomes part of it. */
static bool is_noise(const sew_call *call, double height, double imaginary, double error) {
    return height == 0 && imaginary != 0 && fabs(imaginary) <= error && has_real_parameters(call);
}

sew_fine sew_kernel_fine(const sew_call *call, sew_fine argument, bool *hardware) {
    sew_fine value = evaluate(call, argument, true, hardware);
    if (is_noise(call, argument.mantissa.im.hi, value.mantissa.im.hi, value.error)) {
        value.error += fabs(value.mantissa.im.hi);
        value.mantissa.im = sew_dd_from(0);
    }
    return value;
}

/* `evaluate` for a plain rough kernel: the contour search spends its time here. */
static sew_rough evaluate_plain(const sew_call *call, const kernel *row, sew_rough argument) {
    sew_rough z = row->turned ? sew_rough_div_i(argument) : argument;
    bool below = is_below(call, cimag(z.mantissa));
    sew_rough value =
        below ? sew_rough_conj(row->plain_rough(sew_rough_conj(z))) : row->plain_rough(z);
    if (row->turned) {
        value = row->turned > 0 ? sew_rough_mul_i(value) : sew_rough_div_i(value);
    }
    return is_principal(call) ? value
                              : sew_rough_from_fine(onto_sheet(call, sew_fine_from_rough(value)));
}

sew_rough sew_kernel_rough(const sew_call *call, sew_rough argument, bool *hardware) {
    const kernel *row = &kernels[call->function];
    sew_rough value =
        row->plain_rough && sew_rough_is_valid(argument)
            ? evaluate_plain(call, row, argument)
            : sew_rough_from_fine(evaluate(call, sew_fine_from_rough(argument), false, hardware));
    if (is_noise(call, cimag(argument.mantissa), cimag(value.mantissa), value.error)) {
        value.error += fabs(cimag(value.mantissa));
        value.mantissa = creal(value.mantissa);
    }
    return value;
}
