#include "verify/suite/header.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "verify/cli/commands.h"
#include "verify/cli/json.h"
#include "verify/cli/options.h"
#include "verify/cli/values.h"
#include "verify/suite/plugin.h"
#include "verify/suite/record.h"

/* 64-bit FNV-1a: it guards against mistakes, not against forgery. */
#define EMPTY_DIGEST UINT64_C(0xcbf29ce484222325)

static void mix(uint64_t *digest, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        *digest = (*digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
}

static void mix_text(uint64_t *digest, const char *text) {
    mix(digest, text ? text : "", text ? strlen(text) + 1 : 1);
}

static int mix_dump(const char *bytes, size_t size, void *digest) {
    mix(digest, bytes, size);
    return 0;
}

/* Every option but those that only say where results go and how fast they come. */
static json_t *shaping_options(const sew_arguments *arguments) {
    static const char neutral[] = "--suite|--jobs|--shard|--restart|--brief|--json|--format|"
                                  "--output|--html|--time-limit|--let";
    json_t *options = json_object();
    for (size_t i = 0; sew_option_at(i); i++) {
        const sew_option *option = sew_option_at(i);
        if (arguments->typed[i] && sew_choice_index(neutral, option->name) < 0) {
            json_object_set_new(options, option->name + 2,
                                option->value ? sew_json_text(arguments->typed[i]) : json_true());
        }
    }
    return options;
}

static uint64_t digest_of_cases(const sew_suite *suite, const sew_setting *how) {
    uint64_t digest = EMPTY_DIGEST;
    mix(&digest, &suite->file.delimiter, 1);
    for (size_t i = 0; i < suite->count; i++) {
        char line[24];
        snprintf(line, sizeof line, "%ld", suite->rows[i].line);
        mix_text(&digest, line);
        mix_text(&digest, suite->rows[i].fault);
        for (sew_column column = 0; column < SEW_COLUMN_COUNT; column++) {
            mix_text(&digest, suite->rows[i].cells[column]);
        }
    }
    for (size_t i = 0; i < how->arguments->bindings.count; i++) {
        mix_text(&digest, how->arguments->bindings.items[i]);
    }
    for (size_t i = 0; how->contour && i < how->contour->loop_count; i++) {
        const sew_loop *loop = &how->contour->loops[i];
        mix(&digest, loop->vertices, loop->count * sizeof *loop->vertices);
    }
    return digest;
}

json_t *sew_suite_header(const sew_suite *suite, const sew_setting *how) {
    const sew_arguments *arguments = how->arguments;
    json_t *header =
        json_pack("{ssssssso}", "format", SEW_SUITE_FORMAT, "version", sew_version(), "command",
                  sew_command_at(arguments->command)->name, "options", shaping_options(arguments));
    uint64_t digest = digest_of_cases(suite, how);
    json_dump_callback(header, mix_dump, &digest, 0);
    json_object_set_new(header, "suite", sew_json_text(arguments->suite));
    json_object_set_new(header, "key", json_sprintf("%016" PRIx64, digest));
    if (arguments->shard) {
        json_object_set_new(header, "shard",
                            json_pack("{sIsIsI}", "index", (json_int_t)arguments->shard, "of",
                                      (json_int_t)arguments->shard_count, "suite_cases",
                                      (json_int_t)suite->count));
    }
    return header;
}

static void mix_file_date(uint64_t *digest, const char *path) {
    struct stat file;
    if (stat(path, &file) == 0) {
        char facts[80];
        snprintf(facts, sizeof facts, "%jd %jd %ld", (intmax_t)file.st_size,
                 (intmax_t)file.st_mtim.tv_sec, file.st_mtim.tv_nsec);
        mix_text(digest, facts);
    }
}

void sew_journal_key(char key[SEW_KEY_SIZE], const json_t *header, const sew_suite *suite,
                     const sew_arguments *arguments) {
    uint64_t digest = EMPTY_DIGEST;
    json_dump_callback(header, mix_dump, &digest, 0);
    mix_text(&digest, arguments->html ? "with error budgets" : NULL);
    mix_file_date(&digest, "/proc/self/exe");
    for (size_t i = 0; i < suite->count; i++) {
        const char *plugin = suite->rows[i].cells[SEW_COLUMN_PLUGIN];
        char path[PATH_MAX];
        if (plugin && sew_plugin_path(path, sizeof path, plugin, arguments->suite)) {
            mix_file_date(&digest, path);
        }
    }
    snprintf(key, SEW_KEY_SIZE, "%016" PRIx64, digest);
}
