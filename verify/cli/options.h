/* The one table of options. Parsing, --help, the manual page and the completion all read it. */
#ifndef SEW_CLI_OPTIONS_H
#define SEW_CLI_OPTIONS_H

#include "verify/cli/arguments.h"

#define SEW_MAX_JOBS 1024

/* What an option's value is, and so the type of its field in sew_arguments. */
typedef enum {
    SEW_VALUE_NONE,    /* bool */
    SEW_VALUE_TEXT,    /* const char * */
    SEW_VALUE_WORDS,   /* sew_words; the option may be repeated */
    SEW_VALUE_INT,     /* int */
    SEW_VALUE_LONG,    /* long */
    SEW_VALUE_REAL,    /* double */
    SEW_VALUE_DECIMAL, /* const char *: checked as a real, but kept exact */
    SEW_VALUE_CHOICE,  /* an enum: the word's place among those of `value`, between bars */
    SEW_VALUE_OWN      /* whatever `read` makes of it */
} sew_value_kind;

typedef struct {
    const char *name;  /* with its dashes */
    const char *value; /* how the help calls the value; NULL for a flag */
    unsigned commands; /* bit 1 << sew_command_id */
    sew_value_kind kind;
    size_t field; /* its offset */
    const char *help;
    double least, most;
    char letter; /* of the short form, or 0 */
    sew_status (*read)(sew_arguments *arguments, const char *text, sew_error *error);
} sew_option;

/* The options in the order of the help; NULL past the last. */
const sew_option *sew_option_at(size_t index);
const sew_option *sew_option_named(const char *name, size_t length);

static inline bool sew_option_applies(const sew_option *option, sew_command_id command) {
    return (option->commands >> command & 1U) != 0;
}

/* Checks `text` and stores it in the option's field. */
sew_status sew_option_store(sew_arguments *arguments, const sew_option *option, const char *text,
                            sew_error *error);

/* Whether the option of this name stood on the command line. */
bool sew_option_given(const sew_arguments *arguments, const char *name);
void sew_option_mark_given(sew_arguments *arguments, const sew_option *option, const char *value);

/* Refuses options that exclude each other or lack another, and operands too few or too many. */
sew_status sew_check_usage(const sew_arguments *arguments, sew_error *error);

#endif
