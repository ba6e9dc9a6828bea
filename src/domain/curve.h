/* A straight segment, or a spiral about the origin: an arc or a piece of a ray, as a rule. */
#ifndef SEW_DOMAIN_CURVE_H
#define SEW_DOMAIN_CURVE_H

#include "sew.h"
#include "src/number/range.h"

typedef struct {
    double complex from, to;
    double complex turn; /* log(to / from) along a spiral; 0 on a segment */
} sew_curve;

static inline double complex sew_polar(double radius, double angle) {
    return sew_complex_of(radius * cos(angle), radius * sin(angle));
}

static inline double complex sew_from_public(sew_complex z) {
    return sew_complex_of(z.re, z.im);
}

static inline sew_complex sew_to_public(double complex z) {
    return (sew_complex){creal(z), cimag(z)};
}

/* Positive when b lies counterclockwise of a. */
static inline double sew_cross(double complex a, double complex b) {
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

static inline double sew_dot(double complex a, double complex b) {
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* The same angle, in [-pi, pi]. */
static inline double sew_wrap_angle(double angle) {
    return angle - 2 * M_PI * rint(angle / (2 * M_PI));
}

static inline sew_curve sew_segment(double complex from, double complex to) {
    return (sew_curve){from, to, 0};
}

/* `angle` is how far it turns on its way. */
static inline sew_curve sew_spiral(double complex from, double complex to, double angle) {
    return (sew_curve){from, to, sew_complex_of(log(sew_modulus(to) / sew_modulus(from)), angle)};
}

/* For t from 0 to 1. The ends come out exactly. */
static inline double complex sew_curve_at(const sew_curve *path, double t) {
    double complex end = t < 0.5 ? path->from : path->to;
    double rest = t < 0.5 ? t : t - 1;
    if (path->turn == 0) {
        return end + rest * (path->to - path->from);
    }
    double growth = creal(path->turn) == 0 ? 1 : exp(rest * creal(path->turn));
    return sew_times(end, sew_polar(growth, rest * cimag(path->turn)));
}

/* |dw/dt| at the path's point w. */
static inline double sew_curve_speed(const sew_curve *path, double complex w) {
    return path->turn == 0 ? sew_modulus(path->to - path->from)
                           : sew_modulus(path->turn) * sew_modulus(w);
}

/* The t at which a segment comes nearest to a point. */
static inline double sew_nearest_fraction(double complex from, double complex to,
                                          double complex point) {
    double squared = sew_dot(to - from, to - from);
    double t = squared > 0 ? sew_dot(point - from, to - from) / squared : 0;
    return t < 0 ? 0 : t > 1 ? 1 : t;
}

static inline double sew_segment_distance(double complex from, double complex to,
                                          double complex point) {
    return sew_modulus(from - point + sew_nearest_fraction(from, to, point) * (to - from));
}

#endif
