/* The ways in which the process ends without returning from its command. */
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <jansson.h>

#include "sew/arb.h"
#include "src/base/array.h"
#include "verify/cli/output.h"
#include "verify/cli/watch.h"

static bool errors_as_json;

/* Without stdio, whose locks another thread may hold, and which may allocate. */
static void write_pieces(int descriptor, const char *const *pieces) {
    while (*pieces && write(descriptor, *pieces, strlen(*pieces)) >= 0) {
        pieces++;
    }
}

_Noreturn void sew_give_up(const char *kind, const char *message) {
    static atomic_flag ending = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&ending)) {
        pause();
    }
    sew_output_abandon_all();
    const char *wipe = isatty(STDERR_FILENO) ? "\r\033[K" : "";
    write_pieces(STDERR_FILENO, (const char *[]){wipe, "sew: ", message, "\n", NULL});
    if (errors_as_json) {
        write_pieces(STDOUT_FILENO,
                     (const char *[]){"{\"error\": {\"kind\": \"", kind, "\", \"message\": \"",
                                      message, "\"}}\n", NULL});
    }
    _exit(SEW_UNDECIDED);
}

static void *granted(void *block) {
    if (!block) {
        sew_give_up("memory", "out of memory; try a lower order or fewer digits");
    }
    return block;
}

static void *allocate(size_t size) {
    return granted(malloc(size ? size : 1));
}

static void *allocate_zeros(size_t count, size_t size) {
    return granted(calloc(count ? count : 1, size ? size : 1));
}

static void *reallocate(void *block, size_t size) {
    return granted(realloc(block, size ? size : 1));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size);
}

__attribute__((noreturn)) static void flint_gave_up(void) {
    sew_give_up("limit", "a number grew past what FLINT can hold");
}

static void on_fatal_signal(int number) {
    sew_output_abandon_all();
    signal(number, SIG_DFL);
    raise(number);
}

/* A signal that is ignored (under nohup) or caught (by a sanitizer) is left as it is. */
static void catch_fatal_signals(void) {
    static const int fatal[] = {SIGINT,  SIGTERM, SIGHUP, SIGQUIT, SIGXCPU,
                                SIGABRT, SIGSEGV, SIGBUS, SIGFPE,  SIGILL};
    for (size_t i = 0; i < SEW_COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = on_fatal_signal;
            sigaction(fatal[i], &action, NULL);
        }
    }
}

void sew_guard_process(bool json_errors) {
    errors_as_json = json_errors;
    catch_fatal_signals();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    flint_set_abort(flint_gave_up);
    json_set_alloc_funcs(allocate, free);
}
