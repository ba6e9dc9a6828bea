libcore_la_SOURCES += \
    src/quadrature/integrand.c \
    src/quadrature/integrand.h \
    src/quadrature/loops.c \
    src/quadrature/panel.c \
    src/quadrature/panel.h \
    src/quadrature/quadrature.h \
    src/quadrature/rule.c \
    src/quadrature/rule.h \
    src/quadrature/trapezoid.c
