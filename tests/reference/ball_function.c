#include <math.h>

#include "reference/ball/function.h"
#include "reference/ball/place.h"
#include "tests/support/check.h"

typedef struct {
    sew_ball_call call;
    acb_struct parameters[SEW_MAX_PARAMETERS];
    sew_point_set set;
    const char *name;
} subject;

static void subject_init(subject *s, sew_function function) {
    const sew_function_info *info = sew_function_lookup(function);
    s->call = (sew_ball_call){.function = function, .branch = {0, false, 1}};
    s->call.multivalued = info->sheets != SEW_SINGLE_VALUED;
    s->set = info->singular;
    s->name = info->name;
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        acb_init(s->parameters + k);
        double re = random_below(2) ? (double)(1 + random_below(3)) : random_between(-2.5, 3);
        acb_set_d_d(s->parameters + k, re, random_below(4) ? 0 : random_between(-1, 1));
        s->call.parameters[k] = s->parameters + k;
    }
    if (function == SEW_BESSEL_J || function == SEW_BESSEL_I) {
        s->call.multivalued = !acb_is_int(s->parameters);
    }
}

static void subject_clear(subject *s) {
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        acb_clear(s->parameters + k);
    }
}

static void set_v(acb_t u, const subject *s, double re, double im, double radius) {
    acb_set_d_d(u, re, im);
    mag_set_d(arb_radref(acb_realref(u)), radius);
    mag_set_d(arb_radref(acb_imagref(u)), radius);
    if (s->set.imaginary) {
        acb_mul_onei(u, u);
    }
}

/* Evaluates on `u`, which shares a point with the region of `sheet`, and moves the sheet there. */
static bool evaluate(acb_t value, subject *s, sew_sheet *sheet, const acb_t u, slong precision) {
    sew_place place;
    if (s->call.multivalued &&
        !(sew_ball_place(&place, s->set, u) && sew_sheet_advance(sheet, s->call.function, place))) {
        return false;
    }
    s->call.branch = sheet->branch;
    sew_ball_function(value, &s->call, u, precision);
    return acb_is_finite(value);
}

static sew_sheet random_sheet(const subject *s, int side) {
    sew_sheet sheet = {{0, false, random_below(2) ? 1 : -1}, 0};
    for (long k = random_below(4); k > 0 && s->call.multivalued; k--) {
        int64_t interval = s->set.kind == SEW_SET_PLUS_MINUS_ONE ? 2 * random_below(3) - 2
                                                                 : 2 * random_below(2) - 1;
        sew_branch_cross(&sheet.branch, s->call.function, interval);
    }
    return side == 0 || side == sheet.branch.side ? sheet : (sew_sheet){{0, false, side}, 0};
}

static void check_ball(subject *s, double re, double im, double radius) {
    acb_t u, wide, value;
    acb_init(u);
    acb_init(wide);
    acb_init(value);
    sew_sheet sheet = random_sheet(s, fabs(im) <= radius ? 0 : im > 0 ? 1 : -1);
    set_v(u, s, re, im, radius);
    bool finite = evaluate(wide, s, &sheet, u, 53);
    for (int k = 0; k < 3 && finite; k++) {
        double x = re + radius * (random_below(2) ? 0.999 : -0.999);
        double y = im + radius * (random_below(2) ? 0.999 : -0.999);
        y = k == 0 && fabs(im) < radius ? 0 : y;
        sew_sheet there = sheet;
        set_v(u, s, x, y, 0);
        if (y * sheet.branch.side <= 0 &&
            !sew_branch_cross(&(sew_branch){sheet.branch.turns, false, sheet.branch.side},
                              s->call.function, sheet.gate)) {
            continue; /* beyond the last sheet */
        }
        CHECK(evaluate(value, s, &there, u, 64) && acb_overlaps(value, wide) &&
                  acb_rel_accuracy_bits(value) > 30,
              "%s at %.17g%+.17gi from %.17g%+.17gi +- %g, turns %ld side %d", s->name, x, y, re,
              im, radius, (long)sheet.branch.turns, sheet.branch.side);
    }
    acb_clear(u);
    acb_clear(wide);
    acb_clear(value);
}

/* A ball that straddles a cut holds the values of both sides, so this tests each sheet's formula.
 */
static void balls_hold_their_points(void) {
    for (int function = 0; function < SEW_FUNCTION_COUNT; function++) {
        for (long k = test_repeats(40); k > 0; k--) {
            subject s;
            subject_init(&s, (sew_function)function);
            double scale = exp2(random_between(-2, 5));
            double radius = scale * exp2(-random_between(0, random_below(3) ? 7 : 30));
            double height = random_below(2) ? scale : radius;
            check_ball(&s, random_between(-scale, scale), random_between(-height, height), radius);
            subject_clear(&s);
        }
    }
}

static void thin_balls_stay_thin_across_cuts(void) {
    acb_t u, value, principal;
    acb_init(u);
    acb_init(value);
    acb_init(principal);
    const double places[] = {-2.3, -0.7, -0.2, 0.6, 3.1};
    for (int k = 0; k < 5 * SEW_FUNCTION_COUNT; k++) {
        subject s;
        subject_init(&s, (sew_function)(k / 5));
        double x = places[k % 5];
        set_v(u, &s, x, 0, 0);
        sew_ball_principal(principal, &s.call, u, 200);
        sew_place place;
        sew_ball_place(&place, s.set, u);
        sew_sheet sheet = {sew_branch_on_axis(s.call.function, place.interval, x > 0 ? 1 : -1), 0};
        set_v(u, &s, x, 0, 0x1p-100);
        CHECK(evaluate(value, &s, &sheet, u, 128) && acb_overlaps(value, principal) &&
                  acb_rel_accuracy_bits(value) > 75,
              "%s at %g: %ld bits", s.name, x, (long)acb_rel_accuracy_bits(value));
        subject_clear(&s);
    }
    acb_clear(u);
    acb_clear(value);
    acb_clear(principal);
}

