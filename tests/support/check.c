#include "tests/support/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <CUnit/Basic.h>

#include "sew/arb.h"

static uint64_t random_state;

static double setting(const char *name, double fallback) {
    const char *text = getenv(name);
    return text && *text ? strtod(text, NULL) : fallback;
}

static void reseed(void) {
    random_state = (uint64_t)setting("SEW_TEST_SEED", 1);
}

static bool is_selected(const char *name, int argc, char **argv) {
    for (int k = 1; k < argc; k++) {
        if (strcmp(argv[k], name) == 0) {
            return true;
        }
    }
    return argc < 2;
}

int run_tests(const char *suite, const test_case *tests, size_t count, int argc, char **argv) {
    if (CU_initialize_registry() != CUE_SUCCESS) {
        return EXIT_FAILURE;
    }
    CU_pSuite group = CU_add_suite_with_setup_and_teardown(suite, NULL, NULL, reseed, NULL);
    for (size_t k = 0; k < count; k++) {
        if (is_selected(tests[k].name, argc, argv)) {
            CU_add_test(group, tests[k].name, tests[k].run);
        }
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    flint_cleanup();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void record_check(bool holds, const char *condition, const char *file, int line) {
    CU_assertImplementation(holds, (unsigned)line, condition, file, "", CU_FALSE);
}

void explain_failure(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("\n    seed %.0f: ", setting("SEW_TEST_SEED", 1));
    vprintf(format, arguments);
    va_end(arguments);
    fflush(stdout);
}

long test_repeats(long count) {
    long scaled = (long)((double)count * setting("SEW_TEST_MULTIPLIER", 1));
    return scaled > 1 ? scaled : 1;
}

/* SplitMix64, so that a seed means the same on every system. */
uint64_t random_bits(void) {
    uint64_t bits = random_state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

long random_below(long bound) {
    return (long)(random_bits() % (uint64_t)bound);
}

double random_between(double low, double high) {
    return low + (high - low) * 0x1p-53 * (double)(random_bits() >> 11);
}
