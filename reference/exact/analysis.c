#include "reference/exact/analysis.h"

#include <math.h>
#include <string.h>

#include "reference/exact/monodromy.h"
#include "src/base/status.h"
#include "src/formula/source.h"

enum { DIRECTION_GRID = 1 << 30 };
enum { MAX_TERMS = 1024, MAX_PRECISION = 8192, MAX_SITE_PRECISION = 1024, QUOTE_SIZE = 120 };

/* What is proved of a formula that is not holomorphic. */
typedef struct {
    const char *kind;
    char description[64];
} finding;

static bool find(finding *found, const char *kind, const char *description) {
    found->kind = kind;
    snprintf(found->description, sizeof found->description, "%s", description);
    return true;
}

static bool find_pole(finding *found, const sew_expansion *e, const sew_shape_at *root) {
    sew_local f = root->series;
    for (slong k = 0; k < f.length && f.valuation + k < 0; k++) {
        if (sew_exact_is_nonzero(f.terms[k])) {
            bool isolated = root->nature == SEW_MEROMORPHIC || e->effort.laps > 0;
            find(found, "pole", isolated ? "a pole" : "a pole or a branch point");
            if (k == 0 && isolated) {
                snprintf(found->description, sizeof found->description, "a pole of order %ld",
                         (long)(-f.valuation / e->effort.ramification));
            }
            return true;
        }
    }
    return false;
}

/* A holomorphic function has no fractional power and no logarithm in its expansion. */
static bool find_branching_term(finding *found, sew_expansion *e, sew_local f) {
    for (slong k = 0; k < f.length; k++) {
        if (sew_exact_is_nonzero(sew_exact_log_slope(e->ring.field, f.terms[k]))) {
            return find(found, "branch-point", "a logarithmic branch point");
        }
        if ((f.valuation + k) % e->effort.ramification && sew_exact_is_nonzero(f.terms[k])) {
            return find(found, "branch-point", "a branch point");
        }
    }
    return false;
}

/* And it has the same expansion in every direction, which sqrt(z^2) has not. */
static bool find_two_sheets(finding *found, sew_expansion *e, const sew_exact *point,
                            double angle) {
    sew_field *field = e->ring.field;
    int root = e->formula->root;
    sew_shape_at ahead = e->nodes[root];
    sew_local f = ahead.series;
    const sew_exact *re =
        sew_exact_fraction(field, lrint(DIRECTION_GRID * cos(angle)), DIRECTION_GRID);
    const sew_exact *im =
        sew_exact_fraction(field, lrint(DIRECTION_GRID * sin(angle)), DIRECTION_GRID);
    e->direction = sew_exact_add(field, re, sew_exact_mul(field, field->i, im));
    bool compared = sew_expand_to(e, root, point) && e->nodes[root].nature == SEW_RAMIFIED;
    sew_local g = e->nodes[root].series;
    e->nodes[root] = ahead;
    e->trouble = SEW_NO_TROUBLE;
    slong m = e->effort.ramification, end = FLINT_MIN(f.order, g.order);
    for (slong k = 0; compared && k < 2 * e->effort.terms; k++) {
        slong power = (k % 2 ? f.valuation : g.valuation) + k / 2;
        if (power >= end) {
            continue;
        }
        const sew_exact *a = sew_exact_mul(field, sew_local_term(&e->ring, f, power),
                                           sew_exact_power(field, e->direction, power / m));
        if (!acb_overlaps(&a->ball, &sew_local_term(&e->ring, g, power)->ball)) {
            return find(found, "branch-point", "a branch point, where two sheets meet,");
        }
    }
    return false;
}

/* For a formula whose series holds in a sector: finds a singularity, or records the trouble. */
static bool judge_ramified(finding *found, sew_expansion *e, const sew_exact *point) {
    const sew_shape_at *root = &e->nodes[e->formula->root];
    double angle = M_PI;
    if (find_branching_term(found, e, root->series)) {
        return true;
    }
    e->effort.laps = sew_laps_to_close(&angle, e);
    if (e->effort.laps > 0) {
        return sew_expansion_fail(e, SEW_NEEDS_ROOM);
    }
    if (!e->bearings &&
        (find_two_sheets(found, e, point, M_PI) ||
         (angle != M_PI && find_two_sheets(found, e, point, angle)) || find_pole(found, e, root))) {
        return true;
    }
    e->troubled_node = root->culprit;
    bool more = !e->bearings && root->series.order != SEW_ENDLESS;
    return sew_expansion_fail(e, more ? SEW_NEEDS_TERMS : SEW_OUT_OF_REACH);
}

