#include "src/number/fine.h"

#include "src/number/tables.h"

sew_fine sew_fine_with_exponent(sew_fine a, int64_t exponent) {
    int64_t shift = a.exponent - exponent;
    if (shift == 0) {
        return a;
    }
    bool lost = false;
    sew_cdd m = a.mantissa;
    m.re = (sew_dd){sew_shift_part(m.re.hi, shift, &lost), sew_shift_part(m.re.lo, shift, &lost)};
    m.im = (sew_dd){sew_shift_part(m.im.hi, shift, &lost), sew_shift_part(m.im.lo, shift, &lost)};
    double error = sew_shift_part(a.error, shift, &lost);
    return (sew_fine){m, lost ? error + 2 * SEW_LEAST_ERROR : error, exponent};
}

sew_fine sew_fine_rescale(sew_fine a) {
    sew_rough top = sew_rough_rescale((sew_rough){sew_cdd_value(a.mantissa), a.error, a.exponent});
    if (!sew_rough_is_valid(top) || top.mantissa == 0) {
        return sew_fine_from_rough(top);
    }
    return sew_fine_with_exponent(a, top.exponent);
}

/* a + b; what the result cannot hold is added to `*lost`. */
SEW_INLINE sew_dd tracked_sum(double *lost, sew_dd a, sew_dd b) {
    sew_dd high = sew_dd_sum(a.hi, b.hi);
    sew_dd low = sew_dd_sum(a.lo, b.lo);
    sew_dd middle = sew_dd_sum(high.lo, low.hi);
    high = sew_dd_sum(high.hi, middle.hi);
    low = sew_dd_sum(high.lo, low.lo);
    *lost += fabs(middle.lo) + fabs(low.lo);
    return sew_dd_ordered_sum(high.hi, low.hi);
}

sew_fine sew_fine_add(sew_fine a, sew_fine b) {
    if (a.exponent != b.exponent) {
        if (sew_fine_is_zero(a) || sew_fine_is_zero(b)) {
            return sew_fine_is_zero(a) ? b : a;
        }
        if (a.exponent < b.exponent) {
            a = sew_fine_with_exponent(a, b.exponent);
        } else {
            b = sew_fine_with_exponent(b, a.exponent);
        }
    }
    double lost = 0;
    sew_dd re = tracked_sum(&lost, a.mantissa.re, b.mantissa.re);
    sew_dd im = tracked_sum(&lost, a.mantissa.im, b.mantissa.im);
    return sew_fine_normalise((sew_fine){{re, im}, a.error + b.error + lost, a.exponent});
}

/* sew_dd_dot; what the products of the high parts lose is added to `*lost`. */
SEW_INLINE sew_dd tracked_dot(double *lost, sew_dd a, sew_dd b, sew_dd c, sew_dd d) {
    sew_dd first = sew_dd_product(a.hi, b.hi);
    sew_dd second = sew_dd_product(c.hi, d.hi);
    sew_dd high = sew_dd_sum(first.hi, second.hi);
    double cross = fma(a.hi, b.lo, a.lo * b.hi) + fma(c.hi, d.lo, c.lo * d.hi);
    if (cross != 0 || (first.hi != 0 && second.hi != 0)) {
        *lost += 3 * SEW_EPSILON * (fabs(first.lo) + fabs(second.lo) + fabs(high.lo));
    }
    return sew_dd_sum(high.hi, high.lo + ((first.lo + second.lo) + cross));
}

SEW_INLINE double tail_of(sew_cdd a) {
    return fabs(a.re.lo) + fabs(a.im.lo);
}

/* Whether a product with this factor can underflow in some part. */
static bool has_tiny_part(sew_fine a) {
    const sew_cdd *m = &a.mantissa;
    const double parts[] = {m->re.hi, m->re.lo, m->im.hi, m->im.lo, a.error};
    bool tiny = false;
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
        tiny |= parts[k] != 0 && fabs(parts[k]) < 0x1p-450;
    }
    return tiny;
}

sew_fine sew_fine_mul(sew_fine a, sew_fine b) {
    sew_cdd x = a.mantissa;
    sew_cdd y = b.mantissa;
    double size_x = sew_cdd_abs(x);
    double size_y = sew_cdd_abs(y);
    double error = size_x * (b.error + 7 * SEW_EPSILON * tail_of(y)) +
                   size_y * (a.error + 7 * SEW_EPSILON * tail_of(x)) + a.error * b.error;
    sew_dd re = tracked_dot(&error, x.re, y.re, sew_dd_neg(x.im), y.im);
    sew_dd im = tracked_dot(&error, x.re, y.im, x.im, y.re);
    if (error < SEW_LEAST_ERROR && (has_tiny_part(a) || has_tiny_part(b)) && !sew_fine_is_zero(a) &&
        !sew_fine_is_zero(b)) {
        error += SEW_LEAST_ERROR;
    }
    return sew_fine_normalise((sew_fine){{re, im}, error, a.exponent + b.exponent});
}

