#include "reference/exact/form.h"

#include <stdlib.h>

enum { MAX_TERMS = 96, MAX_DEGREE = 512, MAX_BITS = 1 << 22, MAX_POLYNOMIAL_BITS = 1 << 17 };

/* Later atoms come first in the order of the monomials, so a relation removes the latest. */
static slong variable_of(int atom) {
    return SEW_MAX_ATOMS - 1 - atom;
}

static uint32_t atoms_in(const sew_ring *ring, const fmpq_mpoly_t p) {
    if (fmpq_mpoly_is_fmpq(p, ring->context)) {
        return 0;
    }
    int used[SEW_MAX_ATOMS];
    fmpq_mpoly_used_vars(used, p, ring->context);
    uint32_t atoms = 0;
    for (int atom = 0; atom < ring->atom_count; atom++) {
        atoms |= (uint32_t)(used[variable_of(atom)] != 0) << atom;
    }
    return atoms;
}

static int highest_atom(const sew_ring *ring, const fmpq_mpoly_t p) {
    return (int)FLINT_BIT_COUNT((ulong)atoms_in(ring, p)) - 1;
}

static bool is_small(const sew_ring *ring, const fmpq_mpoly_t p) {
    slong bits = (slong)fmpq_height_bits(p->content);
    if (fmpq_mpoly_is_fmpq(p, ring->context)) {
        return bits <= MAX_BITS;
    }
    bits += FLINT_ABS(fmpz_mpoly_max_bits(p->zpoly));
    slong terms = p->zpoly->length;
    return terms <= MAX_TERMS && bits * terms <= (terms <= 2 ? MAX_BITS : MAX_POLYNOMIAL_BITS) &&
           fmpq_mpoly_total_degree_si(p, ring->context) <= MAX_DEGREE;
}

/* Any remainder has the same value, so it may stop early when the polynomial grows. */
static void reduce(const sew_ring *ring, fmpq_mpoly_t p) {
    for (int k = ring->relation_count - 1; k >= 0; k--) {
        const sew_relation *relation = &ring->relations[k];
        if (fmpq_mpoly_is_fmpq(p, ring->context) || p->zpoly->length > 16L * MAX_TERMS) {
            return;
        }
        slong degree = fmpq_mpoly_degree_si(p, variable_of(relation->atom), ring->context);
        if (degree >= relation->degree) {
            fmpq_mpoly_t quotient, remainder;
            fmpq_mpoly_init(quotient, ring->context);
            fmpq_mpoly_init(remainder, ring->context);
            fmpq_mpoly_divrem(quotient, remainder, p, &relation->zero, ring->context);
            fmpq_mpoly_swap(p, remainder, ring->context);
            fmpq_mpoly_clear(quotient, ring->context);
            fmpq_mpoly_clear(remainder, ring->context);
        }
    }
}

static void multiply(const sew_ring *ring, fmpq_mpoly_t p, const fmpq_mpoly_t a,
                     const fmpq_mpoly_t b) {
    fmpq_mpoly_mul(p, a, b, ring->context);
    reduce(ring, p);
}

static void coefficient(const sew_ring *ring, fmpq_mpoly_t c, const fmpq_mpoly_t p, int atom,
                        ulong power) {
    slong variable = variable_of(atom);
    fmpq_mpoly_get_coeff_vars_ui(c, p, &variable, &power, 1, ring->context);
}

/* a - b r from a + b r, for a quadratic atom r. */
static void conjugate(const sew_ring *ring, fmpq_mpoly_t c, const fmpq_mpoly_t p, int atom) {
    coefficient(ring, c, p, atom, 0);
    fmpq_mpoly_scalar_mul_si(c, c, 2, ring->context);
    fmpq_mpoly_sub(c, c, p, ring->context);
}

static sew_form *new_form(const sew_ring *ring) {
    sew_form *form = malloc(sizeof *form);
    if (form) {
        fmpq_mpoly_init(&form->top, ring->context);
        fmpq_mpoly_init(&form->bottom, ring->context);
        fmpq_mpoly_one(&form->bottom, ring->context);
    }
    return form;
}

void sew_form_free(const sew_ring *ring, sew_form *form) {
    if (form) {
        fmpq_mpoly_clear(&form->top, ring->context);
        fmpq_mpoly_clear(&form->bottom, ring->context);
        free(form);
    }
}

/* Clears a denominator of square roots. A conjugate may be zero, so the outcome counts only if
 * the new denominator is a rational other than zero. */