static void singular_points_give_no_value(void) {
    acb_t u, value;
    acb_init(u);
    acb_init(value);
    for (int k = 0; k < 3 * SEW_FUNCTION_COUNT; k++) {
        subject s;
        subject_init(&s, (sew_function)(k / 3));
        bool entire =
            s.set.kind == SEW_SET_EMPTY ||
            (!s.call.multivalued && sew_function_lookup(s.call.function)->parameter_count);
        if (!entire) {
            set_v(u, &s, random_between(-5, 5), 0, 0);
            sew_ball_nearest_point(u, s.set, u, 53);
            mag_t radius;
            mag_init(radius);
            mag_set_d(radius, pow(1e-6, k % 3));
            acb_add_error_mag(u, radius);
            mag_clear(radius);
            sew_ball_function(value, &s.call, u, 53);
            CHECK(!acb_is_finite(value), "%s", s.name);
        }
        subject_clear(&s);
    }
    acb_clear(u);
    acb_clear(value);
}

/* `rate` bounds |f'/f| near the point. */
static void wide_balls_grow_as_the_function_does(void) {
    static const struct {
        sew_function function;
        double re, im, rate;
    } cases[] = {{SEW_AIRY_AI, -22, 39, 7},  {SEW_AIRY_AI, 45, 3, 7},  {SEW_RGAMMA, -150, 280, 9},
                 {SEW_GAMMA, 300, 20, 6},    {SEW_GAMMA, -40, 30, 8},  {SEW_BESSEL_J, 10, 100, 1.1},
                 {SEW_BESSEL_K, 90, 5, 1.1}, {SEW_ERFC, 8, 1, 18},     {SEW_ZETA, -20, 9, 6},
                 {SEW_HYP1F1, -60, 30, 1.2}, {SEW_POLYLOG, 9, 0.5, 1}, {SEW_ELLIPK, 9, 0.5, 1},
                 {SEW_LAMBERTW, -9, 0.5, 1}};
    acb_t u, value;
    mag_t centre, bound;
    acb_init(u);
    acb_init(value);
    mag_init(centre);
    mag_init(bound);
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        subject s;
        subject_init(&s, cases[k].function);
        sew_sheet sheet = {{0, false, 1}, 0};
        set_v(u, &s, cases[k].re, cases[k].im, 0);
        evaluate(value, &s, &sheet, u, 53);
        acb_get_mag(centre, value);
        set_v(u, &s, cases[k].re, cases[k].im, 1);
        evaluate(value, &s, &sheet, u, 53);
        acb_get_mag(bound, value);
        mag_div(bound, bound, centre);
        CHECK(log(mag_get_d(bound)) < 1.5 * cases[k].rate + 3, "%s: %g", s.name, mag_get_d(bound));
        subject_clear(&s);
    }
    acb_clear(u);
    acb_clear(value);
    mag_clear(centre);
    mag_clear(bound);
}

static void intervals_are_numbered_as_the_catalogue_says(void) {
    static const struct {
        sew_set_kind kind;
        double x;
        int64_t interval;
        double nearest;
    } cases[] = {{SEW_SET_ZERO, -3, -1, 0},
                 {SEW_SET_ONE, 3, 1, 1},
                 {SEW_SET_MINUS_ONE, -0.5, 1, -1},
                 {SEW_SET_PLUS_MINUS_ONE, -0.5, 0, -1},
                 {SEW_SET_PLUS_MINUS_ONE, 5, 2, 1},
                 {SEW_SET_MINUS_INVERSE_E, -0.37, -1, -1 / M_E},
                 {SEW_SET_NONPOSITIVE_INTEGERS, 7, 1, 0},
                 {SEW_SET_NONPOSITIVE_INTEGERS, -1.7, -3, -2},
                 {SEW_SET_PI_MULTIPLES, 3, 1, M_PI},
                 {SEW_SET_PI_MULTIPLES, -4, -3, -M_PI},
                 {SEW_SET_ODD_HALF_PI_MULTIPLES, -1, 0, -M_PI_2},
                 {SEW_SET_ODD_HALF_PI_MULTIPLES, 4, 2, 3 * M_PI_2}};
    acb_t u;
    acb_init(u);
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        sew_point_set set = {cases[k].kind, true};
        sew_place place;
        acb_set_d_d(u, 0, cases[k].x);
        CHECK(sew_ball_place(&place, set, u) && place.side == 0 &&
                  place.interval == cases[k].interval,
              "case %zu", k);
        sew_ball_nearest_point(u, set, u, 64);
        CHECK(fabs(arf_get_d(arb_midref(acb_imagref(u)), ARF_RND_NEAR) - cases[k].nearest) <
                      1e-14 &&
                  !sew_ball_place(&place, set, u),
              "case %zu", k);
    }
    acb_clear(u);
}

TEST_MAIN("ball functions", TEST(balls_hold_their_points), TEST(thin_balls_stay_thin_across_cuts),
          TEST(singular_points_give_no_value), TEST(wide_balls_grow_as_the_function_does),
          TEST(intervals_are_numbered_as_the_catalogue_says))
