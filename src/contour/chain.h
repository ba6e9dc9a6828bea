/* A polygon that is being improved, with the weight of each edge. For a real function it is only
 * the upper half, from the positive real axis to the negative one. */
#ifndef SEW_CONTOUR_CHAIN_H
#define SEW_CONTOUR_CHAIN_H

#include "src/contour/weight.h"

typedef struct {
    double complex w;
    double density;
    sew_mass edge;   /* to the next corner */
    double steps[2]; /* how far to try moving it, across the chain and along it; 0: not yet known */
} sew_corner;

typedef struct {
    sew_corner *corners;
    size_t count, capacity;
    bool half;
    bool out_of_memory; /* a corner could not be inserted */
    double weight;      /* of the closed polygon; infinite for an empty or impassable chain */
} sew_chain;

static inline size_t sew_chain_edges(const sew_chain *chain) {
    return chain->half && chain->count > 0 ? chain->count - 1 : chain->count;
}

sew_chain sew_chain_empty(const sew_domain *domain);
void sew_chain_clear(sew_chain *chain);

/* Its density is infinite outside the domain, and once the effort allowed is spent. */
sew_corner sew_corner_at(sew_domain *domain, double complex w);
bool sew_chain_insert(sew_chain *chain, size_t index, sew_corner corner);
void sew_chain_remove(sew_chain *chain, size_t index);

/* Infinite if the edge is impassable. */
sew_mass sew_edge_mass(sew_domain *domain, const sew_corner *from, const sew_corner *to,
                       double floor);

/* Weighs every edge, or only sums the weights that they have. */
void sew_chain_weigh(sew_chain *chain, sew_domain *domain);
void sew_chain_sum(sew_chain *chain);

/* From a closed counterclockwise walk, with its maximal straight segments as edges. A half chain
 * takes the upper half, so the walk has to cross the real axis at vertices. */
sew_chain sew_chain_from_walk(sew_domain *domain, const double complex *vertices, size_t count,
                              bool half);

/* Keeps the lighter of the two in `best`, and clears the other. */
void sew_chain_keep_lighter(sew_chain *best, sew_chain *other);

/* The closed polygon. The caller frees its vertices. */
bool sew_chain_to_loop(sew_loop *loop, const sew_chain *chain);

#endif
