libcore_la_SOURCES += src/graph/enclose.c src/graph/flood.c src/graph/graph.c src/graph/graph.h \
    src/graph/grid.c src/graph/grid.h src/graph/heap.h src/graph/lattice.c src/graph/lattice.h \
    src/graph/polygon.c src/graph/search.c src/graph/search.h src/graph/tube.c

check_PROGRAMS += tests/src/graph
TESTS += tests/src/graph
tests_src_graph_SOURCES = tests/src/graph.c tests/support/provan.c tests/support/provan.h

dist_doc_DATA += docs/walks.md
