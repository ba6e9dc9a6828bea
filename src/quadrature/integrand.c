#include "src/quadrature/integrand.h"

#include "src/base/array.h"
#include "src/base/status.h"

sew_status sew_integral_start(sew_integral *integral, double log_weight, sew_error *error) {
    double exponent = log_weight / M_LN2;
    if (!(exponent < (double)SEW_MAX_EXPONENT)) {
        return SEW_FAIL(error, SEW_UNDECIDED, "range",
                        "hardware arithmetic cannot evaluate the function all along the contour; "
                        "try a smaller one");
    }
    *integral = (sew_integral){.exponent = llrint(fmax(exponent, -(double)SEW_MAX_EXPONENT))};
    return SEW_OK;
}

double sew_integral_scaled(const sew_integral *integral, double log_weight) {
    return exp(log_weight - M_LN2 * (double)integral->exponent);
}

sew_term sew_integrand(sew_integral *integral, sew_domain *domain, sew_cdd w, sew_cdd dw) {
    sew_fine kernel = sew_fine_div(sew_fine_from_cdd(dw),
                                   sew_fine_power(sew_fine_from_cdd(w), domain->order + 1));
    sew_fine product = sew_fine_mul(sew_domain_value(&integral->evaluations, domain, w), kernel);
    product = sew_fine_with_exponent(product, integral->exponent);
    double complex value = sew_cdd_value(product.mantissa);
    /* The node itself is rounded too, but in double-double. */
    double error = product.error + 0x1.01p-53 * sew_modulus(value);
    return (sew_term){value, -sew_complex_of(product.mantissa.re.lo, product.mantissa.im.lo),
                      error < 1e150 ? error : INFINITY};
}

bool sew_integral_add_panel(sew_integral *integral, sew_panel panel) {
    if (!SEW_RESERVE(integral->panels, integral->panel_capacity, integral->panel_count + 1)) {
        return false;
    }
    integral->panels[integral->panel_count++] = panel;
    return true;
}

sew_status sew_integrand_failed(double complex w, sew_error *error) {
    return SEW_FAIL(error, SEW_UNDECIDED, "range",
                    "hardware arithmetic cannot evaluate the function on the contour near "
                    "%.6g%+.6gi from the point; try another contour, or `sew table`",
                    creal(w), cimag(w));
}
