libcore_la_SOURCES += reference/holomorphy/examine.c reference/holomorphy/polish.c \
    reference/holomorphy/proof.h reference/holomorphy/prove.c reference/holomorphy/prover.h \
    reference/holomorphy/reach.c reference/holomorphy/refute.c reference/holomorphy/region.c \
    reference/holomorphy/region.h reference/holomorphy/sweep.c

check_PROGRAMS += tests/reference/holomorphy
TESTS += tests/reference/holomorphy
EXTRA_DIST += tests/reference/contours.h
dist_doc_DATA += docs/proofs.md
