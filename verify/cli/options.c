#include "verify/cli/options.h"

#include <math.h>
#include <string.h>

#include "src/base/array.h"
#include "verify/cli/values.h"
#include "verify/verdict/verdict.h"

enum {
    DERIVE = 1 << SEW_COMMAND_DERIVE,
    VERIFY = 1 << SEW_COMMAND_VERIFY,
    TABLE = 1 << SEW_COMMAND_TABLE,
    CHECK = 1 << SEW_COMMAND_CHECK,
    COMPARE = 1 << SEW_COMMAND_COMPARE,
    MERGE = 1 << SEW_COMMAND_MERGE,
    PLOT = 1 << SEW_COMMAND_PLOT,
    CASES = DERIVE | VERIFY,
    PLANNERS = CASES | PLOT,
    ALL = (1 << SEW_COMMAND_NONE) - 1
};

#define FIELD(type, name) .kind = SEW_VALUE_##type, .field = offsetof(sew_arguments, name)
#define RANGE(low, high) .least = (low), .most = (high)
#define READ(function) .kind = SEW_VALUE_OWN, .read = function

static const sew_option OPTIONS[] = {
    /* The question */
    {"--order", "N", PLANNERS | TABLE, READ(sew_read_orders), .letter = 'n',
     .help = "the order of the derivative; table also takes lists and ranges, as in 1,10,100 or "
             "0..500 or 0..500:10"},
    {"--formula", "F", CHECK, FIELD(TEXT, formula),
     .help = "the function that the file tabulates, unless the file names it"},
    {"--at", "Z", PLANNERS | TABLE | CHECK, FIELD(WORDS, points),
     .help = "the point, a constant formula taken exactly (default 0); table takes several"},
    {"--let", "NAME=VALUE", PLANNERS | TABLE | CHECK, FIELD(WORDS, bindings),
     .help = "bind a parameter of the formula; may be repeated"},

    /* Claims and proofs */
    {"--min-digits", "D", VERIFY, FIELD(DECIMAL, min_digits), RANGE(0, SEW_MAX_DIGITS),
     .help = "claim that the result, or --value, has D correct digits"},
    {"--max-kappa", "K", VERIFY, FIELD(DECIMAL, max_kappa), RANGE(0, INFINITY),
     .help = "claim that the contour's condition number is at most K"},
    {"--value", "V", VERIFY, FIELD(TEXT, value),
     .help = "claim that V is the derivative, to the digits that it prints or to --min-digits"},
    {"--method", "auto|series|cauchy", VERIFY | TABLE, FIELD(CHOICE, method),
     .help = "the certified method (default auto: the cheaper one)"},
    {"--kappa-width", "W", VERIFY, FIELD(REAL, kappa_width), RANGE(SEW_MIN_KAPPA_WIDTH, 1),
     .help = "relative width of the enclosure of kappa (default 0.01)"},
    {"--edges", NULL, VERIFY, FIELD(NONE, edges),
     .help = "list each edge with the certified bounds of its weight"},
    {"--optimality", NULL, VERIFY, FIELD(NONE, optimality),
     .help = "prove by what factor the walk can exceed the best one on its grid"},
    {"--precision", "BITS", VERIFY, FIELD(LONG, precision),
     RANGE(SEW_MIN_REPLAY_BITS, SEW_MAX_REPLAY_BITS),
     .help = "replay the quadrature in MPC, and split the error into its sources"},

    /* Tables */
    {"--digits", "D", TABLE | CHECK, FIELD(LONG, digits), RANGE(1, SEW_MAX_DIGITS),
     .help = "significant digits to print (table; default 30), or that each row claims (check)"},
    {"--ulps", "U", CHECK, FIELD(REAL, ulps), RANGE(0, 1e300),
     .help = "claim that each row is within U units in the last place of a double"},
    {"--coefficients", NULL, TABLE | CHECK, FIELD(NONE, coefficients),
     .help = "Taylor coefficients, the derivatives divided by n!"},
    {"--integers", NULL, TABLE, FIELD(NONE, integers),
     .help = "exact integers; a value that is proved not to be one is refused"},
    {"--name", "NAME", TABLE, FIELD(TEXT, name), .help = "the array's name in --format c"},
    {"--first", "N", CHECK, FIELD(LONG, first), RANGE(0, SEW_MAX_ORDER),
     .help = "the order of the first row, for a file that holds only values"},
    {"--column", "K", CHECK, FIELD(LONG, column), RANGE(1, 10000),
     .help = "the column that holds the values, counted from 1"},

    /* Pictures */
    {"--kind", "contour|levels|convergence|kappa", PLOT, FIELD(CHOICE, kind),
     .help = "what to draw (default contour)"},
    {"--beside", "nothing|walk|diagonals", PLOT, FIELD(CHOICE, beside),
     .help = "also draw the other kind of walk, or the walk with the other choice of diagonals"},

    /* The contour */
    {"--contour", "sew|circle|FILE", PLANNERS, READ(sew_read_contour_choice),
     .help = "the optimised walk (default), a circle, or a polygon: rows of x, y relative to the "
             "point"},
    {"--radius", "R", PLANNERS, FIELD(REAL, radius), RANGE(1e-300, 1e300),
     .help = "the radius of --contour circle (default: the best one)"},
    {"--grid", "N", PLANNERS, FIELD(INT, options.grid), RANGE(3, SEW_MAX_GRID),
     .help = "vertices along a side of the grid; odd"},
    {"--side", "L", PLANNERS, FIELD(REAL, options.side), RANGE(1e-300, 1e300),
     .help = "the length of the grid's side"},
    {"--no-diagonals", NULL, PLANNERS, FIELD(NONE, options.no_diagonals),
     .help = "leave the diagonals out of the grid"},
    {"--walk", "exact|heuristic", PLANNERS, FIELD(CHOICE, options.walk),
     .help = "the shortest enclosing walk (default), or the shortest through the lightest vertex"},
    {"--levels", "K", PLANNERS, FIELD(INT, options.levels), RANGE(0, SEW_MAX_LEVELS),
     .help = "stay on the grid and refine it K times; 0 is the plain walk"},
    {"--max-nodes", "N", CASES, FIELD(LONG, options.max_nodes), RANGE(4, 1e9),
     .help = "spend about N nodes on the quadrature, converged or not"},

    /* A function of the user's own */
    {"--plugin", "LIB.so:SYMBOL", CASES, FIELD(TEXT, plugin.name),
     .help = "differentiate double complex SYMBOL(double complex z, void *data) from a shared "
             "library; verify judges it against FORMULA"},
    {"--pole", "Z", CASES, FIELD(WORDS, plugin.poles),
     .help = "an isolated singularity of the plugin; may be repeated"},
    {"--cut", "A:B", CASES, FIELD(WORDS, plugin.cuts),
     .help = "a straight cut of the plugin from A to B; may be repeated"},
    {"--ray", "A:B", CASES, FIELD(WORDS, plugin.rays),
     .help = "a cut of the plugin from A through B to infinity; may be repeated"},
    {"--reach", "R", CASES, FIELD(REAL, plugin.reach), RANGE(1e-300, 1e300),
     .help = "call the plugin only within R of the point"},
    {"--plugin-error", "E", CASES, FIELD(REAL, plugin.relative_error), RANGE(1e-17, 1),
     .help = "the relative error of the plugin's values (default: four units in the last place)"},

    /* Suites */
    {"--suite", "FILE", CASES, FIELD(TEXT, suite),
     .help = "run the cases of a CSV file; paper is the built-in suite of the paper's six"},
    {"--jobs", "N", CASES, FIELD(LONG, jobs), RANGE(1, SEW_MAX_JOBS), .letter = 'j',
     .help = "threads for a suite (default: one for each core)"},
    {"--shard", "K/N", CASES, READ(sew_read_shard),
     .help = "run only slice K of N of a suite; sew merge joins the results"},
    {"--brief", NULL, CASES | MERGE, FIELD(NONE, brief),
     .help = "keep in a suite's JSON only what sew compare reads, for a baseline to commit"},
    {"--restart", NULL, CASES, FIELD(NONE, restart),
     .help = "discard what an interrupted run to the same -o FILE had done"},
    {"--case-time-limit", "S", CASES, FIELD(REAL, case_time_limit), RANGE(1e-9, 1e9),
     .help = "leave a case of a suite undecided after S seconds, and go on"},
    {"--allow-plugins", NULL, CASES, FIELD(NONE, allow_plugins),
     .help = "load the libraries that a suite's plugin column names"},
    {"--digits-tolerance", "D", COMPARE, FIELD(REAL, digits_tolerance), RANGE(0, 1e5),
     .help = "digits that a case may lose (default 1)"},
    {"--kappa-tolerance", "F", COMPARE, FIELD(REAL, kappa_tolerance), RANGE(1, 1e300),
     .help = "the factor by which kappa may grow (default 1.25)"},
    {"--evaluations-tolerance", "F", COMPARE, FIELD(REAL, evaluations_tolerance), RANGE(1, 1e300),
     .help = "the factor by which the evaluations may grow (default 1.5)"},

    /* Output and limits */
    {"--json", NULL, ALL, FIELD(NONE, json), .help = "write results and errors as JSON"},
    {"--format", "FORMAT", ALL, READ(sew_read_format),
     .help = "the format of the output (default: by the suffix of -o FILE, else text)"},
    {"--output", "FILE", ALL, FIELD(TEXT, output), .letter = 'o',
     .help = "write to FILE, which is replaced only by a complete result"},
    {"--html", "FILE", VERIFY | CHECK | COMPARE | MERGE, FIELD(TEXT, html),
     .help = "also write a self-contained report"},
    {"--time-limit", "S", ALL, FIELD(REAL, time_limit), RANGE(1e-9, 1e9),
     .help = "give up after S seconds, with exit 4"},
    {"--memory-limit", "MIB", CASES | TABLE | CHECK | PLOT, FIELD(LONG, memory_limit),
     RANGE(1, 1e9), .help = "the memory that one step of a proof may take (default 2048)"},
    {"--help", NULL, ALL, FIELD(NONE, help), .letter = 'h',
     .help = "show the options and examples"},
    {"--version", NULL, ALL, FIELD(NONE, version),
     .help = "show the versions of sew and its libraries"},
};

_Static_assert(SEW_COUNT_OF(OPTIONS) <= SEW_MAX_OPTIONS, "sew_arguments.typed is too short");

const sew_option *sew_option_at(size_t index) {
    return index < SEW_COUNT_OF(OPTIONS) ? &OPTIONS[index] : NULL;
}

const sew_option *sew_option_named(const char *name, size_t length) {
    for (size_t i = 0; i < SEW_COUNT_OF(OPTIONS); i++) {
        const sew_option *option = &OPTIONS[i];
        bool is_short = length == 2 && name[0] == '-' && name[1] == option->letter;
        if (is_short || (strncmp(option->name, name, length) == 0 && !option->name[length])) {
            return option;
        }
    }
    return NULL;
}

bool sew_option_given(const sew_arguments *arguments, const char *name) {
    const sew_option *option = sew_option_named(name, strlen(name));
    return option && arguments->typed[option - OPTIONS];
}

void sew_option_mark_given(sew_arguments *arguments, const sew_option *option, const char *value) {
    arguments->typed[option - OPTIONS] = value ? value : "";
}
