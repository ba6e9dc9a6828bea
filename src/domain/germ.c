/* The function at the point itself: its constants, its branches, and whether it is holomorphic. */
#include <stdlib.h>

#include "src/base/status.h"
#include "src/domain/stages.h"

typedef struct {
    sew_domain *domain;
    bool *real;                 /* by node: real by its structure, whatever the rounding */
    const sew_bearing *answers; /* the oracle's, once it has been asked */
    bool doubtful;              /* rounding hides which side of something we are on */
} germ_pass;

static bool operands_are_real(const germ_pass *pass, const sew_node *node) {
    bool real = node->op != SEW_OP_I && (node->a < 0 || pass->real[node->a]) &&
                (node->b < 0 || pass->real[node->b]);
    if (node->op == SEW_OP_VARIABLE) {
        return pass->real[pass->domain->evaluator.formula->point];
    }
    if (node->op == SEW_OP_CALL) {
        for (int k = 0; k < sew_function_lookup(node->function)->parameter_count; k++) {
            real = real && pass->real[node->parameters[k]];
        }
    }
    return real;
}

static int64_t interval_beside(sew_locus locus) {
    return locus.point + (creal(locus.offset.mantissa) > 0 ? 1 : -1);
}

/* The heading of the principal value. */
static sew_heading principal_heading(germ_pass *pass, int index, sew_locus locus) {
    const sew_evaluator *evaluator = &pass->domain->evaluator;
    const sew_node *node = &evaluator->formula->nodes[index];
    sew_point_set set = sew_function_lookup(node->function)->singular;
    double height = cimag(locus.offset.mantissa);
    sew_heading heading = {locus, {.side = height < 0 ? -1 : 1}};
    int64_t interval = interval_beside(locus);
    if (node->sign_free || fabs(height) > 4 * locus.offset.error ||
        !sew_branch_is_cut(node->function, interval)) {
        return heading;
    }
    bool on_axis = height == 0 &&
                   (evaluator->fine[node->a].error == 0 || (pass->real[node->a] && !set.imaginary));
    double complex u = sew_cdd_value(evaluator->fine[node->a].mantissa);
    double along = set.imaginary ? cimag(u) : creal(u);
    pass->doubtful |= !on_axis || fabs(along) <= 4 * evaluator->fine[node->a].error;
    heading.branch = sew_branch_on_axis(node->function, interval, along < 0 ? -1 : 1);
    if (node->variable && pass->domain->cut_node < 0) {
        pass->domain->cut_node = index;
    }
    return heading;
}

sew_heading sew_central_heading(const sew_domain *domain, int node, double radius) {
    const sew_bearing *bearing = &domain->bearings[node];
    sew_point_set set =
        sew_function_lookup(domain->evaluator.formula->nodes[node].function)->singular;
    double bits = (bearing->log_size + bearing->winding * log(radius)) / M_LN2;
    bits = fmax(-0x1p49, fmin(bits, 0x1p49));
    sew_rough offset = sew_rough_ldexp(
        sew_rough_from_complex(sew_from_public(bearing->offset) * exp2(bits - rint(bits))),
        llrint(bits));
    if (bearing->winding < 0) {
        return (sew_heading){sew_locus_rough(set, offset), bearing->branch};
    }
    sew_locus locus =
        sew_locus_rough(set, sew_rough_from_complex(sew_from_public(bearing->argument)));
    locus.offset = set.imaginary ? sew_rough_div_i(offset) : offset;
    return (sew_heading){locus, bearing->branch};
}

static sew_heading answered_heading(const germ_pass *pass, int index, sew_locus locus) {
    if (pass->answers[index].winding != 0) {
        return sew_central_heading(pass->domain, index, SEW_LEAST_RADIUS);
    }
    const sew_node *node = &pass->domain->evaluator.formula->nodes[index];
    sew_rough argument = sew_rough_from_complex(sew_from_public(pass->answers[index].argument));
    sew_heading heading = {sew_locus_rough(sew_function_lookup(node->function)->singular, argument),
                           pass->answers[index].branch};
    if (sew_locus_is_resolved(locus, 1e-3)) {
        heading.locus = locus;
        sew_heading_move(&heading, node->function, locus);
    }
    return heading;
}

