#ifndef SEW_INPUT_CONTOUR_FILE_H
#define SEW_INPUT_CONTOUR_FILE_H

#include "sew.h"

/* Reads a polygon, relative to the point: rows of x and y, or one complex number a row. The JSON
 * that `sew derive` writes serves too, and may hold several loops or a circle. Whether it winds
 * round the point is not looked at. After a failure there is nothing to clear. */
sew_status sew_read_contour(sew_contour *contour, const char *path, sew_error *error);

#endif
