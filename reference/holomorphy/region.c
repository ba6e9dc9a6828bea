#include "reference/holomorphy/region.h"

#include <math.h>

#include "src/base/status.h"

enum { EXACT = 4400 }; /* bits that hold any sum of products of differences of doubles */

static const sew_complex ORIGIN = {0, 0};

size_t sew_region_loop_count(const sew_contour *contour) {
    return contour->radius > 0 ? 1 : contour->loop_count;
}

size_t sew_region_edge_count(const sew_contour *contour, size_t loop) {
    return contour->radius > 0 ? 1 : contour->loops[loop].count;
}

static size_t after(const sew_loop *loop, size_t k) {
    return k + 1 < loop->count ? k + 1 : 0;
}

static sew_path edge_of(const sew_loop *loop, size_t k) {
    return (sew_path){.from = loop->vertices[k], .to = loop->vertices[after(loop, k)]};
}

sew_path sew_region_edge(const sew_contour *contour, size_t loop, size_t edge) {
    if (contour->radius > 0) {
        sew_complex vertex = {contour->radius, 0};
        return (sew_path){.from = vertex, .to = vertex, .radius = contour->radius};
    }
    return edge_of(&contour->loops[loop], edge);
}

static bool same(sew_complex a, sew_complex b) {
    return a.re == b.re && a.im == b.im;
}

static void set_difference(arf_t difference, double a, double b) {
    arf_t other;
    arf_init(other);
    arf_set_d(difference, a);
    arf_set_d(other, b);
    arf_sub(difference, difference, other, EXACT, ARF_RND_DOWN);
    arf_clear(other);
}

/* 1 if c lies to the left of the line from a to b, -1 to the right, 0 on it. */
static int orientation(sew_complex a, sew_complex b, sew_complex c) {
    double left = (b.re - a.re) * (c.im - a.im);
    double right = (b.im - a.im) * (c.re - a.re);
    double size = fabs(left) + fabs(right);
    if (size > 1e-290 && size < 1e290 && fabs(left - right) > 1e-15 * size) {
        return left > right ? 1 : -1;
    }
    arf_t x, y, z;
    arf_init(x);
    arf_init(y);
    arf_init(z);
    set_difference(x, b.re, a.re);
    set_difference(y, c.im, a.im);
    arf_mul(x, x, y, EXACT, ARF_RND_DOWN);
    set_difference(y, b.im, a.im);
    set_difference(z, c.re, a.re);
    arf_mul(y, y, z, EXACT, ARF_RND_DOWN);
    int sign = arf_cmp(x, y);
    arf_clear(x);
    arf_clear(y);
    arf_clear(z);
    return (sign > 0) - (sign < 0);
}

/* Whether the rectangles with the diagonals ab and cd meet. */
static bool boxes_meet(sew_complex a, sew_complex b, sew_complex c, sew_complex d) {
    return fmax(a.re, b.re) >= fmin(c.re, d.re) && fmax(c.re, d.re) >= fmin(a.re, b.re) &&
           fmax(a.im, b.im) >= fmin(c.im, d.im) && fmax(c.im, d.im) >= fmin(a.im, b.im);
}

static bool segments_meet(sew_complex a, sew_complex b, sew_complex c, sew_complex d) {
    return boxes_meet(a, b, c, d) && orientation(a, b, c) * orientation(a, b, d) <= 0 &&
           orientation(c, d, a) * orientation(c, d, b) <= 0;
}

/* Whether the segments from `corner` to a and to b share more than the corner. */
static bool overlap(sew_complex corner, sew_complex a, sew_complex b) {
    return !same(corner, a) && !same(corner, b) &&
           (segments_meet(corner, a, b, b) || segments_meet(corner, b, a, a));
}

static long winding(const sew_loop *loop, sew_complex point) {
    long sum = 0;
    for (size_t k = 0; k < loop->count; k++) {
        sew_path edge = edge_of(loop, k);
        int rise = (edge.to.im > point.im) - (edge.from.im > point.im);
        if (rise != 0 && orientation(edge.from, edge.to, point) == rise) {
            sum += rise;
        }
    }
    return sum;
}

static long total_winding(const sew_contour *contour, sew_complex point) {
    long sum = 0;
    for (size_t k = 0; k < contour->loop_count; k++) {
        sum += winding(&contour->loops[k], point);
    }
    return sum;
}

static bool meets_box(sew_path edge, sew_complex low, sew_complex high) {
    if (!boxes_meet(edge.from, edge.to, low, high)) {
        return false;
    }
    int sides = 0;
    for (int k = 0; k < 4; k++) {
        sew_complex corner = {k & 1 ? low.re : high.re, k & 2 ? low.im : high.im};
        sides += orientation(edge.from, edge.to, corner);
    }
    return sides != 4 && sides != -4;
}

