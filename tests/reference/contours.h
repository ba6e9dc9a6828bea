/* Contours and proofs for the tests of the reference path. */
#ifndef SEW_TESTS_CONTOURS_H
#define SEW_TESTS_CONTOURS_H

#include <stdlib.h>

#include "sew/proof.h"
#include "tests/support/check.h"

enum { MAX_TEST_LOOPS = 4, MAX_TEST_VERTICES = 64 };

typedef struct {
    sew_contour contour;
    sew_loop loops[MAX_TEST_LOOPS];
    sew_complex vertices[MAX_TEST_VERTICES];
} test_contour;

/* One number is the radius of a circle. Otherwise "x y x y ...", with ';' between loops. */
static inline const sew_contour *contour_from(test_contour *made, const char *text) {
    *made = (test_contour){.contour = {.loops = made->loops, .loop_count = 1}};
    made->loops[0].vertices = made->vertices;
    for (sew_complex *vertex = made->vertices; *text; vertex++) {
        char *end = NULL;
        if (*text == ';') {
            made->loops[made->contour.loop_count++].vertices = vertex;
            text++;
        }
        vertex->re = strtod(text, &end);
        if (!*end) {
            made->contour = (sew_contour){.radius = vertex->re};
            break;
        }
        vertex->im = strtod(end, &end);
        made->loops[made->contour.loop_count - 1].count++;
        text = end;
    }
    return &made->contour;
}

static inline sew_problem *problem_from(const char *formula, const char *at) {
    sew_problem *problem = NULL;
    sew_error error;
    if (!CHECK(sew_problem_from_formula(&problem, formula, at, NULL, 0, &error) == SEW_OK, "%s",
               error.message)) {
        abort();
    }
    return problem;
}

#endif
