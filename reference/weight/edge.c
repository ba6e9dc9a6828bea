#include "reference/weight/edge.h"

#include "reference/ball/walker.h"
#include "src/base/status.h"

/* An obstacle counts as the segment's end if it is this close to it, in bits of the length. */
enum { LEAST_TIP_DEPTH = 48, TRAPEZOID_BITS = 64, TRAPEZOID_ACCURACY = 24 };

sew_status sew_edge_scales_init(sew_edge_scales *scales, const sew_problem *problem, long order,
                                double reach, const sew_limits *limits, sew_error *error) {
    sew_status status = sew_density_init(&scales->density, problem, order, error);
    if (status != SEW_OK) {
        return status;
    }
    status = sew_germ_init(&scales->germ, scales->density.evaluator, reach, limits, error);
    if (status != SEW_OK) {
        sew_density_clear(&scales->density);
    }
    return status;
}

void sew_edge_scales_clear(sew_edge_scales *scales) {
    sew_germ_clear(&scales->germ);
    sew_density_clear(&scales->density);
}

/* The largest k for which the track reaches 1 - 2^-k. */
static slong depth_reached(const sew_track *track) {
    if (track->count == 0) {
        return 0;
    }
    arf_t rest;
    arf_init(rest);
    arf_sub_ui(rest, track->ends + track->count - 1, 1, MAG_BITS, ARF_RND_UP);
    slong depth = arf_is_zero(rest) ? 0 : -arf_abs_bound_lt_2exp_si(rest);
    arf_clear(rest);
    return depth;
}

/* The track is to be cleared whatever the status. */
static sew_status lay_track(sew_track *track, slong *tip_depth, sew_edge_scales *scales,
                            sew_path path, const sew_limits *limits, sew_error *error) {
    sew_ball_evaluator *evaluator = scales->density.evaluator;
    *track = (sew_track){.path = path};
    if (sew_ball_sheet_count(evaluator) == 0) {
        return SEW_OK;
    }
    sew_walker walker;
    sew_status status = sew_walker_init(&walker, evaluator, limits, error);
    if (status == SEW_OK) {
        status = sew_track_reach(walker.sheets, evaluator, &scales->germ, path.from, limits, error);
    }
    if (status == SEW_OK) {
        status = sew_walker_follow(track, &walker, &path, 0, error);
        if (status != SEW_OK && walker.blocked && depth_reached(track) >= LEAST_TIP_DEPTH) {
            *tip_depth = depth_reached(track);
            status = SEW_OK;
        }
    }
    sew_walker_clear(&walker);
    return status;
}

sew_status sew_edge_weigh(arb_t weight, mag_t lower, sew_edge_scales *scales, sew_complex from,
                          sew_complex to, const sew_ledger_goal *goal, const sew_limits *limits,
                          sew_error *error) {
    arb_zero_pm_inf(weight);
    mag_zero(lower);
    sew_track track;
    sew_strand strand = {.track = &track, .copies = 1};
    sew_status status = lay_track(&track, &strand.tip_depth, scales,
                                  (sew_path){.from = from, .to = to}, limits, error);
    if (status != SEW_OK) {
        sew_track_clear(&track);
        status = lay_track(&track, &strand.tip_depth, scales, (sew_path){.from = to, .to = from},
                           limits, error);
    }
    sew_ledger ledger;
    if (status == SEW_OK) {
        status = sew_ledger_init(&ledger, &scales->density, &strand, 1, error);
    }
    if (status == SEW_OK) {
        status = sew_ledger_refine(&ledger, ledger.root, goal, limits, error);
        sew_ledger_sum(weight, &ledger, ledger.root);
        mag_set(lower, sew_ledger_lower(&ledger, ledger.root));
        sew_ledger_clear(&ledger);
    }
    sew_track_clear(&track);
    return status;
}

static void add_vertex(arb_t sum, sew_density *density, sew_piece *piece, int end) {
    sew_frame frame;
    acb_t value;
    arb_t x, factor;
    sew_frame_init(&frame, piece);
    acb_init(value);
    arb_init(x);
    arb_init(factor);
    arb_set_si(x, end);
    do {
        sew_piece_sample(value, factor, density, piece, &frame, x);
    } while (acb_rel_accuracy_bits(value) < TRAPEZOID_ACCURACY && sew_piece_sharpen(piece));
    acb_abs(x, value, TRAPEZOID_BITS);
    arb_addmul(sum, x, factor, TRAPEZOID_BITS);
    sew_frame_clear(&frame);
    acb_clear(value);
    arb_clear(x);
    arb_clear(factor);
}

void sew_edge_trapezoid(arb_t weight, sew_density *density, const sew_track *track) {
    sew_piece piece = {.track = track, .depth = 1, .bits = TRAPEZOID_BITS};
    arf_init(&piece.centre);
    arf_set_d(&piece.centre, 0.5);
    arb_zero(weight);
    add_vertex(weight, density, &piece, -1);
    add_vertex(weight, density, &piece, 1);
    arf_clear(&piece.centre);
}
