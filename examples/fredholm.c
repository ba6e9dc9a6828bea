/* Gap probabilities of the sine process, the bulk of the Gaussian unitary ensemble.
 *
 * An interval of length s holds exactly k eigenvalues with the probability
 *     E(k; s) = (-1)^k / k! (d/dz)^k det(I - z K) at z = 1,
 * where K has the kernel sin(pi (x - y)) / (pi (x - y)) on that interval. There is no formula for
 * the determinant, only values, and the probabilities fall so fast that each needs its own contour.
 *
 *     cc fredholm.c $(pkg-config --cflags --libs sew) */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#include <sew.h>
#include <sew_reference.h>

enum { LENGTH = 3, NODES = 20, MOST_EIGENVALUES = 7 };

/* Gauss-Legendre quadrature turns K into a matrix (Nystrom's method). Its rounding errors are
 * multiplied by |z|, which reaches 10^5 here; long double keeps them near a double's last digit. */
typedef struct {
    long double entry[NODES][NODES];
} kernel;

static void discretise(kernel *matrix) {
    const long double pi = acosl(-1);
    long double node[NODES];
    long double weight[NODES];
    arb_t x;
    arb_t w;
    arb_init(x);
    arb_init(w);
    for (int j = 0; j < NODES; j++) {
        arb_hypgeom_legendre_p_ui_root(x, w, NODES, j, 64);
        node[j] = LENGTH / 2.0L * arf_get_d(arb_midref(x), ARF_RND_NEAR);
        weight[j] = LENGTH / 2.0L * arf_get_d(arb_midref(w), ARF_RND_NEAR);
    }
    arb_clear(x);
    arb_clear(w);
    for (int j = 0; j < NODES; j++) {
        for (int k = 0; k < NODES; k++) {
            long double angle = pi * (node[j] - node[k]);
            matrix->entry[j][k] = sqrtl(weight[j] * weight[k]) * (j == k ? 1 : sinl(angle) / angle);
        }
    }
}

static long double size_of(long double complex x) {
    return fabsl(creall(x)) + fabsl(cimagl(x));
}

/* Clears column j below the diagonal, and returns that step's factor of the determinant. */
static long double complex eliminate(long double complex a[NODES][NODES], int j) {
    int pivot = j;
    for (int row = j + 1; row < NODES; row++) {
        pivot = size_of(a[row][j]) > size_of(a[pivot][j]) ? row : pivot;
    }
    for (int k = j; k < NODES; k++) {
        long double complex kept = a[j][k];
        a[j][k] = a[pivot][k];
        a[pivot][k] = kept;
    }
    for (int row = j + 1; row < NODES && a[j][j] != 0; row++) {
        long double complex factor = a[row][j] / a[j][j];
        for (int k = j + 1; k < NODES; k++) {
            a[row][k] -= factor * a[j][k];
        }
    }
    return pivot == j ? a[j][j] : -a[j][j];
}

static double complex determinant(double complex z, void *data) {
    const kernel *matrix = data;
    long double complex a[NODES][NODES];
    for (int j = 0; j < NODES; j++) {
        for (int k = 0; k < NODES; k++) {
            a[j][k] = (j == k) - z * matrix->entry[j][k];
        }
    }
    long double complex product = 1;
    for (int j = 0; j < NODES; j++) {
        product *= eliminate(a, j);
    }
    return (double complex)product;
}

int main(void) {
    kernel matrix;
    discretise(&matrix);
    /* The determinant is entire, but far out the matrix no longer stands for K. */
    const sew_callback callback = {
        .value = determinant, .data = &matrix, .reach = 1e7, .relative_error = 1e-13};
    sew_problem *problem = NULL;
    sew_error error;
    sew_status status = sew_problem_from_callback(&problem, &callback, "1", &error);
    printf("k  E(k; %d)             kappa\n", LENGTH);
    for (long k = 0; k <= MOST_EIGENVALUES && status == SEW_OK; k++) {
        sew_result result;
        status = sew_derive(&result, problem, k, NULL, &error);
        if (status == SEW_OK) {
            printf("%ld  %.12e  %.3f\n", k,
                   (k % 2 ? -1 : 1) * sew_scaled_value(result.coefficient).re,
                   sew_scaled_value(result.kappa).re);
            sew_result_clear(&result);
        }
    }
    if (status != SEW_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    sew_problem_free(problem);
    flint_cleanup();
    return (int)status;
}
