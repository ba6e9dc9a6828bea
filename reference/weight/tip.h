#ifndef SEW_WEIGHT_TIP_H
#define SEW_WEIGHT_TIP_H

#include "reference/weight/piece.h"

/* Bounds the mean of |f| over a piece whose far end may be a branch point; infinite if the
 * formula is not of a kind for which that can be done. The track reaches the piece's centre. */
void sew_tip_mean(mag_t mean, sew_density *density, const sew_piece *piece);

#endif
