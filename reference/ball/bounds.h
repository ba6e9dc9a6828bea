/* The parts that sew_ball_function is made of. docs/proofs.md derives the bounds. */
#ifndef SEW_BALL_BOUNDS_H
#define SEW_BALL_BOUNDS_H

#include "reference/ball/function.h"
#include "reference/ball/place.h"

/* Enough for a value that is only to be bounded. */
enum { SEW_BOUND_PRECISION = 32 };

/* Arb's principal value, moved to the call's sheet. Right only if the principal value is the limit
 * from the branch's side on all of the argument. `value` is not `argument`. */
void sew_ball_on_sheet(acb_t value, const sew_ball_call *call, const acb_t argument,
                       slong precision);

/* Applies the sign and the multiple of pi or pi i that the call's branch asks for. */
void sew_ball_move_to_sheet(acb_t value, const sew_ball_call *call, slong precision);

/* The value at an exact point that is not singular, with the precision raised until `bits` of it
 * are known or no more can be had. The point lies in the branch's closed half-plane. */
void sew_ball_at_point(acb_t value, const sew_ball_call *call, const acb_t point, slong bits);

/* A ball with its midpoint, the largest distance from there, and the function's value there. */
typedef struct {
    acb_srcptr ball, centre, value;
    mag_srcptr radius;
} sew_ball_expansion;

/* Bounds |F(u) - F(centre)| for u in the ball; infinite if no bound is at hand. */
void sew_ball_spread(mag_t spread, const sew_ball_call *call, const sew_ball_expansion *at);
void sew_ball_polylog_spread(mag_t spread, const sew_ball_call *call, const sew_ball_expansion *at);

/* Bounds the derivative of digamma. */
void sew_ball_trigamma_bound(mag_t bound, const acb_t u);

/* For wide balls. `floor` receives a lower bound of the modulus. `value` is not `u`. */
void sew_ball_wide_gamma(acb_t value, mag_t floor, const acb_t u, bool reciprocal);
void sew_ball_wide_zeta(acb_t value, const acb_t s);

/* The largest distance from a ball's midpoint. */
static inline void sew_ball_radius(mag_t radius, const acb_t ball) {
    mag_hypot(radius, arb_radref(acb_realref(ball)), arb_radref(acb_imagref(ball)));
}

/* Bounds |u - re - i im| from below. */
void sew_ball_distance(mag_t distance, const acb_t u, slong re, slong im);

/* Whether the ball is too wide to be left to Arb's own propagation of errors. */
bool sew_ball_is_wide(const acb_t ball);

/* Replaces the value by a square round zero, if `modulus` is a far better bound than it gives. */
void sew_ball_clip(acb_t value, const mag_t modulus);

/* sew_ball_function, with a lower bound of the modulus that may be positive where the rectangle
 * holds zero. `value` is not `argument`. */
void sew_ball_function_floor(acb_t value, mag_t floor, const sew_ball_call *call,
                             const acb_t argument, slong precision);

#endif