static void rationalise(const sew_ring *ring, sew_form *form) {
    uint32_t atoms = atoms_in(ring, &form->bottom);
    for (int atom = 0; atom < ring->atom_count; atom++) {
        if ((atoms >> atom & 1) && !ring->quadratic[atom]) {
            return;
        }
    }
    fmpq_mpoly_t top, bottom, factor;
    fmpq_mpoly_init(top, ring->context);
    fmpq_mpoly_init(bottom, ring->context);
    fmpq_mpoly_init(factor, ring->context);
    fmpq_mpoly_set(top, &form->top, ring->context);
    fmpq_mpoly_set(bottom, &form->bottom, ring->context);
    for (int step = 0; step < 5; step++) {
        int atom = highest_atom(ring, bottom);
        if (atom < 0 || !ring->quadratic[atom] || !is_small(ring, top) || !is_small(ring, bottom)) {
            break;
        }
        conjugate(ring, factor, bottom, atom);
        multiply(ring, top, top, factor);
        multiply(ring, bottom, bottom, factor);
    }
    if (fmpq_mpoly_is_fmpq(bottom, ring->context) && !fmpq_mpoly_is_zero(bottom, ring->context)) {
        fmpq_mpoly_swap(&form->top, top, ring->context);
        fmpq_mpoly_swap(&form->bottom, bottom, ring->context);
    }
    fmpq_mpoly_clear(top, ring->context);
    fmpq_mpoly_clear(bottom, ring->context);
    fmpq_mpoly_clear(factor, ring->context);
}

static void cancel(const sew_ring *ring, sew_form *form) {
    fmpq_mpoly_t common;
    fmpq_mpoly_init(common, ring->context);
    if (fmpq_mpoly_gcd(common, &form->top, &form->bottom, ring->context) &&
        !fmpq_mpoly_is_one(common, ring->context)) {
        fmpq_mpoly_divides(&form->top, &form->top, common, ring->context);
        fmpq_mpoly_divides(&form->bottom, &form->bottom, common, ring->context);
    }
    fmpq_mpoly_clear(common, ring->context);
}

static sew_form *normalise(const sew_ring *ring, sew_form *form) {
    if (!is_small(ring, &form->top) || !is_small(ring, &form->bottom) ||
        fmpq_mpoly_is_zero(&form->bottom, ring->context)) {
        sew_form_free(ring, form);
        return NULL;
    }
    if (!fmpq_mpoly_is_fmpq(&form->bottom, ring->context)) {
        cancel(ring, form);
        rationalise(ring, form);
    }
    if (!fmpq_is_one(form->bottom.content)) {
        fmpq_mpoly_scalar_div_fmpq(&form->top, &form->top, form->bottom.content, ring->context);
        fmpq_one(form->bottom.content);
    }
    return form;
}

void sew_ring_init(sew_ring *ring, slong precision) {
    fmpq_mpoly_ctx_init(ring->context, SEW_MAX_ATOMS, ORD_LEX);
    ring->precision = precision;
    ring->atom_count = ring->relation_count = 0;
}

void sew_ring_clear(sew_ring *ring) {
    for (int k = 0; k < ring->atom_count; k++) {
        acb_clear(&ring->balls[k]);
    }
    for (int k = 0; k < ring->relation_count; k++) {
        fmpq_mpoly_clear(&ring->relations[k].zero, ring->context);
    }
    fmpq_mpoly_ctx_clear(ring->context);
}

int sew_ring_add_atom(sew_ring *ring, const acb_t ball) {
    if (ring->atom_count == SEW_MAX_ATOMS) {
        return -1;
    }
    acb_init(&ring->balls[ring->atom_count]);
    acb_set(&ring->balls[ring->atom_count], ball);
    ring->quadratic[ring->atom_count] = false;
    return ring->atom_count++;
}

static void add_relation(sew_ring *ring, const fmpq_mpoly_t zero) {
    int atom = highest_atom(ring, zero);
    if (atom < 0 || ring->relation_count > SEW_MAX_ATOMS) {
        return;
    }
    sew_relation *relation = &ring->relations[ring->relation_count++];
    fmpq_mpoly_init(&relation->zero, ring->context);
    fmpq_mpoly_set(&relation->zero, zero, ring->context);
    relation->atom = atom;
    relation->degree = fmpq_mpoly_degree_si(zero, variable_of(atom), ring->context);
}

void sew_ring_add_relation(sew_ring *ring, const sew_form *zero) {
    if (zero) {
        add_relation(ring, &zero->top);
    }
}

