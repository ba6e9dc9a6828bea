#include "src/plan/inspect.h"

#include <stdlib.h>

#include "src/base/status.h"
#include "src/contour/walks.h"

struct sew_view {
    sew_domain domain;
    sew_mark *marks;
    size_t mark_count;
};

static bool list_marks(sew_view *view, double reach) {
    const sew_domain *domain = &view->domain;
    view->marks = calloc(domain->obstacles.count + 2, sizeof *view->marks);
    if (!view->marks) {
        return false;
    }
    if (domain->anchor.w != 0) {
        view->marks[view->mark_count++] = (sew_mark){SEW_MARK_REMOVABLE, {0, 0}, 0};
    }
    for (size_t k = 0; k < domain->obstacles.count; k++) {
        const sew_obstacle *obstacle = &domain->obstacles.items[k];
        view->marks[view->mark_count++] =
            (sew_mark){obstacle->kind, sew_to_public(obstacle->position), obstacle->half_angle};
    }
    if (domain->reach < reach) {
        view->marks[view->mark_count++] = (sew_mark){SEW_MARK_WALL, {domain->reach, 0}, M_PI};
    }
    return true;
}

sew_status sew_view_open(sew_view **view, const sew_problem *problem, long order, double reach,
                         const sew_limits *limits, sew_error *error) {
    *view = calloc(1, sizeof **view);
    if (!*view) {
        return sew_out_of_memory(error);
    }
    sew_status status = sew_domain_open(&(*view)->domain, problem, order, limits, error);
    if (status == SEW_OK) {
        status = sew_domain_survey(&(*view)->domain, reach, false, error);
    }
    if (status == SEW_OK && !list_marks(*view, reach)) {
        status = sew_out_of_memory(error);
    }
    if (status != SEW_OK) {
        sew_view_close(*view);
        *view = NULL;
    }
    return status;
}

void sew_view_close(sew_view *view) {
    if (view) {
        sew_domain_close(&view->domain);
        free(view->marks);
        free(view);
    }
}

sew_terrain sew_view_terrain(sew_view *view) {
    return sew_domain_terrain(&view->domain);
}

const sew_mark *sew_view_marks(size_t *count, const sew_view *view) {
    *count = view->mark_count;
    return view->marks;
}
