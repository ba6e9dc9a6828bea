/* The expansion of a call: on which branch it is, and which case of singular.h applies. */
#include "reference/ball/place.h"
#include "reference/exact/logarithmic.h"
#include "reference/exact/singular.h"
#include "reference/exact/taylor.h"

enum { MAX_ARGUMENT_EXPONENT = 1 << 22, MAX_GROWTH_EXPONENT = 62 };

/* On a cut the principal value is that of one side, so the argument must be proved to lie on it. */
static bool choose_principal(sew_exact_call *call, sew_expansion *e, int node, sew_point_set set) {
    sew_place place;
    if (!sew_ball_place(&place, set, &call->at->ball)) {
        return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
    }
    if (place.side != 0) {
        call->branch = (sew_branch){0, false, place.side};
        return true;
    }
    arb_srcptr v = sew_along_axis(set, &call->at->ball);
    if (sew_branch_is_cut(call->function, place.interval)) {
        if (!arb_is_zero(sew_across_axis(set, &call->at->ball)) ||
            (arb_contains_zero(v) && !arb_is_zero(v))) {
            return sew_expansion_fail(e, SEW_NEEDS_PRECISION);
        }
        e->cut_node = e->cut_node < 0 && e->formula->nodes[node].variable ? node : e->cut_node;
    }
    call->branch = sew_branch_on_axis(call->function, place.interval, arf_sgn(arb_midref(v)));
    return true;
}

/* Where the line from `from` to `to` meets the axis. */
static bool place_crossing(sew_place *place, sew_point_set set, const acb_t from, const acb_t to,
                           slong precision) {
    arb_t share;
    acb_t crossing;
    arb_init(share);
    acb_init(crossing);
    acb_sub(crossing, from, to, precision);
    arb_div(share, sew_across_axis(set, from), sew_across_axis(set, crossing), precision);
    acb_mul_arb(crossing, crossing, share, precision);
    acb_sub(crossing, from, crossing, precision);
    arb_zero(set.imaginary ? acb_realref(crossing) : acb_imagref(crossing));
    bool placed = sew_ball_place(place, set, crossing);
    arb_clear(share);
    acb_clear(crossing);
    return placed;
}

/* Continues the bearing's branch along the straight line to `to`. */
static bool follow(sew_branch *branch, sew_function function, sew_point_set set,
                   const sew_ball_bearing *bearing, const acb_t to, slong precision) {
    sew_place start, end, crossing;
    *branch = bearing->branch;
    if (!sew_ball_place(&start, set, &bearing->argument) || !sew_ball_place(&end, set, to)) {
        return false;
    }
    if (start.side == 0) {
        sew_sheet sheet = {bearing->branch, start.interval};
        acb_t hull;
        acb_init(hull);
        arb_union(acb_realref(hull), acb_realref(&bearing->argument), acb_realref(to), precision);
        arb_union(acb_imagref(hull), acb_imagref(&bearing->argument), acb_imagref(to), precision);
        bool direct =
            sew_ball_place(&crossing, set, hull) ||
            (end.side != 0 && place_crossing(&crossing, set, &bearing->argument, to, precision) &&
             crossing.interval == start.interval);
        acb_clear(hull);
        direct = direct && sew_sheet_advance(&sheet, function, end);
        *branch = sheet.branch;
        return direct;
    }
    if (end.side == start.side) {
        return start.side == branch->side;
    }
    if (start.side != branch->side ||
        !place_crossing(&crossing, set, &bearing->argument, to, precision)) {
        return false;
    }
    return end.side == 0 ? crossing.interval == end.interval
                         : sew_branch_cross(branch, function, crossing.interval);
}

static bool depends_on_sign_free_root(const sew_formula *formula, int node) {
    for (int k = 0; k < node; k++) {
        if (formula->nodes[k].sign_free) {
            return true;
        }
    }
    return false;
}

/* The sign of a sign-free root may differ from the caller's. That is harmless to an odd call only
 * if it stays on its principal sheet, and off the cut, for both signs. */
static bool choose_continued(sew_exact_call *call, sew_expansion *e, int node, sew_point_set set) {
    const sew_ball_bearing *bearing = &e->bearings[node];
    bool odd = sew_function_lookup(call->function)->parity == SEW_ODD &&
               depends_on_sign_free_root(e->formula, node);
    for (slong sign = odd ? -1 : 1; sign <= 1; sign += 2) {
        acb_srcptr to = &sew_exact_scale(e->ring.field, call->at, sign, 1)->ball;
        sew_place place;
        if (!follow(&call->branch, call->function, set, bearing, to, e->effort.precision) ||
            (odd && (!sew_call_is_principal(call) || !sew_ball_place(&place, set, to) ||
                     (place.side == 0 && sew_branch_is_cut(call->function, place.interval))))) {
            return sew_expansion_fail(e, SEW_OUT_OF_REACH);
        }
    }
    return true;
}

