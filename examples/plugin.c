/* An implementation of the logistic function, for sew to judge against the formula.
 *
 *     cc -shared -fPIC plugin.c -o plugin.so -lm
 *     sew verify '1/(1+exp(-z))' -n 15 --plugin ./plugin.so:logistic \
 *         --pole 'pi*i' --pole='-pi*i' --reach 9 --min-digits 13 */
#include <complex.h>

double complex logistic(double complex z, void *data);

/* The exponential is taken on the side where it cannot overflow. */
double complex logistic(double complex z, void *data) {
    (void)data;
    if (creal(z) >= 0) {
        return 1 / (1 + cexp(-z));
    }
    double complex power = cexp(z);
    return power / (1 + power);
}
