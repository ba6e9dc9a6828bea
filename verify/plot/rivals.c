#include "verify/plot/rivals.h"

#include <math.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/plot/ticks.h"

static const sew_style first_style = {{.colour = SEW_INK, .width = 2.2}, SEW_SYMBOL_DOT};
static const sew_style second_style = {{SEW_PURPLE, 1.8, 2.5, 2}, SEW_SYMBOL_DIAMOND};
static const sew_style circle_style = {{SEW_GREEN, 1.8, 7, 3.5}, SEW_SYMBOL_SQUARE};

static const char *name_of(const sew_options *options, sew_beside beside) {
    if (beside == SEW_BESIDE_WALK) {
        return options->walk == SEW_WALK_EXACT ? "exact walk" : "heuristic walk";
    }
    if (beside == SEW_BESIDE_DIAGONALS) {
        return options->no_diagonals ? "without diagonals" : "with diagonals";
    }
    return options->shape == SEW_SHAPE_BEST_CIRCLE ? "best circle" : "walk";
}

size_t sew_list_rivals(sew_rival rivals[SEW_MAX_RIVALS], const sew_subject *subject) {
    sew_options options = subject->options;
    size_t count = 0;
    /* Off the grid, two walks would be polished into the same contour. */
    options.on_grid |= subject->beside != SEW_BESIDE_NOTHING;
    const char *name = subject->contour ? "given contour" : name_of(&options, subject->beside);
    rivals[count++] = (sew_rival){name, first_style, options, subject->contour};
    if (subject->beside != SEW_BESIDE_NOTHING) {
        if (subject->beside == SEW_BESIDE_DIAGONALS) {
            options.no_diagonals = !options.no_diagonals;
        } else {
            options.walk = options.walk == SEW_WALK_EXACT ? SEW_WALK_HEURISTIC : SEW_WALK_EXACT;
        }
        rivals[count++] =
            (sew_rival){name_of(&options, subject->beside), second_style, options, NULL};
    }
    if (options.shape != SEW_SHAPE_BEST_CIRCLE || subject->contour) {
        sew_options circle = {.shape = SEW_SHAPE_BEST_CIRCLE, .limits = options.limits};
        rivals[count++] = (sew_rival){"best circle", circle_style, circle, NULL};
    }
    return count;
}

sew_status sew_run_rival(sew_result *result, const sew_rival *rival, const sew_subject *subject,
                         long order, sew_error *error) {
    return rival->contour ? sew_integrate(result, subject->problem, rival->contour, order,
                                          &rival->options, error)
                          : sew_derive(result, subject->problem, order, &rival->options, error);
}

sew_status sew_carry_on(const sew_subject *subject, sew_error *error) {
    return sew_limits_check(&subject->options.limits, "drawing", -1, error);
}

const char *sew_kappa_label(char text[SEW_LABEL_SIZE], const char *name, const sew_result *result) {
    char kappa[SEW_NUMERAL_SIZE];
    double decades = sew_scaled_log10(result->kappa);
    if (decades < 1) {
        snprintf(kappa, sizeof kappa, "%.3f", pow(10, decades));
    } else {
        sew_numeral_of_log(kappa, decades, decades < 4 ? 3 : 2);
    }
    if (isfinite(decades)) {
        snprintf(text, SEW_LABEL_SIZE, "%.100s, κ = %s", name, kappa);
    } else {
        snprintf(text, SEW_LABEL_SIZE, "%.100s, no digit left", name);
    }
    return text;
}

bool sew_subject_is_shifted(const sew_subject *subject) {
    return subject->at && strcmp(subject->at, "0") != 0;
}

void sew_draw_subject(sew_drawing *drawing, const sew_subject *subject, long order,
                      const char *subtitle) {
    char line[1024];
    int used = order < 0 ? 0 : snprintf(line, sizeof line, "n = %ld, ", order);
    used += snprintf(line + used, sizeof line - (size_t)used, "z₀ = %.60s",
                     subject->at ? subject->at : "0");
    for (size_t k = 0; k < subject->bindings.count && k < 8; k++) {
        used += snprintf(line + used, sizeof line - (size_t)used, ", %.40s",
                         subject->bindings.items[k]);
    }
    snprintf(line + used, sizeof line - (size_t)used, ". %s", subtitle);
    sew_draw_title(drawing, subject->formula, line);
}
