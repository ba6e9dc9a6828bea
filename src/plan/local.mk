libcore_la_SOURCES += \
    src/plan/derive.c \
    src/plan/inspect.c \
    src/plan/inspect.h \
    src/plan/reduce.c \
    src/plan/reduce.h \
    src/plan/result.c \
    src/plan/result.h \
    src/plan/search.c \
    src/plan/search.h

check_PROGRAMS += tests/src/derive tests/src/integrate tests/src/reduce tests/property/pipeline
TESTS += tests/src/derive tests/src/integrate tests/src/reduce tests/property/pipeline
tests_src_derive_SOURCES = tests/src/derive.c $(TRUTH)
tests_src_integrate_SOURCES = tests/src/integrate.c $(TRUTH)
tests_src_reduce_SOURCES = tests/src/reduce.c $(TRUTH)
tests_property_pipeline_SOURCES = tests/property/pipeline.c tests/property/generator.c \
    tests/property/generator.h $(TRUTH)
TRUTH = tests/support/truth.c tests/support/truth.h
