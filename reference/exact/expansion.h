/* The expansion of each node of a formula at one point; docs/proofs-series.md gives the reasons. */
#ifndef SEW_EXACT_EXPANSION_H
#define SEW_EXACT_EXPANSION_H

#include "reference/exact/frobenius.h"
#include "reference/exact/local.h"
#include "reference/exact/removable.h"
#include "reference/exact/value.h"

/* What is known of a node near the point. The last three have no series. */
typedef enum {
    SEW_MEROMORPHIC,
    SEW_RAMIFIED,  /* the series, in which log t may occur, holds in a sector only */
    SEW_BRANCHED,  /* proved not to be meromorphic */
    SEW_ESSENTIAL, /* the same, from an essential singularity */
    SEW_SINGULAR   /* proved not to be holomorphic, but it may have a mere pole */
} sew_nature;

/* Of an exponential or a sine of a + b log t + rest: it is rising E + falling / E + constant, where
 * E = lead s^valuation exp(rate rest). */
typedef struct {
    const sew_exact *lead; /* NULL for any other node */
    slong valuation;
    const sew_exact *rate, *rising, *falling, *constant;
} sew_wave;

/* Of a call that is expanded from its form. */
typedef struct {
    sew_frobenius form;
    const sew_exact *lead; /* v = lead s^valuation + ...; NULL for any other node */
    slong valuation;
    const sew_exact *log_lead; /* the logarithm that the call's sheet takes */
    slong starts[2];           /* the power of s at which each part starts */
} sew_ramified;

typedef struct {
    sew_local series;
    sew_nature nature;
    /* Without a series: its powers are not meromorphic either. An essential one is single-valued.
     */
    bool transcendental;
    /* A branched node may still be t^twist times its series, for a power that no root of t within
     * the limit makes whole; else NULL. Where twists cancel, they leave s^shift. */
    const sew_exact *twist;
    slong shift;
    int culprit;         /* the node where its worst singularity arose */
    sew_exact_call call; /* without `at` if the argument is infinite */
    sew_ramified ramified;
    sew_wave wave;
} sew_shape_at;

typedef enum {
    SEW_NO_TROUBLE,
    SEW_NEEDS_TERMS,
    SEW_NEEDS_PRECISION, /* or forms */
    SEW_NEEDS_ROOT,      /* of t, as the local variable */
    SEW_NEEDS_ROOM,      /* a proof has used up the atoms */
    SEW_OUT_OF_REACH,
    SEW_UNDEFINED,
    SEW_TOO_LARGE
} sew_trouble;

enum { SEW_MAX_RAMIFICATION = 60 };

/* The variable is the point plus t, where t = s^ramification. */
typedef struct {
    bool symbolic;
    slong terms, ramification, precision;
    int laps; /* not 0 once a branch point is proved to cancel: see sew_laps_to_close */
} sew_effort;

typedef struct {
    const sew_formula *formula;
    sew_effort effort;
    sew_locals ring;
    sew_shape_at *nodes;
    bool *wanted;

    const sew_ball_bearing *bearings; /* NULL: principal values */
    const sew_exact *base;            /* the t at which the bearings hold, or NULL */
    const sew_exact *direction;       /* if not NULL, the variable is the point plus this times t */
    int pinned_node;                  /* is known to have the value `pinned`; or -1 */
    const sew_exact *pinned;

    int cut_node;
    sew_trouble trouble;
    int troubled_node;
    slong root_needed;
} sew_expansion;

/* Evaluates the constants. It has to be cleared even if it fails, for lack of memory. */
sew_status sew_expansion_init(sew_expansion *expansion, const sew_formula *formula,
                              sew_effort effort, double budget, const sew_limits *limits,
                              sew_error *error);
void sew_expansion_clear(sew_expansion *expansion);

/* Expands `target` and the nodes that it needs. Returns false after any trouble. */
bool sew_expand_to(sew_expansion *expansion, int target, const sew_exact *point);

/* Records the first trouble, and returns false. */
bool sew_expansion_fail(sew_expansion *expansion, sew_trouble trouble);

static inline bool sew_expansion_ok(const sew_expansion *expansion) {
    return expansion->trouble == SEW_NO_TROUBLE && expansion->ring.field->status == SEW_OK;
}

/* Returns true. */
static inline bool sew_not_meromorphic(sew_shape_at *result, sew_nature nature,
                                       bool transcendental) {
    result->nature = nature;
    result->transcendental = transcendental;
    return true;
}

/* The constant term of a node. */
static inline const sew_exact *sew_expansion_value(const sew_expansion *expansion, int node) {
    return sew_local_term(&expansion->ring, expansion->nodes[node].series, 0);
}

/* How often v goes round for each time that t does. */
static inline double sew_ramified_winding(const sew_expansion *expansion, const sew_ramified *r) {
    return (double)r->valuation / (double)expansion->effort.ramification;
}

/* These are true if the thing is proved, and else record what is needed to prove it. */
bool sew_require_lead(sew_expansion *expansion, sew_local a);
/* Sets `*hit` to whether `value` is a point of the set. */
bool sew_require_place(bool *hit, sew_expansion *expansion, sew_point_set set,
                       const sew_exact *value);

/* Multiplies the node's series by t^twist. Returns false after any trouble. */
bool sew_expand_twist(sew_shape_at *shape, sew_expansion *expansion, const sew_exact *twist);

/* Whether t^power is a whole power of s, or of a root of s within the limit: s^(top / bottom). If
 * not, that is s^0. */
bool sew_is_tame_power(slong *top, slong *bottom, const sew_expansion *expansion,
                       const sew_exact *power);

/* Asks for a root of the local variable, if that is within the limit. Returns false. */
bool sew_need_root(sew_expansion *expansion, slong degree);

/* Sets the shape of the call at `node` from that of its argument. */
bool sew_expand_call(sew_expansion *expansion, int node);

#endif
