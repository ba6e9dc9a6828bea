/* What identifies a run of a suite. */
#ifndef SEW_SUITE_HEADER_H
#define SEW_SUITE_HEADER_H

#include "verify/suite/suite.h"

#define SEW_KEY_SIZE 17

/* The members of sew-suite/1 that precede "cases". Its "key" is a digest of the rows and of all
 * else that shapes their results, and is the same for every shard. */
json_t *sew_suite_header(const sew_suite *suite, const sew_setting *how);

/* A digest of the header, and of the size and date of the program and the plugins: results from
 * before a rebuild must not pass for results of the new code. */
void sew_journal_key(char key[SEW_KEY_SIZE], const json_t *header, const sew_suite *suite,
                     const sew_arguments *arguments);

#endif
