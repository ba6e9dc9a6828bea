#include "src/eval/evaluator.h"

/* Of one rough value; a fine one takes about FINE_EFFORT times that. */
static double effort_of(const sew_node *node) {
    if (node->op != SEW_OP_CALL) {
        return 0.02;
    }
    switch (node->function) {
    case SEW_ZETA:
    case SEW_HYP1F1:
        return 4;
    case SEW_POLYLOG:
    case SEW_HYP2F1:
        return 8;
    default:
        return node->function < SEW_GAMMA ? 0.07 : 0.5;
    }
}

static const double FINE_EFFORT = 5;
static const double MULTIPLE_PRECISION_EFFORT = 200;

bool sew_heading_move(sew_heading *heading, sew_function function, sew_locus locus) {
    if (!sew_rough_is_valid(locus.offset)) {
        return false;
    }
    /* A sign-free root has no side yet where only the guards have been run. */
    if (heading->branch.side == 0) {
        heading->branch.side = sew_locus_side(locus, 1);
    }
    if (sew_locus_side(locus, heading->branch.side) != heading->branch.side) {
        sew_point_set set = sew_function_lookup(function)->singular;
        int64_t interval = sew_locus_crossing(set, heading->locus, locus);
        if (!sew_branch_cross(&heading->branch, function, interval)) {
            return false;
        }
    }
    heading->locus = locus;
    return true;
}

/* Moves a call's heading to its new argument. Returns false if it has no sheet to go on to. */
static bool turn(sew_cursor *to, sew_evaluator *evaluator, int node, const sew_cursor *from,
                 bool fine) {
    int index = evaluator->heading_of[node];
    int argument = evaluator->formula->nodes[node].a;
    sew_call *call = &evaluator->calls[node];
    sew_point_set set = sew_function_lookup(call->function)->singular;
    to->headings[index] = from->headings[index];
    bool moved = sew_heading_move(&to->headings[index], call->function,
                                  fine ? sew_locus_fine(set, evaluator->fine[argument])
                                       : sew_locus_rough(set, evaluator->rough[argument]));
    call->branch = to->headings[index].branch;
    return moved;
}

static sew_rough rough_value(sew_evaluator *evaluator, int index, double complex w) {
    const sew_node *node = &evaluator->formula->nodes[index];
    const sew_rough *values = evaluator->rough;
    evaluator->effort += effort_of(node);
    switch (node->op) {
    case SEW_OP_VARIABLE:
        return sew_rough_add(values[evaluator->formula->point], sew_rough_from_complex(w));
    case SEW_OP_NEG:
        return sew_rough_neg(values[node->a]);
    case SEW_OP_ADD:
        return sew_rough_add(values[node->a], values[node->b]);
    case SEW_OP_SUB:
        return sew_rough_sub(values[node->a], values[node->b]);
    case SEW_OP_MUL:
        return sew_rough_mul(values[node->a], values[node->b]);
    case SEW_OP_DIV:
        return sew_rough_div(values[node->a], values[node->b]);
    case SEW_OP_POWER:
        return sew_rough_power(values[node->a], node->power);
    case SEW_OP_CALL: {
        bool hardware = true; /* a rough value only steers, and is no part of the result */
        sew_rough value = sew_kernel_rough(&evaluator->calls[index], values[node->a], &hardware);
        evaluator->effort += hardware ? 0 : MULTIPLE_PRECISION_EFFORT;
        return value;
    }
    default:
        return values[index];
    }
}

static sew_fine fine_value(sew_evaluator *evaluator, int index, sew_cdd w) {
    const sew_node *node = &evaluator->formula->nodes[index];
    const sew_fine *values = evaluator->fine;
    evaluator->effort += FINE_EFFORT * effort_of(node);
    switch (node->op) {
    case SEW_OP_RATIONAL:
        return sew_fine_from_rational(node->rational);
    case SEW_OP_I:
        return sew_fine_from_complex(I);
    case SEW_OP_PI:
        return sew_fine_pi();
    case SEW_OP_VARIABLE:
        return sew_fine_add(values[evaluator->formula->point], sew_fine_from_cdd(w));
    case SEW_OP_NEG:
        return sew_fine_neg(values[node->a]);
    case SEW_OP_ADD:
        return sew_fine_add(values[node->a], values[node->b]);
    case SEW_OP_SUB:
        return sew_fine_sub(values[node->a], values[node->b]);
    case SEW_OP_MUL:
        return sew_fine_mul(values[node->a], values[node->b]);
    case SEW_OP_DIV:
        return sew_fine_div(values[node->a], values[node->b]);
    case SEW_OP_POWER:
        return sew_fine_power(values[node->a], node->power);
    default: {
        bool hardware = true;
        sew_fine value = sew_kernel_fine(&evaluator->calls[index], values[node->a], &hardware);
        evaluator->effort += hardware ? 0 : MULTIPLE_PRECISION_EFFORT;
        evaluator->hardware &= hardware;
        return value;
    }
    }
}

void sew_evaluate_node(sew_evaluator *evaluator, int node, sew_cdd w) {
    evaluator->fine[node] = fine_value(evaluator, node, w);
    evaluator->rough[node] = sew_rough_from_fine(evaluator->fine[node]);
}

SEW_INLINE void run(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                    const sew_cursor *from, sew_cdd w, bool fine) {
    for (int k = 0; k < program->count; k++) {
        int index = program->steps[k].node;
        bool reachable = evaluator->heading_of[index] < 0 || turn(to, evaluator, index, from, fine);
        if (!reachable || !program->steps[k].valued) {
            evaluator->rough[index] = reachable ? sew_rough_from_complex(0) : sew_rough_invalid();
            if (fine) {
                evaluator->fine[index] = sew_fine_from_rough(evaluator->rough[index]);
            }
        } else if (fine) {
            sew_evaluate_node(evaluator, index, w);
        } else {
            evaluator->rough[index] = rough_value(evaluator, index, sew_cdd_value(w));
        }
    }
    to->w = sew_cdd_value(w);
}

void sew_run_rough(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                   const sew_cursor *from, double complex w) {
    run(to, evaluator, program, from, sew_cdd_from(w), false);
}

void sew_run_fine(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                  const sew_cursor *from, sew_cdd w) {
    run(to, evaluator, program, from, w, true);
}
