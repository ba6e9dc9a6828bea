#include "tests/support/compare.h"

#include <stdlib.h>

#include "reference/ball/function.h"
#include "src/kernel/elementary.h"
#include "tests/support/check.h"

#define BITS 192
#define ROUGH_ACCURACY 1e-6
/* How far an error may exceed the true effect of the argument's disc. */
#define PESSIMISM 500

static void add_double(arb_t sum, double x, int64_t exponent) {
    arf_t part;
    arf_init(part);
    arf_set_d(part, x);
    arf_mul_2exp_si(part, part, exponent);
    arf_add(arb_midref(sum), arb_midref(sum), part, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(part);
}

void midpoint_to_ball(acb_t ball, sew_fine x) {
    acb_zero(ball);
    add_double(acb_realref(ball), x.mantissa.re.hi, x.exponent);
    add_double(acb_realref(ball), x.mantissa.re.lo, x.exponent);
    add_double(acb_imagref(ball), x.mantissa.im.hi, x.exponent);
    add_double(acb_imagref(ball), x.mantissa.im.lo, x.exponent);
}

/* A bound on |x| 2^-exponent. */
static double size_of(const acb_t x, int64_t exponent, bool upper) {
    mag_t size;
    mag_init(size);
    (upper ? acb_get_mag : acb_get_mag_lower)(size, x);
    mag_mul_2exp_si(size, size, -exponent);
    double result = !upper && mag_cmp_2exp_si(size, -999) < 0 ? 0 : fmin(mag_get_d(size), 1e290);
    mag_clear(size);
    return result;
}

static double miss(sew_fine x, const acb_t ball) {
    acb_t gap;
    acb_init(gap);
    midpoint_to_ball(gap, x);
    acb_sub(gap, gap, ball, BITS);
    double distance = acb_is_finite(ball) ? size_of(gap, x.exponent, false) : INFINITY;
    acb_clear(gap);
    return distance;
}

double miss_in_radii(sew_fine x, const acb_t ball) {
    double distance = miss(x, ball);
    return distance == 0 ? 0 : distance / x.error * (1 - 1e-12);
}

sew_fine random_point(double least, double most) {
    double size = exp(random_between(log(least), log(most)));
    double angle = random_between(-M_PI, M_PI);
    double complex z = size * sew_complex_of(cos(angle), sin(angle));
    if (random_below(3) == 0) {
        double offset = random_below(2) ? 0 : pow(10, random_between(-20, -1)) * angle;
        z = size * sew_complex_of(1, offset);
        for (long turn = random_below(6); turn > 0; turn--) {
            z *= turn > 3 ? -1 : I;
        }
    }
    sew_fine point = sew_fine_from_complex(z);
    if (random_below(2)) {
        sew_cdd *m = &point.mantissa;
        m->re = sew_dd_sum(m->re.hi, m->re.hi * random_between(-1e-16, 1e-16));
        m->im = sew_dd_sum(m->im.hi, m->im.hi * random_between(-1e-16, 1e-16));
    }
    return point;
}

sew_fine random_disc(sew_fine point) {
    sew_fine size = sew_fine_reach(point) < 1 ? point : sew_fine_from_complex(1);
    return random_below(2) ? point : sew_fine_widen(point, pow(10, random_between(-32, -10)), size);
}

static bool is_turned(const sew_call *call) {
    return sew_function_lookup(call->function)->singular.imaginary;
}

static sew_call with_side(const sew_call *call, sew_fine z) {
    double height = is_turned(call) ? -z.mantissa.re.hi : z.mantissa.im.hi;
    sew_call sided = *call;
    sided.branch.side = height < 0 || (height == 0 && call->branch.side < 0) ? -1 : 1;
    return sided;
}

static bool is_multivalued(const sew_call *call) {
    bool odd;
    if (call->function == SEW_BESSEL_J || call->function == SEW_BESSEL_I) {
        return !sew_fine_is_zero(sew_fine_fraction(&odd, call->parameters[0]));
    }
    return sew_function_lookup(call->function)->sheets != SEW_SINGLE_VALUED;
}

/* The value at z + step 2^exponent. The step is mirrored to keep to the call's side. */
static void truth(acb_t value, const sew_call *call, sew_fine z, double complex step,
                  int64_t exponent) {
    acb_ptr inputs = _acb_vec_init(SEW_MAX_PARAMETERS + 1);
    sew_ball_call ball = {.function = call->function, .branch = call->branch};
    ball.multivalued = is_multivalued(call);
    for (int k = 0; k < sew_function_lookup(call->function)->parameter_count; k++) {
        midpoint_to_ball(inputs + k + 1, call->parameters[k]);
        ball.parameters[k] = inputs + k + 1;
    }
    step = (call->branch.side < 0 ? conj(step) : step) * (is_turned(call) ? I : 1);
    midpoint_to_ball(inputs, z);
    add_double(acb_realref(inputs), creal(step), exponent);
    add_double(acb_imagref(inputs), cimag(step), exponent);
    acb_indeterminate(value);
    for (slong bits = BITS; bits < 5000 && acb_rel_accuracy_bits(value) < 130; bits *= 2) {
        sew_ball_function(value, &ball, inputs, bits);
    }
    _acb_vec_clear(inputs, SEW_MAX_PARAMETERS + 1);
}

static const char *describe(char text[512], const sew_call *call, sew_fine z, bool fine) {
    int used = snprintf(text, 512, "%s %s(", fine ? "fine" : "rough",
                        sew_function_lookup(call->function)->name);
    for (int k = 0; k < sew_function_lookup(call->function)->parameter_count; k++) {
        double complex p = sew_fine_value(call->parameters[k]);
        used += snprintf(text + used, 64, "%.17g%+.17gi, ", creal(p), cimag(p));
    }
    const sew_cdd *m = &z.mantissa;
    snprintf(text + used, 256, "(%.17g%+.17gi +- %.2g) 2^%lld), low %.3g%+.3gi, side %d, turns %d",
             m->re.hi, m->im.hi, z.error, (long long)z.exponent, m->re.lo, m->im.lo,
             call->branch.side, (int)call->branch.turns);
    return text;
}

typedef struct {
    sew_call call;
    sew_fine z, value;
    bool fine, hardware;
    acb_t centre;
    char text[512];
} trial;

static void start_trial(trial *t, const sew_call *call, sew_fine z, bool fine) {
    t->call = with_side(call, z);
    t->z = fine ? z : sew_fine_from_rough(sew_rough_from_fine(z));
    t->fine = fine;
    t->hardware = true;
    t->value =
        fine
            ? sew_kernel_fine(&t->call, z, &t->hardware)
            : sew_fine_from_rough(sew_kernel_rough(&t->call, sew_rough_from_fine(z), &t->hardware));
    describe(t->text, &t->call, t->z, fine);
    acb_init(t->centre);
    if (sew_fine_is_valid(t->value)) {
        truth(t->centre, &t->call, t->z, 0, 0);
    }
}

static void check_cover(const trial *t) {
    double worst = miss_in_radii(t->value, t->centre);
    if (t->z.error > 0) {
        acb_t rim;
        acb_init(rim);
        double angle = random_between(0, M_PI);
        truth(rim, &t->call, t->z, t->z.error * sew_complex_of(cos(angle), sin(angle)),
              t->z.exponent);
        worst = acb_is_finite(rim) ? fmax(worst, miss_in_radii(t->value, rim)) : worst;
        acb_clear(rim);
    }
    (void)CHECK(worst <= 1, "%s misses by %.3g radii: (%.17g%+.17gi +- %.2g) 2^%lld", t->text,
                worst, t->value.mantissa.re.hi, t->value.mantissa.im.hi, t->value.error,
                (long long)t->value.exponent);
}

/* |z f'(z)|, in the unit of the value's mantissa. */
static double sensitivity(const trial *t) {
    acb_t moved;
    acb_init(moved);
    truth(moved, &t->call, t->z, sew_cdd_abs(t->z.mantissa), t->z.exponent - 110);
    acb_sub(moved, moved, t->centre, BITS);
    double size = size_of(moved, t->value.exponent - 110, true);
    acb_clear(moved);
    return size;
}

static void check_tight(const trial *t, double accuracy) {
    double size = size_of(t->centre, t->value.exponent, true);
    double moves = sensitivity(t);
    double local = size + moves / fmax(sew_fine_reach(t->z), 1);
    double spread = t->z.error == 0 ? 0 : t->z.error / sew_cdd_abs(t->z.mantissa);
    double allowed = accuracy * local + (t->fine ? 1e-28 : 1e-13) * moves +
                     PESSIMISM * (spread * moves + fmax(spread, sew_fine_radius(t->z)) * local);
    (void)CHECK(t->value.error <= allowed, "%s is loose: %.2g of the local size, %.2g allowed",
                t->text, t->value.error / local, allowed / local);
    if (getenv("SEW_TEST_VERBOSE") && t->z.error == 0) {
        printf("true %.2g bound %.2g hardware %d %s\n", miss(t->value, t->centre) / local,
               t->value.error / local, t->hardware, t->text);
    }
}

static void check_real(const trial *t) {
    bool real = t->z.mantissa.im.hi == 0 && arb_contains_zero(acb_imagref(t->centre));
    for (int k = 0; k < sew_function_lookup(t->call.function)->parameter_count; k++) {
        real = real && t->call.parameters[k].mantissa.im.hi == 0;
    }
    (void)CHECK(!real || t->value.mantissa.im.hi == 0, "%s is not real", t->text);
}

bool check_kernel(const sew_call *call, sew_fine z, double accuracy) {
    bool hardware = true;
    for (int fine = 0; fine < 2; fine++) {
        trial t;
        start_trial(&t, call, z, fine);
        if (CHECK(sew_fine_is_valid(t.value), "%s is invalid", t.text)) {
            check_cover(&t);
            check_tight(&t, fine ? accuracy : fmax(accuracy, ROUGH_ACCURACY));
            check_real(&t);
        }
        hardware = hardware && t.hardware;
        acb_clear(t.centre);
    }
    return hardware;
}

void check_kernel_honest(const sew_call *call, sew_fine z) {
    for (int fine = 0; fine < 2; fine++) {
        trial t;
        start_trial(&t, call, z, fine);
        if (sew_fine_is_valid(t.value) && acb_is_finite(t.centre)) {
            check_cover(&t);
        }
        acb_clear(t.centre);
    }
}