/* Whether a quotient of plain doubles left no remainder, as in 3/2. */
static bool divides_exactly(sew_cdd quotient, sew_fine a, sew_fine b) {
    if (tail_of(quotient) != 0 || tail_of(a.mantissa) != 0 || tail_of(b.mantissa) != 0) {
        return false;
    }
    sew_fine back = sew_fine_mul((sew_fine){quotient, 0, 0}, (sew_fine){b.mantissa, 0, 0});
    return sew_fine_is_zero(sew_fine_sub(back, (sew_fine){a.mantissa, 0, 0}));
}

sew_fine sew_fine_div(sew_fine a, sew_fine b) {
    double size_b = sew_cdd_abs(b.mantissa);
    double least = size_b * (1 - 4 * SEW_EPSILON) - b.error;
    if (!(least > 0)) {
        return sew_fine_invalid();
    }
    sew_cdd quotient = sew_cdd_div(a.mantissa, b.mantissa);
    double size = sew_cdd_abs(quotient);
    double error = (a.error + size * b.error) / least;
    if (a.error != 0 || b.error != 0 || !divides_exactly(quotient, a, b)) {
        error += SEW_DD_EPSILON * size;
    }
    return sew_fine_normalise((sew_fine){quotient, error, a.exponent - b.exponent});
}

sew_fine sew_fine_power(sew_fine a, int64_t k) {
    if (k == 0) {
        return sew_fine_is_valid(a) ? sew_fine_from_complex(1) : a;
    }
    sew_fine power = a;
    for (int bit = 62 - __builtin_clzll((uint64_t)k); bit >= 0; bit--) {
        power = sew_fine_mul(power, power);
        if (k >> bit & 1) {
            power = sew_fine_mul(power, a);
        }
    }
    return power;
}

sew_fine sew_fine_from_rational(mpq_srcptr a) {
    if (mpq_sgn(a) == 0) {
        return sew_fine_from_complex(0);
    }
    /* An integer quotient of about 160 bits, taken off in three doubles. */
    int64_t shift =
        160 + (int64_t)mpz_sizeinbase(mpq_denref(a), 2) - (int64_t)mpz_sizeinbase(mpq_numref(a), 2);
    mpz_t quotient, rest;
    mpz_inits(quotient, rest, NULL);
    mpz_mul_2exp(quotient, mpq_numref(a), (mp_bitcnt_t)(shift > 0 ? shift : 0));
    mpz_mul_2exp(rest, mpq_denref(a), (mp_bitcnt_t)(shift < 0 ? -shift : 0));
    mpz_tdiv_qr(quotient, rest, quotient, rest);
    double error = mpz_sgn(rest) != 0;
    sew_dd sum = {0, 0};
    for (int piece = 0; piece < 3; piece++) {
        double part = mpz_get_d(quotient);
        sum = tracked_sum(&error, sum, sew_dd_from(part));
        mpz_set_d(rest, part);
        mpz_sub(quotient, quotient, rest);
    }
    error += fabs(mpz_get_d(quotient));
    mpz_clears(quotient, rest, NULL);
    return sew_fine_normalise((sew_fine){sew_cdd_from_dd(sum), error, -shift});
}

sew_fine sew_fine_factorial(long n) {
    if (n <= 40) {
        sew_fine product = sew_fine_from_complex(1);
        for (long k = 2; k <= n; k += 2) {
            product = sew_fine_mul_d(product, (double)(k < n ? k * (k + 1) : k));
        }
        return product;
    }
    /* Stirling's series; the first term left out is below 1e-35. */
    sew_dd x = sew_dd_from_integer(n);
    sew_dd inverse = sew_dd_div(sew_dd_from(1), x);
    sew_dd square = sew_dd_mul(inverse, inverse);
    sew_dd series = {0, 0};
    for (int k = 11; k >= 0; k--) {
        series = sew_dd_add(sew_dd_mul(series, square), sew_stirling_table[k]);
    }
    sew_dd logarithm = sew_dd_sub(sew_dd_mul(sew_dd_add_d(x, 0.5), sew_dd_log(x)), x);
    logarithm = sew_dd_add(logarithm, sew_dd_add(sew_dd_mul(series, inverse), sew_log_root_two_pi));
    sew_fine result = {0};
    result.mantissa.re = sew_dd_exp_scaled(&result.exponent, logarithm);
    result.error = SEW_DD_EPSILON * logarithm.hi * result.mantissa.re.hi;
    return sew_fine_normalise(result);
}