static void start_call(germ_pass *pass, int index) {
    sew_evaluator *evaluator = &pass->domain->evaluator;
    const sew_node *node = &evaluator->formula->nodes[index];
    const sew_function_info *info = sew_function_lookup(node->function);
    for (int k = 0; k < info->parameter_count; k++) {
        evaluator->calls[index].parameters[k] = evaluator->fine[node->parameters[k]];
    }
    if (!node->multivalued) {
        return;
    }
    sew_locus locus = sew_locus_fine(info->singular, evaluator->fine[node->a]);
    if (node->sign_free && !sew_rough_is_valid(locus.offset)) {
        locus.offset = sew_rough_from_complex(1);
    }
    sew_heading heading = pass->answers && !node->sign_free ? answered_heading(pass, index, locus)
                                                            : principal_heading(pass, index, locus);
    evaluator->calls[index].branch = heading.branch;
    if (node->variable) {
        pass->domain->origin.headings[evaluator->heading_of[index]] = heading;
    }
    /* A root that is free to change its sign is imaginary on one side of its branch point. */
    bool off_cut = info->singular.imaginary ||
                   (!sew_branch_is_cut(node->function, interval_beside(heading.locus)) &&
                    sew_locus_is_resolved(heading.locus, 0.5));
    pass->real[index] = pass->real[index] && off_cut;
}

/* Constants come first, since the variable needs the point. */
static void evaluate_nodes(germ_pass *pass, bool variable) {
    sew_evaluator *evaluator = &pass->domain->evaluator;
    for (int k = 0; k < evaluator->formula->count; k++) {
        const sew_node *node = &evaluator->formula->nodes[k];
        if (node->variable != variable) {
            continue;
        }
        pass->real[k] = operands_are_real(pass, node);
        if (node->op == SEW_OP_CALL) {
            start_call(pass, k);
        }
        sew_evaluate_node(evaluator, k, sew_cdd_from(0));
        pass->doubtful |= !sew_fine_is_valid(evaluator->fine[k]);
    }
}

static void evaluate_at_point(germ_pass *pass) {
    sew_domain *domain = pass->domain;
    const sew_formula *formula = domain->evaluator.formula;
    domain->evaluator.hardware = true;
    evaluate_nodes(pass, false);
    domain->hardware_constants = domain->evaluator.hardware;
    evaluate_nodes(pass, true);
    for (int k = 0; k < formula->guard_count; k++) {
        const sew_guard *guard = &formula->guards[k];
        sew_locus locus = sew_locus_fine(guard->set, domain->evaluator.fine[guard->node]);
        pass->doubtful |= !sew_locus_is_resolved(locus, 1e-3);
    }
    domain->mirrored = formula->root >= 0 && pass->real[formula->root];
}

static sew_status check_constants(const sew_domain *domain, sew_error *error) {
    const sew_formula *formula = domain->evaluator.formula;
    for (int k = 0; k < formula->count; k++) {
        if (!formula->nodes[k].variable && !sew_fine_is_valid(domain->evaluator.fine[k])) {
            char text[160];
            return SEW_FAIL(error, SEW_UNDECIDED, "range",
                            "the constant %s is beyond the range or the precision of hardware "
                            "arithmetic; simplify it, or try `sew table`",
                            sew_formula_quote(text, sizeof text, formula, k));
        }
    }
    return SEW_OK;
}

sew_status sew_germ_find(sew_domain *domain, sew_error *error) {
    size_t count = (size_t)domain->evaluator.formula->count;

    germ_pass pass = {domain, calloc(count, sizeof(bool)), NULL, false};
    sew_status status = pass.real ? SEW_OK : sew_out_of_memory(error);
    if (status == SEW_OK) {
        evaluate_at_point(&pass);
    }
    if (status == SEW_OK && pass.doubtful && sew_problem_has_formula(domain->problem)) {
        status = sew_oracle_germ(domain->core_hits, &domain->core_laps, domain->bearings,
                                 &domain->cut_node, domain->problem, domain->limits, error);
        if (status == SEW_OK) {
            pass.answers = domain->bearings;
            evaluate_at_point(&pass);
        }
    }

    free(pass.real);
    return status == SEW_OK ? check_constants(domain, error) : status;
}

sew_bearing *sew_bearings_of(const sew_domain *domain, const sew_cursor *cursor) {
    const sew_evaluator *evaluator = &domain->evaluator;
    sew_bearing *bearings = calloc((size_t)evaluator->formula->count, sizeof *bearings);
    for (int k = 0; bearings && k < evaluator->formula->count; k++) {
        if (evaluator->heading_of[k] < 0) {
            continue;
        }
        sew_heading heading = cursor->headings[evaluator->heading_of[k]];
        sew_point_set set = sew_function_lookup(evaluator->formula->nodes[k].function)->singular;
        double complex offset = sew_rough_value(heading.locus.offset) * (set.imaginary ? I : 1);
        double complex argument =
            sew_fine_value(sew_set_argument(set, heading.locus.point)) + offset;
        bearings[k] = (sew_bearing){.argument = sew_to_public(argument),
                                    .branch = heading.branch,
                                    .offset = sew_to_public(offset)};
    }
    return bearings;
}
