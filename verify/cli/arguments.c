#include "verify/cli/arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/distance.h"
#include "src/base/status.h"
#include "verify/cli/commands.h"
#include "verify/cli/options.h"
#include "verify/cli/values.h"
#include "verify/verdict/verdict.h"

typedef struct {
    const char *typed, *best;
    size_t distance;
} suggestion;

static suggestion suggestion_for(const char *typed) {
    return (suggestion){.typed = typed, .distance = 2 + strlen(typed) / 5};
}

static void consider(suggestion *nearest, const char *name) {
    size_t length = strlen(nearest->typed);
    bool abbreviates = length >= 3 && strncmp(name, nearest->typed, length) == 0;
    size_t distance = abbreviates ? 0 : sew_edit_distance(nearest->typed, name);
    if (distance < nearest->distance || (distance == nearest->distance && !nearest->best)) {
        nearest->best = name;
        nearest->distance = distance;
    }
}

static sew_status find_command(sew_arguments *arguments, const char *word, sew_error *error) {
    suggestion nearest = suggestion_for(word);
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        if (strcmp(sew_command_at(id)->name, word) == 0) {
            arguments->command = id;
            return SEW_OK;
        }
        consider(&nearest, sew_command_at(id)->name);
    }
    if (nearest.best) {
        return SEW_USAGE(error, "there is no command '%.60s'; did you mean '%s'?", word,
                         nearest.best);
    }
    return SEW_USAGE(error, "the first word must be a command, not '%.60s'; sew --help lists them",
                     word);
}

static sew_status refuse_unknown_option(sew_command_id command, const char *word,
                                        sew_error *error) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    suggestion nearest = suggestion_for(name + strspn(name, "-"));
    for (size_t i = 0; sew_option_at(i); i++) {
        if (sew_option_applies(sew_option_at(i), command)) {
            consider(&nearest, sew_option_at(i)->name + 2);
        }
    }
    if (nearest.best && strlen(nearest.typed) > 1) {
        return SEW_USAGE(error, "there is no option %s; did you mean --%s?", name, nearest.best);
    }
    return SEW_USAGE(error, "there is no option %s; sew %s --help lists them", name,
                     sew_command_at(command)->name);
}

static sew_status refuse_foreign_option(sew_command_id command, const sew_option *option,
                                        sew_error *error) {
    char owners[128] = "";
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        if (sew_option_applies(option, id)) {
            size_t used = strlen(owners);
            snprintf(owners + used, sizeof owners - used, "%s%s", used ? ", " : "",
                     sew_command_at(id)->name);
        }
    }
    return SEW_USAGE(error, "%s does not apply to %s, only to %s", option->name,
                     sew_command_at(command)->name, owners);
}

/* Reads --name, --name=value, -x and -x123. Sets `value` if the word holds one. */
static const sew_option *recognise_option(const char **value, const char *word) {
    *value = NULL;
    if (word[0] != '-' || !word[1]) {
        return NULL;
    }
    size_t length = word[1] != '-' && isdigit((unsigned char)word[2]) ? 2 : strcspn(word, "=");
    if (word[length]) {
        *value = word + length + (word[length] == '=');
    }
    return sew_option_named(word, length);
}

static bool looks_like_long_option(const char *word) {
    return strncmp(word, "--", 2) == 0 && isalpha((unsigned char)word[2]);
}

/* Takes the value from the word after `*position` if the option needs one and has none yet. */
static sew_status take_option(sew_arguments *arguments, size_t *position, const sew_option *option,
                              const char *value, sew_error *error) {
    if (!sew_option_applies(option, arguments->command)) {
        return refuse_foreign_option(arguments->command, option, error);
    }
    if (!option->value && value) {
        return SEW_USAGE(error, "%s takes no value", option->name);
    }
    if (option->value && !value && *position + 1 < arguments->line.count &&
        !looks_like_long_option(arguments->line.items[*position + 1])) {
        value = arguments->line.items[++*position];
    }
    if (option->value && (!value || !*value)) {
        return SEW_USAGE(error, "%s needs a value: %s %s", option->name, option->name,
                         option->value);
    }
    if (option->value && option->kind != SEW_VALUE_WORDS &&
        sew_option_given(arguments, option->name)) {
        return SEW_USAGE(error, "%s is given twice", option->name);
    }
    sew_option_mark_given(arguments, option, value);
    return sew_option_store(arguments, option, value, error);
}

/* A word with one leading minus is the formula, unless another word turns out to be that. */
static sew_status take_operand(sew_arguments *arguments, const char *word, sew_error *error) {
    const sew_words *operands = &arguments->operands;
    bool takes_formula = sew_command_at(arguments->command)->takes_formula;
    bool dashed = word[0] == '-' && word[1];
    if (looks_like_long_option(word) || (dashed && (!takes_formula || operands->count))) {
        return refuse_unknown_option(arguments->command, word, error);
    }
    if (takes_formula && operands->count && operands->items[0][0] == '-' &&
        isalpha((unsigned char)operands->items[0][1]) && !strpbrk(operands->items[0], "([^*/+")) {
        return refuse_unknown_option(arguments->command, operands->items[0], error);
    }
    return sew_words_append(&arguments->operands, word, error);
}

