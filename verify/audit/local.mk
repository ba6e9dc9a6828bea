libverify_la_SOURCES += verify/audit/audit.c verify/audit/audit.h verify/audit/check.c \
    verify/audit/claims.c verify/audit/claims.h verify/audit/from_columns.c \
    verify/audit/from_json.c verify/audit/hints.c verify/audit/judge.c verify/audit/judge.h \
    verify/audit/listing.c

dist_doc_DATA += docs/check.md
TESTS += tests/command/check.py
EXTRA_DIST += tests/command/check.py tests/data/check-handbook.csv tests/data/check-points.json
