libverify_la_SOURCES += verify/plot/accuracy.c verify/plot/chart.c verify/plot/chart.h \
    verify/plot/drawing.c verify/plot/drawing.h verify/plot/field.c verify/plot/field.h \
    verify/plot/formats.h verify/plot/frame.c verify/plot/frame.h verify/plot/legend.c \
    verify/plot/legend.h verify/plot/map.c verify/plot/map.h verify/plot/maps.c \
    verify/plot/markup.c verify/plot/markup.h verify/plot/picture.h verify/plot/plot.c \
    verify/plot/plot.h verify/plot/png.c verify/plot/rasteriser.c verify/plot/rasteriser.h \
    verify/plot/rivals.c verify/plot/rivals.h verify/plot/scene.c verify/plot/scene.h \
    verify/plot/shading.c verify/plot/shading.h verify/plot/svg.c verify/plot/ticks.c \
    verify/plot/ticks.h

check_PROGRAMS += tests/verify/plot
tests_verify_plot_LDADD = libverify.la $(LDADD)
TESTS += tests/verify/plot tests/command/plot.py
EXTRA_DIST += tests/command/plot.py

dist_doc_DATA += docs/pictures.md
imagesdir = $(docdir)/images
dist_images_DATA = docs/images/composite.png

.PHONY: pictures
pictures: sew$(EXEEXT)
	./sew$(EXEEXT) plot 'exp(1/(1+8z)^(1/5)) (1-z)^(11/2) J0(z)' --at '1/sqrt(2)' -n 100 \
	    -o $(srcdir)/docs/images/composite.png
