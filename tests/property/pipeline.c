/* The first law, on random formulas: the double pipeline against the reference's series.
 * The counts of a long run stand in docs/method.md. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tests/property/generator.h"
#include "tests/support/check.h"
#include "tests/support/truth.h"

enum { DIGIT_BINS = 17 };

typedef struct {
    long answered, zeros, unchecked, tight, refused, undecided, missed, wrong, too_slow;
    long digits[DIGIT_BINS];
} tally;

static void judge_answer(tally *counts, const question *q, const sew_result *result,
                         const acb_t truth) {
    accuracy found = accuracy_of(result, truth);
    counts->answered++;
    counts->wrong += !CHECK(!found.refuted, "WRONG '%s' --at='%s' -n %ld: error 1e%.1f of estimate",
                            q->formula, q->at, q->order, -found.log_slack);
    if (acb_contains_zero(truth)) {
        counts->zeros++;
        return;
    }
    counts->tight += found.log_slack <= 3;
    counts->digits[(int)fmax(0, fmin(found.digits, DIGIT_BINS - 1))]++;
    if (found.digits < 10 && getenv("SEW_TEST_VERBOSE")) {
        printf("\nFEW '%s' --at='%s' -n %ld: %.1f", q->formula, q->at, q->order, found.digits);
    }
}

static void ask(tally *counts, const question *q, const sew_problem *problem) {
    sew_result result;
    sew_error error = {0}, failure = {.kind = ""};
    acb_t truth;
    acb_init(truth);
    sew_status status =
        sew_derive(&result, problem, q->order, &(sew_options){.may_reduce = true}, &error);
    sew_status reference = true_derivative(truth, problem, q->order, &failure);
    counts->too_slow += reference != SEW_OK && strcmp(failure.kind, "budget") == 0;
    if (status == SEW_OK && reference == SEW_OK) {
        judge_answer(counts, q, &result, truth);
    } else if (status == SEW_OK) {
        counts->unchecked++;
        counts->wrong +=
            !CHECK(reference == SEW_UNDECIDED || strcmp(failure.kind, "limit") == 0,
                   "WRONG '%s' --at='%s' -n %ld: %s", q->formula, q->at, q->order, failure.message);
    } else {
        *(status == SEW_UNDECIDED ? &counts->undecided : &counts->refused) += 1;
        counts->missed += reference == SEW_OK;
        if (status == SEW_UNDECIDED && getenv("SEW_TEST_VERBOSE")) {
            printf("\n%s '%s' --at='%s' -n %ld", reference == SEW_OK ? "UNANSWERED" : "UNDECIDED",
                   q->formula, q->at, q->order);
        }
        CHECK(reference != SEW_OK || is_past_limits(problem), "MISSED '%s' --at='%s' -n %ld: %s",
              q->formula, q->at, q->order, error.message);
    }
    sew_result_clear(&result);
    acb_clear(truth);
}

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void print_tally(const tally *counts) {
    printf("\n    answered %ld (%ld zeros), answered beyond the reference %ld, refused %ld, "
           "undecided %ld (%ld that the reference answers), wrong %ld\n"
           "    the reference gave up for want of time: %ld\n"
           "    estimates within 1000 times of the error or one ulp: %ld\n    correct digits:",
           counts->answered, counts->zeros, counts->unchecked, counts->refused, counts->undecided,
           counts->missed, counts->wrong, counts->too_slow, counts->tight);
    for (int k = 0; k < DIGIT_BINS; k++) {
        printf(" %d:%ld", k, counts->digits[k]);
    }
    printf("\n");
}

static tally ask_many(question (*draw)(void), long total) {
    tally counts = {0};
    for (long k = 0; k < total; k++) {
        question q = draw();
        sew_problem *problem = NULL;
        double start = cpu_seconds();
        if (sew_problem_from_formula(&problem, q.formula, q.at, NULL, 0, NULL) == SEW_OK) {
            ask(&counts, &q, problem);
        } else {
            counts.refused++;
        }
        if (cpu_seconds() - start > 1 && getenv("SEW_TEST_VERBOSE")) {
            printf("\nSLOW '%s' --at='%s' -n %ld: %.1f s", q.formula, q.at, q.order,
                   cpu_seconds() - start);
        }
        sew_problem_free(problem);
    }
    print_tally(&counts);
    CHECK(2 * counts.answered > total, "only %ld of %ld answered", counts.answered, total);
    return counts;
}

static void check_tightness(tally counts) {
    CHECK(10 * counts.tight >= 9 * (counts.answered - counts.zeros), "estimates are loose");
}

static void the_estimate_covers_the_error_of_random_formulas(void) {
    check_tightness(ask_many(random_question, test_repeats(100)));
}

static void and_of_those_whose_branch_points_may_cancel(void) {
    check_tightness(ask_many(random_cancelling_question, test_repeats(25)));
}

/* Where the branch point stays, no contour is well conditioned, and only a bound is asked for. */
static void and_of_those_that_hide_a_branch_point(void) {
    ask_many(random_hidden_question, test_repeats(25));
}

static void and_of_those_with_a_plateau(void) {
    ask_many(random_plateau_question, test_repeats(10));
}

TEST_MAIN("random formulas", TEST(the_estimate_covers_the_error_of_random_formulas),
          TEST(and_of_those_whose_branch_points_may_cancel),
          TEST(and_of_those_that_hide_a_branch_point), TEST(and_of_those_with_a_plateau))
