#include "reference/exact/frobenius.h"

#include "reference/exact/elementary.h"
#include "reference/exact/taylor.h"

enum { MAX_INTEGER_ORDER = 1024, MAX_POLYLOG_ORDER = 64 };

/* Each function below fills in parts that start as zeros, with the exponent 0. */
typedef struct {
    sew_frobenius *form;
    sew_field *field;
    const sew_exact_call *call;
    slong length;
    const sew_exact **first, **second; /* the terms of the two parts */
} draft;

static const sew_exact *times(const draft *d, const sew_exact *a, const sew_exact *b) {
    return sew_exact_mul(d->field, a, b);
}

static const sew_exact *ratio(const draft *d, const sew_exact *a, slong top, slong bottom) {
    return sew_exact_scale(d->field, a, top, (ulong)bottom);
}

static const sew_exact *fraction(const draft *d, slong top, slong bottom) {
    return sew_exact_fraction(d->field, top, (ulong)bottom);
}

static const sew_exact *pi_i(const draft *d, slong top, slong bottom) {
    return ratio(d, times(d, d->field->pi, d->field->i), top, bottom);
}

static const sew_exact *value_of(const draft *d, sew_function function, slong at) {
    return sew_exact_apply(d->field, function, fraction(d, at, 1));
}

/* Makes the function `factor` times itself, plus `constant`. */
static void transform(const draft *d, const sew_exact *factor, const sew_exact *constant) {
    for (slong k = 0; k < d->length; k++) {
        d->first[k] = times(d, d->first[k], factor);
        d->second[k] = times(d, d->second[k], factor);
    }
    d->first[0] = sew_exact_add(d->field, d->first[0], constant);
}

static void set_logarithm(const draft *d, slong sign, int stride_of_rest) {
    d->form->parts[0].stride = stride_of_rest;
    d->form->parts[1].logarithmic = true;
    d->second[0] = fraction(d, sign, 1);
}

/* log(1 + sign v) - log v */
static void log_ratio(const draft *d, slong sign) {
    set_logarithm(d, -1, 1);
    for (slong k = 1; k < d->length; k++) {
        d->first[k] = fraction(d, k % 2 ? sign : -1, k);
    }
}

/* 2 asin(sqrt v), or with the sign -1, 2 asinh(sqrt v). */
static void double_arcsine(const draft *d, slong sign) {
    d->form->parts[1].exponent = fraction(d, 1, 2);
    d->form->parts[1].stride = 1;
    d->second[0] = fraction(d, 2, 1);
    for (slong k = 1; k < d->length; k++) {
        d->second[k] =
            ratio(d, d->second[k - 1], sign * (2 * k - 1) * (2 * k - 1), 2 * k * (2 * k + 1));
    }
}

/* The inverse trigonometric and hyperbolic functions at p, with v = (1 - u/p) / 2 or minus that. */
static void inverse_at_end(const draft *d) {
    sew_field *field = d->field;
    sew_function f = d->call->function;
    const sew_exact *p = d->call->at, *right = ratio(d, field->pi, 1, 2);
    bool outwards = f == SEW_ACOT || f == SEW_ACOTH || (f == SEW_ACOSH && acb_is_one(&p->ball));
    d->form->scale = sew_exact_div(field, fraction(d, outwards ? 1 : -1, 2), p);
    if (f == SEW_ATAN || f == SEW_ATANH || f == SEW_ACOT || f == SEW_ACOTH) {
        log_ratio(d, outwards ? 1 : -1);
        transform(d, ratio(d, p, f == SEW_ACOT ? -1 : 1, 2), field->zero);
        return;
    }
    double_arcsine(d, outwards ? -1 : 1);
    if (f == SEW_ASIN || f == SEW_ASINH) {
        transform(d, ratio(d, p, -1, 1), times(d, p, right));
    } else if (!outwards) {
        transform(d, p, sew_exact_sub(field, right, times(d, p, right)));
    }
    if (f == SEW_ACOSH && !outwards) {
        d->form->two_sided = true;
        transform(d, ratio(d, field->i, d->call->branch.side, 1), field->zero);
    }
}

