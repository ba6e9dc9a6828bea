# The examples link the library as it is installed, so they can use only what it exports.
EXAMPLE_LIBS = libsew.la $(SEW_LIBS)
check_PROGRAMS += examples/five_lines examples/callback examples/fredholm
examples_five_lines_LDADD = $(EXAMPLE_LIBS)
examples_callback_LDADD = $(EXAMPLE_LIBS)
examples_fredholm_LDADD = $(EXAMPLE_LIBS)

# Not through libtool, which makes no modules under --disable-shared.
check_DATA += examples/plugin.so
CLEANFILES += examples/plugin.so
examples/plugin.so: examples/plugin.c
	$(AM_V_CCLD)$(MKDIR_P) examples && $(CC) $(CFLAGS) -shared -fPIC $(srcdir)/examples/plugin.c -o $@ -lm

nobase_dist_doc_DATA = examples/five_lines.c examples/callback.c examples/fredholm.c \
    examples/plugin.c examples/derivative.py examples/ci/gitlab-ci.yml examples/ci/regression.sh \
    examples/ci/suite.csv

TESTS += tests/command/examples.py
EXTRA_DIST += tests/command/examples.py
