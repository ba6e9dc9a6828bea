#include "verify/cli/command.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "sew/arb.h"

#include <mpc.h>
#include <png.h>

#include "src/base/status.h"
#include "verify/cli/json.h"

void sew_remark(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    sew_progress_hide();
    fputs("sew: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    sew_progress_show();
    va_end(arguments);
}

sew_status sew_write_json(FILE *out, json_t *document, sew_error *error) {
    if (!document) {
        return sew_out_of_memory(error);
    }
    sew_json_print(out, document, true);
    fputc('\n', out);
    json_decref(document);
    return SEW_OK;
}

const char *sew_colour_start(const sew_answer *answer, sew_status verdict) {
    if (!answer->colour) {
        return "";
    }
    if (verdict == SEW_OK) {
        return "\033[32m";
    }
    return verdict == SEW_UNDECIDED ? "\033[33m" : "\033[1;31m";
}

const char *sew_colour_end(const sew_answer *answer) {
    return answer->colour ? "\033[0m" : "";
}

static void write_shell_word(FILE *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:=_";
    if (*word && !word[strspn(word, plain)]) {
        fputs(word, out);
        return;
    }
    fputc('\'', out);
    for (; *word; word++) {
        if (*word == '\'') {
            fputs("'\\'", out);
        }
        fputc(*word, out);
    }
    fputc('\'', out);
}

char *sew_command_line(const sew_arguments *arguments) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out) {
        return NULL;
    }
    fputs("sew", out);
    for (size_t i = 0; i < arguments->line.count; i++) {
        fputc(' ', out);
        write_shell_word(out, arguments->line.items[i]);
    }
    if (fclose(out) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

void sew_write_versions(FILE *out) {
    fprintf(out, "sew %s\n", sew_version());
#if __FLINT_RELEASE < 30000
    fprintf(out, "Arb %s\n", arb_version);
#endif
    fprintf(out, "FLINT %s\nMPC %s\nMPFR %s\nGMP %s\nJansson %s\nlibpng %s\n", flint_version,
            mpc_get_version(), mpfr_get_version(), gmp_version, JANSSON_VERSION,
            png_get_libpng_ver(NULL));
}
