libverify_la_SOURCES += verify/cli/arguments.h verify/cli/command.h
