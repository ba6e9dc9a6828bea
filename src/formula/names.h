/* What a name means: the catalogue's names and aliases, and the spellings of other systems. */
#ifndef SEW_FORMULA_NAMES_H
#define SEW_FORMULA_NAMES_H

#include "src/formula/catalogue.h"
#include "src/formula/token.h"

/* A spelling that is no plain alias. It has either a definition or a reason for refusing it. */
typedef struct {
    const char *names;     /* separated by spaces; case matters */
    unsigned origins;      /* the sew_origin values that it holds for */
    const char *arguments; /* as in the catalogue */
    const char *definition;
    const char *refusal;
} sew_spelling;

/* An `arity` of 0 matches any. */
const sew_spelling *sew_find_spelling(const char *name, sew_origin origin, int arity);
const sew_function_info *sew_find_function(const char *name);

/* The formula of a named constant, "" for one that is no finite number, or NULL. */
const char *sew_find_constant(const char *name, sew_origin origin);

/* abs, conj, re, floor and the like. */
bool sew_is_not_holomorphic(const char *name);

bool sew_is_function(const char *name, sew_origin origin);

/* The catalogue's name that is closest to a misspelt one, or NULL if none is close. */
const char *sew_nearest_function(const char *name);

#endif
