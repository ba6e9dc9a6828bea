#include "reference/exact/number.h"

const sew_exact *sew_exact_add(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (sew_exact_is_zero(a) || sew_exact_is_zero(b)) {
        return sew_exact_is_zero(a) ? b : a;
    }
    return sew_field_combine(field, SEW_OP_ADD, a, b);
}

const sew_exact *sew_exact_sub(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (a == b && acb_is_finite(&a->ball)) {
        return field->zero;
    }
    return sew_exact_is_zero(b) ? a : sew_field_combine(field, SEW_OP_SUB, a, b);
}

const sew_exact *sew_exact_mul(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (a == field->one || b == field->one) {
        return a == field->one ? b : a;
    }
    if ((sew_exact_is_zero(a) && acb_is_finite(&b->ball)) ||
        (sew_exact_is_zero(b) && acb_is_finite(&a->ball))) {
        return field->zero;
    }
    return sew_field_combine(field, SEW_OP_MUL, a, b);
}

const sew_exact *sew_exact_div(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (!sew_exact_is_nonzero(b)) {
        return &field->unknown;
    }
    return b == field->one || sew_exact_is_zero(a) ? a : sew_field_combine(field, SEW_OP_DIV, a, b);
}

const sew_exact *sew_exact_power(sew_field *field, const sew_exact *a, int64_t power) {
    size_t mark = field->count;
    const sew_exact *result = field->one;
    ulong size = power < 0 ? -(ulong)power : (ulong)power;
    for (int bit = (int)FLINT_BIT_COUNT(size) - 1; bit >= 0; bit--) {
        result = sew_exact_mul(field, result, result);
        result = size >> bit & 1 ? sew_exact_mul(field, result, a) : result;
    }
    result = power < 0 ? sew_exact_div(field, field->one, result) : result;
    sew_field_collect(field, mark, &result, 1);
    return result;
}

const sew_exact *sew_exact_scale(sew_field *field, const sew_exact *a, slong top, ulong bottom) {
    if (sew_exact_is_zero(a) || (top == 1 && bottom == 1)) {
        return a;
    }
    return sew_exact_mul(field, a, sew_exact_fraction(field, top, bottom));
}

const sew_exact *sew_exact_shift(sew_field *field, const sew_exact *a, slong top) {
    return top ? sew_exact_add(field, a, sew_exact_fraction(field, top, 1)) : a;
}

const sew_exact *sew_exact_convolve(sew_field *field, const sew_exact *const *a,
                                    const sew_exact *const *b, slong count) {
    size_t mark = field->count;
    const sew_exact *sum = field->zero;
    for (slong k = 0; k < count; k++) {
        sum = sew_exact_add(field, sum, sew_exact_mul(field, a[k], b[-k]));
    }
    sew_field_spend(field, (double)count / 32);
    sew_field_collect(field, mark, &sum, 1);
    return sum;
}

bool sew_exact_equal(sew_field *field, const sew_exact *a, const sew_exact *b) {
    return acb_overlaps(&a->ball, &b->ball) && sew_exact_is_zero(sew_exact_sub(field, a, b));
}

static bool is_modest(const arb_t x) {
    return arb_is_exact(x) && arf_is_finite(arb_midref(x)) &&
           (arb_is_zero(x) || fmpz_bits(ARF_EXPREF(arb_midref(x))) < 20);
}

bool sew_exact_is_gaussian(fmpq_t re, fmpq_t im, const sew_field *field, const sew_exact *a) {
    if (a->form && sew_form_gaussian(re, im, &field->ring, a->form)) {
        return true;
    }
    if (!is_modest(acb_realref(&a->ball)) || !is_modest(acb_imagref(&a->ball))) {
        return false;
    }
    arf_get_fmpq(re, arb_midref(acb_realref(&a->ball)));
    arf_get_fmpq(im, arb_midref(acb_imagref(&a->ball)));
    return true;
}

bool sew_exact_is_fraction(slong *top, slong *bottom, const sew_field *field, const sew_exact *a) {
    fmpq_t re, im;
    fmpq_init(re);
    fmpq_init(im);
    bool is =
        sew_exact_is_gaussian(re, im, field, a) && fmpq_is_zero(im) && fmpq_height_bits(re) <= 30;
    *top = is ? fmpz_get_si(fmpq_numref(re)) : 0;
    *bottom = is ? fmpz_get_si(fmpq_denref(re)) : 1;
    fmpq_clear(re);
    fmpq_clear(im);
    return is;
}

bool sew_exact_is_integer(slong *value, const sew_field *field, const sew_exact *a) {
    slong bottom;
    return sew_exact_is_fraction(value, &bottom, field, a) && bottom == 1;
}

const sew_exact *sew_symbolic_log(sew_field *field) {
    if (field->log_atom >= 0) {
        return field->atoms[field->log_atom].value;
    }
    if (!field->symbolic || field->ring.atom_count == SEW_MAX_ATOMS) {
        return &field->unknown;
    }
    /* Any value serves to show that a function of the symbol is not zero. An inexact one keeps
     * an accident from looking like an exact zero. */
    acb_t ball;
    acb_init(ball);
    arb_sqrt_ui(acb_realref(ball), 1999, field->precision);
    field->log_atom = field->ring.atom_count;
    const sew_exact *symbol = sew_exact_atom(field, &(sew_atom){0}, ball);
    acb_clear(ball);
    return symbol;
}

const sew_exact *sew_exact_log_slope(sew_field *field, const sew_exact *a) {
    if (!a->logarithmic) {
        return field->zero;
    }
    return sew_exact_from_form(field, sew_form_derivative(&field->ring, a->form, field->log_atom));
}
