#include "src/base/array.h"
#include "src/kernel/special.h"
#include "tests/support/check.h"
#include "tests/support/compare.h"

/* Each function is sampled for |z| up to `most`, and has this fine accuracy. */
typedef struct {
    sew_function function;
    double most, accuracy;
} subject;

static const subject subjects[] = {
    {SEW_EXP, 1e13, 1e-29},     {SEW_EXPM1, 1e13, 1e-29},   {SEW_LOG, 1e300, 1e-29},
    {SEW_LOG1P, 1e300, 1e-29},  {SEW_SQRT, 1e300, 1e-29},   {SEW_SINC, 1e13, 1e-29},
    {SEW_SIN, 1e13, 1e-29},     {SEW_COS, 1e13, 1e-29},     {SEW_SINH, 1e13, 1e-29},
    {SEW_COSH, 1e13, 1e-29},    {SEW_ASIN, 1e300, 1e-28},   {SEW_ACOS, 1e300, 1e-28},
    {SEW_ATAN, 1e30, 1e-28},    {SEW_ACOT, 1e300, 1e-28},   {SEW_ASINH, 1e300, 1e-28},
    {SEW_ACOSH, 1e300, 1e-28},  {SEW_ATANH, 1e30, 1e-28},   {SEW_ACOTH, 1e300, 1e-28},
    {SEW_GAMMA, 1e12, 1e-24},   {SEW_RGAMMA, 1e12, 1e-24},  {SEW_LGAMMA, 1e12, 1e-24},
    {SEW_DIGAMMA, 1e12, 1e-24}, {SEW_ZETA, 2e3, 1e-21},     {SEW_LAMBERTW, 1e300, 1e-22},
    {SEW_ERF, 1e6, 1e-20},      {SEW_ERFC, 1e6, 1e-20},     {SEW_ERFI, 1e6, 1e-20},
    {SEW_EI, 1e12, 1e-20},      {SEW_SI, 1e12, 1e-20},      {SEW_CI, 1e12, 1e-20},
    {SEW_ELLIPK, 1e100, 1e-23}, {SEW_ELLIPE, 1e100, 1e-22}, {SEW_POLYLOG, 1e10, 2e-17},
    {SEW_HYP1F1, 1e6, 2e-17},   {SEW_HYP2F1, 1e10, 2e-17},
};

static sew_fine number(double re, double im) {
    return sew_fine_from_complex(sew_complex_of(re, im));
}

static sew_fine random_parameter(void) {
    switch (random_below(5)) {
    case 0:
        return number(random_between(-4, 6), random_between(-2, 2));
    case 1:
        return number(random_between(-4, 6), 0);
    case 2:
        return sew_fine_midpoint(sew_fine_div_d(number((double)(3 * random_below(6) - 2), 0), 3));
    default:
        return number((double)(1 + random_below(8)) / 2, 0);
    }
}

/* A call with random parameters, on a random side, and a third of the time on another sheet. */
static sew_call random_call(sew_function function, sew_fine z) {
    const sew_function_info *info = sew_function_lookup(function);
    sew_call call = {.function = function, .branch.side = random_below(2) ? 1 : -1};
    for (int k = 0; k < info->parameter_count; k++) {
        call.parameters[k] = random_parameter();
    }
    if (random_below(3) != 0 || info->sheets == SEW_SINGLE_VALUED) {
        return call;
    }
    if (info->sheets == SEW_SHEETS_SPIRAL && z.mantissa.im.hi != 0) {
        call.branch.turns = random_below(7) - 3;
    } else if (sew_sheets_are_shifts(info->sheets)) {
        call.branch.flipped =
            function == SEW_SQRT || (function != SEW_EI && function != SEW_CI && random_below(2));
        call.branch.turns = function == SEW_SQRT ? 0 : random_below(5) - 2;
    } else if (z.mantissa.im.hi != 0) {
        call.branch.turns = z.mantissa.im.hi < 0 ? 1 : -1;
    }
    return call;
}

static void check_at(const subject *s, sew_fine z) {
    sew_call call = random_call(s->function, z);
    bool hardware = check_kernel(&call, random_disc(z), s->accuracy);
    (void)CHECK(hardware || !sew_kernel_is_hardware(s->function), "%s asked Arb at %g%+gi",
                sew_function_lookup(s->function)->name, z.mantissa.re.hi, z.mantissa.im.hi);
}

