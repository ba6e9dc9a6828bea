libcore_la_SOURCES += \
    src/plan/derive.c \
    src/plan/inspect.c \
    src/plan/inspect.h \
    src/plan/result.c \
    src/plan/result.h \
    src/plan/search.c \
    src/plan/search.h
