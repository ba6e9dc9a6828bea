/* Parses the command line, opens the outputs, runs the command, and reports what went wrong. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/base/status.h"
#include "verify/cli/commands.h"
#include "verify/cli/help.h"
#include "verify/cli/json.h"
#include "verify/cli/output.h"
#include "verify/cli/values.h"
#include "verify/cli/watch.h"

static bool reads_file(const sew_arguments *arguments, const char *path) {
    bool takes_files = !sew_command_at(arguments->command)->takes_formula;
    for (size_t i = 0; takes_files && i < arguments->operands.count; i++) {
        if (sew_same_file(path, arguments->operands.items[i])) {
            return true;
        }
    }
    return sew_same_file(path, arguments->suite) || sew_same_file(path, arguments->contour_file);
}

static sew_status open_outputs(sew_output *out, sew_output *html, const sew_arguments *arguments,
                               sew_error *error) {
    if (reads_file(arguments, arguments->output) || reads_file(arguments, arguments->html)) {
        return SEW_USAGE(error, "the output would replace a file that the command reads");
    }
    /* JSON is held back, so that a failure halfway leaves the error as the only document. */
    sew_status status = sew_output_open(out, arguments->output, arguments->json, error);
    if (status == SEW_OK && arguments->html) {
        status = sew_output_open(html, arguments->html, false, error);
    }
    bool both_standard = html->stream == stdout && (out->stream == stdout || out->destination);
    if (status == SEW_OK && (both_standard || sew_same_file(arguments->output, arguments->html))) {
        return SEW_USAGE(error, "the result and --html need a file each");
    }
    return status;
}

static sew_answer answer_to(const sew_output *out, const sew_output *html) {
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal_kind = getenv("TERM");
    sew_answer answer = {.out = out->stream, .html = html->stream, .regular_file = out->temporary};
    answer.terminal = isatty(fileno(answer.out));
    answer.colour = answer.terminal && !(no_colour && *no_colour) &&
                    !(terminal_kind && strcmp(terminal_kind, "dumb") == 0);
    return answer;
}

/* Neither file is replaced unless both are complete. */
static sew_status commit_outputs(sew_output *out, sew_output *html, sew_error *error) {
    sew_status status = sew_output_flush(html, error);
    if (status == SEW_OK) {
        status = sew_output_commit(out, error);
    }
    return status == SEW_OK ? sew_output_commit(html, error) : status;
}

static sew_status run_command(sew_status *verdict, sew_arguments *arguments, sew_error *error) {
    sew_output out = {0};
    sew_output html = {0};
    sew_status status = open_outputs(&out, &html, arguments, error);
    if (status == SEW_OK) {
        status = sew_watch_start(arguments, error);
    }
    if (status == SEW_OK) {
        sew_answer answer = answer_to(&out, &html);
        status = sew_command_at(arguments->command)->run(&answer, arguments, error);
        sew_watch_stop();
        *verdict = answer.verdict;
        if (status == SEW_OK) {
            status = commit_outputs(&out, &html, error);
        }
        if (status == SEW_OK && answer.verdict != SEW_OK && answer.regular_file) {
            sew_remark("%s; see %s", sew_exit_meaning((int)answer.verdict), arguments->output);
        }
        if (status == SEW_OK && answer.spent_file) {
            unlink(answer.spent_file);
        }
        free(answer.spent_file);
    }
    sew_output_discard(&out);
    sew_output_discard(&html);
    return status;
}

/* Answers a request for the command's description of itself, if this is one. */
static bool describe(const sew_arguments *arguments) {
    if (arguments->help) {
        sew_write_help(stdout, arguments->command);
    } else if (arguments->version) {
        sew_write_versions(stdout);
    } else if (arguments->manual) {
        sew_write_manual(stdout);
    } else if (arguments->completion) {
        sew_write_completion(stdout);
    } else {
        return false;
    }
    return true;
}

int main(int argc, char **argv) {
    sew_arguments arguments;
    sew_error error = {.kind = "internal", .message = "failed without a message"};
    sew_status verdict = SEW_OK;
    sew_status status = sew_arguments_parse(&arguments, argc, argv, &error);
    sew_guard_process(arguments.json);
    if (status == SEW_OK && describe(&arguments)) {
        sew_output standard = {.stream = stdout, .name = "to standard output"};
        status = sew_output_flush(&standard, &error);
    } else if (status == SEW_OK) {
        status = run_command(&verdict, &arguments, &error);
    }
    if (status != SEW_OK) {
        sew_remark("%s", error.message);
        if (arguments.json) {
            sew_write_json(stdout, json_pack("{so}", "error", sew_json_error(&error)), NULL);
        }
    }
    sew_arguments_clear(&arguments);
    flint_cleanup_master();
    return (int)(status == SEW_OK ? verdict : status);
}
