/* The weights round a contour, and the parts of the plane that are worth showing. */
#ifndef SEW_PLOT_SCENE_H
#define SEW_PLOT_SCENE_H

#include "src/plan/inspect.h"

#define SEW_MAX_WINDOWS 3

/* A square of the plane, relative to the point. */
typedef struct {
    double complex centre;
    double half;
} sew_window;

typedef struct {
    sew_view *view;
    sew_terrain terrain;
    double peak;      /* the greatest log weight on the contour */
    sew_window heavy; /* round the stretch of the contour that is within 1/1000 of that */
    /* The whole contour first, then ever closer views, where the one before hides too much. */
    sew_window windows[SEW_MAX_WINDOWS];
    const char *captions[SEW_MAX_WINDOWS];
    size_t window_count;
} sew_scene;

/* The first contour sets the scene. The others are kept in view, unless they would dwarf it. */
sew_status sew_scene_open(sew_scene *scene, const sew_problem *problem, long order,
                          const sew_contour *const *contours, size_t count,
                          const sew_limits *limits, sew_error *error);
void sew_scene_close(sew_scene *scene);

#endif
