/* Threads that share problems get, bit for bit, what one thread gets alone. */
#include <math.h>
#include <pthread.h>

#include "sew_reference.h"
#include "src/base/array.h"
#include "tests/support/check.h"

#define THREADS 4
#define ORDER 12

static const char *const formulas[] = {"exp(z)/(2-z)", "(1-z)^(11/2)", "z/(exp(z)-1)",
                                       "airy_ai(z)*rgamma(z+2)", "erf(z)+bessel_j(2,z)"};
#define FORMULAS SEW_COUNT_OF(formulas)

typedef struct {
    sew_status status;
    sew_scaled coefficient;
    double certified, weight;
} outcome;

typedef struct {
    sew_problem *const *problems;
    size_t first;
    outcome outcomes[FORMULAS];
} job;

static outcome solve(const sew_problem *problem) {
    sew_result result;
    outcome found = {.status = sew_derive(&result, problem, ORDER, NULL, NULL)};
    if (found.status != SEW_OK) {
        return found;
    }
    sew_proof *proof = NULL;
    acb_t ball;
    acb_init(ball);
    found.coefficient = result.coefficient;
    found.status = sew_prove_contour(&proof, problem, &result.contour, NULL, NULL);
    if (found.status == SEW_OK) {
        sew_method method = SEW_METHOD_AUTO;
        found.status = sew_certify(ball, &method, problem, proof, ORDER, NULL, NULL, 64);
        found.certified = arf_get_d(arb_midref(acb_realref(ball)), ARF_RND_NEAR);
    }
    if (found.status == SEW_OK) {
        found.status = sew_weight_bounds(acb_realref(ball), NULL, proof, ORDER, 0.5, NULL, NULL);
        found.weight = arf_get_d(arb_midref(acb_realref(ball)), ARF_RND_NEAR);
    }
    acb_clear(ball);
    sew_proof_free(proof);
    sew_result_clear(&result);
    return found;
}

static void *work(void *data) {
    job *task = data;
    for (size_t k = 0; k < FORMULAS; k++) {
        size_t index = (task->first + k) % FORMULAS;
        task->outcomes[index] = solve(task->problems[index]);
    }
    flint_cleanup();
    return NULL;
}

static void check_same(const outcome *found, const outcome *alone, const char *formula) {
    CHECK(found->status == SEW_OK, "%s: status %d", formula, found->status);
    CHECK(found->coefficient.re == alone->coefficient.re &&
              found->coefficient.im == alone->coefficient.im &&
              found->coefficient.exponent == alone->coefficient.exponent,
          "%s: %a, not %a", formula, found->coefficient.re, alone->coefficient.re);
    CHECK(fabs(sew_scaled_value(found->coefficient).re / found->certified - 1) < 1e-12,
          "%s: certified as %g", formula, found->certified);
    CHECK(fabs(found->weight / alone->weight - 1) < 0.5, "%s: weight %g, not %g", formula,
          found->weight, alone->weight);
}

/* The threads come first, so that they also meet in anything that is set up on first use. */
static void threads_agree_with_one_alone(void) {
    sew_problem *problems[FORMULAS] = {0};
    bool parsed = true;
    for (size_t k = 0; k < FORMULAS; k++) {
        parsed &=
            sew_problem_from_formula(&problems[k], formulas[k], NULL, NULL, 0, NULL) == SEW_OK;
    }
    job jobs[THREADS];
    pthread_t threads[THREADS];
    size_t started = 0;
    for (; parsed && started < THREADS; started++) {
        jobs[started] = (job){.problems = problems, .first = started / 2};
        if (pthread_create(&threads[started], NULL, work, &jobs[started]) != 0) {
            break;
        }
    }
    for (size_t t = 0; t < started; t++) {
        pthread_join(threads[t], NULL);
    }
    CHECK(started == THREADS, "%zu threads started", started);
    for (size_t k = 0; k < FORMULAS; k++) {
        outcome alone = started ? solve(problems[k]) : (outcome){0};
        for (size_t t = 0; t < started; t++) {
            check_same(&jobs[t].outcomes[k], &alone, formulas[k]);
        }
        sew_problem_free(problems[k]);
    }
}

TEST_MAIN("library/threads", TEST(threads_agree_with_one_alone))
