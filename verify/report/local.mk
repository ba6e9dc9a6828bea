libverify_la_SOURCES += verify/report/report.h