static sew_position locate_box(const sew_contour *contour, sew_complex low, sew_complex high) {
    if (!isfinite(low.re) || !isfinite(low.im) || !isfinite(high.re) || !isfinite(high.im)) {
        return SEW_ON_CONTOUR;
    }
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        for (size_t k = 0; k < contour->loops[loop].count; k++) {
            if (meets_box(edge_of(&contour->loops[loop], k), low, high)) {
                return SEW_ON_CONTOUR;
            }
        }
    }
    return total_winding(contour, low) != 0 ? SEW_INSIDE : SEW_OUTSIDE;
}

static void outward(double *low, double *high, const arb_t x) {
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, x, 53);
    *low = arf_get_d(end, ARF_RND_FLOOR);
    arb_get_ubound_arf(end, x, 53);
    *high = arf_get_d(end, ARF_RND_CEIL);
    arf_clear(end);
}

sew_position sew_region_locate(const sew_contour *contour, const acb_t ball) {
    if (!acb_is_finite(ball)) {
        return SEW_ON_CONTOUR;
    }
    if (contour->radius > 0) {
        arb_t excess, radius;
        arb_init(excess);
        arb_init(radius);
        arb_set_d(radius, contour->radius);
        arb_sqr(excess, acb_realref(ball), EXACT);
        arb_addmul(excess, acb_imagref(ball), acb_imagref(ball), EXACT);
        arb_submul(excess, radius, radius, EXACT);
        sew_position position = arb_is_negative(excess)   ? SEW_INSIDE
                                : arb_is_positive(excess) ? SEW_OUTSIDE
                                                          : SEW_ON_CONTOUR;
        arb_clear(excess);
        arb_clear(radius);
        return position;
    }
    sew_complex low, high;
    outward(&low.re, &high.re, acb_realref(ball));
    outward(&low.im, &high.im, acb_imagref(ball));
    return locate_box(contour, low, high);
}

void sew_square_ball(acb_t ball, sew_complex centre, double radius) {
    acb_set_d_d(ball, centre.re, centre.im);
    mag_set_d(arb_radref(acb_realref(ball)), radius);
    mag_set_d(arb_radref(acb_imagref(ball)), radius);
}

sew_position sew_region_locate_point(const sew_contour *contour, sew_complex point) {
    acb_t ball;
    acb_init(ball);
    sew_square_ball(ball, point, 0);
    sew_position position = sew_region_locate(contour, ball);
    acb_clear(ball);
    return position;
}

/* Whether the edge meets the segment ab anywhere but in an end that the two share. */
static bool obstructs(sew_path edge, sew_complex a, sew_complex b) {
    if (!segments_meet(a, b, edge.from, edge.to)) {
        return false;
    }
    for (int k = 0; k < 4; k++) {
        if (same(k & 1 ? a : b, k & 2 ? edge.from : edge.to)) {
            return overlap(k & 1 ? a : b, k & 1 ? b : a, k & 2 ? edge.to : edge.from);
        }
    }
    return true;
}

bool sew_region_sees(const sew_contour *contour, sew_complex from, sew_complex to) {
    if (contour->radius > 0) {
        return sew_region_locate_point(contour, from) != SEW_OUTSIDE &&
               sew_region_locate_point(contour, to) != SEW_OUTSIDE;
    }
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        for (size_t k = 0; k < contour->loops[loop].count; k++) {
            if (obstructs(edge_of(&contour->loops[loop], k), from, to)) {
                return false;
            }
        }
    }
    return true;
}

static bool is_star_shaped(const sew_loop *loop) {
    for (size_t k = 0; k < loop->count; k++) {
        sew_path edge = edge_of(loop, k);
        if (orientation(ORIGIN, edge.from, edge.to) < 0) {
            return false;
        }
    }
    return true;
}

/* The next edge of nonzero length; the loop has one. */
static size_t next_edge(const sew_loop *loop, size_t k) {
    sew_complex corner = edge_of(loop, k).to;
    do {
        k = after(loop, k);
    } while (same(edge_of(loop, k).to, corner));
    return k;
}

/* Whether edge k of one loop meets an edge of another, or a later one of its own, apart from the
 * corners between neighbours. */
static bool edge_collides(const sew_loop *loop, size_t k, const sew_loop *other) {
    sew_path edge = edge_of(loop, k);
    for (size_t j = other == loop ? k + 1 : 0; j < other->count && !same(edge.from, edge.to); j++) {
        sew_path second = edge_of(other, j);
        if (same(second.from, second.to) ||
            !segments_meet(edge.from, edge.to, second.from, second.to)) {
            continue;
        }
        bool neighbours = other == loop && (next_edge(loop, k) == j || next_edge(loop, j) == k);
        if (!neighbours || obstructs(second, edge.from, edge.to)) {
            return true;
        }
    }
    return false;
}

