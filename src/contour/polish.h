#ifndef SEW_CONTOUR_POLISH_H
#define SEW_CONTOUR_POLISH_H

#include "src/contour/chain.h"

/* Moves, adds and removes corners until the weight stops falling. The chain stays passable and
 * simple, and winds as it did. */
sew_status sew_chain_polish(sew_chain *chain, sew_domain *domain, sew_error *error);

#endif
