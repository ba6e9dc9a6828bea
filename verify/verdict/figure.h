/* Decimals for a report, rounded in a known direction. */
#ifndef SEW_VERDICT_FIGURE_H
#define SEW_VERDICT_FIGURE_H

#include "sew/arb.h"
#include "verify/verdict/verdict.h"

typedef struct {
    char text[SEW_FIGURE_SIZE];
} sew_figure;

/* Writes x with `digits` significant digits, as "-1.250e+3", "0", "inf" or "nan". The direction is
 * ARF_RND_FLOOR, ARF_RND_CEIL or ARF_RND_NEAR. `printed`, if not NULL, encloses what is written. */
void sew_write_figure(char *text, size_t size, arb_t printed, const arf_t x, long digits,
                      arf_rnd_t direction);

/* Rounded up. */
sew_figure sew_figure_above(const mag_t x, long digits);

/* Of a quantity that is known to be `least` or more. Between 1 and 1000 there is no exponent. */
sew_bounds sew_figure_bounds(const arb_t x, long least, long digits);

/* The significant digits at which printing widens an enclosure by 2% of `width` at most. */
long sew_digits_for_width(double width);

/* Encloses a decimal that sew_decimal wrote. */
void sew_read_figure(arb_t x, const char *text, slong precision);

/* A lower bound on -log10(|error| / |truth|); infinite for an error of 0. */
double sew_proved_digits(const acb_t error, const acb_t truth);

#endif
