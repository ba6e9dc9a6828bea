/* Exact forms: quotients of polynomials over Q in atoms, which stand for complex numbers. Atoms
 * need not be independent, so a form may hide a zero; one that reduces to zero is zero. */
#ifndef SEW_EXACT_FORM_H
#define SEW_EXACT_FORM_H

#include <stdbool.h>
#include <stdint.h>

#include "sew/arb.h"

#include <flint/fmpq_mpoly.h>

enum { SEW_MAX_ATOMS = 32, SEW_ATOM_I = 0 };

typedef struct {
    fmpq_mpoly_struct top, bottom;
} sew_form;

/* A polynomial that is zero, and whose highest atom has this degree in it. */
typedef struct {
    fmpq_mpoly_struct zero;
    int atom;
    slong degree;
} sew_relation;

typedef struct {
    fmpq_mpoly_ctx_t context;
    slong precision;
    int atom_count, relation_count;
    acb_struct balls[SEW_MAX_ATOMS];
    bool quadratic[SEW_MAX_ATOMS]; /* its square is a polynomial in earlier atoms */
    sew_relation relations[SEW_MAX_ATOMS + 1];
} sew_ring;

void sew_ring_init(sew_ring *ring, slong precision);
void sew_ring_clear(sew_ring *ring);

/* The index of a new atom, or -1 if there is no room. */
int sew_ring_add_atom(sew_ring *ring, const acb_t ball);

/* Records that a form is zero. */
void sew_ring_add_relation(sew_ring *ring, const sew_form *zero);

/* Records atom^degree = power, where `power` has no denominator and only earlier atoms. */
void sew_ring_add_root(sew_ring *ring, int atom, ulong degree, const sew_form *power);

/* These return a new form, or NULL for one that is too large to keep; they accept NULL too. */
sew_form *sew_form_rational(const sew_ring *ring, const fmpq_t value);
sew_form *sew_form_atom(const sew_ring *ring, int atom);
sew_form *sew_form_add(const sew_ring *ring, const sew_form *a, const sew_form *b, int sign);
sew_form *sew_form_multiply(const sew_ring *ring, const sew_form *a, const sew_form *b);
/* The value of `b` has to be proved not to be zero. */
sew_form *sew_form_divide(const sew_ring *ring, const sew_form *a, const sew_form *b);
sew_form *sew_form_derivative(const sew_ring *ring, const sew_form *a, int atom);
sew_form *sew_form_denominator(const sew_ring *ring, const sew_form *a);
/* A square root, if `a` has no denominator and is the square of a polynomial. */
sew_form *sew_form_square_root(const sew_ring *ring, const sew_form *a);
/* `a` is the sum of its terms, and a term is `factor` times what is returned. */
sew_form *sew_form_term(fmpq_t factor, const sew_ring *ring, const sew_form *a, slong index);

void sew_form_free(const sew_ring *ring, sew_form *form);

slong sew_form_term_count(const sew_form *a);

/* A bit for each atom that occurs. */
uint32_t sew_form_atoms(const sew_ring *ring, const sew_form *a);

/* Whether it is re + i im, and whether i divides it as a polynomial. */
bool sew_form_gaussian(fmpq_t re, fmpq_t im, const sew_ring *ring, const sew_form *a);
bool sew_form_has_factor_i(const sew_ring *ring, const sew_form *a);

void sew_form_evaluate(acb_t value, const sew_ring *ring, const sew_form *a);

/* Tries to prove a zero that dependent square roots hide, such as sqrt(2) sqrt(3) - sqrt(6). */
bool sew_form_vanishes(const sew_ring *ring, const sew_form *a);

#endif