/* acosh(1/v) = log 2 - log v - v^2/4 - 3 v^4/32 - ... */
static void area_cosine_at_infinity(const draft *d) {
    set_logarithm(d, -1, 2);
    d->first[0] = value_of(d, SEW_LOG, 2);
    const sew_exact *central = d->field->one;
    for (slong k = 2; k < d->length; k += 2) {
        central = ratio(d, central, k - 1, k);
        d->first[k] = ratio(d, central, -1, k);
    }
}

/* Those that are singular at i and -i are the others, turned by a right angle. */
static void inverse_at_infinity(const draft *d) {
    sew_field *field = d->field;
    sew_function f = d->call->function;
    slong side = d->call->branch.side;
    d->form->two_sided = f != SEW_ACOSH && f != SEW_ACOT && f != SEW_ACOTH;
    if (f == SEW_ATAN || f == SEW_ATANH || f == SEW_ACOT || f == SEW_ACOTH) {
        d->form->parts[0].stride = 1;
        for (slong k = 1; k < d->length; k += 2) {
            d->first[k] = fraction(d, f == SEW_ACOT ? -1 : 1, k);
        }
        d->first[0] = d->form->two_sided ? pi_i(d, side, 2) : field->zero;
    } else {
        area_cosine_at_infinity(d);
    }
    if (f == SEW_ACOS) {
        transform(d, ratio(d, field->i, -side, 1), field->zero);
    } else if (f == SEW_ASIN || f == SEW_ASINH) {
        transform(d, ratio(d, field->i, side, 1), ratio(d, field->pi, 1, 2));
    }
    if (sew_function_lookup(f)->singular.imaginary) {
        d->form->scale = field->i;
        transform(d, field->i, field->zero);
    }
}

static void at_infinity(const draft *d) {
    if (d->call->function == SEW_SQRT) {
        d->form->parts[1].exponent = fraction(d, -1, 2);
        d->second[0] = d->field->one;
    } else if (d->call->function == SEW_LOG) {
        set_logarithm(d, -1, 0);
    } else if (d->call->function == SEW_LOG1P) {
        log_ratio(d, 1);
    } else {
        inverse_at_infinity(d);
    }
}

static void exponential_integral(const draft *d) {
    bool circular = d->call->function == SEW_CI;
    set_logarithm(d, 1, circular ? 2 : 1);
    d->first[0] = ratio(d, value_of(d, SEW_DIGAMMA, 1), -1, 1);
    const sew_exact *inverse_factorial = d->field->one;
    for (slong k = 1; k < d->length; k++) {
        inverse_factorial = ratio(d, inverse_factorial, 1, k);
        d->first[k] = ratio(d, inverse_factorial, !circular ? 1 : k % 2 ? 0 : k % 4 ? -1 : 1, k);
    }
}

/* At -n, each of the n poles to the right has taken pi i off. The slope is digamma. */
static void log_gamma(const draft *d) {
    sew_field *field = d->field;
    sew_exact_call digamma = {.function = SEW_DIGAMMA, .at = d->call->at, .singular = true};
    const sew_exact **slope = sew_taylor(field, &digamma, d->length);
    const sew_exact *mirror = sew_exact_sub(field, field->one, d->call->at);
    set_logarithm(d, -1, 1);
    d->form->two_sided = !sew_exact_is_zero(d->call->at);
    d->first[0] = sew_exact_sub(field, times(d, d->call->at, pi_i(d, d->call->branch.side, 1)),
                                sew_exact_apply(field, SEW_LGAMMA, mirror));
    for (slong k = 1; slope && k < d->length; k++) {
        d->first[k] = ratio(d, slope[k], 1, k);
    }
}

/* `factor` times J or I of this order, with v = u/2, by the sign of v^2 in their series. */
static void bessel_part(const draft *d, int index, const sew_exact *order, const sew_exact *factor,
                        slong sign) {
    sew_frobenius_part *part = &d->form->parts[index];
    const sew_exact *above = sew_exact_shift(d->field, order, 1);
    part->exponent = order;
    part->stride = sew_exact_is_zero(factor) ? 0 : 2;
    part->terms[0] = times(d, factor, sew_exact_apply(d->field, SEW_RGAMMA, above));
    for (slong k = 1; 2 * k < d->length; k++) {
        part->terms[2 * k] = sew_exact_div(d->field, ratio(d, part->terms[2 * k - 2], sign, k),
                                           sew_exact_shift(d->field, order, k));
    }
}

