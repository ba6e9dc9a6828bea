libverify_la_SOURCES += verify/suite/case.c verify/suite/case.h verify/suite/changes.c \
    verify/suite/changes.h verify/suite/ci.c verify/suite/compare.c verify/suite/describe.c \
    verify/suite/describe.h verify/suite/header.c verify/suite/header.h verify/suite/identity.c \
    verify/suite/identity.h verify/suite/journal.c verify/suite/journal.h \
    verify/suite/listing.c verify/suite/listing.h verify/suite/merge.c verify/suite/paper.c \
    verify/suite/paper.h verify/suite/plugin.c verify/suite/plugin.h verify/suite/pool.c \
    verify/suite/pool.h verify/suite/record.c verify/suite/record.h verify/suite/row.c \
    verify/suite/run.c verify/suite/run.h verify/suite/single.c verify/suite/stored.c \
    verify/suite/suite.c verify/suite/suite.h verify/suite/text.c

EXTRA_DIST += tests/command/baseline.py tests/command/compare.py tests/command/suites.py \
    tests/data/baseline.json tests/data/regression.csv
TESTS += tests/command/baseline.py tests/command/compare.py tests/command/suites.py
THREAD_TESTS += tests/command/suites.py
dist_doc_DATA += docs/regression.md

# Shows what has changed since the committed baseline, and replaces it. Every case has to pass.
.PHONY: baseline
baseline: sew$(EXEEXT)
	./sew$(EXEEXT) verify --suite - --kappa-width 1 --brief -o baseline.json \
	    <$(srcdir)/tests/data/regression.csv
	-./sew$(EXEEXT) compare $(srcdir)/tests/data/baseline.json baseline.json
	mv baseline.json $(srcdir)/tests/data/baseline.json
