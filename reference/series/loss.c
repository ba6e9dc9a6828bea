#include "reference/series/loss.h"

#include <math.h>

enum { WINDOW = 4, LEAST_BITS = 2 };

double sew_whole_bits(const sew_batch *batch, const acb_t coefficient, slong order) {
    if (!batch->integers) {
        return 0;
    }
    mag_t size, factorial;
    mag_init(size);
    mag_init(factorial);
    acb_get_mag(size, coefficient);
    mag_fac_ui(factorial, batch->coefficients ? 0 : (ulong)order);
    mag_mul(size, size, factorial);
    double bits = mag_is_special(size) ? 0 : fmax(0, fmpz_get_d(MAG_EXPREF(size)));
    mag_clear(size);
    mag_clear(factorial);
    return bits;
}

static bool has_bits(const acb_t c) {
    return !acb_is_zero(c) && acb_rel_accuracy_bits(c) >= LEAST_BITS;
}

/* The least loss among the last few terms up to `order`, since one of them may be small by chance.
 */
static double loss_near(const sew_batch *batch, const acb_poly_t series, slong order,
                        slong precision) {
    double least = INFINITY;
    for (slong k = order; k >= 0 && (k > order - WINDOW || isinf(least)); k--) {
        acb_srcptr c = series->coeffs + k;
        if (has_bits(c)) {
            double lost = (double)(precision - FLINT_MIN(acb_rel_accuracy_bits(c), precision));
            double share =
                order >= 4L * WINDOW ? (double)order / (double)FLINT_MAX(k, order / 2) : 1;
            least = fmin(least, (lost + sew_whole_bits(batch, c, k)) * share);
        }
        if (order < 4L * WINDOW && !isinf(least)) {
            break;
        }
    }
    return isinf(least) ? 0 : least;
}

/* The loss grows like the order to a power a little over 1: its rises over the last two doublings
 * of the order give that power. */
sew_loss sew_loss_measure(const sew_batch *batch, const acb_poly_t series, slong precision) {
    slong k = series->length - 1;
    while (k >= 0 && !has_bits(series->coeffs + k)) {
        k--;
    }
    sew_loss result = {.frontier = k, .exponent = 1};
    if (k < 0) {
        return result;
    }
    result.exhausted = acb_rel_accuracy_bits(series->coeffs + k) < precision / 2;
    result.loss = loss_near(batch, series, k, precision);
    double half = loss_near(batch, series, k / 2, precision);
    double earlier = half - loss_near(batch, series, k / 4, precision);
    result.rise = fmax(result.loss - half, 0);
    if (earlier > 16) {
        result.exponent = log2(fmin(fmax(result.rise / earlier, 2), 2.4));
    }
    return result;
}

double sew_loss_at(const sew_loss *loss, slong order) {
    double growth = pow((double)order / (double)FLINT_MAX(loss->frontier, 1), loss->exponent);
    double rise = loss->rise / (1 - exp2(-loss->exponent));
    return fmax(0, loss->loss + rise * (growth - 1));
}
