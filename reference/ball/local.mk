libcore_la_SOURCES += reference/ball/evaluator.h reference/ball/function.h reference/ball/path.h \
    reference/ball/place.h reference/ball/track.h
