/* Values from Arb, where no hardware kernel reaches. Nothing else in src/ may include Arb. */
#include <inttypes.h>

#include "sew/arb.h"

#include "src/kernel/special.h"

#define MAX_PRECISION 4096
/* Past these Arb may take seconds for one value. */
#define MAX_BESSEL_ORDER 1e4
#define MAX_PARAMETER 2000
#define MAX_POLYLOG_ORDER 500
#define MAX_ZETA_HEIGHT 1e8
#define MAX_ARGUMENT_BITS 4096

/* The inputs of a function are its parameters and then its argument. */
#define MAX_INPUTS (SEW_MAX_PARAMETERS + 1)

static bool has_cut_from_one(sew_function function) {
    return function == SEW_POLYLOG || function == SEW_HYP2F1;
}

static void principal(acb_t value, sew_function function, acb_srcptr in, slong prec) {
    switch (function) {
    case SEW_ZETA:
        acb_zeta(value, in, prec);
        break;
    case SEW_POLYLOG:
        acb_polylog(value, in, in + 1, prec);
        break;
    case SEW_AIRY_AI:
        acb_hypgeom_airy(value, NULL, NULL, NULL, in, prec);
        break;
    case SEW_AIRY_BI:
        acb_hypgeom_airy(NULL, NULL, value, NULL, in, prec);
        break;
    case SEW_BESSEL_J:
        acb_hypgeom_bessel_j(value, in, in + 1, prec);
        break;
    case SEW_BESSEL_Y:
        acb_hypgeom_bessel_y(value, in, in + 1, prec);
        break;
    case SEW_BESSEL_I:
        acb_hypgeom_bessel_i(value, in, in + 1, prec);
        break;
    case SEW_BESSEL_K:
        acb_hypgeom_bessel_k(value, in, in + 1, prec);
        break;
    case SEW_HYP1F1:
        acb_hypgeom_m(value, in, in + 1, in + 2, 0, prec);
        break;
    case SEW_HYP2F1:
        acb_hypgeom_2f1(value, in, in + 1, in + 2, in + 3, 0, prec);
        break;
    default:
        acb_indeterminate(value);
    }
}

/* On a cut from 1 Arb gives the limit from below, so those functions are mirrored. */
static void from_above(acb_t value, sew_function function, acb_srcptr in, slong prec) {
    if (!has_cut_from_one(function)) {
        principal(value, function, in, prec);
        return;
    }
    acb_ptr mirrored = _acb_vec_init(MAX_INPUTS);
    for (int k = 0; k < MAX_INPUTS; k++) {
        acb_conj(mirrored + k, in + k);
    }
    principal(value, function, mirrored, prec);
    acb_conj(value, value);
    _acb_vec_clear(mirrored, MAX_INPUTS);
}

static void multiply_by_two_pi_i(acb_t x, slong prec) {
    acb_t factor;
    acb_init(factor);
    arb_const_pi(acb_imagref(factor), prec);
    acb_mul_2exp_si(factor, factor, 1);
    acb_mul(x, x, factor, prec);
    acb_clear(factor);
}

/* Turns f(z) into f(z exp(-2 pi i)): DLMF 10.11 and 10.34. */
static void continue_bessel(acb_t value, sew_function function, acb_srcptr in, slong prec) {
    bool second_kind = function == SEW_BESSEL_Y || function == SEW_BESSEL_K;
    acb_t factor, other;
    acb_init(factor);
    acb_init(other);
    acb_mul_si(factor, in, second_kind ? 2 : -2, prec);
    acb_exp_pi_i(factor, factor, prec);
    acb_mul(value, value, factor, prec);
    if (second_kind) {
        principal(other, function == SEW_BESSEL_Y ? SEW_BESSEL_J : SEW_BESSEL_I, in, prec);
        acb_cos_pi(factor, in, prec);
        if (function == SEW_BESSEL_Y) {
            acb_sqr(factor, factor, prec);
            acb_mul_si(factor, factor, -4, prec);
            acb_mul_onei(factor, factor);
        } else {
            multiply_by_two_pi_i(factor, prec);
        }
        acb_addmul(value, factor, other, prec);
    }
    acb_clear(factor);
    acb_clear(other);
}

/* The jump over the cut, divided by 2 pi i: log(z)^(s - 1) / gamma(s). */
static void polylog_jump(acb_t jump, acb_ptr work, acb_srcptr in, slong prec) {
    acb_log(jump, in + 1, prec);
    acb_sub_ui(work, in, 1, prec);
    acb_pow(jump, jump, work, prec);
    acb_rgamma(work, in, prec);
    acb_mul(jump, jump, work, prec);
}

