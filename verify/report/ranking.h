/* Verdicts first: lists of records, or of anything else that has a "verdict". */
#ifndef SEW_REPORT_RANKING_H
#define SEW_REPORT_RANKING_H

#include "verify/report/html.h"

/* Goes through the first `most` of a list, with those that did not pass before those that did. */
typedef struct {
    const json_t *list;
    size_t most, place;
    size_t rank; /* of the one that was last returned, from 1 */
} sew_ranking;

static inline sew_ranking sew_rank(const json_t *list, size_t most) {
    return (sew_ranking){.list = list, .most = most};
}

/* NULL at the end. */
const json_t *sew_ranking_next(sew_ranking *ranking);

/* The headline: "All 6 cases passed", or how many came to each end. */
void sew_report_tally(FILE *out, const json_t *list, const char *thing);

#endif