static void sample(long count, double least, double most) {
    for (size_t k = 0; k < SEW_COUNT_OF(subjects); k++) {
        long repeats = test_repeats(subjects[k].function == SEW_HYP2F1 ? count / 4 : count);
        for (long n = 0; n < repeats; n++) {
            check_at(&subjects[k], random_point(least, fmin(most, subjects[k].most)));
        }
    }
}

static void moderate_arguments(void) {
    sample(60, 0.05, 150);
}

static void small_arguments(void) {
    sample(12, 1e-20, 0.05);
    sample(4, 1e-200, 1e-20);
}

static void large_arguments(void) {
    sample(16, 100, INFINITY);
}

/* Branch points, poles, zeros, and seams between methods. */
static void next_to_special_points(void) {
    const double complex places[] = {1,
                                     -1,
                                     I,
                                     -I,
                                     2,
                                     -2,
                                     -7,
                                     -40,
                                     -0.5,
                                     -exp(-1),
                                     M_PI,
                                     M_PI_2 * I,
                                     12,
                                     1.4616321449683623,
                                     0.5 + 14.134725141734694 * I};
    for (size_t k = 0; k < SEW_COUNT_OF(subjects); k++) {
        for (long n = 0; n < test_repeats(24); n++) {
            sew_fine place = sew_fine_from_complex(places[random_below(SEW_COUNT_OF(places))]);
            sew_fine z = sew_fine_midpoint(sew_fine_add(place, random_point(1e-7, 0.3)));
            check_at(&subjects[k], z);
            z = sew_fine_midpoint(sew_fine_add(place, random_point(1e-30, 1e-7)));
            sew_call call = random_call(subjects[k].function, z);
            check_kernel_honest(&call, z);
        }
    }
}

static void wide_discs_stay_honest(void) {
    for (size_t k = 0; k < SEW_COUNT_OF(subjects); k++) {
        for (long n = 0; n < test_repeats(24); n++) {
            sew_fine z = random_point(0.01, 100);
            z.error = pow(10, random_between(-6, 0.5));
            sew_call call = random_call(subjects[k].function, z);
            check_kernel_honest(&call, z);
        }
    }
}

static sew_fine fine_value(sew_function function, sew_fine z) {
    sew_call call = {.function = function};
    bool hardware = true;
    return sew_kernel_fine(&call, z, &hardware);
}

/* Fractional orders, and parameters for which the transformations have logarithms. */
static void awkward_parameters_stay_in_hardware(void) {
    const sew_call calls[] = {
        {SEW_POLYLOG, {number(0.5, 0)}, {0}},
        {SEW_POLYLOG, {number(2.5, 0)}, {0}},
        {SEW_POLYLOG, {number(-0.25, 1)}, {0}},
        {SEW_POLYLOG, {number(0, 0)}, {0}},
        {SEW_POLYLOG, {number(-2, 0)}, {0}},
        {SEW_HYP2F1, {number(1, 0), number(1, 0), number(2, 0)}, {0}},
        {SEW_HYP2F1, {number(0.5, 0), number(2.5, 0), number(1, 0)}, {0}},
        {SEW_HYP2F1, {number(0.5, 0), number(0.5 + 1e-9, 0), number(3, 0)}, {0}},
        {SEW_HYP2F1, {number(-3, 0), number(2, 0), number(0.25, 0)}, {0}}};
    for (size_t k = 0; k < SEW_COUNT_OF(calls); k++) {
        long total = test_repeats(40), hardware = 0;
        for (long n = 0; n < total; n++) {
            sew_call call = calls[k];
            sew_fine z = random_point(0.3, 100);
            call.branch = random_call(call.function, z).branch;
            hardware += check_kernel(&call, z, 2e-17);
        }
        (void)CHECK(4 * hardware >= 3 * total, "call %zu: only %ld of %ld", k, hardware, total);
    }
}

static void parameter_discs_are_covered(void) {
    const sew_function functions[] = {SEW_POLYLOG, SEW_HYP1F1, SEW_HYP2F1};
    for (long n = 0; n < test_repeats(90); n++) {
        sew_fine z = random_point(0.05, 100);
        sew_call call = random_call(functions[n % 3], z);
        sew_fine *parameter = &call.parameters[random_below(n % 3 + 1)];
        bool hardware = true;
        parameter->error = pow(10, random_between(-30, -8));
        sew_fine wide = sew_kernel_fine(&call, z, &hardware);
        sew_fine step = number(0, 0.99 * parameter->error);
        *parameter = sew_fine_midpoint(sew_fine_add(*parameter, step));
        sew_fine gap = sew_fine_sub(wide, sew_kernel_fine(&call, z, &hardware));
        (void)CHECK(sew_fine_is_valid(gap) && sew_cdd_abs(gap.mantissa) <= gap.error, "case %ld",
                    n);
    }
}

