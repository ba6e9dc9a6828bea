libcore_la_SOURCES += reference/holomorphy/proof.h
