libcore_la_SOURCES += reference/ball/arithmetic.c reference/ball/arithmetic.h \
    reference/ball/bounds.h reference/ball/convert.h reference/ball/evaluator.c \
    reference/ball/evaluator.h reference/ball/function.c reference/ball/function.h \
    reference/ball/gamma.c reference/ball/germ.c reference/ball/loop.c reference/ball/loop.h \
    reference/ball/path.c reference/ball/path.h reference/ball/place.c reference/ball/place.h \
    reference/ball/polylog.c reference/ball/principal.c reference/ball/spread.c \
    reference/ball/tally.h reference/ball/tighten.c reference/ball/tighten.h \
    reference/ball/track.c reference/ball/track.h reference/ball/walker.c reference/ball/walker.h \
    reference/ball/cancel.c reference/ball/cancel.h

check_PROGRAMS += tests/reference/ball_function
TESTS += tests/reference/ball_function
