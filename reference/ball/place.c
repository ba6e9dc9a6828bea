#include "reference/ball/place.h"

/* Interval numbers, and sums of a few of them, have to fit into 64 bits. */
enum { MAX_INDEX_BITS = 58 };

static slong precision_for(const arb_t x) {
    slong size = arf_abs_bound_lt_2exp_si(arb_midref(x));
    return arb_bits(x) + FLINT_MAX(0, FLINT_MIN(size, 4096)) + 64;
}

/* -1 or 1 if x is on that side of `point`; else 0. */
static int compare(const arb_t x, const arb_t point) {
    return arb_lt(x, point) ? -1 : arb_gt(x, point) ? 1 : 0;
}

static int compare_si(const arb_t x, slong value) {
    arb_t point;
    arb_init(point);
    arb_set_si(point, value);
    int side = compare(x, point);
    arb_clear(point);
    return side;
}

static void minus_inverse_e(arb_t point, slong precision) {
    arb_set_si(point, -1);
    arb_exp(point, point, precision);
    arb_neg(point, point);
}

/* Maps the points of an infinite set to the integers. */
static void to_lattice(arb_t y, sew_set_kind kind, const arb_t x, slong precision) {
    if (kind == SEW_SET_NONPOSITIVE_INTEGERS) {
        arb_set(y, x);
        return;
    }
    arb_const_pi(y, precision);
    arb_div(y, x, y, precision);
    if (kind == SEW_SET_ODD_HALF_PI_MULTIPLES) {
        arb_mul_2exp_si(y, y, 1);
        arb_sub_ui(y, y, 1, precision);
        arb_mul_2exp_si(y, y, -1);
    }
}

static bool lattice_interval(int64_t *interval, sew_set_kind kind, const arb_t x) {
    if (kind == SEW_SET_NONPOSITIVE_INTEGERS && arb_is_positive(x)) {
        *interval = 1;
        return true;
    }
    arb_t y;
    arb_init(y);
    to_lattice(y, kind, x, precision_for(x));
    bool clear = arf_cmpabs_2exp_si(arb_midref(y), MAX_INDEX_BITS) < 0 && !arb_contains_int(y);
    if (clear) {
        int64_t below = arf_get_si(arb_midref(y), ARF_RND_FLOOR);
        *interval = 2 * below + (kind == SEW_SET_ODD_HALF_PI_MULTIPLES ? 2 : 1);
    }
    arb_clear(y);
    return clear;
}

static bool find_interval(int64_t *interval, sew_set_kind kind, const arb_t x) {
    switch (kind) {
    case SEW_SET_EMPTY:
        return true;
    case SEW_SET_ZERO:
    case SEW_SET_ONE:
    case SEW_SET_MINUS_ONE:
        *interval = compare_si(x, (kind == SEW_SET_ONE) - (kind == SEW_SET_MINUS_ONE));
        return *interval != 0;
    case SEW_SET_PLUS_MINUS_ONE: {
        int left = compare_si(x, -1);
        int right = compare_si(x, 1);
        *interval = left + right;
        return left != 0 && right != 0;
    }
    case SEW_SET_MINUS_INVERSE_E: {
        arb_t point;
        arb_init(point);
        minus_inverse_e(point, precision_for(x));
        *interval = compare(x, point);
        arb_clear(point);
        return *interval != 0;
    }
    default:
        return lattice_interval(interval, kind, x);
    }
}

bool sew_ball_place(sew_place *place, sew_point_set set, const acb_t argument) {
    *place = (sew_place){0, 0};
    if (!acb_is_finite(argument)) {
        return false;
    }
    arb_srcptr height = sew_across_axis(set, argument);
    if (!arb_contains_zero(height)) {
        place->side = arf_sgn(arb_midref(height)) * (set.imaginary ? -1 : 1);
        return true;
    }
    return find_interval(&place->interval, set.kind, sew_along_axis(set, argument));
}

static void nearest_lattice_point(arb_t point, sew_set_kind kind, const arb_t x, slong precision) {
    arb_t y;
    arb_init(y);
    arb_get_mid_arb(point, x);
    to_lattice(y, kind, point, precision_for(x));
    arb_get_mid_arb(y, y);
    arf_ptr index = arb_midref(y);
    arf_mul_2exp_si(index, index, 1);
    arf_add_ui(index, index, 1, precision_for(x), ARF_RND_NEAR);
    arf_mul_2exp_si(index, index, -1);
    arf_floor(index, index);
    if (kind == SEW_SET_NONPOSITIVE_INTEGERS) {
        arb_zero(point);
        arb_min(point, point, y, precision_for(x));
    } else {
        arb_set_d(point, kind == SEW_SET_PI_MULTIPLES ? 0 : 0.5);
        arb_add(y, y, point, precision_for(x));
        arb_const_pi(point, precision);
        arb_mul(point, point, y, precision);
    }
    arb_clear(y);
}

void sew_ball_nearest_point(acb_t point, sew_point_set set, const acb_t argument, slong precision) {
    arb_srcptr x = sew_along_axis(set, argument);
    arb_t v;
    arb_init(v);
    switch (set.kind) {
    case SEW_SET_EMPTY:
        arb_indeterminate(v);
        break;
    case SEW_SET_ZERO:
    case SEW_SET_ONE:
    case SEW_SET_MINUS_ONE:
        arb_set_si(v, (set.kind == SEW_SET_ONE) - (set.kind == SEW_SET_MINUS_ONE));
        break;
    case SEW_SET_PLUS_MINUS_ONE:
        arb_set_si(v, arf_sgn(arb_midref(x)) < 0 ? -1 : 1);
        break;
    case SEW_SET_MINUS_INVERSE_E:
        minus_inverse_e(v, precision);
        break;
    default:
        nearest_lattice_point(v, set.kind, x, precision);
    }
    acb_set_arb(point, v);
    if (set.imaginary) {
        acb_mul_onei(point, point);
    }
    arb_clear(v);
}

bool sew_sheet_advance(sew_sheet *sheet, sew_function function, sew_place place) {
    sew_branch branch = sheet->branch;
    if (place.side == -branch.side && !sew_branch_cross(&branch, function, sheet->gate)) {
        return false;
    }
    *sheet = (sew_sheet){branch, place.interval};
    return true;
}

bool sew_sheet_overhangs(sew_sheet sheet, sew_function function, sew_place place) {
    return place.side == 0 && !sew_branch_cross(&sheet.branch, function, place.interval);
}
