/* From a record back to its question: as a command, and as a picture. */
#include "verify/report/sections.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "src/formula/derivative.h"
#include "src/formula/problem.h"
#include "verify/cli/json.h"
#include "verify/cli/options.h"
#include "verify/cli/values.h"
#include "verify/plot/markup.h"
#include "verify/plot/picture.h"

#define MOST_WORDS 128

/* The options of a suite's run that also decide the result of each case. */
static const char shaping_options[] =
    "--contour|--radius|--grid|--side|--no-diagonals|--walk|--levels|--max-nodes|--method|"
    "--kappa-width|--edges|--optimality|--precision";

static void add_word(sew_words *words, const char *word) {
    if (word && words->count < MOST_WORDS) {
        words->items[words->count++] = word;
    }
}

static void add_shaping_options(sew_words *words, const json_t *options) {
    for (size_t k = 0; sew_option_at(k); k++) {
        const char *name = sew_option_at(k)->name;
        const json_t *value = json_object_get(options, name + strlen("--"));
        if (value && sew_choice_index(shaping_options, name) >= 0) {
            add_word(words, name);
            add_word(words, json_string_value(value));
        }
    }
}

void sew_report_case_command(const sew_page *page, const json_t *record) {
    const json_t *bindings = json_object_get(record, "let");
    const char *formula = sew_text_of(record, "formula");
    const char *at = sew_text_of(record, "at");
    /* A record does not hold a plugin's poles and cuts. */
    if (!*formula || json_object_get(record, "plugin") || isnan(sew_number_of(record, "order"))) {
        return;
    }
    char order[32];
    const char *items[MOST_WORDS] = {"verify", "-n", order};
    sew_arguments alone = {.line = {items, 3}};
    snprintf(order, sizeof order, "%.0f", sew_number_of(record, "order"));
    if (*at && strcmp(at, "0") != 0) {
        add_word(&alone.line, "--at");
        add_word(&alone.line, at);
    }
    for (size_t k = 0; k < json_array_size(bindings); k++) {
        add_word(&alone.line, "--let");
        add_word(&alone.line, json_string_value(json_array_get(bindings, k)));
    }
    add_shaping_options(&alone.line, page->options);
    add_word(&alone.line, *formula == '-' ? "--" : NULL);
    add_word(&alone.line, formula);
    char *command = sew_command_line(&alone);
    fputs("<h4>This case alone, without the suite's claims</h4>", page->out);
    sew_html_element(page->out, "pre", command ? command : "");
    free(command);
}

static bool read_loop(sew_loop *loop, const json_t *vertices) {
    size_t count = json_array_size(vertices);
    *loop = (sew_loop){count >= 3 ? calloc(count, sizeof *loop->vertices) : NULL, count};
    bool good = loop->vertices;
    for (size_t k = 0; k < count && good; k++) {
        sew_complex *vertex = &loop->vertices[k];
        good = json_unpack(json_array_get(vertices, k), "[FF]", &vertex->re, &vertex->im) == 0 &&
               isnormal(hypot(vertex->re, vertex->im));
    }
    return good;
}

/* Clear the contour in any case. */
static bool read_contour(sew_contour *contour, const json_t *shape) {
    const json_t *loops = json_object_get(shape, "loops");
    size_t count = json_array_size(loops);
    if (!count) {
        contour->radius = sew_number_of(shape, "radius");
        return contour->radius > 0;
    }
    contour->loops = calloc(count, sizeof *contour->loops);
    bool good = contour->loops;
    for (size_t k = 0; k < count && good; k++) {
        good = read_loop(&contour->loops[contour->loop_count++], json_array_get(loops, k));
    }
    return good;
}

/* The contour of a reduced result is one for the reduced formula. */
static sew_status draw_integrand(sew_drawing *drawing, sew_subject subject, const json_t *reduction,
                                 sew_error *error) {
    if (!reduction) {
        return sew_picture_given_contour(drawing, &subject, error);
    }
    json_int_t count = json_integer_value(reduction);
    sew_problem reduced = {0};
    if (count < 0 || count > subject.order ||
        !sew_formula_reduce(&reduced.formula, &subject.problem->formula, subject.order,
                            (int)count)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "format", "the formula has no such reduction");
    }
    subject.problem = &reduced;
    subject.order -= (long)count;
    sew_status status = sew_picture_given_contour(drawing, &subject, error);
    sew_formula_clear(&reduced.formula);
    return status;
}

static sew_status draw(sew_drawing *drawing, const json_t *record, const sew_contour *contour,
                       const sew_limits *limits, sew_error *error) {
    const json_t *let = json_object_get(record, "let");
    const char *items[MOST_WORDS];
    sew_words bindings = {items, 0};
    for (size_t k = 0; k < json_array_size(let); k++) {
        add_word(&bindings, json_string_value(json_array_get(let, k)));
    }
    sew_subject subject = {.at = json_string_value(json_object_get(record, "at")),
                           .order = (long)json_integer_value(json_object_get(record, "order")),
                           .options.limits = *limits,
                           .contour = contour};
    sew_problem *problem = NULL;
    sew_status status = sew_check_order(subject.order, error);
    if (status == SEW_OK) {
        status = sew_problem_from_formula(&problem, sew_text_of(record, "formula"), subject.at,
                                          items, bindings.count, error);
    }
    if (status == SEW_OK) {
        subject.problem = problem;
        status = draw_integrand(drawing, subject, json_object_get(record, "reduced"), error);
    }
    sew_problem_free(problem);
    return status;
}

void sew_report_picture(sew_page *page, const json_t *record) {
    const json_t *shape = json_object_get(record, "contour");
    if (!shape) {
        return;
    }
    sew_contour contour = {0};
    sew_drawing drawing = {0};
    sew_error error;
    sew_status status;
    if (page->pictures >= SEW_MOST_PICTURES) {
        status = SEW_FAIL(&error, SEW_UNDECIDED, "limit",
                          "a page holds %d; sew plot draws any case", SEW_MOST_PICTURES);
    } else if (read_contour(&contour, shape)) {
        page->pictures++;
        status = draw(&drawing, record, &contour, &page->arguments->options.limits, &error);
    } else {
        status = SEW_FAIL(&error, SEW_BAD_INPUT, "format", "the contour cannot be read");
    }
    if (status == SEW_OK) {
        sew_html_figure(page->out, &drawing);
    } else {
        fputs("<p class=\"note\">No picture: ", page->out);
        sew_write_markup(page->out, error.message);
        fputs(".</p>\n", page->out);
    }
    sew_drawing_clear(&drawing);
    sew_contour_clear(&contour);
}
