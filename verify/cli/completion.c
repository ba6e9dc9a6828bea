/* The completion script for bash. */
#include <ctype.h>
#include <string.h>

#include "verify/cli/commands.h"
#include "verify/cli/help.h"
#include "verify/cli/options.h"

static const char OPENING[] =
    "# Completion for sew, written by `sew --completion`.\n"
    "# shellcheck shell=bash\n"
    "_sew() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=\n"
    "    # Bash splits --name=value into three words.\n"
    "    if [[ $word == = ]]; then\n"
    "        word=\n"
    "    elif [[ $before == = ]]; then\n"
    "        before=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    case ${COMP_WORDS[1]}:$before:$word in\n";

static const char CLOSING[] = "    esac\n"
                              "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                              "}\n"
                              "complete -o default -F _sew sew\n";

/* Choices are in lower case; a word in capitals, such as FILE, stands for any. */
static void write_choices(FILE *out, const char *command, const char *option, const char *choices) {
    fprintf(out, "    %s:%s:*) words='", command, option);
    for (; *choices; choices++) {
        if (!isupper((unsigned char)*choices)) {
            fputc(*choices == '|' ? ' ' : *choices, out);
        }
    }
    fputs("' ;;\n", out);
}

static void write_command_patterns(FILE *out, sew_command_id id) {
    const sew_command_info *command = sew_command_at(id);
    write_choices(out, command->name, "--format", command->formats);
    fprintf(out, "    %s:*:-*) words='", command->name);
    for (size_t i = 0; sew_option_at(i); i++) {
        if (sew_option_applies(sew_option_at(i), id)) {
            fprintf(out, " %s", sew_option_at(i)->name);
        }
    }
    fputs("' ;;\n", out);
}

void sew_write_completion(FILE *out) {
    fputs(OPENING, out);
    for (size_t i = 0; sew_option_at(i); i++) {
        const sew_option *option = sew_option_at(i);
        if (option->value && strchr(option->value, '|')) {
            write_choices(out, "*", option->name, option->value);
        }
    }
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        write_command_patterns(out, id);
    }
    fputs("    *) ((COMP_CWORD == 1)) && words='--help --version", out);
    for (sew_command_id id = 0; id < SEW_COMMAND_NONE; id++) {
        fprintf(out, " %s", sew_command_at(id)->name);
    }
    fputs("' ;;\n", out);
    fputs(CLOSING, out);
}
