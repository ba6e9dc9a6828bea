/* The public contour type: making, copying and freeing it. */
#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/polygon.h"

static void *duplicate(const void *items, size_t count, size_t size) {
    void *copy = calloc(count + 1, size);
    return copy && count > 0 ? memcpy(copy, items, count * size) : copy;
}

sew_status sew_contour_copy(sew_contour *copy, const sew_contour *contour, sew_error *error) {
    sew_contour made = {contour->radius, calloc(contour->loop_count + 1, sizeof(sew_loop)), 0,
                        duplicate(contour->removable, contour->removable_count, sizeof(sew_disc)),
                        contour->removable_count};
    bool allocated = made.loops && made.removable;
    for (; allocated && made.loop_count < contour->loop_count; made.loop_count++) {
        const sew_loop *loop = &contour->loops[made.loop_count];
        made.loops[made.loop_count] =
            (sew_loop){duplicate(loop->vertices, loop->count, sizeof(sew_complex)), loop->count};
        allocated = made.loops[made.loop_count].vertices != NULL;
    }
    if (!allocated) {
        sew_contour_clear(&made);
    }
    *copy = made;
    return allocated ? SEW_OK : sew_out_of_memory(error);
}

static bool same_point(sew_complex a, sew_complex b) {
    return a.re == b.re && a.im == b.im;
}

sew_status sew_contour_from_polygon(sew_contour *contour, const sew_complex *vertices, size_t count,
                                    sew_error *error) {
    *contour = (sew_contour){0};
    sew_loop loop = {duplicate(vertices, count, sizeof *vertices), 0};
    if (!loop.vertices) {
        return sew_out_of_memory(error);
    }
    /* People close a polygon by repeating its first vertex. */
    for (size_t k = 0; k < count; k++) {
        if (!same_point(vertices[k], vertices[(k + 1) % count])) {
            loop.vertices[loop.count++] = vertices[k];
        }
    }
    sew_status status =
        loop.count < 3
            ? SEW_FAIL(error, SEW_BAD_INPUT, "contour",
                       "a polygon needs three different vertices, and this one has fewer")
            : sew_contour_copy(contour, &(sew_contour){.loops = &loop, .loop_count = 1}, error);
    free(loop.vertices);
    return status;
}

void sew_contour_clear(sew_contour *contour) {
    for (size_t k = 0; k < contour->loop_count; k++) {
        free(contour->loops[k].vertices);
    }
    free(contour->loops);
    free(contour->removable);
    *contour = (sew_contour){0};
}
