ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/include $(CAIRO_CFLAGS) -D_XOPEN_SOURCE=700
AM_CFLAGS = $(SEW_CFLAGS)

# libcore is the whole library with its inner symbols still visible, for the command and the tests.
noinst_LTLIBRARIES = libcore.la libverify.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(SEW_LIBS)
libverify_la_SOURCES =
libverify_la_LIBADD = $(COMMAND_LIBS)

lib_LTLIBRARIES = libsew.la
libsew_la_SOURCES =
libsew_la_LIBADD = libcore.la
libsew_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^sew_'

include_HEADERS = include/sew.h include/sew_reference.h
pkginclude_HEADERS = include/sew/arb.h include/sew/proof.h include/sew/series.h \
    include/sew/weight.h

bin_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
check_DATA =
dist_doc_DATA =
EXTRA_PROGRAMS =
TESTS =
EXTRA_DIST =
CLEANFILES =

TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_PY_LOG_FLAGS = -B

# Those of TESTS that start threads. CI runs them under ThreadSanitizer.
THREAD_TESTS =

include tests/support/local.mk
include src/base/local.mk
include src/number/local.mk
include src/formula/local.mk
include src/kernel/local.mk
include src/kernel/bessel/local.mk
include src/eval/local.mk
include src/domain/local.mk
include src/graph/local.mk
include src/contour/local.mk
include src/quadrature/local.mk
include src/plan/local.mk
include reference/exact/local.mk
include reference/series/local.mk
include reference/ball/local.mk
include reference/holomorphy/local.mk
include reference/cauchy/local.mk
include reference/weight/local.mk
include reference/replay/local.mk
include verify/cli/local.mk
include verify/input/local.mk
include verify/audit/local.mk
include verify/table/local.mk
include verify/verdict/local.mk
include verify/suite/local.mk
include verify/plot/local.mk
include verify/report/local.mk
include docs/local.mk
include bench/local.mk
include examples/local.mk
include tests/library/local.mk
include packaging/local.mk

check-threads:
	$(MAKE) $(AM_MAKEFLAGS) check TESTS='$(THREAD_TESTS)'

# In a build configured with --enable-coverage.
coverage:
	find . -name '*.gcda' -exec rm {} +
	$(MAKE) $(AM_MAKEFLAGS) check
	$(MKDIR_P) coverage-report
	root=$$(cd $(srcdir) && pwd -P) && \
	gcovr --root "$$root" --filter "$$root/(src|reference|verify)/" \
	    --gcov-ignore-parse-errors --print-summary --fail-under-line 90 \
	    --txt coverage-report/lines.txt --html-details coverage-report/index.html .

.PHONY: check-threads coverage
