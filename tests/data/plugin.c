/* Functions for the tests of --plugin, and some that misbehave on purpose. */
#include <complex.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#include <sew.h>

void *flint_malloc(size_t size);

double complex exponential(double complex z, void *data) {
    (void)data;
    return cexp(z);
}

double complex single_precision(double complex z, void *data) {
    (void)data;
    return cexpf((float complex)z);
}

double complex geometric(double complex z, void *data) {
    (void)data;
    return 1 / (1 - z);
}

double complex logarithm(double complex z, void *data) {
    (void)data;
    return clog(1 + z);
}

static double complex shifted_pole(double complex z, void *data) {
    return 1 / (((const sew_complex *)data)->re - z);
}

static sew_complex pole = {2, 0};
const sew_callback declared_callback = {
    .value = shifted_pole, .data = &pole, .poles = &pole, .pole_count = 1};

/* Stands for a long call into Arb: it makes the file "waiting", and waits for the file "go". */
double complex stuck(double complex z, void *data) {
    while (access("go", F_OK) != 0) {
        FILE *sign = fopen("waiting", "w");
        if (sign) {
            fclose(sign);
        }
        sleep(1);
    }
    return exponential(z, data);
}

double complex greedy(double complex z, void *data) {
    return exponential(z, flint_malloc(SIZE_MAX / 4) ? data : NULL);
}
