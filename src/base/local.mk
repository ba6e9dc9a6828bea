libcore_la_SOURCES += src/base/array.c src/base/array.h src/base/status.c src/base/status.h

check_PROGRAMS += tests/src/base
TESTS += tests/src/base

libcore_la_SOURCES += src/base/distance.c src/base/distance.h
