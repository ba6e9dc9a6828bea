#include "reference/exact/local.h"

#include <math.h>

static const slong MAX_VALUATION = WORD(1) << 30;

static slong plus(slong a, slong b) {
    return a == SEW_ENDLESS || b == SEW_ENDLESS ? SEW_ENDLESS : a + b;
}

static sew_local nothing_below(slong order) {
    return (sew_local){order, 0, order, NULL};
}

/* Makes room for a series with the powers from `valuation` up to `end`, as far as they count. */
static const sew_exact **start(sew_local *result, sew_locals *ring, slong valuation, slong end,
                               slong order) {
    if (valuation < -MAX_VALUATION) {
        sew_field_spend(ring->field, INFINITY);
    }
    order = order == SEW_ENDLESS ? order : FLINT_MIN(order, MAX_VALUATION);
    if (valuation >= order || valuation >= MAX_VALUATION || ring->field->status != SEW_OK) {
        *result = nothing_below(valuation == SEW_ENDLESS ? order : FLINT_MIN(order, MAX_VALUATION));
        return NULL;
    }
    slong length = FLINT_MIN(end, order) - valuation;
    if (length > ring->terms) {
        length = ring->terms;
        order = valuation + length;
    }
    sew_field_spend(ring->field, (double)length / 32);
    const sew_exact **terms = sew_field_array(ring->field, length);
    *result = terms ? (sew_local){valuation, length, order, terms} : nothing_below(valuation);
    return terms;
}

static sew_local trimmed(sew_local a) {
    while (a.length > 0 && sew_exact_is_zero(a.terms[a.length - 1])) {
        a.length--;
    }
    while (a.length > 0 && sew_exact_is_zero(a.terms[0])) {
        a.terms++;
        a.valuation++;
        a.length--;
    }
    return a.length ? a : nothing_below(a.order);
}

sew_local sew_local_monomial(sew_locals *ring, const sew_exact *c, slong power) {
    sew_local result;
    const sew_exact **terms = start(&result, ring, power, power + 1, SEW_ENDLESS);
    if (terms) {
        terms[0] = c;
    }
    return trimmed(result);
}

const sew_exact *sew_local_term(const sew_locals *ring, sew_local a, slong power) {
    slong k = power - a.valuation;
    return k >= 0 && k < a.length ? a.terms[k] : ring->field->zero;
}

static sew_local combine(sew_locals *ring, sew_local a, sew_local b, bool subtract) {
    slong valuation = FLINT_MIN(a.valuation, b.valuation);
    slong end = FLINT_MAX(a.length ? a.valuation + a.length : valuation,
                          b.length ? b.valuation + b.length : valuation);
    sew_local result;
    const sew_exact **terms = start(&result, ring, valuation, end, FLINT_MIN(a.order, b.order));
    for (slong k = 0; terms && k < result.length; k++) {
        terms[k] = (subtract ? sew_exact_sub
                             : sew_exact_add)(ring->field, sew_local_term(ring, a, valuation + k),
                                              sew_local_term(ring, b, valuation + k));
    }
    return trimmed(result);
}

sew_local sew_local_add(sew_locals *ring, sew_local a, sew_local b) {
    return combine(ring, a, b, false);
}

sew_local sew_local_sub(sew_locals *ring, sew_local a, sew_local b) {
    return combine(ring, a, b, true);
}

sew_local sew_local_mul(sew_locals *ring, sew_local a, sew_local b) {
    slong valuation = plus(a.valuation, b.valuation);
    slong order = FLINT_MIN(plus(a.order, b.valuation), plus(b.order, a.valuation));
    sew_local result;
    const sew_exact **terms =
        start(&result, ring, valuation, valuation + a.length + b.length - 1, order);
    for (slong k = 0; terms && k < result.length; k++) {
        slong low = FLINT_MAX(0, k - b.length + 1), high = FLINT_MIN(k, a.length - 1);
        terms[k] =
            sew_exact_convolve(ring->field, a.terms + low, b.terms + k - low, high - low + 1);
    }
    return trimmed(result);
}

sew_local sew_local_div(sew_locals *ring, sew_local a, sew_local b) {
    sew_field *field = ring->field;
    if (b.length == 0) {
        return nothing_below(0); /* only once the field has failed */
    }
    slong valuation = plus(a.valuation, -b.valuation);
    slong order =
        FLINT_MIN(plus(a.order, -b.valuation), plus(plus(b.order, -b.valuation), valuation));
    sew_local result;
    const sew_exact **terms =
        start(&result, ring, valuation, b.length == 1 ? valuation + a.length : SEW_ENDLESS, order);
    for (slong k = 0; terms && k < result.length; k++) {
        const sew_exact *rest = sew_local_term(ring, a, a.valuation + k);
        if (k > 0) {
            slong count = FLINT_MIN(k, b.length - 1);
            rest = sew_exact_sub(field, rest,
                                 sew_exact_convolve(field, b.terms + 1, terms + k - 1, count));
        }
        terms[k] = sew_exact_div(field, rest, b.terms[0]);
    }
    return trimmed(result);
}

sew_local sew_local_power(sew_locals *ring, sew_local a, int64_t power) {
    sew_local result = power ? a : sew_local_monomial(ring, ring->field->one, 0);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)power) - 2; bit >= 0; bit--) {
        result = sew_local_mul(ring, result, result);
        result = power >> bit & 1 ? sew_local_mul(ring, result, a) : result;
    }
    return result;
}

sew_local sew_local_affine(sew_locals *ring, const sew_exact *c, sew_local a, const sew_exact *d) {
    if (c != ring->field->one) {
        a = sew_local_mul(ring, sew_local_monomial(ring, c, 0), a);
    }
    return sew_exact_is_zero(d) ? a : sew_local_add(ring, a, sew_local_monomial(ring, d, 0));
}

sew_local sew_local_above(sew_local a, slong power) {
    slong dropped = FLINT_MIN(power + 1 - a.valuation, a.length);
    if (dropped > 0) {
        a.terms += dropped;
        a.valuation += dropped;
        a.length -= dropped;
    }
    return trimmed(a);
}

slong sew_local_reach(const sew_locals *ring, sew_local inner) {
    if (inner.length == 0) {
        return 1;
    }
    slong order = FLINT_MIN(inner.valuation + ring->terms - 1, inner.order);
    return (order + inner.valuation - 1) / inner.valuation;
}

static sew_local cut_at(sew_local a, slong order) {
    if (order < a.order) {
        a.order = order;
        a.length = FLINT_MAX(0, FLINT_MIN(a.length, order - a.valuation));
    }
    return trimmed(a);
}

sew_local sew_local_compose(sew_locals *ring, const sew_exact *const *outer, slong count,
                            sew_local inner) {
    slong order = sew_local_is_zero(inner) ? SEW_ENDLESS : count * inner.valuation;
    sew_local sum = cut_at(sew_local_monomial(ring, outer[0], 0), order), power = inner;
    for (slong k = 1; k < count && power.valuation < sum.order; k++) {
        sum = sew_local_add(ring, sum, sew_local_affine(ring, outer[k], power, ring->field->zero));
        if (k + 1 < count) {
            power = sew_local_mul(ring, cut_at(power, sum.order - inner.valuation), inner);
        }
    }
    return sum;
}
