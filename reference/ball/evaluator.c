#include "reference/ball/evaluator.h"

#include <stdlib.h>
#include <string.h>

#include "reference/ball/arithmetic.h"
#include "reference/ball/bounds.h"
#include "reference/ball/tighten.h"
#include "sew/proof.h"
#include "src/base/status.h"

enum { MAX_POINT_BITS = 1 << 14, MAX_CONSTANT_DOUBLINGS = 4 };

typedef struct {
    int sheet; /* the index of its sheet, or -1 */
    bool surveyed;
    bool tightened; /* a guard's node, or a surveyed sum that is not a term of a longer one */
    const sew_guard *guard; /* one of its own, or NULL */
    bool unsigned_root;     /* depends on a sign-free root whose ball holds its branch point */
} slot;

struct sew_ball_evaluator {
    const sew_problem *problem;
    sew_ball_nodes nodes;
    slot *slots;
    int *sheet_nodes;
    size_t sheet_count;
    slong constant_precision;
    int stuck;
    bool is_twin;
    sew_ball_evaluator *twin; /* for sew_ball_tighten; made when first needed */
};

void sew_problem_set_ball_callback(sew_problem *problem, acb_calc_func_t function, void *data) {
    problem->ball_callback = (void (*)(void))function;
    problem->ball_data = data;
}

static bool is_sum(const sew_node *node) {
    return node->op == SEW_OP_ADD || node->op == SEW_OP_SUB;
}

static void mark_operand(sew_ball_evaluator *evaluator, int k, bool in_sum) {
    const sew_node *node = &evaluator->problem->formula.nodes[k];
    evaluator->slots[k].surveyed = true;
    evaluator->slots[k].tightened |= !in_sum && is_sum(node) && node->variable && !node->affine;
}

static void mark_surveyed(sew_ball_evaluator *evaluator) {
    const sew_formula *formula = &evaluator->problem->formula;
    slot *slots = evaluator->slots;
    for (int k = 0; k < formula->guard_count; k++) {
        slot *own = &slots[formula->guards[k].node];
        own->surveyed = true;
        own->tightened = !formula->nodes[formula->guards[k].node].affine;
        own->guard = &formula->guards[k];
    }
    for (int k = formula->count - 1; k >= 0; k--) {
        const sew_node *node = &formula->nodes[k];
        if ((slots[k].surveyed || slots[k].sheet >= 0) && node->a >= 0) {
            mark_operand(evaluator, node->a, is_sum(node));
        }
        if (slots[k].surveyed && node->b >= 0) {
            mark_operand(evaluator, node->b, is_sum(node));
        }
    }
}

sew_status sew_ball_evaluator_new(sew_ball_evaluator **evaluator, const sew_problem *problem,
                                  sew_error *error) {
    *evaluator = NULL;
    if (!sew_problem_has_formula(problem) && !problem->ball_callback) {
        return SEW_FAIL(error, SEW_UNDECIDED, "no-ball-callback",
                        "nothing can be proved about a callback without its twin in ball "
                        "arithmetic: see sew_problem_set_ball_callback");
    }
    int count = problem->formula.count;
    sew_ball_evaluator *made = calloc(1, sizeof *made);
    slot *slots = calloc((size_t)count, sizeof *slots);
    int *sheet_nodes = calloc((size_t)count, sizeof *sheet_nodes);
    if (!made || !slots || !sheet_nodes) {
        free(made);
        free(slots);
        free(sheet_nodes);
        return sew_out_of_memory(error);
    }
    *made = (sew_ball_evaluator){
        .problem = problem,
        .nodes = {&problem->formula, _acb_vec_init(count), _mag_vec_init(count)},
        .slots = slots,
        .sheet_nodes = sheet_nodes,
        .stuck = -1};
    for (int k = 0; k < count; k++) {
        const sew_node *node = &problem->formula.nodes[k];
        slots[k].sheet = -1;
        if (node->op == SEW_OP_CALL && node->variable && node->multivalued) {
            slots[k].sheet = (int)made->sheet_count;
            sheet_nodes[made->sheet_count++] = k;
        }
    }
    mark_surveyed(made);
    *evaluator = made;
    return SEW_OK;
}

void sew_ball_evaluator_free(sew_ball_evaluator *evaluator) {
    if (!evaluator) {
        return;
    }
    int count = evaluator->problem->formula.count;
    _mag_vec_clear(evaluator->nodes.floors, count);
    _acb_vec_clear(evaluator->nodes.values, count);
    sew_ball_evaluator_free(evaluator->twin);
    free(evaluator->slots);
    free(evaluator->sheet_nodes);
    free(evaluator);
}

const sew_problem *sew_ball_problem(const sew_ball_evaluator *evaluator) {
    return evaluator->problem;
}

size_t sew_ball_sheet_count(const sew_ball_evaluator *evaluator) {
    return evaluator->sheet_count;
}

