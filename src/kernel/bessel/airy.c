/* Ai and Bi: Maclaurin's series near 0, and further out the Bessel functions of order 1/3. */
#include "src/kernel/bessel/modified.h"

static const double SERIES_REACH = 5, LARGEST_ARGUMENT = 0x1p29;

/* Here the jets' slopes bound |f'|. */

static sew_jet by_series(bool second, sew_cdd z, double tolerance) {
    sew_cdd square = sew_cdd_mul(z, z), cube = sew_cdd_mul(square, z);
    sew_dd factor = second ? sew_dd_sqrt(sew_dd_from(3)) : sew_dd_from(1);
    sew_dd start = sew_dd_mul(second ? factor : sew_dd_from(-1), SEW_AIRY_SLOPE);
    sew_cdd even = sew_cdd_from_dd(sew_dd_mul(factor, SEW_AIRY_VALUE));
    sew_cdd odd = sew_cdd_mul_dd(z, start), sum = sew_cdd_add(even, odd);
    double complex slope = start.hi;
    double size = sew_cdd_abs(even) + sew_cdd_abs(odd), mass = size, n = 0, tail;
    do {
        n += 3;
        slope += sew_cdd_value(square) * (sew_cdd_value(even) / (n - 1) + sew_cdd_value(odd) / n);
        even = sew_cdd_mul(even, sew_cdd_div_d(cube, n * (n - 1)));
        odd = sew_cdd_mul(odd, sew_cdd_div_d(cube, n * (n + 1)));
        sum = sew_cdd_add(sum, sew_cdd_add(even, odd));
        size = sew_cdd_abs(even) + sew_cdd_abs(odd);
        mass += size;
        double ratio = sew_cdd_abs(cube) / ((n + 2) * (n + 3));
        tail = ratio < 0.5 ? 2 * ratio * size : INFINITY;
    } while (tail > fmax(tolerance * sew_cdd_abs(sum), SEW_DD_EPSILON * mass));
    double steepness = cabs(slope) + size * sew_cdd_abs(square) + n * n * SEW_EPSILON * mass;
    return (sew_jet){sew_fine_normalise((sew_fine){sum, tail + (n + 4) * SEW_DD_EPSILON * mass, 0}),
                     sew_rough_from_complex(steepness)};
}

/* With xi = (2/3) z^(3/2): Ai = sqrt(z/3) K(xi) / pi and Bi = sqrt(z/3) (2 I + sqrt(3) K / pi).
 * Where Re xi < 0, I(xi) = exp(pi i/3) I(-xi) and K(xi) = exp(-pi i/3) K(-xi) - pi i I(-xi). */
static sew_blend blend_of(bool second, bool turned) {
    sew_fine one = sew_fine_from_complex(1), root = sew_fine_sqrt(sew_fine_from_complex(3));
    sew_blend blend = {.k = sew_fine_div(one, sew_fine_pi())};
    if (turned) {
        sew_fine turn = sew_fine_ldexp(sew_fine_sub(one, sew_fine_mul_i(root)), -1);
        blend.k = sew_fine_mul(blend.k, turn);
    }
    if (second) {
        blend.i = sew_fine_div(sew_fine_from_complex(turned ? 1 : 2), root);
    } else {
        blend.k = sew_fine_div(blend.k, root);
        blend.i = turned ? sew_fine_div(sew_fine_from_complex(-I), root) : blend.i;
    }
    return blend;
}

static sew_jet by_bessel(bool second, sew_cdd z, double tolerance) {
    z.im = sew_dd_abs(z.im);
    z.im.hi = fabs(z.im.hi);
    sew_cdd root = sew_cdd_sqrt(z), xi = sew_cdd_div_d(sew_cdd_mul(z, root), 1.5);
    bool turned = xi.re.hi < 0 || (z.re.hi < 0 && xi.im.hi < 0);
    sew_modified at = {sew_dd_div_d(sew_dd_from(1), 3), turned ? sew_cdd_neg(xi) : xi,
                       sew_cdd_abs(xi), tolerance};
    sew_blend blend = blend_of(second, turned);
    sew_jet inner = sew_modified_blend(&at, &blend, 0);
    /* The roundings of xi, of the root and of the order. */
    inner.value = sew_jet_widen(&inner, (sew_drift){4 * SEW_DD_EPSILON, 4 * SEW_DD_EPSILON});
    double size = sew_cdd_abs(root);
    return (sew_jet){sew_fine_mul(sew_fine_from_cdd(root), inner.value),
                     sew_rough_add(sew_jet_times(sew_jet_bound(inner.value), 0.5 / size),
                                   sew_jet_times(inner.slope, 1.5 / size))};
}

sew_fine sew_airy(const sew_query *query) {
    sew_fine z = sew_fine_with_exponent(query->z, 0);
    double size = sew_cdd_abs(z.mantissa);
    if (query->z.exponent > 0 || size > LARGEST_ARGUMENT) {
        return sew_fine_invalid();
    }
    sew_jet jet = (size <= SERIES_REACH ? by_series : by_bessel)(
        query->function == SEW_AIRY_BI, z.mantissa, sew_bessel_tolerance(query));
    return sew_jet_widen(&jet, sew_drift_within(z.error, sqrt(size + z.error)));
}
