/* What a proof of holomorphy leaves for the integrals along its contour. */
#ifndef SEW_HOLOMORPHY_PROOF_H
#define SEW_HOLOMORPHY_PROOF_H

#include "reference/ball/track.h"
#include "sew/proof.h"

struct sew_proof {
    const sew_problem *problem;
    sew_contour contour;
    sew_track *tracks; /* one for each edge, loop after loop; a circle is one edge */
    size_t track_count;
    /* f(conj w) = mirror_sign * conj f(w) is proved, and the contour is its own mirror image; or
     * 0. The part in the upper half-plane then carries half of every weight. */
    int mirror_sign;
    slong precision; /* at which the guards could be told from their sets */
};

#endif
