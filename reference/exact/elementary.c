#include "reference/exact/elementary.h"

#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>

enum { MAX_POWER = 64, MAX_UNITY = 120, MAX_TERMS = 8 };

bool sew_guess_fraction(fmpq_t guess, const arb_t x, slong bits) {
    if (arb_is_finite(x) && arb_contains_zero(x)) {
        fmpq_zero(guess);
        return true;
    }
    if (!arb_is_finite(x) || arf_cmpabs_2exp_si(arb_midref(x), bits) > 0 ||
        arf_cmpabs_2exp_si(arb_midref(x), -bits) < 0) {
        return false;
    }
    arb_t wide;
    arf_t end;
    fmpq_t low, high;
    arb_init(wide);
    arf_init(end);
    fmpq_init(low);
    fmpq_init(high);
    arb_set_round(wide, x, 3 * bits + 16);
    arb_get_lbound_arf(end, wide, 3 * bits + 16);
    arf_get_fmpq(low, end);
    arb_get_ubound_arf(end, wide, 3 * bits + 16);
    arf_get_fmpq(high, end);
    fmpq_simplest_between(guess, low, high);
    arb_clear(wide);
    arf_clear(end);
    fmpq_clear(low);
    fmpq_clear(high);
    return (slong)fmpq_height_bits(guess) <= bits;
}

/* An atom whose power is the polynomial `power`. */
static const sew_exact *root_atom(sew_field *field, const sew_atom *description,
                                  const sew_exact *power, ulong degree, const acb_t ball) {
    int next = field->ring.atom_count;
    const sew_exact *root = sew_exact_atom(field, description, ball);
    if (field->ring.atom_count > next && power->form &&
        fmpq_mpoly_is_one(&power->form->bottom, field->ring.context)) {
        sew_ring_add_root(&field->ring, next, degree, power->form);
    }
    return root;
}

/* x + i y with x^2 = (|square| + re) / 2, if that is a Gaussian rational. */
static const sew_exact *gaussian_root(sew_field *field, const sew_exact *square) {
    fmpq_t re, im;
    fmpq_init(re);
    fmpq_init(im);
    const sew_exact *root = &field->unknown;
    if (sew_exact_is_gaussian(re, im, field, square) && !fmpq_is_zero(im)) {
        const sew_exact *a = sew_exact_rational(field, re), *b = sew_exact_rational(field, im);
        const sew_exact *x =
            sew_exact_add(field, sew_exact_mul(field, a, a), sew_exact_mul(field, b, b));
        x = sew_exact_from_form(field, sew_form_square_root(&field->ring, x->form));
        x = sew_exact_scale(field, sew_exact_add(field, x, a), 1, 2);
        x = sew_exact_from_form(field, sew_form_square_root(&field->ring, x->form));
        const sew_exact *y = sew_exact_div(field, sew_exact_scale(field, b, 1, 2), x);
        root = sew_exact_add(field, x, sew_exact_mul(field, field->i, y));
    }
    fmpq_clear(re);
    fmpq_clear(im);
    return root;
}

/* Either root of a polynomial that lies in the right half-plane, or near it. */
static const sew_exact *polynomial_root(sew_field *field, const sew_exact *square) {
    const sew_exact *root =
        sew_exact_from_form(field, sew_form_square_root(&field->ring, square->form));
    root = root->form ? root : gaussian_root(field, square);
    if (root->form) {
        return root;
    }
    acb_t ball;
    acb_init(ball);
    acb_sqrt_analytic(ball, &square->ball, 1, field->precision);
    root = root_atom(field, &(sew_atom){SEW_ATOM_ROOT, {2}, {square}, NULL}, square, 2, ball);
    acb_clear(ball);
    return root;
}

static const sew_exact *either_root(sew_field *field, const sew_exact *square) {
    const sew_exact *bottom = field->one;
    if (square->form) {
        bottom = sew_exact_from_form(field, sew_form_denominator(&field->ring, square->form));
        square = sew_exact_mul(field, sew_exact_mul(field, square, bottom), bottom);
    }
    bool turned = arf_sgn(arb_midref(acb_realref(&square->ball))) < 0;
    const sew_exact *root =
        polynomial_root(field, turned ? sew_exact_scale(field, square, -1, 1) : square);
    return sew_exact_div(field, turned ? sew_exact_mul(field, field->i, root) : root, bottom);
}

