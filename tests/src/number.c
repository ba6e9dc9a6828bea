#include <string.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "tests/support/compare.h"

/* Enough to add the operands below exactly. */
#define BITS 6000

static sew_fine real(double x) {
    return sew_fine_from_complex(x);
}

static bool is_normal(sew_fine x) {
    double size = fmax(sew_cdd_abs(x.mantissa), x.error);
    double whole = sew_fine_reach(x);
    return sew_fine_is_zero(x) || (size >= 0x1p-128 && size <= 0x1p128 &&
                                   (x.exponent == 0 || whole < 0x1p-124 || whole > 0x1p124));
}

static sew_fine random_operand(void) {
    sew_fine x = random_below(4) ? random_point(0.1, 10) : random_point(1e-60, 1e60);
    if (random_below(8) == 0) {
        x = sew_fine_from_complex(
            sew_complex_of((double)random_below(9) - 4, random_below(2) ? 1e-200 : 0));
    }
    return random_disc(sew_fine_ldexp(x, random_below(3) ? 0 : random_below(2400) - 1200));
}

/* A point on the rim of the disc. */
static void rim_point(acb_t point, sew_fine x) {
    acb_t step;
    acb_init(step);
    double angle = random_between(-M_PI, M_PI);
    double complex offset = x.error * sew_complex_of(cos(angle), sin(angle));
    midpoint_to_ball(step, (sew_fine){sew_cdd_from(offset), 0, x.exponent});
    midpoint_to_ball(point, x);
    acb_add(point, point, step, BITS);
    acb_clear(step);
}

static sew_fine apply(int operation, sew_fine a, sew_fine b) {
    sew_fine (*const operations[])(sew_fine, sew_fine) = {sew_fine_add, sew_fine_mul, sew_fine_div};
    return operation < 3 ? operations[operation](a, b) : sew_fine_power(a, 11);
}

static sew_rough apply_rough(int operation, sew_rough a, sew_rough b) {
    return operation == 0   ? sew_rough_sub(a, sew_rough_neg(b))
           : operation == 1 ? sew_rough_mul(a, b)
           : operation == 2 ? sew_rough_div(a, b)
                            : sew_rough_power(a, 11);
}

static void operations_cover_their_discs(void) {
    void (*const exact[])(acb_t, const acb_t, const acb_t, slong) = {acb_add, acb_mul, acb_div};
    acb_ptr x = _acb_vec_init(2);
    for (long n = 0; n < test_repeats(12000); n++) {
        int operation = (int)(n % 4);
        sew_fine a = random_operand();
        sew_fine b = random_operand();
        b = random_below(4) ? b : sew_fine_sub(sew_fine_mul(a, random_point(1e-25, 1e-5)), a);
        if (operation == 2 && b.error >= sew_cdd_abs(b.mantissa) / 2) {
            continue;
        }
        rim_point(x, a);
        rim_point(x + 1, b);
        if (operation < 3) {
            exact[operation](x, x, x + 1, BITS);
        } else {
            acb_pow_ui(x, x, 11, BITS);
        }
        sew_fine fine = apply(operation, a, b);
        sew_fine rough = sew_fine_from_rough(
            apply_rough(operation, sew_rough_from_fine(a), sew_rough_from_fine(b)));
        (void)CHECK(miss_in_radii(fine, x) <= 1 && miss_in_radii(rough, x) <= 1,
                    "case %ld misses by %g and %g", n, miss_in_radii(fine, x),
                    miss_in_radii(rough, x));
        (void)CHECK(is_normal(fine) && is_normal(rough), "case %ld is not normal", n);
        double size = sew_cdd_abs(fine.mantissa);
        (void)CHECK(a.error + b.error > 0 || fine.error <= 4e-30 * size + 1e-300,
                    "case %ld has the error %g", n, fine.error / size);
    }
    _acb_vec_clear(x, 2);
}

