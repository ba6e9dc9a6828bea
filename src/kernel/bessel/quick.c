/* The rough tier where plain doubles give six digits: power series near 0, and Hankel's expansion
 * far out. */
#include "src/kernel/bessel/modified.h"

static const double TOLERANCE = 0x1p-24;
/* Beyond this in |w| the least term of Hankel's series is small enough, and up to it and a little
 * further a power series does not cancel too much. */
static const double FAR = 8.5, BESSEL_SERIES_REACH = 14;
/* Beyond this, a double does not hold the phase. */
static const double LARGEST_PHASE = 0x1p26;
/* Wider discs, relative to the scale on which the function varies, get the careful bound. */
static const double WIDEST_DISC = 0x1p-10;

static double complex principal_root(double complex z, double size) {
    double larger = sqrt((size + fabs(creal(z))) / 2), smaller = fabs(cimag(z)) / (2 * larger);
    return creal(z) >= 0 ? sew_complex_of(larger, copysign(smaller, cimag(z)))
                         : sew_complex_of(smaller, copysign(larger, cimag(z)));
}

/* growing exp(w) S(-w) + decaying exp(-w) S(w) for Re w >= 0, where S is Hankel's series. `blur` is
 * the relative error that the disc and the caller's roundings cause. */
static sew_rough waves(double order, double complex w, double size, double complex growing,
                       double complex decaying, double blur) {
    double complex eighth = 0.125 * sew_inverse(w), term = 1, plus = 1, minus = 1;
    double rest = sew_hankel_safety(order, size), mass = 1, shrink = 0.125 / size;
    for (int k = 1;; k++) {
        double factor = (2 * order - (2 * k - 1)) * (2 * order + (2 * k - 1)) / k;
        rest *= fabs(factor) * shrink;
        if (rest * rest * M_PI_2 * (k + 1) <= 16 * TOLERANCE * TOLERANCE) {
            rest *= sqrt(M_PI_2 * (k + 1));
            break;
        }
        if (k > 2 * size) {
            return sew_rough_invalid();
        }
        term = sew_times(term, factor * eighth);
        plus += term;
        minus += k % 2 ? -term : term;
        mass += sew_taxicab(term);
    }
    /* The larger of the two waves is taken out as a factor. */
    double complex first = sew_times(growing, minus), second = sew_times(decaying, plus);
    double weight = sew_modulus(growing);
    sew_rough wave = sew_rough_exp((sew_rough){weight > 0 ? w : -w, 0, 0});
    if (weight == 0) {
        first = second;
        weight = sew_modulus(decaying);
    } else if (creal(w) < 20 && decaying != 0) {
        double complex inverse = sew_inverse(wave.mantissa), square = sew_times(inverse, inverse);
        first += sew_times(second, square);
        weight += sew_modulus(decaying) * sew_modulus(square);
    }
    double error = weight * (rest + mass * (blur + 16 * SEW_EPSILON * size));
    if (creal(w) >= 20 && growing != 0) {
        error += 0x1p-57 * mass * sew_modulus(decaying);
    }
    return sew_rough_mul(wave, (sew_rough){first, error, 0});
}

static sew_rough airy_series(bool second, double complex z, double size, double radius) {
    double factor = second ? sqrt(3) : 1, cube_size = size * size * size;
    double complex square = sew_times(z, z), cube = sew_times(square, z);
    double complex slope = (second ? factor : -1) * SEW_AIRY_SLOPE.hi;
    double complex even = factor * SEW_AIRY_VALUE.hi, odd = creal(slope) * z, sum = even + odd;
    double term = sew_modulus(even) + sew_modulus(odd), mass = term, n = 0;
    do {
        n += 3;
        double third = 1 / ((n - 1) * n * (n + 1));
        even *= third * (n + 1);
        odd *= third * (n - 1);
        slope += sew_times(square, n * even + (n + 1) * odd);
        even = sew_times(even, cube);
        odd = sew_times(odd, cube);
        sum += even + odd;
        term *= cube_size * third * (n + 1);
        mass += term;
    } while (n * n < 2 * cube_size || term > TOLERANCE * sew_taxicab(sum) + SEW_EPSILON * mass);
    double error = term + (n + 4) * SEW_EPSILON * mass;
    sew_drift drift = sew_drift_within(radius, sqrt(size + radius));
    error += drift.value * (sew_modulus(sum) + error) +
             drift.slope * (sew_modulus(slope) + (n + size * size) * error);
    return sew_rough_normalise((sew_rough){sum, error, 0});
}

