/* Principal values from Arb, and the formulas that lead from them to the other sheets. */
#include "reference/ball/bounds.h"

typedef void (*plain_function)(acb_t, const acb_t, slong);

static void reciprocal_angle(acb_t value, plain_function angle, const acb_t u, slong precision) {
    acb_inv(value, u, precision + 8);
    angle(value, value, precision);
}

static void acot(acb_t value, const acb_t u, slong precision) {
    if (acb_is_zero(u)) {
        acb_const_pi(value, precision);
        acb_mul_2exp_si(value, value, -1);
    } else {
        reciprocal_angle(value, acb_atan, u, precision);
    }
}

/* Arb gives a real value an imaginary part of 0 +- a little, which would hide a later cut. */
static void area_tangent(acb_t value, const acb_t u, slong precision) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, u);
    bool real = acb_is_real(u) && mag_cmp_2exp_si(size, 0) < 0;
    mag_clear(size);
    acb_atanh(value, u, precision);
    if (real) {
        arb_zero(acb_imagref(value));
    }
}

static void acoth(acb_t value, const acb_t u, slong precision) {
    if (acb_is_zero(u)) {
        acot(value, u, precision);
        acb_mul_onei(value, value);
    } else {
        reciprocal_angle(value, area_tangent, u, precision);
    }
}

static void lambertw_branch(acb_t value, const acb_t u, slong branch, slong precision) {
    fmpz_t k;
    fmpz_init_set_si(k, branch);
    acb_lambertw(value, u, k, 0, precision);
    fmpz_clear(k);
}

static void lambertw(acb_t value, const acb_t u, slong precision) {
    lambertw_branch(value, u, 0, precision);
}

static void airy_ai(acb_t value, const acb_t u, slong precision) {
    acb_hypgeom_airy(value, NULL, NULL, NULL, u, precision);
}

static void airy_bi(acb_t value, const acb_t u, slong precision) {
    acb_hypgeom_airy(NULL, NULL, value, NULL, u, precision);
}

static const plain_function PLAIN[SEW_FUNCTION_COUNT] = {
    [SEW_EXP] = acb_exp,           [SEW_EXPM1] = acb_expm1,
    [SEW_LOG] = acb_log,           [SEW_LOG1P] = acb_log1p,
    [SEW_SQRT] = acb_sqrt,         [SEW_SINC] = acb_sinc,
    [SEW_SIN] = acb_sin,           [SEW_COS] = acb_cos,
    [SEW_SINH] = acb_sinh,         [SEW_COSH] = acb_cosh,
    [SEW_ASIN] = acb_asin,         [SEW_ACOS] = acb_acos,
    [SEW_ATAN] = acb_atan,         [SEW_ACOT] = acot,
    [SEW_ASINH] = acb_asinh,       [SEW_ACOSH] = acb_acosh,
    [SEW_ATANH] = area_tangent,    [SEW_ACOTH] = acoth,
    [SEW_GAMMA] = acb_gamma,       [SEW_RGAMMA] = acb_rgamma,
    [SEW_LGAMMA] = acb_lgamma,     [SEW_DIGAMMA] = acb_digamma,
    [SEW_ZETA] = acb_zeta,         [SEW_LAMBERTW] = lambertw,
    [SEW_ERF] = acb_hypgeom_erf,   [SEW_ERFC] = acb_hypgeom_erfc,
    [SEW_ERFI] = acb_hypgeom_erfi, [SEW_EI] = acb_hypgeom_ei,
    [SEW_SI] = acb_hypgeom_si,     [SEW_CI] = acb_hypgeom_ci,
    [SEW_AIRY_AI] = airy_ai,       [SEW_AIRY_BI] = airy_bi,
    [SEW_ELLIPK] = acb_elliptic_k, [SEW_ELLIPE] = acb_elliptic_e,
};

/* Arb's general method needs many zeta values, and fails at 1. */
static void polylog(acb_t value, const acb_t s, const acb_t u, slong precision) {
    if (acb_is_one(s)) {
        acb_neg(value, u);
        acb_log1p(value, value, precision);
        acb_neg(value, value);
    } else if (acb_is_zero(s)) {
        acb_sub_ui(value, u, 1, precision);
        acb_div(value, u, value, precision);
        acb_neg(value, value);
    } else {
        acb_polylog(value, s, u, precision);
    }
}