static void exact_operations_have_no_error(void) {
    sew_fine small = sew_fine_add_d(sew_fine_add_d(real(1), 1e-20), -1);
    (void)CHECK(small.error == 0 && sew_fine_value(small) == 1e-20, "%g", small.error);
    (void)CHECK(sew_fine_mul(real(0.1), real(0.3)).error == 0, "a product of doubles");
    (void)CHECK(sew_fine_div(real(11), real(2)).error == 0, "11/2");
    (void)CHECK(sew_fine_div(real(1), real(3)).error > 0, "1/3");
    sew_fine power = sew_fine_power(sew_fine_from_complex(1 + I), 4000);
    (void)CHECK(sew_fine_is_zero(sew_fine_sub(power, sew_fine_ldexp(real(1), 2000))), "(1+i)^4000");
    sew_fine tiny = sew_fine_ldexp(real(1), -5000);
    (void)CHECK(sew_fine_add_d(sew_fine_add_d(tiny, 1), -1).error > 0, "a lost term is an error");
    (void)CHECK(sew_fine_value(sew_fine_power(real(0), 0)) == 1, "0^0");
}

static void errors_do_not_grow_by_turning(void) {
    sew_rough turn = sew_rough_from_complex(sew_complex_of(M_SQRT1_2, M_SQRT1_2));
    sew_rough product = sew_rough_power(turn, 0);
    for (int k = 0; k < 1000; k++) {
        product = sew_rough_mul(product, turn);
    }
    (void)CHECK(product.error < 1e-12, "%g", product.error);
}

static void limits_of_the_range(void) {
    sew_fine lost = sew_fine_power(real(0.5), INT64_MAX);
    (void)CHECK(sew_fine_is_valid(lost) && sew_fine_value(lost) == 0 && lost.error > 0,
                "underflow");
    (void)CHECK(!sew_fine_is_valid(sew_fine_power(real(2), INT64_MAX)), "overflow");
    (void)CHECK(!sew_rough_is_valid(sew_rough_ldexp((sew_rough){1, 0, 0}, INT64_MAX)), "ldexp");
    (void)CHECK(isinf(creal(sew_fine_value(sew_fine_ldexp(real(1), 1L << 40)))), "saturation");
    const double extremes[] = {5e-324, 1e-310, 1.7e308};
    for (size_t k = 0; k < SEW_COUNT_OF(extremes); k++) {
        double complex z = sew_complex_of(extremes[k], -extremes[k]);
        (void)CHECK(sew_fine_value(sew_fine_from_complex(z)) == z, "%g", extremes[k]);
    }
    const sew_fine bad[] = {real(NAN), real(INFINITY), sew_fine_invalid()};
    const sew_fine partners[] = {real(0), real(1), lost, sew_fine_ldexp(real(1), 1L << 40)};
    for (int k = 0; k < 36; k++) {
        sew_fine a = bad[k % 3];
        sew_fine b = partners[k / 3 % 4];
        (void)CHECK(!sew_fine_is_valid(apply(k / 12, a, b)) &&
                        !sew_fine_is_valid(apply(k / 12, b, a)),
                    "fine %d", k);
        sew_rough x = sew_rough_from_fine(a);
        sew_rough y = sew_rough_from_fine(b);
        (void)CHECK(!sew_rough_is_valid(apply_rough(k / 12, x, y)) &&
                        !sew_rough_is_valid(apply_rough(k / 12, y, x)),
                    "rough %d", k);
    }
    (void)CHECK(!sew_fine_is_valid(sew_fine_div(real(1), (sew_fine){sew_cdd_from(1), 1, 0})),
                "1/0");
}

