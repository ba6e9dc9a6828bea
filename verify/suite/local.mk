libverify_la_SOURCES += verify/suite/case.c verify/suite/case.h verify/suite/changes.c \
    verify/suite/changes.h verify/suite/ci.c verify/suite/compare.c verify/suite/describe.c \
    verify/suite/describe.h verify/suite/header.c verify/suite/header.h verify/suite/identity.c \
    verify/suite/identity.h verify/suite/journal.c verify/suite/journal.h \
    verify/suite/listing.c verify/suite/listing.h verify/suite/merge.c verify/suite/paper.c \
    verify/suite/paper.h verify/suite/plugin.c verify/suite/plugin.h verify/suite/pool.c \
    verify/suite/pool.h verify/suite/record.c verify/suite/record.h verify/suite/row.c \
    verify/suite/run.c verify/suite/run.h verify/suite/single.c verify/suite/stored.c \
    verify/suite/suite.c verify/suite/suite.h verify/suite/text.c
