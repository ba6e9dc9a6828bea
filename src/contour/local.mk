libcore_la_SOURCES += \
    src/contour/arc.c \
    src/contour/audit.c \
    src/contour/audit.h \
    src/contour/chain.c \
    src/contour/chain.h \
    src/contour/circle.c \
    src/contour/circle.h \
    src/contour/contour.c \
    src/contour/holes.c \
    src/contour/holes.h \
    src/contour/minimise.c \
    src/contour/minimise.h \
    src/contour/notch.c \
    src/contour/polish.c \
    src/contour/polish.h \
    src/contour/polygon.c \
    src/contour/polygon.h \
    src/contour/starts.h \
    src/contour/walks.c \
    src/contour/walks.h \
    src/contour/weight.c \
    src/contour/weight.h
