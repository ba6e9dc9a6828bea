#include "reference/exact/number.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"

static const char STEP[] = "the analysis of the point";

bool sew_field_spend(sew_field *field, double work) {
    field->work += work;
    if (field->status == SEW_OK && field->work > field->budget) {
        field->status = SEW_FAIL(&field->error, SEW_UNDECIDED, "budget", "it takes too many steps");
    }
    if (field->status == SEW_OK && field->work > field->next_check) {
        field->next_check = field->work + 0x1p18 / (double)field->precision;
        double bytes = (double)field->count * (128 + (double)field->precision / 4);
        field->status = sew_limits_reserve(field->limits, STEP, bytes, &field->error);
        if (field->status == SEW_OK) {
            field->status = sew_limits_check(field->limits, STEP, -1, &field->error);
        }
    }
    return field->status == SEW_OK;
}

static void free_number(sew_field *field, sew_exact *number) {
    acb_clear(&number->ball);
    sew_form_free(&field->ring, number->form);
    free(number);
}

/* NULL once the field has failed. */
static sew_exact *new_number(sew_field *field) {
    if (!sew_field_spend(field, 1)) {
        return NULL;
    }
    bool room = SEW_RESERVE(field->numbers, field->capacity, field->count + 1);
    sew_exact *number = room ? calloc(1, sizeof *number) : NULL;
    if (!number) {
        field->status = sew_out_of_memory(&field->error);
        return NULL;
    }
    acb_init(&number->ball);
    field->numbers[field->count++] = number;
    return number;
}

static bool atoms_are_real(const sew_field *field, uint32_t atoms) {
    for (int atom = SEW_ATOM_I + 1; atom < field->ring.atom_count; atom++) {
        if ((atoms >> atom & 1) && !acb_is_real(&field->ring.balls[atom])) {
            return false;
        }
    }
    return true;
}

/* Lets the ball profit from what the form proves. */
static const sew_exact *settle(sew_field *field, sew_exact *number) {
    const sew_ring *ring = &field->ring;
    acb_ptr ball = &number->ball;
    if (!number->form) {
        return acb_is_zero(ball) && field->zero ? field->zero : number;
    }
    uint32_t atoms = sew_form_atoms(ring, number->form);
    number->logarithmic = field->log_atom >= 0 && (atoms >> field->log_atom & 1);
    field->work += (double)sew_form_term_count(number->form);
    if (atoms <= 1) {
        sew_form_evaluate(ball, ring, number->form);
    } else if (acb_is_zero(ball) ||
               (acb_contains_zero(ball) && sew_form_vanishes(ring, number->form))) {
        return field->zero;
    } else if (acb_is_finite(ball) && atoms_are_real(field, atoms)) {
        if (!(atoms >> SEW_ATOM_I & 1)) {
            arb_zero(acb_imagref(ball));
        } else if (sew_form_has_factor_i(ring, number->form)) {
            arb_zero(acb_realref(ball));
        }
    }
    return number;
}

const sew_exact *sew_exact_make(sew_field *field, const acb_t ball, sew_form *form) {
    sew_exact *number = new_number(field);
    if (!number) {
        sew_form_free(&field->ring, form);
        return &field->unknown;
    }
    acb_set(&number->ball, ball);
    number->form = form;
    return settle(field, number);
}

const sew_exact *sew_exact_from_form(sew_field *field, sew_form *form) {
    sew_exact *number = form ? new_number(field) : NULL;
    if (!number) {
        sew_form_free(&field->ring, form);
        return &field->unknown;
    }
    sew_form_evaluate(&number->ball, &field->ring, form);
    number->form = form;
    return settle(field, number);
}

const sew_exact *sew_exact_as(sew_field *field, const acb_t ball, const sew_exact *equal) {
    return sew_exact_make(field, ball,
                          sew_form_multiply(&field->ring, equal->form, field->one->form));
}

const sew_exact *sew_exact_rational(sew_field *field, const fmpq_t value) {
    sew_exact *number = new_number(field);
    if (!number) {
        return &field->unknown;
    }
    acb_set_fmpq(&number->ball, value, field->precision);
    number->form = field->symbolic ? sew_form_rational(&field->ring, value) : NULL;
    return number;
}

const sew_exact *sew_exact_fraction(sew_field *field, slong top, ulong bottom) {
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, top, bottom);
    const sew_exact *number = sew_exact_rational(field, value);
    fmpq_clear(value);
    return number;
}

const sew_exact *sew_exact_integer(sew_field *field, const fmpz_t value) {
    fmpq ratio = {*value, 1};
    return sew_exact_rational(field, &ratio);
}

static void pin(const sew_exact *number) {
    if (number) {
        ((sew_exact *)number)->pinned = true;
    }
}

int sew_atom_find(sew_field *field, const sew_atom *description) {
    for (int k = 0; description->kind != SEW_ATOM_PLAIN && k < field->ring.atom_count; k++) {
        const sew_atom *atom = &field->atoms[k];
        bool same = atom->kind == description->kind &&
                    memcmp(atom->tag, description->tag, sizeof atom->tag) == 0;
        for (size_t j = 0; same && j < SEW_COUNT_OF(atom->key); j++) {
            const sew_exact *a = atom->key[j], *b = description->key[j];
            same = a == b || (a && b && sew_exact_equal(field, a, b));
        }
        if (same) {
            return k;
        }
    }
    return -1;
}

