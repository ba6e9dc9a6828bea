#include "verify/plot/ticks.h"

#include <math.h>
#include <string.h>

#define TICK_SPACING 52.0

static const char *power_of_ten(char text[SEW_NUMERAL_SIZE], const char *factor, double exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[20];
    snprintf(digits, sizeof digits, "%.0f", fabs(exponent));
    int used = snprintf(text, SEW_NUMERAL_SIZE, "%.24s10%s", factor, exponent < 0 ? "⁻" : "");
    for (const char *digit = digits; *digit; digit++) {
        used +=
            snprintf(text + used, (size_t)(SEW_NUMERAL_SIZE - used), "%s", raised[*digit - '0']);
    }
    return text;
}

const char *sew_numeral(char text[SEW_NUMERAL_SIZE], double value) {
    snprintf(text, SEW_NUMERAL_SIZE, "%s%.15g", value < 0 ? "−" : "", fabs(value));
    return text;
}

const char *sew_numeral_of_log(char text[SEW_NUMERAL_SIZE], double decades, int digits) {
    if (!isfinite(decades)) {
        snprintf(text, SEW_NUMERAL_SIZE, "%s", decades < 0 ? "0" : "∞");
        return text;
    }
    double unit = pow(10, digits - 1);
    double exponent = floor(decades);
    double mantissa = round(pow(10, decades - exponent) * unit) / unit;
    if (mantissa >= 10) {
        mantissa /= 10;
        exponent++;
    }
    if (exponent >= -3 && exponent < 4) {
        return sew_numeral(text, mantissa * pow(10, exponent));
    }
    char factor[24] = "";
    if (mantissa != 1) {
        snprintf(factor, sizeof factor, "%.3g×", mantissa);
    }
    return power_of_ten(text, factor, exponent);
}

/* The least of 1, 2 and 5 times a power of ten that is no smaller than `least`. */
static double round_step(double least) {
    double unit = pow(10, floor(log10(least)));
    double ratio = least / unit;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void add_decade_ticks(sew_ticks *ticks, const sew_axis *axis, double least_step) {
    static const double within_decade[] = {1, 2, 5};
    double step = fmax(1, round_step(least_step * 0.7));
    size_t parts = least_step < 0.45 ? 3 : 1;
    double first = floor(axis->low / step);
    for (int k = 0; k < SEW_MAX_TICKS; k++) {
        for (size_t part = 0; part < parts && ticks->count < SEW_MAX_TICKS; part++) {
            double value = (first + k) * step + log10(within_decade[part]);
            if (value < axis->low || value > axis->high) {
                continue;
            }
            char *text = ticks->texts[ticks->count];
            if (step > 1 && value != 0) {
                power_of_ten(text, "", value);
            } else {
                sew_numeral_of_log(text, value, 1);
            }
            ticks->values[ticks->count++] = value;
        }
    }
}

static void label_shifted_axis(sew_ticks *ticks, const char *label, double offset, double power) {
    char numeral[SEW_NUMERAL_SIZE];
    char shift[SEW_NUMERAL_SIZE + 8] = "";
    char unit[SEW_NUMERAL_SIZE + 16] = "";
    if (offset != 0) {
        snprintf(shift, sizeof shift, " %s %s", offset < 0 ? "+" : "−",
                 sew_numeral(numeral, fabs(offset)));
    }
    if (power != 0) {
        snprintf(unit, sizeof unit, ", in units of %s", power_of_ten(numeral, "", power));
    }
    snprintf(ticks->label, sizeof ticks->label, "%.90s%s%s", label, shift, unit);
}

/* Texts stay short: a narrow range far from 0 loses an offset, and any range its power of ten. */
static void add_linear_ticks(sew_ticks *ticks, const sew_axis *axis, double least_step) {
    bool whole = axis->kind == SEW_AXIS_WHOLE;
    double step = round_step(whole ? fmax(1, least_step) : least_step);
    double middle = (axis->low + axis->high) / 2;
    double origin = !whole && fabs(middle) > 500 * step ? round(middle / step) : 0;
    double largest = fmax(fabs(axis->low - origin * step), fabs(axis->high - origin * step));
    bool plain = whole || (step > 0.0009 && largest < 1e4);
    double power = plain ? 0 : floor(log10(largest));
    double first = ceil(axis->low / step);
    for (int k = 0; k < SEW_MAX_TICKS && (first + k) * step <= axis->high; k++) {
        ticks->values[ticks->count] = (first + k) * step;
        double shown = (first + k - origin) * step / pow(10, power);
        sew_numeral(ticks->texts[ticks->count++], round(shown * 1e6) / 1e6);
    }
    label_shifted_axis(ticks, axis->label, origin * step, power);
}

void sew_choose_ticks(sew_ticks *ticks, const sew_axis *axis, double length) {
    double least_step = (axis->high - axis->low) * TICK_SPACING / length;
    ticks->count = 0;
    if (axis->kind == SEW_AXIS_DECADES) {
        add_decade_ticks(ticks, axis, least_step);
        label_shifted_axis(ticks, axis->label, 0, 0);
    } else {
        add_linear_ticks(ticks, axis, least_step);
    }
}
