#include "verify/cli/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/commands.h"
#include "verify/cli/options.h"

enum { MAX_SHARDS = 1000000 };

/* strtod alone would also take spaces, hexadecimal, "inf" and "nan". */
static bool parse_decimal(double *value, const char *text) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && !*end && !text[strspn(text, "+-.0123456789eE")];
}

sew_status sew_read_whole(long *value, const char *what, const char *text, long least, long most,
                          sew_error *error) {
    double number = 0;
    if (!parse_decimal(&number, text) || number != floor(number)) {
        return SEW_USAGE(error, "%s needs a whole number, not '%.60s'", what, text);
    }
    if (number < (double)least || number > (double)most) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "%s must be from %ld to %ld, not %.60s",
                        what, least, most, text);
    }
    *value = (long)number;
    return SEW_OK;
}

sew_status sew_read_decimal(double *value, const char *what, const char *text, double least,
                            double most, sew_error *error) {
    if (!parse_decimal(value, text)) {
        return SEW_USAGE(error, "%s needs a decimal number, not '%.60s'", what, text);
    }
    if (*value >= least && *value <= most) {
        return SEW_OK;
    }
    if (isinf(most)) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "%s must be at least %g, not %.60s", what,
                        least, text);
    }
    return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "%s must be from %g to %g, not %.60s", what,
                    least, most, text);
}

/* Cuts `text` at the first `separator`, and returns what followed it, or NULL. */
static char *split(char *text, const char *separator) {
    char *place = strstr(text, separator);
    if (!place) {
        return NULL;
    }
    *place = '\0';
    return place + strlen(separator);
}

typedef struct {
    long first, last, step;
} order_range;

/* N, A..B or A..B:STEP. */
static sew_status read_range(order_range *range, char *text, sew_error *error) {
    text += strspn(text, " ");
    char *last = split(text, "..");
    char *step = last ? split(last, ":") : NULL;
    range->step = 1;
    sew_status status = sew_read_whole(&range->first, "the order", text, 0, SEW_MAX_ORDER, error);
    range->last = range->first;
    if (status == SEW_OK && last) {
        status = sew_read_whole(&range->last, "the end of a range of orders", last, range->first,
                                SEW_MAX_ORDER, error);
    }
    if (status == SEW_OK && step) {
        status = sew_read_whole(&range->step, "the step of a range of orders", step, 1,
                                SEW_MAX_ORDER, error);
    }
    return status;
}

static sew_status mark_orders(bool *wanted, sew_arguments *arguments, char *list,
                              sew_error *error) {
    while (list) {
        char *rest = split(list, ",");
        order_range range = {0};
        sew_status status = read_range(&range, list, error);
        if (status != SEW_OK) {
            return status;
        }
        for (long order = range.first; order <= range.last; order += range.step) {
            arguments->order_count += !wanted[order];
            wanted[order] = true;
            if (order > arguments->order) {
                arguments->order = order;
            }
        }
        list = rest;
    }
    return SEW_OK;
}

static sew_status list_orders(sew_arguments *arguments, const bool *wanted, sew_error *error) {
    arguments->orders = calloc(arguments->order_count + 1, sizeof *arguments->orders);
    if (!arguments->orders) {
        return sew_out_of_memory(error);
    }
    size_t count = 0;
    for (long order = 0; order <= arguments->order; order++) {
        if (wanted[order]) {
            arguments->orders[count++] = order;
        }
    }
    return SEW_OK;
}

sew_status sew_read_orders(sew_arguments *arguments, const char *text, sew_error *error) {
    char *list = strdup(text);
    bool *wanted = calloc(SEW_MAX_ORDER + 1, sizeof *wanted);
    sew_status status =
        list && wanted ? mark_orders(wanted, arguments, list, error) : sew_out_of_memory(error);
    if (status == SEW_OK) {
        status = list_orders(arguments, wanted, error);
    }
    free(wanted);
    free(list);
    return status;
}

