# make bench [SECTIONS='derive walk']; make bench-page also rewrites the tables in the manual.
bench_programs = bench/library$(EXEEXT) bench/series$(EXEEXT) bench/walk$(EXEEXT)
EXTRA_PROGRAMS += bench/library bench/series bench/walk
CLEANFILES += $(bench_programs)

bench_library_SOURCES = bench/library.c bench/ball.h bench/clock.h
bench_library_LDADD = libcore.la
bench_series_LDADD = $(SEW_LIBS)
bench_walk_SOURCES = bench/walk.c tests/support/provan.c
bench_walk_LDADD = libcore.la

EXTRA_DIST += bench/cases.py bench/certified.py bench/contestants.py bench/doubles.py \
    bench/measure.py bench/run.py bench/tables.py bench/with_mpmath.py \
    tests/data/derivatives.csv tests/data/paper.csv tests/data/reports.csv

.PHONY: bench bench-page
bench: sew$(EXEEXT) $(bench_programs)
	python3 -B $(srcdir)/bench/run.py $(SECTIONS)

bench-page: sew$(EXEEXT) $(bench_programs)
	python3 -B $(srcdir)/bench/run.py --page $(srcdir)/docs/performance.md
dist_doc_DATA += docs/performance.md
