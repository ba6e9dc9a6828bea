/* The bookkeeping of sheets against Arb's principal values: a continued value never jumps. */
#include <complex.h>
#include <math.h>

#include "sew/arb.h"
#include "src/base/array.h"
#include "src/formula/branch.h"
#include "tests/support/check.h"

enum { BITS = 128, WALK_LENGTH = 12 };

#define NEAR 1e-9
#define TOLERANCE 1e-6

typedef void unary(acb_t, const acb_t, slong);

static void with_parameters(acb_t value, sew_function function, const acb_t u) {
    static void (*const binary[SEW_FUNCTION_COUNT])(acb_t, const acb_t, const acb_t, slong) = {
        [SEW_POLYLOG] = acb_polylog,
        [SEW_BESSEL_J] = acb_hypgeom_bessel_j,
        [SEW_BESSEL_Y] = acb_hypgeom_bessel_y,
        [SEW_BESSEL_I] = acb_hypgeom_bessel_i,
        [SEW_BESSEL_K] = acb_hypgeom_bessel_k};
    acb_ptr p = _acb_vec_init(3);
    acb_set_d(p, 0.3);
    acb_set_d(p + 1, 0.45);
    acb_set_d(p + 2, 1.2);
    fmpz principal = 0;
    if (function == SEW_HYP2F1) {
        acb_hypgeom_2f1(value, p, p + 1, p + 2, u, 0, BITS);
    } else if (function == SEW_LAMBERTW) {
        acb_lambertw(value, u, &principal, 0, BITS);
    } else if (binary[function]) {
        binary[function](value, p, u, BITS);
    }
    _acb_vec_clear(p, 3);
}

static double complex principal_value(sew_function function, double x, double y) {
    static unary *const plain[SEW_FUNCTION_COUNT] = {
        [SEW_LOG] = acb_log,          [SEW_LOG1P] = acb_log1p,   [SEW_SQRT] = acb_sqrt,
        [SEW_ASIN] = acb_asin,        [SEW_ACOS] = acb_acos,     [SEW_ATAN] = acb_atan,
        [SEW_ACOT] = acb_atan,        [SEW_ASINH] = acb_asinh,   [SEW_ACOSH] = acb_acosh,
        [SEW_ATANH] = acb_atanh,      [SEW_ACOTH] = acb_atanh,   [SEW_LGAMMA] = acb_lgamma,
        [SEW_EI] = acb_hypgeom_ei,    [SEW_CI] = acb_hypgeom_ci, [SEW_ELLIPK] = acb_elliptic_k,
        [SEW_ELLIPE] = acb_elliptic_e};
    acb_t u, value;
    acb_init(u);
    acb_init(value);
    acb_set_d_d(u, x, y);
    if (sew_function_lookup(function)->singular.imaginary) {
        acb_mul_onei(u, u);
    }
    if (function == SEW_ACOT || function == SEW_ACOTH) {
        acb_inv(u, u, BITS);
    }
    if (plain[function]) {
        plain[function](value, u, BITS);
    } else {
        with_parameters(value, function, u);
    }
    CHECK(acb_rel_accuracy_bits(value) > 30, "%s(%g%+gi)", sew_function_lookup(function)->name, x,
          y);
    double complex result = arf_get_d(arb_midref(acb_realref(value)), ARF_RND_NEAR) +
                            I * arf_get_d(arb_midref(acb_imagref(value)), ARF_RND_NEAR);
    acb_clear(u);
    acb_clear(value);
    return result;
}

/* The value on a branch, next to the axis at x. */
static double complex value_on(sew_function function, sew_branch branch, double x) {
    double complex value = principal_value(function, x, branch.side * NEAR);
    double complex unit = sew_function_lookup(function)->sheets == SEW_SHEETS_PI ? M_PI : I * M_PI;
    return (branch.flipped ? -value : value) + (double)branch.turns * unit;
}