const sew_exact *sew_exact_atom(sew_field *field, const sew_atom *description, const acb_t ball) {
    if (!field->symbolic || !acb_is_finite(ball) || acb_is_zero(ball)) {
        return sew_exact_make(field, ball, NULL);
    }
    int index = sew_atom_find(field, description);
    if (index >= 0) {
        return field->atoms[index].value;
    }
    index = sew_ring_add_atom(&field->ring, ball);
    const sew_exact *value = sew_exact_make(field, ball, sew_form_atom(&field->ring, index));
    if (index >= 0) {
        field->atoms[index] = *description;
        field->atoms[index].value = value;
        pin(value);
        for (size_t j = 0; j < SEW_COUNT_OF(description->key); j++) {
            pin(description->key[j]);
        }
    }
    return value;
}

sew_field *sew_field_new(bool symbolic, double budget, const sew_limits *limits, slong precision) {
    sew_field *field = calloc(1, sizeof *field);
    if (!field) {
        return NULL;
    }
    field->precision = precision;
    field->symbolic = symbolic;
    field->log_atom = -1;
    field->budget = budget;
    field->next_check = 64;
    field->limits = limits;
    sew_ring_init(&field->ring, precision);
    acb_init(&field->unknown.ball);
    acb_indeterminate(&field->unknown.ball);
    field->zero = sew_exact_fraction(field, 0, 1);
    field->one = sew_exact_fraction(field, 1, 1);

    acb_t ball;
    acb_init(ball);
    acb_onei(ball);
    field->i = sew_exact_atom(field, &(sew_atom){0}, ball);
    acb_const_pi(ball, precision);
    field->pi = sew_exact_atom(field, &(sew_atom){0}, ball);
    acb_clear(ball);
    const sew_exact *minus_one = sew_exact_fraction(field, -1, 1);
    if (minus_one->form) {
        sew_ring_add_root(&field->ring, SEW_ATOM_I, 2, minus_one->form);
    }
    return field;
}

void sew_field_free(sew_field *field) {
    if (!field) {
        return;
    }
    for (size_t k = 0; k < field->count; k++) {
        free_number(field, field->numbers[k]);
    }
    for (size_t k = 0; k < field->block_count; k++) {
        free(field->blocks[k]);
    }
    free(field->numbers);
    free(field->blocks);
    acb_clear(&field->unknown.ball);
    sew_ring_clear(&field->ring);
    free(field);
}

const sew_exact **sew_field_array(sew_field *field, slong length) {
    bool room = SEW_RESERVE(field->blocks, field->block_capacity, field->block_count + 1);
    const sew_exact **array = room ? calloc((size_t)length + 1, sizeof *array) : NULL;
    if (!array) {
        field->status = sew_out_of_memory(&field->error);
        return NULL;
    }
    for (slong k = 0; k <= length; k++) {
        array[k] = field->zero;
    }
    field->blocks[field->block_count++] = array;
    return array;
}

void sew_field_collect(sew_field *field, size_t mark, const sew_exact *const *kept, slong count) {
    for (slong k = 0; k < count; k++) {
        ((sew_exact *)kept[k])->kept = true;
    }
    size_t end = mark;
    for (size_t k = mark; k < field->count; k++) {
        sew_exact *number = field->numbers[k];
        if (number->kept || number->pinned) {
            field->numbers[end++] = number;
        } else {
            free_number(field, number);
        }
    }
    field->count = end;
    for (slong k = 0; k < count; k++) {
        ((sew_exact *)kept[k])->kept = false;
    }
}

typedef enum { ADD, SUBTRACT, MULTIPLY, DIVIDE } operation;

static const sew_exact *combine(sew_field *field, operation op, const sew_exact *a,
                                const sew_exact *b) {
    sew_exact *result = new_number(field);
    if (!result) {
        return &field->unknown;
    }
    result->logarithmic = a->logarithmic || b->logarithmic;
    if (op == MULTIPLY) {
        acb_mul(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_multiply(&field->ring, a->form, b->form);
    } else if (op == DIVIDE) {
        acb_div(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_divide(&field->ring, a->form, b->form);
    } else {
        (op == ADD ? acb_add : acb_sub)(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_add(&field->ring, a->form, b->form, op == ADD ? 1 : -1);
    }
    return settle(field, result);
}

const sew_exact *sew_exact_add(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (sew_exact_is_zero(a) || sew_exact_is_zero(b)) {
        return sew_exact_is_zero(a) ? b : a;
    }
    return combine(field, ADD, a, b);
}

const sew_exact *sew_exact_sub(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (a == b && acb_is_finite(&a->ball)) {
        return field->zero;
    }
    return sew_exact_is_zero(b) ? a : combine(field, SUBTRACT, a, b);
}

const sew_exact *sew_exact_mul(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (a == field->one || b == field->one) {
        return a == field->one ? b : a;
    }
    if ((sew_exact_is_zero(a) && acb_is_finite(&b->ball)) ||
        (sew_exact_is_zero(b) && acb_is_finite(&a->ball))) {
        return field->zero;
    }
    return combine(field, MULTIPLY, a, b);
}

const sew_exact *sew_exact_div(sew_field *field, const sew_exact *a, const sew_exact *b) {
    if (!sew_exact_is_nonzero(b)) {
        return &field->unknown;
    }
    return b == field->one || sew_exact_is_zero(a) ? a : combine(field, DIVIDE, a, b);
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
