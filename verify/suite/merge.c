/* sew merge: deals the shards' cases back into the suite's order. */
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/cli/json.h"
#include "verify/suite/listing.h"
#include "verify/suite/record.h"
#include "verify/suite/run.h"

#define BAD_SHARDS(error, ...) SEW_FAIL(error, SEW_BAD_INPUT, "shards", __VA_ARGS__)

typedef struct {
    const char *path;
    json_t *document;
    const json_t *cases;
    json_int_t index, of, suite_cases; /* a whole result is shard 1 of 1 */
} shard;

static sew_status load_shard(shard *part, const char *path, sew_error *error) {
    sew_status status = sew_results_load(&part->document, path, error);
    if (status != SEW_OK) {
        return status;
    }
    json_t *place = json_object_get(part->document, "shard");
    part->path = path;
    part->cases = json_object_get(part->document, "cases");
    part->index = part->of = 1;
    part->suite_cases = (json_int_t)json_array_size(part->cases);
    if (place && json_unpack(place, "{sIsIsI}", "index", &part->index, "of", &part->of,
                             "suite_cases", &part->suite_cases) != 0) {
        return BAD_SHARDS(error, "%s does not say which shard it is", path);
    }
    if (part->index < 1 || part->index > part->of || part->of > INT32_MAX ||
        part->suite_cases < 0 || part->suite_cases > INT32_MAX ||
        (json_int_t)json_array_size(part->cases) !=
            (part->suite_cases + part->of - part->index) / part->of) {
        return BAD_SHARDS(error, "%s does not hold the cases of the shard that it says it is",
                          path);
    }
    return SEW_OK;
}

static int by_index(const void *a, const void *b) {
    json_int_t first = ((const shard *)a)->index;
    json_int_t second = ((const shard *)b)->index;
    return (first > second) - (first < second);
}

static sew_status check_shards(const shard *parts, size_t count, sew_error *error) {
    const char *key = sew_text_of(parts[0].document, "key");
    for (size_t i = 1; i < count; i++) {
        if (strcmp(key, sew_text_of(parts[i].document, "key")) != 0 || parts[i].of != parts[0].of ||
            parts[i].suite_cases != parts[0].suite_cases) {
            return BAD_SHARDS(error,
                              "%s and %s are not shards of one run: the suite, the options, the "
                              "version or the number of shards differs",
                              parts[0].path, parts[i].path);
        }
        if (parts[i].index == parts[i - 1].index) {
            return BAD_SHARDS(error, "%s and %s hold the same cases", parts[i - 1].path,
                              parts[i].path);
        }
    }
    size_t present = 0;
    while (present < count && (size_t)parts[present].index == present + 1) {
        present++;
    }
    if (present < (size_t)parts[0].of) {
        return BAD_SHARDS(error, "shard %zu/%ld is missing", present + 1, (long)parts[0].of);
    }
    return SEW_OK;
}

static json_t *whole_header(const json_t *document) {
    static const char *const keys[] = {"format", "version", "command", "options", "suite", "key"};
    json_t *header = json_object();
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        json_object_set(header, keys[i], json_object_get(document, keys[i]));
    }
    return header;
}

static sew_status list_shards(sew_answer *answer, const shard *parts, size_t count,
                              const sew_arguments *arguments, sew_error *error) {
    size_t total = (size_t)parts[0].suite_cases;
    json_t *header = whole_header(parts[0].document);
    sew_listing listing;
    sew_status status = sew_listing_begin(&listing, answer, arguments, header, total, error);
    for (size_t i = 0; status == SEW_OK && i < total; i++) {
        status =
            sew_listing_add(&listing, json_array_get(parts[i % count].cases, i / count), error);
    }
    if (status == SEW_OK) {
        status = sew_listing_end(&listing, error);
    }
    sew_listing_clear(&listing);
    json_decref(header);
    return status;
}

sew_status sew_run_merge(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    size_t count = arguments->operands.count;
    shard *parts = calloc(count, sizeof *parts);
    if (!parts) {
        return sew_out_of_memory(error);
    }
    sew_status status = SEW_OK;
    for (size_t i = 0; status == SEW_OK && i < count; i++) {
        status = load_shard(&parts[i], arguments->operands.items[i], error);
    }
    if (status == SEW_OK) {
        qsort(parts, count, sizeof *parts, by_index);
        status = check_shards(parts, count, error);
    }
    if (status == SEW_OK) {
        status = list_shards(answer, parts, count, arguments, error);
    }
    for (size_t i = 0; i < count; i++) {
        json_decref(parts[i].document);
    }
    free(parts);
    return status;
}
