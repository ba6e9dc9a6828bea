#include "reference/exact/symbol.h"

const sew_exact *sew_symbol_fresh(sew_field *field) {
    ulong count = (ulong)field->ring.atom_count;
    acb_t ball;
    acb_init(ball);
    arb_log_ui(acb_realref(ball), 2 * count + 3, field->precision);
    arb_set_ui(acb_imagref(ball), count + 1);
    arb_sin(acb_imagref(ball), acb_imagref(ball), field->precision);
    acb_div_ui(ball, ball, 3, field->precision);
    const sew_exact *atom = sew_exact_atom(field, &(sew_atom){0}, ball);
    acb_clear(ball);
    return atom;
}

static bool is_same_function(sew_field *field, const sew_symbol *a, const sew_symbol *b) {
    bool same = a->power == b->power && a->call.function == b->call.function;
    for (int k = 0; same && k < SEW_MAX_PARAMETERS && a->call.parameters[k]; k++) {
        same = sew_exact_equal(field, a->call.parameters[k], b->call.parameters[k]);
    }
    return same;
}

static bool is_odd_at_infinity(const sew_exact_call *call) {
    return !call->at && (call->function == SEW_ACOT || call->function == SEW_ACOTH);
}

/* For two calls of one germ: the first in terms of the second, or NULL. */
static const sew_exact *from_other_sheet(sew_field *field, const sew_exact_call *call,
                                         const sew_symbol *known) {
    sew_sheet_kind sheets = sew_function_lookup(call->function)->sheets;
    sew_branch mine = call->branch, other = known->call.branch;
    int64_t interval;
    if (!call->multivalued) {
        return known->value;
    }
    /* On the axis, one sheet can be written from either side. */
    if (mine.side != other.side && !is_odd_at_infinity(call) &&
        !(sew_call_is_on_axis(&interval, call) &&
          sew_branch_cross(&mine, call->function, interval))) {
        return NULL;
    }
    if (!sew_sheets_are_shifts(sheets)) {
        return mine.turns == other.turns ? known->value : NULL;
    }
    slong sign = mine.flipped == other.flipped ? 1 : -1;
    const sew_exact *unit =
        sew_exact_mul(field, field->pi, sheets == SEW_SHEETS_PI ? field->one : field->i);
    return sew_exact_add(field, sew_exact_scale(field, known->value, sign, 1),
                         sew_exact_scale(field, unit, mine.turns - sign * other.turns, 1));
}

static sew_parity parity_of(const sew_field *field, const sew_symbol *symbol) {
    sew_function f = symbol->call.function;
    slong order = symbol->power;
    if (order != 0 || ((f == SEW_BESSEL_J || f == SEW_BESSEL_I) &&
                       sew_exact_is_integer(&order, field, symbol->call.parameters[0]))) {
        return order % 2 ? SEW_ODD : SEW_EVEN;
    }
    const sew_exact_call *call = &symbol->call;
    int64_t interval;
    if (call->multivalued &&
        (!sew_call_is_principal(call) ||
         (sew_call_is_on_axis(&interval, call) && sew_branch_is_cut(f, interval)) ||
         (!call->at && !is_odd_at_infinity(call)))) {
        return SEW_NO_PARITY;
    }
    return is_odd_at_infinity(call) ? SEW_ODD : sew_function_lookup(f)->parity;
}

/* If x y or x / y is a constant, so is log x +- log y, and the limits tell which. */
static const sew_exact *from_logarithm(sew_field *field, const sew_symbol *x, const sew_symbol *y) {
    for (slong sign = -1; sign <= 1; sign += 2) {
        const sew_exact *germ =
            sew_exact_mul(field, x->argument, sew_exact_power(field, y->argument, sign));
        const sew_exact *limit =
            sew_exact_mul(field, x->call.at, sew_exact_power(field, y->call.at, sign));
        if (sew_exact_equal(field, germ, limit)) {
            const sew_exact *rise = sew_exact_sub(field, y->value, y->limit);
            return sew_exact_sub(field, x->limit, sew_exact_scale(field, rise, sign, 1));
        }
    }
    return NULL;
}

static const sew_exact *from_known(sew_field *field, const sew_symbol *wanted,
                                   const sew_symbol *known) {
    if (!is_same_function(field, wanted, known)) {
        return NULL;
    }
    if (sew_exact_equal(field, wanted->argument, known->argument)) {
        return from_other_sheet(field, &wanted->call, known);
    }
    if (wanted->power == 0 && wanted->call.function == SEW_LOG) {
        return from_logarithm(field, wanted, known);
    }
    sew_parity parity = parity_of(field, wanted);
    if (parity != SEW_NO_PARITY && parity == parity_of(field, known) &&
        sew_exact_is_zero(sew_exact_add(field, wanted->argument, known->argument))) {
        return sew_exact_scale(field, known->value, parity == SEW_ODD ? -1 : 1, 1);
    }
    return NULL;
}

const sew_exact *sew_symbol_value(sew_symbols *symbols, sew_symbol wanted) {
    sew_function f = wanted.call.function;
    slong order;
    if ((f == SEW_BESSEL_J || f == SEW_BESSEL_I) &&
        sew_exact_is_integer(&order, symbols->field, wanted.call.parameters[0]) && order < 0) {
        wanted.call.parameters[0] = sew_exact_fraction(symbols->field, -order, 1);
        return sew_exact_scale(symbols->field, sew_symbol_value(symbols, wanted),
                               f == SEW_BESSEL_J && order % 2 ? -1 : 1, 1);
    }
    for (int k = 0; k < symbols->count; k++) {
        const sew_exact *value = from_known(symbols->field, &wanted, &symbols->items[k]);
        if (value) {
            return value;
        }
    }
    wanted.value = sew_symbol_fresh(symbols->field);
    if (symbols->count < SEW_MAX_ATOMS) {
        symbols->items[symbols->count++] = wanted;
    }
    return wanted.value;
}
