/* From a request to a judged report: everything that `sew verify` prints. A report holds no Arb
 * types. Its decimals are rounded outwards, so a bound stays a bound as printed; a text that is
 * empty, and a number that is NaN, does not apply. */
#ifndef SEW_VERIFY_VERDICT_H
#define SEW_VERIFY_VERDICT_H

#include "sew.h"
#include "sew/proof.h"

#define SEW_DOUBLE_DIGITS 15.95 /* log10(2^53) */
#define SEW_DEFAULT_KAPPA_WIDTH 0.01
#define SEW_MIN_KAPPA_WIDTH 1e-12
#define SEW_MIN_REPLAY_BITS 2L
#define SEW_MAX_REPLAY_BITS 8192L

/* ---- The request. All zero, with a problem and an order, gives the defaults. ---- */

typedef enum {
    SEW_EXPECT_NOTHING, /* a refusal is the answer, with its own status */
    SEW_EXPECT_VALUE,   /* a refusal fails */
    SEW_EXPECT_ZERO,
    SEW_EXPECT_REFUSAL,         /* passes if the function is not holomorphic at the point */
    SEW_EXPECT_VALUE_OR_REFUSAL /* that passes, and so does giving up */
} sew_expectation;

/* Texts are numbers as people type them; NULL claims nothing. */
typedef struct {
    double min_digits; /* of the pipeline's result; 0: no claim */
    const char *max_kappa;
    const char *value;    /* someone else's derivative, real or complex */
    const char *value_im; /* its imaginary part, if that is given apart */
    double value_digits;  /* claimed for `value`; 0: the digits that it prints */
    sew_expectation expect;
} sew_claims;

typedef struct {
    const sew_problem *problem; /* what the pipeline runs on */
    /* What it is judged against, at the same point; NULL: the problem itself, which then needs a
     * formula or a ball callback. */
    const sew_problem *truth;
    long order;
    sew_options options;        /* its limits hold for every step */
    const sew_contour *contour; /* the user's own, or NULL */
    sew_claims claims;
    sew_method method;
    double kappa_width; /* 0: SEW_DEFAULT_KAPPA_WIDTH */
    bool edges, optimality, budget;
    long replay_bits; /* 0: no replay. A replay brings the budget with it. */
} sew_request;

/* ---- The report ---- */

typedef enum { SEW_VERDICT_PASS, SEW_VERDICT_FAIL, SEW_VERDICT_UNDECIDED } sew_verdict;

#define SEW_FIGURE_SIZE 64
#define SEW_REASON_SIZE 384
#define SEW_MAX_FINDINGS 12

typedef struct {
    char low[SEW_FIGURE_SIZE], high[SEW_FIGURE_SIZE]; /* `high` may be "inf" */
} sew_bounds;

/* One thing that was judged. `subject` is a constant: "expect", "contour", "error_estimate",
 * "kappa", "min_digits", "max_kappa" or "value"; and only when they go wrong, "coefficient",
 * "reference", "edges", "optimality" or "replay". `reason` is a whole clause with the figures. */
typedef struct {
    const char *subject;
    sew_verdict verdict;
    char reason[SEW_REASON_SIZE];
} sew_finding;

/* The derivative lies within `radius` of re + i im. */
typedef struct {
    char re[SEW_FIGURE_SIZE], im[SEW_FIGURE_SIZE], radius[SEW_FIGURE_SIZE];
    const char *method; /* "series" or "cauchy" */
    bool zero;          /* it cannot be told from zero, so digits and kappa mean nothing */
} sew_reference;

/* An edge of the contour; a circle is one edge, from its radius to its radius. */
typedef struct {
    size_t loop, index;
    sew_complex from, to;
    char trapezoid[SEW_FIGURE_SIZE]; /* the two-node weight of the paper; empty for a circle */
    sew_bounds weight;
    double share; /* of the total, from the middle of the bounds */
} sew_edge_report;

typedef struct {
    char gap[SEW_FIGURE_SIZE]; /* the contour weighs at most this times the grid's best walk */
    char least_kappa[SEW_FIGURE_SIZE]; /* no walk on the grid has a smaller kappa */
    int grid;
    double side;
    long edges_bounded;
} sew_optimality;

/* A measured error: absolute on the derivative, and as the digits that it alone would leave. */
typedef struct {
    char size[SEW_FIGURE_SIZE];
    double digits;
} sew_error_part;

typedef struct {
    sew_error_part truncation; /* of the rule in exact arithmetic, dropped pieces included */
    sew_error_part evaluation; /* from the values of f */
    sew_error_part rounding;   /* from rounding the terms, their sum and the result */
} sew_budget;

/* The same contour in MPC. The rule is refined until its truncation is below the rounding. */
typedef struct {
    long bits, nodes;
    char *re, *im; /* the derivative, with all the digits that `bits` hold */
    double correct_digits, lost_digits;
    sew_budget budget; /* of the replay */
} sew_replay_report;

typedef struct {
    sew_verdict verdict;
    sew_finding findings[SEW_MAX_FINDINGS];
    size_t finding_count;

    bool answered; /* the pipeline gave `result`; if not, `refusal` says why */
    sew_result result;
    sew_error refusal;

    bool certified; /* `reference` is filled in */
    sew_reference reference;
    char true_error[SEW_FIGURE_SIZE]; /* an upper bound, absolute */
    /* Lower bounds to a tenth of a digit, never below 0; about 30 at most, unless more are claimed.
     * `correct_digits` holds for the binary result and for its 17 printed digits. */
    double correct_digits, value_digits;
    double lost_digits, predicted_lost_digits;
    sew_bounds kappa, weight;

    sew_edge_report *edges; /* if asked for */
    size_t edge_count;
    bool has_optimality, has_budget, has_replay;
    sew_optimality optimality;
    sew_budget budget; /* of the double run */
    sew_replay_report replay;
} sew_report;

/* Runs the pipeline and judges it. SEW_OK means that there is a report, whatever its verdict.
 * Otherwise there is only `error`, and nothing to clear: bad input, a user's contour that is not
 * admissible, or a refusal that no claim speaks of. */
sew_status sew_verify(sew_report *report, const sew_request *request, sew_error *error);

/* The same for a result from anywhere. The report takes the result over, and leaves it empty. */
sew_status sew_judge(sew_report *report, sew_result *result, const sew_request *request,
                     sew_error *error);

void sew_report_clear(sew_report *report);

/* "pass", "fail" or "undecided", and the exit code that goes with it. */
const char *sew_verdict_name(sew_verdict verdict);
sew_status sew_verdict_status(sew_verdict verdict);

#endif
