libverify_la_SOURCES += verify/input/cells.c verify/input/columns.c verify/input/columns.h \
    verify/input/contour_file.c verify/input/contour_file.h verify/input/delimited.c \
    verify/input/delimited.h verify/input/number.c verify/input/number.h verify/input/real.c \
    verify/input/text.c verify/input/text.h

check_PROGRAMS += tests/verify/input
TESTS += tests/verify/input
tests_verify_input_LDADD = libverify.la $(LDADD)
dist_doc_DATA += docs/input-files.md
