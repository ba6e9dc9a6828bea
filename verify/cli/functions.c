#include "verify/cli/functions.h"

#include <string.h>

#include "src/kernel/kernel.h"
#include "verify/cli/json.h"

static json_t *word_list(const char *text) {
    json_t *words = json_array();
    while (*text) {
        size_t length = strcspn(text, ", ");
        json_array_append_new(words, json_stringn(text, length));
        text += length + strspn(text + length, ", ");
    }
    return words;
}

static json_t *catalogue(void) {
    json_t *functions = json_array();
    for (size_t i = 0; sew_catalogue_row(i); i++) {
        const sew_function_info *row = sew_catalogue_row(i);
        json_array_append_new(
            functions, json_pack("{sssososssosb}", "name", row->name, "arguments",
                                 word_list(row->arguments), "aliases", word_list(row->aliases),
                                 "cuts", row->cut, "definition", sew_json_text(row->definition),
                                 "hardware", sew_kernel_is_hardware(row->kernel)));
    }
    return json_pack("{ssso}", "format", "sew-functions/1", "functions", functions);
}

static int longest_cut(void) {
    size_t longest = 0;
    for (size_t i = 0; sew_catalogue_row(i); i++) {
        size_t length = strlen(sew_catalogue_row(i)->cut);
        longest = length > longest ? length : longest;
    }
    return (int)longest;
}

static void describe_catalogue(FILE *out) {
    int width = longest_cut();
    fprintf(out, "%-18s  %-8s  %-*s  %s\n", "function", "values", width, "cuts and poles",
            "aliases");
    for (size_t i = 0; sew_catalogue_row(i); i++) {
        const sew_function_info *row = sew_catalogue_row(i);
        char call[64];
        snprintf(call, sizeof call, "%s(%s)", row->name, row->arguments);
        fprintf(out, "%-18s  %-8s  %-*s%s\n", call,
                sew_kernel_is_hardware(row->kernel) ? "hardware" : "Arb",
                *row->aliases ? width + 2 : 0, row->cut, row->aliases);
    }
    fputs("\nOperators: + - * / ^ and !   Constants: i, pi, e   Branches are principal.\n", out);
}

sew_status sew_run_functions(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    if (arguments->format == SEW_FORMAT_JSON) {
        return sew_write_json(answer->out, catalogue(), error);
    }
    describe_catalogue(answer->out);
    return SEW_OK;
}