sew_rough sew_quick_airy(const sew_query *query) {
    sew_rough disc = sew_rough_from_fine(query->z);
    double complex z = sew_complex_of(creal(disc.mantissa), fabs(cimag(disc.mantissa)));
    double size = sew_modulus(z), root_size = sqrt(size), xi_size = size * root_size / 1.5;
    bool second = query->function == SEW_AIRY_BI;
    if (disc.exponent != 0 || xi_size > LARGEST_PHASE || disc.error * root_size > WIDEST_DISC) {
        return sew_rough_invalid();
    }
    if (xi_size < FAR) {
        return airy_series(second, z, size, disc.error);
    }
    double complex root = principal_root(z, size), xi = sew_times(z, root) / 1.5;
    double complex lead = conj(principal_root(root, root_size)) * (M_2_SQRTPI / 4 / root_size);
    /* Of exp(xi) and exp(-xi); they change at the Stokes line arg z = 2 pi / 3 (DLMF 9.7). */
    bool past = 2 * creal(z) < -size;
    double complex turned = sew_complex_of(-cimag(lead), creal(lead));
    double complex up = second ? (past ? 1 : 2) * lead : past ? turned : 0;
    double complex down = second ? turned : lead;
    double blur = 1.2 * disc.error * root_size;
    return creal(xi) >= 0 ? waves(1.0 / 3, xi, xi_size, up, down, blur)
                          : waves(1.0 / 3, -xi, xi_size, down, up, blur);
}

/* J or I of an order above -1, on the principal sheet. */
static sew_rough bessel_series(bool modified, double order, sew_rough z, double size) {
    double complex quarter = sew_times(z.mantissa, z.mantissa) * (modified ? 0.25 : -0.25);
    double complex term = 1, sum = 1, slope = order;
    double quarter_size = size * size / 4, term_size = 1, mass = 1, k = 0, ratio;
    do {
        k++;
        double factor = 1 / (k * (order + k));
        term = sew_times(term, factor * quarter);
        sum += term;
        slope += (order + 2 * k) * term;
        ratio = quarter_size * factor;
        term_size *= ratio;
        mass += term_size;
    } while (ratio > 0.5 || term_size * ratio > TOLERANCE * sew_taxicab(sum) + SEW_EPSILON * mass);
    double error = 2 * term_size * ratio + 4 * (k + 1) * SEW_EPSILON * mass;
    sew_drift drift = sew_drift_within(z.error / (size - z.error), fabs(order) + size + z.error);
    error += drift.value * (sew_modulus(sum) + error) +
             drift.slope * (sew_modulus(slope) + (order + 2 * k + 4) * error);
    sew_rough series = sew_rough_normalise((sew_rough){sum, error, 0});
    if (order == 0) {
        return series;
    }
    sew_rough half = sew_rough_from_complex(z.mantissa / 2);
    sew_rough exponent = {order, SEW_EPSILON * fabs(order), 0};
    sew_rough power = order == rint(order)
                          ? sew_rough_power(half, (int64_t)order)
                          : sew_rough_exp(sew_rough_mul(exponent, sew_rough_log(half)));
    double reciprocal = 1 / tgamma(order + 1);
    sew_rough factor = sew_rough_normalise((sew_rough){reciprocal, 0x1p-40 * reciprocal, 0});
    return sew_rough_mul(sew_rough_mul(power, factor), series);
}

static sew_rough bessel_far(const sew_query *query, double size, double blur) {
    sew_fine order = query->parameters[0];
    sew_cdd turned;
    sew_blend blend = sew_bessel_connect(&turned, query->function, order, query->z.mantissa,
                                         query->z.mantissa.re.hi < 0);
    double a = fabs(order.mantissa.re.hi);
    double complex w = sew_cdd_value(turned), i = sew_fine_value(blend.i);
    double complex lead = conj(principal_root(w, size)) / (size * sqrt(2 * M_PI));
    double complex recessive = sew_complex_of(-sin(M_PI * a), cos(M_PI * a));
    recessive = i * (cimag(w) < 0 ? conj(recessive) : recessive);
    double complex decaying = recessive + M_PI * sew_fine_value(blend.k);
    /* Both coefficients have to be known to many digits, or be exactly 0. */
    if (blend.i.error > 0x1p-40 * sew_taxicab(i)) {
        return sew_rough_invalid();
    }
    return waves(a, w, size, i * lead, decaying * lead, blur + 0x1p-36);
}

sew_rough sew_quick_bessel(const sew_query *query) {
    sew_rough z = sew_rough_from_fine(query->z);
    double order = query->parameters[0].mantissa.re.hi, size = sew_modulus(z.mantissa);
    double reach = z.error * (1 + fabs(order) + size);
    if (!sew_bessel_order_suits(query->parameters[0]) || z.exponent != 0 || query->turns != 0 ||
        size > LARGEST_PHASE || !(reach < WIDEST_DISC * size)) {
        return sew_rough_invalid();
    }
    bool first_kind = query->function == SEW_BESSEL_J || query->function == SEW_BESSEL_I;
    if (first_kind && order > -0.9 && order < 150 &&
        (size < BESSEL_SERIES_REACH || size * size < 16 * order)) {
        return bessel_series(query->function == SEW_BESSEL_I, order, z, size);
    }
    bool far = size > FAR && order * order <= 4 * size;
    return far ? bessel_far(query, size, 2 * reach / size) : sew_rough_invalid();
}
