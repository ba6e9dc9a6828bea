#include "reference/weight/chebyshev.h"

static const slong SIZES[SEW_CHEBYSHEV_SIZES] = {4,  6,  8,  10, 12, 14, 16, 20,
                                                 24, 28, 32, 40, 48, 64, 96, 128};

static void build_rule(sew_chebyshev *rule, slong size) {
    /* Each node gains about two bits, and the change to powers of x costs 1.3 more. */
    *rule = (sew_chebyshev){size, 48 + 7 * size / 2, _arb_vec_init(size * size)};
    slong period = 4 * size;
    arb_ptr wave = _arb_vec_init(period);
    fmpq_t angle;
    fmpq_init(angle);
    for (slong k = 0; k <= size; k++) {
        fmpq_set_si(angle, k, 2 * size);
        arb_cos_pi_fmpq(wave + k, angle, rule->precision);
        arb_neg(wave + 2 * size - k, wave + k);
    }
    for (slong k = 2 * size + 1; k < period; k++) {
        arb_set(wave + k, wave + period - k);
    }
    for (slong j = 0; j < size; j++) {
        for (slong k = 0; k < size; k++) {
            arb_set(rule->cosines + j * size + k, wave + j * (2 * k + 1) % period);
        }
    }
    fmpq_clear(angle);
    _arb_vec_clear(wave, period);
}

const sew_chebyshev *sew_chebyshev_rule(sew_chebyshev_cache *cache, double least) {
    for (int k = 0; k < SEW_CHEBYSHEV_SIZES; k++) {
        if ((double)SIZES[k] >= least) {
            if (!cache->rules[k].cosines) {
                build_rule(&cache->rules[k], SIZES[k]);
            }
            return &cache->rules[k];
        }
    }
    return NULL;
}

void sew_chebyshev_cache_clear(sew_chebyshev_cache *cache) {
    for (int k = 0; k < SEW_CHEBYSHEV_SIZES; k++) {
        sew_chebyshev *rule = &cache->rules[k];
        if (rule->cosines) {
            _arb_vec_clear(rule->cosines, rule->size * rule->size);
        }
        *rule = (sew_chebyshev){0};
    }
}

static void transform(acb_ptr terms, const sew_chebyshev *rule, acb_srcptr values) {
    slong size = rule->size;
    for (slong j = 0; j < size; j++) {
        arb_srcptr row = rule->cosines + j * size;
        arb_dot(acb_realref(terms + j), NULL, 0, acb_realref(values), 2, row, 1, size,
                rule->precision);
        arb_dot(acb_imagref(terms + j), NULL, 0, acb_imagref(values), 2, row, 1, size,
                rule->precision);
        acb_div_si(terms + j, terms + j, j == 0 ? size : size / 2, rule->precision);
    }
}

/* The number of terms to keep. */
static slong trim(mag_t error, acb_srcptr terms, slong length, const mag_t tolerance) {
    mag_t dropped, more;
    mag_init(dropped);
    mag_init(more);
    for (; length > 1; length--) {
        acb_get_mag(more, terms + length - 1);
        mag_add(more, more, dropped);
        if (mag_cmp(more, tolerance) > 0) {
            break;
        }
        mag_swap(dropped, more);
    }
    mag_add(error, error, dropped);
    mag_clear(dropped);
    mag_clear(more);
    return length;
}

static void take_midpoints(mag_t error, acb_ptr terms, slong length) {
    for (slong j = 0; j < length; j++) {
        mag_add(error, error, arb_radref(acb_realref(terms + j)));
        mag_add(error, error, arb_radref(acb_imagref(terms + j)));
        acb_get_mid(terms + j, terms + j);
    }
}

/* In place, from the top: T_j = 2x T_(j-1) - T_(j-2) peels off one power of x in each pass. */
static void to_powers(acb_ptr terms, slong length, slong precision) {
    for (slong first = 0; first + 2 < length; first++) {
        for (slong j = length - 1; j >= first + 2; j--) {
            acb_sub(terms + j - 2, terms + j - 2, terms + j, precision);
            acb_mul_2exp_si(terms + j, terms + j, 1);
        }
    }
}

void sew_chebyshev_interpolate(acb_poly_t interpolant, mag_t error, const sew_chebyshev *rule,
                               acb_srcptr values, const mag_t tolerance) {
    acb_poly_fit_length(interpolant, rule->size);
    _acb_poly_set_length(interpolant, rule->size);
    transform(interpolant->coeffs, rule, values);
    slong length = trim(error, interpolant->coeffs, rule->size, tolerance);
    take_midpoints(error, interpolant->coeffs, length);
    to_powers(interpolant->coeffs, length, rule->precision);
    _acb_poly_set_length(interpolant, length);
    _acb_poly_normalise(interpolant);
}