const sew_exact *sew_exact_root(sew_field *field, const sew_exact *square, const acb_t hint) {
    if (!sew_exact_is_nonzero(square)) {
        return sew_exact_is_zero(square) ? field->zero : &field->unknown;
    }
    const sew_exact *root = either_root(field, square);
    const sew_exact *other = sew_exact_scale(field, root, -1, 1);
    if (!hint) {
        int sign = arf_sgn(arb_midref(acb_realref(&root->ball)));
        sign = sign ? sign : arf_sgn(arb_midref(acb_imagref(&root->ball)));
        return sign < 0 ? other : root;
    }
    bool first = acb_overlaps(hint, &root->ball), second = acb_overlaps(hint, &other->ball);
    if (first == second) {
        return sew_exact_make(field, hint, NULL);
    }
    return first ? root : other;
}

/* exp(i pi k / 12) from square roots. */
static const sew_exact *twelfths(sew_field *field, slong k) {
    const sew_exact *result = sew_exact_power(field, field->i, k % 24 / 6);
    slong rest = k % 6;
    if (rest % 2) {
        const sew_exact *root = sew_exact_root(field, sew_exact_fraction(field, 2, 1), NULL);
        result = sew_exact_mul(field, result, sew_exact_shift(field, field->i, 1));
        result = sew_exact_div(field, result, root);
        rest -= 3;
    }
    if (rest) {
        const sew_exact *root = sew_exact_root(field, sew_exact_fraction(field, 3, 1), NULL);
        const sew_exact *sixth = sew_exact_scale(field, sew_exact_add(field, root, field->i), 1, 2);
        result = sew_exact_mul(field, result, sew_exact_power(field, sixth, rest / 2));
    }
    return result;
}

static const sew_exact *root_of_unity(sew_field *field, ulong order) {
    acb_t ball;
    acb_init(ball);
    acb_unit_root(ball, order, field->precision);
    int next = field->ring.atom_count;
    const sew_exact *root =
        sew_exact_atom(field, &(sew_atom){.kind = SEW_ATOM_UNITY, .tag = {(slong)order}}, ball);
    acb_clear(ball);
    if (field->ring.atom_count == next) {
        return root;
    }
    /* The cyclotomic polynomial is built as a form, since as a number it might be seen as zero. */
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    fmpz_poly_cyclotomic(minimal, order);
    const sew_exact *rest = field->zero;
    for (slong k = fmpz_poly_degree(minimal) - 1; k >= 0; k--) {
        rest = sew_exact_shift(field, sew_exact_mul(field, rest, root),
                               -fmpz_poly_get_coeff_si(minimal, k));
    }
    const sew_exact *leading = sew_exact_power(field, root, fmpz_poly_degree(minimal));
    sew_form *zero = sew_form_add(&field->ring, leading->form, rest->form, -1);
    sew_ring_add_relation(&field->ring, zero);
    sew_form_free(&field->ring, zero);
    fmpz_poly_clear(minimal);
    return root;
}

/* exp(i pi q), or NULL for a large denominator. The denominator is split into a divisor of 12 and
 * a rest, so that related angles share an atom. */
static const sew_exact *exp_pi_i(sew_field *field, const fmpq_t q) {
    if (fmpz_cmp_si(fmpq_denref(q), MAX_UNITY) > 0) {
        return NULL;
    }
    ulong bottom = fmpz_get_ui(fmpq_denref(q));
    slong top = (slong)fmpz_fdiv_ui(fmpq_numref(q), 2 * bottom);
    ulong order = bottom / n_gcd(bottom, 12);
    order *= order % 2 ? 1 : 8;
    order *= order % 3 ? 1 : 3;
    /* Solves top / bottom = k / 12 + 2 j / order. */
    for (slong j = 0; j < (slong)order; j++) {
        slong k = 12 * (top * (slong)order - 2 * j * (slong)bottom), unit = (slong)(bottom * order);
        if (k % unit == 0) {
            const sew_exact *part = twelfths(field, (k / unit % 24 + 24) % 24);
            return j ? sew_exact_mul(field, part,
                                     sew_exact_power(field, root_of_unity(field, order), j))
                     : part;
        }
    }
    return NULL;
}

/* The atom exp(monomial q). If `degree` > 1, that power of it is `power`. */
static const sew_exact *exp_atom(sew_field *field, const sew_exact *monomial, const sew_exact *q,
                                 const sew_exact *power, slong degree) {
    acb_t ball;
    acb_init(ball);
    acb_mul(ball, &monomial->ball, &q->ball, field->precision);
    acb_exp(ball, ball, field->precision);
    sew_atom description = {SEW_ATOM_EXP, {0}, {monomial, q}, NULL};
    const sew_exact *value = degree > 1 ? root_atom(field, &description, power, (ulong)degree, ball)
                                        : sew_exact_atom(field, &description, ball);
    acb_clear(ball);
    return value;
}

