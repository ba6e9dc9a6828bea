libcore_la_SOURCES += reference/weight/chebyshev.c reference/weight/chebyshev.h \
    reference/weight/edge.c reference/weight/edge.h reference/weight/ledger.c \
    reference/weight/ledger.h reference/weight/model.c reference/weight/modulus.c \
    reference/weight/modulus.h reference/weight/optimality.c reference/weight/optimality.h \
    reference/weight/piece.c reference/weight/piece.h reference/weight/tip.c \
    reference/weight/tip.h reference/weight/weight.c

check_PROGRAMS += tests/reference/weight
TESTS += tests/reference/weight

dist_doc_DATA += docs/proofs-weights.md
