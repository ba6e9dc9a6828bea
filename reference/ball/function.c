/* Chooses between Arb's own enclosure and a value at the midpoint with a bound on the rest. */
#include "reference/ball/function.h"

#include "reference/ball/bounds.h"
#include "reference/ball/place.h"

enum { WIDE_BITS = 20, LOOSE_BITS = 24, MAX_EXTRA_BITS = 1 << 14 };

static bool differ_by_integer(const sew_node *a, const sew_node *b, const sew_node *c) {
    if (a->op != SEW_OP_RATIONAL || (b && b->op != SEW_OP_RATIONAL) || c->op != SEW_OP_RATIONAL) {
        return a == c && !b;
    }
    mpq_t difference;
    mpq_init(difference);
    mpq_sub(difference, a->rational, c->rational);
    if (b) {
        mpq_add(difference, difference, b->rational);
    }
    bool integer = mpz_cmp_ui(mpq_denref(difference), 1) == 0;
    mpq_clear(difference);
    return integer;
}

sew_ball_call sew_ball_call_at(const sew_formula *formula, int node, acb_srcptr values,
                               sew_branch branch) {
    const sew_node *at = &formula->nodes[node];
    sew_ball_call call = {
        .function = at->function, .multivalued = at->multivalued, .branch = branch};
    for (int k = 0; k < sew_function_lookup(at->function)->parameter_count; k++) {
        call.parameters[k] = values + at->parameters[k];
    }
    if (at->function == SEW_HYP2F1) {
        const sew_node *a = &formula->nodes[at->parameters[0]];
        const sew_node *b = &formula->nodes[at->parameters[1]];
        const sew_node *c = &formula->nodes[at->parameters[2]];
        call.integer_differences = (differ_by_integer(a, NULL, b) ? ACB_HYPGEOM_2F1_AB : 0) |
                                   (differ_by_integer(a, NULL, c) ? ACB_HYPGEOM_2F1_AC : 0) |
                                   (differ_by_integer(b, NULL, c) ? ACB_HYPGEOM_2F1_BC : 0) |
                                   (differ_by_integer(a, b, c) ? ACB_HYPGEOM_2F1_ABC : 0);
    }
    return call;
}

bool sew_ball_is_wide(const acb_t ball) {
    return mag_cmp_2exp_si(arb_radref(acb_realref(ball)), -WIDE_BITS) > 0 ||
           mag_cmp_2exp_si(arb_radref(acb_imagref(ball)), -WIDE_BITS) > 0 ||
           acb_rel_accuracy_bits(ball) < WIDE_BITS;
}

void sew_ball_distance(mag_t distance, const acb_t u, slong re, slong im) {
    acb_t difference;
    acb_init(difference);
    acb_set_si_si(difference, re, im);
    acb_sub(difference, u, difference, SEW_BOUND_PRECISION);
    acb_get_mag_lower(distance, difference);
    acb_clear(difference);
}

void sew_ball_clip(acb_t value, const mag_t modulus) {
    mag_t half;
    mag_init(half);
    acb_get_mag(half, value);
    mag_mul_2exp_si(half, half, -1);
    if (mag_cmp(modulus, half) < 0) {
        acb_zero(value);
        acb_add_error_mag(value, modulus);
    }
    mag_clear(half);
}

/* The binary exponent of a ball's size, kept within [0, 4096]. */
static slong size_bits(const acb_t ball) {
    slong re = arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(ball)));
    slong im = arf_abs_bound_lt_2exp_si(arb_midref(acb_imagref(ball)));
    return FLINT_MAX(0, FLINT_MIN(FLINT_MAX(re, im), 4096));
}

/* For an argument on the axis: names the same function so that sew_ball_on_sheet gives it. */
static bool align_with_arb(sew_ball_call *call, int64_t interval, const acb_t argument) {
    if (!sew_branch_is_cut(call->function, interval)) {
        return true;
    }
    bool imaginary = sew_function_lookup(call->function)->singular.imaginary;
    int sign = arf_sgn(arb_midref(imaginary ? acb_imagref(argument) : acb_realref(argument)));
    sew_branch arbs = sew_branch_on_axis(call->function, interval, sign);
    if (call->branch.side != arbs.side &&
        !sew_branch_cross(&call->branch, call->function, interval)) {
        return false;
    }
    call->branch.turns -= call->branch.flipped ? -arbs.turns : arbs.turns;
    return true;
}

