#include "reference/series/ramified.h"

#include "reference/exact/logarithmic.h"
#include "reference/exact/ramified.h"
#include "reference/series/outer.h"

typedef struct {
    const sew_expansion *local;
    const sew_ramified *known;
    acb_poly_t v, log_unit; /* the latter is log(v / first term of v) */
    slong precision;
} variable;

/* Without its power of s. */
static void series_of_part(acb_poly_t y, const variable *x, int index,
                           const sew_exact *const *terms, slong count, slong length) {
    const sew_frobenius_part *part = &x->known->form.parts[index];
    acb_poly_t factor;
    acb_poly_init(factor);
    acb_poly_zero(y);
    for (slong k = part->stride ? count - 1 : 0; k >= 0; k--) {
        acb_poly_set_coeff_acb(y, k, &terms[k]->ball);
    }
    sew_substitute(y, x->v, length, x->precision);
    if (!sew_exact_is_zero(part->exponent)) {
        acb_poly_set(factor, x->log_unit);
        acb_poly_set_coeff_acb(factor, 0, &x->known->log_lead->ball);
        acb_poly_scalar_mul(factor, factor, &part->exponent->ball, x->precision);
        acb_poly_exp_series(factor, factor, length, x->precision);
        acb_poly_mullow(y, y, factor, length, x->precision);
    }
    if (part->logarithmic) {
        acb_poly_set(factor, x->log_unit);
        acb_poly_set_coeff_acb(factor, 0, &sew_log_of_first_term(x->local, x->known)->ball);
        acb_poly_mullow(y, y, factor, length, x->precision);
    }
    acb_poly_clear(factor);
}

static void set_variable(variable *x, const acb_poly_t offset, bool infinite, slong length) {
    acb_poly_scalar_div(x->v, offset, offset->coeffs, x->precision);
    acb_poly_set_coeff_si(x->v, 0, 1);
    if (x->v->length > 1) {
        if (infinite) {
            acb_poly_inv_series(x->v, x->v, length, x->precision);
        }
        acb_poly_log_series(x->log_unit, x->v, length, x->precision);
    }
    acb_poly_scalar_mul(x->v, x->v, &x->known->lead->ball, x->precision);
}

static void add_parts(acb_poly_t result, const variable *x, const sew_frobenius *form, slong count,
                      slong length) {
    const slong *starts = x->known->starts;
    acb_poly_t part;
    acb_poly_init(part);
    for (int k = 0; k < 2; k++) {
        slong delay = starts[k] - FLINT_MIN(starts[0], starts[1]);
        if (delay < length) {
            series_of_part(part, x, k, form->parts[k].terms, count, length - delay);
            acb_poly_shift_left(part, part, delay);
            acb_poly_add(result, result, part, x->precision);
        }
    }
    acb_poly_clear(part);
}

void sew_series_of_ramified(acb_poly_t result, const sew_expansion *local,
                            const sew_shape_at *shape, const acb_poly_t offset, slong length) {
    sew_field *field = local->ring.field;
    variable x = {.local = local, .known = &shape->ramified, .precision = field->precision};
    slong valuation = x.known->valuation;
    bool constant = x.known->form.parts[0].stride == 0 && x.known->form.parts[1].stride == 0;
    slong count = constant ? 1 : (length - 1) / valuation + 1;
    size_t mark = field->count;
    sew_frobenius form;
    field->symbolic = false; /* forms would only slow a long series down */
    bool made = sew_frobenius_init(&form, field, &shape->call, count);
    field->symbolic = true;
    acb_poly_init(x.v);
    acb_poly_init(x.log_unit);
    acb_poly_zero(result);
    if (made) {
        set_variable(&x, offset, !shape->call.at, length);
        acb_poly_truncate(x.v, FLINT_MAX(length - valuation, 0));
        acb_poly_shift_left(x.v, x.v, valuation);
        add_parts(result, &x, &form, count, length);
    }
    acb_poly_clear(x.v);
    acb_poly_clear(x.log_unit);
    sew_field_collect(field, mark, NULL, 0);
}

void sew_series_of_wave(acb_poly_t series, const sew_wave *wave, slong length, slong precision) {
    slong start = sew_wave_start(wave);
    acb_poly_t rest, term;
    acb_t factor;
    acb_poly_init(rest);
    acb_poly_init(term);
    acb_init(factor);
    acb_poly_scalar_mul(rest, series, &wave->rate->ball, precision);
    acb_poly_set_coeff_si(rest, 0, 0);
    acb_poly_zero(series);
    if (!sew_exact_is_zero(wave->constant) && -start < length) {
        acb_poly_set_coeff_acb(series, -start, &wave->constant->ball);
    }
    for (slong sign = 1; sign >= -1; sign -= 2) {
        const sew_exact *share = sign > 0 ? wave->rising : wave->falling;
        slong delay = sign * wave->valuation - start;
        if (!sew_exact_is_zero(share) && delay < length) {
            acb_poly_exp_series(term, rest, length - delay, precision);
            (sign > 0 ? acb_mul : acb_div)(factor, &share->ball, &wave->lead->ball, precision);
            acb_poly_scalar_mul(term, term, factor, precision);
            acb_poly_shift_left(term, term, delay);
            acb_poly_add(series, series, term, precision);
        }
        acb_poly_neg(rest, rest);
    }
    acb_poly_clear(rest);
    acb_poly_clear(term);
    acb_clear(factor);
}
