#include "verify/verdict/figure.h"

#include <math.h>
#include <string.h>

#include "reference/ball/convert.h"

enum { GUARD_BITS = 64, PLAIN_BELOW = 3 };

static void scale_by_ten(arb_t x, const fmpz_t exponent, slong precision) {
    arb_t power;
    fmpz_t size;
    arb_init(power);
    fmpz_init(size);
    fmpz_abs(size, exponent);
    arb_set_ui(power, 10);
    arb_pow_fmpz(power, power, size, precision);
    if (fmpz_sgn(exponent) >= 0) {
        arb_mul(x, x, power, precision);
    } else {
        arb_div(x, x, power, precision);
    }
    arb_clear(power);
    fmpz_clear(size);
}

/* floor(log10 |x|), or one less. */
static void guess_exponent(fmpz_t exponent, const arf_t x, slong precision) {
    arb_t size;
    arf_t low;
    arb_init(size);
    arf_init(low);
    arb_set_arf(size, x);
    arb_abs(size, size);
    arb_log_base_ui(size, size, 10, precision);
    arb_get_lbound_arf(low, size, precision);
    arf_get_fmpz(exponent, low, ARF_RND_FLOOR);
    arb_clear(size);
    arf_clear(low);
}

/* significand * 10^unit is x, rounded. */
static void round_at(fmpz_t significand, const arf_t x, const fmpz_t unit, arf_rnd_t direction,
                     slong precision) {
    arb_t scaled;
    arf_t end;
    fmpz_t shift;
    arb_init(scaled);
    arf_init(end);
    fmpz_init(shift);
    fmpz_neg(shift, unit);
    arb_set_arf(scaled, x);
    scale_by_ten(scaled, shift, precision);
    if (direction == ARF_RND_FLOOR) {
        arb_get_lbound_arf(end, scaled, precision);
    } else if (direction == ARF_RND_CEIL) {
        arb_get_ubound_arf(end, scaled, precision);
    } else {
        arf_set(end, arb_midref(scaled));
    }
    arf_get_fmpz(significand, end, direction);
    arb_clear(scaled);
    arf_clear(end);
    fmpz_clear(shift);
}

static void write_scientific(char *text, size_t size, const fmpz_t significand,
                             const fmpz_t exponent) {
    char *digits = fmpz_get_str(NULL, 10, significand);
    char *power = fmpz_get_str(NULL, 10, exponent);
    int head = digits[0] == '-' ? 2 : 1;
    snprintf(text, size, "%.*s%s%se%s%s", head, digits, digits[head] ? "." : "", digits + head,
             power[0] == '-' ? "" : "+", power);
    flint_free(digits);
    flint_free(power);
}

static const char *special_text(const arf_t x) {
    if (arf_is_inf(x)) {
        return arf_is_pos_inf(x) ? "inf" : "-inf";
    }
    return arf_is_zero(x) ? "0" : "nan";
}

void sew_write_figure(char *text, size_t size, arb_t printed, const arf_t x, long digits,
                      arf_rnd_t direction) {
    if (arf_is_special(x)) {
        snprintf(text, size, "%s", special_text(x));
        if (printed) {
            arb_set_arf(printed, x);
        }
        return;
    }
    slong spare = GUARD_BITS + 2 * (slong)fmpz_bits(ARF_EXPREF(x));
    slong precision = 4 * digits + spare;
    fmpz_t significand, unit, limit;
    fmpz_init(significand);
    fmpz_init(unit);
    fmpz_init_set_ui(limit, 10);
    fmpz_pow_ui(limit, limit, digits);
    guess_exponent(unit, x, spare);
    fmpz_sub_ui(unit, unit, digits);
    do {
        fmpz_add_ui(unit, unit, 1);
        round_at(significand, x, unit, direction, precision);
    } while (fmpz_cmpabs(significand, limit) >= 0);
    if (printed) {
        arb_set_fmpz(printed, significand);
        scale_by_ten(printed, unit, precision);
    }
    /* Rounding towards zero can have cost the leading digit. */
    fmpz_divexact_ui(limit, limit, 10);
    fmpz_add_ui(unit, unit, digits - 1 - (fmpz_cmpabs(significand, limit) < 0 && digits > 1));
    write_scientific(text, size, significand, unit);
    fmpz_clear(significand);
    fmpz_clear(unit);
    fmpz_clear(limit);
}

sew_figure sew_figure_above(const mag_t x, long digits) {
    sew_figure figure;
    arf_t value;
    arf_init(value);
    arf_set_mag(value, x);
    sew_write_figure(figure.text, sizeof figure.text, NULL, value, digits, ARF_RND_CEIL);
    arf_clear(value);
    return figure;
}

/* "1.2345e+1" becomes "12.345". */
static void drop_small_exponent(char *text) {
    char *mark = strchr(text, 'e');
    if (!mark || mark[1] != '+' || mark[3] != '\0') {
        return;
    }
    int shift = mark[2] - '0';
    if (shift < PLAIN_BELOW && mark - text > shift + 2) {
        memmove(text + 1, text + 2, (size_t)shift);
        text[1 + shift] = '.';
        *mark = '\0';
    }
}

sew_bounds sew_figure_bounds(const arb_t x, long least, long digits) {
    sew_bounds bounds;
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, x, 4 * digits + GUARD_BITS);
    if (arf_is_nan(end) || arf_cmp_si(end, least) < 0) {
        arf_set_si(end, least);
    }
    sew_write_figure(bounds.low, sizeof bounds.low, NULL, end, digits, ARF_RND_FLOOR);
    arb_get_ubound_arf(end, x, 4 * digits + GUARD_BITS);
    if (arf_is_nan(end)) {
        arf_pos_inf(end);
    }
    sew_write_figure(bounds.high, sizeof bounds.high, NULL, end, digits, ARF_RND_CEIL);
    drop_small_exponent(bounds.low);
    drop_small_exponent(bounds.high);
    arf_clear(end);
    return bounds;
}

long sew_digits_for_width(double width) {
    return 3 + lround(ceil(-log10(fmin(width, 0.1)) - 1e-9));
}

void sew_read_figure(arb_t x, const char *text, slong precision) {
    if (arb_set_str(x, text, precision) != 0) {
        arb_indeterminate(x);
    }
}

double sew_proved_digits(const acb_t error, const acb_t truth) {
    mag_t ratio, size;
    mag_init(ratio);
    mag_init(size);
    acb_get_mag(ratio, error);
    acb_get_mag_lower(size, truth);
    double digits = INFINITY;
    if (!mag_is_zero(ratio)) {
        mag_div(ratio, ratio, size);
        digits = -sew_mag_log(ratio) / M_LN10;
        digits -= 1e-12 * fabs(digits);
    }
    mag_clear(ratio);
    mag_clear(size);
    return digits;
}
