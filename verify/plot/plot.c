#include "verify/plot/plot.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/values.h"
#include "verify/plot/formats.h"
#include "verify/plot/picture.h"
#include "verify/suite/case.h"

static sew_status check_request(const sew_answer *answer, const sew_arguments *arguments,
                                sew_error *error) {
    bool walks = arguments->options.shape == SEW_SHAPE_WALK && !arguments->contour_file;
    bool levels = arguments->kind == SEW_PICTURE_LEVELS;
    if (answer->terminal && arguments->format != SEW_FORMAT_JSON) {
        return SEW_USAGE(error, "a picture needs a file: add -o FILE.svg or -o FILE.png");
    }
    const char *suffix = arguments->output ? strrchr(arguments->output, '.') : NULL;
    if (arguments->format == SEW_FORMAT_DEFAULT && suffix && !strchr(suffix, '/')) {
        return SEW_USAGE(error, "pictures are .svg or .png, not %.20s; or give --format", suffix);
    }
    if (!walks && (levels || arguments->beside)) {
        return SEW_USAGE(error, "%s is about the walk on a grid, and needs --contour sew",
                         levels ? "--kind levels" : "--beside");
    }
    if (levels && arguments->beside) {
        return SEW_USAGE(error, "--beside cannot be used with --kind levels");
    }
    return SEW_OK;
}

static sew_status draw(sew_drawing *drawing, const sew_subject *subject,
                       const sew_arguments *arguments, sew_error *error) {
    switch (arguments->kind) {
    case SEW_PICTURE_LEVELS:
        return sew_picture_levels(drawing, subject, error);
    case SEW_PICTURE_CONVERGENCE:
        return sew_picture_convergence(drawing, subject, error);
    case SEW_PICTURE_KAPPA:
        return sew_picture_kappa(drawing, subject, arguments->orders, arguments->order_count,
                                 error);
    default:
        return sew_picture_contour(drawing, subject, error);
    }
}

static sew_status write_json(FILE *out, const sew_drawing *drawing, sew_error *error) {
    char *svg = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&svg, &size);
    if (!memory) {
        return sew_out_of_memory(error);
    }
    sew_status status = sew_write_svg(memory, drawing, error);
    if (fclose(memory) != 0) {
        status = sew_out_of_memory(error);
    }
    if (status == SEW_OK) {
        status =
            sew_write_json(out, json_pack("{ssss}", "format", "sew-picture/1", "svg", svg), error);
    }
    free(svg);
    return status;
}

static sew_status write_picture(FILE *out, const sew_drawing *drawing, sew_format format,
                                sew_error *error) {
    switch (format) {
    case SEW_FORMAT_PNG:
        return sew_write_png(out, drawing, error);
    case SEW_FORMAT_JSON:
        return write_json(out, drawing, error);
    default:
        return sew_write_svg(out, drawing, error);
    }
}

sew_status sew_run_plot(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    sew_subject subject = {.formula = arguments->formula,
                           .at = sew_arguments_point(arguments),
                           .bindings = arguments->bindings,
                           .order = arguments->order,
                           .options = arguments->options,
                           .beside = arguments->beside};
    sew_problem *problem = NULL;
    sew_contour contour = {0};
    sew_drawing drawing = {0};
    bool given = false;
    sew_status status = check_request(answer, arguments, error);
    if (status == SEW_OK) {
        status = sew_problem_from_formula(&problem, subject.formula, subject.at,
                                          subject.bindings.items, subject.bindings.count, error);
    }
    if (status == SEW_OK) {
        status = sew_contour_from_arguments(&contour, &given, arguments, error);
    }
    if (status == SEW_OK) {
        subject.problem = problem;
        subject.contour = given ? &contour : NULL;
        status = draw(&drawing, &subject, arguments, error);
    }
    if (status == SEW_OK) {
        status = write_picture(answer->out, &drawing, arguments->format, error);
    }
    sew_drawing_clear(&drawing);
    sew_contour_clear(&contour);
    sew_problem_free(problem);
    return status;
}
