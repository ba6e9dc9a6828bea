/* Ways round a point at which calls need not come back to their sheets. */
#include "src/domain/stages.h"

enum { CORNERS_IN_HALF = 4, STEPS_IN_HALF = 500 };

bool sew_go_half_round(sew_cursor *cursor, sew_tracer *tracer, double complex centre,
                       double complex end, int sense) {
    double complex start = cursor->w;
    if (centre == 0) {
        return sew_tracer_follow(cursor, tracer, sew_spiral(start, end, sense * M_PI));
    }
    for (int k = 1; k <= CORNERS_IN_HALF; k++) {
        double complex corner =
            centre + (start - centre) * sew_polar(1, sense * M_PI * k / CORNERS_IN_HALF);
        if (!sew_tracer_follow(cursor, tracer,
                               sew_segment(cursor->w, k == CORNERS_IN_HALF ? end : corner))) {
            return false;
        }
    }
    return true;
}

/* It backs up first, since some functions have one sheet to either side and no more. */
bool sew_count_laps(sew_domain *domain, const sew_cursor *start, double complex centre, int laps) {
    const double complex ends[] = {start->w, 2 * centre - start->w};
    sew_cursor_copy(&domain->spare, start, &domain->evaluator);
    for (int k = 1; k <= 3 * laps; k++) {
        if (k == 1 || k == laps + 1) {
            sew_tracer_reset(&domain->auditor, 2L * laps * STEPS_IN_HALF);
        }
        if (!sew_go_half_round(&domain->spare, &domain->auditor, centre, ends[k % 2],
                               k <= laps ? -1 : 1)) {
            return false;
        }
    }
    return true;
}