sew_status sew_read_shard(sew_arguments *arguments, const char *text, sew_error *error) {
    char shard[64];
    bool fits = snprintf(shard, sizeof shard, "%s", text) < (int)sizeof shard;
    const char *count = split(shard, "/");
    if (!fits || !count) {
        return SEW_USAGE(error, "--shard needs K/N, as in 2/8, not '%.60s'", text);
    }
    sew_status status =
        sew_read_whole(&arguments->shard_count, "N in --shard K/N", count, 1, MAX_SHARDS, error);
    if (status != SEW_OK) {
        return status;
    }
    return sew_read_whole(&arguments->shard, "K in --shard K/N", shard, 1, arguments->shard_count,
                          error);
}

sew_status sew_read_contour_choice(sew_arguments *arguments, const char *text, sew_error *error) {
    (void)error;
    if (strcmp(text, "circle") == 0) {
        arguments->options.shape = SEW_SHAPE_BEST_CIRCLE;
    } else if (strcmp(text, "sew") != 0) {
        arguments->contour_file = text;
    }
    return SEW_OK;
}

sew_status sew_read_format(sew_arguments *arguments, const char *text, sew_error *error) {
    sew_format format = sew_format_named(arguments->command, text);
    if (format == SEW_FORMAT_DEFAULT) {
        const sew_command_info *command = sew_command_at(arguments->command);
        return SEW_USAGE(error, "--format of %s is one of %s, not '%.60s'", command->name,
                         command->formats, text);
    }
    arguments->format = format;
    return SEW_OK;
}

sew_status sew_words_append(sew_words *words, const char *word, sew_error *error) {
    const char **items = realloc(words->items, (words->count + 1) * sizeof *items);
    if (!items) {
        return sew_out_of_memory(error);
    }
    items[words->count++] = word;
    words->items = items;
    return SEW_OK;
}

int sew_choice_index(const char *choices, const char *word) {
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(word) && strncmp(choices, word, length) == 0) {
            return index;
        }
        choices += length + (choices[length] == '|');
    }
    return -1;
}

static sew_status store_whole(void *field, const sew_option *option, const char *text,
                              sew_error *error) {
    long value = 0;
    sew_status status =
        sew_read_whole(&value, option->name, text, (long)option->least, (long)option->most, error);
    if (option->kind == SEW_VALUE_INT) {
        *(int *)field = (int)value;
    } else {
        *(long *)field = value;
    }
    return status;
}

static sew_status store_choice(void *field, const sew_option *option, const char *text,
                               sew_error *error) {
    int index = sew_choice_index(option->value, text);
    if (index < 0) {
        return SEW_USAGE(error, "%s is one of %s, not '%.60s'", option->name, option->value, text);
    }
    _Static_assert(sizeof(sew_method) == sizeof index, "an enum is stored as an int");
    memcpy(field, &index, sizeof index);
    return SEW_OK;
}

sew_status sew_option_store(sew_arguments *arguments, const sew_option *option, const char *text,
                            sew_error *error) {
    void *field = (char *)arguments + option->field;
    double ignored = 0;
    switch (option->kind) {
    case SEW_VALUE_NONE:
        *(bool *)field = true;
        return SEW_OK;
    case SEW_VALUE_TEXT:
        *(const char **)field = text;
        return SEW_OK;
    case SEW_VALUE_WORDS:
        return sew_words_append(field, text, error);
    case SEW_VALUE_INT:
    case SEW_VALUE_LONG:
        return store_whole(field, option, text, error);
    case SEW_VALUE_REAL:
        return sew_read_decimal(field, option->name, text, option->least, option->most, error);
    case SEW_VALUE_DECIMAL:
        *(const char **)field = text;
        return sew_read_decimal(&ignored, option->name, text, option->least, option->most, error);
    case SEW_VALUE_CHOICE:
        return store_choice(field, option, text, error);
    case SEW_VALUE_OWN:
        break;
    }
    return option->read(arguments, text, error);
}
