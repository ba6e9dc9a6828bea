libcore_la_SOURCES += src/number/types.h src/number/range.h src/number/dd.c src/number/dd.h \
    src/number/rough.c src/number/rough.h src/number/fine.c src/number/fine.h \
    src/number/scaled.c src/number/tables.c src/number/tables.h
EXTRA_DIST += src/number/tables.py

check_PROGRAMS += tests/src/number
TESTS += tests/src/number
