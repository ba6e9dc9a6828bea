#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "tests/support/check.h"

static bool refuse(const char *step, double done, void *data) {
    (void)step;
    (void)done;
    (void)data;
    return false;
}

static void limits_stop_the_work(void) {
    sew_error error;
    sew_limits limits = {.deadline = sew_now() + 1e6, .memory = 1000};
    CHECK(sew_limits_check(&limits, "a step", 0, &error) == SEW_OK, "stopped early");
    CHECK(sew_limits_reserve(&limits, "a step", 1001, &error) == SEW_UNDECIDED, "memory granted");
    limits.progress = refuse;
    CHECK(sew_limits_check(&limits, "a step", 0, &error) == SEW_UNDECIDED, "not cancelled");
    limits.deadline = 1e-9;
    sew_limits_check(&limits, "a step", 0, &error);
    CHECK(strcmp(error.kind, "time-limit") == 0, "%s", error.kind);
}

static void a_long_message_ends_on_a_whole_character(void) {
    char text[3001] = "";
    for (size_t k = 0; k < 1000; k++) {
        memcpy(text + 3 * k, "√", sizeof "√");
    }
    sew_error error;
    sew_error_set(&error, SEW_BAD_INPUT, "syntax", "x%s", text);
    CHECK(strcmp(error.message + strlen(error.message) - 6, "√...") == 0, "%s", error.message);
}

static void an_array_survives_a_refused_growth(void) {
    int *items = NULL;
    size_t capacity = 0;
    if (CHECK(SEW_RESERVE(items, capacity, 3) && items, "no memory")) {
        items[2] = 7;
        CHECK(!SEW_RESERVE(items, capacity, SIZE_MAX / 2) && items[2] == 7, "it changed");
    }
    free(items);
}

TEST_MAIN("base", TEST(limits_stop_the_work), TEST(a_long_message_ends_on_a_whole_character),
          TEST(an_array_survives_a_refused_growth))
