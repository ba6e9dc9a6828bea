/* The pictures that measure results against the certified value. */
#include "verify/plot/picture.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "reference/ball/convert.h"
#include "src/base/status.h"
#include "verify/plot/chart.h"
#include "verify/plot/rivals.h"
#include "verify/verdict/verdict.h"

#define TRUTH_BITS 80
#define MOST_NODES 200000L
#define SPREAD 24
#define MOST_ORDERS 100

static double decades_of(const acb_t x) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, x);
    double decades = sew_mag_log(size) / M_LN10;
    mag_clear(size);
    return acb_contains_zero(x) ? -INFINITY : decades;
}

/* log10 of a coefficient's error: relative, unless the truth is zero. */
static double error_decades(sew_scaled coefficient, const acb_t truth) {
    acb_t difference;
    acb_init(difference);
    sew_ball_from_scaled(difference, coefficient);
    bool zero = acb_contains_zero(truth);
    if (!zero) {
        acb_sub(difference, difference, truth, TRUTH_BITS);
        acb_get_mid(difference, difference);
    }
    double decades = decades_of(difference);
    acb_clear(difference);
    /* An exact result has to stand somewhere on a logarithmic axis. */
    return zero ? decades : fmax(decades - decades_of(truth), -18);
}

/* From the true value, so that it is finite even where the result is all noise. */
static double kappa_decades(const sew_result *result, const acb_t truth) {
    return sew_scaled_log10(result->weight) - log10(2 * M_PI) - decades_of(truth);
}

static sew_status certify(acb_t truth, const sew_subject *subject, long order, sew_error *error) {
    sew_method method = SEW_METHOD_AUTO;
    return sew_certify(truth, &method, subject->problem, NULL, order, &subject->options.limits,
                       error, TRUTH_BITS);
}

static sew_style faint_twin(sew_style style) {
    return (sew_style){{style.pen.colour, 1, 2, 3}, SEW_SYMBOL_NONE};
}

/* `curves` are the error and the level that kappa predicts for it. */
static sew_status trace_convergence(sew_curve curves[2], sew_legend *legend, sew_rival rival,
                                    const sew_subject *subject, const acb_t truth,
                                    sew_error *error) {
    sew_result full;
    sew_status status = sew_run_rival(&full, &rival, subject, subject->order, error);
    if (status != SEW_OK) {
        return status;
    }
    char label[SEW_LABEL_SIZE];
    sew_legend_add(legend, rival.style, sew_kappa_label(label, rival.name, &full));
    curves[0].style = rival.style;
    curves[1].style = faint_twin(rival.style);
    rival.contour = &full.contour;
    long spent = 0;
    for (long nodes = 4; nodes < full.evaluations && nodes < MOST_NODES && status == SEW_OK;
         nodes += 1 + nodes / 5) {
        sew_result result;
        rival.options.max_nodes = nodes;
        if (sew_run_rival(&result, &rival, subject, subject->order, NULL) == SEW_OK) {
            if (result.evaluations > spent && result.evaluations < full.evaluations) {
                spent = result.evaluations;
                sew_curve_add(curves, log10((double)spent),
                              error_decades(result.coefficient, truth));
            }
            sew_result_clear(&result);
        }
        status = sew_carry_on(subject, error);
    }
    sew_curve_add(curves, log10((double)full.evaluations), error_decades(full.coefficient, truth));
    for (size_t k = 0; k < curves[0].count && !acb_contains_zero(truth); k++) {
        sew_curve_add(&curves[1], creal(curves[0].points[k]),
                      kappa_decades(&full, truth) - SEW_DOUBLE_DIGITS);
    }
    sew_result_clear(&full);
    return status;
}

static sew_frame chart_frame(double left, double width, sew_axis x, sew_axis y) {
    return (sew_frame){
        {left + SEW_FRAME_LEFT + 4, SEW_TITLE_HEIGHT + SEW_FRAME_TOP, width, 340}, x, y};
}

static void finish_charts(sew_drawing *drawing, const sew_frame *last, const sew_legend *legend) {
    drawing->width = last->box.x + last->box.width + 24;
    drawing->height = last->box.y + last->box.height + SEW_FRAME_BOTTOM;
    sew_draw_legend(drawing, legend);
}

sew_status sew_picture_convergence(sew_drawing *drawing, const sew_subject *subject,
                                   sew_error *error) {
    sew_rival rivals[SEW_MAX_RIVALS];
    size_t count = sew_list_rivals(rivals, subject);
    sew_curve curves[2 * SEW_MAX_RIVALS] = {0};
    sew_legend legend = {0};
    acb_t truth;
    acb_init(truth);
    sew_status status = certify(truth, subject, subject->order, error);
    for (size_t k = 0; k < count && status == SEW_OK; k++) {
        status = trace_convergence(&curves[2 * k], &legend, rivals[k], subject, truth, error);
        if (k && status != SEW_OK) {
            status = sew_carry_on(subject, error);
        }
    }
    bool zero = acb_contains_zero(truth);
    acb_clear(truth);
    if (status != SEW_OK) {
        return status;
    }
    sew_axis errors = {"relative error", SEW_AXIS_DECADES, -17, 0};
    if (zero) {
        errors = (sew_axis){"error of the coefficient, which is 0", SEW_AXIS_DECADES, 0, 0};
    } else {
        sew_legend_add(&legend, faint_twin(rivals[0].style), "κ × 2⁻⁵³");
    }
    sew_frame frame = chart_frame(0, 580, (sew_axis){"nodes", SEW_AXIS_DECADES, 0, 0}, errors);
    sew_draw_chart(drawing, frame, "Convergence of the quadrature", curves, 2 * count);
    finish_charts(drawing, &frame, &legend);
    sew_draw_subject(drawing, subject, subject->order, "Errors are against the certified value.");
    return SEW_OK;
}

