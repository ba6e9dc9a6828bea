libcore_la_SOURCES += src/kernel/kernel.c src/kernel/kernel.h src/kernel/elementary.h \
    src/kernel/exponential.c src/kernel/logarithm.c src/kernel/rough_elementary.c \
    src/kernel/special.h src/kernel/gamma.c src/kernel/incomplete.c src/kernel/lambertw.c \
    src/kernel/elliptic.c src/kernel/zeta.c src/kernel/hypergeometric.c src/kernel/fallback.c

libcheck_la_SOURCES += tests/support/compare.c tests/support/compare.h

check_PROGRAMS += tests/src/kernel
TESTS += tests/src/kernel

dist_doc_DATA += docs/kernels.md
