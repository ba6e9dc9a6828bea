/* The manual page. */
#include "src/base/array.h"
#include "verify/cli/commands.h"
#include "verify/cli/help.h"
#include "verify/cli/options.h"

static const char DESCRIPTION[] =
    ".SH DESCRIPTION\n"
    ".B sew\n"
    "computes the derivative of a holomorphic function by Cauchy's integral, along the contour\n"
    "of least condition number (kappa), where rounding costs the fewest digits.\n"
    "A second path, in ball arithmetic, proves how good each result is.\n"
    ".PP\n"
    "A formula has one variable, the operators + \\- * / \\(ha, the constants i, pi and e, and\n"
    "the functions that\n"
    ".B sew functions\n"
    "lists.\n"
    "Literals are exact, and branches are principal.\n"
    ".PP\n"
    "Results go to standard output, messages and progress to standard error.\n"
    "The word \\-\\- ends the options.\n";

static const char CLOSING[] = ".SH ENVIRONMENT\n"
                              ".TP\n"
                              ".B NO_COLOR\n"
                              "When set and not empty, verdicts on a terminal are not coloured.\n"
                              ".SH FILES\n"
                              ".TP\n"
                              ".IB FILE .journal\n"
                              "The finished cases of a suite that is being run with\n"
                              ".BI \"\\-o \" FILE .\n"
                              "After an interruption the same command resumes from it.\n"
                              ".SH SEE ALSO\n"
                              "The pages installed under\n"
                              ".IR share/doc/sew .\n"
                              ".PP\n"
                              "F. Bornemann and G. Wechslberger,\n"
                              ".IR \"Optimal contours for high-order derivatives\" .\n";

/* Keeps the characters that roff would set as a hyphen, a curly quote or an accent. */
static void write_escaped(FILE *out, const char *text) {
    for (; *text; text++) {
        if (*text == '-') {
            fputs("\\-", out);
        } else if (*text == '\'') {
            fputs("\\(aq", out);
        } else if (*text == '^') {
            fputs("\\(ha", out);
        } else {
            fputc(*text, out);
        }
    }
}

static void write_line(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    write_escaped(out, text);
    fprintf(out, "%s\n", after);
}

static void write_synopsis(FILE *out) {
    fputs(".SH SYNOPSIS\n.nf\n", out);
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        const sew_command_info *command = sew_command_at(id);
        for (size_t i = 0; i < SEW_COUNT_OF(command->usage) && command->usage[i]; i++) {
            fprintf(out, "\\fBsew %s\\fR", command->name);
            write_line(out, *command->usage[i] ? " " : "", command->usage[i], "");
        }
    }
    fputs(".fi\n", out);
}

static void write_command(FILE *out, const sew_command_info *command) {
    fprintf(out, ".SS %s\n", command->name);
    write_line(out, "", command->details, "");
    write_line(out, "Formats: ", command->formats, ".\n.PP\n.EX");
    for (size_t i = 0; i < SEW_MAX_EXAMPLES && command->examples[i]; i++) {
        write_line(out, "", command->examples[i], "");
    }
    fputs(".EE\n", out);
}

static void write_option_entry(FILE *out, const sew_option *option) {
    fputs(".TP\n\\fB", out);
    if (option->letter) {
        fprintf(out, "\\-%c\\fR, \\fB", option->letter);
    }
    write_escaped(out, option->name);
    write_line(out, option->value ? " \\fI" : "", option->value ? option->value : "", "\\fR");
    write_line(out, "", option->help, "");
    const char *separator = "[";
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        if (sew_option_applies(option, id)) {
            fprintf(out, "%s%s", separator, sew_command_at(id)->name);
            separator = ", ";
        }
    }
    fputs("]\n", out);
}

void sew_write_manual(FILE *out) {
    fprintf(out, ".TH SEW 1 \"\" \"sew %s\" \"User Commands\"\n.nh\n.ad l\n", sew_version());
    fputs(".SH NAME\nsew \\- " SEW_TAGLINE "\n", out);
    write_synopsis(out);
    fputs(DESCRIPTION, out);
    fputs(".SH COMMANDS\n", out);
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        write_command(out, sew_command_at(id));
    }
    fputs(".SH OPTIONS\n", out);
    for (size_t i = 0; sew_option_at(i); i++) {
        write_option_entry(out, sew_option_at(i));
    }
    fputs(".SH EXIT STATUS\n", out);
    for (int code = 0; sew_exit_meaning(code); code++) {
        fprintf(out, ".TP\n.B %d\n%s\n", code, sew_exit_meaning(code));
    }
    fputs(CLOSING, out);
}
