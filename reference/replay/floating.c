#include "reference/replay/floating.h"

#include <stdlib.h>

#include "reference/ball/function.h"
#include "src/base/status.h"

enum { GUARD_BITS = 64, FAITHFUL_BITS = 8, MAX_SHARPENING = 64, MAX_EXPONENT_BITS = 56 };

typedef int (*mpc_function)(mpc_ptr, mpc_srcptr, mpc_rnd_t);

static const mpc_function IN_MPC[SEW_FUNCTION_COUNT] = {
    [SEW_EXP] = mpc_exp,     [SEW_LOG] = mpc_log,     [SEW_SQRT] = mpc_sqrt,
    [SEW_SIN] = mpc_sin,     [SEW_COS] = mpc_cos,     [SEW_SINH] = mpc_sinh,
    [SEW_COSH] = mpc_cosh,   [SEW_ASIN] = mpc_asin,   [SEW_ACOS] = mpc_acos,
    [SEW_ATAN] = mpc_atan,   [SEW_ASINH] = mpc_asinh, [SEW_ACOSH] = mpc_acosh,
    [SEW_ATANH] = mpc_atanh,
};

static bool in_range(const arb_t x) {
    return arb_is_finite(x) && fmpz_bits(ARF_EXPREF(arb_midref(x))) <= MAX_EXPONENT_BITS;
}

void sew_mpc_from_ball(mpc_t x, const acb_t ball) {
    if (in_range(acb_realref(ball)) && in_range(acb_imagref(ball))) {
        arf_get_mpfr(mpc_realref(x), arb_midref(acb_realref(ball)), MPFR_RNDN);
        arf_get_mpfr(mpc_imagref(x), arb_midref(acb_imagref(ball)), MPFR_RNDN);
    } else {
        mpc_set_nan(x);
    }
}

void sew_ball_from_mpc(acb_t ball, const mpc_t x) {
    acb_zero(ball);
    arf_set_mpfr(arb_midref(acb_realref(ball)), mpc_realref(x));
    arf_set_mpfr(arb_midref(acb_imagref(ball)), mpc_imagref(x));
    if (!acb_is_finite(ball)) {
        acb_indeterminate(ball);
    }
}

static bool is_given(const sew_node *node) {
    return !node->variable || node->affine || node->op == SEW_OP_VARIABLE;
}

sew_status sew_floating_init(sew_floating *floating, const sew_problem *problem, sew_error *error,
                             slong bits) {
    const sew_formula *formula = &problem->formula;
    *floating = (sew_floating){.formula = formula, .bits = bits};
    floating->values = calloc((size_t)formula->count + 1, sizeof *floating->values);
    if (!floating->values) {
        return sew_out_of_memory(error);
    }
    floating->balls = _acb_vec_init(formula->count);
    for (int k = 0; k < formula->count; k++) {
        mpc_init2(floating->values[k], is_given(&formula->nodes[k]) ? bits + GUARD_BITS : bits);
    }
    mpc_init2(floating->values[formula->count], bits);
    return SEW_OK;
}

void sew_floating_clear(sew_floating *floating) {
    for (int k = 0; k <= floating->formula->count; k++) {
        mpc_clear(floating->values[k]);
    }
    free(floating->values);
    _acb_vec_clear(floating->balls, floating->formula->count);
}

static void call_in_arb(mpc_t value, const sew_ball_call *call, const acb_t argument, slong bits) {
    acb_t ball;
    acb_init(ball);
    slong first = bits + GUARD_BITS / 2;
    for (slong precision = first; precision <= MAX_SHARPENING * first; precision *= 2) {
        sew_ball_function(ball, call, argument, precision);
        if (acb_rel_accuracy_bits(ball) >= bits + FAITHFUL_BITS) {
            break;
        }
    }
    sew_mpc_from_ball(value, ball);
    acb_clear(ball);
}

/* `sheet` is NULL for a single-valued call. Rounding may have carried the argument across the axis,
 * so the sheet of the exact argument is moved to where the rounded one lies. */
static void call(sew_floating *floating, int index, const sew_sheet *sheet) {
    const sew_node *node = &floating->formula->nodes[index];
    mpc_ptr value = floating->values[index];
    acb_ptr argument = floating->balls + index;
    sew_ball_from_mpc(argument, floating->values[node->a]);
    sew_sheet moved = sheet ? *sheet : (sew_sheet){0};
    sew_place place = {.side = 1};
    if (sheet &&
        !(sew_ball_place(&place, sew_function_lookup(node->function)->singular, argument) &&
          sew_sheet_advance(&moved, node->function, place))) {
        mpc_set_nan(value);
    } else if (IN_MPC[node->function] && place.side != 0 && moved.branch.turns == 0) {
        IN_MPC[node->function](value, floating->values[node->a], MPC_RNDNN);
        if (moved.branch.flipped) {
            mpc_neg(value, value, MPC_RNDNN);
        }
    } else {
        sew_ball_call ball_call =
            sew_ball_call_at(floating->formula, index, floating->balls, moved.branch);
        call_in_arb(value, &ball_call, argument, floating->bits);
    }
}

static void operate(mpc_t value, const sew_node *node, mpc_t *values) {
    mpc_srcptr a = values[node->a];
    switch (node->op) {
    case SEW_OP_ADD:
        mpc_add(value, a, values[node->b], MPC_RNDNN);
        break;
    case SEW_OP_SUB:
        mpc_sub(value, a, values[node->b], MPC_RNDNN);
        break;
    case SEW_OP_MUL:
        mpc_mul(value, a, values[node->b], MPC_RNDNN);
        break;
    case SEW_OP_DIV:
        mpc_div(value, a, values[node->b], MPC_RNDNN);
        break;
    case SEW_OP_POWER:
        mpc_pow_ui(value, a, (unsigned long)node->power, MPC_RNDNN);
        break;
    default:
        mpc_neg(value, a, MPC_RNDNN);
    }
}

mpc_srcptr sew_floating_evaluate(sew_floating *floating, const sew_sample *sample) {
    const sew_formula *formula = floating->formula;
    mpc_ptr result = floating->values[formula->count];
    if (formula->root < 0) {
        sew_mpc_from_ball(result, sample->value);
        return result;
    }
    const sew_sheet *sheet = sample->sheets;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        if (is_given(node)) {
            acb_set(floating->balls + k, sew_ball_node(sample->evaluator, k));
            sew_mpc_from_ball(floating->values[k], floating->balls + k);
        } else if (node->op == SEW_OP_CALL) {
            call(floating, k, node->multivalued ? sheet++ : NULL);
        } else {
            operate(floating->values[k], node, floating->values);
        }
    }
    mpc_set(result, floating->values[formula->root], MPC_RNDNN);
    return result;
}