static void extreme_arguments_are_right_or_invalid(void) {
    const int64_t exponents[] = {-(1L << 49), -100000, -1070, -130,   45,      51,
                                 62,          130,     1020,  100000, 1L << 49};
    for (int function = 0; function < SEW_FUNCTION_COUNT; function++) {
        for (long n = 0; n < test_repeats(2 * SEW_COUNT_OF(exponents)); n++) {
            int64_t exponent = exponents[n % (long)SEW_COUNT_OF(exponents)];
            sew_fine z = sew_fine_ldexp(random_disc(random_point(0.5, 2)), exponent);
            sew_call call = random_call(function, z);
            bool hardware = true;
            sew_fine value = sew_kernel_fine(&call, z, &hardware);
            (void)CHECK(!isnan(value.error + sew_cdd_abs(value.mantissa)), "%d gives NaN",
                        function);
            /* Elsewhere the reference would take too long. */
            if (function <= SEW_DIGAMMA ||
                (labs(exponent) < 2000 && (function != SEW_ZETA || exponent < 0))) {
                check_kernel_honest(&call, z);
            }
        }
        sew_call call = random_call(function, number(1, 0));
        bool hardware = true;
        (void)CHECK(
            !sew_fine_is_valid(sew_kernel_fine(&call, number(NAN, 0), &hardware)) &&
                !sew_rough_is_valid(sew_kernel_rough(&call, sew_rough_invalid(), &hardware)),
            "%d makes a value of NaN", function);
    }
}

static void singular_discs_are_invalid(void) {
    const struct {
        sew_function function;
        double complex at;
    } points[] = {{SEW_LOG, 0},    {SEW_LOG1P, -1},   {SEW_ATAN, I},    {SEW_ACOTH, -1},
                  {SEW_GAMMA, 0},  {SEW_GAMMA, -300}, {SEW_LGAMMA, -2}, {SEW_DIGAMMA, -5},
                  {SEW_ZETA, 1},   {SEW_POLYLOG, 1},  {SEW_EI, 0},      {SEW_CI, 0},
                  {SEW_ELLIPK, 1}, {SEW_HYP2F1, 1}};
    for (size_t k = 0; k < SEW_COUNT_OF(points); k++) {
        sew_fine z = sew_fine_add(sew_fine_from_complex(points[k].at), random_point(1e-12, 1e-11));
        z.error = 2e-11;
        sew_call call = {
            points[k].function, {number(0.5, 0), number(0.25, 0), number(0.5, 0)}, {0}};
        bool hardware = true;
        (void)CHECK(
            !sew_fine_is_valid(sew_kernel_fine(&call, z, &hardware)) &&
                !sew_rough_is_valid(sew_kernel_rough(&call, sew_rough_from_fine(z), &hardware)),
            "%s", sew_function_lookup(call.function)->name);
    }
}

static void bounded_branch_points_have_values(void) {
    const struct {
        sew_function function;
        double at, value;
    } points[] = {{SEW_SQRT, 0, 0},
                  {SEW_ASIN, 1, M_PI_2},
                  {SEW_ACOS, -1, M_PI},
                  {SEW_ACOSH, 1, 0},
                  {SEW_LAMBERTW, -exp(-1), -1},
                  {SEW_ELLIPE, 1, 1},
                  {SEW_POLYLOG, 1, M_PI * M_PI / 6}};
    for (size_t k = 0; k < SEW_COUNT_OF(points); k++) {
        sew_call call = {points[k].function, {number(2, 0)}, {0}};
        sew_fine z = sew_fine_widen(number(points[k].at, 0), 1e-14, number(1, 0));
        bool hardware = true;
        sew_fine value = sew_kernel_fine(&call, z, &hardware);
        (void)CHECK(sew_fine_holds_zero(sew_fine_add_d(value, -points[k].value)) &&
                        value.error < 1e-6,
                    "%s", sew_function_lookup(call.function)->name);
        z = sew_fine_add(z, number(0, 1e-15));
        check_kernel_honest(&call, z);
    }
}

