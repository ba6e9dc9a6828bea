/* The proof of holomorphy: the argument principle for each guard in turn, with the removable
 * points cut out. docs/proofs.md has the argument. */
#include <math.h>
#include <stdlib.h>

#include "reference/ball/cancel.h"
#include "reference/holomorphy/prover.h"
#include "src/base/status.h"

static const sew_complex POINT = {0, 0};

static size_t first_track(const sew_contour *contour, size_t loop) {
    size_t count = 0;
    for (size_t k = 0; k < loop; k++) {
        count += sew_region_edge_count(contour, k);
    }
    return count;
}

static sew_status cannot_count(const sew_prover *prover) {
    sew_status status = sew_walker_check(&prover->walker, prover->error);
    return status != SEW_OK
               ? status
               : SEW_FAIL(prover->error, SEW_UNDECIDED, "enclosed",
                          "the contour encloses a branch point that cancels, and with it other "
                          "points where the formula may be singular; try a smaller contour");
}

/* A removable point at the centre is the first patch. */
static sew_status start(sew_prover *prover) {
    double room = sew_prover_room(prover, POINT, sew_region_extent(prover->contour) / 3);
    sew_status status =
        sew_germ_init(&prover->germ, prover->evaluator, room / 2, prover->limits, prover->error);
    if (status != SEW_OK || prover->germ.radius == 0) {
        return status;
    }
    return sew_prover_add_patch(prover, POINT, prover->germ.radius, prover->germ.sheets,
                                prover->germ.hits, prover->germ.laps);
}

/* The walker stands at the vertex `entry`. */
static sew_status walk_loop(sew_prover *prover, size_t loop, size_t entry) {
    size_t count = sew_region_edge_count(prover->contour, loop);
    sew_path *paths = calloc(count, sizeof *paths);
    sew_track *tracks = calloc(count, sizeof *tracks);
    sew_status status = paths && tracks ? SEW_OK : sew_out_of_memory(prover->error);
    if (status == SEW_OK) {
        for (size_t k = 0; k < count; k++) {
            paths[k] = sew_region_edge(prover->contour, loop, (entry + k) % count);
        }
        status = sew_walker_loop(tracks, &prover->walker, paths, count, prover->error);
        sew_track *kept = prover->proof->tracks + first_track(prover->contour, loop);
        for (size_t k = 0; k < count; k++) {
            kept[(entry + k) % count] = tracks[k];
        }
    }
    free(paths);
    free(tracks);
    prover->walked[loop] = status == SEW_OK;
    for (int g = 0; g < prover->formula->guard_count && status == SEW_OK; g++) {
        prover->balance[g] += prover->walker.counts[g];
        prover->closed[g] = prover->closed[g] && prover->walker.counted[g];
    }
    if (status == SEW_OK && loop > 0 && prover->formula->root >= 0 &&
        !prover->walker.returned[prover->formula->root]) {
        return SEW_FAIL(prover->error, SEW_UNDECIDED, "branch-point",
                        "loop %zu of the contour goes round a branch point", loop + 1);
    }
    return status;
}

/* Each loop is entered at a vertex that is in sight of the point, or of a loop already walked. */
static sew_status walk_loops(sew_prover *prover) {
    size_t loops = sew_region_loop_count(prover->contour);
    size_t walked = 0;
    sew_status status = SEW_OK;
    for (size_t before = SIZE_MAX; walked < loops && walked != before;) {
        before = walked;
        for (size_t loop = 0; loop < loops; loop++) {
            size_t count = sew_region_edge_count(prover->contour, loop);
            for (size_t k = 0; k < count && !prover->walked[loop] && status == SEW_OK; k++) {
                if (sew_prover_reach(prover, sew_region_edge(prover->contour, loop, k).from)) {
                    status = walk_loop(prover, loop, k);
                    walked += status == SEW_OK;
                } else {
                    status = sew_walker_check(&prover->walker, prover->error);
                }
            }
        }
    }
    if (status == SEW_OK && walked < loops) {
        prover->walker.blocked = true;
        return SEW_FAIL(prover->error, SEW_UNDECIDED, "obstacle",
                        "the function could not be continued from the point to the contour");
    }
    return status;
}

