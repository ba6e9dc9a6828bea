#ifndef SEW_CONTOUR_MINIMISE_H
#define SEW_CONTOUR_MINIMISE_H

typedef struct {
    double x, value;
} sew_sample;

/* Brent's search for the least value of a log-weight between two samples, from a third between
 * them. It stops by value and not by position, which is what a condition number asks for. */
sew_sample sew_minimise(double (*function)(void *data, double x), void *data, sew_sample low,
                        sew_sample start, sew_sample high);

#endif