static void exact_values_have_no_error(void) {
    const struct {
        sew_function function;
        double at, value;
    } cases[] = {
        {SEW_EXP, 0, 1},    {SEW_COS, 0, 1},       {SEW_SIN, 0, 0},        {SEW_SINC, 0, 1},
        {SEW_LOG, 1, 0},    {SEW_SQRT, 6.25, 2.5}, {SEW_SQRT, 0, 0},       {SEW_GAMMA, 6, 120},
        {SEW_LGAMMA, 2, 0}, {SEW_RGAMMA, 0, 0},    {SEW_RGAMMA, -1e15, 0}, {SEW_ZETA, -40, 0},
        {SEW_ERF, 0, 0},    {SEW_LAMBERTW, 0, 0},  {SEW_ASIN, 0, 0},       {SEW_ACOS, 1, 0},
        {SEW_ATAN, 0, 0},   {SEW_SI, 0, 0},        {SEW_ELLIPE, 1, 1},     {SEW_BESSEL_J, 0, 1}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_fine value = fine_value(cases[k].function, number(cases[k].at, 0));
        (void)CHECK(sew_fine_is_zero(sew_fine_add_d(value, -cases[k].value)),
                    "%s(%g) has the error %g", sew_function_lookup(cases[k].function)->name,
                    cases[k].at, value.error);
    }
}

static void values_near_one_keep_their_digits(void) {
    const struct {
        sew_function function;
        sew_fine at;
    } cases[] = {
        {SEW_EXP, number(1e-25, 1e-25)}, {SEW_COS, number(1e-20, 3e-20)},
        {SEW_SINC, number(1e-20, 0)},    {SEW_SQRT, sew_fine_add_d(number(1e-25, 1e-25), 1)},
        {SEW_ZETA, number(200, 7)},      {SEW_ERF, number(12, 1)}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_fine rest = sew_fine_add_d(fine_value(cases[k].function, cases[k].at), -1);
        (void)CHECK(rest.error < 1e-15 * sew_cdd_abs(rest.mantissa), "%s: %g",
                    sew_function_lookup(cases[k].function)->name,
                    rest.error / sew_cdd_abs(rest.mantissa));
    }
}

static void arb_reaches_what_hardware_does_not(void) {
    sew_call call = {.function = SEW_ZETA};
    (void)CHECK(!check_kernel(&call, number(0.5, 1e5), 1e-17), "zeta high up is from Arb");
    call = (sew_call){SEW_BESSEL_Y, {number(0.25, 0)}, {.side = 1}};
    sew_fine tiny = sew_fine_ldexp(number(1, 1), -8000);
    bool native = true;
    (void)CHECK(sew_fine_is_valid(sew_kernel_fine(&call, tiny, &native)), "no Bessel value near 0");
    check_kernel_honest(&call, tiny);
    for (long n = 0; n < test_repeats(60); n++) {
        sew_fine z = random_point(0.1, 30);
        z = z.mantissa.im.hi < 0 ? sew_fine_conj(z) : z;
        call = random_call(SEW_AIRY_AI + n % 6, z);
        call.branch.side = 1;
        call.branch.turns = call.branch.turns ? -1 : 0;
        sew_query query = {call.function, {call.parameters[0]}, z, call.branch.turns, true};
        bool hardware = true;
        sew_fine value = sew_fallback(&query, &hardware);
        (void)CHECK(!hardware && value.error < 1e-18 * sew_cdd_abs(value.mantissa), "case %ld", n);
        sew_fine gap = sew_fine_sub(value, sew_kernel_fine(&call, z, &hardware));
        (void)CHECK(sew_cdd_abs(gap.mantissa) <= gap.error, "case %ld disagrees", n);
        check_kernel_honest(&call, z);
    }
}

TEST_MAIN("kernel", TEST(moderate_arguments), TEST(small_arguments), TEST(large_arguments),
          TEST(next_to_special_points), TEST(wide_discs_stay_honest),
          TEST(awkward_parameters_stay_in_hardware), TEST(parameter_discs_are_covered),
          TEST(extreme_arguments_are_right_or_invalid), TEST(singular_discs_are_invalid),
          TEST(bounded_branch_points_have_values), TEST(exact_values_have_no_error),
          TEST(values_near_one_keep_their_digits), TEST(arb_reaches_what_hardware_does_not))