/* The same for 2F1: DLMF 15.2.3. */
static void hyp2f1_jump(acb_t jump, acb_ptr work, acb_srcptr in, slong prec) {
    acb_sub(work, in + 2, in, prec);
    acb_sub(work + 1, in + 2, in + 1, prec);
    acb_sub(work + 2, work, in + 1, prec);
    acb_sub_ui(work + 3, in + 3, 1, prec);
    acb_pow(jump, work + 3, work + 2, prec);
    acb_add_ui(work + 2, work + 2, 1, prec);
    acb_neg(work + 3, work + 3);
    acb_hypgeom_2f1(work, work, work + 1, work + 2, work + 3, ACB_HYPGEOM_2F1_REGULARIZED, prec);
    acb_mul(jump, jump, work, prec);
    for (int k = 0; k < 3; k++) {
        (k < 2 ? acb_rgamma : acb_gamma)(work, in + k, prec);
        acb_mul(jump, jump, work, prec);
    }
}

static void evaluate(acb_t value, const sew_query *query, acb_srcptr in, slong prec) {
    from_above(value, query->function, in, prec);
    if (query->turns != 0 && !has_cut_from_one(query->function)) {
        continue_bessel(value, query->function, in, prec);
    } else if (query->turns != 0) {
        acb_ptr jump = _acb_vec_init(1 + MAX_INPUTS);
        (query->function == SEW_POLYLOG ? polylog_jump : hyp2f1_jump)(jump, jump + 1, in, prec);
        multiply_by_two_pi_i(jump, prec);
        acb_sub(value, value, jump, prec);
        _acb_vec_clear(jump, 1 + MAX_INPUTS);
    }
}

/* ---- Between discs and balls ---- */

static void set_part(arb_t part, sew_dd x, int64_t exponent) {
    arf_t low;
    arf_init(low);
    arb_set_d(part, x.hi);
    arf_set_d(low, x.lo);
    arf_add(arb_midref(part), arb_midref(part), low, ARF_PREC_EXACT, ARF_RND_DOWN);
    arb_mul_2exp_si(part, part, exponent);
    arf_clear(low);
}

/* Takes the leading double off the midpoint. */
static double take_double(arb_t part) {
    arf_t taken;
    arf_init(taken);
    double x = arf_get_d(arb_midref(part), ARF_RND_NEAR);
    arf_set_d(taken, x);
    arb_sub_arf(part, part, taken, 128);
    arf_clear(taken);
    return x;
}

/* Spoils `ball`. */
static sew_fine to_disc(acb_t ball) {
    if (!acb_is_finite(ball)) {
        return sew_fine_invalid();
    }
    mag_t size;
    mag_init(size);
    acb_get_mag(size, ball);
    sew_fine disc = {.error = 1, .exponent = 2 * SEW_MAX_EXPONENT};
    if (!fmpz_fits_si(MAG_EXPREF(size))) {
        disc.exponent *= fmpz_sgn(MAG_EXPREF(size));
    } else {
        disc.exponent = fmpz_get_si(MAG_EXPREF(size));
        acb_mul_2exp_si(ball, ball, -disc.exponent);
        double re = take_double(acb_realref(ball));
        double im = take_double(acb_imagref(ball));
        disc.mantissa = (sew_cdd){sew_dd_sum(re, take_double(acb_realref(ball))),
                                  sew_dd_sum(im, take_double(acb_imagref(ball)))};
        acb_get_mag(size, ball);
        disc.error = mag_get_d(size);
    }
    mag_clear(size);
    return sew_fine_normalise(disc);
}

static int input_count(const sew_query *query) {
    return sew_function_lookup(query->function)->parameter_count + 1;
}

static sew_fine input(const sew_query *query, int k) {
    return k + 1 < input_count(query) ? query->parameters[k] : query->z;
}

static bool is_accurate(const sew_query *query, sew_fine value) {
    return value.error <= (query->fine ? 0x1p-64 : 0x1p-30) * sew_cdd_abs(value.mantissa);
}

static slong first_precision(const sew_query *query) {
    return query->fine ? 112 : 60;
}

/* The value at exact inputs, with the precision raised until it is accurate. */
static sew_fine at_points(const sew_query *query, acb_srcptr in) {
    acb_t ball;
    acb_init(ball);
    sew_fine value = sew_fine_invalid();
    for (slong prec = first_precision(query); prec <= MAX_PRECISION && !is_accurate(query, value);
         prec *= 2) {
        evaluate(ball, query, in, prec);
        value = to_disc(ball);
    }
    acb_clear(ball);
    return value;
}