void sew_ball_at_point(acb_t value, const sew_ball_call *call, const acb_t point, slong bits) {
    sew_ball_call aligned = *call;
    sew_place place;
    if (call->multivalued &&
        (!sew_ball_place(&place, sew_function_lookup(call->function)->singular, point) ||
         (place.side == 0 && !align_with_arb(&aligned, place.interval, point)))) {
        acb_indeterminate(value);
        return;
    }
    mag_t radius, before;
    mag_init(radius);
    mag_init(before);
    mag_inf(before);
    for (slong extra = 12 + size_bits(point); extra <= MAX_EXTRA_BITS; extra = 2 * extra + 32) {
        sew_ball_on_sheet(value, &aligned, point, bits + extra);
        sew_ball_radius(radius, value);
        mag_mul_2exp_si(before, before, -4);
        bool finite = acb_is_finite(value);
        /* An error that no longer shrinks comes from the parameters. */
        if (finite ? acb_rel_accuracy_bits(value) >= bits ||
                         (extra > 256 && mag_cmp(radius, before) >= 0)
                   : extra > 1024) {
            break;
        }
        mag_swap(before, radius);
    }
    mag_clear(radius);
    mag_clear(before);
}

/* `interval` is where the ball meets the axis, if it does. */
static void from_centre(acb_t value, const sew_ball_call *call, int64_t interval, const acb_t u,
                        slong precision) {
    acb_t centre;
    mag_t radius, spread;
    acb_init(centre);
    mag_init(radius);
    mag_init(spread);
    acb_get_mid(centre, u);
    sew_ball_radius(radius, u);
    sew_ball_call there = *call;
    sew_place place;
    if (call->multivalued &&
        sew_ball_place(&place, sew_function_lookup(call->function)->singular, centre) &&
        place.side == -call->branch.side) {
        sew_branch_cross(&there.branch, call->function, interval);
    }
    slong useful = FLINT_MAX(0, FLINT_MIN(acb_rel_accuracy_bits(u), precision)) + 16;
    sew_ball_at_point(value, &there, centre, FLINT_MIN(precision, useful));
    if (!mag_is_zero(radius) && acb_is_finite(value)) {
        sew_ball_spread(spread, &there, &(sew_ball_expansion){u, centre, value, radius});
        sew_ball_radius(radius, value);
        if (useful < precision && mag_cmp(radius, spread) > 0) {
            sew_ball_at_point(value, &there, centre, precision); /* the function is flat here */
        }
        acb_add_error_mag(value, spread);
    }
    acb_clear(centre);
    mag_clear(radius);
    mag_clear(spread);
}

/* Across the cut of log, log1p or sqrt, the value at -u is holomorphic. */
static void turn_half(acb_t value, const sew_ball_call *call, const acb_t u, slong precision) {
    sew_ball_call shifted = *call;
    acb_neg(value, u);
    if (call->function == SEW_SQRT) {
        acb_sqrt(value, value, precision);
        acb_mul_onei(value, value);
        shifted.branch.flipped ^= call->branch.side < 0;
    } else {
        if (call->function == SEW_LOG1P) {
            acb_sub_ui(value, value, 1, precision);
        }
        acb_log(value, value, precision);
        shifted.branch.turns += call->branch.flipped ? -call->branch.side : call->branch.side;
    }
    sew_ball_move_to_sheet(value, &shifted, precision);
}

/* Arb is as good as anything on these, however wide the ball. */
static bool is_elementary(sew_function function) {
    return function <= SEW_COSH;
}

static bool is_accurate(const acb_t value, const acb_t u, slong precision) {
    slong possible = FLINT_MIN(precision, acb_rel_accuracy_bits(u));
    return acb_is_finite(value) &&
           acb_rel_accuracy_bits(value) >= FLINT_MAX(8, possible - 12 - 2 * size_bits(u));
}

static void keep_narrower(arb_t value, const arb_t other) {
    if (arb_is_finite(other) &&
        (!arb_is_finite(value) || mag_cmp(arb_radref(other), arb_radref(value)) < 0)) {
        arb_set(value, other);
    }
}

