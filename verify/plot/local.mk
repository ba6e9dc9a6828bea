libverify_la_SOURCES += verify/plot/markup.c verify/plot/markup.h
