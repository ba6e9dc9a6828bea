/* The making and the keeping of numbers and atoms. */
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

const sew_exact *sew_field_combine(sew_field *field, sew_op op, const sew_exact *a,
                                   const sew_exact *b) {
    sew_exact *result = new_number(field);
    if (!result) {
        return &field->unknown;
    }
    result->logarithmic = a->logarithmic || b->logarithmic;
    if (op == SEW_OP_MUL) {
        acb_mul(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_multiply(&field->ring, a->form, b->form);
    } else if (op == SEW_OP_DIV) {
        acb_div(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_divide(&field->ring, a->form, b->form);
    } else {
        (op == SEW_OP_ADD ? acb_add : acb_sub)(&result->ball, &a->ball, &b->ball, field->precision);
        result->form = sew_form_add(&field->ring, a->form, b->form, op == SEW_OP_ADD ? 1 : -1);
    }
    return settle(field, result);
}