static bool is_too_large(const sew_exact_call *call) {
    sew_function f = call->function;
    bool grows = f == SEW_EXP || f == SEW_EXPM1 || f == SEW_SINH || f == SEW_COSH;
    bool gentle =
        f == SEW_LOG || f == SEW_LOG1P || f == SEW_SQRT || (f >= SEW_ASIN && f <= SEW_ACOTH);
    mag_t size;
    mag_init(size);
    arb_get_mag_lower(size, acb_realref(&call->at->ball));
    bool large = grows && mag_cmp_2exp_si(size, MAX_GROWTH_EXPONENT) > 0;
    acb_get_mag_lower(size, &call->at->ball);
    large = large || (!gentle && mag_cmp_2exp_si(size, MAX_ARGUMENT_EXPONENT) > 0);
    mag_clear(size);
    return large;
}

/* A hypergeometric series has to end before its lower parameter makes it divide by zero. */
static bool check_parameters(sew_expansion *e, const sew_exact_call *call) {
    if (call->function != SEW_HYP1F1 && call->function != SEW_HYP2F1) {
        return true;
    }
    const sew_exact *last = call->parameters[call->function == SEW_HYP1F1 ? 1 : 2];
    bool hit;
    if (!sew_require_place(&hit, e, (sew_point_set){SEW_SET_NONPOSITIVE_INTEGERS, false}, last)) {
        return false;
    }
    slong degree = sew_call_degree(e->ring.field, call);
    if (hit && (degree < 0 || arf_cmpabs_ui(arb_midref(acb_realref(&last->ball)), degree) < 0)) {
        return sew_expansion_fail(e, SEW_UNDEFINED);
    }
    return true;
}

static bool expand_singular_constant(sew_shape_at *result, sew_expansion *e) {
    const sew_exact *value = &e->ring.field->unknown;
    if (sew_call_pole(e->ring.field, &result->call) < 0) {
        value = sew_call_value(e->ring.field, &result->call);
    }
    result->series = sew_local_monomial(&e->ring, value, 0);
    return acb_is_finite(&value->ball) || sew_expansion_fail(e, SEW_UNDEFINED);
}

static bool expand_finite(sew_shape_at *result, sew_expansion *e, int index, sew_local u) {
    const sew_node *node = &e->formula->nodes[index];
    sew_exact_call *call = &result->call;
    sew_point_set set = sew_call_singular_set(e->formula->nodes, node);
    sew_local step = sew_local_above(u, 0);
    if (is_too_large(call)) {
        return sew_expansion_fail(e, SEW_TOO_LARGE);
    }
    if (!sew_require_place(&call->singular, e, set, call->at)) {
        return false;
    }
    if (call->singular && sew_local_is_zero(step)) {
        return expand_singular_constant(result, e);
    }
    if (call->singular && sew_call_pole(e->ring.field, call) < 0) {
        return sew_require_lead(e, step) && sew_expand_at_branch_point(e, index, step);
    }
    if (call->multivalued && !call->singular) {
        bool continued = e->bearings && node->variable;
        if (!(continued ? choose_continued : choose_principal)(call, e, index, set)) {
            return false;
        }
    }
    return sew_expand_regular(&result->series, e, call, step);
}

/* The values near an essential singularity are dense, and so are those of a single-valued call. And
 * the argument of an inverse function is a meromorphic function of its value. */
static bool expand_without_series(sew_shape_at *result, sew_expansion *e,
                                  const sew_shape_at *argument) {
    const sew_exact_call *call = &result->call;
    sew_function f = call->function;
    if (argument->nature == SEW_ESSENTIAL && argument->transcendental && !call->multivalued &&
        !call->parameters[0]) {
        return sew_not_meromorphic(result, SEW_ESSENTIAL, true);
    }
    if (f == SEW_SQRT) {
        return sew_not_meromorphic(
            result, argument->nature == SEW_SINGULAR ? SEW_SINGULAR : SEW_BRANCHED, false);
    }
    if (argument->nature != SEW_SINGULAR && call->multivalued &&
        (f <= SEW_ACOTH || f == SEW_LAMBERTW)) {
        return sew_not_meromorphic(result, SEW_SINGULAR, false);
    }
    return sew_expansion_fail(e, SEW_OUT_OF_REACH);
}

bool sew_expand_call(sew_expansion *e, int index) {
    const sew_node *node = &e->formula->nodes[index];
    const sew_shape_at *argument = &e->nodes[node->a];
    sew_shape_at *result = &e->nodes[index];
    sew_exact_call *call = &result->call;
    int parameter_count = sew_function_lookup(node->function)->parameter_count;
    *call = (sew_exact_call){
        .function = node->function, .multivalued = node->multivalued, .branch = {0, false, 1}};
    for (int k = 0; k < parameter_count; k++) {
        call->parameters[k] = sew_expansion_value(e, node->parameters[k]);
    }
    if (!check_parameters(e, call)) {
        return false;
    }
    result->nature = argument->nature;
    if (argument->nature > SEW_RAMIFIED) {
        return expand_without_series(result, e, argument);
    }
    sew_local u = argument->series;
    if (node->sign_free) {
        result->series = u;
        return sew_local_is_zero(u) || sew_expand_either_root(&result->series, e, u);
    }
    if (u.valuation < 0) {
        return sew_require_lead(e, u) && sew_expand_at_infinity(e, index, u);
    }
    if (u.order <= 0) {
        return sew_expansion_fail(e, SEW_NEEDS_TERMS);
    }
    call->at = sew_local_term(&e->ring, u, 0);
    return call->at->logarithmic ? sew_expand_at_logarithm(result, e, u)
                                 : expand_finite(result, e, index, u);
}