/* Moves the real part of an input by a multiple of its disc's radius, exactly. */
static void move(acb_t x, sew_fine disc, double multiple) {
    arf_t step;
    arf_init(step);
    arf_set_d(step, multiple * disc.error);
    arf_mul_2exp_si(step, step, disc.exponent);
    arf_ptr real = arb_midref(acb_realref(x));
    arf_add(real, real, step, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(step);
}

/* Arb's own radii can be far too wide; differences across each narrow disc are not. */
static sew_fine by_differences(const sew_query *query, acb_ptr in) {
    sew_fine centre = at_points(query, in);
    sew_fine value = centre;
    for (int k = 0; k < input_count(query); k++) {
        sew_fine disc = input(query, k);
        for (int sign = -1; sign <= 1 && disc.error > 0 && sew_fine_is_valid(value); sign += 2) {
            move(in + k, disc, sign);
            value = sew_fine_widen(value, 1, sew_fine_sub(at_points(query, in), centre));
            move(in + k, disc, -sign);
        }
    }
    return value;
}

/* Radii go on the real parts alone, so that no ball meets a cut: to first order a holomorphic
 * function moves equally in all directions. Twice the radius covers the higher orders. */
static sew_fine by_balls(const sew_query *query, acb_ptr in) {
    for (int k = 0; k < input_count(query); k++) {
        mag_ptr radius = arb_radref(acb_realref(in + k));
        mag_set_d(radius, 2 * input(query, k).error);
        mag_mul_2exp_si(radius, radius, input(query, k).exponent);
    }
    acb_t ball;
    acb_init(ball);
    evaluate(ball, query, in, first_precision(query) + 16);
    sew_fine value = to_disc(ball);
    acb_clear(ball);
    for (int k = 0; k < input_count(query); k++) {
        mag_zero(arb_radref(acb_realref(in + k)));
    }
    return value;
}

/* ---- What is attempted ---- */

static bool is_narrow_beside(sew_fine offset, double scale) {
    return offset.error * scale <= sew_cdd_abs(offset.mantissa) / 8;
}

/* Whether the lower parameter of a hypergeometric function is too near a pole for its error. */
static bool nears_pole(sew_fine lower) {
    bool odd;
    return creal(sew_fine_value(lower)) < 0.5 &&
           !is_narrow_beside(sew_fine_fraction(&odd, lower), 1);
}

static double parameter_limit(sew_function function) {
    bool hypergeometric = function == SEW_HYP1F1 || function == SEW_HYP2F1;
    return function == SEW_POLYLOG ? MAX_POLYLOG_ORDER
           : hypergeometric        ? MAX_PARAMETER
                                   : MAX_BESSEL_ORDER;
}

/* Whether Arb will be quick, and the function nearly linear over the discs. */
static bool is_within_reach(const sew_query *query) {
    sew_function function = query->function;
    int count = input_count(query) - 1;
    double scale = 1;
    for (int k = 0; k < count; k++) {
        sew_fine parameter = query->parameters[k];
        double size = sew_fine_reach(parameter);
        if (size > parameter_limit(function) || sew_fine_radius(parameter) > 0x1p-20 ||
            parameter.exponent < -MAX_ARGUMENT_BITS) {
            return false;
        }
        scale += size;
    }
    sew_fine z = query->z;
    double radius = sew_fine_radius(z);
    bool bessel = function >= SEW_BESSEL_J && function <= SEW_BESSEL_K;
    if ((bessel ? z.exponent : imaxabs(z.exponent)) > MAX_ARGUMENT_BITS ||
        (count > 1 && nears_pole(input(query, count - 1)))) {
        return false;
    }
    switch (function) {
    case SEW_ZETA:
        return radius < 0x1p-8 && sew_fine_reach(z) < MAX_ZETA_HEIGHT &&
               is_narrow_beside(sew_fine_add_d(z, -1), 1);
    case SEW_POLYLOG:
    case SEW_HYP2F1:
        return is_narrow_beside(sew_fine_add_d(z, -1), scale) &&
               (query->turns == 0 || is_narrow_beside(z, scale));
    case SEW_AIRY_AI:
    case SEW_AIRY_BI:
        return radius == 0 || radius * (1 + sqrt(sew_fine_reach(z))) < 0.25;
    default:
        return radius < 0.25 && (function == SEW_HYP1F1 || is_narrow_beside(z, scale));
    }
}

sew_fine sew_fallback(const sew_query *query, bool *hardware) {
    if (!is_within_reach(query)) {
        return sew_fine_invalid();
    }
    *hardware = false;
    acb_ptr in = _acb_vec_init(MAX_INPUTS);
    for (int k = 0; k < input_count(query); k++) {
        sew_fine disc = input(query, k);
        set_part(acb_realref(in + k), disc.mantissa.re, disc.exponent);
        set_part(acb_imagref(in + k), disc.mantissa.im, disc.exponent);
    }
    sew_fine value = by_balls(query, in);
    if (!is_accurate(query, value)) {
        value = by_differences(query, in);
    }
    _acb_vec_clear(in, MAX_INPUTS);
    return value;
}
