#include "reference/series/gaussian.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

void sew_gaussian_init(sew_gaussian *a) {
    fmpq_poly_init(&a->re);
    fmpq_poly_init(&a->im);
}

void sew_gaussian_clear(sew_gaussian *a) {
    fmpq_poly_clear(&a->re);
    fmpq_poly_clear(&a->im);
}

static void set_terms(fmpq_poly_t p, const fmpq *terms, slong count, slong stride) {
    fmpq_poly_zero(p);
    if (count == 0) {
        return;
    }
    fmpq_poly_fit_length(p, (count - 1) * stride + 1);
    _fmpq_poly_set_length(p, (count - 1) * stride + 1);
    _fmpz_vec_zero(p->coeffs, p->length); /* FLINT leaves old terms behind */
    for (slong k = count - 1; k >= 0; k--) {
        fmpz_lcm(p->den, p->den, fmpq_denref(terms + k));
    }
    for (slong k = 0; k < count; k++) {
        fmpz *c = p->coeffs + k * stride;
        fmpz_divexact(c, p->den, fmpq_denref(terms + k));
        fmpz_mul(c, c, fmpq_numref(terms + k));
    }
    _fmpq_poly_normalise(p);
}

bool sew_gaussian_from_terms(sew_gaussian *result, const sew_field *field,
                             const sew_exact *const *terms, slong count, slong stride) {
    fmpq *re = _fmpq_vec_init(2 * count + 1), *im = re + count;
    bool rational = true;
    for (slong k = 0; rational && k < count; k++) {
        rational = sew_exact_is_gaussian(re + k, im + k, field, terms[k]);
    }
    if (rational) {
        set_terms(&result->re, re, count, stride);
        set_terms(&result->im, im, count, stride);
    }
    _fmpq_vec_clear(re, 2 * count + 1);
    return rational;
}

slong sew_gaussian_length(const sew_gaussian *a) {
    return FLINT_MAX(a->re.length, a->im.length);
}

static double bits_of(const fmpq_poly_t p) {
    return (double)FLINT_ABS(_fmpz_vec_max_bits(p->coeffs, p->length)) + (double)fmpz_bits(p->den);
}

double sew_gaussian_bits(const sew_gaussian *a) {
    return bits_of(&a->re) + bits_of(&a->im);
}

static void shift_part(fmpq_poly_t result, const fmpq_poly_t p, slong shift, slong length) {
    fmpq_poly_set_trunc(result, p, FLINT_MAX(length - shift, 0));
    (shift >= 0 ? fmpq_poly_shift_left : fmpq_poly_shift_right)(result, result, FLINT_ABS(shift));
}

void sew_gaussian_shift(sew_gaussian *result, const sew_gaussian *a, slong shift, slong length) {
    shift_part(&result->re, &a->re, shift, length);
    shift_part(&result->im, &a->im, shift, length);
}

void sew_gaussian_add(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b,
                      int sign) {
    (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(&result->re, &a->re, &b->re);
    (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(&result->im, &a->im, &b->im);
}

void sew_gaussian_mul(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b,
                      slong length) {
    sew_gaussian first, second;
    sew_gaussian_init(&first);
    sew_gaussian_init(&second);
    fmpq_poly_mullow(&first.re, &a->re, &b->re, length);
    fmpq_poly_mullow(&first.im, &a->re, &b->im, length);
    fmpq_poly_mullow(&second.re, &a->im, &b->im, length);
    fmpq_poly_mullow(&second.im, &a->im, &b->re, length);
    fmpq_poly_sub(&result->re, &first.re, &second.re);
    fmpq_poly_add(&result->im, &first.im, &second.im);
    sew_gaussian_clear(&first);
    sew_gaussian_clear(&second);
}

void sew_gaussian_div(sew_gaussian *result, const sew_gaussian *a, const sew_gaussian *b,
                      slong length) {
    sew_gaussian top, bottom;
    sew_gaussian_init(&top);
    sew_gaussian_init(&bottom);
    fmpq_poly_set(&bottom.re, &b->re);
    if (fmpq_poly_is_zero(&b->im)) {
        sew_gaussian_shift(&top, a, 0, length);
    } else {
        fmpq_poly_neg(&bottom.im, &b->im);
        sew_gaussian_mul(&top, a, &bottom, length);
        sew_gaussian_mul(&bottom, b, &bottom, length);
    }
    fmpq_poly_div_series(&result->re, &top.re, &bottom.re, length);
    fmpq_poly_div_series(&result->im, &top.im, &bottom.re, length);
    sew_gaussian_clear(&top);
    sew_gaussian_clear(&bottom);
}

void sew_gaussian_exp(sew_gaussian *result, const sew_gaussian *a, slong length) {
    sew_gaussian size, turn;
    sew_gaussian_init(&size);
    sew_gaussian_init(&turn);
    fmpq_poly_exp_series(&size.re, &a->re, length);
    fmpq_poly_sin_cos_series(&turn.im, &turn.re, &a->im, length);
    sew_gaussian_mul(result, &size, &turn, length);
    sew_gaussian_clear(&size);
    sew_gaussian_clear(&turn);
}

void sew_gaussian_log(sew_gaussian *result, const sew_gaussian *a, slong length) {
    sew_gaussian slope;
    sew_gaussian_init(&slope);
    fmpq_poly_derivative(&slope.re, &a->re);
    fmpq_poly_derivative(&slope.im, &a->im);
    sew_gaussian_div(&slope, &slope, a, length);
    fmpq_poly_integral(&result->re, &slope.re);
    fmpq_poly_integral(&result->im, &slope.im);
    sew_gaussian_shift(result, result, 0, length);
    sew_gaussian_clear(&slope);
}

void sew_gaussian_sqrt(sew_gaussian *result, const sew_gaussian *a, slong length) {
    if (fmpq_poly_is_zero(&a->im)) {
        fmpq_poly_sqrt_series(&result->re, &a->re, length);
        fmpq_poly_zero(&result->im);
        return;
    }
    sew_gaussian_log(result, a, length);
    fmpq_poly_scalar_div_ui(&result->re, &result->re, 2);
    fmpq_poly_scalar_div_ui(&result->im, &result->im, 2);
    sew_gaussian_exp(result, result, length);
}
