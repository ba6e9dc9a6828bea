/* What the two certified programs share, so that they run on equal terms. */
#ifndef SEW_BENCH_BALL_H
#define SEW_BENCH_BALL_H

#include "sew/arb.h"

enum { SIXTEEN_DIGITS = 54 };

/* A repeated run must not inherit the constants that Arb has cached. */
static inline void forget_constants(void) {
    flint_cleanup();
}

static inline void print_midpoint(const char *name, const arb_t part) {
    arb_t middle;
    arb_init(middle);
    arb_get_mid_arb(middle, part);
    char *text = arb_get_str(middle, 30, ARB_STR_NO_RADIUS);
    printf("%s %s\n", name, text);
    flint_free(text);
    arb_clear(middle);
}

static inline void print_ball(const acb_t ball) {
    print_midpoint("re", acb_realref(ball));
    print_midpoint("im", acb_imagref(ball));
    printf("holds_zero %d\n", acb_contains_zero(ball));
    printf("proved_bits %ld\n", (long)FLINT_MIN(acb_rel_accuracy_bits(ball), 1000));
}

#endif
