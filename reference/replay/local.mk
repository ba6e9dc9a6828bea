libcore_la_SOURCES += reference/replay/floating.c reference/replay/floating.h \
    reference/replay/refine.c reference/replay/replay.c reference/replay/replay.h \
    reference/replay/sampler.c reference/replay/sampler.h

check_PROGRAMS += tests/reference/replay
TESTS += tests/reference/replay
