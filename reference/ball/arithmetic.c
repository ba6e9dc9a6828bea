#include "reference/ball/arithmetic.h"

#include "reference/ball/bounds.h"

static void modulus_floor(mag_t floor, const sew_ball_nodes *nodes, int node) {
    acb_get_mag_lower(floor, nodes->values + node);
    mag_max(floor, floor, nodes->floors + node);
}

/* Squaring a rectangle again and again inflates it; a disc keeps its shape. */
static void power(acb_t value, const acb_t base, ulong exponent, slong precision) {
    if (exponent <= 3 || acb_rel_accuracy_bits(base) > 32 + (slong)FLINT_BIT_COUNT(exponent)) {
        acb_pow_ui(value, base, exponent, precision);
        return;
    }
    mag_t reach, spread;
    mag_init(reach);
    mag_init(spread);
    acb_get_mag(reach, base);
    mag_pow_ui(spread, reach, exponent - 1);
    mag_mul(reach, reach, spread);
    mag_mul_ui(spread, spread, exponent);
    mag_t radius;
    mag_init(radius);
    sew_ball_radius(radius, base);
    mag_mul(spread, spread, radius);
    acb_get_mid(value, base);
    acb_pow_ui(value, value, exponent, precision + (slong)FLINT_BIT_COUNT(exponent));
    acb_add_error_mag(value, spread);
    sew_ball_clip(value, reach);
    mag_clear(reach);
    mag_clear(spread);
    mag_clear(radius);
}

static void divide(acb_t value, const sew_ball_nodes *nodes, const sew_node *node,
                   slong precision) {
    acb_srcptr divisor = nodes->values + node->b;
    acb_div(value, nodes->values + node->a, divisor, precision);
    if (acb_rel_accuracy_bits(divisor) < 4) {
        mag_t bound, floor;
        mag_init(bound);
        mag_init(floor);
        acb_get_mag(bound, nodes->values + node->a);
        modulus_floor(floor, nodes, node->b);
        if (!mag_is_zero(floor)) {
            mag_div(bound, bound, floor);
            sew_ball_clip(value, bound);
        }
        mag_clear(bound);
        mag_clear(floor);
    }
}

static void arithmetic_floor(mag_t floor, const sew_ball_nodes *nodes, const sew_node *node) {
    mag_t other, size;
    mag_init(other);
    mag_init(size);
    modulus_floor(floor, nodes, node->a);
    if (node->b >= 0) {
        modulus_floor(other, nodes, node->b);
        acb_get_mag(size, nodes->values + node->b);
    }
    if (node->op == SEW_OP_MUL) {
        mag_mul_lower(floor, floor, other);
    } else if (node->op == SEW_OP_DIV) {
        mag_div_lower(floor, floor, size);
    } else if (node->op == SEW_OP_POWER) {
        mag_pow_ui_lower(floor, floor, (ulong)node->power);
    } else if (node->op != SEW_OP_NEG) {
        mag_sub_lower(floor, floor, size);
        acb_get_mag(size, nodes->values + node->a);
        mag_sub_lower(other, other, size);
        mag_max(floor, floor, other);
    }
    mag_clear(other);
    mag_clear(size);
}

void sew_ball_arithmetic(const sew_ball_nodes *nodes, int k, slong precision) {
    const sew_node *node = &nodes->formula->nodes[k];
    acb_ptr value = nodes->values + k;
    acb_srcptr a = nodes->values + node->a;
    acb_srcptr b = node->b >= 0 ? nodes->values + node->b : a;
    mag_zero(nodes->floors + k);
    if (!acb_is_finite(a) || !acb_is_finite(b)) {
        acb_indeterminate(value);
        return;
    }
    if (node->op == SEW_OP_NEG) {
        acb_neg(value, a);
    } else if (node->op == SEW_OP_POWER) {
        power(value, a, (ulong)node->power, precision);
    } else if (node->op == SEW_OP_DIV) {
        divide(value, nodes, node, precision);
    } else {
        (node->op == SEW_OP_ADD   ? acb_add
         : node->op == SEW_OP_SUB ? acb_sub
                                  : acb_mul)(value, a, b, precision);
    }
    if (acb_is_finite(value) && acb_rel_accuracy_bits(value) < 4) {
        arithmetic_floor(nodes->floors + k, nodes, node);
    }
}
