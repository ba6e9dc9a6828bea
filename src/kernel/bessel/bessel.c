#include "src/kernel/bessel/bessel.h"

#include <stdlib.h>

#include "src/kernel/bessel/modified.h"

static const double LARGEST_ARGUMENT = 0x1p44;

static bool is_entire(const sew_query *query) {
    sew_fine order = query->parameters[0];
    return (query->function == SEW_BESSEL_J || query->function == SEW_BESSEL_I) &&
           order.error == 0 && order.mantissa.re.lo == 0 &&
           order.mantissa.re.hi == rint(order.mantissa.re.hi);
}

/* J_n or I_n on a disc that is tiny or lies near 0: the first term of the series, and for the rest
 * (R/2)^n / n! times the lesser of exp(R^2 / 4) - 1 and exp(R), where R bounds |z|. */
static sew_fine entire_near_zero(const sew_query *query) {
    long order = lround(query->parameters[0].mantissa.re.hi);
    sew_fine half = sew_fine_ldexp(query->z, -1);
    sew_fine lead =
        sew_fine_div(sew_fine_power(half, labs(order)), sew_fine_factorial(labs(order)));
    if (order < 0 && order % 2 != 0 && query->function == SEW_BESSEL_J) {
        lead = sew_fine_neg(lead);
    }
    sew_rough reach = sew_jet_bound(half);
    double radius = creal(sew_rough_value(reach));
    sew_rough rest = radius < 1 ? sew_jet_times(sew_rough_mul(reach, reach), 1 + radius)
                                : sew_rough_exp(sew_rough_ldexp(reach, 1));
    return sew_jet_blur(lead, sew_rough_mul(sew_jet_bound(lead), rest));
}

/* For a disc that stays clear of 0. In t = log z, Bessel's equation is f'' = (order^2 -+ z^2) f. */
static sew_fine evaluate(const sew_query *query, double size) {
    /* The sheet below the principal one is the mirror image of the one above. */
    bool beyond = query->turns != 0 && !is_entire(query);
    sew_cdd z = beyond ? sew_cdd_conj(query->z.mantissa) : query->z.mantissa;
    int quadrant = beyond ? 2 + (z.re.hi >= 0) : z.re.hi < 0;
    sew_fine order = query->parameters[0];
    sew_modified at = {.order = sew_dd_abs(order.mantissa.re),
                       .size = size,
                       .tolerance = sew_bessel_tolerance(query)};
    sew_blend blend = sew_bessel_connect(&at.w, query->function, order, z, quadrant);
    sew_jet jet = sew_modified_blend(&at, &blend, order.error);
    double error = query->z.error;
    sew_fine value = sew_jet_widen(
        &jet, sew_drift_within(error / (size - error), hypot(at.order.hi, size + error)));
    return beyond ? sew_fine_conj(value) : value;
}

sew_fine sew_bessel(const sew_query *query) {
    sew_fine z = query->z;
    double size = sew_cdd_abs(z.mantissa);
    if (!sew_bessel_order_suits(query->parameters[0])) {
        return sew_fine_invalid();
    }
    if (is_entire(query) && (z.exponent < 0 || z.error >= size / 2)) {
        return entire_near_zero(query);
    }
    bool reached = z.error < size && z.exponent == 0 && size <= LARGEST_ARGUMENT;
    return reached ? evaluate(query, size) : sew_fine_invalid();
}
