#include "src/kernel/bessel/bessel.h"
#include "src/base/array.h"
#include "tests/support/check.h"
#include "tests/support/compare.h"

static const double ACCURACY = 1e-17;

static sew_fine fraction(long numerator, long denominator) {
    return sew_fine_div(sew_fine_from_complex((double)numerator),
                        sew_fine_from_complex((double)denominator));
}

/* Whole numbers, halves, rounded fractions, and orders next to a whole number. */
static sew_fine random_order(long largest) {
    long whole = random_below(2 * largest + 1) - largest;
    switch (random_below(5)) {
    case 0:
        return fraction(2 * whole + 1, 2);
    case 1:
        return fraction(21 * whole + 1 + random_below(20), 21);
    case 2:
        return sew_fine_add_d(fraction(whole, 1), pow(10, random_between(-12, -2)));
    default:
        return fraction(whole, 1);
    }
}

static sew_call random_call(sew_fine order, sew_fine z) {
    sew_call call = {.function = (sew_function)(SEW_BESSEL_J + random_below(4)), {order}};
    double height = z.mantissa.im.hi;
    call.branch.side = height < 0 || (height == 0 && random_below(2)) ? -1 : 1;
    bool sheets_end = height == 0 && z.mantissa.re.hi > 0;
    call.branch.turns = !sheets_end && random_below(4) == 0 ? -call.branch.side : 0;
    return call;
}

static void check_bessel(long count, long largest_order, double least, double most) {
    for (long k = 0; k < test_repeats(count); k++) {
        sew_fine z = random_disc(random_point(least, most));
        sew_call call = random_call(random_order(largest_order), z);
        CHECK(check_kernel(&call, z, ACCURACY), "order %g at |z| = %g left the hardware",
              call.parameters[0].mantissa.re.hi, sew_cdd_abs(z.mantissa));
    }
}

static void airy_holds_over_the_plane(void) {
    static const double RANGES[][2] = {{1e-60, 1}, {0.5, 15}, {4, 15}, {10, 1e8}};
    for (long k = 0; k < test_repeats(400); k++) {
        sew_call call = {.function = random_below(2) ? SEW_AIRY_AI : SEW_AIRY_BI};
        sew_fine z = random_disc(random_point(RANGES[k % 4][0], RANGES[k % 4][1]));
        CHECK(check_kernel(&call, z, ACCURACY), "|z| = %g left the hardware",
              sew_cdd_abs(z.mantissa));
    }
}

static void bessel_holds_near_zero(void) {
    check_bessel(100, 4, 1e-36, 1);
}

static void bessel_holds_where_the_methods_meet(void) {
    check_bessel(150, 1, 0.5, 40);
    check_bessel(100, 12, 5, 50);
}

static void bessel_holds_far_out(void) {
    check_bessel(100, 8, 30, 1e12);
}

static void bessel_holds_at_large_orders(void) {
    check_bessel(40, 100, 1, 3000);
    check_bessel(4, SEW_BESSEL_MAX_ORDER - 1, 100, 2000);
}

static void entire_functions_hold_at_and_round_zero(void) {
    for (long k = 0; k < test_repeats(100); k++) {
        sew_call call = {.function = random_below(2) ? SEW_BESSEL_J : SEW_BESSEL_I,
                         {fraction(random_below(9) - 4, 1)}};
        sew_fine z = random_point(k % 2 ? 1e-100 : 1e-2, 3);
        z.error = sew_cdd_abs(z.mantissa) * random_between(0, 3);
        bool hardware = true;
        CHECK(sew_fine_is_valid(sew_kernel_fine(&call, z, &hardware)) && hardware, "declined");
        check_kernel_honest(&call, z);
        sew_fine origin = sew_kernel_fine(&call, sew_fine_from_complex(0), &hardware);
        CHECK(sew_fine_value(origin) == sew_fine_is_zero(call.parameters[0]) && origin.error == 0,
              "the value at 0 is %g", creal(sew_fine_value(origin)));
    }
}

static void wide_discs_are_covered(void) {
    for (long k = 0; k < test_repeats(300); k++) {
        sew_fine z = random_point(0.01, 60);
        z.error = fmin(sew_cdd_abs(z.mantissa), 3) * pow(10, random_between(-6, 0));
        sew_call call = k % 3 ? random_call(random_order(6), z)
                              : (sew_call){.function = k % 2 ? SEW_AIRY_AI : SEW_AIRY_BI};
        check_kernel_honest(&call, z);
    }
}

static void a_vague_order_is_covered(void) {
    for (long k = 0; k < test_repeats(200); k++) {
        sew_fine z = random_point(1e-6, 100), order = random_order(5);
        sew_call call = random_call(order, z), moved = call;
        call.parameters[0].error += 0x1p-62;
        moved.parameters[0] = sew_fine_add_d(order, random_below(2) ? 0x1p-62 : -0x1p-62);
        bool hardware = true;
        sew_fine gap = sew_fine_sub(sew_kernel_fine(&call, z, &hardware),
                                    sew_kernel_fine(&moved, z, &hardware));
        CHECK(hardware && sew_cdd_abs(gap.mantissa) <= gap.error, "function %d of order %g",
              (int)call.function, order.mantissa.re.hi);
    }
}

static void the_rest_is_left_to_multiple_precision(void) {
    const double complex cases[][2] = {{I, 2}, {1500, 2}, {0.5, 1e-50}, {2, 1e14}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_call call = {.function = SEW_BESSEL_Y, {sew_fine_from_complex(cases[k][0])}};
        CHECK(!check_kernel(&call, sew_fine_from_complex(cases[k][1]), 1e-15), "case %zu", k);
    }
    bool hardware = true;
    sew_call call = {.function = SEW_BESSEL_K};
    sew_fine round_zero = {sew_cdd_from(0.1), 0.2, 0};
    CHECK(!sew_fine_is_valid(sew_kernel_fine(&call, round_zero, &hardware)), "K has a value at 0");
}

TEST_MAIN("bessel", TEST(airy_holds_over_the_plane), TEST(bessel_holds_near_zero),
          TEST(bessel_holds_where_the_methods_meet), TEST(bessel_holds_far_out),
          TEST(bessel_holds_at_large_orders), TEST(entire_functions_hold_at_and_round_zero),
          TEST(wide_discs_are_covered), TEST(a_vague_order_is_covered),
          TEST(the_rest_is_left_to_multiple_precision))
