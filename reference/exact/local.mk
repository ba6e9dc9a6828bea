libcore_la_SOURCES += reference/exact/analysis.c reference/exact/analysis.h reference/exact/call.c \
    reference/exact/elementary.c reference/exact/elementary.h reference/exact/equation.c \
    reference/exact/equation.h reference/exact/expansion.c reference/exact/expansion.h \
    reference/exact/field.c reference/exact/form.c reference/exact/form.h reference/exact/germ.c \
    reference/exact/local.c reference/exact/local.h reference/exact/nearest.c \
    reference/exact/number.c reference/exact/number.h reference/exact/removable.c \
    reference/exact/removable.h reference/exact/singular.c reference/exact/singular.h \
    reference/exact/taylor.c reference/exact/taylor.h reference/exact/value.c \
    reference/exact/value.h reference/exact/frobenius.c reference/exact/frobenius.h \
    reference/exact/monodromy.c reference/exact/monodromy.h reference/exact/ramified.c \
    reference/exact/ramified.h reference/exact/symbol.c reference/exact/symbol.h \
    reference/exact/logarithmic.c reference/exact/logarithmic.h reference/exact/twist.c

check_PROGRAMS += tests/reference/oracle
TESTS += tests/reference/oracle