int sew_ball_sheet_node(const sew_ball_evaluator *evaluator, size_t sheet) {
    return evaluator->sheet_nodes[sheet];
}

int sew_ball_stuck_node(const sew_ball_evaluator *evaluator) {
    return evaluator->stuck;
}

acb_srcptr sew_ball_node(const sew_ball_evaluator *evaluator, int node) {
    return evaluator->nodes.values + node;
}

void sew_ball_sheets_copy(sew_sheet *copy, const sew_ball_evaluator *evaluator,
                          const sew_sheet *sheets) {
    if (evaluator->sheet_count > 0) {
        memmove(copy, sheets, evaluator->sheet_count * sizeof *sheets);
    }
}

sew_sheet *sew_ball_sheets_new(const sew_ball_evaluator *evaluator, const sew_sheet *sheets) {
    sew_sheet *made = calloc(evaluator->sheet_count + 1, sizeof *made);
    if (made && sheets) {
        sew_ball_sheets_copy(made, evaluator, sheets);
    }
    return made;
}

static void constant(sew_ball_evaluator *evaluator, int k, slong precision) {
    const sew_formula *formula = &evaluator->problem->formula;
    const sew_node *node = &formula->nodes[k];
    acb_ptr value = evaluator->nodes.values + k;
    if (node->op == SEW_OP_RATIONAL) {
        fmpq_t rational;
        fmpq_init(rational);
        fmpq_set_mpq(rational, node->rational);
        acb_set_fmpq(value, rational, precision);
        fmpq_clear(rational);
    } else if (node->op == SEW_OP_I) {
        acb_onei(value);
    } else if (node->op == SEW_OP_PI) {
        acb_const_pi(value, precision);
    } else if (node->op == SEW_OP_CALL) {
        sew_ball_call call = sew_ball_call_at(formula, k, evaluator->nodes.values, (sew_branch){0});
        sew_ball_principal(value, &call, evaluator->nodes.values + node->a, precision);
    } else {
        sew_ball_arithmetic(&evaluator->nodes, k, precision);
    }
}

/* The constants get spare bits: they may cancel, and parameters are often ill-conditioned. */
static void keep_constants(sew_ball_evaluator *evaluator, slong precision) {
    const sew_formula *formula = &evaluator->problem->formula;
    if (precision + 64 <= evaluator->constant_precision) {
        return;
    }
    slong working = precision + precision / 2 + 128;
    for (int doublings = 0; doublings <= MAX_CONSTANT_DOUBLINGS; doublings++, working *= 2) {
        bool accurate = true;
        for (int k = 0; k < formula->count; k++) {
            if (!formula->nodes[k].variable) {
                constant(evaluator, k, working);
                accurate =
                    accurate && acb_rel_accuracy_bits(evaluator->nodes.values + k) > precision + 32;
            }
        }
        if (doublings == 0) {
            evaluator->constant_precision = working;
        }
        if (accurate || working > MAX_POINT_BITS) {
            break;
        }
    }
}

/* The precision at which point + w keeps `precision` bits of w. */
static slong prepare(sew_ball_evaluator *evaluator, const acb_t w, slong precision) {
    keep_constants(evaluator, precision);
    acb_srcptr point = evaluator->nodes.values + evaluator->problem->formula.point;
    if (acb_is_zero(w) || acb_is_zero(point) || !acb_is_finite(point)) {
        return precision;
    }
    mag_t size;
    mag_init(size);
    acb_get_mag(size, point);
    double excess = mag_get_d_log2_approx(size);
    acb_get_mag(size, w);
    excess -= mag_get_d_log2_approx(size);
    mag_clear(size);
    precision += (slong)FLINT_MAX(0, FLINT_MIN(excess, MAX_POINT_BITS));
    keep_constants(evaluator, precision);
    return precision;
}

/* On a ball that holds its branch point, a sign-free root takes both signs and has no side. */
static void unsigned_root(acb_t value, const acb_t radicand) {
    mag_t bound;
    mag_init(bound);
    acb_get_mag(bound, radicand);
    mag_sqrt(bound, bound);
    acb_zero(value);
    acb_add_error_mag(value, bound);
    mag_clear(bound);
}

static bool continue_sheet(sew_sheet *sheet, sew_ball_evaluator *evaluator, int k,
                           bool may_overhang) {
    const sew_node *node = &evaluator->problem->formula.nodes[k];
    const sew_function_info *info = sew_function_lookup(node->function);
    acb_srcptr argument = evaluator->nodes.values + node->a;
    sew_place place;
    if (!sew_ball_place(&place, info->singular, argument)) {
        if (!node->sign_free || !acb_is_finite(argument)) {
            return false;
        }
        *sheet = (sew_sheet){{0, false, 0}, 0};
        evaluator->slots[k].unsigned_root = true;
        return true;
    }
    sew_sheet next = *sheet;
    if (next.branch.side == 0) {
        next.branch.side = place.side < 0 ? -1 : 1;
    }
    if (!sew_sheet_advance(&next, node->function, place) ||
        (!may_overhang && sew_sheet_overhangs(next, node->function, place))) {
        return false;
    }
    /* The root's sign is immaterial only on the sheet where the call is odd. */
    if (evaluator->slots[k].unsigned_root && info->parity == SEW_ODD && next.branch.turns != 0 &&
        acb_contains_zero(argument)) {
        return false;
    }
    *sheet = next;
    return true;
}

