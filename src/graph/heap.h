/* A binary heap with the least key on top. An item may be in it several times. */
#ifndef SEW_GRAPH_HEAP_H
#define SEW_GRAPH_HEAP_H

#include <stdint.h>

#include "src/base/array.h"

typedef struct {
    double key;
    int32_t item;
} sew_heap_entry;

typedef struct {
    sew_heap_entry *entries;
    size_t count, capacity;
} sew_heap;

static inline void sew_heap_rise(sew_heap *heap, size_t hole, sew_heap_entry entry) {
    while (hole > 0 && entry.key < heap->entries[(hole - 1) / 2].key) {
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->entries[hole] = entry;
}

/* False without memory. */
static inline bool sew_heap_push(sew_heap *heap, double key, int32_t item) {
    if (heap->count == heap->capacity &&
        !SEW_RESERVE(heap->entries, heap->capacity, heap->count + 256)) {
        return false;
    }
    sew_heap_rise(heap, heap->count++, (sew_heap_entry){key, item});
    return true;
}

/* The hole sinks to the bottom first, which needs no branch that depends on the keys. */
static inline sew_heap_entry sew_heap_pop(sew_heap *heap) {
    sew_heap_entry *entries = heap->entries;
    sew_heap_entry top = entries[0];
    size_t count = --heap->count, hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += entries[child + 1].key < entries[child].key;
        entries[hole] = entries[child];
        hole = child;
    }
    sew_heap_rise(heap, hole, entries[count]);
    return top;
}

#endif
