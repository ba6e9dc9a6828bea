#include "src/contour/minimise.h"

#include <math.h>
#include <stdbool.h>

static const double GOLDEN = 0.381966;
static const double SETTLED = 1e-4;

/* The vertex of the parabola through three samples; NaN unless it is a minimum. */
static sew_sample parabola_vertex(sew_sample a, sew_sample b, sew_sample c) {
    double slope_b = (b.value - a.value) / (b.x - a.x);
    double slope_c = (c.value - a.value) / (c.x - a.x);
    double curvature = (slope_c - slope_b) / (c.x - b.x);
    double slope = slope_b - curvature * (b.x - a.x);
    double shift = curvature > 0 ? -slope / (2 * curvature) : NAN;
    return (sew_sample){a.x + shift, a.value + slope * shift / 2};
}

sew_sample sew_minimise(double (*function)(void *data, double x), void *data, sew_sample low,
                        sew_sample start, sew_sample high) {
    sew_sample best = start;
    sew_sample second = low.value < high.value ? low : high;
    sew_sample third = low.value < high.value ? high : low;
    double steps[2] = {high.x - low.x, high.x - low.x};
    for (int k = 0; k < 60 && high.x - low.x > 1e-10; k++) {
        sew_sample guess = parabola_vertex(best, second, third);
        bool trusted = guess.x > low.x && guess.x < high.x && fabs(guess.x - best.x) < steps[1] / 2;
        if (fmax(low.value, high.value) - best.value < 5 * SETTLED ||
            (trusted && best.value - guess.value < SETTLED && third.value - best.value < 0.3)) {
            break;
        }
        double wider = high.x - best.x > best.x - low.x ? high.x - best.x : low.x - best.x;
        double x = trusted && guess.x != best.x ? guess.x : best.x + GOLDEN * wider;
        sew_sample next = {x, function(data, x)};
        steps[1] = trusted ? steps[0] : fabs(wider);
        steps[0] = fabs(x - best.x);
        if (next.value < best.value) {
            *(x > best.x ? &low : &high) = best;
            third = second;
            second = best;
            best = next;
            continue;
        }
        *(x > best.x ? &high : &low) = next;
        if (next.value < second.value) {
            third = second;
            second = next;
        } else if (next.value < third.value) {
            third = next;
        }
    }
    return low.value < best.value ? low : high.value < best.value ? high : best;
}
