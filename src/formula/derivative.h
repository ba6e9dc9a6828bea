/* Formulas that have the high derivatives of a given one, without its low terms. */
#ifndef SEW_FORMULA_DERIVATIVE_H
#define SEW_FORMULA_DERIVATIVE_H

#include "src/formula/formula.h"

/* Drops the terms of the formula that are polynomials of a degree below `order`, and differentiates
 * the rest `count` times. Returns false, with nothing to clear, if nothing changes or nothing is
 * left, if the catalogue lacks a derivative, or if the formula is too long or memory short. */
bool sew_formula_reduce(sew_formula *reduced, const sew_formula *formula, long order, int count);

#endif
