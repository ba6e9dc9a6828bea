#include "reference/series/binomial.h"

#include "reference/series/outer.h"

static sew_binomial raised(sew_field *field, sew_binomial shape, const sew_exact *power) {
    shape.exponent = sew_exact_mul(field, shape.exponent, power);
    return shape;
}

static sew_binomial of_call(sew_field *field, const sew_node *node, sew_binomial a) {
    if (node->function == SEW_SQRT && !a.logarithm) {
        return raised(field, a, sew_exact_fraction(field, 1, 2));
    }
    if (node->function == (a.logarithm ? SEW_EXP : SEW_LOG)) {
        a.logarithm = !a.logarithm;
        return a;
    }
    return (sew_binomial){0};
}

/* A product or quotient with a constant, which is the numerator if `inverted`. */
static sew_binomial scaled(sew_field *field, const sew_node *node, sew_binomial a,
                           const sew_exact *constant, bool inverted) {
    if (!a.logarithm) {
        return inverted ? raised(field, a, sew_exact_fraction(field, -1, 1)) : a;
    }
    if (inverted) {
        return (sew_binomial){0};
    }
    return raised(field, a, sew_exact_power(field, constant, node->op == SEW_OP_DIV ? -1 : 1));
}

static sew_binomial follow(const sew_series_plan *plan, const sew_binomial *shapes, int index) {
    const sew_node *nodes = plan->local.formula->nodes, *node = &nodes[index];
    sew_field *field = plan->local.ring.field;
    bool second = node->b >= 0 && nodes[node->b].variable;
    if (node->a < 0 || (second && nodes[node->a].variable)) {
        return (sew_binomial){0};
    }
    sew_binomial a = shapes[second ? node->b : node->a];
    if (a.exponent && node->op == SEW_OP_CALL) {
        return of_call(field, node, a);
    }
    if (a.exponent && node->op == SEW_OP_POWER && !a.logarithm) {
        return raised(field, a, sew_exact_fraction(field, node->power, 1));
    }
    if (a.exponent && (node->op == SEW_OP_MUL || node->op == SEW_OP_DIV)) {
        const sew_exact *constant = sew_expansion_value(&plan->local, second ? node->a : node->b);
        return scaled(field, node, a, constant, second && node->op == SEW_OP_DIV);
    }
    return (sew_binomial){0};
}

sew_binomial sew_binomial_of_node(const sew_series_plan *plan, const sew_binomial *shapes,
                                  int index) {
    sew_binomial shape = follow(plan, shapes, index);
    bool has_first_term = sew_plan_valuation(plan, index) == plan->steps[index].start;
    return shape.logarithm || has_first_term ? shape : (sew_binomial){0};
}

sew_binomial sew_binomial_of_series(sew_field *field, const acb_poly_t series) {
    slong stride = 1;
    while (stride < series->length && acb_is_zero(series->coeffs + stride)) {
        stride++;
    }
    if (stride != series->length - 1 || acb_contains_zero(series->coeffs)) {
        return (sew_binomial){0};
    }
    const sew_exact *first = sew_exact_make(field, series->coeffs, NULL);
    const sew_exact *second = sew_exact_make(field, series->coeffs + stride, NULL);
    return (sew_binomial){sew_exact_div(field, second, first), field->one, stride, false};
}

void sew_binomial_expand(acb_poly_t result, sew_field *field, const sew_binomial *shape,
                         const acb_t first, slong length) {
    slong precision = field->precision;
    acb_t term, factor;
    acb_init(term);
    acb_init(factor);
    acb_set(term, first);
    for (slong k = 0; k * shape->stride < length && !acb_is_zero(term); k++) {
        acb_poly_set_coeff_acb(result, k, term);
        acb_sub_si(factor, &shape->exponent->ball, k, precision);
        acb_mul(term, term, factor, precision);
        acb_div_si(term, term, k + 1, precision);
    }
    sew_substitute_monomial(result, &shape->ratio->ball, shape->stride, precision);
    acb_clear(term);
    acb_clear(factor);
}
