libverify_la_SOURCES += verify/verdict/verdict.h
