libcore_la_SOURCES += reference/series/batch.c reference/series/batch.h \
    reference/series/binomial.c reference/series/binomial.h reference/series/climb.c \
    reference/series/climb.h reference/series/cost.c reference/series/cost.h \
    reference/series/gaussian.c reference/series/gaussian.h reference/series/loss.c \
    reference/series/loss.h reference/series/outer.c reference/series/outer.h \
    reference/series/plan.c reference/series/plan.h reference/series/queue.c \
    reference/series/queue.h reference/series/rational.c reference/series/rational.h \
    reference/series/rounding.c reference/series/rounding.h reference/series/run.c \
    reference/series/run.h reference/series/ramified.c reference/series/ramified.h

check_PROGRAMS += tests/reference/series
TESTS += tests/reference/series

dist_doc_DATA += docs/proofs-series.md