/* Finds a singularity, or records the trouble, or leaves the formula proved holomorphic. */
static bool judge(finding *found, sew_expansion *e, const sew_exact *point) {
    const sew_shape_at *root = &e->nodes[e->formula->root];
    if (root->nature == SEW_ESSENTIAL) {
        return find(found, "essential", "an essential singularity");
    }
    if (root->nature == SEW_SINGULAR) {
        return find(found, "branch-point", "a branch point or another singularity");
    }
    if (root->nature == SEW_BRANCHED) {
        return find(found, "branch-point", "a branch point");
    }
    if (root->nature == SEW_RAMIFIED && e->effort.laps == 0) {
        return judge_ramified(found, e, point);
    }
    if (root->series.valuation >= 0) {
        return false;
    }
    e->troubled_node = root->culprit;
    return find_pole(found, e, root) || sew_require_lead(e, root->series);
}

/* Twice the winding number of the guard's node round the points of its set, over all laps. */
static bool count_hits(int64_t *hits, sew_expansion *e, const sew_guard *guard) {
    sew_local u = e->nodes[guard->node].series;
    e->troubled_node = guard->node;
    bool hit = false;
    slong points = 1;
    if (u.valuation < 0) {
        if (guard->set.kind >= SEW_SET_NONPOSITIVE_INTEGERS) {
            return sew_expansion_fail(e, SEW_OUT_OF_REACH);
        }
        points = guard->set.kind == SEW_SET_PLUS_MINUS_ONE ? 2 : 1;
    } else if (u.order <= 0) {
        return sew_expansion_fail(e, SEW_NEEDS_TERMS);
    } else if (!sew_require_place(&hit, e, guard->set, sew_local_term(&e->ring, u, 0))) {
        return false;
    } else if (!hit || sew_local_is_zero(u = sew_local_above(u, 0))) {
        *hits = 0;
        return !hit || sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    *hits = 2 * points * FLINT_MAX(e->effort.laps, 1) * u.valuation / e->effort.ramification;
    return sew_require_lead(e, u);
}

/* Long literals may need as many bits to be told apart. */
static slong precision_limit(const sew_formula *formula) {
    size_t bits = 0;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        if (node->op == SEW_OP_RATIONAL) {
            bits = FLINT_MAX(bits, mpz_sizeinbase(mpq_numref(node->rational), 2) +
                                       mpz_sizeinbase(mpq_denref(node->rational), 2));
        }
    }
    return MAX_PRECISION + 4 * (slong)FLINT_MIN(bits, 1U << 18);
}

static bool raise_effort(sew_effort *effort, const sew_expansion *e, slong max_precision) {
    bool was_symbolic = effort->symbolic;
    effort->symbolic = true;
    effort->terms = FLINT_MAX(effort->terms, 2);
    effort->laps = e->effort.laps;
    if (e->trouble == SEW_NEEDS_ROOM) {
        return true;
    }
    if (e->trouble == SEW_NEEDS_ROOT) {
        effort->ramification *= e->root_needed;
        return true;
    }
    if (e->trouble == SEW_NEEDS_TERMS && was_symbolic) {
        effort->terms *= 2;
        return effort->terms <= MAX_TERMS;
    }
    if (e->trouble == SEW_NEEDS_PRECISION && was_symbolic) {
        effort->precision *= 4;
        return effort->precision <= max_precision;
    }
    return !was_symbolic && e->trouble != SEW_TOO_LARGE;
}