static sew_status take_words(sew_arguments *arguments, sew_error *error) {
    bool options_ended = false;
    sew_status status = SEW_OK;
    for (size_t i = 1; status == SEW_OK && i < arguments->line.count; i++) {
        const char *word = arguments->line.items[i];
        const char *value = NULL;
        const sew_option *option = recognise_option(&value, word);
        if (options_ended) {
            status = sew_words_append(&arguments->operands, word, error);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (option) {
            status = take_option(arguments, &i, option, value, error);
        } else {
            status = take_operand(arguments, word, error);
        }
    }
    return status;
}

static sew_status settle_format(sew_arguments *arguments, sew_error *error) {
    if (arguments->json) {
        if (arguments->format != SEW_FORMAT_DEFAULT && arguments->format != SEW_FORMAT_JSON) {
            return SEW_USAGE(error, "--json and --format ask for different formats");
        }
        arguments->format = SEW_FORMAT_JSON;
    }
    arguments->json = arguments->format == SEW_FORMAT_JSON;
    if (arguments->format == SEW_FORMAT_DEFAULT && arguments->output) {
        arguments->format = sew_format_of_path(arguments->command, arguments->output);
    }
    return SEW_OK;
}

static sew_status parse_command(sew_arguments *arguments, sew_error *error) {
    sew_status status = take_words(arguments, error);
    if (status != SEW_OK || arguments->help || arguments->version) {
        return status;
    }
    if (sew_command_at(arguments->command)->takes_formula && arguments->operands.count) {
        arguments->formula = arguments->operands.items[0];
    }
    arguments->options.on_grid = sew_option_given(arguments, "--levels");
    arguments->options.limits.memory = (size_t)arguments->memory_limit << 20;
    status = settle_format(arguments, error);
    return status == SEW_OK ? sew_check_usage(arguments, error) : status;
}

static sew_status parse_line(sew_arguments *arguments, sew_error *error) {
    const sew_words *line = &arguments->line;
    if (!line->count) {
        return SEW_USAGE(error, "a command is needed, as in: sew derive 'exp(z)' -n 300\n"
                                "sew --help lists them");
    }
    arguments->version = sew_choice_index("--version|version", line->items[0]) >= 0;
    arguments->manual = strcmp(line->items[0], "--manual") == 0;
    arguments->completion = strcmp(line->items[0], "--completion") == 0;
    if (arguments->version || arguments->manual || arguments->completion) {
        return SEW_OK;
    }
    if (sew_choice_index("--help|-h|help", line->items[0]) >= 0) {
        arguments->help = true;
        return line->count > 1 ? find_command(arguments, line->items[1], error) : SEW_OK;
    }
    sew_status status = find_command(arguments, line->items[0], error);
    return status == SEW_OK ? parse_command(arguments, error) : status;
}

/* Parsing stops at the first fault, which may stand before the request for JSON. */
static bool mentions_json(const sew_words *line) {
    for (size_t i = 0; i < line->count && strcmp(line->items[i], "--") != 0; i++) {
        if (sew_choice_index("--json|--format=json", line->items[i]) >= 0 ||
            (i && !strcmp(line->items[i - 1], "--format") && !strcmp(line->items[i], "json"))) {
            return true;
        }
    }
    return false;
}

sew_status sew_arguments_parse(sew_arguments *arguments, int argc, char **argv, sew_error *error) {
    *arguments = (sew_arguments){.command = SEW_COMMAND_NONE,
                                 .kappa_width = SEW_DEFAULT_KAPPA_WIDTH,
                                 .ulps = -1,
                                 .first = -1,
                                 .digits_tolerance = 1,
                                 .kappa_tolerance = 1.25,
                                 .evaluations_tolerance = 1.5};
    sew_status status = SEW_OK;
    for (int i = 1; status == SEW_OK && i < argc; i++) {
        status = sew_words_append(&arguments->line, argv[i], error);
    }
    if (status == SEW_OK) {
        status = parse_line(arguments, error);
    }
    if (status != SEW_OK) {
        arguments->json = mentions_json(&arguments->line);
    }
    return status;
}

void sew_arguments_clear(sew_arguments *arguments) {
    free(arguments->line.items);
    free(arguments->operands.items);
    free(arguments->points.items);
    free(arguments->bindings.items);
    free(arguments->plugin.poles.items);
    free(arguments->plugin.cuts.items);
    free(arguments->plugin.rays.items);
    free(arguments->orders);
}
