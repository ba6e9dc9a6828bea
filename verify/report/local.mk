libverify_la_SOURCES += verify/report/audit.c verify/report/case.c verify/report/changes.c \
    verify/report/html.c verify/report/html.h verify/report/ranking.c verify/report/ranking.h \
    verify/report/report.c verify/report/report.h verify/report/rerun.c verify/report/results.c \
    verify/report/sections.h

TESTS += tests/command/report.py
EXTRA_DIST += tests/command/report.py
