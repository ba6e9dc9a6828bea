#include "verify/cli/help.h"

#include <string.h>

#include "src/base/array.h"
#include "verify/cli/commands.h"
#include "verify/cli/options.h"

enum { LINE_WIDTH = 80, HELP_COLUMN = 26 };

const char *sew_exit_meaning(int code) {
    static const char *const meanings[] = {
        "answered; every claim holds",
        "a claim is proved false, or a regression is found",
        "bad usage or input, or input past a stated limit",
        "the function is not holomorphic at the point",
        "undecided within the limits of time, precision or memory",
    };
    return code < (int)SEW_COUNT_OF(meanings) ? meanings[code] : NULL;
}

/* Goes on from `indent`, where the line already stands. */
static void write_wrapped(FILE *out, const char *text, int indent) {
    int column = indent;
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            column = fprintf(out, "\n%*s", indent, "") - 1;
        }
        column += fprintf(out, "%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', out);
}

static void write_option(FILE *out, const sew_option *option, const sew_command_info *command) {
    int column = fprintf(out, "  ");
    if (option->letter) {
        column += fprintf(out, "-%c, ", option->letter);
    }
    column += fprintf(out, "%s", option->name);
    if (option->value) {
        bool is_format = strcmp(option->name, "--format") == 0;
        column += fprintf(out, " %s", is_format ? command->formats : option->value);
    }
    if (column + 2 > HELP_COLUMN) {
        fputc('\n', out);
        column = 0;
    }
    fprintf(out, "%*s", HELP_COLUMN - column, "");
    write_wrapped(out, option->help, HELP_COLUMN);
}

static void write_command_help(FILE *out, sew_command_id id) {
    const sew_command_info *command = sew_command_at(id);
    for (size_t i = 0; i < SEW_COUNT_OF(command->usage) && command->usage[i]; i++) {
        fprintf(out, "%s sew %s %s%s[OPTIONS]\n", i ? "      " : "Usage:", command->name,
                command->usage[i], *command->usage[i] ? " " : "");
    }
    fputc('\n', out);
    write_wrapped(out, command->details, 0);
    fputs("\nExamples:\n", out);
    for (size_t i = 0; i < SEW_MAX_EXAMPLES && command->examples[i]; i++) {
        fprintf(out, "  %s\n", command->examples[i]);
    }
    fputs("\nOptions:\n", out);
    for (size_t i = 0; sew_option_at(i); i++) {
        if (sew_option_applies(sew_option_at(i), id)) {
            write_option(out, sew_option_at(i), command);
        }
    }
}

static void write_overview(FILE *out) {
    fputs("Usage: sew COMMAND [ARGUMENTS]\n\nsew computes " SEW_TAGLINE ".\n\nCommands:\n", out);
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        fprintf(out, "  %-10s %s\n", sew_command_at(id)->name, sew_command_at(id)->summary);
    }
    fputs("\nExamples:\n", out);
    for (sew_command_id id = 0; id <= SEW_COMMAND_COMPARE; id++) {
        fprintf(out, "  %s\n", sew_command_at(id)->examples[0]);
    }
    fputs("\nExit codes:\n", out);
    for (int code = 0; sew_exit_meaning(code); code++) {
        fprintf(out, "  %d  %s\n", code, sew_exit_meaning(code));
    }
    fputs("\nsew COMMAND --help shows a command's options, and sew --version the versions.\n"
          "sew --manual writes the manual page, and sew --completion a script for bash.\n",
          out);
}

void sew_write_help(FILE *out, sew_command_id command) {
    if (command == SEW_COMMAND_NONE) {
        write_overview(out);
    } else {
        write_command_help(out, command);
    }
}
