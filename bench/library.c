/* library JOB FORMULA POINT ORDER: times one job through sew's public interface, from the text of
 * the formula on, and prints the Taylor coefficient. */
#include <stdlib.h>
#include <string.h>

#include "bench/ball.h"
#include "bench/clock.h"
#include "sew_reference.h"

enum { REFERENCE_BITS = 72 };

typedef struct trial {
    sew_status (*job)(struct trial *, const sew_problem *);
    const char *formula, *point;
    long order;
    sew_error error;
    sew_method method;
    sew_scaled value;
    long nodes;
    acb_t ball;
    arb_t kappa;
} trial;

static sew_status derive(trial *t, const sew_problem *problem) {
    sew_result result;
    sew_status status = sew_derive(&result, problem, t->order, NULL, &t->error);
    if (status == SEW_OK) {
        t->value = result.coefficient;
        t->nodes = result.evaluations;
        sew_result_clear(&result);
    }
    return status;
}

static sew_status enclose(trial *t, const sew_problem *problem, const sew_proof *proof,
                          slong bits) {
    t->method = SEW_METHOD_AUTO;
    return sew_certify(t->ball, &t->method, problem, proof, t->order, NULL, &t->error, bits);
}

static sew_status certify(trial *t, const sew_problem *problem) {
    return enclose(t, problem, NULL, SIXTEEN_DIGITS);
}

static sew_status reference(trial *t, const sew_problem *problem) {
    return enclose(t, problem, NULL, REFERENCE_BITS);
}

static sew_status bound_kappa(trial *t, const sew_problem *problem, const sew_proof *proof) {
    sew_status status = enclose(t, problem, proof, SIXTEEN_DIGITS);
    if (status == SEW_OK) {
        status = sew_weight_bounds(t->kappa, NULL, proof, t->order, 0.01, NULL, &t->error);
    }
    arb_t divisor;
    arb_init(divisor);
    acb_abs(divisor, t->ball, REFERENCE_BITS);
    arb_div(t->kappa, t->kappa, divisor, REFERENCE_BITS);
    arb_const_pi(divisor, REFERENCE_BITS);
    arb_div(t->kappa, t->kappa, divisor, REFERENCE_BITS);
    arb_mul_2exp_si(t->kappa, t->kappa, -1);
    arb_clear(divisor);
    return status;
}

static sew_status kappa(trial *t, const sew_problem *problem) {
    sew_contour contour;
    sew_status status = sew_plan(&contour, problem, t->order, NULL, &t->error);
    if (status != SEW_OK) {
        return status;
    }
    sew_proof *proof;
    status = sew_prove_contour(&proof, problem, &contour, NULL, &t->error);
    if (status == SEW_OK) {
        status = bound_kappa(t, problem, proof);
        sew_proof_free(proof);
    }
    sew_contour_clear(&contour);
    return status;
}

static bool run(void *data) {
    trial *t = data;
    sew_problem *problem;
    sew_status status =
        sew_problem_from_formula(&problem, t->formula, t->point, NULL, 0, &t->error);
    if (status == SEW_OK) {
        status = t->job(t, problem);
        sew_problem_free(problem);
    }
    forget_constants();
    return status == SEW_OK;
}

static void report(const trial *t) {
    if (t->job == derive) {
        char text[SEW_DECIMAL_SIZE];
        printf("re %s\n", sew_decimal(text, t->value.re, t->value.exponent, 17, false));
        printf("im %s\n", sew_decimal(text, t->value.im, t->value.exponent, 17, false));
        printf("nodes %ld\n", t->nodes);
        return;
    }
    print_ball(t->ball);
    printf("method %s\n", t->method == SEW_METHOD_SERIES ? "series" : "Cauchy");
    if (t->job == kappa) {
        printf("kappa %.17g\n", arf_get_d(arb_midref(t->kappa), ARF_RND_NEAR));
        printf("kappa_radius %.17g\n", mag_get_d(arb_radref(t->kappa)));
    }
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        sew_status (*job)(trial *, const sew_problem *);
    } JOBS[] = {
        {"derive", derive}, {"certify", certify}, {"reference", reference}, {"kappa", kappa}};
    trial t = {0};
    for (size_t k = 0; argc == 5 && k < sizeof JOBS / sizeof *JOBS; k++) {
        t.job = strcmp(argv[1], JOBS[k].name) == 0 ? JOBS[k].job : t.job;
    }
    if (!t.job) {
        fputs("usage: library derive|certify|reference|kappa FORMULA POINT ORDER\n", stderr);
        return EXIT_FAILURE;
    }
    t.formula = argv[2];
    t.point = argv[3];
    t.order = strtol(argv[4], NULL, 10);
    acb_init(t.ball);
    arb_init(t.kappa);
    double seconds = least_time(run, &t);
    if (isnan(seconds)) {
        fprintf(stderr, "%s\n", t.error.message);
    } else {
        printf("seconds %g\n", seconds);
        report(&t);
    }
    acb_clear(t.ball);
    arb_clear(t.kappa);
    flint_cleanup();
    return isnan(seconds) ? EXIT_FAILURE : EXIT_SUCCESS;
}
