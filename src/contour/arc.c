#include "src/contour/starts.h"

enum { MOST_CORNERS_ON_AN_ARC = 48 };

typedef struct {
    sew_chain *chain;
    sew_domain *domain;
    double radius, total;
    size_t corner_limit;
} arc;

double complex sew_chain_point(const sew_chain *chain, double radius, double angle) {
    return chain->half && angle == M_PI ? -radius : sew_polar(radius, angle);
}

static bool chord_will_do(const arc *whole, const sew_corner *from, const sew_corner *to,
                          double angle) {
    double floor = whole->total - SEW_LOG_NEGLIGIBLE - 3;
    double chord = sew_edge_mass(whole->domain, from, to, floor).weight;
    if (chord < floor + 2 || angle < 1e-6) {
        return true;
    }
    double ends[2] = {from->density, to->density};
    double along = sew_weigh(whole->domain, sew_spiral(from->w, to->w, angle), ends, floor).weight;
    return chord < along + 0.01 || chord < fmin(along + 3, sew_log_sum(along, whole->total - 5));
}

static void add_chords(const arc *whole, sew_corner from, sew_corner to, double first,
                       double last) {
    if (last - first < 0.9 &&
        (whole->chain->count >= whole->corner_limit || fmax(from.density, to.density) == INFINITY ||
         chord_will_do(whole, &from, &to, last - first))) {
        sew_chain_insert(whole->chain, whole->chain->count, from);
        return;
    }
    double angle = (first + last) / 2;
    sew_corner middle = sew_corner_at(whole->domain, sew_polar(whole->radius, angle));
    add_chords(whole, from, middle, first, angle);
    add_chords(whole, middle, to, angle, last);
}

void sew_chain_add_arc(sew_chain *chain, sew_domain *domain, double radius, double first,
                       double last, double total) {
    if (last > first) {
        arc whole = {chain, domain, radius, total, chain->count + MOST_CORNERS_ON_AN_ARC};
        add_chords(&whole, sew_corner_at(domain, sew_chain_point(chain, radius, first)),
                   sew_corner_at(domain, sew_chain_point(chain, radius, last)), first, last);
    }
}

sew_chain sew_chain_from_circle(sew_domain *domain, sew_circle circle) {
    sew_chain chain = sew_chain_empty(domain);
    sew_domain_allow(domain, 1e5, 1e4);
    sew_chain_add_arc(&chain, domain, circle.radius, 0, chain.half ? M_PI : 2 * M_PI,
                      circle.weight);
    if (chain.half) {
        sew_chain_insert(&chain, chain.count, sew_corner_at(domain, -circle.radius));
    }
    sew_chain_weigh(&chain, domain);
    return chain;
}
