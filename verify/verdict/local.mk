libverify_la_SOURCES += verify/verdict/accuracy.c verify/verdict/budget.c verify/verdict/edges.c \
    verify/verdict/figure.c verify/verdict/figure.h verify/verdict/gap.c verify/verdict/kappa.c \
    verify/verdict/trial.c verify/verdict/trial.h verify/verdict/value.c verify/verdict/verdict.c \
    verify/verdict/verdict.h