/* A simple loop turns the way it does at its leftmost vertex. */
static bool is_clockwise(const sew_loop *loop) {
    size_t first = 0;
    for (size_t k = 0; k < loop->count; k++) {
        sew_path edge = edge_of(loop, k);
        sew_path best = edge_of(loop, first);
        bool lower =
            edge.to.re < best.to.re || (edge.to.re == best.to.re && edge.to.im < best.to.im);
        first = !same(edge.from, edge.to) && (lower || same(best.from, best.to)) ? k : first;
    }
    sew_path edge = edge_of(loop, first);
    return !same(edge.from, edge.to) &&
           orientation(edge.from, edge.to, edge_of(loop, next_edge(loop, first)).to) < 0;
}

static bool holes_are_apart(const sew_contour *contour) {
    for (size_t hole = 1; hole < contour->loop_count; hole++) {
        for (size_t k = 0; k < contour->loop_count; k++) {
            if (k == hole
                    ? !is_clockwise(&contour->loops[k])
                    : winding(&contour->loops[k], contour->loops[hole].vertices[0]) != (k == 0)) {
                return false;
            }
        }
    }
    return true;
}

static sew_status check_plain(bool *plain, const sew_contour *contour, const sew_limits *limits,
                              sew_error *error) {
    const sew_loop *loops = contour->loops;
    *plain = winding(loops, ORIGIN) == 1 && holes_are_apart(contour);
    sew_status status = SEW_OK;
    for (size_t a = 0; a < contour->loop_count; a++) {
        for (size_t b = a == 0 && is_star_shaped(loops) ? 1 : a; b < contour->loop_count; b++) {
            for (size_t k = 0; k < loops[a].count && *plain && status == SEW_OK; k++) {
                *plain = !edge_collides(loops + a, k, loops + b);
                status = sew_limits_check(limits, "the check of the contour", -1, error);
            }
        }
    }
    return status;
}

static bool is_well_formed(const sew_contour *contour) {
    bool formed = contour->radius == 0 ? contour->loop_count > 0
                                       : contour->radius > 0 && isfinite(contour->radius);
    for (size_t loop = 0; loop < contour->loop_count && formed; loop++) {
        formed = contour->radius == 0 && contour->loops[loop].count >= 3;
        for (size_t k = 0; k < contour->loops[loop].count && formed; k++) {
            sew_complex vertex = contour->loops[loop].vertices[k];
            formed = isfinite(vertex.re) && isfinite(vertex.im);
        }
    }
    return formed;
}

sew_status sew_region_check(bool *plain, const sew_contour *contour, const sew_limits *limits,
                            sew_error *error) {
    *plain = true;
    if (!is_well_formed(contour)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                        "a contour is a circle of positive radius, or loops of three or more "
                        "finite vertices");
    }
    if (contour->radius > 0) {
        return SEW_OK;
    }
    if (locate_box(contour, ORIGIN, ORIGIN) == SEW_ON_CONTOUR) {
        return SEW_FAIL(error, SEW_REFUTED, "winding", "the contour passes through the point");
    }
    long turns = total_winding(contour, ORIGIN);
    if (turns != 1) {
        return SEW_FAIL(error, SEW_REFUTED, "winding",
                        "the contour has to wind once round the point, anticlockwise, and its "
                        "winding number is %ld%s",
                        turns, turns == -1 ? ": reverse the order of its vertices" : "");
    }
    return check_plain(plain, contour, limits, error);
}

double sew_region_extent(const sew_contour *contour) {
    double extent = contour->radius;
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        for (size_t k = 0; k < contour->loops[loop].count; k++) {
            sew_complex vertex = contour->loops[loop].vertices[k];
            extent = fmax(extent, fmax(fabs(vertex.re), fabs(vertex.im)));
        }
    }
    return extent;
}

static bool has_mirror_image(const sew_contour *contour, const sew_loop *loop) {
    for (size_t other = 0; other < contour->loop_count; other++) {
        const sew_loop *image = &contour->loops[other];
        for (size_t shift = 0; shift < loop->count && image->count == loop->count; shift++) {
            size_t k = 0;
            for (; k < loop->count; k++) {
                sew_complex vertex = image->vertices[(shift + loop->count - k) % loop->count];
                if (!same(loop->vertices[k], (sew_complex){vertex.re, -vertex.im})) {
                    break;
                }
            }
            if (k == loop->count) {
                return true;
            }
        }
    }
    return false;
}

bool sew_region_is_mirrored(const sew_contour *contour) {
    for (size_t loop = 0; loop < contour->loop_count; loop++) {
        if (!has_mirror_image(contour, &contour->loops[loop])) {
            return false;
        }
    }
    return true;
}
