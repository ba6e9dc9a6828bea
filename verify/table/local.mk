libverify_la_SOURCES += verify/table/data.c verify/table/formats.h verify/table/header.c \
    verify/table/latex.c verify/table/rows.c verify/table/rows.h verify/table/table.c \
    verify/table/table.h verify/table/text.c

TESTS += tests/command/table.py
EXTRA_DIST += tests/command/table.py

dist_doc_DATA += docs/tables.md
