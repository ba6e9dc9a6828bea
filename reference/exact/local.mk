libcore_la_SOURCES += reference/exact/removable.h
