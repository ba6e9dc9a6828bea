/* What every test program shares: a CUnit runner, assertions that show their input, and seeded
 * random numbers. SEW_TEST_SEED varies the random tests and SEW_TEST_MULTIPLIER scales them. */
#ifndef SEW_TESTS_CHECK_H
#define SEW_TESTS_CHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    void (*run)(void);
} test_case;

#define TEST(function)                                                                             \
    { #function, function }

/* The body of main. The arguments, if any, name the tests to run. */
int run_tests(const char *suite, const test_case *tests, size_t count, int argc, char **argv);

#define TEST_MAIN(suite, ...)                                                                      \
    int main(int argc, char **argv) {                                                              \
        static const test_case tests[] = {__VA_ARGS__};                                            \
        return run_tests(suite, tests, sizeof tests / sizeof *tests, argc, argv);                  \
    }

void record_check(bool holds, const char *condition, const char *file, int line);
void explain_failure(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* CHECK(condition, format, ...) prints the message if the condition fails, and is its value. */
#define CHECK(condition, ...)                                                                      \
    ((condition) ? (record_check(true, #condition, __FILE__, __LINE__), true)                      \
                 : (explain_failure(__VA_ARGS__),                                                  \
                    record_check(false, #condition, __FILE__, __LINE__), false))

/* `count` times the multiplier, and at least 1. */
long test_repeats(long count);

/* The stream starts anew, from the seed, for each test. */
uint64_t random_bits(void);
long random_below(long bound);
double random_between(double low, double high);

#endif