/* Y or K of an integer order: log v times J or I, a finite pole part, and sums of digammas. */
static void bessel_with_logarithm(const draft *d, slong order, slong sign) {
    sew_field *field = d->field;
    slong n = FLINT_ABS(order);
    const sew_exact *common =
        sign > 0 ? fraction(d, 1, 2)
                 : sew_exact_div(field, fraction(d, order < 0 && n % 2 ? 1 : -1, 1), field->pi);
    bessel_part(d, 1, fraction(d, n, 1), ratio(d, common, sign > 0 && n % 2 ? 2 : -2, 1), sign);
    d->form->parts[1].logarithmic = true;
    d->form->parts[0].exponent = fraction(d, -n, 1);
    d->form->parts[0].stride = 2;
    const sew_exact *digammas = ratio(d, value_of(d, SEW_DIGAMMA, 1), 2, 1);
    for (slong k = 0; k < n; k++) {
        digammas = sew_exact_add(field, digammas, fraction(d, 1, k + 1));
        if (2 * k < d->length) {
            d->first[2 * k] = k ? ratio(d, d->first[2 * k - 2], -sign, k * (n - k))
                                : times(d, common, value_of(d, SEW_GAMMA, n));
        }
    }
    for (slong j = 0; 2 * (n + j) < d->length; j++) {
        d->first[2 * (n + j)] = ratio(d, times(d, digammas, d->second[2 * j]), -1, 2);
        digammas =
            sew_exact_add(field, digammas, fraction(d, n + 2 * j + 2, (j + 1) * (n + j + 1)));
    }
}

static void bessel(const draft *d) {
    sew_field *field = d->field;
    sew_function f = d->call->function;
    const sew_exact *order = d->call->parameters[0];
    slong sign = f == SEW_BESSEL_J || f == SEW_BESSEL_Y ? -1 : 1, whole;
    d->form->scale = fraction(d, 1, 2);
    if (f == SEW_BESSEL_J || f == SEW_BESSEL_I) {
        bessel_part(d, 1, order, field->one, sign);
    } else if (sew_exact_is_integer(&whole, field, order)) {
        bessel_with_logarithm(d, whole, sign);
    } else {
        const sew_exact *angle = times(d, field->pi, order), *right = ratio(d, field->pi, 1, 2);
        const sew_exact *back = sew_exact_div(field, sign > 0 ? right : fraction(d, -1, 1),
                                              sew_exact_apply(field, SEW_SIN, angle));
        const sew_exact *share = sign > 0 ? field->one : sew_exact_apply(field, SEW_COS, angle);
        bessel_part(d, 0, ratio(d, order, -1, 1), back, sign);
        bessel_part(d, 1, order, ratio(d, times(d, back, share), -1, 1), sign);
    }
}

/* With v = 1 - u, each order is zeta(s) less the integral of the one below over 1 - v. */
static void polylogarithm(const draft *d, slong order) {
    sew_field *field = d->field;
    d->form->scale = fraction(d, -1, 1);
    set_logarithm(d, -1, order > 1);
    d->form->parts[1].stride = order > 1;
    for (slong s = 2; s <= order; s++) {
        const sew_exact *plain_sum = field->zero, *log_sum = field->zero;
        for (slong k = 0; k < d->length; k++) {
            const sew_exact *log_term = k ? ratio(d, log_sum, -1, k) : field->zero;
            const sew_exact *plain_term =
                k ? ratio(d, sew_exact_add(field, plain_sum, log_term), -1, k)
                  : value_of(d, SEW_ZETA, s);
            plain_sum = sew_exact_add(field, plain_sum, d->first[k]);
            log_sum = sew_exact_add(field, log_sum, d->second[k]);
            d->first[k] = plain_term;
            d->second[k] = log_term;
        }
    }
}