void sew_ring_add_root(sew_ring *ring, int atom, ulong degree, const sew_form *power) {
    fmpq_mpoly_t zero;
    fmpq_mpoly_init(zero, ring->context);
    fmpq_mpoly_gen(zero, variable_of(atom), ring->context);
    fmpq_mpoly_pow_ui(zero, zero, degree, ring->context);
    fmpq_mpoly_sub(zero, zero, &power->top, ring->context);
    add_relation(ring, zero);
    ring->quadratic[atom] = degree == 2;
    fmpq_mpoly_clear(zero, ring->context);
}

sew_form *sew_form_rational(const sew_ring *ring, const fmpq_t value) {
    sew_form *form = new_form(ring);
    if (form) {
        fmpq_mpoly_set_fmpq(&form->top, value, ring->context);
    }
    return form;
}

sew_form *sew_form_atom(const sew_ring *ring, int atom) {
    sew_form *form = atom >= 0 ? new_form(ring) : NULL;
    if (form) {
        fmpq_mpoly_gen(&form->top, variable_of(atom), ring->context);
    }
    return form;
}

sew_form *sew_form_add(const sew_ring *ring, const sew_form *a, const sew_form *b, int sign) {
    sew_form *sum = a && b ? new_form(ring) : NULL;
    if (!sum) {
        return NULL;
    }
    void (*combine)(fmpq_mpoly_t, const fmpq_mpoly_t, const fmpq_mpoly_t, const fmpq_mpoly_ctx_t) =
        sign > 0 ? fmpq_mpoly_add : fmpq_mpoly_sub;
    if (fmpq_mpoly_equal(&a->bottom, &b->bottom, ring->context)) {
        combine(&sum->top, &a->top, &b->top, ring->context);
        fmpq_mpoly_set(&sum->bottom, &a->bottom, ring->context);
        reduce(ring, &sum->top);
    } else {
        multiply(ring, &sum->top, &a->top, &b->bottom);
        multiply(ring, &sum->bottom, &b->top, &a->bottom);
        combine(&sum->top, &sum->top, &sum->bottom, ring->context);
        multiply(ring, &sum->bottom, &a->bottom, &b->bottom);
    }
    return normalise(ring, sum);
}

static sew_form *scale(const sew_ring *ring, const sew_form *a, const fmpq_mpoly_t top,
                       const fmpq_mpoly_t bottom) {
    sew_form *product = new_form(ring);
    if (!product) {
        return NULL;
    }
    multiply(ring, &product->top, &a->top, top);
    multiply(ring, &product->bottom, &a->bottom, bottom);
    return normalise(ring, product);
}

sew_form *sew_form_multiply(const sew_ring *ring, const sew_form *a, const sew_form *b) {
    return a && b ? scale(ring, a, &b->top, &b->bottom) : NULL;
}

sew_form *sew_form_divide(const sew_ring *ring, const sew_form *a, const sew_form *b) {
    return a && b ? scale(ring, a, &b->bottom, &b->top) : NULL;
}

sew_form *sew_form_derivative(const sew_ring *ring, const sew_form *a, int atom) {
    sew_form *slope = a ? new_form(ring) : NULL;
    if (!slope) {
        return NULL;
    }
    fmpq_mpoly_derivative(&slope->top, &a->top, variable_of(atom), ring->context);
    multiply(ring, &slope->top, &slope->top, &a->bottom);
    fmpq_mpoly_derivative(&slope->bottom, &a->bottom, variable_of(atom), ring->context);
    multiply(ring, &slope->bottom, &slope->bottom, &a->top);
    fmpq_mpoly_sub(&slope->top, &slope->top, &slope->bottom, ring->context);
    multiply(ring, &slope->bottom, &a->bottom, &a->bottom);
    return normalise(ring, slope);
}

sew_form *sew_form_denominator(const sew_ring *ring, const sew_form *a) {
    sew_form *form = a ? new_form(ring) : NULL;
    if (form) {
        fmpq_mpoly_set(&form->top, &a->bottom, ring->context);
    }
    return form;
}

sew_form *sew_form_square_root(const sew_ring *ring, const sew_form *a) {
    sew_form *root = a && fmpq_mpoly_is_one(&a->bottom, ring->context) ? new_form(ring) : NULL;
    if (root && !fmpq_mpoly_sqrt(&root->top, &a->top, ring->context)) {
        sew_form_free(ring, root);
        return NULL;
    }
    return root;
}

slong sew_form_term_count(const sew_form *a) {
    return a->top.zpoly->length;
}

sew_form *sew_form_term(fmpq_t factor, const sew_ring *ring, const sew_form *a, slong index) {
    sew_form *term = new_form(ring);
    if (!term) {
        return NULL;
    }
    fmpq_mpoly_get_term_coeff_fmpq(factor, &a->top, index, ring->context);
    fmpq_mpoly_get_term_monomial(&term->top, &a->top, index, ring->context);
    fmpq_mpoly_set(&term->bottom, &a->bottom, ring->context);
    return normalise(ring, term);
}

