/* Ways round a point at which calls need not come back to their sheets. */
#include "src/domain/stages.h"

enum { STEPS_IN_HALF = 500 };

/* It backs up first, since some functions have one sheet to either side and no more. */
bool sew_count_laps(sew_domain *domain, const sew_cursor *start, double complex centre, int laps) {
    const double complex ends[] = {start->w, 2 * centre - start->w};
    sew_cursor_copy(&domain->spare, start, &domain->evaluator);
    for (int k = 1; k <= 3 * laps; k++) {
        if (k == 1 || k == laps + 1) {
            sew_tracer_reset(&domain->auditor, 2L * laps * STEPS_IN_HALF);
        }
        if (!sew_tracer_go_round(&domain->spare, &domain->auditor, centre, ends[k % 2],
                                 k <= laps ? -1 : 1)) {
            return false;
        }
    }
    return true;
}
