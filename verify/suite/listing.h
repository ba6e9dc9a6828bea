/* Writes the records of a suite one by one, as a table, JSON, TAP or JUnit XML. */
#ifndef SEW_SUITE_LISTING_H
#define SEW_SUITE_LISTING_H

#include "verify/cli/command.h"

typedef struct {
    sew_answer *answer;
    const sew_arguments *arguments;
    const json_t *header;
    size_t written;
    size_t tally[SEW_UNDECIDED + 1]; /* cases by their status */
    size_t rows;                     /* of the text table */
    json_t *kept;                    /* all the records, for --html */
    json_t *paper;                   /* those that go beside the paper's figures */
    FILE *body;                      /* JUnit's cases, which have to follow their counts */
    char *body_text;
    size_t body_size;
} sew_listing;

/* `header` holds the members of sew-suite/1 that precede "cases", and has to outlive the listing.
 * `count` records are to follow. Clear the listing in any case. */
sew_status sew_listing_begin(sew_listing *listing, sew_answer *answer,
                             const sew_arguments *arguments, const json_t *header, size_t count,
                             sew_error *error);

/* Fails once the output cannot be written. */
sew_status sew_listing_add(sew_listing *listing, json_t *record, sew_error *error);

/* Writes the summary and the report, and sets the answer's verdict: the least of the cases' exit
 * codes that is not 0. */
sew_status sew_listing_end(sew_listing *listing, sew_error *error);
void sew_listing_clear(sew_listing *listing);

/* One form of output. */
typedef struct {
    void (*begin)(sew_listing *listing, size_t count);
    void (*add)(sew_listing *listing, json_t *record);
    void (*end)(sew_listing *listing);
} sew_listing_style;

extern const sew_listing_style sew_text_listing, sew_tap_listing, sew_junit_listing;

#endif
