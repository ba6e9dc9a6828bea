libverify_la_SOURCES += verify/verdict/accuracy.c verify/verdict/budget.c verify/verdict/edges.c \
    verify/verdict/figure.c verify/verdict/figure.h verify/verdict/gap.c verify/verdict/kappa.c \
    verify/verdict/trial.c verify/verdict/trial.h verify/verdict/value.c verify/verdict/verdict.c \
    verify/verdict/verdict.h

check_PROGRAMS += tests/verify/verdict
TESTS += tests/verify/verdict
tests_verify_verdict_LDADD = libverify.la $(LDADD)

check_PROGRAMS += tests/verify/sabotage
TESTS += tests/verify/sabotage
tests_verify_sabotage_LDADD = libverify.la $(LDADD)

dist_doc_DATA += docs/verify.md docs/paper.md
