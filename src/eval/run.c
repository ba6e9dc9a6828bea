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

static bool turn(sew_cursor *to, sew_evaluator *evaluator, int node, const sew_cursor *from,
                 sew_locus locus) {
    int index = evaluator->heading_of[node];
    sew_call *call = &evaluator->calls[node];
    to->headings[index] = from->headings[index];
    bool moved = sew_heading_move(&to->headings[index], call->function, locus);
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

void sew_run_rough(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                   const sew_cursor *from, double complex w) {
    for (int k = 0; k < program->count; k++) {
        int index = program->steps[k].node;
        bool reachable = true;
        if (evaluator->heading_of[index] >= 0) {
            const sew_node *node = &evaluator->formula->nodes[index];
            sew_point_set set = sew_function_lookup(node->function)->singular;
            reachable =
                turn(to, evaluator, index, from, sew_locus_rough(set, evaluator->rough[node->a]));
        }
        if (!reachable) {
            evaluator->rough[index] = sew_rough_invalid();
        } else if (program->steps[k].valued) {
            evaluator->rough[index] = rough_value(evaluator, index, w);
        } else {
            evaluator->rough[index] = sew_rough_from_complex(0);
        }
    }
    to->w = w;
}

void sew_run_fine(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                  const sew_cursor *from, sew_cdd w) {
    for (int k = 0; k < program->count; k++) {
        int index = program->steps[k].node;
        bool reachable = true;
        if (evaluator->heading_of[index] >= 0) {
            const sew_node *node = &evaluator->formula->nodes[index];
            sew_point_set set = sew_function_lookup(node->function)->singular;
            reachable =
                turn(to, evaluator, index, from, sew_locus_fine(set, evaluator->fine[node->a]));
        }
        if (reachable && program->steps[k].valued) {
            sew_evaluate_node(evaluator, index, w);
        } else {
            evaluator->fine[index] = reachable ? sew_fine_from_complex(0) : sew_fine_invalid();
            evaluator->rough[index] = sew_rough_from_fine(evaluator->fine[index]);
        }
    }
    to->w = sew_cdd_value(w);
}
