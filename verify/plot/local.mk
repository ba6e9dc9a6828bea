libverify_la_SOURCES += verify/plot/accuracy.c verify/plot/chart.c verify/plot/chart.h \
    verify/plot/drawing.c verify/plot/drawing.h verify/plot/field.c verify/plot/field.h \
    verify/plot/formats.h verify/plot/frame.c verify/plot/frame.h verify/plot/legend.c \
    verify/plot/legend.h verify/plot/map.c verify/plot/map.h verify/plot/maps.c \
    verify/plot/markup.c verify/plot/markup.h verify/plot/picture.h verify/plot/plot.c \
    verify/plot/plot.h verify/plot/png.c verify/plot/rasteriser.c verify/plot/rasteriser.h \
    verify/plot/rivals.c verify/plot/rivals.h verify/plot/scene.c verify/plot/scene.h \
    verify/plot/shading.c verify/plot/shading.h verify/plot/svg.c verify/plot/ticks.c \
    verify/plot/ticks.h