/* exp(monomial q), from `known` = exp(monomial unit), or NULL if q / unit is not simple. */
static const sew_exact *exp_from(sew_field *field, const sew_exact *monomial, const sew_exact *q,
                                 const sew_exact *unit, const sew_exact *known) {
    slong top, bottom;
    if (!sew_exact_is_fraction(&top, &bottom, field, sew_exact_div(field, q, unit)) ||
        FLINT_ABS(top) > MAX_POWER || bottom > MAX_POWER) {
        return NULL;
    }
    if (bottom > 1) {
        known = exp_atom(field, monomial, sew_exact_scale(field, unit, 1, (ulong)bottom), known,
                         bottom);
    }
    return sew_exact_power(field, known, top);
}

static const sew_exact *exp_term(sew_field *field, const sew_exact *monomial, const fmpq_t factor) {
    const sew_exact *q = sew_exact_rational(field, factor), *result = NULL;
    if (sew_exact_equal(field, monomial, sew_exact_mul(field, field->i, field->pi))) {
        result = exp_pi_i(field, factor);
    }
    for (int k = field->ring.atom_count - 1; !result && k >= 0; k--) {
        const sew_atom *atom = &field->atoms[k];
        if (atom->kind == SEW_ATOM_EXP && sew_exact_equal(field, monomial, atom->key[0])) {
            result = exp_from(field, monomial, q, atom->key[1], atom->value);
        } else if (atom->kind == SEW_ATOM_LOG && sew_exact_equal(field, monomial, atom->value)) {
            result = exp_from(field, monomial, q, field->one, atom->key[0]);
        }
    }
    return result ? result : exp_atom(field, monomial, q, NULL, 1);
}

const sew_exact *sew_exact_exp(sew_field *field, const sew_exact *a) {
    if (sew_exact_is_zero(a)) {
        return field->one;
    }
    acb_t ball;
    fmpq_t factor;
    acb_init(ball);
    fmpq_init(factor);
    acb_exp(ball, &a->ball, field->precision);
    const sew_exact *product = &field->unknown;
    if (a->form && sew_form_term_count(a->form) <= MAX_TERMS) {
        product = field->one;
        for (slong k = 0; k < sew_form_term_count(a->form); k++) {
            const sew_exact *monomial =
                sew_exact_from_form(field, sew_form_term(factor, &field->ring, a->form, k));
            product = sew_exact_mul(field, product, exp_term(field, monomial, factor));
        }
    }
    const sew_exact *result =
        product->form
            ? sew_exact_as(field, ball, product)
            : sew_exact_atom(field, &(sew_atom){SEW_ATOM_EXP, {1}, {a, field->one}, NULL}, ball);
    acb_clear(ball);
    fmpq_clear(factor);
    return result;
}

/* base + i pi q, if it is proved to be the logarithm of `a` in the ball; else NULL. With `turns`,
 * base is known to be a logarithm of `a`. Two logarithms less than 2 pi apart are the same. */
static const sew_exact *log_near(sew_field *field, const sew_exact *a, const acb_t value,
                                 const sew_exact *base, bool turns) {
    const sew_exact *pi_i = sew_exact_mul(field, field->i, field->pi), *result = NULL;
    acb_t rest;
    fmpq_t q;
    acb_init(rest);
    fmpq_init(q);
    acb_sub(rest, value, &base->ball, field->precision);
    acb_div(rest, rest, &pi_i->ball, field->precision);
    if (base->form && arb_contains_zero(acb_imagref(rest)) &&
        mag_cmp_2exp_si(arb_radref(acb_realref(rest)), -4) < 0 &&
        sew_guess_fraction(q, acb_realref(rest), 16)) {
        const sew_exact *guess =
            sew_exact_add(field, base, sew_exact_mul(field, pi_i, sew_exact_rational(field, q)));
        bool whole = fmpz_is_one(fmpq_denref(q)) && fmpz_is_even(fmpq_numref(q));
        if (turns ? whole : sew_exact_equal(field, sew_exact_exp(field, guess), a)) {
            result = sew_exact_as(field, value, guess);
        }
    }
    acb_clear(rest);
    fmpq_clear(q);
    return result;
}