/* W = -1 + p - p^2/3 + ..., where p^2 = v = 2 e (u + 1/e). The terms mu follow by recurrence. */
static void lambertw(const draft *d) {
    sew_field *field = d->field;
    const sew_exact **mu = sew_field_array(field, 2 * d->length);
    if (!mu) {
        return;
    }
    d->form->scale = sew_exact_div(field, fraction(d, -2, 1), d->call->at);
    d->form->parts[0].stride = d->form->parts[1].stride = 1;
    d->form->parts[1].exponent = fraction(d, 1, 2);
    const sew_exact *alpha[] = {fraction(d, 2, 1), fraction(d, -1, 1)};
    d->first[0] = mu[0] = alpha[1];
    d->second[0] = mu[1] = field->one;
    for (slong k = 2; k < 2 * d->length; k++) {
        const sew_exact *far = sew_exact_add(field, ratio(d, mu[k - 2], 2, 1), alpha[k % 2]);
        alpha[k % 2] = sew_exact_convolve(field, mu + 2, mu + k - 1, k - 2);
        const sew_exact *near =
            sew_exact_add(field, ratio(d, alpha[k % 2], 1, 2), ratio(d, mu[k - 1], 1, k + 1));
        mu[k] = sew_exact_sub(field, ratio(d, far, k - 1, 4 * (k + 1)), near);
        d->form->parts[k % 2].terms[k / 2] = mu[k];
    }
}

static void at_branch_point(const draft *d) {
    slong order;
    switch (d->call->function) {
    case SEW_LOG:
    case SEW_LOG1P:
        set_logarithm(d, 1, 0);
        break;
    case SEW_SQRT:
        d->form->parts[1].exponent = fraction(d, 1, 2);
        d->second[0] = d->field->one;
        break;
    case SEW_EI:
    case SEW_CI:
        exponential_integral(d);
        break;
    case SEW_LGAMMA:
        log_gamma(d);
        break;
    case SEW_POLYLOG:
        sew_exact_is_integer(&order, d->field, d->call->parameters[0]);
        polylogarithm(d, order);
        break;
    case SEW_LAMBERTW:
        lambertw(d);
        break;
    default:
        (d->call->function <= SEW_ACOTH ? inverse_at_end : bessel)(d);
    }
}

bool sew_has_frobenius(const sew_field *field, const sew_exact_call *call) {
    sew_function f = call->function;
    slong top, bottom;
    if (!call->multivalued || f <= SEW_ACOTH) {
        return call->multivalued;
    }
    if (!call->at || f >= SEW_ELLIPK) {
        return false;
    }
    if (!call->parameters[0]) {
        return true;
    }
    if (!sew_exact_is_fraction(&top, &bottom, field, call->parameters[0])) {
        return f != SEW_POLYLOG && sew_exact_is_fractional(call->parameters[0]);
    }
    if (f == SEW_POLYLOG) {
        return bottom == 1 && top >= 1 && top <= MAX_POLYLOG_ORDER;
    }
    return bottom > 1 ||
           (FLINT_ABS(top) <= MAX_INTEGER_ORDER && (f == SEW_BESSEL_Y || f == SEW_BESSEL_K));
}

bool sew_frobenius_init(sew_frobenius *form, sew_field *field, const sew_exact_call *call,
                        slong length) {
    const sew_function_info *info = sew_function_lookup(call->function);
    draft d = {
        form, field, call, length, sew_field_array(field, length), sew_field_array(field, length)};
    *form = (sew_frobenius){
        .scale = field->one,
        .parts = {{field->zero, false, 0, d.first}, {field->zero, false, 0, d.second}}};
    if (!d.first || !d.second) {
        return false;
    }
    (call->at ? at_branch_point : at_infinity)(&d);
    const sew_exact *rate =
        times(&d, form->scale, info->singular.imaginary ? field->i : field->one);
    form->reversed = !call->at || arb_is_negative(acb_realref(&rate->ball));
    if (sew_sheets_are_shifts(info->sheets) && !sew_call_is_principal(call)) {
        const sew_exact *unit = info->sheets == SEW_SHEETS_PI ? field->pi : pi_i(&d, 1, 1);
        transform(&d, fraction(&d, call->branch.flipped ? -1 : 1, 1),
                  ratio(&d, unit, call->branch.turns, 1));
    }
    return field->status == SEW_OK;
}

bool sew_frobenius_reaches(sew_function function, acb_srcptr at, const acb_t u) {
    acb_t offset;
    mag_t size;
    acb_init(offset);
    mag_init(size);
    if (at) {
        acb_sub(offset, u, at, MAG_BITS);
    } else {
        acb_inv(offset, u, MAG_BITS);
    }
    acb_get_mag(size, offset);
    bool near = mag_cmp_2exp_si(size, -2) < 0;
    acb_clear(offset);
    mag_clear(size);
    return near || sew_function_lookup(function)->singular.kind == SEW_SET_ZERO;
}
