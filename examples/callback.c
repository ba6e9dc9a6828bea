/* A function of one's own, f(z) = exp(a z) sqrt(1 - z) / (z + 2), for several values of a. One
 * contour serves them all, and a twin in ball arithmetic proves each result.
 *
 *     cc callback.c $(pkg-config --cflags --libs sew) */
#include <complex.h>
#include <stdio.h>

#include <sew.h>
#include <sew_reference.h>

enum { ORDER = 20, BITS = 80 };

static double complex function(double complex z, void *data) {
    const double *a = data;
    return cexp(*a * z) * csqrt(1 - z) / (z + 2);
}

/* With `order` 1 the value must not be finite unless f is holomorphic on all of z. The division
 * sees to that by itself, and the square root when it is asked to. */
static int ball_function(acb_ptr value, const acb_t z, void *data, slong order, slong precision) {
    const double *a = data;
    acb_t factor;
    acb_init(factor);
    acb_set_d(value, *a);
    acb_mul(value, value, z, precision);
    acb_exp(value, value, precision);
    acb_sub_ui(factor, z, 1, precision);
    acb_neg(factor, factor);
    acb_sqrt_analytic(factor, factor, order != 0, precision);
    acb_mul(value, value, factor, precision);
    acb_add_ui(factor, z, 2, precision);
    acb_div(value, value, factor, precision);
    acb_clear(factor);
    return 0;
}

/* The problem says what f is, and where it is not holomorphic. */
static sew_status make_problem(sew_problem **problem, double *a, sew_error *error) {
    const sew_complex pole = {-2, 0};
    const sew_cut cut = {.from = {1, 0}, .to = {2, 0}, .ray = true};
    const sew_callback callback = {.value = function,
                                   .data = a,
                                   .poles = &pole,
                                   .pole_count = 1,
                                   .cuts = &cut,
                                   .cut_count = 1};
    sew_status status = sew_problem_from_callback(problem, &callback, "0", error);
    if (status == SEW_OK) {
        sew_problem_set_ball_callback(*problem, ball_function, a);
    }
    return status;
}

/* Given no proof, sew_certify plans and proves a contour itself. */
static sew_status print_certified(const sew_problem *problem, sew_error *error) {
    sew_method method = SEW_METHOD_AUTO;
    acb_t coefficient;
    acb_init(coefficient);
    sew_status status = sew_certify(coefficient, &method, problem, NULL, ORDER, NULL, error, BITS);
    if (status == SEW_OK) {
        printf("  certified ");
        arb_printn(acb_realref(coefficient), 20, 0);
        printf("\n");
    }
    acb_clear(coefficient);
    return status;
}

static sew_status print_coefficient(double a, const sew_contour *contour, sew_error *error) {
    sew_problem *problem = NULL;
    sew_result result;
    sew_status status = make_problem(&problem, &a, error);
    if (status == SEW_OK) {
        status = sew_integrate(&result, problem, contour, ORDER, NULL, error);
    }
    if (status == SEW_OK) {
        printf("a = %g: %.16e, kappa %.3g\n", a, sew_scaled_value(result.coefficient).re,
               sew_scaled_value(result.kappa).re);
        sew_result_clear(&result);
        status = print_certified(problem, error);
    }
    sew_problem_free(problem);
    return status;
}

int main(void) {
    double typical = 1;
    sew_problem *problem = NULL;
    sew_contour contour = {0};
    sew_error error;
    sew_status status = make_problem(&problem, &typical, &error);
    if (status == SEW_OK) {
        status = sew_plan(&contour, problem, ORDER, NULL, &error);
    }
    for (int halves = 1; halves <= 3 && status == SEW_OK; halves++) {
        status = print_coefficient(halves / 2.0, &contour, &error);
    }
    if (status != SEW_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    sew_contour_clear(&contour);
    sew_problem_free(problem);
    flint_cleanup();
    return (int)status;
}
