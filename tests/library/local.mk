check_PROGRAMS += tests/library/threads tests/library/cxx
TESTS += tests/library/threads tests/library/cxx
THREAD_TESTS += tests/library/threads
tests_library_threads_LDADD = libcheck.la $(EXAMPLE_LIBS) $(TEST_LIBS)
tests_library_cxx_SOURCES = tests/library/cxx.cpp
tests_library_cxx_CXXFLAGS = -Wall -Wextra
tests_library_cxx_LDADD = $(EXAMPLE_LIBS)

EXTRA_DIST += tests/library/installed.sh
installcheck-local:
	CC='$(CC)' CXX='$(CXX)' sh $(srcdir)/tests/library/installed.sh '$(abs_top_srcdir)' \
	    '$(bindir)' '$(libdir)' '$(mandir)'

dist_doc_DATA += docs/library.md
