/* The public scaled numbers, as doubles and as text. */
#include <inttypes.h>

#include "src/number/fine.h"

/* A tie, or a value that needs no rounding, involves only powers of ten that fit in this. */
#define DECIMAL_BITS 384

sew_complex sew_scaled_value(sew_scaled x) {
    return (sew_complex){sew_ldexp(x.re, x.exponent), sew_ldexp(x.im, x.exponent)};
}

double sew_scaled_log10(sew_scaled x) {
    return log10(hypot(x.re, x.im)) + (double)x.exponent * (M_LN2 / M_LN10);
}

/* scaled = size 2^twos 10^tens */
static void scale(mpf_t scaled, double size, int64_t twos, int64_t tens) {
    mpf_t power;
    mpf_init2(power, DECIMAL_BITS);
    mpf_set_ui(power, 10);
    mpf_pow_ui(power, power, (unsigned long)imaxabs(tens));
    mpf_set_d(scaled, size);
    (twos < 0 ? mpf_div_2exp : mpf_mul_2exp)(scaled, scaled, (mp_bitcnt_t)imaxabs(twos));
    (tens < 0 ? mpf_div : mpf_mul)(scaled, scaled, power);
    mpf_clear(power);
}

/* Rounds size 2^exponent to an integer in [least, 10 least); `*decade` is that of its first digit.
 */
static unsigned long leading_digits(int64_t *decade, double size, int64_t exponent, int digits,
                                    bool round_up) {
    unsigned long least = 1;
    for (int k = 1; k < digits; k++) {
        least *= 10;
    }
    mpf_t scaled;
    mpf_init2(scaled, DECIMAL_BITS);
    *decade = (int64_t)floor(sew_scaled_log10((sew_scaled){size, 0, exponent}));
    for (int step = 1; step != 0; *decade += step) {
        scale(scaled, size, exponent, digits - 1 - *decade);
        step = (mpf_cmp_ui(scaled, 10 * least) >= 0) - (mpf_cmp_ui(scaled, least) < 0);
    }
    unsigned long whole = mpf_get_ui(scaled);
    mpf_sub_ui(scaled, scaled, whole);
    int half = mpf_cmp_d(scaled, 0.5);
    whole += round_up ? mpf_sgn(scaled) > 0 : half > 0 || (half == 0 && whole % 2 == 1);
    mpf_clear(scaled);
    *decade += whole == 10 * least;
    return whole == 10 * least ? least : whole;
}

char *sew_decimal(char text[SEW_DECIMAL_SIZE], double mantissa, int64_t exponent, int digits,
                  bool round_up) {
    const char *sign = mantissa < 0 ? "-" : "";
    if (mantissa == 0 || isnan(mantissa)) {
        snprintf(text, SEW_DECIMAL_SIZE, "%s", mantissa == 0 ? "0" : "nan");
    } else if (isinf(mantissa) || exponent > 16 * SEW_MAX_EXPONENT) {
        snprintf(text, SEW_DECIMAL_SIZE, "%sinf", sign);
    } else if (exponent < -16 * SEW_MAX_EXPONENT && !round_up) {
        snprintf(text, SEW_DECIMAL_SIZE, "0");
    } else {
        digits = digits < 1 ? 1 : digits > 17 ? 17 : digits;
        exponent = sew_clamp_exponent(exponent, 16 * SEW_MAX_EXPONENT);
        int64_t decade;
        char figures[21];
        snprintf(figures, sizeof figures, "%lu",
                 leading_digits(&decade, fabs(mantissa), exponent, digits, round_up));
        snprintf(text, SEW_DECIMAL_SIZE, "%s%c%s%se%+" PRId64, sign, figures[0],
                 digits > 1 ? "." : "", figures + 1, decade);
    }
    return text;
}
