/* Numbers that are a ball and, when it is known, an exact form. The ball proves that a number is
 * not zero, and the form that it is. A field owns its numbers, which never change. */
#ifndef SEW_EXACT_NUMBER_H
#define SEW_EXACT_NUMBER_H

#include "reference/exact/form.h"
#include "src/formula/formula.h"

typedef struct {
    acb_struct ball; /* exactly zero if the number is proved to be */
    sew_form *form;  /* or NULL */
    /* It may depend on the symbol sew_symbolic_log. The ball is then for one value of that. */
    bool logarithmic;
    bool pinned, kept;
} sew_exact;

typedef enum {
    SEW_ATOM_PLAIN,
    SEW_ATOM_ROOT,  /* of key[0], of degree tag[0] */
    SEW_ATOM_UNITY, /* exp(2 pi i / tag[0]) */
    SEW_ATOM_EXP,   /* exp(key[0] key[1]), with key[1] rational */
    SEW_ATOM_LOG,   /* some logarithm of key[0] */
    SEW_ATOM_OPAQUE
} sew_atom_kind;

/* What an atom stands for. Atoms with equal descriptions are equal. */
typedef struct {
    sew_atom_kind kind;
    int64_t tag[5];
    const sew_exact *key[4];
    const sew_exact *value;
} sew_atom;

typedef struct {
    slong precision;
    bool symbolic; /* if not, no number has a form */
    sew_ring ring;
    sew_atom atoms[SEW_MAX_ATOMS];
    int log_atom;
    const sew_exact *zero, *one, *i, *pi;
    sew_exact unknown; /* an indeterminate ball */

    sew_exact **numbers;
    size_t count, capacity;
    void **blocks;
    size_t block_count, block_capacity;

    /* Once the work passes the budget, memory runs out or the limits stop it, `status` is set and
     * every new number is `unknown`. */
    double work, budget, next_check;
    const sew_limits *limits;
    sew_status status;
    sew_error error;
} sew_field;

/* NULL without memory. The budget counts operations on small numbers. */
sew_field *sew_field_new(bool symbolic, double budget, const sew_limits *limits, slong precision);
void sew_field_free(sew_field *field);

/* Counts work, and tells whether there may be more. */
bool sew_field_spend(sew_field *field, double work);

/* An array of zeros that the field owns. NULL, with the field's status set, without memory. */
const sew_exact **sew_field_array(sew_field *field, slong length);

/* Frees the numbers made since `field->count` was `mark`, but for those listed. */
void sew_field_collect(sew_field *field, size_t mark, const sew_exact *const *kept, slong count);

/* A number from its ball and its form, which it takes over and which may be NULL. */
const sew_exact *sew_exact_make(sew_field *field, const acb_t ball, sew_form *form);
const sew_exact *sew_exact_from_form(sew_field *field, sew_form *form);
const sew_exact *sew_exact_rational(sew_field *field, const fmpq_t value);
const sew_exact *sew_exact_fraction(sew_field *field, slong top, ulong bottom);
const sew_exact *sew_exact_integer(sew_field *field, const fmpz_t value);

/* The number with this ball, and with the form of `equal`, which has the same value. */
const sew_exact *sew_exact_as(sew_field *field, const acb_t ball, const sew_exact *equal);

/* The index of the atom with this description, or -1. */
int sew_atom_find(sew_field *field, const sew_atom *description);
/* Its value; it is made with this ball if it is new. Without room the result has no form. */
const sew_exact *sew_exact_atom(sew_field *field, const sew_atom *description, const acb_t ball);

/* One of the four operations, with none of the short cuts and checks of those below. */
const sew_exact *sew_field_combine(sew_field *field, sew_op op, const sew_exact *a,
                                   const sew_exact *b);

const sew_exact *sew_exact_add(sew_field *field, const sew_exact *a, const sew_exact *b);
const sew_exact *sew_exact_sub(sew_field *field, const sew_exact *a, const sew_exact *b);
const sew_exact *sew_exact_mul(sew_field *field, const sew_exact *a, const sew_exact *b);
/* Unknown, unless the ball of `b` excludes zero. */
const sew_exact *sew_exact_div(sew_field *field, const sew_exact *a, const sew_exact *b);
const sew_exact *sew_exact_power(sew_field *field, const sew_exact *a, int64_t power);
/* a * top / bottom, and a + top. */
const sew_exact *sew_exact_scale(sew_field *field, const sew_exact *a, slong top, ulong bottom);
const sew_exact *sew_exact_shift(sew_field *field, const sew_exact *a, slong top);
/* The sum of a[k] b[-k] over k < count. */
const sew_exact *sew_exact_convolve(sew_field *field, const sew_exact *const *a,
                                    const sew_exact *const *b, slong count);

/* Each of these is true only when it is proved. */
static inline bool sew_exact_is_zero(const sew_exact *a) {
    return acb_is_zero(&a->ball);
}
static inline bool sew_exact_is_nonzero(const sew_exact *a) {
    return acb_is_finite(&a->ball) && !acb_contains_zero(&a->ball);
}
static inline bool sew_exact_is_fractional(const sew_exact *a) {
    return acb_is_finite(&a->ball) && !acb_contains_int(&a->ball);
}
bool sew_exact_equal(sew_field *field, const sew_exact *a, const sew_exact *b);
bool sew_exact_is_gaussian(fmpq_t re, fmpq_t im, const sew_field *field, const sew_exact *a);
/* Whether it is top / bottom, both below 2^30 in size. */
bool sew_exact_is_fraction(slong *top, slong *bottom, const sew_field *field, const sew_exact *a);
bool sew_exact_is_integer(slong *value, const sew_field *field, const sew_exact *a);

/* A symbol for the logarithm of the local variable, and the derivative with respect to it. */
const sew_exact *sew_symbolic_log(sew_field *field);
const sew_exact *sew_exact_log_slope(sew_field *field, const sew_exact *a);

#endif
