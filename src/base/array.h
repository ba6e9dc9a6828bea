/* The one way to grow an array. */
#ifndef SEW_BASE_ARRAY_H
#define SEW_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/* Makes room for `needed` items. `items` is the address of the array's pointer. Without memory it
 * returns false and leaves the array as it was. */
bool sew_array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

#define SEW_RESERVE(items, capacity, needed)                                                       \
    sew_array_reserve(&(items), &(capacity), needed, sizeof *(items))

#define SEW_COUNT_OF(array) (sizeof(array) / sizeof *(array))

#endif