/* A contour that could not be walked may still be proved bad. */
static sew_status explain_obstacle(sew_prover *prover) {
    sew_error *kept = prover->error;
    sew_error error;
    prover->error = &error;
    sew_status status = sew_prover_refute_obstacle(prover);
    if (status == SEW_OK) {
        status = sew_prover_search(prover, SEW_EVERY_GUARD);
    }
    prover->error = kept;
    if (status == SEW_REFUTED && kept) {
        *kept = error;
    }
    return status == SEW_REFUTED ? SEW_REFUTED : SEW_UNDECIDED;
}

static sew_status try_hints(sew_prover *prover, int guard) {
    acb_t seed;
    acb_init(seed);
    sew_status status = SEW_OK;
    for (size_t k = 0; k < prover->contour->removable_count && status == SEW_OK; k++) {
        sew_disc hint = prover->contour->removable[k];
        double size = fmax(hint.radius, 1e-9 * hypot(hint.centre.re, hint.centre.im));
        sew_complex beside = {hint.centre.re + size / 4, hint.centre.im + size / 8};
        acb_set_d_d(seed, beside.re, beside.im);
        if (prover->balance[guard] != 0 && sew_region_locate(prover->contour, seed) == SEW_INSIDE &&
            !sew_prover_patch_at(prover, seed) && sew_prover_reach(prover, beside)) {
            status = sew_prover_examine(prover, guard, seed, size, prover->walker.sheets);
        }
    }
    acb_clear(seed);
    return status;
}

/* Round a patch that takes several laps, the contour takes as many, and has to count the same. */
static sew_status balance_over_laps(sew_prover *prover) {
    size_t count = sew_region_edge_count(prover->contour, 0);
    sew_path *paths = calloc(count, sizeof *paths);
    if (!paths) {
        return sew_out_of_memory(prover->error);
    }
    for (size_t k = 0; k < count; k++) {
        paths[k] = sew_region_edge(prover->contour, 0, k);
    }
    bool balanced = prover->patch_count == 1 && sew_region_loop_count(prover->contour) == 1 &&
                    sew_prover_reach(prover, paths->from) &&
                    sew_walker_laps(&prover->walker, paths, count, prover->laps, NULL) == SEW_OK &&
                    sew_walker_matches(&prover->walker, prover->patches->hits, true);
    free(paths);
    return balanced ? SEW_OK : cannot_count(prover);
}

/* The count of a guard means something only once all earlier guards are settled: its node is then
 * holomorphic between the patches, and comes back round each of them. */
static sew_status balance_guards(sew_prover *prover) {
    sew_status status = SEW_OK;
    for (int g = 0; g < prover->formula->guard_count && status == SEW_OK; g++) {
        if (prover->laps <= 1 && prover->closed[g] && prover->balance[g] != 0) {
            status = try_hints(prover, g);
        }
        if (status == SEW_OK && prover->laps <= 1 && prover->closed[g] && prover->balance[g] != 0) {
            status = sew_prover_search(prover, g);
        }
        if (status == SEW_OK && prover->laps > 1) {
            return balance_over_laps(prover);
        }
        if (status == SEW_OK && (!prover->closed[g] || prover->balance[g] != 0)) {
            char quote[128];
            sew_formula_quote(quote, sizeof quote, prover->formula,
                              prover->formula->guards[g].owner);
            status = SEW_FAIL(prover->error, SEW_UNDECIDED, "enclosed",
                              "%s may be singular inside the contour, at a place that was not "
                              "found; try a smaller contour",
                              quote);
        }
    }
    /* Loops round the patches generate all others only if the ways to them lead outwards. */
    bool alone = prover->patch_count + sew_region_loop_count(prover->contour) <= 2;
    return status == SEW_OK && prover->laps > 0 && prover->detoured && !alone ? cannot_count(prover)
                                                                              : status;
}

