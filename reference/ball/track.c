#include "reference/ball/track.h"

#include <stdlib.h>

#include "reference/ball/walker.h"

sew_status sew_track_reach(sew_sheet *sheets, sew_ball_evaluator *evaluator, const sew_germ *germ,
                           sew_complex target, const sew_limits *limits, sew_error *error) {
    if (sew_ball_sheet_count(evaluator) == 0) {
        return SEW_OK;
    }
    sew_walker walker;
    sew_status status = sew_walker_init(&walker, evaluator, limits, error);
    if (status == SEW_OK) {
        status = sew_germ_leave(&walker, germ, target, error);
    }
    if (status == SEW_OK) {
        sew_ball_sheets_copy(sheets, evaluator, walker.sheets);
    }
    sew_walker_clear(&walker);
    return status;
}

const sew_sheet *sew_track_sheets(const sew_track *track, const arf_t t) {
    if (track->count == 0) {
        return NULL;
    }
    size_t low = 0;
    size_t high = track->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (arf_cmp(track->ends + middle, t) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return track->sheets + low * track->sheet_count;
}

bool sew_track_evaluate(acb_t value, sew_ball_evaluator *evaluator, const sew_track *track,
                        const acb_t t, slong precision) {
    acb_t w;
    acb_init(w);
    sew_path_point(w, &track->path, t, precision);
    const sew_sheet *sheets = sew_track_sheets(track, arb_midref(acb_realref(t)));
    bool holomorphic = sew_ball_evaluate(value, NULL, evaluator, sheets, w, precision);
    acb_clear(w);
    return holomorphic;
}

void sew_track_clear(sew_track *track) {
    for (size_t k = 0; k < track->count; k++) {
        arf_clear(track->ends + k);
    }
    free(track->ends);
    free(track->sheets);
    *track = (sew_track){0};
}
