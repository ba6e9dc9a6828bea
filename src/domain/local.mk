libcore_la_SOURCES += \
    src/domain/affine.c \
    src/domain/continuation.c \
    src/domain/core.c \
    src/domain/declared.c \
    src/domain/domain.c \
    src/domain/domain.h \
    src/domain/germ.c \
    src/domain/laps.c \
    src/domain/obstacle.c \
    src/domain/obstacle.h \
    src/domain/oracle.h \
    src/domain/curve.h \
    src/domain/root.c \
    src/domain/singularity.c \
    src/domain/stages.h \
    src/domain/stride.c \
    src/domain/stride.h \
    src/domain/survey.c \
    src/domain/tracer.c \
    src/domain/tracer.h

check_PROGRAMS += tests/src/cancel
TESTS += tests/src/cancel
tests_src_cancel_SOURCES = tests/src/cancel.c $(TRUTH)