static int64_t interval_of(sew_function function, double x) {
    switch (sew_function_lookup(function)->singular.kind) {
    case SEW_SET_PLUS_MINUS_ONE:
        return fabs(x) < 1 ? 0 : x < 0 ? -2 : 2;
    case SEW_SET_NONPOSITIVE_INTEGERS:
        return x > 0 ? 1 : 2 * (int64_t)floor(x) + 1;
    case SEW_SET_ONE:
        return x < 1 ? -1 : 1;
    case SEW_SET_MINUS_ONE:
        return x < -1 ? -1 : 1;
    case SEW_SET_MINUS_INVERSE_E:
        return x < -exp(-1) ? -1 : 1;
    default:
        return x < 0 ? -1 : 1;
    }
}

static const double places[] = {-3.5, -2.5, -1.5, -0.625, -0.25, 0.5, 2.5};

static void cuts_and_their_sides(void) {
    for (sew_function f = 0; f < SEW_FUNCTION_COUNT; f++) {
        const sew_function_info *info = sew_function_lookup(f);
        for (size_t k = 0; k < SEW_COUNT_OF(places); k++) {
            double x = places[k];
            bool cut = sew_branch_is_cut(f, interval_of(f, x));
            if (info->sheets == SEW_SINGLE_VALUED) {
                CHECK(!cut, "%s has a cut", info->name);
                continue;
            }
            double jump = cabs(principal_value(f, x, NEAR) - principal_value(f, x, -NEAR));
            CHECK(cut == (jump > TOLERANCE), "%s jumps by %g at %g", info->name, jump, x);
            sew_branch branch = sew_branch_on_axis(f, interval_of(f, x), x > 0 ? 1 : -1);
            CHECK(cabs(value_on(f, branch, x) - principal_value(f, x, 0)) < TOLERANCE,
                  "%s on the axis at %g", info->name, x);
        }
    }
}

static bool same_branch(sew_branch a, sew_branch b) {
    return a.turns == b.turns && a.flipped == b.flipped && a.side == b.side;
}

/* Within a half-plane the principal value is holomorphic, so a path is known by its crossings. */
static void walk(sew_function f) {
    sew_branch branch = {0, false, random_below(2) ? 1 : -1};
    for (int step = 0; step < WALK_LENGTH; step++) {
        double x = places[random_below(SEW_COUNT_OF(places))];
        sew_branch before = branch;
        bool crossed = sew_branch_cross(&branch, f, interval_of(f, x));
        sew_branch back = branch;
        CHECK(crossed && branch.side == -before.side &&
                  cabs(value_on(f, before, x) - value_on(f, branch, x)) < TOLERANCE,
              "%s jumps at %g, on step %d", sew_function_lookup(f)->name, x, step);
        CHECK(sew_branch_cross(&back, f, interval_of(f, x)) && same_branch(back, before),
              "%s does not come back at %g", sew_function_lookup(f)->name, x);
    }
}

static void continuation_never_jumps(void) {
    for (sew_function f = 0; f < SEW_FUNCTION_COUNT; f++) {
        sew_sheet_kind sheets = sew_function_lookup(f)->sheets;
        bool walks = sheets == SEW_SHEETS_PI || sheets == SEW_SHEETS_PI_I;
        for (long repeat = walks ? test_repeats(10) : 0; repeat > 0; repeat--) {
            walk(f);
        }
    }
}

static void adjacent_sheets_end_at_the_axis(void) {
    for (int side = -1; side <= 1; side += 2) {
        sew_branch branch = {0, false, side};
        CHECK(sew_branch_cross(&branch, SEW_ELLIPK, -1) && branch.turns == 0, "off the cut");
        CHECK(sew_branch_cross(&branch, SEW_ELLIPK, 1) && branch.turns == -side, "across the cut");
        sew_branch beyond = branch;
        CHECK(!sew_branch_cross(&branch, SEW_ELLIPK, -1) && same_branch(branch, beyond), "round");
        CHECK(sew_branch_cross(&branch, SEW_ELLIPK, 1) && branch.turns == 0, "back");
    }
}

TEST_MAIN("branch", TEST(cuts_and_their_sides), TEST(continuation_never_jumps),
          TEST(adjacent_sheets_end_at_the_axis))
