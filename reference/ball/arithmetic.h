/* The arithmetic of a formula, on balls that may be wide. */
#ifndef SEW_BALL_ARITHMETIC_H
#define SEW_BALL_ARITHMETIC_H

#include "sew/arb.h"
#include "src/formula/formula.h"

/* For each node a rectangle, and a lower bound of the modulus that may be positive where the
 * rectangle holds zero: exp(u) on a wide ball can still be divided by. */
typedef struct {
    const sew_formula *formula;
    acb_ptr values;
    mag_ptr floors;
} sew_ball_nodes;

/* Sets node k, a negation, sum, difference, product, quotient or power, from its operands. */
void sew_ball_arithmetic(const sew_ball_nodes *nodes, int k, slong precision);

#endif
