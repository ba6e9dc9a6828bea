#ifndef SEW_FORMULA_PROBLEM_H
#define SEW_FORMULA_PROBLEM_H

#include "src/formula/formula.h"

struct sew_problem {
    sew_formula formula;
    sew_callback callback; /* used when formula.root < 0; owns its poles and cuts */
    /* An acb_calc_func_t or NULL, kept untyped because nothing in src/ may need Arb's types. */
    void (*ball_callback)(void);
    void *ball_data;
};

static inline bool sew_problem_has_formula(const sew_problem *problem) {
    return problem->formula.root >= 0;
}

#endif
