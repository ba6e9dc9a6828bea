libverify_la_SOURCES += verify/cli/arguments.c verify/cli/arguments.h verify/cli/command.c \
    verify/cli/command.h verify/cli/commands.c verify/cli/commands.h verify/cli/completion.c \
    verify/cli/fatal.c verify/cli/help.c verify/cli/help.h verify/cli/json.c verify/cli/json.h \
    verify/cli/manual.c verify/cli/options.c verify/cli/options.h verify/cli/output.c \
    verify/cli/output.h verify/cli/usage.c verify/cli/values.c verify/cli/values.h \
    verify/cli/watch.c verify/cli/watch.h verify/cli/functions.c verify/cli/functions.h

bin_PROGRAMS += sew
sew_SOURCES = verify/cli/main.c
sew_LDADD = libverify.la libcore.la

# The program writes its own manual page and completion, from its table of options.
nodist_man_MANS = sew.1
completiondir = $(datadir)/bash-completion/completions
nodist_completion_DATA = completions/sew
CLEANFILES += sew.1 completions/sew

sew.1: sew$(EXEEXT)
	$(AM_V_GEN)./sew$(EXEEXT) --manual >$@.new && mv $@.new $@

completions/sew: sew$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) completions && ./sew$(EXEEXT) --completion >$@.new && mv $@.new $@

EXTRA_DIST += tests/command/harness.py
EXTRA_DIST += tests/command/process.py tests/command/single.py tests/command/usage.py \
    tests/data/plugin.c
TESTS += tests/command/process.py tests/command/single.py tests/command/usage.py
dist_doc_DATA += docs/commands.md
