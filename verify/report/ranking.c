#include "verify/report/ranking.h"

#include <string.h>

#include "src/base/array.h"
#include "verify/suite/record.h"

const json_t *sew_ranking_next(sew_ranking *ranking) {
    size_t count = json_array_size(ranking->list);
    while (ranking->rank < ranking->most && ranking->place < 2 * count) {
        bool second_pass = ranking->place >= count;
        const json_t *item = json_array_get(ranking->list, ranking->place++ % count);
        if ((sew_record_status(item) == SEW_OK) == second_pass) {
            ranking->rank++;
            return item;
        }
    }
    return NULL;
}

void sew_report_tally(FILE *out, const json_t *list, const char *thing) {
    static const struct {
        sew_status status;
        const char *words;
    } ends[] = {{SEW_REFUTED, "failed"},
                {SEW_BAD_INPUT, "with bad input"},
                {SEW_NOT_HOLOMORPHIC, "refused"},
                {SEW_UNDECIDED, "undecided"},
                {SEW_OK, "passed"}};
    size_t counts[SEW_UNDECIDED + 1] = {0};
    for (size_t k = 0; k < json_array_size(list); k++) {
        counts[sew_record_status(json_array_get(list, k))]++;
    }
    char text[256] = "";
    size_t total = 0;
    sew_status worst = SEW_OK;
    for (size_t k = 0; k < SEW_COUNT_OF(ends); k++) {
        size_t count = counts[ends[k].status];
        size_t used = strlen(text);
        if (count) {
            snprintf(text + used, sizeof text - used, "%s%zu %s", total ? ", " : "", count,
                     ends[k].words);
            worst = total ? worst : ends[k].status;
            total += count;
        }
    }
    if (total == 0) {
        sew_html_headline(out, SEW_UNDECIDED, "There are no %ss.", thing);
    } else if (worst == SEW_OK && total > 1) {
        sew_html_headline(out, worst, "All %zu %ss passed.", total, thing);
    } else {
        sew_html_headline(out, worst, "%zu %s%s: %s.", total, thing, total > 1 ? "s" : "", text);
    }
}
