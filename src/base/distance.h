/* How far a misspelt name is from a known one. */
#ifndef SEW_BASE_DISTANCE_H
#define SEW_BASE_DISTANCE_H

#include <stddef.h>

/* Insertions, deletions, changes and swaps of neighbours, on the first 63 bytes of each. */
size_t sew_edit_distance(const char *a, const char *b);

#endif
