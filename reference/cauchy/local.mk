libcore_la_SOURCES += reference/cauchy/cauchy.c reference/cauchy/certify.c \
    reference/cauchy/failure.h reference/cauchy/gauss.c reference/cauchy/gauss.h \
    reference/cauchy/integrand.c reference/cauchy/integrand.h reference/cauchy/planned.c \
    reference/cauchy/planned.h reference/cauchy/quadrature.c reference/cauchy/scale.c

check_PROGRAMS += tests/reference/cauchy
TESTS += tests/reference/cauchy