/* A function that is real on a piece of the real axis is its own mirror image. */
static int mirror_sign(sew_prover *prover) {
    double x = prover->germ.radius > 0
                   ? prover->germ.radius
                   : sew_prover_room(prover, POINT, sew_region_extent(prover->contour) / 3);
    sew_complex place = {0.7 * x, 0};
    acb_t w, value;
    acb_init(w);
    acb_init(value);
    acb_set_d(w, place.re);
    arb_get_mag(arb_radref(acb_realref(w)), acb_realref(w));
    mag_mul_2exp_si(arb_radref(acb_realref(w)), arb_radref(acb_realref(w)), -80);
    int sign = 0;
    if (x > 0 && sew_prover_reach(prover, place) &&
        sew_ball_evaluate(value, NULL, prover->evaluator, prover->walker.sheets, w, 128)) {
        sign = arb_is_zero(acb_imagref(value)) ? 1 : arb_is_zero(acb_realref(value)) ? -1 : 0;
    }
    acb_clear(w);
    acb_clear(value);
    return sign;
}

static sew_status prove(sew_prover *prover) {
    sew_status status = start(prover);
    if (status != SEW_OK) {
        return status;
    }
    status = walk_loops(prover);
    if (status != SEW_OK) {
        return prover->walker.blocked ? explain_obstacle(prover) : status;
    }
    prover->proof->precision = prover->walker.precision;
    bool counted = prover->plain && sew_problem_has_formula(prover->proof->problem);
    status = counted ? balance_guards(prover) : sew_prover_cover(prover);
    if (status == SEW_OK && prover->plain && sew_region_is_mirrored(prover->contour)) {
        prover->proof->mirror_sign = mirror_sign(prover);
    }
    return status;
}

static sew_status run_prover(sew_prover *prover) {
    size_t guards = (size_t)prover->formula->guard_count + 1;
    sew_status status =
        sew_walker_init(&prover->walker, prover->evaluator, prover->limits, prover->error);
    prover->walker.blocking_guard = -1;
    prover->walked = calloc(sew_region_loop_count(prover->contour), sizeof *prover->walked);
    prover->balance = calloc(guards, sizeof *prover->balance);
    prover->closed = calloc(guards, sizeof *prover->closed);
    if (status == SEW_OK && prover->walked && prover->balance && prover->closed) {
        for (size_t g = 0; g < guards; g++) {
            prover->closed[g] = true;
        }
        status = prove(prover);
    } else {
        status = sew_out_of_memory(prover->error);
    }
    for (size_t k = 0; k < prover->patch_count; k++) {
        free(prover->patches[k].sheets);
        free(prover->patches[k].hits);
    }
    free(prover->patches);
    free(prover->walked);
    free(prover->balance);
    free(prover->closed);
    sew_germ_clear(&prover->germ);
    sew_walker_clear(&prover->walker);
    return status;
}

static sew_status new_proof(sew_proof **proof, const sew_problem *problem,
                            const sew_contour *contour, sew_error *error) {
    size_t count = first_track(contour, sew_region_loop_count(contour));
    *proof = calloc(1, sizeof **proof);
    sew_track *tracks = calloc(count + 1, sizeof *tracks);
    if (!*proof || !tracks) {
        free(tracks);
        return sew_out_of_memory(error);
    }
    **proof = (sew_proof){.problem = problem, .tracks = tracks, .track_count = count};
    return sew_contour_copy(&(*proof)->contour, contour, error);
}

sew_status sew_prove_contour(sew_proof **proof, const sew_problem *problem,
                             const sew_contour *contour, const sew_limits *limits,
                             sew_error *error) {
    sew_prover prover = {
        .contour = contour, .formula = &problem->formula, .limits = limits, .error = error};
    sew_status status = sew_region_check(&prover.plain, contour, limits, error);
    if (status == SEW_OK) {
        status = sew_ball_evaluator_new(&prover.evaluator, problem, error);
    }
    if (status == SEW_OK) {
        status = new_proof(&prover.proof, problem, contour, error);
    }
    if (status == SEW_OK) {
        status = run_prover(&prover);
    }
    sew_ball_evaluator_free(prover.evaluator);
    if (status != SEW_OK) {
        sew_proof_free(prover.proof);
    }
    *proof = status == SEW_OK ? prover.proof : NULL;
    return status;
}

void sew_proof_free(sew_proof *proof) {
    if (!proof) {
        return;
    }
    for (size_t k = 0; k < proof->track_count; k++) {
        sew_track_clear(&proof->tracks[k]);
    }
    free(proof->tracks);
    sew_contour_clear(&proof->contour);
    free(proof);
}
