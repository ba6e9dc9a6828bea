libcore_la_SOURCES += reference/series/batch.h reference/series/cost.h \
    reference/series/rounding.h
