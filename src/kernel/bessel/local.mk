libcore_la_SOURCES += src/kernel/bessel/airy.c src/kernel/bessel/asymptotic.c \
    src/kernel/bessel/bessel.c src/kernel/bessel/bessel.h src/kernel/bessel/connection.c \
    src/kernel/bessel/modified.c src/kernel/bessel/modified.h src/kernel/bessel/quick.c \
    src/kernel/bessel/recurrence.c src/kernel/bessel/series.c src/kernel/bessel/turn.c

check_PROGRAMS += tests/src/bessel
TESTS += tests/src/bessel
