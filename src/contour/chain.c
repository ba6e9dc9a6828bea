#include "src/contour/chain.h"

#include <stdlib.h>

#include "src/base/array.h"

sew_chain sew_chain_empty(const sew_domain *domain) {
    return (sew_chain){.half = domain->mirrored, .weight = INFINITY};
}

void sew_chain_clear(sew_chain *chain) {
    free(chain->corners);
    *chain = (sew_chain){.half = chain->half, .weight = INFINITY};
}

sew_corner sew_corner_at(sew_domain *domain, double complex w) {
    bool inside = !sew_domain_is_spent(domain) && sew_domain_passable(domain, w, w);
    return (sew_corner){.w = w, .density = inside ? sew_density(domain, w) : INFINITY};
}

bool sew_chain_insert(sew_chain *chain, size_t index, sew_corner corner) {
    if (!SEW_RESERVE(chain->corners, chain->capacity, chain->count + 1)) {
        chain->out_of_memory = true;
        return false;
    }
    memmove(chain->corners + index + 1, chain->corners + index,
            (chain->count++ - index) * sizeof corner);
    chain->corners[index] = corner;
    return true;
}

void sew_chain_remove(sew_chain *chain, size_t index) {
    memmove(chain->corners + index, chain->corners + index + 1,
            (--chain->count - index) * sizeof *chain->corners);
}

sew_mass sew_edge_mass(sew_domain *domain, const sew_corner *from, const sew_corner *to,
                       double floor) {
    double ends[2] = {from->density, to->density};
    if (fmax(ends[0], ends[1]) == INFINITY || !sew_domain_passable(domain, from->w, to->w)) {
        return (sew_mass){INFINITY, 0.5};
    }
    return sew_weigh(domain, sew_segment(from->w, to->w), ends, floor);
}

void sew_chain_sum(sew_chain *chain) {
    double weight = -INFINITY;
    for (size_t k = 0; k < sew_chain_edges(chain); k++) {
        weight = sew_log_sum(weight, chain->corners[k].edge.weight);
    }
    bool whole = chain->count >= 3 && !chain->out_of_memory;
    chain->weight = whole ? weight + (chain->half ? M_LN2 : 0) : INFINITY;
}

void sew_chain_weigh(sew_chain *chain, sew_domain *domain) {
    /* No peak is narrower than a contour's clearance, so this is below the total. */
    double floor = -INFINITY;
    for (size_t k = 0; k < chain->count; k++) {
        const sew_corner *corner = &chain->corners[k];
        floor = fmax(floor, corner->density + log(sew_modulus(corner->w)));
    }
    floor += log(sew_domain_clearance(domain)) - 8;
    for (size_t k = 0; k < sew_chain_edges(chain); k++) {
        sew_corner *corner = &chain->corners[k];
        corner->edge =
            sew_edge_mass(domain, corner, &chain->corners[(k + 1) % chain->count], floor);
        floor = fmax(floor, corner->edge.weight - 12);
    }
    sew_chain_sum(chain);
}

static bool goes_straight_on(double complex before, double complex w, double complex after) {
    return fabs(sew_cross(w - before, after - w)) < 1e-6 * sew_dot(w - before, after - w);
}

/* The stretch that leaves the positive real axis upwards and next meets the negative one. */
static size_t find_upper_half(size_t *start, const double complex *vertices, size_t count) {
    for (*start = 0; *start < count; ++*start) {
        if (cimag(vertices[*start]) != 0 || creal(vertices[*start]) < 0) {
            continue;
        }
        size_t length = 1;
        while (length < count && cimag(vertices[(*start + length) % count]) > 0) {
            length++;
        }
        double complex end = vertices[(*start + length) % count];
        if (length > 1 && cimag(end) == 0 && creal(end) < 0) {
            return length + 1;
        }
    }
    return 0;
}

sew_chain sew_chain_from_walk(sew_domain *domain, const double complex *vertices, size_t count,
                              bool half) {
    sew_chain chain = sew_chain_empty(domain);
    size_t start = 0;
    size_t length = half ? find_upper_half(&start, vertices, count) : count;
    chain.half = half;
    for (size_t k = 0; k < length; k++) {
        size_t index = start + k + count;
        double complex w = vertices[index % count];
        bool is_end = half && (k == 0 || k == length - 1);
        if (is_end ||
            !goes_straight_on(vertices[(index - 1) % count], w, vertices[(index + 1) % count])) {
            sew_chain_insert(&chain, chain.count, sew_corner_at(domain, w));
        }
    }
    sew_chain_weigh(&chain, domain);
    return chain;
}

void sew_chain_keep_lighter(sew_chain *best, sew_chain *other) {
    if (other->weight < best->weight) {
        sew_chain lighter = *other;
        *other = *best;
        *best = lighter;
    }
    sew_chain_clear(other);
}

bool sew_chain_to_loop(sew_loop *loop, const sew_chain *chain) {
    size_t count = chain->half ? 2 * chain->count - 2 : chain->count;
    *loop = (sew_loop){calloc(count, sizeof(sew_complex)), count};
    for (size_t k = 0; loop->vertices && k < count; k++) {
        loop->vertices[k] = sew_to_public(k < chain->count ? chain->corners[k].w
                                                           : conj(chain->corners[count - k].w));
    }
    return loop->vertices != NULL;
}
