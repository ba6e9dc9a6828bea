#include "src/base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool sew_array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) {
        return true;
    }
    if (needed > SIZE_MAX / 4 / item_size) {
        return false;
    }
    size_t grown = needed + *capacity + 8;
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = realloc(block, grown * item_size);
    if (!block) {
        return false;
    }
    memcpy(items, &block, sizeof block);
    *capacity = grown;
    return true;
}
