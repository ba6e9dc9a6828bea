/* Comparing names. A list is a string of words, separated by spaces or commas. */
#ifndef SEW_FORMULA_SPELLING_H
#define SEW_FORMULA_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

#define SEW_NAME_SIZE 64

bool sew_is_among(const char *name, const char *list);

/* The same, whatever the case and the inner underscores. */
bool sew_is_loosely_among(const char *name, const char *list);

/* The least distance to a word of the list, whatever the case and the inner underscores. */
size_t sew_distance_to_list(const char *name, const char *list);

#endif