/* `direct`, if not NULL, is a call that sew_ball_on_sheet may evaluate on the whole ball. */
static void enclose(acb_t value, const sew_ball_call *call, const sew_ball_call *direct,
                    int64_t interval, const acb_t u, slong precision) {
    bool wide = sew_ball_is_wide(u);
    acb_t plain;
    acb_init(plain);
    acb_indeterminate(plain);
    if (direct && !wide) {
        sew_ball_on_sheet(plain, direct, u, precision);
    }
    if (is_accurate(plain, u, precision)) {
        acb_swap(value, plain);
    } else {
        from_centre(value, call, interval, u, precision);
        if (direct && wide && acb_rel_accuracy_bits(value) < -LOOSE_BITS) {
            sew_ball_on_sheet(plain, direct, u, precision);
        }
        if (acb_is_finite(plain)) {
            keep_narrower(acb_realref(value), acb_realref(plain));
            keep_narrower(acb_imagref(value), acb_imagref(plain));
        }
    }
    acb_clear(plain);
}

static void multivalued(acb_t value, const sew_ball_call *call, const acb_t u, slong precision) {
    sew_point_set set = sew_function_lookup(call->function)->singular;
    sew_place place;
    if (!sew_ball_place(&place, set, u) || place.side == -call->branch.side) {
        acb_indeterminate(value);
        return;
    }
    if (sew_sheet_overhangs((sew_sheet){call->branch, place.interval}, call->function, place)) {
        /* No formula reaches beyond the axis here, but the bounds on the spread do. */
        acb_indeterminate(value);
        if (arf_sgn(arb_midref(acb_imagref(u))) == call->branch.side) {
            from_centre(value, call, place.interval, u, precision);
        }
        return;
    }
    sew_ball_call aligned = *call;
    bool direct = place.side != 0 || !sew_branch_is_cut(call->function, place.interval);
    if (is_elementary(call->function)) {
        (direct ? sew_ball_on_sheet : turn_half)(value, call, u, precision);
        return;
    }
    if (!direct && arb_is_zero(set.imaginary ? acb_realref(u) : acb_imagref(u))) {
        direct = align_with_arb(&aligned, place.interval, u);
    }
    enclose(value, call, direct ? &aligned : NULL, place.interval, u, precision);
}

/* |exp u| = exp(Re u); |sin u| and |cos u| are at least sinh |Im u|. */
static void elementary_floor(mag_t floor, sew_function function, const acb_t u) {
    if (function == SEW_EXP) {
        arb_t low;
        arb_init(low);
        arb_get_lbound_arf(arb_midref(low), acb_realref(u), SEW_BOUND_PRECISION);
        arb_exp(low, low, SEW_BOUND_PRECISION);
        arb_get_mag_lower(floor, low);
        arb_clear(low);
    } else if (function >= SEW_SIN && function <= SEW_COSH) {
        arb_get_mag_lower(floor, function <= SEW_COS ? acb_imagref(u) : acb_realref(u));
        mag_sinh_lower(floor, floor);
    }
}

void sew_ball_function_floor(acb_t value, mag_t floor, const sew_ball_call *call,
                             const acb_t argument, slong precision) {
    sew_function function = call->function;
    bool gamma = function == SEW_GAMMA || function == SEW_RGAMMA;
    mag_zero(floor);
    if (!acb_is_finite(argument)) {
        acb_indeterminate(value);
    } else if (call->multivalued) {
        multivalued(value, call, argument, precision);
    } else if (is_elementary(function)) {
        sew_ball_principal(value, call, argument, precision);
        if (acb_contains_zero(value)) {
            elementary_floor(floor, function, argument);
        }
    } else if (gamma && sew_ball_is_wide(argument)) {
        sew_ball_wide_gamma(value, floor, argument, function == SEW_RGAMMA);
    } else if (function == SEW_ZETA && sew_ball_is_wide(argument)) {
        sew_ball_wide_zeta(value, argument);
    } else {
        /* Single-valued and bounded on the ball is holomorphic there. */
        enclose(value, call, call, 0, argument, precision);
    }
}

void sew_ball_function(acb_t value, const sew_ball_call *call, const acb_t argument,
                       slong precision) {
    acb_t result;
    mag_t floor;
    acb_init(result);
    mag_init(floor);
    sew_ball_function_floor(result, floor, call, argument, precision);
    acb_swap(value, result);
    acb_clear(result);
    mag_clear(floor);
}
