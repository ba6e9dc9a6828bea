libcore_la_SOURCES += \
    src/eval/callback.c \
    src/eval/callback.h \
    src/eval/evaluator.c \
    src/eval/evaluator.h \
    src/eval/place.c \
    src/eval/place.h \
    src/eval/run.c
