/* The 100th derivative of a formula.
 *
 *     cc five_lines.c $(pkg-config --cflags --libs sew) */
#include <stdio.h>

#include <sew.h>

int main(void) {
    sew_result result;
    if (sew_derive_formula(&result, "exp(z)/(1-z)", "0", 100, NULL) != SEW_OK) {
        return 1;
    }
    printf("%.16g +- %.1g\n", sew_scaled_value(result.derivative).re,
           sew_scaled_value(result.error_estimate).re);
    sew_result_clear(&result);
    return 0;
}