uint32_t sew_form_atoms(const sew_ring *ring, const sew_form *a) {
    return atoms_in(ring, &a->top) | atoms_in(ring, &a->bottom);
}

static slong power_in_term(const sew_ring *ring, const fmpq_mpoly_t p, slong term, int atom) {
    return fmpq_mpoly_get_term_var_exp_si(p, term, variable_of(atom), ring->context);
}

bool sew_form_gaussian(fmpq_t re, fmpq_t im, const sew_ring *ring, const sew_form *a) {
    if (!fmpq_mpoly_is_one(&a->bottom, ring->context) || highest_atom(ring, &a->top) > SEW_ATOM_I) {
        return false;
    }
    fmpq_zero(re);
    fmpq_zero(im);
    for (slong term = 0; term < sew_form_term_count(a); term++) {
        slong power = power_in_term(ring, &a->top, term, SEW_ATOM_I);
        if (power > 1) {
            return false;
        }
        fmpq_mpoly_get_term_coeff_fmpq(power ? im : re, &a->top, term, ring->context);
    }
    return true;
}

bool sew_form_has_factor_i(const sew_ring *ring, const sew_form *a) {
    for (slong term = 0; term < sew_form_term_count(a); term++) {
        if (power_in_term(ring, &a->top, term, SEW_ATOM_I) != 1) {
            return false;
        }
    }
    return !(atoms_in(ring, &a->bottom) >> SEW_ATOM_I & 1);
}

static void evaluate(acb_t value, const sew_ring *ring, const fmpq_mpoly_t p) {
    acb_t product, factor;
    acb_init(product);
    acb_init(factor);
    acb_zero(value);
    for (slong term = 0; term < p->zpoly->length; term++) {
        slong powers[SEW_MAX_ATOMS];
        fmpq_mpoly_get_term_exp_si(powers, p, term, ring->context);
        acb_set_fmpz(product, p->zpoly->coeffs + term);
        for (int atom = 0; atom < ring->atom_count; atom++) {
            if (powers[variable_of(atom)]) {
                acb_pow_si(factor, &ring->balls[atom], powers[variable_of(atom)], ring->precision);
                acb_mul(product, product, factor, ring->precision);
            }
        }
        acb_add(value, value, product, ring->precision);
    }
    acb_set_fmpq(factor, p->content, ring->precision);
    acb_mul(value, value, factor, ring->precision);
    acb_clear(product);
    acb_clear(factor);
}

void sew_form_evaluate(acb_t value, const sew_ring *ring, const sew_form *a) {
    acb_t bottom;
    acb_init(bottom);
    evaluate(value, ring, &a->top);
    evaluate(bottom, ring, &a->bottom);
    acb_div(value, value, bottom, ring->precision);
    acb_clear(bottom);
}

static bool may_be_zero(const sew_ring *ring, const fmpq_mpoly_t p) {
    acb_t value;
    acb_init(value);
    evaluate(value, ring, p);
    bool may = acb_contains_zero(value);
    acb_clear(value);
    return may;
}

/* p is zero if its norm is and its conjugate is not, or else if all its coefficients are. Each
 * step removes the highest atom, and `depth` keeps the norms from growing without end. */
static bool vanishes(const sew_ring *ring, const fmpq_mpoly_t p, int depth) {
    int atom = highest_atom(ring, p);
    if (atom < 0 || depth == 0 || !is_small(ring, p) || !may_be_zero(ring, p)) {
        return fmpq_mpoly_is_zero(p, ring->context);
    }
    slong degree = fmpq_mpoly_degree_si(p, variable_of(atom), ring->context);
    fmpq_mpoly_t other;
    fmpq_mpoly_init(other, ring->context);
    bool by_norm = ring->quadratic[atom] && degree == 1, zero = true;
    if (by_norm) {
        conjugate(ring, other, p, atom);
        by_norm = !may_be_zero(ring, other);
    }
    if (by_norm) {
        multiply(ring, other, other, p);
        zero = vanishes(ring, other, depth - 1);
    }
    for (slong power = 0; !by_norm && zero && power <= degree; power++) {
        coefficient(ring, other, p, atom, (ulong)power);
        zero = vanishes(ring, other, depth - 1);
    }
    fmpq_mpoly_clear(other, ring->context);
    return zero;
}

bool sew_form_vanishes(const sew_ring *ring, const sew_form *a) {
    return vanishes(ring, &a->top, 8);
}
