/* The command line, parsed and checked: every number is in range, every option applies to the
 * command, and no two options conflict. */
#ifndef SEW_CLI_ARGUMENTS_H
#define SEW_CLI_ARGUMENTS_H

#include "sew.h"
#include "sew/proof.h"

#define SEW_MAX_OPTIONS 64

typedef enum {
    SEW_COMMAND_DERIVE,
    SEW_COMMAND_VERIFY,
    SEW_COMMAND_TABLE,
    SEW_COMMAND_CHECK,
    SEW_COMMAND_COMPARE,
    SEW_COMMAND_MERGE,
    SEW_COMMAND_PLOT,
    SEW_COMMAND_FUNCTIONS,
    SEW_COMMAND_NONE
} sew_command_id;

typedef enum {
    SEW_FORMAT_DEFAULT, /* neither --format nor --json, and no telling suffix on -o FILE */
    SEW_FORMAT_TEXT,
    SEW_FORMAT_JSON,
    SEW_FORMAT_CSV,
    SEW_FORMAT_C,
    SEW_FORMAT_BFILE,
    SEW_FORMAT_LATEX,
    SEW_FORMAT_TAP,
    SEW_FORMAT_JUNIT,
    SEW_FORMAT_SVG,
    SEW_FORMAT_PNG
} sew_format;

typedef enum {
    SEW_PICTURE_CONTOUR,
    SEW_PICTURE_LEVELS,
    SEW_PICTURE_CONVERGENCE,
    SEW_PICTURE_KAPPA
} sew_picture_kind;

typedef enum { SEW_BESIDE_NOTHING, SEW_BESIDE_WALK, SEW_BESIDE_DIAGONALS } sew_beside;

/* The strings are those of argv. */
typedef struct {
    const char **items;
    size_t count;
} sew_words;

/* A function in a shared library, and what is declared about it. */
typedef struct {
    const char *name; /* LIB.so:SYMBOL, or NULL */
    sew_words poles, cuts, rays;
    double reach, relative_error;
} sew_plugin_request;

/* An option that was not given leaves zero or NULL, unless a default is named here. */
typedef struct {
    sew_command_id command;
    bool help, version, manual, completion, json;
    const char *typed[SEW_MAX_OPTIONS]; /* each option's last value: "" for a flag */
    sew_words line;                     /* all of argv after the program's name */
    sew_words operands;                 /* the formula or the files */

    const char *formula; /* the operand of derive, verify, table and plot; check's --formula */
    long *orders;        /* increasing, without repeats; only table and plot take several */
    size_t order_count;
    long order;       /* the highest of them */
    sew_words points; /* only table takes several */
    sew_words bindings;

    sew_plugin_request plugin;

    sew_format format;
    const char *output, *html;
    double time_limit;
    long memory_limit; /* MiB */

    /* --contour sew|circle, the grid's knobs, and in `options.limits` the deadline, the memory
     * limit and the progress line: hand those limits to every long call. */
    sew_options options;
    const char *contour_file;
    double radius;

    const char *min_digits, *max_kappa, *value; /* as typed; the first two are decimals */
    double kappa_width;                         /* 0.01 */
    sew_method method;
    bool edges, optimality;
    long precision;

    long digits;
    bool coefficients, integers;
    const char *name;
    double ulps; /* negative when not given */
    long first;  /* negative when not given */
    long column; /* from 1 */

    const char *suite;
    long jobs, shard, shard_count; /* the shard counts from 1 */
    bool brief, restart, allow_plugins;
    double case_time_limit;
    double digits_tolerance, kappa_tolerance, evaluations_tolerance; /* 1, 1.25, 1.5 */

    sew_picture_kind kind;
    sew_beside beside;
} sew_arguments;

/* Clear the arguments after a failure too; `json` then still tells whether JSON was asked for. */
sew_status sew_arguments_parse(sew_arguments *arguments, int argc, char **argv, sew_error *error);
void sew_arguments_clear(sew_arguments *arguments);

/* The first --at, or NULL. */
static inline const char *sew_arguments_point(const sew_arguments *arguments) {
    return arguments->points.count ? arguments->points.items[0] : NULL;
}

#endif