static sew_status report_singularity(const finding *found, const sew_expansion *e,
                                     sew_error *error) {
    const sew_formula *formula = e->formula;
    char part[QUOTE_SIZE], whole[QUOTE_SIZE], point[QUOTE_SIZE];
    sew_formula_quote(part, sizeof part, formula, e->nodes[formula->root].culprit);
    sew_formula_quote(whole, sizeof whole, formula, formula->root);
    sew_excerpt(point, sizeof point, formula->point_text, strlen(formula->point_text));
    if (strcmp(part, whole) == 0) {
        return SEW_FAIL(error, SEW_NOT_HOLOMORPHIC, found->kind, "%s has %s at %s", whole,
                        found->description, point);
    }
    return SEW_FAIL(error, SEW_NOT_HOLOMORPHIC, found->kind, "the formula has %s at %s, from %s",
                    found->description, point, part);
}

static sew_status report_trouble(const sew_expansion *e, sew_error *error) {
    char part[QUOTE_SIZE];
    sew_formula_quote(part, sizeof part, e->formula, e->troubled_node);
    if (e->trouble == SEW_TOO_LARGE) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "%s is too large, or too small, to hold",
                        part);
    }
    if (e->trouble == SEW_UNDEFINED) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "undefined", "%s is infinite or undefined", part);
    }
    if (e->trouble == SEW_NEEDS_PRECISION) {
        return SEW_FAIL(error, SEW_UNDECIDED, "undecided",
                        "cannot tell whether %s is exactly at a singularity or on a cut; try to "
                        "simplify the constants in it, or the point",
                        part);
    }
    return SEW_FAIL(error, SEW_UNDECIDED, "undecided",
                    "%s is singular at the point, and it is not proved whether that cancels; try "
                    "to write the formula without it, or another point",
                    part);
}

/* Returns whether a singularity was found. */
static bool attempt(finding *found, sew_expansion *e, int64_t *hits, const sew_site *site) {
    const sew_formula *formula = e->formula;
    if (!sew_expansion_ok(e) || formula->root < 0) {
        return false;
    }
    e->bearings = site ? site->bearings : NULL;
    const sew_exact *point =
        site ? site->locate(e, site->data) : sew_expansion_value(e, formula->point);
    if (point && site && site->base) {
        sew_field *field = e->ring.field;
        e->base =
            sew_exact_sub(field, sew_exact_make(field, site->base, NULL),
                          sew_exact_sub(field, point, sew_expansion_value(e, formula->point)));
    }
    if (!point || !sew_expand_to(e, formula->root, point)) {
        return sew_expansion_fail(e, SEW_OUT_OF_REACH);
    }
    if (judge(found, e, point)) {
        return e->ring.field->status == SEW_OK;
    }
    for (int k = 0; hits && k < formula->guard_count && sew_expansion_ok(e); k++) {
        count_hits(&hits[k], e, &formula->guards[k]);
    }
    return false;
}

sew_status sew_analyse(sew_expansion *e, int64_t *hits, const sew_formula *formula,
                       const sew_site *site, sew_effort effort, const sew_limits *limits,
                       sew_error *error) {
    slong max_precision = effort.precision + (site ? MAX_SITE_PRECISION : precision_limit(formula));
    double budget = (site ? 5e4 : 4e5) + 2e3 * formula->count;
    for (;;) {
        finding found = {0};
        sew_status status = sew_expansion_init(e, formula, effort, budget, limits, error);
        if (status == SEW_OK && attempt(&found, e, hits, site)) {
            status = report_singularity(&found, e, error);
        } else if (status == SEW_OK && sew_expansion_ok(e)) {
            e->ring.field->budget = INFINITY;
            return SEW_OK;
        } else if (status == SEW_OK && e->ring.field->status != SEW_OK) {
            const sew_error *cause = &e->ring.field->error;
            e->trouble = SEW_OUT_OF_REACH;
            status = strcmp(cause->kind, "budget") == 0
                         ? report_trouble(e, error)
                         : SEW_FAIL(error, SEW_UNDECIDED, cause->kind, "%s", cause->message);
        } else if (status == SEW_OK && !raise_effort(&effort, e, max_precision)) {
            status = report_trouble(e, error);
        }
        budget -= e->ring.field ? e->ring.field->work : 0;
        sew_expansion_clear(e);
        if (status != SEW_OK) {
            return status;
        }
    }
}
