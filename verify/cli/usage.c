/* Which options go together, and which operands a command needs. */
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "verify/cli/commands.h"
#include "verify/cli/options.h"
#include "verify/cli/values.h"

typedef struct {
    const char *options; /* between bars */
    const char *other;
} option_rule;

static const char GRID_OPTIONS[] = "--grid|--side|--no-diagonals|--walk|--levels|--optimality";

static const option_rule NEEDS[] = {
    {"--jobs|--shard|--restart|--case-time-limit|--allow-plugins", "--suite"},
    {"--pole|--cut|--ray|--reach|--plugin-error", "--plugin"},
    {"--restart", "--output"},
};

static const option_rule EXCLUDES[] = {
    {"--order|--at|--value|--plugin", "--suite"},
    {"--digits", "--ulps"},
    {"--digits", "--integers"},
};

/* The first of `names` that was given, or NULL. */
static const char *first_given(const sew_arguments *arguments, const char *names) {
    for (size_t i = 0; sew_option_at(i); i++) {
        const char *name = sew_option_at(i)->name;
        if (sew_choice_index(names, name) >= 0 && sew_option_given(arguments, name)) {
            return name;
        }
    }
    return NULL;
}

static sew_status check_rules(const sew_arguments *arguments, sew_error *error) {
    for (size_t i = 0; i < SEW_COUNT_OF(NEEDS); i++) {
        const char *name = first_given(arguments, NEEDS[i].options);
        if (name && !sew_option_given(arguments, NEEDS[i].other)) {
            return SEW_USAGE(error, "%s needs %s", name, NEEDS[i].other);
        }
    }
    for (size_t i = 0; i < SEW_COUNT_OF(EXCLUDES); i++) {
        const char *name = first_given(arguments, EXCLUDES[i].options);
        if (name && sew_option_given(arguments, EXCLUDES[i].other)) {
            return SEW_USAGE(error, "%s cannot be used with %s", name, EXCLUDES[i].other);
        }
    }
    return SEW_OK;
}

static sew_status check_contour(const sew_arguments *arguments, sew_error *error) {
    bool circle = arguments->options.shape == SEW_SHAPE_BEST_CIRCLE;
    const char *grid_option = first_given(arguments, GRID_OPTIONS);
    if (arguments->radius > 0 && !circle) {
        return SEW_USAGE(error, "--radius needs --contour circle");
    }
    if (grid_option && (circle || arguments->contour_file)) {
        return SEW_USAGE(error, "%s is about the walk on a grid, and cannot be used with %s",
                         grid_option, circle ? "--contour circle" : "a contour from a file");
    }
    if (arguments->options.grid && arguments->options.grid % 2 == 0) {
        return SEW_USAGE(error, "--grid must be odd, so that the point is a vertex; try %d",
                         arguments->options.grid + 1);
    }
    return SEW_OK;
}

static sew_status check_files(const sew_arguments *arguments, sew_error *error) {
    const sew_command_info *command = sew_command_at(arguments->command);
    if (arguments->operands.count > command->most_files) {
        return SEW_USAGE(error, "'%.200s' is one word too many for: sew %s %s",
                         arguments->operands.items[command->most_files], command->name,
                         command->usage[0]);
    }
    if (arguments->operands.count < command->least_files) {
        return SEW_USAGE(error, "a file is missing: sew %s %s", command->name, command->usage[0]);
    }
    return SEW_OK;
}

static sew_status check_question(const sew_arguments *arguments, sew_error *error) {
    const sew_command_info *command = sew_command_at(arguments->command);
    bool plugin_alone = arguments->plugin.name && arguments->command == SEW_COMMAND_DERIVE;
    if (arguments->operands.count > 1) {
        return SEW_USAGE(error, "'%.60s' follows the formula '%.60s'; put a formula in quotes",
                         arguments->operands.items[1], arguments->formula);
    }
    if (arguments->suite) {
        return arguments->formula ? SEW_USAGE(error, "give a formula or --suite, not both")
                                  : SEW_OK;
    }
    if (plugin_alone && (arguments->formula || arguments->bindings.count)) {
        return SEW_USAGE(error, "derive takes a formula or --plugin; sew verify takes both, and "
                                "judges the plugin against the formula");
    }
    if (!arguments->formula && !plugin_alone) {
        return SEW_USAGE(error, "the formula is missing: sew %s %s", command->name,
                         command->usage[0]);
    }
    if (!arguments->order_count) {
        return SEW_USAGE(error, "the order is missing: sew %s %s", command->name,
                         command->usage[0]);
    }
    bool draws_orders = arguments->kind == SEW_PICTURE_KAPPA;
    if (arguments->order_count > 1 && arguments->command != SEW_COMMAND_TABLE && !draws_orders) {
        return SEW_USAGE(error, "%s takes one order; sew table and suites take several",
                         command->name);
    }
    return SEW_OK;
}

sew_status sew_check_usage(const sew_arguments *arguments, sew_error *error) {
    const sew_command_info *command = sew_command_at(arguments->command);
    if (arguments->points.count > 1 && arguments->command != SEW_COMMAND_TABLE) {
        return SEW_USAGE(error, "%s takes one point; sew table and suites take several",
                         command->name);
    }
    if (arguments->brief && (arguments->format != SEW_FORMAT_JSON ||
                             !(arguments->suite || arguments->command == SEW_COMMAND_MERGE))) {
        return SEW_USAGE(error, "--brief needs a suite and JSON");
    }
    if (arguments->name && arguments->format != SEW_FORMAT_C) {
        return SEW_USAGE(error, "--name needs --format c");
    }
    sew_status status =
        command->takes_formula ? check_question(arguments, error) : check_files(arguments, error);
    if (status == SEW_OK) {
        status = check_rules(arguments, error);
    }
    return status == SEW_OK ? check_contour(arguments, error) : status;
}
