#ifndef SEW_TESTS_FUZZ_H
#define SEW_TESTS_FUZZ_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The fuzzer keeps the input that aborts. */
static inline void require(bool condition) {
    if (!condition) {
        abort();
    }
}

#endif
