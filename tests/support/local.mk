check_LTLIBRARIES += libcheck.la
libcheck_la_SOURCES = tests/support/check.c tests/support/check.h

# What a test program links, unless it says otherwise. One of verify/ adds libverify.la in front.
LDADD = libcheck.la libcore.la $(TEST_LIBS)
AM_TESTS_ENVIRONMENT = SEW='$(abs_top_builddir)/sew' SEW_SOURCE='$(abs_top_srcdir)'; \
    export SEW SEW_SOURCE;