typedef struct {
    const sew_subject *subject;
    sew_rival rivals[SEW_MAX_RIVALS];
    size_t rival_count;
    sew_curve kappa[SEW_MAX_RIVALS];
    sew_curve lost[2 * SEW_MAX_RIVALS]; /* for each rival: measured, then predicted */
    long zeros;
    sew_error refusal; /* the last one, to show if no order gets an answer */
} sweep;

/* Returns false if the coefficient is zero, where kappa means nothing. */
static bool measure_order(sweep *run, long order) {
    acb_t truth;
    acb_init(truth);
    bool certified = certify(truth, run->subject, order, &run->refusal) == SEW_OK;
    bool zero = certified && acb_contains_zero(truth);
    for (size_t k = 0; certified && !zero && k < run->rival_count; k++) {
        sew_result result;
        if (sew_run_rival(&result, &run->rivals[k], run->subject, order, &run->refusal) == SEW_OK) {
            double kappa = kappa_decades(&result, truth);
            double lost = SEW_DOUBLE_DIGITS + fmin(0, error_decades(result.coefficient, truth));
            sew_curve_add(&run->kappa[k], (double)order, kappa);
            sew_curve_add(&run->lost[2 * k], (double)order, fmax(0, lost));
            sew_curve_add(&run->lost[2 * k + 1], (double)order, fmin(kappa, SEW_DOUBLE_DIGITS));
            sew_result_clear(&result);
        }
    }
    acb_clear(truth);
    run->zeros += zero;
    return !zero;
}

static sew_status sweep_orders(sweep *run, const long *orders, size_t count, sew_error *error) {
    size_t most = count > 1 ? MOST_ORDERS : SPREAD;
    size_t choices = count > 1 ? count : orders[0] > 0 ? (size_t)orders[0] : 1;
    size_t steps = choices < most ? choices : most;
    sew_status status = SEW_OK;
    for (size_t step = 0, next = 0; step < steps && status == SEW_OK; step++) {
        /* Each step has a stretch of the choices, and takes the highest that is not a zero. */
        size_t first = next;
        next = steps == 1 ? 1 : 1 + step * (choices - 1) / (steps - 1);
        for (size_t k = next; k > first && k + 4 > next; k--) {
            if (measure_order(run, count > 1 ? orders[k - 1] : orders[0] - (long)(choices - k))) {
                break;
            }
        }
        bool hopeless = run->refusal.status == SEW_NOT_HOLOMORPHIC;
        status = hopeless ? SEW_NOT_HOLOMORPHIC : sew_carry_on(run->subject, error);
    }
    if (status == SEW_NOT_HOLOMORPHIC || (status == SEW_OK && run->kappa[0].count == 0)) {
        if (run->refusal.status == SEW_OK) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "zero",
                            "the derivative is zero at each order tried, so there is no kappa");
        }
        return SEW_FAIL(error, run->refusal.status, run->refusal.kind, "%s", run->refusal.message);
    }
    return status;
}

sew_status sew_picture_kappa(sew_drawing *drawing, const sew_subject *subject, const long *orders,
                             size_t order_count, sew_error *error) {
    sweep run = {.subject = subject};
    run.rival_count = sew_list_rivals(run.rivals, subject);
    sew_status status = sweep_orders(&run, orders, order_count, error);
    if (status != SEW_OK) {
        return status;
    }
    sew_legend legend = {0};
    for (size_t k = 0; k < run.rival_count; k++) {
        sew_style style = run.rivals[k].style;
        run.kappa[k].style = style;
        run.lost[2 * k].style = (sew_style){{.colour = style.pen.colour}, style.symbol};
        run.lost[2 * k + 1].style = faint_twin(style);
        sew_legend_add(&legend, style, run.rivals[k].name);
    }
    sew_legend_add(&legend, faint_twin(run.rivals[0].style), "loss that κ predicts, log₁₀ κ");
    sew_axis x = {"order n", SEW_AXIS_WHOLE, 0, 0};
    sew_frame left = chart_frame(0, 370, x, (sew_axis){"κ", SEW_AXIS_DECADES, 0, 1});
    sew_frame right = chart_frame(left.box.x + left.box.width, 370, x,
                                  (sew_axis){"digits, of a double's 15.95", SEW_AXIS_LINEAR, 0, 2});
    sew_draw_chart(drawing, left, "Condition number", run.kappa, run.rival_count);
    sew_draw_chart(drawing, right, "Digits really lost", run.lost, 2 * run.rival_count);
    finish_charts(drawing, &right, &legend);
    sew_draw_subject(drawing, subject, -1,
                     run.zeros ? "Measured against certified values; zero derivatives are left out."
                               : "Measured against certified values.");
    return SEW_OK;
}