static void call(sew_ball_evaluator *evaluator, int k, sew_branch branch, slong precision) {
    const sew_formula *formula = &evaluator->problem->formula;
    acb_srcptr argument = evaluator->nodes.values + formula->nodes[k].a;
    slot *own = &evaluator->slots[k];
    if (own->sheet >= 0 && branch.side == 0) {
        mag_zero(evaluator->nodes.floors + k);
        unsigned_root(evaluator->nodes.values + k, argument);
        return;
    }
    sew_ball_call made = sew_ball_call_at(formula, k, evaluator->nodes.values, branch);
    sew_ball_function_floor(evaluator->nodes.values + k, evaluator->nodes.floors + k, &made,
                            argument, precision);
}

/* Only where a wide ball keeps a guard from being cleared. */
static void tighten(sew_ball_evaluator *evaluator, int k, const sew_sheet *sheets, const acb_t w,
                    slong precision) {
    acb_ptr value = evaluator->nodes.values + k;
    const sew_guard *guard = evaluator->slots[k].guard;
    sew_place place;
    if (evaluator->is_twin || !acb_is_finite(value) || acb_rel_accuracy_bits(w) > precision - 16 ||
        (guard ? sew_ball_place(&place, guard->set, value) : !acb_contains_zero(value)) ||
        (!evaluator->twin &&
         sew_ball_evaluator_new(&evaluator->twin, evaluator->problem, NULL) != SEW_OK)) {
        return;
    }
    evaluator->twin->is_twin = true;
    sew_ball_tighten(value, evaluator->twin, k, sheets, w, precision);
}

static void run(sew_sheet *continued, sew_ball_evaluator *evaluator, const sew_sheet *sheets,
                const acb_t w, bool everything, slong precision) {
    const sew_formula *formula = &evaluator->problem->formula;
    evaluator->stuck = -1;
    for (int k = 0; k < formula->count; k++) {
        const sew_node *node = &formula->nodes[k];
        slot *own = &evaluator->slots[k];
        if (!node->variable) {
            continue;
        }
        own->unsigned_root = (node->a >= 0 && evaluator->slots[node->a].unsigned_root) ||
                             (node->b >= 0 && evaluator->slots[node->b].unsigned_root);
        sew_sheet sheet = own->sheet >= 0 ? sheets[own->sheet] : (sew_sheet){{0, false, 0}, 0};
        bool stuck = own->sheet >= 0 && !continue_sheet(&sheet, evaluator, k, everything);
        if (own->sheet >= 0 && continued) {
            continued[own->sheet] = sheet;
        }
        if (stuck) {
            evaluator->stuck = evaluator->stuck < 0 ? k : evaluator->stuck;
            acb_indeterminate(evaluator->nodes.values + k);
        } else if (!everything && !own->surveyed) {
            continue;
        } else if (node->op == SEW_OP_VARIABLE) {
            acb_add(evaluator->nodes.values + k, evaluator->nodes.values + formula->point, w,
                    precision);
        } else if (node->op == SEW_OP_CALL) {
            call(evaluator, k, sheet.branch, precision);
        } else {
            sew_ball_arithmetic(&evaluator->nodes, k, precision);
        }
        if (own->tightened && !own->unsigned_root) {
            tighten(evaluator, k, sheets, w, precision);
        }
    }
}

bool sew_ball_evaluate(acb_t value, sew_sheet *continued, sew_ball_evaluator *evaluator,
                       const sew_sheet *sheets, const acb_t w, slong precision) {
    const sew_problem *problem = evaluator->problem;
    precision = prepare(evaluator, w, precision);
    if (sew_problem_has_formula(problem)) {
        run(continued, evaluator, sheets, w, true, precision);
        acb_set(value, evaluator->nodes.values + problem->formula.root);
    } else {
        acb_t z;
        acb_init(z);
        acb_add(z, evaluator->nodes.values + problem->formula.point, w, precision);
        ((acb_calc_func_t)problem->ball_callback)(value, z, problem->ball_data, 1, precision);
        acb_clear(z);
    }
    return acb_is_finite(value);
}

bool sew_ball_survey(sew_sheet *continued, sew_ball_evaluator *evaluator, const sew_sheet *sheets,
                     const acb_t w, slong precision) {
    run(continued, evaluator, sheets, w, false, prepare(evaluator, w, precision));
    return evaluator->stuck < 0;
}