/* Tries a rational multiple of something whose exponential the field knows. */
static const sew_exact *log_from(sew_field *field, const sew_exact *a, const acb_t value,
                                 const sew_exact *unit) {
    arb_t ratio;
    fmpq_t q;
    arb_init(ratio);
    fmpq_init(q);
    const sew_exact *result = NULL;
    if (!arb_contains_zero(acb_realref(&unit->ball))) {
        arb_div(ratio, acb_realref(value), acb_realref(&unit->ball), field->precision);
        if (sew_guess_fraction(q, ratio, 7)) {
            const sew_exact *base = sew_exact_mul(field, unit, sew_exact_rational(field, q));
            result = log_near(field, a, value, base, false);
        }
    } else if (arb_contains_zero(acb_realref(value))) {
        for (slong k = -2; !result && k <= 2; k++) {
            result = log_near(field, a, value, sew_exact_scale(field, unit, k, 1), false);
        }
    }
    arb_clear(ratio);
    fmpq_clear(q);
    return result;
}

static const sew_exact *log_of_integer(sew_field *field, ulong n) {
    n_factor_t factors;
    n_factor_init(&factors);
    if (n > 1) {
        n_factor(&factors, n, 1);
    }
    const sew_exact *sum = field->zero;
    acb_t ball;
    acb_init(ball);
    for (int k = 0; k < factors.num; k++) {
        arb_log_ui(acb_realref(ball), factors.p[k], field->precision);
        const sew_exact *prime = sew_exact_fraction(field, (slong)factors.p[k], 1);
        const sew_exact *atom =
            sew_exact_atom(field, &(sew_atom){.kind = SEW_ATOM_LOG, .key = {prime}}, ball);
        sum = sew_exact_add(field, sum, sew_exact_scale(field, atom, factors.exp[k], 1));
    }
    acb_clear(ball);
    return sum;
}

/* log |x|, or NULL unless x is a fraction. */
static const sew_exact *log_of_fraction(sew_field *field, const sew_exact *x) {
    slong top, bottom;
    if (!sew_exact_is_fraction(&top, &bottom, field, x)) {
        return NULL;
    }
    return sew_exact_sub(field, log_of_integer(field, (ulong)FLINT_ABS(top)),
                         log_of_integer(field, (ulong)bottom));
}

/* Tries a fraction times a number whose logarithm the field knows, or over it. */
static const sew_exact *log_of_multiple(sew_field *field, const sew_exact *a, const acb_t value,
                                        const sew_atom *known) {
    for (slong sign = 1; sign >= -1; sign -= 2) {
        const sew_exact *rest = log_of_fraction(
            field, sew_exact_mul(field, a, sew_exact_power(field, known->key[0], -sign)));
        if (rest) {
            return log_near(
                field, a, value,
                sew_exact_add(field, rest, sew_exact_scale(field, known->value, sign, 1)), false);
        }
    }
    return NULL;
}

/* The simplest Gaussian rational in a ball, or zero. */
static const sew_exact *guess_gaussian(sew_field *field, const acb_t value) {
    fmpq_t re, im;
    fmpq_init(re);
    fmpq_init(im);
    const sew_exact *guess = field->zero;
    if (sew_guess_fraction(re, acb_realref(value), 16) &&
        sew_guess_fraction(im, acb_imagref(value), 16)) {
        guess = sew_exact_add(field, sew_exact_rational(field, re),
                              sew_exact_mul(field, field->i, sew_exact_rational(field, im)));
    }
    fmpq_clear(re);
    fmpq_clear(im);
    return guess;
}

const sew_exact *sew_exact_log(sew_field *field, const sew_exact *a, const acb_t value) {
    if (!field->symbolic || !acb_is_finite(value)) {
        return sew_exact_make(field, value, NULL);
    }
    sew_atom description = {.kind = SEW_ATOM_LOG, .key = {a}};
    int index = sew_atom_find(field, &description);
    if (index >= 0) {
        const sew_exact *known = log_near(field, a, value, field->atoms[index].value, true);
        return known ? known : sew_exact_make(field, value, NULL);
    }
    const sew_exact *base = log_of_fraction(field, a);
    const sew_exact *result =
        log_near(field, a, value, base ? base : guess_gaussian(field, value), false);
    for (int k = field->ring.atom_count - 1; !result && k >= 0; k--) {
        const sew_atom *atom = &field->atoms[k];
        if (atom->kind == SEW_ATOM_EXP) {
            result = log_from(field, a, value, sew_exact_mul(field, atom->key[0], atom->key[1]));
        } else if (atom->kind == SEW_ATOM_LOG) {
            result = log_from(field, a, value, atom->value);
            result = result ? result : log_of_multiple(field, a, value, atom);
        }
    }
    return result ? result : sew_exact_atom(field, &description, value);
}
