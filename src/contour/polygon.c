#include "src/contour/polygon.h"

long sew_loop_winding(const sew_loop *loop, double complex point) {
    long winding = 0;
    for (size_t k = 0; k < loop->count; k++) {
        double complex a = sew_loop_vertex(loop, k) - point;
        double complex b = sew_loop_vertex(loop, k + 1) - point;
        winding += cimag(a) <= 0 && cimag(b) > 0 && sew_cross(a, b) > 0;
        winding -= cimag(b) <= 0 && cimag(a) > 0 && sew_cross(a, b) < 0;
    }
    return winding;
}

long sew_contour_winding(const sew_contour *contour, double complex point) {
    long winding = cabs(point) < contour->radius;
    for (size_t k = 0; k < contour->loop_count; k++) {
        winding += sew_loop_winding(&contour->loops[k], point);
    }
    return winding;
}

double complex sew_loop_nearest(size_t *edge, const sew_loop *loop, double complex point) {
    double complex nearest = 0;
    double least = INFINITY;
    for (size_t k = 0; k < loop->count; k++) {
        sew_curve path = sew_loop_edge(loop, k);
        double complex w = sew_curve_at(&path, sew_nearest_fraction(path.from, path.to, point));
        if (sew_modulus(w - point) < least) {
            least = sew_modulus(w - point);
            nearest = w;
            if (edge) {
                *edge = k;
            }
        }
    }
    return nearest;
}

double sew_contour_distance(const sew_contour *contour, double complex point) {
    double least = contour->radius > 0 ? fabs(cabs(point) - contour->radius) : INFINITY;
    for (size_t k = 0; k < contour->loop_count; k++) {
        least = fmin(least, cabs(sew_loop_nearest(NULL, &contour->loops[k], point) - point));
    }
    return least;
}

double sew_contour_extent(const sew_contour *contour) {
    double extent = contour->radius;
    for (size_t k = 0; k < contour->loop_count; k++) {
        for (size_t j = 0; j < contour->loops[k].count; j++) {
            extent = fmax(extent, cabs(sew_loop_vertex(&contour->loops[k], j)));
        }
    }
    return extent;
}

/* Whether b's ends are not both strictly on one side of the line through a. */
static bool straddles(sew_curve a, sew_curve b) {
    double first = sew_cross(a.to - a.from, b.from - a.from);
    double second = sew_cross(a.to - a.from, b.to - a.from);
    return !(first > 0 && second > 0) && !(first < 0 && second < 0);
}

static bool ranges_meet(double a0, double a1, double b0, double b1) {
    return fmin(a0, a1) <= fmax(b0, b1) && fmin(b0, b1) <= fmax(a0, a1);
}

bool sew_segments_meet(sew_curve a, sew_curve b) {
    return straddles(a, b) && straddles(b, a) &&
           ranges_meet(creal(a.from), creal(a.to), creal(b.from), creal(b.to)) &&
           ranges_meet(cimag(a.from), cimag(a.to), cimag(b.from), cimag(b.to));
}

bool sew_loop_is_simple(const sew_loop *loop) {
    for (size_t k = 0; k + 2 < loop->count; k++) {
        sew_curve edge = sew_loop_edge(loop, k);
        for (size_t j = k + 2; j < loop->count - (k == 0); j++) {
            if (sew_segments_meet(edge, sew_loop_edge(loop, j))) {
                return false;
            }
        }
    }
    return true;
}

bool sew_loop_is_mirrored(const sew_loop *loop) {
    for (size_t k = 0; k <= loop->count / 2; k++) {
        if (sew_loop_vertex(loop, k) != conj(sew_loop_vertex(loop, loop->count - k))) {
            return false;
        }
    }
    return loop->count % 2 == 0;
}
