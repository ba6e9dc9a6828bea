/* Germs at a point as atoms of a field. An atom's ball is an arbitrary one, so it proves nothing
 * about the germ; but a form that reduces to zero is the zero germ. */
#ifndef SEW_EXACT_SYMBOL_H
#define SEW_EXACT_SYMBOL_H

#include "reference/exact/expansion.h"

/* A function that has no branch point where the argument tends to, applied to that germ. */
typedef struct {
    sew_exact_call call; /* `at` is the argument's limit, if the sheet matters */
    int64_t power;       /* if not 0, the function is this power instead */
    const sew_exact *limit, *argument, *value;
} sew_symbol;

typedef struct {
    sew_field *field;
    sew_symbol items[SEW_MAX_ATOMS];
    int count;
} sew_symbols;

/* An atom that is related to no other. */
const sew_exact *sew_symbol_fresh(sew_field *field);

/* The value of `wanted`: in terms of a symbol that it is known to be related to, or a new one. */
const sew_exact *sew_symbol_value(sew_symbols *symbols, sew_symbol wanted);

#endif
