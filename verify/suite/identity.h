/* Which case of one run is which case of another. */
#ifndef SEW_SUITE_IDENTITY_H
#define SEW_SUITE_IDENTITY_H

#include <jansson.h>

#include "sew.h"

#define SEW_NO_PARTNER SIZE_MAX

/* Two cases are the same if they ask the same: the parsed formula with its parameters, the point,
 * the order and the plugin's symbol. Among several such, equal names pair off first.
 * `partners[i]` becomes the place in `new_cases` of old case i, or SEW_NO_PARTNER. */
sew_status sew_match_cases(size_t *partners, const json_t *old_cases, const json_t *new_cases,
                           sew_error *error);

#endif
