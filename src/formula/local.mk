libcore_la_SOURCES += src/formula/application.c src/formula/arithmetic.c src/formula/atom.c \
    src/formula/branch.c src/formula/branch.h src/formula/builder.c src/formula/builder.h \
    src/formula/call.c src/formula/cancel.c src/formula/catalogue.c src/formula/catalogue.h \
    src/formula/derivative.c src/formula/derivative.h src/formula/formula.c \
    src/formula/formula.h src/formula/grammar.c src/formula/guards.c src/formula/guards.h \
    src/formula/inverse.c \
    src/formula/literal.c src/formula/literal.h src/formula/names.c src/formula/names.h \
    src/formula/parity.c src/formula/parser.c src/formula/parser.h src/formula/power.c \
    src/formula/problem.c src/formula/problem.h src/formula/source.c src/formula/source.h \
    src/formula/spelling.c src/formula/spelling.h src/formula/token.c src/formula/token.h

check_PROGRAMS += tests/src/branch tests/src/formula tests/src/guards
TESTS += tests/src/branch tests/src/formula tests/src/guards
EXTRA_DIST += tests/data/formula-meanings.tsv tests/data/formula-refusals.tsv
EXTRA_DIST += tests/fuzz/run tests/fuzz/fuzz.h tests/fuzz/formula.c tests/fuzz/number.c \
    tests/fuzz/table.c
dist_doc_DATA += docs/formulas.md