static void principal(acb_t value, const sew_ball_call *call, const acb_t u, slong precision) {
    const acb_srcptr *p = call->parameters;
    switch (call->function) {
    case SEW_POLYLOG:
        polylog(value, p[0], u, precision);
        break;
    case SEW_BESSEL_J:
        acb_hypgeom_bessel_j(value, p[0], u, precision);
        break;
    case SEW_BESSEL_Y:
        acb_hypgeom_bessel_y(value, p[0], u, precision);
        break;
    case SEW_BESSEL_I:
        acb_hypgeom_bessel_i(value, p[0], u, precision);
        break;
    case SEW_BESSEL_K:
        acb_hypgeom_bessel_k(value, p[0], u, precision);
        break;
    case SEW_HYP1F1:
        acb_hypgeom_m(value, p[0], p[1], u, 0, precision);
        break;
    case SEW_HYP2F1:
        acb_hypgeom_2f1(value, p[0], p[1], p[2], u, call->integer_differences, precision);
        break;
    default:
        PLAIN[call->function](value, u, precision);
    }
}

void sew_ball_principal(acb_t value, const sew_ball_call *call, const acb_t argument,
                        slong precision) {
    bool finite = acb_is_finite(argument);
    for (int k = 0; k < sew_function_lookup(call->function)->parameter_count; k++) {
        finite = finite && acb_is_finite(call->parameters[k]);
    }
    acb_t result;
    acb_init(result);
    acb_indeterminate(result);
    if (finite) {
        principal(result, call, argument, precision);
    }
    acb_swap(value, result);
    acb_clear(result);
}

/* ---- The jump across the cut [1, inf), from below to above, divided by 2i. ---- */

/* pi log(u)^(s-1) / gamma(s) */
static void polylog_jump(acb_t jump, const acb_t s, const acb_t u, slong precision) {
    acb_t factor;
    acb_init(factor);
    acb_sub_ui(factor, s, 1, precision);
    acb_log(jump, u, precision);
    acb_pow(jump, jump, factor, precision);
    acb_rgamma(factor, s, precision);
    acb_mul(jump, jump, factor, precision);
    acb_const_pi(factor, precision);
    acb_mul(jump, jump, factor, precision);
    acb_clear(factor);
}

/* K(1-m) for K, and K(1-m) - E(1-m) for E. */
static void elliptic_jump(acb_t jump, sew_function function, const acb_t m, slong precision) {
    acb_t complement;
    acb_init(complement);
    acb_sub_ui(complement, m, 1, precision);
    acb_neg(complement, complement);
    acb_elliptic_k(jump, complement, precision);
    if (function == SEW_ELLIPE) {
        acb_elliptic_e(complement, complement, precision);
        acb_sub(jump, jump, complement, precision);
    }
    acb_clear(complement);
}

/* pi gamma(c) / (gamma(a) gamma(b)) (u-1)^d F(c-a, c-b; d+1; 1-u) / gamma(d+1), d = c - a - b.
 * The new parameters' differences are a - b, b - 1, a - 1 and c - 1: only the first is flagged. */
static void gauss_jump(acb_t jump, const sew_ball_call *call, const acb_t u, slong precision) {
    const acb_srcptr *p = call->parameters;
    acb_ptr t = _acb_vec_init(4);
    acb_sub(t, p[2], p[0], precision);
    acb_sub(t + 1, p[2], p[1], precision);
    acb_sub(t + 2, t, p[1], precision);
    acb_add_ui(t + 2, t + 2, 1, precision);
    fmpz_t integer;
    fmpz_init(integer);
    if ((call->integer_differences & ACB_HYPGEOM_2F1_ABC) && acb_get_unique_fmpz(integer, t + 2)) {
        acb_set_fmpz(t + 2, integer);
    }
    fmpz_clear(integer);
    int flags = ACB_HYPGEOM_2F1_REGULARIZED | (call->integer_differences & ACB_HYPGEOM_2F1_AB) |
                (acb_is_int(p[1]) ? ACB_HYPGEOM_2F1_AC : 0) |
                (acb_is_int(p[0]) ? ACB_HYPGEOM_2F1_BC : 0) |
                (acb_is_int(p[2]) ? ACB_HYPGEOM_2F1_ABC : 0);
    acb_sub_ui(t + 3, u, 1, precision);
    acb_neg(t + 3, t + 3);
    acb_hypgeom_2f1(jump, t, t + 1, t + 2, t + 3, flags, precision);
    acb_neg(t + 3, t + 3);
    acb_sub_ui(t + 2, t + 2, 1, precision);
    acb_pow(t, t + 3, t + 2, precision);
    acb_mul(jump, jump, t, precision);
    for (int k = 0; k < 3; k++) {
        (k < 2 ? acb_rgamma : acb_gamma)(t, p[k], precision);
        acb_mul(jump, jump, t, precision);
    }
    acb_const_pi(t, precision);
    acb_mul(jump, jump, t, precision);
    _acb_vec_clear(t, 4);
}