static void rationals_factorials_and_roots(void) {
    acb_t x;
    acb_init(x);
    mpq_t ratio;
    mpq_init(ratio);
    for (long n = 0; n < test_repeats(300); n++) {
        long top = random_below(2000001) - 1000000;
        unsigned long power = (unsigned long)random_below(n % 2 ? 3 : 900);
        mpz_set_si(mpq_numref(ratio), top);
        mpz_ui_pow_ui(mpq_denref(ratio), 10, power);
        mpq_canonicalize(ratio);
        if (n % 3 == 0 && top != 0) {
            mpq_inv(ratio, ratio);
        }
        acb_set_si(x, 10);
        acb_pow_si(x, x, -(slong)power, 300);
        acb_mul_si(x, x, top, 300);
        acb_pow_si(x, x, n % 3 == 0 && top != 0 ? -1 : 1, 300);
        sew_fine value = sew_fine_from_rational(ratio);
        (void)CHECK(miss_in_radii(value, x) <= 1 &&
                        value.error <= 3e-32 * sew_cdd_abs(value.mantissa),
                    "%ld / 10^%lu", top, power);

        long order = n < 100 ? n : random_below(1000001);
        value = sew_fine_factorial(order);
        acb_zero(x);
        arb_fac_ui(acb_realref(x), (ulong)order, 200);
        (void)CHECK(miss_in_radii(value, x) <= 1 && value.error < 1e-23 * value.mantissa.re.hi,
                    "%ld!", order);

        int64_t k = (int64_t)(random_bits() >> 1) - INT64_MAX / 2;
        int64_t period = 1 + (int64_t)(random_bits() >> (2 + random_below(60)));
        acb_set_si(x, 2 * k);
        acb_div_si(x, x, period, 300);
        acb_exp_pi_i(x, x, 300);
        value = (sew_fine){sew_cdd_unit_root(k, period), 1e-31, 0};
        (void)CHECK(miss_in_radii(value, x) <= 1, "root %ld of %ld", (long)k, (long)period);
    }
    (void)CHECK(sew_cdd_value(sew_cdd_unit_root(-3, 12)) == -I, "a root on an axis");
    mpq_set_si(ratio, -11, 2);
    (void)CHECK(sew_fine_is_zero(sew_fine_add_d(sew_fine_from_rational(ratio), 5.5)), "-11/2");
    mpq_clear(ratio);
    acb_clear(x);
}

static void check_decimal(const char *expected, double mantissa, int64_t exponent, int digits,
                          bool round_up) {
    char text[SEW_DECIMAL_SIZE];
    sew_decimal(text, mantissa, exponent, digits, round_up);
    (void)CHECK(strcmp(text, expected) == 0, "%s, not %s", text, expected);
}

static void decimals_at_the_edges(void) {
    check_decimal("0", 0, 99, 5, true);
    check_decimal("-inf", -INFINITY, 0, 5, false);
    check_decimal("nan", NAN, 0, 5, false);
    check_decimal("1e+3", 1000, 0, 1, true);
    check_decimal("-1.1e+3", -1000.0000000000001, 0, 2, true);
    check_decimal("1.0e+1", 9.99, 0, 2, false);
    check_decimal("1.2e-1", 1, -3, 2, false);
    check_decimal("3.8e-1", 3, -3, 2, false);
    check_decimal("1.1632e-338929644074912", 1, -SEW_MAX_EXPONENT, 5, false);
    check_decimal("inf", 1, INT64_MAX, 5, false);
    check_decimal("0", 1, INT64_MIN, 5, false);
    (void)CHECK(sew_scaled_log10((sew_scaled){0, 0, 7}) == -INFINITY, "log10 0");
    (void)CHECK(fabs(sew_scaled_log10((sew_scaled){3, 4, 1}) - 1) < 1e-15, "log10 10");
    sew_complex value = sew_scaled_value((sew_scaled){-1, 0, INT64_MAX});
    (void)CHECK(value.re == -INFINITY && value.im == 0, "%g %g", value.re, value.im);
}

static void decimals_agree_with_mpfr(void) {
    mpfr_t x;
    mpfr_init2(x, 53);
    for (long n = 0; n < test_repeats(3000); n++) {
        double mantissa = random_between(0.5, 2000);
        long exponent = random_below(n % 2 ? 100 : 2000000) - (n % 2 ? 50 : 1000000);
        int digits = 2 + (int)random_below(16);
        bool round_up = random_below(2);
        mpfr_set_d(x, mantissa, MPFR_RNDN);
        mpfr_mul_2si(x, x, exponent, MPFR_RNDN);
        char figures[24];
        char expected[SEW_DECIMAL_SIZE];
        mpfr_exp_t decade;
        mpfr_get_str(figures, &decade, 10, (size_t)digits, x, round_up ? MPFR_RNDA : MPFR_RNDN);
        snprintf(expected, sizeof expected, "%c.%se%+ld", figures[0], figures + 1, decade - 1);
        check_decimal(expected, mantissa, exponent, digits, round_up);
    }
    mpfr_clear(x);
}

TEST_MAIN("number", TEST(operations_cover_their_discs), TEST(exact_operations_have_no_error),
          TEST(errors_do_not_grow_by_turning), TEST(limits_of_the_range),
          TEST(rationals_factorials_and_roots), TEST(decimals_at_the_edges),
          TEST(decimals_agree_with_mpfr))
