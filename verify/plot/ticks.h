/* Round numbers along an axis, and numbers as a picture shows them. */
#ifndef SEW_PLOT_TICKS_H
#define SEW_PLOT_TICKS_H

#include "verify/plot/frame.h"

#define SEW_MAX_TICKS 24
#define SEW_NUMERAL_SIZE 96

typedef struct {
    size_t count;
    double values[SEW_MAX_TICKS];
    char texts[SEW_MAX_TICKS][SEW_NUMERAL_SIZE];
    /* The axis's label, with the offset and the power of ten that were taken out of the texts. */
    char label[4 * SEW_NUMERAL_SIZE];
} sew_ticks;

/* For an axis that is `length` pixels long. */
void sew_choose_ticks(sew_ticks *ticks, const sew_axis *axis, double length);

/* 10^decades to `digits` significant digits, as "1.002" or "1.8×10¹²". Returns `text`. */
const char *sew_numeral_of_log(char text[SEW_NUMERAL_SIZE], double decades, int digits);
/* A number without trailing zeros, and with a true minus sign. Returns `text`. */
const char *sew_numeral(char text[SEW_NUMERAL_SIZE], double value);

#endif
