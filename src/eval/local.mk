libcore_la_SOURCES += \
    src/eval/callback.c \
    src/eval/callback.h \
    src/eval/evaluator.c \
    src/eval/evaluator.h \
    src/eval/locus.c \
    src/eval/locus.h \
    src/eval/run.c
