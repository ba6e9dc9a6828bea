#include "verify/cli/commands.h"

#include <string.h>
#include <strings.h>

#include "src/base/array.h"
#include "verify/audit/audit.h"
#include "verify/cli/functions.h"
#include "verify/cli/values.h"
#include "verify/plot/plot.h"
#include "verify/suite/run.h"
#include "verify/table/table.h"

static const sew_command_info COMMANDS[SEW_COMMAND_NONE] = {
    [SEW_COMMAND_DERIVE] =
        {
            .name = "derive",
            .run = sew_run_cases,
            .usage = {"FORMULA -n N [--at Z]", "--suite FILE"},
            .summary = "a derivative in double precision, with its error estimate and kappa",
            .details = "Finds the singularities of the formula, chooses the contour of least "
                       "condition number kappa, and integrates along it in hardware arithmetic.",
            .formats = "text|json|tap|junit",
            .takes_formula = true,
            .examples = {"sew derive 'exp(z)/(1-z)' -n 100",
                         "sew derive 'log(z)' --at=-1+0.1i -n 50 --json",
                         "sew derive 'exp(a*z)' --let a=3/2 -n 4 --contour circle"},
        },
    [SEW_COMMAND_VERIFY] =
        {
            .name = "verify",
            .run = sew_run_cases,
            .usage = {"FORMULA -n N [--at Z]", "--suite FILE"},
            .summary = "the same, judged against a certified reference",
            .details = "Proves in ball arithmetic how many digits are right and how large kappa "
                       "is, and judges each claim. Without a claim it judges whether the error "
                       "estimate covers the true error.",
            .formats = "text|json|tap|junit",
            .takes_formula = true,
            .examples = {"sew verify 'airy_ai(z)' -n 300 --min-digits 14 --max-kappa 1.3",
                         "sew verify 'tan(z)' -n 9 --value 7936",
                         "sew verify 'exp(z)' -n 30 --contour circle --radius 6 --precision 113",
                         "sew verify --suite paper --json -o paper.json"},
        },
    [SEW_COMMAND_TABLE] =
        {
            .name = "table",
            .usage = {"FORMULA -n A..B [--at Z]"},
            .summary = "certified, correctly rounded reference values",
            .details = "Every printed digit is proved. A CSV or JSON table carries its formula "
                       "and point, so that sew check can prove it again.",
            .formats = "text|csv|json|c|bfile|latex",
            .run = sew_run_table,
            .takes_formula = true,
            .examples = {"sew table 'tan(z)' -n 0..20 --digits 50 -o tan.csv",
                         "sew table 'exp(exp(z)-1)' -n 0..30 --integers --format bfile",
                         "sew table 'erf(z)' -n 0..12 --at 1/2 --coefficients --format c"},
        },
    [SEW_COMMAND_CHECK] =
        {
            .name = "check",
            .run = sew_run_check,
            .usage = {"FILE [--formula F] [--at Z]"},
            .summary = "audit a table that something else produced",
            .details = "Gives each row's correct digits and the right value. Without --digits or "
                       "--ulps, a decimal claims its printed digits to one unit in the last place, "
                       "and an integer or a fraction claims to be exact. FILE may be -, for "
                       "standard input.",
            .formats = "text|json",
            .least_files = 1,
            .most_files = 1,
            .examples = {"sew check tan.csv", "sew check b000110.txt --formula 'exp(exp(z)-1)'",
                         "sew check theirs.txt --formula 'erf(z)' --coefficients --ulps 1"},
        },
    [SEW_COMMAND_COMPARE] =
        {
            .name = "compare",
            .run = sew_run_compare,
            .usage = {"OLD.json NEW.json"},
            .summary = "regressions between two runs of a suite",
            .details = "Matches cases by formula, point, order and parameters, and reports digits "
                       "lost, kappa grown, evaluations grown, verdicts changed and cases missing. "
                       "The exit code is 1 after a regression.",
            .formats = "text|json",
            .least_files = 2,
            .most_files = 2,
            .examples =
                {"sew compare baseline.json today.json",
                 "sew compare old.json new.json --digits-tolerance 0.5 --html changes.html"},
        },
    [SEW_COMMAND_MERGE] =
        {
            .name = "merge",
            .run = sew_run_merge,
            .usage = {"SHARD.json..."},
            .summary = "join the shards of a suite, in the suite's order",
            .details = "Gives what one run of the whole suite would have given, and its exit "
                       "code. Given one whole result, it converts that to another format.",
            .formats = "text|json|tap|junit",
            .least_files = 1,
            .most_files = SIZE_MAX,
            .examples = {"sew merge part-1.json part-2.json -o all.json",
                         "sew merge all.json --format junit"},
        },
    [SEW_COMMAND_PLOT] =
        {
            .name = "plot",
            .run = sew_run_plot,
            .usage = {"FORMULA -n N -o FILE"},
            .summary = "pictures of the contour, its refinement, convergence and kappa",
            .details = "Writes SVG, or PNG if the file's name ends in .png.",
            .formats = "svg|png|json",
            .takes_formula = true,
            .examples = {"sew plot '(1-z)^(11/2)' -n 10 -o contour.svg",
                         "sew plot 'airy_ai(z)' -n 300 --kind convergence -o convergence.png"},
        },
    [SEW_COMMAND_FUNCTIONS] =
        {
            .name = "functions",
            .run = sew_run_functions,
            .usage = {""},
            .summary = "the functions that a formula can hold",
            .details = "Lists each with its other spellings, its singularities and cuts, and "
                       "whether its values come from hardware arithmetic.",
            .formats = "text|json",
            .examples = {"sew functions", "sew functions --json"},
        },
};

static const struct {
    const char *name, *suffix;
} FORMATS[] = {
    [SEW_FORMAT_TEXT] = {"text", NULL},   [SEW_FORMAT_JSON] = {"json", ".json"},
    [SEW_FORMAT_CSV] = {"csv", ".csv"},   [SEW_FORMAT_C] = {"c", ".h"},
    [SEW_FORMAT_BFILE] = {"bfile", NULL}, [SEW_FORMAT_LATEX] = {"latex", ".tex"},
    [SEW_FORMAT_TAP] = {"tap", ".tap"},   [SEW_FORMAT_JUNIT] = {"junit", ".xml"},
    [SEW_FORMAT_SVG] = {"svg", ".svg"},   [SEW_FORMAT_PNG] = {"png", ".png"},
};

const sew_command_info *sew_command_at(sew_command_id id) {
    return id < SEW_COMMAND_NONE ? &COMMANDS[id] : NULL;
}

sew_format sew_format_named(sew_command_id id, const char *name) {
    for (size_t format = SEW_FORMAT_TEXT; format < SEW_COUNT_OF(FORMATS); format++) {
        if (strcmp(FORMATS[format].name, name) == 0 &&
            sew_choice_index(COMMANDS[id].formats, name) >= 0) {
            return (sew_format)format;
        }
    }
    return SEW_FORMAT_DEFAULT;
}

sew_format sew_format_of_path(sew_command_id id, const char *path) {
    const char *suffix = strrchr(path, '.');
    for (size_t format = SEW_FORMAT_TEXT; suffix && format < SEW_COUNT_OF(FORMATS); format++) {
        if (FORMATS[format].suffix && strcasecmp(FORMATS[format].suffix, suffix) == 0) {
            return sew_format_named(id, FORMATS[format].name);
        }
    }
    return SEW_FORMAT_DEFAULT;
}
