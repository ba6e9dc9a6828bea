#include "src/eval/locus.h"

#include <stdlib.h>

/* Further out, the numbers of a lattice's points are no longer exact in a double. */
static const double FARTHEST_POINT = 0x1p51;

static int64_t nearest_point(sew_set_kind kind, double x) {
    x = fmax(-FARTHEST_POINT, fmin(x, FARTHEST_POINT));
    switch (kind) {
    case SEW_SET_PLUS_MINUS_ONE:
        return x < 0 ? -1 : 1;
    case SEW_SET_NONPOSITIVE_INTEGERS:
        return x > 0 ? 0 : 2 * llrint(x);
    case SEW_SET_PI_MULTIPLES:
        return 2 * llrint(x / M_PI);
    case SEW_SET_ODD_HALF_PI_MULTIPLES:
        return 2 * llrint(floor(x / M_PI)) + 1;
    default:
        return 0;
    }
}

bool sew_set_has_point(sew_point_set set, int64_t point) {
    switch (set.kind) {
    case SEW_SET_EMPTY:
        return false;
    case SEW_SET_PLUS_MINUS_ONE:
        return point == -1 || point == 1;
    case SEW_SET_NONPOSITIVE_INTEGERS:
        return point <= 0;
    case SEW_SET_PI_MULTIPLES:
    case SEW_SET_ODD_HALF_PI_MULTIPLES:
        return true;
    default:
        return point == 0;
    }
}

static sew_dd point_position(sew_set_kind kind, int64_t point) {
    static const sew_dd inverse_e = {0x1.78b56362cef38p-2, -0x1.ca8a4270fadf5p-57};
    switch (kind) {
    case SEW_SET_ONE:
        return sew_dd_from(1);
    case SEW_SET_MINUS_ONE:
        return sew_dd_from(-1);
    case SEW_SET_PLUS_MINUS_ONE:
        return sew_dd_from((double)point);
    case SEW_SET_MINUS_INVERSE_E:
        return sew_dd_neg(inverse_e);
    case SEW_SET_NONPOSITIVE_INTEGERS:
        return sew_dd_from((double)point / 2);
    case SEW_SET_PI_MULTIPLES:
    case SEW_SET_ODD_HALF_PI_MULTIPLES:
        return sew_dd_mul_d(sew_dd_pi(), (double)point / 2);
    default:
        return sew_dd_from(0);
    }
}

static sew_fine point_value(sew_set_kind kind, int64_t point) {
    sew_dd position = point_position(kind, point);
    double error = position.lo == 0 ? 0 : 0x1p-103 * fabs(position.hi);
    return (sew_fine){sew_cdd_from_dd(position), error, 0};
}

sew_fine sew_set_argument(sew_point_set set, int64_t point) {
    sew_fine v = point_value(set.kind, point);
    return set.imaginary ? sew_fine_mul_i(v) : v;
}

/* Beside points that cannot be numbered, only the height tells how far away the nearest one is. */
static double distance_share(sew_point_set set, sew_locus locus) {
    return sew_locus_is_uncharted(set, locus)
               ? fabs(cimag(locus.offset.mantissa)) / sew_modulus(locus.offset.mantissa)
               : 1;
}

static sew_locus locus_of(sew_point_set set, int64_t point, sew_rough offset) {
    sew_locus locus = {point, offset};
    if (llabs(point) >= (int64_t)FARTHEST_POINT / 2) {
        locus.offset.error = fmin(offset.error / distance_share(set, locus),
                                  fmax(offset.error, sew_modulus(offset.mantissa)));
    }
    return locus;
}

sew_locus sew_locus_rough(sew_point_set set, sew_rough argument) {
    sew_rough v = set.imaginary ? sew_rough_neg(sew_rough_mul_i(argument)) : argument;
    if (set.kind == SEW_SET_ZERO) {
        return (sew_locus){0, v};
    }
    int64_t point = nearest_point(set.kind, creal(sew_rough_value(v)));
    return locus_of(set, point,
                    sew_rough_sub(v, sew_rough_from_fine(point_value(set.kind, point))));
}

sew_locus sew_locus_fine(sew_point_set set, sew_fine argument) {
    sew_fine v = set.imaginary ? sew_fine_neg(sew_fine_mul_i(argument)) : argument;
    int64_t point = nearest_point(set.kind, creal(sew_fine_value(v)));
    return locus_of(set, point, sew_rough_from_fine(sew_fine_sub(v, point_value(set.kind, point))));
}

bool sew_locus_is_uncharted(sew_point_set set, sew_locus locus) {
    if (set.kind < SEW_SET_NONPOSITIVE_INTEGERS) {
        return false;
    }
    /* Otherwise the nearest point is within half a period. */
    double along = creal(sew_rough_value(locus.offset));
    return set.kind == SEW_SET_NONPOSITIVE_INTEGERS ? along < -4 : fabs(along) > 4;
}

/* The offset of a locus from another point of the set. */
static sew_rough offset_from(sew_set_kind kind, sew_locus locus, int64_t point) {
    if (locus.point == point) {
        return locus.offset;
    }
    sew_dd shift = sew_dd_sub(point_position(kind, locus.point), point_position(kind, point));
    return sew_rough_add(locus.offset, sew_rough_from_complex(shift.hi));
}

static double log2_size(sew_rough x) {
    return logb(sew_taxicab(x.mantissa)) + (double)x.exponent;
}

int64_t sew_locus_crossing(sew_point_set set, sew_locus from, sew_locus to) {
    /* Measured from the end that is nearer to the set, where the digits are needed. */
    bool turn = from.point != to.point && log2_size(to.offset) < log2_size(from.offset);
    sew_locus near = turn ? to : from;
    sew_rough a = near.offset;
    sew_rough b = offset_from(set.kind, turn ? from : to, near.point);
    double height_a = fabs(cimag(a.mantissa));
    double height_b = fabs(cimag(b.mantissa));
    double lever = height_a + height_b == 0
                       ? creal(a.mantissa)
                       : creal(a.mantissa) * height_b + creal(b.mantissa) * height_a;
    double span = sew_ldexp(height_a, -b.exponent) + sew_ldexp(height_b, -a.exponent);
    double x = span > 0 ? lever / span : 0;
    double position = point_position(set.kind, near.point).hi + x;
    int64_t point = fabs(x) < 0.25 ? near.point : nearest_point(set.kind, position);
    if (point != near.point) {
        lever = position - point_position(set.kind, point).hi;
    }
    return point + (lever > 0 ? 1 : -1);
}

double sew_locus_separation(sew_point_set set, sew_locus unit, sew_locus other) {
    sew_rough step = sew_rough_sub(offset_from(set.kind, other, unit.point), unit.offset);
    return sew_ldexp(sew_modulus(step.mantissa) /
                         (sew_modulus(unit.offset.mantissa) * distance_share(set, unit)),
                     step.exponent - unit.offset.exponent);
}