static void add_jump(acb_t value, const sew_ball_call *call, const acb_t u, slong precision) {
    acb_t jump;
    acb_init(jump);
    if (call->function == SEW_POLYLOG) {
        polylog_jump(jump, call->parameters[0], u, precision);
    } else if (call->function == SEW_HYP2F1) {
        gauss_jump(jump, call, u, precision);
    } else {
        elliptic_jump(jump, call->function, u, precision);
    }
    acb_mul_onei(jump, jump);
    acb_addmul_si(value, jump, 2 * call->branch.turns, precision);
    acb_clear(jump);
}

/* The value at u exp(2 pi i t), with q = exp(2 pi i t nu) and r = sin(2 pi t nu) / sin(pi nu):
 * q J, q I, Y / q + 2 i r cos(pi nu) J, and K / q - pi i r I. */
static void turn_bessel(acb_t value, const sew_ball_call *call, const acb_t u, slong precision) {
    acb_srcptr nu = call->parameters[0];
    slong turns = call->branch.turns;
    bool regular = call->function == SEW_BESSEL_J || call->function == SEW_BESSEL_I;
    acb_t factor, other;
    acb_init(factor);
    acb_init(other);
    acb_mul_si(factor, nu, regular ? 2 * turns : -2 * turns, precision);
    acb_exp_pi_i(factor, factor, precision);
    acb_mul(value, value, factor, precision);
    if (!regular) {
        acb_cos_pi(other, nu, precision);
        acb_chebyshev_u_ui(factor, 2 * (ulong)FLINT_ABS(turns) - 1, other, precision);
        if (call->function == SEW_BESSEL_Y) {
            acb_mul_2exp_si(other, other, 1);
            acb_mul(factor, factor, other, precision);
            acb_hypgeom_bessel_j(other, nu, u, precision);
        } else {
            acb_const_pi(other, precision);
            acb_mul(factor, factor, other, precision);
            acb_neg(factor, factor);
            acb_hypgeom_bessel_i(other, nu, u, precision);
        }
        acb_mul(other, other, factor, precision);
        acb_mul_onei(other, other);
        acb_addmul_si(value, other, turns > 0 ? 1 : -1, precision);
    }
    acb_clear(factor);
    acb_clear(other);
}

void sew_ball_move_to_sheet(acb_t value, const sew_ball_call *call, slong precision) {
    if (call->branch.flipped) {
        acb_neg(value, value);
    }
    if (call->branch.turns != 0) {
        bool real = sew_function_lookup(call->function)->sheets == SEW_SHEETS_PI;
        arb_t pi;
        arb_init(pi);
        arb_const_pi(pi, precision);
        arb_addmul_si(real ? acb_realref(value) : acb_imagref(value), pi, call->branch.turns,
                      precision);
        arb_clear(pi);
    }
}

void sew_ball_on_sheet(acb_t value, const sew_ball_call *call, const acb_t argument,
                       slong precision) {
    sew_sheet_kind sheets = sew_function_lookup(call->function)->sheets;
    bool turned = call->multivalued && call->branch.turns != 0;
    if (turned && call->function == SEW_LAMBERTW) {
        lambertw_branch(value, argument, call->branch.turns, precision);
        return;
    }
    sew_ball_principal(value, call, argument, precision);
    if (call->multivalued && sew_sheets_are_shifts(sheets)) {
        sew_ball_move_to_sheet(value, call, precision);
    } else if (turned && sheets == SEW_SHEETS_SPIRAL) {
        turn_bessel(value, call, argument, precision);
    } else if (turned) {
        add_jump(value, call, argument, precision);
    }
}
